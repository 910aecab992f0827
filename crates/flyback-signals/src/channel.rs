use alloc::rc::Rc;
use core::cell::{Cell, OnceCell};
use core::ops::Range;

use flyback_kernels::{Digitizer, Lookup, Pyramid, envelope, value_at};

use crate::prelude::*;
use crate::sums::Sums;
use crate::{Annotation, Calendar, Extent, Timebase, limits};

/// A logger that is silent for more than this many of its steps has a gap.
const OUTAGE_STEPS: f64 = 10.0;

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
    /// What they are on a clock.
    pub calendar: Calendar,
    /// The name of its file, if the recording was read from several.
    pub file: String,
    /// What has been noted about its recording, in time order. The channels of one file share these.
    pub annotations: Rc<[Annotation]>,
    samples: Vec<f32>,
    pub(crate) sums: OnceCell<Vec<Sums>>,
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
            file: String::new(),
            annotations: Rc::default(),
            samples,
            sums: OnceCell::new(),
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
            file: self.file.clone(),
            annotations: Rc::clone(&self.annotations),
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
        self.sums.take();
        &mut self.samples
    }

    /// The time of the last sample.
    pub fn end(&self) -> f64 {
        self.start + self.timebase.time(self.samples.len().saturating_sub(1))
    }

    /// The time of a sample.
    pub fn time(&self, index: usize) -> f64 {
        self.start + self.timebase.time(index)
    }

    /// The samples that lie within a view.
    pub fn range(&self, view: View) -> Range<usize> {
        let [from, to] = [0.0, view.span].map(|time| self.timebase.place(view.start - self.start + time));
        let end = ((to + 1.0) as usize).min(self.samples.len());
        (from.ceil() as usize).min(end)..end
    }

    fn pyramid(&self) -> Option<&Pyramid> {
        let has_room = self.pyramid.get().is_some() || limits::check_room(self.samples.len() / 4).is_ok();
        has_room.then(|| self.pyramid.get_or_init(|| Pyramid::new(&self.samples)))
    }

    /// Makes the index that zooming and measuring use, which the first of them would otherwise do.
    pub fn index(&self) {
        self.scanned.set(self.pyramid().is_some());
    }

    /// The extent of some samples. A long stretch is looked up, and so are short ones after it.
    pub(crate) fn extent(&self, range: Range<usize>) -> Extent {
        let pyramid = match range.len() {
            0..1024 => None,
            1024..65_536 => self.pyramid.get(),
            _ => self.pyramid(),
        };
        let Some(pyramid) = pyramid else { return Extent::of(&self.samples[range]) };
        let lookup = Some(Lookup { pyramid, digitizer: None });
        envelope::column(&self.samples, lookup, range.start as f64, (range.end - 1) as f64)
    }

    /// The interpolated signal at a time, or NaN where there is none.
    pub fn value_at(&self, time: f64) -> f32 {
        self.value_after(time - self.start)
    }

    /// The same, by the time since the first sample.
    pub(crate) fn value_after(&self, seconds: f64) -> f32 {
        let place = self.timebase.place(seconds);
        if place < 0.0 || place + 1.0 > self.samples.len() as f64 || self.is_in_outage(place) {
            f32::NAN
        } else {
            value_at(&self.samples, place)
        }
    }

    /// Whether a place lies in a stretch for which a logger, that otherwise keeps a pace, has no rows.
    #[inline]
    fn is_in_outage(&self, place: f64) -> bool {
        let Timebase::Listed(times) = &self.timebase else { return false };
        let at = place as usize;
        let step = |at: usize| times.get(at..at.wrapping_add(2)).map_or(0.0, |pair| pair[1] - pair[0]);
        let is_outage = || {
            let around = [at.wrapping_sub(2), at.wrapping_sub(1), at + 1, at + 2].map(step);
            let pace = around.into_iter().fold(0.0, f64::max);
            step(at) > OUTAGE_STEPS * pace && around.iter().filter(|&&other| other > pace / 2.0).count() > 2
        };
        self.calendar != Calendar::Elapsed && place > at as f64 && at < times.len() && is_outage()
    }

    /// Divides `view` evenly among `columns`, and gives each the extent of the signal over its
    /// interval, both ends included. Neighbours therefore touch, and no sample is passed over.
    /// For a `digitizer`, the extents are only near enough to get the same codes from it.
    pub fn envelope(&self, view: View, digitizer: Option<&Digitizer>, columns: &mut [Extent]) {
        let (offset, step) = (view.start - self.start, view.span / columns.len() as f64);
        // Data seen once is quicker to scan than to index; a second look means zooming.
        let dense = step / self.timebase.mean_interval() >= Pyramid::SHORTEST_SPAN;
        let pyramid = (dense && self.scanned.replace(true)).then(|| self.pyramid()).flatten();
        let lookup = pyramid.map(|pyramid| Lookup { pyramid, digitizer });
        if let Timebase::Even(interval) = self.timebase {
            return envelope::even(&self.samples, lookup, offset / interval, step / interval, columns);
        }
        let mut from = self.timebase.place(offset);
        for (index, column) in columns.iter_mut().enumerate() {
            let to = self.timebase.place(offset + (index + 1) as f64 * step);
            *column = match (self.is_in_outage(from), self.is_in_outage(to)) {
                (false, false) => envelope::column(&self.samples, lookup, from, to),
                (begins, ends) => {
                    let (from, to) =
                        (if begins { from.ceil() } else { from }, if ends { to.floor() } else { to });
                    let alone = self.samples.get(from as usize).filter(|_| from == to);
                    let whole = if from < to {
                        envelope::column(&self.samples, lookup, from, to)
                    } else {
                        Extent::EMPTY
                    };
                    alone.map_or(whole, |&sample| whole.with(sample))
                }
            };
            from = to;
        }
    }
}
