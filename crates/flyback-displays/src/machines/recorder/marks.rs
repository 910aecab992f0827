//! What the host writes over the paper: names, times, annotations and what is under the pointer.

use flyback_signals::View;
use flyback_signals::notation::{Plain, Si};

use super::StripRecorder;
use super::layout::{COLUMN_SECONDS, Lane};
use super::legend::clock_label;
use crate::prelude::*;
use crate::screen::annotations::ROW;
use crate::screen::axis::time_step;
use crate::screen::chart::Medium;
use crate::screen::lettering::{Lettering, shortened};
use crate::screen::{Look, Mark, MarkKind};

/// A longer time from one beat to the next is a lapse in the labels.
const LONGEST_RR: f64 = 10.0;

/// `25:20.35`, with as many decimals as the resolution asks.
fn precise_time(seconds: f64, resolution: f64) -> String {
    let places = [1.0, 0.1, 0.01].into_iter().take_while(|&digit| resolution < digit * 0.999).count();
    let parts = 10_u64.pow(places as u32);
    let count = (seconds.abs() * parts as f64).round() as u64;
    let (sign, whole) =
        (if seconds < 0.0 && count > 0 { "-" } else { "" }, clock_label((count / parts) as f64));
    if places == 0 { format!("{sign}{whole}") } else { format!("{sign}{whole}.{:0places$}", count % parts) }
}

impl StripRecorder {
    /// Behind an erase bar, time does not run from left to right.
    pub(super) fn has_time_axis(&self) -> bool {
        self.settings.medium != Medium::EraseBar
    }

    /// The time across the strip, to the column.
    pub(super) fn seen(&self) -> View {
        let (layout, transport) = (self.layout(), &self.transport);
        let start = match transport.monitor {
            Some(_) => layout.seconds(1) * transport.oldest(),
            None => transport.strip.column_at(0) as f64 / layout.pixels_per_second(),
        };
        View { start: transport.words.origin + start, span: layout.seconds_shown() }
    }

    pub(super) fn x_of(&self, time: f64) -> f32 {
        (self.layout().chart.margin as f64 + (time - self.seen().start) * self.layout().pixels_per_second())
            as f32
    }

    pub(super) fn time_at(&self, x: f32) -> f64 {
        self.seen().start
            + (f64::from(x) - self.layout().chart.margin as f64) / self.layout().pixels_per_second()
    }

    pub(super) fn lane_at(&self, y: usize) -> usize {
        let (lanes, above) = (self.layout().lanes(), self.layout().chart.pixels(3.0));
        (0..lanes.len()).min_by_key(|&lane| lanes[lane].baseline.abs_diff(y + above)).unwrap_or(0)
    }

    pub(super) fn trace_row(&self, lane: &Lane, time: f64) -> Option<f32> {
        let lead = self.layout().lead_at(lane, time, &self.source)?;
        let y = lane.row(self.layout().counts(lane, self.source.millivolts(lead, time, &self.settings)));
        Some(y).filter(|y| (0.0..self.layout().chart.height as f32).contains(y))
    }

    /// The rows at the top that annotations and a tag need.
    pub(super) fn headroom(&self) -> usize {
        ((ROW * self.source.annotation_rows() as f32 + 19.0) * self.frame.ratio) as usize
    }

    /// The times of each labelled beat in view and the next.
    pub(super) fn beats(&self) -> impl Iterator<Item = [f64; 2]> {
        let mut beats = self
            .source
            .annotations
            .within(self.seen())
            .iter()
            .filter(|one| one.is_beat())
            .map(|beat| beat.time);
        let mut last = beats.next().unwrap_or(0.0);
        beats
            .map(move |time| [core::mem::replace(&mut last, time), time])
            .filter(|[from, to]| from < to && to - from < LONGEST_RR)
    }

    fn mark_annotations(&self, lettering: &mut Lettering) {
        let (look, chart, annotations) = (lettering.look, &self.layout().chart, &self.source.annotations);
        annotations.mark(
            lettering,
            self.seen(),
            chart.margin as f32..(chart.margin + chart.width) as f32,
            0.0,
        );
        let (y, quiet) = ((annotations.rows() as f32 + 0.5) * ROW * look.ratio, look.tint(0.72));
        for [from, to] in
            self.beats().filter(|[from, to]| self.x_of(*to) - self.x_of(*from) > look.width_of("00000"))
        {
            lettering.text(
                MarkKind::Centre,
                [self.x_of(from.midpoint(to)), y],
                quiet,
                &((1e3 * (to - from)).round() as u32).to_string(),
            );
        }
        if annotations.has_beats() && self.frame.size.is_some() {
            lettering.text(MarkKind::Centre, [chart.margin as f32 / 2.0, y], quiet, "RR ms");
        }
    }

    fn mark_names(&self, lettering: &mut Lettering) {
        let (layout, look) = (self.layout(), lettering.look);
        let margin = layout.chart.margin as f32;
        for lane in layout.lanes() {
            let (baseline, (height, scale)) = (lane.baseline as f32, self.calibration(lane));
            let Some(start) = layout.page.filter(|_| layout.lanes()[3] != *lane) else {
                let name = shortened(&self.lane_name(lane), 14);
                let x = (margin / 2.0).max(look.width_of(&name) / 2.0 + 2.0 * look.ratio);
                lettering.text(MarkKind::Centre, [x, baseline + 10.0 * look.ratio], look.ink, &name);
                let is_plain = matches!(scale, Si(1.0, "mV"));
                if !is_plain || layout.chart.height / layout.count > height + look.pixels(44.0) {
                    lettering.text(
                        MarkKind::Centre,
                        [margin / 2.0, baseline - height as f32 - 8.0 * look.ratio],
                        look.tint(0.72),
                        &scale.to_string(),
                    );
                }
                continue;
            };
            for time in [0.0, 1.0, 2.0, 3.0].map(|column| start + column * COLUMN_SECONDS) {
                if let Some(lead) = layout.lead_at(lane, time + COLUMN_SECONDS / 2.0, &self.source) {
                    let place =
                        [self.x_of(time) + 4.0 * look.ratio, baseline - layout.chart.pixels(8.0) as f32];
                    lettering.text(MarkKind::Left, place, look.ink, &shortened(&self.source.label(lead), 14));
                }
            }
        }
    }

    fn mark_footer(&self, lettering: &mut Lettering) {
        let (layout, look, view) = (self.layout(), lettering.look, self.seen());
        let (foot, width, origin) = (layout.chart.height as f32, layout.size.0 as f32, self.time_origin());
        let step = time_step(f64::from(64.0 * look.ratio) / layout.pixels_per_second());
        let first = ((view.start - origin) / step).ceil().max(if self.source.record.is_some() {
            f64::MIN
        } else {
            0.0
        });
        for time in (0..100)
            .map(|index| (first + f64::from(index)) * step)
            .take_while(|time| origin + time <= view.end() && self.has_time_axis())
        {
            let (x, text) = (self.x_of(origin + time), precise_time(time, step));
            lettering.add(MarkKind::Line, [x + 0.5, foot, 0.0, 3.0 * look.ratio], look.ink);
            if x + look.width_of(&text) / 2.0 < width {
                lettering.text(MarkKind::Centre, [x, foot + 11.0 * look.ratio], look.tint(0.8), &text);
            }
        }
        let (y, inset) = (foot + 27.0 * look.ratio, 8.0 * look.ratio);
        let scales = format!("{:.4} mm/s   {:.4} mm/mV", Plain(layout.speed), Plain(layout.gain));
        lettering.text(MarkKind::Left, [inset, y], look.ink, &scales);
        let length = self.source.whole().map(|whole| precise_time(whole.span, 1.0));
        let (count, seconds) =
            self.beats().fold((0.0, 0.0), |(count, all), [from, to]| (count + 1.0, all + to - from));
        let about = match length {
            Some(length) if count > 0.0 => {
                format!("{} /min   {length} in all", (60.0 * count / seconds).round() as u32)
            }
            Some(length) => format!("{length} in all"),
            None => "Synthetic ECG".into(),
        };
        if look.width_of(&scales) + look.width_of(&about) < width {
            lettering.text(MarkKind::Right, [width - inset, y], look.ink, &about);
        }
        if let Some(whole) = self.source.whole().filter(|_| layout.overview > 0) {
            let x = |time: f64| ((time - whole.start) / whole.span).clamp(0.0, 1.0) as f32 * width;
            let (length, top) =
                ((x(view.end()) - x(view.start)).max(5.0 * look.ratio), layout.size.1 - layout.overview);
            lettering.add(
                MarkKind::Box,
                [x(view.start).min(width - length), top as f32, length, layout.overview as f32],
                look.ink,
            );
        }
    }

    /// Times are the recording's own, unless those count from 1970.
    fn time_origin(&self) -> f64 {
        self.source.whole().map(|whole| whole.start).filter(|start| start.abs() > 1e8).unwrap_or(0.0)
    }

    /// The lane, the time and the words for what is under the pointer.
    pub(super) fn pointed(&self) -> Option<(&Lane, f64, String)> {
        let (layout, (x, y)) = (self.layout(), self.hover.filter(|_| self.has_time_axis())?);
        let (lane, time) = (&layout.lanes()[self.lane_at(y)], self.time_at(x as f32 + 0.5));
        let lead = layout
            .lead_at(lane, time, &self.source)
            .filter(|_| x >= layout.chart.margin && y < layout.chart.height)?;
        let (value, unit) = self.source.value(lead, time, &self.settings);
        let value = if value.is_nan() { "no sample".into() } else { self.worded(lead, value, unit) };
        let moment = precise_time(time - self.time_origin(), 1.0 / layout.pixels_per_second());
        Some((lane, time, format!("{} {moment}, {value}", shortened(&self.source.label(lead), 14))))
    }

    /// A frame that has not been resized has its names and its footer in pixels.
    pub(super) fn make_marks(&self) -> Vec<Mark> {
        let [paper, ink] = self.layout().chart.colours();
        let lettering =
            &mut Lettering { look: Look { ratio: self.frame.ratio, paper, ink }, marks: Vec::new() };
        if self.frame.size.is_some() || self.layout().page.is_some() {
            self.mark_names(lettering);
        }
        if self.frame.size.is_some() {
            self.mark_footer(lettering);
        }
        if self.has_time_axis() {
            self.mark_annotations(lettering);
            if self.settings.calipers {
                self.mark_calipers(lettering);
            }
        }
        let is_free =
            |&(x, y): &(usize, usize)| self.grip.is_none() && self.caliper_at(x as f32, y as f32).is_none();
        if let Some(((lane, time, text), _)) = self.pointed().zip(self.hover.filter(is_free)) {
            let (x, ratio) = (self.x_of(time), self.frame.ratio);
            self.trace_row(lane, time).inspect(|&y| {
                lettering.add(MarkKind::Dot, [x, y, 6.0 * ratio, 0.0], lettering.look.accent())
            });
            let y =
                (lane.baseline as f32 + 34.0 * ratio).min(self.layout().chart.height as f32 - 10.0 * ratio);
            lettering.tag([x, y], self.layout().size.0, lettering.look.accent(), &text);
        }
        core::mem::take(&mut lettering.marks)
    }
}
