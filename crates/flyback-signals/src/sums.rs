//! Means over any stretch of a channel, in a time that hardly grows with its length.

use core::iter::Sum;
use core::ops::Range;

use crate::Channel;

/// Samples in a block of the index.
pub const BLOCK: usize = 256;
/// Fewer samples than these are not worth an index.
const FEWEST_INDEXED: usize = 1 << 16;

/// Where the time step varies, each sample counts for the time around it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sums {
    pub weights: f64,
    pub values: f64,
    pub squares: f64,
}

impl Sum for Sums {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), |all, part| Self {
            weights: all.weights + part.weights,
            values: all.values + part.values,
            squares: all.squares + part.squares,
        })
    }
}

/// The sums of evenly spaced samples, four abreast, unless any is missing.
fn whole_sums(samples: &[f32]) -> Option<Sums> {
    let (fours, []) = samples.as_chunks::<4>() else { return None };
    let (mut values, mut squares) = ([0.0; 4], [0.0; 4]);
    for four in fours {
        for (lane, sample) in four.map(f64::from).into_iter().enumerate() {
            values[lane] += sample;
            squares[lane] += sample * sample;
        }
    }
    let sums =
        Sums { weights: samples.len() as f64, values: values.iter().sum(), squares: squares.iter().sum() };
    (!sums.values.is_nan()).then_some(sums)
}

impl Channel {
    /// Of some samples, as part of a stretch that no weight reaches out of.
    #[inline(never)]
    fn add_up(&self, range: Range<usize>, within: &Range<usize>) -> Sums {
        let time = |index: usize| self.timebase.time(index.clamp(within.start, within.end - 1));
        let is_even = self.timebase.interval().is_some() || time(0) == time(usize::MAX);
        if is_even && let Some(sums) = whole_sums(&self.samples()[range.clone()]) {
            return sums;
        }
        let present = range.clone().zip(&self.samples()[range]).filter(|(_, sample)| !sample.is_nan());
        let weighted = |(index, &sample): (usize, &f32)| {
            let weights = if is_even { 1.0 } else { time(index + 1) - time(index.saturating_sub(1)) };
            let values = weights * f64::from(sample);
            Sums { weights, values, squares: values * f64::from(sample) }
        };
        present.map(weighted).sum()
    }

    fn blocks(&self) -> &[Sums] {
        let all = 0..self.samples().len();
        let block = |index: usize| self.add_up(index * BLOCK..(index + 1) * BLOCK, &all);
        self.sums.get_or_init(|| (0..all.end / BLOCK).map(block).collect())
    }

    /// Of a stretch that is not empty.
    pub(crate) fn sums(&self, range: Range<usize>) -> Sums {
        if range.len() < FEWEST_INDEXED {
            return self.add_up(range.clone(), &range);
        }
        let (first, end) = (range.start / BLOCK + 1, (range.end - 1) / BLOCK);
        let ends = [range.start..first * BLOCK, end * BLOCK..range.end].map(|part| self.add_up(part, &range));
        self.blocks()[first..end].iter().copied().chain(ends).sum()
    }

    /// The mean of a stretch, or NaN if it has a gap. Whole blocks are looked up once there is an index.
    pub(crate) fn box_mean(&self, range: Range<usize>) -> f32 {
        let is_aligned = range.start.is_multiple_of(BLOCK) && range.end.is_multiple_of(BLOCK);
        match self.sums.get().filter(|_| is_aligned) {
            Some(blocks) => {
                let sums: Sums = blocks[range.start / BLOCK..range.end / BLOCK].iter().copied().sum();
                let has_gap = self.timebase.interval().is_some() && sums.weights < range.len() as f64;
                if has_gap { f32::NAN } else { (sums.values / sums.weights) as f32 }
            }
            None => {
                let sum: f64 = self.samples()[range.clone()].iter().copied().map(f64::from).sum();
                (sum / range.len() as f64) as f32
            }
        }
    }
}
