use std::cell::{Cell, OnceCell};

use crate::pyramid::{self, Pyramid};
use crate::{Extent, Timebase};

/// A stretch of time, in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    /// Its beginning.
    pub start: f64,
    /// Its length.
    pub span: f64,
}

impl View {
    /// Its end.
    pub fn end(self) -> f64 {
        self.start + self.span
    }
}

/// One signal of a recording.
#[derive(Clone, Debug)]
pub struct Channel {
    /// What the file calls it; may be empty.
    pub name: String,
    /// The unit of its samples; may be empty.
    pub unit: String,
    /// The time of its first sample, in seconds.
    pub start: f64,
    /// The times of the rest.
    pub timebase: Timebase,
    samples: Vec<f32>,
    scanned: Cell<bool>,
    pyramid: OnceCell<Pyramid>,
}

impl Channel {
    /// A channel without a name or unit that starts at time 0. NaN is a missing sample.
    pub fn new(samples: Vec<f32>, timebase: Timebase) -> Self {
        let (name, unit) = Default::default();
        Self {
            name,
            unit,
            start: 0.0,
            timebase,
            samples,
            scanned: Cell::new(false),
            pyramid: OnceCell::new(),
        }
    }

    /// A channel like this one, with other samples.
    #[must_use]
    pub fn with_samples(&self, samples: Vec<f32>) -> Self {
        let (name, unit) = (self.name.clone(), self.unit.clone());
        Self { name, unit, start: self.start, ..Self::new(samples, self.timebase.clone()) }
    }

    /// The samples.
    pub fn samples(&self) -> &[f32] {
        &self.samples
    }

    /// The samples, to change. Listed times must be kept as long as they are.
    pub fn samples_mut(&mut self) -> &mut Vec<f32> {
        self.scanned.set(false);
        self.pyramid.take();
        &mut self.samples
    }

    /// The time of the last sample.
    pub fn end(&self) -> f64 {
        self.start + self.timebase.time(self.samples.len().saturating_sub(1))
    }

    /// The interpolated signal at a time, or NaN where there is none.
    pub fn value_at(&self, time: f64) -> f32 {
        let place = self.timebase.place(time - self.start);
        if place < 0.0 || place > self.last_place() {
            f32::NAN
        } else {
            pyramid::value_at(&self.samples, place)
        }
    }

    /// Divides `view` evenly among `columns`, and gives each the extent of the signal over its
    /// interval, both ends included. Neighbours therefore touch, and no sample is passed over.
    pub fn envelope(&self, view: View, columns: &mut [Extent]) {
        let (offset, step) = (view.start - self.start, view.span / columns.len() as f64);
        // Data seen once is quicker to scan than to index; a second look means zooming.
        let dense = step / self.timebase.mean_interval() >= Pyramid::SHORTEST_SPAN;
        let pyramid = (dense && self.scanned.replace(true))
            .then(|| self.pyramid.get_or_init(|| Pyramid::new(&self.samples)));
        let mut from = self.timebase.place(offset);
        for (index, column) in columns.iter_mut().enumerate() {
            let to = self.timebase.place(offset + (index + 1) as f64 * step);
            *column = self.column(from, to, pyramid);
            from = to;
        }
    }

    fn last_place(&self) -> f64 {
        self.samples.len() as f64 - 1.0
    }

    #[inline]
    fn column(&self, from: f64, to: f64, pyramid: Option<&Pyramid>) -> Extent {
        let (samples, last) = (&self.samples[..], self.last_place());
        if !(to > 0.0 && from <= last && last >= 0.0) || (from == last && last > 0.0) {
            return Extent::EMPTY;
        }
        let (from, to) = (if from < 0.0 { 0.0 } else { from }, if to > last { last } else { to });
        if let Some(pyramid) = pyramid.filter(|_| to - from >= Pyramid::SHORTEST_SPAN) {
            return pyramid.extent(samples, from, to);
        }
        let inside = pyramid::between(samples, from, to);
        let (a, b) = (pyramid::value_at(samples, from), pyramid::value_at(samples, to));
        if inside.is_empty() && (a.is_nan() || b.is_nan()) && to - from < Pyramid::SHORTEST_SPAN {
            return self.lone_sample(from).union(if to == last {
                self.lone_sample(to)
            } else {
                Extent::EMPTY
            });
        }
        inside.with(a).with(b)
    }

    /// A sample with a gap on both sides belongs to no interval, but should still be seen.
    fn lone_sample(&self, place: f64) -> Extent {
        let index = place as usize;
        let missing = |index: usize| self.samples.get(index).is_none_or(|sample| sample.is_nan());
        let lone = place == index as f64 && missing(index.wrapping_sub(1)) && missing(index + 1);
        if lone { Extent::EMPTY.with(self.samples[index]) } else { Extent::EMPTY }
    }
}
