//! What is printed beside and below the strip: names, calibration marks, scales and the time.

use embedded_graphics::primitives::Rectangle;
use flyback_core::recorder::Method;
use flyback_core::scope::Colour;
use flyback_signals::notation::{Plain, Si};

use super::StripRecorder;
use crate::prelude::*;
use crate::screen::Screen;
use crate::screen::chart::{MARGIN, PIXELS_PER_MM, WIDTH};
use crate::screen::label::{Label, label};
use crate::screen::pen::{Align, LARGE, Pen, SMALL, Surface, TEXT, rectangle};

/// Rows of the frame below the strip.
pub const FOOTER: usize = 25;

/// Prints on a frame: the background code is plain paper, and any other is ink.
struct Print<'a>(&'a mut Screen, [u32; 2]);

impl Surface for Print<'_> {
    fn fill(&mut self, area: Rectangle, colour: Colour) {
        let Self(screen, colours) = self;
        let area = area.intersection(&rectangle(0, 0, screen.width as i32, screen.height as i32));
        for y in area.rows().filter(|_| !area.is_zero_sized()) {
            screen.pixels[y as usize * screen.width + area.top_left.x as usize..][..area.size.width as usize]
                .fill(colours[usize::from(colour != Colour::BACKGROUND)]);
        }
    }
}

/// `1:02:03` or `2:03`.
pub fn clock_label(seconds: f64) -> Label {
    let (sign, whole) = (if seconds <= -1.0 { "-" } else { "" }, seconds.abs() as u64);
    match whole / 3600 {
        0 => label!("{sign}{}:{:02}", whole / 60, whole % 60),
        hours => label!("{sign}{hours}:{:02}:{:02}", whole / 60 % 60, whole % 60),
    }
}

impl StripRecorder {
    fn print<'a>(&self, screen: &'a mut Screen) -> Print<'a> {
        let plain = &self.look().inks()[0];
        Print(screen, [plain[0], plain[255]])
    }

    pub(super) fn paint_margin(&self, screen: &mut Screen) {
        let (layout, look) = (&self.transport.layout, self.look());
        for (index, pixel) in
            (0..layout.height * MARGIN).map(|index| (index, index / MARGIN * screen.width + index % MARGIN))
        {
            let rule = look.rule((index % MARGIN) as i64).max(look.rule((index / MARGIN) as i64));
            screen.pixels[pixel] = look.inks()[usize::from(rule)][0];
        }
        let mut print = self.print(screen);
        let pen = &mut Pen(&mut print);
        for lane in layout.lanes() {
            // A calibration mark is 1 mV high and 5 mm long. At a high gain it is a tenth of that, or less.
            let mut millivolts = 1.0;
            while millivolts * layout.gain > 20.0 {
                millivolts /= 10.0;
            }
            let (y, height) =
                (lane.baseline as i32, (millivolts * layout.gain * PIXELS_PER_MM as f64).round() as i32);
            for part in [
                rectangle(15, y, 11, 1),
                rectangle(25, y - height, 1, height),
                rectangle(25, y - height, 26, 1),
                rectangle(50, y - height, 1, height),
                rectangle(50, y, 11, 1),
            ] {
                pen.fill(part, TEXT);
            }
            let (index, amplifier) = self.source.leads[lane.lead];
            let unit = self.source.channel(index).map_or("", |channel| &channel.unit);
            let scale = amplifier
                .units_per_millivolt
                .map_or(Si(millivolts, "mV"), |units| Si(units * millivolts, unit));
            let name = match (self.settings.compare, lane.method, self.source.name(index)) {
                (true, Method::Dots, _) => label!("dots"),
                (true, Method::Connected, _) => label!("connected"),
                (true, Method::Interpolated, _) => label!("interpolated"),
                (false, _, "") => label!("{}", index + 1),
                (false, _, name) => label!("{name}"),
            };
            let line = |top: i32| rectangle(1, top, MARGIN as i32 - 1, 0);
            pen.text(
                name.as_str(),
                if name.as_str().len() > 8 { SMALL } else { LARGE },
                line(y + 5),
                Align::Centre,
                TEXT,
            );
            if scale.0 != 1.0 || scale.1 != "mV" || layout.count <= 6 {
                pen.text(
                    label!("{scale}").as_str(),
                    SMALL,
                    line(y - height.min(50) - if layout.count <= 6 { 15 } else { -3 }),
                    Align::Centre,
                    TEXT,
                );
            }
        }
    }

    pub(super) fn paint_footer(&self, screen: &mut Screen) {
        let layout = &self.transport.layout;
        let mut print = self.print(screen);
        let pen = &mut Pen(&mut print);
        pen.fill(
            rectangle(0, layout.height as i32, (MARGIN + WIDTH) as i32, FOOTER as i32),
            Colour::BACKGROUND,
        );
        let line = rectangle(14, layout.height as i32 + 5, (MARGIN + WIDTH) as i32 - 28, 0);
        let scales = label!("{:.4} mm/s   {:.4} mm/mV", Plain(layout.speed), Plain(layout.gain));
        pen.text(scales.as_str(), LARGE, line, Align::Left, TEXT);
        pen.text(
            if self.source.record.is_none() { "SYNTHETIC ECG" } else { "" },
            LARGE,
            line,
            Align::Centre,
            TEXT,
        );
        pen.text(clock_label(self.elapsed()).as_str(), LARGE, line, Align::Right, TEXT);
    }
}
