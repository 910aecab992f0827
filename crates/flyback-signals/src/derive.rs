//! A channel worked out from two others.

use alloc::rc::Rc;

use crate::notation::{PREFIXES, UNPREFIXED, shift, split_prefix};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, View, limits, require};

/// What is done with the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// A + B.
    Add,
    /// A − B.
    Subtract,
    /// A × B.
    Multiply,
}

impl Operation {
    /// The sign that is written between the two.
    pub fn sign(self) -> char {
        ['+', '−', '×'][self as usize]
    }

    /// Of two values.
    pub fn apply(self, a: f32, b: f32) -> f32 {
        [a + b, a - b, a * b][self as usize]
    }

    /// The result's unit, and what B must first be multiplied by.
    pub fn unit(self, a: &str, b: &str) -> (String, f32) {
        match (self, split_prefix(a).zip(split_prefix(b))) {
            (Self::Multiply, Some(((one, "V"), (other, "A")) | ((one, "A"), (other, "V")))) => {
                match PREFIXES.get(((one + other) / 3 + UNPREFIXED) as usize) {
                    Some(prefix) => (format!("{prefix}W"), 1.0),
                    None => ("W".into(), shift(1.0, one + other) as f32),
                }
            }
            (Self::Multiply, _) if a.is_empty() || b.is_empty() => (format!("{a}{b}"), 1.0),
            (Self::Multiply, _) => (if a == b { format!("{a}²") } else { format!("{a}·{b}") }, 1.0),
            (_, Some(((one, base), (other, same)))) if base == same => {
                (a.into(), shift(1.0, other - one) as f32)
            }
            // A sum of unlike units has none.
            _ => (if a == b { a.into() } else { String::new() }, 1.0),
        }
    }

    /// Over the part of `view` that both cover, each moved later by its delay. Even channels give the
    /// finer one's times, and others give the times of both.
    pub fn derive(self, operands: [(&Channel, f64); 2], view: View) -> Result<Channel> {
        let [(a, a_delay), (b, b_delay)] = operands;
        let start = view.start.max(a.start + a_delay).max(b.start + b_delay);
        let span = view.end().min(a.end() + a_delay).min(b.end() + b_delay) - start;
        let [a_range, b_range] =
            operands.map(|(channel, delay)| channel.range(View { start: start - delay, span }));
        require!(span >= 0.0 && a_range.len() + b_range.len() > 0, "the two channels have no time in common");
        let (start, timebase, length) = match (a.timebase.interval(), b.timebase.interval()) {
            (Some(one), Some(other)) if one <= other => {
                (a.time(a_range.start) + a_delay, Timebase::Even(one), a_range.len())
            }
            (Some(_), Some(other)) => (b.time(b_range.start) + b_delay, Timebase::Even(other), b_range.len()),
            _ => {
                let mut times = Vec::new();
                limits::reserve(&mut times, a_range.len() + b_range.len())?;
                times.extend(
                    a_range.map(|at| a.time(at) + a_delay).chain(b_range.map(|at| b.time(at) + b_delay)),
                );
                times.sort_unstable_by(f64::total_cmp);
                times.dedup();
                let (first, length) = (times[0], times.len());
                times.iter_mut().for_each(|time| *time -= first);
                (
                    first,
                    if length > 1 { Timebase::Listed(Rc::new(times)) } else { Timebase::Even(1.0) },
                    length,
                )
            }
        };
        let ((unit, factor), mut samples) = (self.unit(&a.unit, &b.unit), Vec::new());
        limits::reserve(&mut samples, length)?;
        let value = |channel: &Channel, delay: f64, at: usize| {
            channel.value_after(start - delay - channel.start + timebase.time(at))
        };
        samples.extend((0..length).map(|at| {
            let a = value(a, a_delay, at);
            let result = self.apply(a, factor * value(b, b_delay, at));
            // What is left of two equal values is only the rounding of their interpolation.
            if self != Self::Multiply && result.abs() <= 2.0 * f32::EPSILON * a.abs() { 0.0 } else { result }
        }));
        let mut derived = Channel::new(samples, timebase);
        (derived.start, derived.unit, derived.calendar) = (start, unit, a.calendar);
        Ok(derived)
    }
}
