//! A figure's grid and lettering.

use flyback_core::scope::WAVEFORMS;
use flyback_kernels::strips::Rules;

use super::axes::{Scale, time_axis, value_axes};
use super::layout::{AXIS_ROW, DATE_ROW, LABEL_GAP, SWATCH};
use super::{CURSOR, EDGE, GRID, POINTER};
use crate::machines::scope::Scope;
use crate::machines::scope::geometry::TIME_DIVISIONS;
use crate::machines::scope::input::Grip;
use crate::machines::scope::overlay::Sheet;
use crate::prelude::*;
use crate::screen::annotations;
use crate::screen::axis::quantity;
use crate::screen::{Mark, MarkKind};

/// Text is this share of the way from the paper to the ink.
const QUIET: f32 = 0.8;

impl Scope {
    pub fn draw_figure(&mut self) {
        let ((width, height), area) = (self.figure.size, self.panel.plot.area(self.panel.mode()));
        self.figure.lettering.marks.clear();
        self.figure.rules = Rules { area, columns: vec![0; width], rows: vec![0; height] };
        self.draw_overview();
        if !self.panel.settings.graphics {
            return;
        }
        self.draw_legend();
        self.draw_value_axes();
        self.draw_time_axis();
        self.draw_cursors_and_overlay();
        match (self.grip, self.hover) {
            (Some(Grip::Box(x, y)), _) => self.draw_box(x, y),
            (None, Some((place, _))) => self.draw_pointer(place),
            _ => {}
        }
    }

    pub(super) fn trace_colour(&self, trace: usize) -> u32 {
        self.figure.colour(self.panel.colour(trace).code())
    }

    /// Rules a line one CSS pixel wide, down the plot or across it.
    pub(super) fn rule(&mut self, upright: bool, at: f32, code: u8) {
        let (weight, Rules { area, columns, rows }) =
            (self.figure.look().pixels(1.0), &mut self.figure.rules);
        let (codes, range) = if upright { (columns, &area.columns) } else { (rows, &area.rows) };
        if (range.start as f32 - 0.5..=range.end as f32 + 0.5).contains(&at) {
            let first = (at as usize)
                .saturating_sub(weight / 2)
                .min(range.end.saturating_sub(weight))
                .max(range.start);
            codes.iter_mut().skip(first).take(weight).for_each(|known| *known = code.max(*known));
        }
    }

    fn draw_legend(&mut self) {
        let look = self.figure.look();
        for key in self.figure.keys.clone() {
            let ([x, y, width, height], is_shown) = (key.place, self.panel.is_shown(key.trace));
            let [line, text] = if is_shown {
                [self.trace_colour(key.trace), look.ink]
            } else {
                [look.tint(0.25), look.tint(0.5)]
            };
            let (lettering, middle) = (&mut self.figure.lettering, (y + height / 2.0).round());
            let indent = (SWATCH * look.ratio).min(width - look.width_of(&key.label) - 4.0 * look.ratio);
            let weight = look.pixels(3.0) as f32;
            lettering.add(
                MarkKind::Fill,
                [x.round(), (middle - weight / 2.0).round(), (0.72 * indent).round(), weight],
                line,
            );
            lettering.text(MarkKind::Left, [x + indent, middle], text, &key.label);
            lettering.marks.push(Mark {
                kind: MarkKind::Key(key.trace + 1),
                place: key.place,
                colour: line,
                text: key.name,
            });
        }
        let channels = self.panel.record.as_ref().map_or(0, |record| record.channels.len());
        if let Some([x, y, width, height]) =
            self.figure.keys.last().map(|key| key.place).filter(|_| channels > WAVEFORMS)
        {
            let text = format!("+{} more", channels - WAVEFORMS);
            let x = (x + width).min(self.panel.width() as f32 - look.width_of(&text));
            self.figure.lettering.text(MarkKind::Left, [x, y + height / 2.0], look.tint(QUIET), &text);
        }
    }

    fn draw_value_axes(&mut self) {
        let (look, plot) = (self.figure.look(), self.panel.plot);
        for axis in value_axes(&self.panel, look) {
            let colour = if axis.is_partial { self.trace_colour(axis.trace) } else { look.tint(QUIET) };
            let gap = LABEL_GAP * look.ratio;
            let (kind, x) = if axis.on_right {
                (MarkKind::Left, plot.x(1.0) + gap)
            } else {
                (MarkKind::Right, plot.x(0.0) - gap)
            };
            for tick in &axis.ticks {
                let y = axis.scale.y(tick.value);
                self.figure.lettering.text(kind, [x, y], colour, &tick.label);
                if !axis.on_right {
                    self.rule(false, y, GRID);
                }
            }
            self.rule(false, axis.scale.lane().1 - 0.5, EDGE);
        }
        self.rule(false, self.figure.rules.area.rows.end as f32, EDGE);
    }

    fn axis_middle(&self) -> f32 {
        self.figure.rules.area.rows.end as f32 + (AXIS_ROW / 2.0 + 1.0) * self.figure.look().ratio
    }

    fn draw_time_axis(&mut self) {
        let (look, plot, view, y) =
            (self.figure.look(), self.panel.plot, self.panel.view(), self.axis_middle());
        // Where each line's last label ends. One that is pushed in from the edge may have no room.
        let mut ends = [f32::MIN; 2];
        for tick in time_axis(&self.panel, look) {
            let x = plot.x((tick.value - view.start) / view.span);
            self.rule(true, x, GRID);
            for ((text, y), end) in
                [(&tick.label, y), (&tick.date, y + DATE_ROW * look.ratio)].into_iter().zip(&mut ends)
            {
                let half = look.width_of(text) / 2.0;
                let x = x.min(plot.width as f32 - half).max(half);
                if !text.is_empty() && x - half >= *end {
                    self.figure.lettering.text(MarkKind::Centre, [x, y], look.tint(QUIET), text);
                    *end = x + half + 4.0 * look.ratio;
                }
            }
        }
    }

    fn draw_cursors_and_overlay(&mut self) {
        let cursors = self.panel.settings.cursors.then(|| self.panel.settings.cursor_places());
        for divisions in cursors.into_iter().flatten() {
            self.rule(true, self.panel.plot.x(divisions / TIME_DIVISIONS as f64), CURSOR);
        }
        let (mut lettering, top) = (self.figure.lettering.clone(), self.figure.rules.area.rows.start as f32);
        let ratio = lettering.look.ratio;
        self.draw_overlay(Sheet {
            lettering: &mut lettering,
            colour: self.trace_colour(self.panel.selected()),
            axis: self.axis_middle(),
            annotations: top - (2.0 + annotations::ROW * self.annotations.rows() as f32) * ratio,
            row: top + 11.0 * ratio,
        });
        self.figure.lettering = lettering;
    }

    fn draw_box(&mut self, x: f32, y: f32) {
        if let Some(zoom) = self.box_from(x, y) {
            let [(left, right), (top, bottom)] = [zoom.across, zoom.down];
            let ink = self.figure.look().ink;
            self.figure.lettering.add(MarkKind::Box, [left, top, right - left, bottom - top], ink);
        }
    }

    /// Each shown trace's value at the pointer, in a tag beside it.
    fn draw_pointer(&mut self, place: f64) {
        let (look, plot, rows) = (self.figure.look(), self.panel.plot, self.figure.rules.area.rows.clone());
        let (x, mut tags) = (plot.x(place), Vec::new());
        self.rule(true, x, POINTER);
        for trace in self.panel.shown() {
            let (value, scale) =
                (f64::from(self.trace_value_at(trace, place)), Scale::new(&self.panel, trace));
            if value.is_finite() {
                let ((top, bottom), y) = (scale.lane(), scale.y(value));
                let text = quantity(value, scale.resolution() / 2.0, self.panel.unit(trace));
                tags.push((
                    y.max(top).min(bottom),
                    (top..=bottom).contains(&y),
                    self.trace_colour(trace),
                    text,
                ));
            }
        }
        tags.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (time, axis) = (self.moment_at(place), self.axis_middle());
        let lettering = &mut self.figure.lettering;
        let pitch = lettering.tag_size("")[1] + look.ratio;
        let mut free = rows.start as f32 + pitch / 2.0;
        for (index, (y, is_in_lane, colour, text)) in tags.iter().enumerate() {
            if *is_in_lane {
                lettering.add(MarkKind::Dot, [x, *y, 7.0 * look.ratio, 0.0], *colour);
            }
            let lowest = rows.end as f32 - (tags.len() - index) as f32 * pitch + pitch / 2.0;
            let (middle, aside) =
                (y.min(lowest).max(free), lettering.tag_size(text)[0] / 2.0 + 9.0 * look.ratio);
            lettering.tag(
                [if place > 0.75 { x - aside } else { x + aside }, middle],
                plot.width,
                *colour,
                text,
            );
            free = middle + pitch;
        }
        lettering.tag([x, axis], plot.width, look.ink, &time);
    }
}
