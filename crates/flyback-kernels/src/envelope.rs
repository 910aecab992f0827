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
    let exactly = |index: usize| column(samples, lookup, edge(index), edge(index + 1));
    match lookup.filter(|_| step >= Pyramid::SHORTEST_SPAN) {
        Some(lookup) => lookup.extents(first, step, columns, exactly),
        None => narrow(samples, edge, columns),
    }
}

/// Each edge is interpolated once, for the columns on both its sides.
fn narrow(samples: &[f32], edge: impl Fn(usize) -> f64, columns: &mut [Extent]) {
    let last = samples.len() as f64 - 1.0;
    let value = |place: f64| if (0.0..=last).contains(&place) { value_at(samples, place) } else { f32::NAN };
    let (mut from, mut a) = (edge(0), value(edge(0)));
    for (index, extent) in columns.iter_mut().enumerate() {
        let to = edge(index + 1);
        let b = value(to);
        *extent = if a.is_nan() | b.is_nan() | (from >= to) {
            column(samples, None, from, to)
        } else {
            between(samples, from, to).with(a).with(b)
        };
        (from, a) = (to, b);
    }
}

/// The machine's own case, of one sampling interval to a column. Returns false if there is a gap.
fn neighbours(samples: &[f32], columns: &mut [Extent]) -> bool {
    #[cfg(target_feature = "simd128")]
    let (samples, columns, mut has_gap) = {
        use core::arch::wasm32::*;

        use bytemuck::cast;

        let (done, mut gaps) = (columns.len() / 4 * 4, u32x4_splat(0));
        let ends = samples.as_chunks::<4>().0.iter().zip(samples[1..].as_chunks::<4>().0);
        for (extents, (&a, &b)) in columns.as_chunks_mut::<4>().0.iter_mut().zip(ends) {
            let (a, b) = (cast(a), cast(b));
            let (low, high) = (f32x4_pmin(a, b), f32x4_pmax(a, b));
            let pairs = [i32x4_shuffle::<0, 4, 1, 5>(low, high), i32x4_shuffle::<2, 6, 3, 7>(low, high)];
            *extents = cast::<_, [[f32; 2]; 4]>(pairs).map(|[low, high]| Extent { low, high });
            gaps = v128_or(gaps, f32x4_ne(a, a));
        }
        (&samples[done..], &mut columns[done..], v128_any_true(gaps) | samples[done].is_nan())
    };
    #[cfg(not(target_feature = "simd128"))]
    let mut has_gap = false;
    for ((extent, &a), &b) in columns.iter_mut().zip(samples).zip(&samples[1..]) {
        *extent = Extent { low: a, high: a }.with(b);
        has_gap |= a.is_nan() | b.is_nan();
    }
    !has_gap
}

/// For one column, both edges included.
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
