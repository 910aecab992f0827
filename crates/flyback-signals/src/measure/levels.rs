//! The two state levels, as the modes of the upper and the lower half of a histogram.

use flyback_core::random::hash;

use super::excerpt::Point;
use super::{quantile, sorted};
use crate::Extent;
use crate::prelude::*;

/// Values in the histogram.
const PICKS: usize = 2048;
/// A bin is at least this share of the range. It slides, so that no mode is cut in two.
const BIN: f64 = 1.0 / 200.0;
/// The share of values at each end that may be glitches.
const RARE: f64 = 0.02;

#[derive(Clone, Copy, Debug)]
pub struct Levels {
    pub low: f32,
    pub high: f32,
    /// The signal dwells at one of them, and does not merely reach it.
    pub are_held: bool,
}

impl Levels {
    pub fn amplitude(&self) -> f32 {
        self.high - self.low
    }

    /// The level that an edge has reached after this share of its way.
    pub fn reference(&self, rising: bool, share: f32) -> f32 {
        self.low + self.amplitude() * if rising { share } else { 1.0 - share }
    }
}

/// Half are picked by time, for uneven steps, and half by count, for narrow pulses. They are sorted.
fn picks(points: &[Point]) -> Vec<f64> {
    let joined = || points.windows(2).filter(|pair| !(pair[0].value + pair[1].value).is_nan());
    let (count, seconds) =
        joined().fold((0.0, 0.0), |(count, all), pair| (count + 1.0, all + pair[1].time - pair[0].time));
    let (mut picks, mut reached, mut due) = (Vec::new(), 0.0, 0.0);
    for pair in joined() {
        let share = if seconds > 0.0 { (pair[1].time - pair[0].time) / seconds } else { 1.0 / count };
        for point in pair {
            reached += (share + 1.0 / count) * (PICKS / 4) as f64;
            while due < reached {
                picks.push(f64::from(point.value));
                // Even steps could keep time with the signal.
                due = picks.len() as f64 + f64::from(hash(picks.len() as u64) as u8) / 256.0;
            }
        }
    }
    sorted(picks)
}

fn between(values: &[f64], low: f64, high: f64) -> &[f64] {
    let values = &values[values.partition_point(|&value| value < low)..];
    &values[..values.partition_point(|&value| value <= high)]
}

/// The median of the fullest bin.
fn mode(values: &[f64], bin: f64) -> Option<f64> {
    let (mut fullest, mut end) = (&values[..0], 0);
    for (start, &value) in values.iter().enumerate() {
        end += values[end..].iter().take_while(|&&other| other <= value + bin).count();
        if end - start > fullest.len() {
            fullest = &values[start..end];
        }
    }
    fullest.get(fullest.len() / 2).copied()
}

/// A half whose mode does not stand out, as in a triangle wave, has its level at its end.
fn levels_within(values: &[f64], lowest: f64, highest: f64, noise: f64) -> Option<Levels> {
    let (range, middle) = (highest - lowest, lowest.midpoint(highest));
    let bin = (range * BIN).max(3.0 * noise).min(range / 4.0);
    let low = mode(between(values, lowest, middle), bin).unwrap_or(lowest);
    let high = mode(between(values, middle.next_up(), highest), bin).unwrap_or(highest);
    let near = |level: f64, reach: f64| between(values, level - reach, level + reach).len();
    let reach = (0.05 * (high - low)).max(bin / 2.0);
    let stands_out =
        |level: f64| near(level, reach) > 2 * near(low.midpoint(high), reach) && high - low > range / 5.0;
    let inset = (2.0 * noise).min(range / 6.0);
    let low = if stands_out(low) { low } else { lowest + inset };
    let high = if stands_out(high) { high } else { highest - inset };
    let are_held =
        [low, high].into_iter().any(|level| 4 * near(level, 0.05 * (high - low) + noise) > values.len());
    Some(Levels { low: low as f32, high: high as f32, are_held })
        .filter(|levels| levels.amplitude().is_normal() && high > low)
}

/// Without the rare values that stand apart from the rest; and with them, if there are any.
pub fn find(points: &[Point], noise: f32) -> [Option<Levels>; 2] {
    let values = picks(points);
    let (mut lowest, mut highest) = (quantile(&values, RARE), quantile(&values, 1.0 - RARE));
    let apart = (highest - lowest) / 5.0;
    for (&up, &down) in values.iter().zip(values.iter().rev()) {
        highest = if up <= highest + apart { highest.max(up) } else { highest };
        lowest = if down >= lowest - apart { lowest.min(down) } else { lowest };
    }
    let Extent { low, high } = points.iter().fold(Extent::EMPTY, |all, point| all.with(point.value));
    let has_more = f64::from(high - low) > 1.5 * (highest - lowest);
    [
        levels_within(&values, lowest, highest, noise.into()),
        has_more.then(|| levels_within(&values, low.into(), high.into(), noise.into())).flatten(),
    ]
}
