//! Minima and maxima at ever coarser scales, so that a column costs the same at any zoom.
//!
//! Places are fractional sample numbers. Neighbouring blocks share their end sample, so a block is
//! the extent of the interpolated signal over its span, and any span is a union of such pieces.

use alloc::vec::Vec;

use flyback_core::scope::Digitizer;

use crate::{Bounded, Extent, Float};

/// A block of the finest level spans 2 to this many sampling intervals.
const FINEST: u32 = 6;
/// A block of each further level spans 2 to this many of the level below.
const FAN: u32 = 2;
/// A span is looked up at the coarsest level that has at least 2 to this many blocks in it.
const FEWEST_BLOCKS: u32 = 4;

/// The signal at a place within the samples, by linear interpolation.
#[inline]
pub fn value_at(samples: &[f32], place: f64) -> f32 {
    let (index, fraction) = (whole(place), (place - place.floor()) as f32);
    match samples.get(index..) {
        Some([here, next, ..]) if fraction > 0.0 && here != next => {
            let between = here + (next - here) * fraction;
            // Rounding must not take the value outside the block that holds both samples.
            let ends = Extent::EMPTY.with(*here).with(*next);
            between.bounded(ends.low, ends.high)
        }
        Some([here, ..]) => *here,
        _ => f32::NAN,
    }
}

/// The extent of the samples strictly between two places.
#[inline]
pub fn between(samples: &[f32], from: f64, to: f64) -> Extent {
    samples.get(whole(from) + 1..whole(to.ceil())).map_or(Extent::EMPTY, Extent::of)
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
            let coarser = level.chunks(1 << FAN).map(Extent::spanning).collect();
            levels.push(core::mem::replace(&mut level, coarser));
        }
        levels.push(level);
        Self { levels }
    }
}

/// A pyramid, and how closely it is to be read.
#[derive(Clone, Copy, Debug)]
pub struct Lookup<'a> {
    /// The index of the samples.
    pub pyramid: &'a Pyramid,
    /// If given, an extent need only be near enough to get the same codes from this.
    pub digitizer: Option<&'a Digitizer>,
}

impl Lookup<'_> {
    /// The level at which to look up a span of this many samples, and the logarithm of its blocks' length.
    fn level(&self, span: f64) -> (usize, u32) {
        let level = (whole(span) >> (FINEST + FEWEST_BLOCKS) | 1).ilog2() / FAN;
        let level = (level as usize).min(self.pyramid.levels.len() - 1);
        (level, FINEST + FAN * level as u32)
    }

    /// The extent of all but the two end blocks, which lie partly outside and seldom make a difference.
    #[inline]
    fn within(&self, blocks: Option<&[Extent]>) -> Option<Extent> {
        let [left, inner @ .., right] = blocks? else { return None };
        Some(Extent::spanning(inner)).filter(|&inner| self.hides(inner, left.union(*right)))
    }

    /// The same as looking at every sample from one place to another.
    pub(crate) fn extent(&self, samples: &[f32], from: f64, to: f64) -> Extent {
        let (level, shift) = self.level(to - from);
        self.within(self.pyramid.levels[level].get(whole(from) >> shift..=whole(to) >> shift))
            .unwrap_or_else(|| self.widen(Extent::EMPTY, level + 1, samples, from, to))
    }

    /// For columns of equal width. `exactly` is asked for those that whole blocks do not settle.
    pub(crate) fn extents(
        &self,
        first: f64,
        step: f64,
        columns: &mut [Extent],
        exactly: impl Fn(usize) -> Extent,
    ) {
        let (level, shift) = self.level(step.min(u32::MAX.into()));
        let (blocks, per_sample) = (&self.pyramid.levels[level][..], 1.0 / f64::from(1_u32 << shift));
        let block = |index: usize| {
            let place = (first + index as u32 as f64 * step) * per_sample;
            if place >= 0.0 && place < blocks.len() as f64 { whole(place) } else { blocks.len() }
        };
        let mut from = block(0);
        for (index, extent) in columns.iter_mut().enumerate() {
            let to = block(index + 1);
            *extent = self.within(blocks.get(from..to + 1)).unwrap_or_else(|| exactly(index));
            from = to;
        }
    }

    /// Whether no part of `block` could make a difference to `extent`.
    #[inline]
    fn hides(&self, extent: Extent, block: Extent) -> bool {
        let Some(digitizer) = self.digitizer else { return extent.covers(block) };
        let wider = extent.union(block);
        let rank = |value: f32| digitizer.level(value).floor();
        // Where the levels are infinite or NaN they are not trusted to tell.
        (rank(wider.low) - rank(extent.low) == 0.0) & (rank(wider.high) - rank(extent.high) == 0.0)
            || extent.covers(block)
    }

    fn widen(&self, mut extent: Extent, depth: usize, samples: &[f32], from: f64, to: f64) -> Extent {
        let Some(level) = depth.checked_sub(1) else { return extent.union(scan(samples, from, to)) };
        let (blocks, shift) = (&self.pyramid.levels[level], FINEST + FAN * level as u32);
        let (first, end) = (whole(from.ceil()).div_ceil(1 << shift), whole(to) >> shift);
        if first > end {
            return self.widen(extent, level, samples, from, to);
        }
        extent = extent.union(Extent::spanning(&blocks[first..end]));
        // A part of a block matters only if the whole block would; that spares most cache misses.
        let (left, right) = ((first << shift) as f64, (end << shift) as f64);
        if from < left && !self.hides(extent, blocks[first - 1]) {
            extent = self.widen(extent, level, samples, from, left);
        }
        if right < to && !self.hides(extent, blocks[end]) {
            extent = self.widen(extent, level, samples, right, to);
        }
        extent
    }
}

/// The whole part of a place within a channel. Reading it from the bits is quicker than a cast,
/// which must allow for overflow.
#[inline]
fn whole(place: f64) -> usize {
    (place.floor() + (1_u64 << 52) as f64).to_bits() as u32 as usize
}
