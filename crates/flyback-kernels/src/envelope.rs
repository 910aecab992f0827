//! The extent of a signal in each column. Edges are fractional sample numbers.

use crate::pyramid::{between, value_at};
use crate::{Extent, Float, Lookup, Pyramid};

/// An edge that is meant to fall on a sample must not miss it by a rounding error.
#[inline]
pub fn snapped(place: f64) -> f64 {
    let nearest = place.round_ties_even();
    if (place - nearest).abs() < 1e-6 { nearest } else { place }
}

/// For columns that begin at `first` and are `step` samples wide.
pub fn even(samples: &[f32], lookup: Option<Lookup>, first: f64, step: f64, columns: &mut [Extent]) {
    let edge = |index: usize| snapped(first + index as u32 as f64 * step);
    let (start, end) = (edge(0), edge(columns.len()));
    if start >= 0.0
        && start.fract() == 0.0
        && end - start == columns.len() as f64
        && let Some(samples) = samples.get(start as usize..=end as usize)
        && neighbours(samples, columns)
    {
        return;
    }
    let mut from = start;
    for (index, extent) in columns.iter_mut().enumerate() {
        let to = edge(index + 1);
        *extent = column(samples, lookup, from, to);
        from = to;
    }
}

/// The machine's own case, of one sampling interval to a column. Returns false if there is a gap.
fn neighbours(samples: &[f32], columns: &mut [Extent]) -> bool {
    let mut has_gap = false;
    for ((extent, &a), &b) in columns.iter_mut().zip(samples).zip(&samples[1..]) {
        *extent = Extent { low: a, high: a }.with(b);
        has_gap |= a.is_nan() | b.is_nan();
    }
    !has_gap
}

/// For one column, both edges included.
#[inline(always)]
pub fn column(samples: &[f32], lookup: Option<Lookup>, from: f64, to: f64) -> Extent {
    let last = samples.len() as f64 - 1.0;
    if !(to > 0.0 && from <= last && last >= 0.0) || (from == last && last > 0.0) {
        return Extent::EMPTY;
    }
    let (from, to) = (if from < 0.0 { 0.0 } else { from }, if to > last { last } else { to });
    let wide = to - from >= Pyramid::SHORTEST_SPAN;
    if let Some(lookup) = lookup.filter(|_| wide) {
        return lookup.extent(samples, from, to);
    }
    let (inside, a, b) = (between(samples, from, to), value_at(samples, from), value_at(samples, to));
    if inside.is_empty() && (a.is_nan() || b.is_nan()) && !wide {
        return lone_sample(samples, from).union(if to == last {
            lone_sample(samples, to)
        } else {
            Extent::EMPTY
        });
    }
    inside.with(a).with(b)
}

/// A sample with a gap on both sides belongs to no interval, but should still be seen.
#[cold]
fn lone_sample(samples: &[f32], place: f64) -> Extent {
    let index = place as usize;
    let missing = |index: usize| samples.get(index).is_none_or(|sample| sample.is_nan());
    let lone = place == index as f64 && missing(index.wrapping_sub(1)) && missing(index + 1);
    if lone { Extent::EMPTY.with(samples[index]) } else { Extent::EMPTY }
}
