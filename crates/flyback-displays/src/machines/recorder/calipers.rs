//! Two legs on one strip, for the time and the voltage between them.

use flyback_signals::notation::Plain;

use super::StripRecorder;
use super::input::Grip;
use super::layout::Lane;
use crate::prelude::*;
use crate::screen::MarkKind;
use crate::screen::axis::quantity;
use crate::screen::lettering::Lettering;

/// The crossbar stands this many millimetres above the baseline, and the legs reach these below it.
const BAR: f64 = 13.0;
const BELOW: f64 = 6.0;
/// A press within these CSS pixels takes hold.
const REACH: f32 = 11.0;
/// A key moves a leg by these millimetres: 4 ms at the usual speed.
const STEP: f64 = 0.1;

impl StripRecorder {
    fn legs(&self) -> [f64; 2] {
        [self.settings.caliper_a, self.settings.caliper_b]
    }

    fn caliper_lane(&self) -> &Lane {
        &self.layout().lanes()[self.settings.caliper_strip.min(self.layout().count) - 1]
    }

    /// The rows of the crossbar and of the legs' ends.
    fn caliper_rows(&self) -> (f32, f32) {
        let (chart, baseline) = (&self.layout().chart, self.caliper_lane().baseline);
        (
            baseline.saturating_sub(chart.pixels(BAR)).max(self.headroom()) as f32,
            (baseline + chart.pixels(BELOW)).min(chart.height) as f32,
        )
    }

    /// Legs that are not in view come to the two beats nearest the middle, or stand 20 mm apart there.
    pub(super) fn place_calipers(&mut self) {
        let (view, [a, b]) = (self.seen(), self.legs());
        if a != b && [a, b].iter().all(|leg| (view.start..view.end()).contains(leg)) {
            return;
        }
        let middle = ((view.start + view.span / 2.0) * 1e3).round() / 1e3;
        let beats = self.beats().find(|[_, next]| *next >= middle);
        let [a, b] = beats.unwrap_or([-10.0, 10.0].map(|aside| middle + aside / self.layout().speed));
        self.settings.update(|knobs| (knobs.caliper_a, knobs.caliper_b) = (a, b));
    }

    pub(super) fn caliper_at(&self, x: f32, y: f32) -> Option<Grip> {
        let ((bar, foot), reach) = (self.caliper_rows(), REACH * self.frame.ratio);
        let [a, b] = self.legs().map(|leg| self.x_of(leg) - x);
        if !self.settings.calipers || !self.has_time_axis() || !(bar - 2.0 * reach..foot + reach).contains(&y)
        {
            None
        } else if y < bar + reach / 2.0 && a.min(b) < reach && a.max(b) > -reach {
            Some(Grip::Calipers(self.time_at(x) - self.settings.caliper_a))
        } else {
            (a.abs().min(b.abs()) < reach).then_some(Grip::Leg((b.abs() <= a.abs()).into()))
        }
    }

    pub(super) fn drag_calipers(&mut self, grip: Grip, x: f32, y: f32) {
        let (view, [a, b]) = (self.seen(), self.legs());
        let on_paper = |time: f64| (time.max(view.start).min(view.end()) * 1e3).round() / 1e3;
        let time = self.time_at(x);
        let strip = self.lane_at(y as usize + self.layout().chart.pixels(BAR / 2.0)) + 1;
        self.settings.update(|knobs| match grip {
            Grip::Leg(0) => knobs.caliper_a = on_paper(time),
            Grip::Calipers(held) => {
                (knobs.caliper_a, knobs.caliper_strip) = (on_paper(time - held), strip);
                knobs.caliper_b = knobs.caliper_a + (b - a);
            }
            _ => knobs.caliper_b = on_paper(time),
        });
    }

    pub(super) fn caliper_key(&mut self, key: char) -> bool {
        let ([a, b], step, is_on) = (self.legs(), STEP / self.layout().speed, self.settings.calipers);
        let legs = match key {
            'c' => {
                self.settings.update(|knobs| (knobs.calipers, knobs.run) = (!is_on, knobs.run && is_on));
                self.place_calipers();
                return true;
            }
            _ if !is_on => return false,
            'm' => {
                self.settings.update(|knobs| knobs.march ^= true);
                return true;
            }
            '[' => [a - step, b],
            ']' => [a + step, b],
            '{' => [a, b - step],
            '}' => [a, b + step],
            ',' => [a, b].map(|leg| leg - (b - a).abs()),
            '.' => [a, b].map(|leg| leg + (b - a).abs()),
            _ => return false,
        };
        self.settings.update(|knobs| [knobs.caliper_a, knobs.caliper_b] = legs);
        let (view, middle) = (self.seen(), legs[0].midpoint(legs[1]));
        if !(view.start..view.end()).contains(&middle) {
            self.wind(middle + view.span / 2.0);
        }
        true
    }

    /// The time, the rate that it would give, and the step in the lead's value.
    pub(super) fn caliper_reading(&self) -> String {
        let ([a, b], lane) = (self.legs(), self.caliper_lane());
        let mut text = format!("{:.9} ms", Plain(((b - a).abs() * 1e3).round()));
        if (b - a).abs() >= 5e-4 {
            text += &format!(", {:.3} /min", Plain(60.0 / (b - a).abs()));
        }
        let leads = [a, b].map(|leg| self.layout().lead_at(lane, leg, &self.source));
        if let [Some(lead), Some(same)] = leads
            && let [(from, unit), (to, _)] = [a, b].map(|leg| self.source.value(lead, leg, &self.settings))
            && lead == same
            && (to - from).is_finite()
        {
            text += &format!(", {}", self.worded(lead, to - from, unit));
        }
        text
    }

    /// A value, to a tenth of a millimetre of paper.
    pub(super) fn worded(&self, lead: usize, value: f64, unit: &str) -> String {
        let resolution =
            0.1 / self.layout().gain * self.source.leads[lead].1.units_per_millivolt.unwrap_or(1.0);
        format!("{} {unit}", quantity(value, resolution, "")).trim_end().into()
    }

    pub(super) fn mark_calipers(&self, lettering: &mut Lettering) {
        let (view, [a, b], (bar, foot)) = (self.seen(), self.legs(), self.caliper_rows());
        let (colour, ratio) = (if lettering.look.is_dark() { 0x6cc4ff } else { 0x0a5fbd }, self.frame.ratio);
        let (span, is_seen) = ((b - a).abs(), |time: &f64| (view.start..=view.end()).contains(time));
        if self.settings.march && span * self.layout().pixels_per_second() >= f64::from(4.0 * ratio) {
            let first = a + ((view.start - a) / span).ceil() * span;
            for time in (0..1000).map(|step| first + f64::from(step) * span).take_while(is_seen) {
                lettering.add(
                    MarkKind::Line,
                    [self.x_of(time), bar + 6.0 * ratio, 0.0, foot - bar - 6.0 * ratio],
                    colour,
                );
            }
        }
        if a.max(b) < view.start || a.min(b) > view.end() {
            return;
        }
        let ([left, right], weight) = (
            [a, b].map(|leg| self.x_of(leg.max(view.start).min(view.end()))),
            lettering.look.pixels(2.0) as f32,
        );
        lettering.add(
            MarkKind::Fill,
            [left.min(right).round(), bar, (right - left).abs().round(), weight],
            colour,
        );
        for leg in [a, b].into_iter().filter(is_seen) {
            lettering.add(
                MarkKind::Fill,
                [(self.x_of(leg) - weight / 2.0).round(), bar, weight, foot - bar],
                colour,
            );
            if let Some(y) = self.trace_row(self.caliper_lane(), leg) {
                lettering.add(MarkKind::Dot, [self.x_of(leg), y, 6.0 * ratio, 0.0], colour);
            }
        }
        lettering.tag(
            [left.midpoint(right), bar - 9.0 * ratio],
            self.layout().size.0,
            colour,
            &self.caliper_reading(),
        );
    }
}
