//! Measurements of a stretch of a channel.

use core::ops::Range;

use crate::prelude::*;
use crate::{Channel, Extent, View};

/// What an oscilloscope's measurement menu gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Statistics {
    /// The lowest sample.
    pub minimum: f64,
    /// The highest sample.
    pub maximum: f64,
    /// The mean. Where the time step varies, each sample counts for the time around it.
    pub mean: f64,
    /// The root mean square, weighted in the same way.
    pub rms: f64,
    /// Rises through the middle level a second, if there are two or more.
    pub frequency: Option<f64>,
}

/// A rise must span this share of the range on each side of the middle, so that noise makes none.
const HYSTERESIS: f32 = 0.1;

impl Channel {
    /// Measures the samples within `view`, if there are any.
    pub fn statistics(&self, view: View) -> Option<Statistics> {
        let [from, to] = [0.0, view.span].map(|time| self.timebase.place(view.start - self.start + time));
        let range = from.ceil() as usize..((to + 1.0) as usize).min(self.samples().len());
        let samples = self.samples().get(range.clone())?;
        let extent = Some(Extent::of(samples)).filter(|extent| !extent.is_empty())?;

        let even = self.timebase.interval().is_some()
            || self.timebase.time(range.start) == self.timebase.time(range.end - 1);
        let (mut weights, mut sum, mut squares) = (0.0, 0.0, 0.0);
        for (index, &sample) in range.clone().zip(samples).filter(|(_, sample)| !sample.is_nan()) {
            let around = || {
                self.timebase.time((index + 1).min(range.end - 1))
                    - self.timebase.time(index.max(range.start + 1) - 1)
            };
            let (weight, sample) = (if even { 1.0 } else { around() }, f64::from(sample));
            (weights, sum, squares) =
                (weights + weight, sum + weight * sample, squares + weight * sample * sample);
        }
        Some(Statistics {
            minimum: extent.low.into(),
            maximum: extent.high.into(),
            mean: sum / weights,
            rms: (squares / weights).sqrt(),
            frequency: self.frequency(range, extent),
        })
    }

    fn frequency(&self, range: Range<usize>, Extent { low, high }: Extent) -> Option<f64> {
        let (middle, margin) = (low / 2.0 + high / 2.0, (high - low) * HYSTERESIS);
        let samples = self.samples();
        // Rises and falls are timed apart, so that a period and a half is enough.
        let mut edges = [(0_u32, 0.0, 0.0); 2];
        let (mut is_high, mut crossing) = (None, None);
        for index in range.clone() {
            let (before, sample) = (samples[index.max(range.start + 1) - 1], samples[index]);
            if (before < middle) != (sample < middle) && !(before + sample).is_nan() {
                let share = f64::from((middle - before) / (sample - before));
                crossing =
                    Some(self.timebase.time(index - 1) * (1.0 - share) + self.timebase.time(index) * share);
            }
            if (sample - middle).abs() > margin
                && is_high.replace(sample > middle) == Some(sample < middle)
                && let Some(time) = crossing.take()
            {
                let (count, first, last) = &mut edges[usize::from(sample > middle)];
                (*first, *last, *count) = (if *count == 0 { time } else { *first }, time, *count + 1);
            }
        }
        let (count, first, last) = if edges[0].0 > edges[1].0 { edges[0] } else { edges[1] };
        (last > first).then(|| f64::from(count - 1) / (last - first))
    }
}
