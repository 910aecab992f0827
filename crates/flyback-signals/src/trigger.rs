//! An edge trigger on samples that have already been taken.

use core::ops::Range;

use crate::generator::Trigger;
use crate::{Channel, Extent};

/// Samples that are passed over together.
const CHUNK: usize = 256;

impl Channel {
    /// The first or the last sample of a stretch that lies in a half-line of values.
    fn seek(&self, mut range: Range<usize>, forward: bool, is_wanted: &dyn Fn(f32) -> bool) -> Option<usize> {
        while !range.is_empty() {
            let length = range.len().min(CHUNK);
            let mut chunk =
                if forward { range.start..range.start + length } else { range.end - length..range.end };
            range = if forward { chunk.end..range.end } else { range.start..chunk.start };
            let extent = Extent::of(&self.samples()[chunk.clone()]);
            if !extent.is_empty() && (is_wanted(extent.low) || is_wanted(extent.high)) {
                let test = |&at: &usize| is_wanted(self.samples()[at]);
                return if forward { chunk.find(test) } else { chunk.rfind(test) };
            }
        }
        None
    }

    /// The first edge after `from` and up to `to`, or the last before it if `to` is earlier. An edge is the
    /// first crossing of the level since the signal was `hysteresis` short of it.
    pub fn edge(&self, from: f64, to: f64, trigger: Trigger, hysteresis: f32) -> Option<f64> {
        let (samples, sign) = (self.samples(), if trigger.rising { 1.0 } else { -1.0 });
        let is_armed = |value: f32| sign * (trigger.level - value) > hysteresis;
        let has_fired = |value: f32| sign * (value - trigger.level) >= 0.0;
        let index = |time: f64| (self.timebase.place(time - self.start) as usize).min(samples.len());
        let time_of = |fired: usize| {
            let share =
                f64::from((trigger.level - samples[fired - 1]) / (samples[fired] - samples[fired - 1]));
            self.time(fired - 1) + share * (self.time(fired) - self.time(fired - 1))
        };
        let (margin, end) =
            (self.timebase.mean_interval() * 1e-3, (index(from.max(to)) + 2).min(samples.len()));
        if to > from {
            let mut at = self.seek(0..index(from), false, &is_armed).unwrap_or(0);
            loop {
                at = self.seek(self.seek(at..end, true, &is_armed)?..end, true, &has_fired)?;
                if time_of(at) > from + margin {
                    return Some(time_of(at)).filter(|&time| time <= to);
                }
            }
        }
        let mut before = end;
        loop {
            before = self.seek(0..self.seek(index(to)..before, false, &has_fired)?, false, &is_armed)?;
            let time = time_of(self.seek(before..end, true, &has_fired)?);
            if time < from - margin {
                return Some(time).filter(|&time| time >= to);
            }
        }
    }
}
