//! Lines of numbers as they arrive, sorted into channels.

use super::dialect::is_line_end;
use super::line::{self, Field, LONGEST_LINE, Line};
use crate::prelude::*;

const MOST_CHANNELS: usize = 64;
/// Lines that may be chatter are kept back, this many at most, until their like comes again.
const MOST_DOUBTFUL: usize = 16;

/// What a channel is known by: its label, or else its place among the bare numbers of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Key<'a> {
    label: &'a str,
    place: usize,
}

fn keys<'a>(line: &'a Line) -> impl Iterator<Item = Key<'a>> {
    let key = |(at, Field { label, .. }): (usize, &'a Field)| {
        let place = line.fields[..at].iter().filter(|other| other.label == *label).count();
        Key { label, place }
    };
    line.fields.iter().enumerate().take(MOST_CHANNELS).map(key)
}

/// Tells readings from chatter: a form of line counts once it has come twice.
#[derive(Default)]
pub struct Sorter {
    /// Each channel's label, place and unit.
    channels: Vec<(String, usize, String)>,
    doubtful: Vec<Line>,
    /// How many numbers a line of bare numbers has.
    width: usize,
}

impl Sorter {
    /// Each channel's name and unit.
    pub fn headings(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.channels.iter().map(|(label, _, unit)| (&**label, &**unit))
    }

    fn index(&self, key: &Key) -> Option<usize> {
        self.channels.iter().position(|(label, place, _)| *key == Key { label, place: *place })
    }

    fn admit(&mut self, line: &Line) {
        for (key, field) in keys(line).zip(&line.fields) {
            if self.index(&key).is_none() && self.channels.len() < MOST_CHANNELS {
                self.channels.push((key.label.into(), key.place, field.unit.clone()));
            }
        }
        if line.fields.iter().all(|field| field.label.is_empty()) {
            self.width = line.fields.len();
        }
    }

    fn is_known(&self, line: &Line) -> bool {
        let is_bare = line.fields.iter().all(|field| field.label.is_empty());
        keys(line).all(|key| self.index(&key).is_some()) && (!is_bare || line.fields.len() == self.width)
    }

    /// The channel and the value of each field of a line that was let through.
    pub fn values(&self, line: &Line) -> impl Iterator<Item = (usize, f32)> {
        keys(line).zip(&line.fields).filter_map(|(key, field)| Some((self.index(&key)?, field.value as f32)))
    }

    /// The lines that are now known to be readings, in order.
    pub fn sort(&mut self, line: Line) -> Vec<Line> {
        let is_bare = |line: &Line| line.fields.iter().all(|field| field.label.is_empty());
        if line.fields.is_empty() {
            return Vec::new();
        }
        if self.is_known(&line) {
            // Bare numbers change their count only for good.
            self.doubtful.retain(|other| !is_bare(other));
            return vec![line];
        }
        let is_alike = |other: &Line| keys(other).eq(keys(&line));
        let needed = if is_bare(&line) && !self.channels.is_empty() { 3 } else { 1 };
        if self.doubtful.iter().filter(|other| is_alike(other)).count() < needed {
            self.doubtful.drain(..(self.doubtful.len() + 1).saturating_sub(MOST_DOUBTFUL));
            self.doubtful.push(line);
            return Vec::new();
        }
        self.admit(&line);
        let mut ready: Vec<_> = self.doubtful.extract_if(.., |other| keys(other).eq(keys(&line))).collect();
        ready.push(line);
        ready
    }

    /// At the end, a line that was the only one of numbers is taken after all.
    pub fn last_resort(&mut self) -> Option<Line> {
        let line = self.doubtful.pop().filter(|_| self.channels.is_empty())?;
        self.admit(&line);
        Some(line)
    }
}

/// Samples that have arrived, with the same number for each channel.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Rows {
    /// Each channel's name and unit. Later rows may have more.
    pub headings: Vec<(String, String)>,
    /// Each channel's samples. One that a row leaves out keeps its last value.
    pub samples: Vec<Vec<f32>>,
}

/// Reads the lines of a serial port, as they are read from a log of it, in bounded memory.
#[derive(Default)]
pub struct Listener {
    unfinished: Vec<u8>,
    sorter: Sorter,
    /// Each channel's values since rows were last given out, and the one before those.
    waiting: Vec<(Vec<f32>, f32)>,
}

impl Listener {
    /// A channel that has fallen this many samples behind is not waited for.
    const PATIENCE: usize = 2;

    fn take(&mut self, lines: Vec<Line>) {
        self.waiting.resize_with(self.sorter.channels.len(), || (Vec::new(), f32::NAN));
        for line in lines {
            for (channel, value) in self.sorter.values(&line) {
                let due = self.longest().saturating_sub(Self::PATIENCE);
                Self::pad(&mut self.waiting[channel], due);
                self.waiting[channel].0.push(value);
            }
        }
    }

    fn longest(&self) -> usize {
        self.waiting.iter().map(|(values, _)| values.len()).max().unwrap_or(0)
    }

    fn pad((values, before): &mut (Vec<f32>, f32), length: usize) {
        values.resize(length.max(values.len()), *values.last().unwrap_or(before));
    }

    fn rows(&mut self, count: usize) -> Rows {
        let give = |channel: &mut (Vec<f32>, f32)| {
            Self::pad(channel, count);
            let given: Vec<_> = channel.0.drain(..count).collect();
            channel.1 = *given.last().unwrap_or(&channel.1);
            given
        };
        let headings = self.sorter.headings().map(|(name, unit)| (name.into(), unit.into())).collect();
        Rows { headings, samples: self.waiting.iter_mut().map(give).collect() }
    }

    /// Takes bytes that may begin or end anywhere in a line, and gives the rows that they complete.
    pub fn hear(&mut self, bytes: &[u8]) -> Rows {
        for piece in bytes.split_inclusive(|&byte| is_line_end(byte)) {
            self.unfinished
                .extend(piece.iter().take((LONGEST_LINE + 2).saturating_sub(self.unfinished.len())));
            if piece.last().copied().is_some_and(is_line_end) {
                let lines = self.sorter.sort(line::parse(&self.unfinished));
                self.unfinished.clear();
                self.take(lines);
            }
        }
        let shortest = self.waiting.iter().map(|(values, _)| values.len()).min().unwrap_or(0);
        // At first, a label may still turn out to come in turn with these.
        let is_unsure = self.longest() <= Self::PATIENCE
            && self.waiting.iter().all(|(_, before)| before.is_nan())
            && self.sorter.doubtful.iter().any(|line| line.is_of_log);
        self.rows(if is_unsure { 0 } else { shortest.max(self.longest().saturating_sub(Self::PATIENCE)) })
    }

    /// The rest, when nothing more will come.
    pub fn finish(mut self) -> Rows {
        let mut lines = self.sorter.sort(line::parse(&self.unfinished));
        lines.extend(self.sorter.last_resort());
        self.take(lines);
        self.rows(self.longest())
    }
}
