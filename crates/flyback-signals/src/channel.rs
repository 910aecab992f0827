use core::cell::{Cell, OnceCell};

use flyback_kernels::{Digitizer, Lookup, Pyramid, envelope, value_at};

use crate::prelude::*;
use crate::{Extent, Timebase, limits};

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

/// What a channel's times are, on a clock.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Calendar {
    /// They only count seconds.
    #[default]
    Elapsed,
    /// They count from a midnight.
    Clock,
    /// Time 0 is this many seconds after the start of 1970.
    Date(f64),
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
    /// What they are on a clock.
    pub calendar: Calendar,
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
            calendar: Calendar::Elapsed,
            samples,
            scanned: Cell::new(false),
            pyramid: OnceCell::new(),
        }
    }

    /// A channel like this one, with other samples.
    #[must_use]
    pub fn with_samples(&self, samples: Vec<f32>) -> Self {
        let (name, unit) = (self.name.clone(), self.unit.clone());
        Self {
            name,
            unit,
            start: self.start,
            calendar: self.calendar,
            ..Self::new(samples, self.timebase.clone())
        }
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
        if place < 0.0 || place + 1.0 > self.samples.len() as f64 {
            f32::NAN
        } else {
            value_at(&self.samples, place)
        }
    }

    /// Divides `view` evenly among `columns`, and gives each the extent of the signal over its
    /// interval, both ends included. Neighbours therefore touch, and no sample is passed over.
    /// For a `digitizer`, the extents are only near enough to get the same codes from it.
    pub fn envelope(&self, view: View, digitizer: Option<&Digitizer>, columns: &mut [Extent]) {
        let (offset, step) = (view.start - self.start, view.span / columns.len() as f64);
        // Data seen once is quicker to scan than to index; a second look means zooming.
        let dense = step / self.timebase.mean_interval() >= Pyramid::SHORTEST_SPAN;
        let can_index = || self.pyramid.get().is_some() || limits::check_room(self.samples.len() / 4).is_ok();
        let lookup = (dense && self.scanned.replace(true) && can_index())
            .then(|| Lookup { pyramid: self.pyramid.get_or_init(|| Pyramid::new(&self.samples)), digitizer });
        if let Timebase::Even(interval) = self.timebase {
            return envelope::even(&self.samples, lookup, offset / interval, step / interval, columns);
        }
        let mut from = self.timebase.place(offset);
        for (index, column) in columns.iter_mut().enumerate() {
            let to = self.timebase.place(offset + (index + 1) as f64 * step);
            *column = envelope::column(&self.samples, lookup, from, to);
            from = to;
        }
    }
}
