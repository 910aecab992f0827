//! The converter and the memory: the words of a stretch of the signal.

use flyback_core::recorder::{BLOCK, Memory, Word, convert, thin};

use super::controls::Knobs;
use super::layout::Layout;
use super::source::Source;
use crate::prelude::*;

/// With unequal spacing, a word is left out if interpolation comes within this many counts of it.
const TOLERANCE: u16 = 1;

/// What the converter is given, and how it is set.
#[derive(Clone, Copy)]
pub struct Inputs<'a> {
    pub source: &'a Source,
    pub settings: &'a Knobs,
}

#[derive(Clone, Default)]
pub struct Words {
    pub memories: Vec<Memory>,
    /// The time of interval 0: the start of the recording.
    pub origin: f64,
    /// The interval at which the memory was started, and the last that is in it.
    pub first: i64,
    pub stored: i64,
}

impl Words {
    /// Starting on a whole block, and at its own address, gives the same words wherever the strip is wound to.
    pub fn block_before(interval: f64) -> i64 {
        (interval.floor() as i64 - 2).div_euclid(BLOCK as i64) * BLOCK as i64
    }

    pub fn restart(&mut self, first: i64, lanes: usize, length: usize) {
        self.memories.resize_with(lanes, Memory::default);
        self.memories
            .iter_mut()
            .for_each(|memory| memory.resize(length, first.rem_euclid(length as i64) as usize));
        (self.first, self.stored) = (first, first - 1);
    }

    /// Intervals in memory since it was started.
    pub fn intervals(&self) -> u64 {
        (self.stored - self.first).max(0) as u64
    }

    pub fn store_up_to(&mut self, interval: i64, layout: &Layout, Inputs { source, settings }: Inputs) {
        while self.stored < interval {
            let thinned = settings.thins() && self.stored >= self.first;
            for (lane, memory) in layout.lanes().iter().zip(&mut self.memories) {
                let word =
                    |ahead: usize| -> Word {
                        let time = self.origin + layout.seconds(self.stored + ahead as i64);
                        let lead = layout.lead_at(lane, time, source);
                        convert(layout.counts(
                            lane,
                            lead.map_or(f32::NAN, |lead| source.millivolts(lead, time, settings)),
                        ))
                    };
                if thinned {
                    thin(&core::array::from_fn(word), TOLERANCE, &mut |word| memory.write(word))
                } else {
                    memory.write(word(1))
                }
            }
            self.stored += if thinned { BLOCK as i64 } else { 1 };
        }
    }

    /// A lane's stored steps from the newest back to the interval `oldest`: the interval at which each
    /// begins, counted from the first, and its two words.
    pub fn steps(&self, lane: usize, oldest: f64) -> impl Iterator<Item = (u64, Word, Word)> {
        let (memory, mut end, oldest) = (&self.memories[lane], self.intervals(), oldest - self.first as f64);
        (1..memory.written()).rev().map_while(move |index| {
            let (from, to) = (memory.read(index - 1), memory.read(index));
            end = end.checked_sub(1 << to.distance())?;
            (end as f64 >= oldest).then_some((end, from, to))
        })
    }
}
