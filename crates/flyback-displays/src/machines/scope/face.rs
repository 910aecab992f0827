//! Everything in the bit-map plane. It has four parts, each redrawn only when what it says changes.

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;
use flyback_core::scope::{Acquired, COUNTS, Colour, Mode, WAVEFORMS};
use flyback_kernels::strips::Plane;
use flyback_signals::notation::{Si, decade};

use super::COLOURS;
use super::controls::Knobs;
use super::geometry::*;
use super::menu::{ARROW_WIDTH, COMMANDS, Command, MOST_ROWS, Popup};
use super::panel::Panel;
use crate::prelude::*;
use crate::runtime::control::Kind;
use crate::runtime::knobs::Knobs as _;
use crate::screen::Mark;
use crate::screen::axis::duration;
use crate::screen::label::{Label, label};
use crate::screen::pen::{Align, LARGE, LINE, Pen, SMALL, TEXT, inset, rectangle};

const HEADER_HEIGHT: i32 = 15;

#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    width: usize,
    header: [Label; 3],
    field: Field,
    axis: [Label; 3],
    buttons: Buttons,
}

/// The waveform areas and the margin beside them.
#[derive(Clone, Debug, PartialEq)]
struct Field {
    mode: Mode,
    /// The row of each shown trace's centre value.
    markers: [Option<(i32, Colour)>; WAVEFORMS],
    cursors: Option<[i32; 2]>,
    overlay: Vec<Mark>,
    popup: Option<(Popup, [(Label, Label); MOST_ROWS])>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Buttons {
    /// For each trace that has a signal: its name, and its scale and colour if it is shown.
    traces: [Option<(Label, Label, Colour)>; WAVEFORMS],
    selected: usize,
    lit: [bool; COMMANDS.len()],
}

impl Face {
    pub fn new(panel: &Panel, state: &str, pointed: Option<Label>, overlay: Vec<Mark>) -> Self {
        let (settings, mode) = (&panel.settings, panel.mode());
        let (trigger, source) = panel.trigger();
        let slope = if trigger.rising { '/' } else { '\\' };
        let right = match panel.whole() {
            Some(_) => label!("{} across", length(panel, panel.view().span)),
            None => label!("Trigger {} {slope} {}", source + 1, Si(trigger.level.into(), "V")),
        };
        let marker = |trace: usize| {
            let digitizer = panel.digitizer(trace);
            let count = digitizer
                .word(Acquired { code: digitizer.convert(digitizer.reference), age: false })
                .magnitude();
            panel.is_shown(trace).then(|| (row(mode, count.max(1)), panel.colour(trace)))
        };
        let cursor = |place: f64| {
            ((place / TIME_DIVISIONS as f64).clamp(-1.0, 2.0) * (panel.columns() - 1) as f64).round() as i32
        };
        let button = |trace: usize| {
            let scale = Si(panel.traces()[trace].scale, panel.unit(trace));
            let scale = if panel.is_shown(trace) { label!("{scale}") } else { label!("off") };
            panel.has_signal(trace).then(|| (label!("{}", panel.name(trace)), scale, panel.colour(trace)))
        };
        Self {
            width: panel.width(),
            header: [
                label!("{state}"),
                label!(
                    "{}/div",
                    length(
                        panel,
                        if panel.spectra.is_some() {
                            panel.view().span / TIME_DIVISIONS as f64
                        } else {
                            settings.time_per_div
                        }
                    )
                ),
                pointed.unwrap_or(right),
            ],
            field: Field {
                mode,
                markers: core::array::from_fn(marker),
                cursors: settings.cursors.then(|| settings.cursor_places().map(cursor)),
                overlay,
                popup: Popup::open(panel).map(|popup| (popup, popup_rows(panel, popup))),
            },
            axis: [0.0, 0.5, 1.0].map(|place| time_label(panel, place, 100.0)),
            buttons: Buttons {
                traces: core::array::from_fn(button),
                selected: panel.selected(),
                lit: COMMANDS.map(|(_, command)| match command {
                    Command::Run => settings.run,
                    Command::Split => settings.split,
                    Command::Menu(menu) => settings.menu == menu,
                    Command::Autoscale => false,
                }),
            },
        }
    }

    /// Draws the parts that differ from `drawn`.
    pub fn draw(&self, drawn: Option<&Self>, bit_map: &mut Plane) {
        let drawn = drawn.filter(|drawn| drawn.width == self.width);
        let (mut pen, width) = (Pen(bit_map), self.width as i32);
        if drawn.is_none_or(|drawn| drawn.header != self.header) {
            draw_line_of_three(&mut pen, &self.header, rectangle(0, 0, width, HEADER_HEIGHT), TEXT);
        }
        if drawn.is_none_or(|drawn| drawn.field != self.field) {
            match drawn.filter(|drawn| drawn.field.differs_only_in_overlay(&self.field)) {
                // Marks move with every frame of a drag, and the rest need not be painted again for that.
                Some(drawn) => drawn.field.overlay.iter().for_each(|mark| pen.mark(mark, Colour::BACKGROUND)),
                None => {
                    pen.fill(rectangle(0, HEADER_HEIGHT, width, FOOT + 1 - HEADER_HEIGHT), Colour::BACKGROUND)
                }
            }
            self.field.draw(&mut pen, width);
        }
        if drawn.is_none_or(|drawn| drawn.axis != self.axis) {
            draw_line_of_three(
                &mut pen,
                &self.axis,
                rectangle(0, FOOT + 1, width, BUTTONS_TOP - FOOT - 1),
                TEXT,
            );
        }
        if drawn.is_none_or(|drawn| drawn.buttons != self.buttons) {
            pen.fill(rectangle(0, BUTTONS_TOP, width, 2 * BUTTON), Colour::BACKGROUND);
            self.buttons.draw(&mut pen, self.width);
        }
    }
}

/// Hours and days are not told in seconds.
fn length(panel: &Panel, along_axis: f64) -> Label {
    match panel.axis_unit() {
        "s" if along_axis >= 7200.0 => label!("{}", duration(along_axis, along_axis / 100.0)),
        unit => label!("{}", Si(along_axis, unit)),
    }
}

/// The time at a place across the screen, with enough digits to tell `parts` such places apart.
pub fn time_label(panel: &Panel, place: f64, parts: f64) -> Label {
    let view = panel.view();
    // Epoch times are of no use on an axis; count from the recording's start instead.
    let origin = panel.whole().map(|whole| whole.start).filter(|start| start.abs() > 1e8);
    let time = view.start - origin.unwrap_or(0.0) + place * view.span;
    let digits = decade(time.abs()) - decade(view.span / parts) + 1;
    let sign = if origin.is_some() && time >= 0.0 { "+" } else { "" };
    label!(
        "{sign}{:.*}",
        digits.clamp(1, 12) as usize,
        Si(if digits > 0 { time } else { 0.0 }, panel.axis_unit())
    )
}

fn popup_rows(panel: &Panel, popup: Popup) -> [(Label, Label); MOST_ROWS] {
    let mut rows = <[(Label, Label); MOST_ROWS]>::default();
    for ((index, _), row) in popup.rows().zip(&mut rows) {
        let (control, stored) = (&Knobs::controls()[index], panel.settings.stored(index));
        let unit = if index == panel.settings.index_of(&panel.settings.traces[panel.selected()].scale) {
            panel.unit(panel.selected())
        } else {
            control.unit
        };
        let value = match control.kind {
            Kind::Choice(names) => label!("{}", names[stored as usize]),
            Kind::Switch => label!("{}", if stored == 0.0 { "off" } else { "on" }),
            _ => label!("{:.5}", Si(stored, unit)),
        };
        *row = (label!("{}", control.label), value);
    }
    rows
}

fn draw_line_of_three(pen: &mut Pen, labels: &[Label; 3], band: Rectangle, colour: Colour) {
    pen.fill(band, Colour::BACKGROUND);
    let area = rectangle(MARGIN as i32, band.top_left.y + 1, band.size.width as i32 - MARGIN as i32 - 3, 0);
    for (label, align) in labels.iter().zip([Align::Left, Align::Centre, Align::Right]) {
        pen.text(label.as_str(), SMALL, area, align, colour);
    }
}

impl Field {
    fn differs_only_in_overlay(&self, other: &Self) -> bool {
        let Self { mode, markers, cursors, overlay: _, popup } = self;
        (mode, markers, cursors, popup) == (&other.mode, &other.markers, &other.cursors, &other.popup)
    }

    fn draw(&self, pen: &mut Pen, width: i32) {
        for (lowest, highest) in areas(self.mode, COUNTS) {
            let (top, foot) = (row(self.mode, highest), row(self.mode, lowest) + 1);
            draw_graticule(pen, rectangle(MARGIN as i32, top, width - MARGIN as i32, foot - top));
            for x in self.cursors.into_iter().flatten().filter(|&x| x >= 0) {
                (top..foot).step_by(6).for_each(|y| pen.fill(rectangle(MARGIN as i32 + x, y, 1, 3), TEXT));
            }
        }
        for (trace, marker) in self.markers.iter().enumerate() {
            if let &Some((y, colour)) = marker {
                let y = y.clamp(HEADER_HEIGHT + 8, FOOT - 8);
                pen.fill(rectangle(10, y - 7, 12, 15), Colour::BACKGROUND);
                pen.text(
                    label!("{}", trace + 1).as_str(),
                    LARGE,
                    rectangle(12, y - 7, 9, 0),
                    Align::Left,
                    colour,
                );
                pen.arrow(MARGIN as i32 - 7, y, 6, 1, colour);
            }
        }
        for mark in &self.overlay {
            // Other colours than the traces' are those of annotations.
            let code = COLOURS.iter().position(|&colour| colour == mark.colour).unwrap_or(5);
            pen.mark(mark, Colour::new(code as u8));
        }
        if let Some((popup, labels)) = &self.popup {
            // The window is left at code 0: only the clip word keeps the traces out of it.
            pen.fill(popup.area, Colour::BACKGROUND);
            pen.outline(popup.area, 2, TEXT);
            for ((_, place), (name, value)) in popup.rows().zip(labels) {
                draw_popup_row(pen, place, name, value);
            }
        }
    }
}

/// Lines inside the area are dotted, since a solid one would hide a whole column of a trace.
fn draw_graticule(pen: &mut Pen, area: Rectangle) {
    let (Point { x: left, y: top }, width, height) =
        (area.top_left, area.size.width as i32, area.size.height as i32);
    let (across, down) = (TIME_DIVISIONS as i32, VALUE_DIVISIONS as i32);
    let dots_across = 10 * (width / 512);
    let dots_down = height / down / 8;
    pen.fill(rectangle(left - 1, top - 1, width + 1, 1), LINE);
    pen.fill(rectangle(left - 1, top + height, width + 1, 1), LINE);
    pen.fill(rectangle(left - 1, top, 1, height), LINE);
    for division in 1..=across {
        let x = left + (width * division / across).min(width - 1);
        (1..down * dots_down).for_each(|dot| pen.dot(x, top + height * dot / (down * dots_down), LINE));
    }
    for division in 1..down {
        let y = top + height * division / down;
        (1..across * dots_across / 2)
            .for_each(|dot| pen.dot(left + 2 * width * dot / (across * dots_across), y, LINE));
    }
}

fn draw_popup_row(pen: &mut Pen, place: Rectangle, name: &Label, value: &Label) {
    let (Point { x, y }, width, height) = (place.top_left, place.size.width as i32, place.size.height as i32);
    for (left, direction) in [(x, -1), (x + width - ARROW_WIDTH, 1)] {
        pen.outline(rectangle(left + 3, y + 3, ARROW_WIDTH - 6, height - 6), 1, LINE);
        pen.arrow(left + ARROW_WIDTH / 2 + 4 * direction, y + height / 2, 9, direction, TEXT);
    }
    let line = |down: i32| rectangle(x + ARROW_WIDTH, y + down, width - 2 * ARROW_WIDTH, 0);
    pen.text(name.as_str(), SMALL, line(9), Align::Centre, LINE);
    pen.text(value.as_str(), LARGE, line(26), Align::Centre, TEXT);
}

impl Buttons {
    fn draw(&self, pen: &mut Pen, width: usize) {
        let line = |area: Rectangle, down: i32| {
            rectangle(area.top_left.x + 1, area.top_left.y + down, area.size.width as i32 - 2, 0)
        };
        for (trace, shown) in self.traces.iter().enumerate() {
            let Some((name, scale, colour)) = shown else { continue };
            let area = inset(button(width, 0, trace, WAVEFORMS), 3);
            pen.outline(area, if trace == self.selected { 3 } else { 1 }, *colour);
            pen.text(label!("{}", trace + 1).as_str(), LARGE, line(area, 7), Align::Centre, *colour);
            pen.text(name.as_str(), SMALL, line(area, 24), Align::Centre, *colour);
            pen.text(scale.as_str(), SMALL, line(area, 38), Align::Centre, TEXT);
        }
        for (index, (name, _)) in COMMANDS.iter().enumerate() {
            let area = inset(button(width, 1, index, COMMANDS.len()), 3);
            pen.outline(area, 1, LINE);
            pen.text(name, SMALL, line(area, 22), Align::Centre, TEXT);
            if self.lit[index] {
                pen.fill(rectangle(area.center().x - 13, area.top_left.y + 42, 27, 3), Colour::new(4));
            }
        }
    }
}
