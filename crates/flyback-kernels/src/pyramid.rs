//! Minima and maxima at ever coarser scales, so that a column costs the same at any zoom.
//!
//! Places are fractional sample numbers. Neighbouring blocks share their end sample, so a block is
//! the extent of the interpolated signal over its span, and any span is a union of such pieces.

use crate::Extent;

/// A block of the finest level spans 2 to this many sampling intervals.
const FINEST: u32 = 6;
/// A block of each further level spans 2 to this many of the level below.
const FAN: u32 = 4;

/// The signal at a place, by linear interpolation.
#[inline]
pub fn value_at(samples: &[f32], place: f64) -> f32 {
    let index = place as usize;
    let fraction = (place - index as f64) as f32;
    match samples.get(index..) {
        Some([here, next, ..]) if fraction > 0.0 && here != next => {
            let between = here + (next - here) * fraction;
            // Rounding must not take the value outside the block that holds both samples.
            let ends = Extent::EMPTY.with(*here).with(*next);
            if between < ends.low {
                ends.low
            } else if between > ends.high {
                ends.high
            } else {
                between
            }
        }
        Some([here, ..]) => *here,
        _ => f32::NAN,
    }
}

/// The extent of the samples strictly between two places.
#[inline]
pub fn between(samples: &[f32], from: f64, to: f64) -> Extent {
    samples.get(from as usize + 1..to.ceil() as usize).map_or(Extent::EMPTY, Extent::of)
}

/// The extent of the signal from one place to another, by looking at every sample.
#[inline]
fn scan(samples: &[f32], from: f64, to: f64) -> Extent {
    between(samples, from, to).with(value_at(samples, from)).with(value_at(samples, to))
}

/// An index of one channel's samples.
#[derive(Clone, Debug)]
pub struct Pyramid {
    levels: Vec<Vec<Extent>>,
}

impl Pyramid {
    /// Spans shorter than this are quicker to scan.
    pub const SHORTEST_SPAN: f64 = (2 << FINEST) as f64;

    /// Looks at every sample once.
    pub fn new(samples: &[f32]) -> Self {
        let block = |start: usize| Extent::of(&samples[start..samples.len().min(start + (1 << FINEST) + 1)]);
        let mut level: Vec<_> = (0..samples.len()).step_by(1 << FINEST).map(block).collect();
        let mut levels = Vec::new();
        while level.len() > 1 << FAN {
            let coarser = level.chunks(1 << FAN).map(union).collect();
            levels.push(std::mem::replace(&mut level, coarser));
        }
        levels.push(level);
        Self { levels }
    }

    /// The same as looking at every sample from one place to another.
    pub(crate) fn extent(&self, samples: &[f32], from: f64, to: f64) -> Extent {
        let fitting = (((to - from) as usize) >> FINEST).checked_ilog2().map_or(0, |log| log / FAN + 1);
        self.widen(Extent::EMPTY, self.levels.len().min(fitting as usize), samples, from, to)
    }

    fn widen(&self, mut extent: Extent, depth: usize, samples: &[f32], from: f64, to: f64) -> Extent {
        let Some(level) = depth.checked_sub(1) else { return extent.union(scan(samples, from, to)) };
        let (blocks, shift) = (&self.levels[level], FINEST + FAN * level as u32);
        let (first, end) = ((from.ceil() as usize).div_ceil(1 << shift), to as usize >> shift);
        if first > end {
            return self.widen(extent, level, samples, from, to);
        }
        extent = extent.union(union(&blocks[first..end]));
        // A part of a block matters only if the whole block would; that spares most cache misses.
        let (left, right) = ((first << shift) as f64, (end << shift) as f64);
        if from < left && !extent.covers(blocks[first - 1]) {
            extent = self.widen(extent, level, samples, from, left);
        }
        if right < to && !extent.covers(blocks[end]) {
            extent = self.widen(extent, level, samples, right, to);
        }
        extent
    }
}

fn union(blocks: &[Extent]) -> Extent {
    blocks.iter().fold(Extent::EMPTY, |all, &block| all.union(block))
}
