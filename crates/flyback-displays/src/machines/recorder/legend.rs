//! The pixels beside and below the strip: calibration marks, and for a frame that has not been resized, lettering.

use embedded_graphics::primitives::Rectangle;
use flyback_core::recorder::Method;
use flyback_core::scope::Colour;
use flyback_signals::notation::{Plain, Si};

use super::StripRecorder;
use super::layout::Lane;
use crate::prelude::*;
use crate::runtime::knobs::{Choice, Field};
use crate::screen::Screen;
use crate::screen::label::{Label, label};
use crate::screen::pen::{Align, LARGE, Pen, SMALL, Surface, TEXT, rectangle};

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
        let plain = &self.layout().chart.inks()[0];
        Print(screen, [plain[0], plain[255]])
    }

    /// A calibration mark's height in pixels, and what it stands for: 1 mV, or at a high gain a tenth of that or less.
    pub(super) fn calibration(&self, lane: &Lane) -> (usize, Si<'_>) {
        let (layout, mut millivolts) = (self.layout(), 1.0);
        while millivolts * layout.gain > 20.0 {
            millivolts /= 10.0;
        }
        let (index, amplifier) = self.source.leads[lane.lead.min(self.source.leads.len() - 1)];
        let unit = self.source.channel(index).map_or("", |channel| &channel.unit);
        let scale =
            amplifier.units_per_millivolt.map_or(Si(millivolts, "mV"), |units| Si(units * millivolts, unit));
        (layout.chart.pixels(millivolts * layout.gain), scale)
    }

    pub(super) fn lane_name(&self, lane: &Lane) -> String {
        let lead = self.layout().lead_at(lane, self.layout().page.unwrap_or(0.0), &self.source);
        match self.settings.compare {
            true => Method::NAMES[lane.method.stored() as usize].into(),
            false => lead.map_or(String::new(), |lead| self.source.label(lead)),
        }
    }

    pub(super) fn paint_margin(&self, screen: &mut Screen) {
        let (layout, chart) = (self.layout(), &self.layout().chart);
        for (row, &rule) in screen.pixels.chunks_exact_mut(screen.width).zip(&chart.rules[..chart.height]) {
            for (pixel, &other) in row[..chart.margin].iter_mut().zip(chart.rules.iter()) {
                *pixel = chart.inks()[usize::from(rule.max(other))][0];
            }
        }
        let mut print = self.print(screen);
        let pen = &mut Pen(&mut print);
        let [from, rise, fall, to] = [3, 5, 10, 12].map(|fifteenths| (chart.margin * fifteenths / 15) as i32);
        let weight = (chart.spot / 0.7).round().max(1.0) as i32;
        for lane in layout.lanes() {
            let (y, (height, scale)) = (lane.baseline as i32, self.calibration(lane));
            let height = height as i32;
            for part in [
                rectangle(from, y, rise - from + weight, weight),
                rectangle(rise, y - height, weight, height),
                rectangle(rise, y - height, fall - rise + weight, weight),
                rectangle(fall, y - height, weight, height),
                rectangle(fall, y, to - fall + weight, weight),
            ] {
                pen.fill(part, TEXT);
            }
            if self.frame.size.is_some() || layout.page.is_some() {
                continue;
            }
            let (name, line) =
                (self.lane_name(lane), |top: i32| rectangle(1, top, chart.margin as i32 - 1, 0));
            pen.text(&name, if name.len() > 8 { SMALL } else { LARGE }, line(y + 5), Align::Centre, TEXT);
            if scale.0 != 1.0 || scale.1 != "mV" || layout.count <= 6 {
                let top = y - height.min(50) - if layout.count <= 6 { 15 } else { -3 };
                pen.text(label!("{scale}").as_str(), SMALL, line(top), Align::Centre, TEXT);
            }
        }
    }

    pub(super) fn paint_footer(&self, screen: &mut Screen) {
        let layout = self.layout();
        let [width, height, foot] =
            [layout.size.0, layout.size.1, layout.chart.height].map(|pixels| pixels as i32);
        self.print(screen).fill(rectangle(0, foot, width, height - foot), Colour::BACKGROUND);
        if self.frame.size.is_some() {
            return self.paint_overview(screen);
        }
        let mut print = self.print(screen);
        let (pen, line) = (&mut Pen(&mut print), rectangle(14, foot + 5, width - 28, 0));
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
