//! The circuit at work: words go into memory a little ahead, and sweeps come out onto the strip.

use flyback_core::recorder::{BLOCK, COUNTS, Memory, Method, Recorder, Word, convert, thin};

use super::controls::{Knobs, Spacing};
use super::layout::Layout;
use super::source::Source;
use crate::prelude::*;
use crate::screen::strip::{Strip, WIDTH};

/// With unequal spacing, a word is left out if interpolation comes within this many counts of it.
const TOLERANCE: u16 = 1;

#[derive(Clone)]
pub struct Transport {
    pub layout: Layout,
    pub circuit: Recorder,
    pub memories: Vec<Memory>,
    pub strip: Strip,
    /// The time of interval 0: the start of the recording.
    origin: f64,
    /// The interval at which the circuit was started, the last that is in memory, and clocks since.
    first: i64,
    pub stored: i64,
    clocks: u64,
}

impl Transport {
    pub fn new(layout: Layout) -> Self {
        let (circuit, strip) = (Recorder::new(&[], 0), Strip::default());
        Self { layout, circuit, memories: Vec::new(), strip, origin: 0.0, first: 0, stored: 0, clocks: 0 }
    }

    /// Records afresh the stretch that ends at `time`.
    pub fn start(&mut self, time: f64, source: &Source, settings: &Knobs) {
        self.layout = Layout::new(settings, source.leads.len());
        let (layout, interval) = (&self.layout, self.layout.seconds(1));
        let mut methods = [Method::Dots; flyback_core::recorder::CHANNELS];
        methods.iter_mut().zip(layout.lanes()).for_each(|(method, lane)| *method = lane.method);
        self.circuit = Recorder::new(&methods[..layout.count], layout.fraction);
        self.memories.resize_with(layout.count, Memory::default);
        self.memories.iter_mut().for_each(Memory::clear);

        self.origin = source.whole().map_or(0.0, |whole| whole.start);
        let now = (time - self.origin) / interval;
        // Starting on a whole block gives the same words wherever the strip is wound to.
        self.first = ((now - layout.seconds_shown() / interval - 2.0) as i64 - 1).div_euclid(BLOCK as i64)
            * BLOCK as i64;
        (self.stored, self.clocks) = (self.first - 1, 0);
        let sweeps = ((now - self.first as f64) * f64::from(1 << layout.fraction)).round() as u64
            * layout.count as u64;
        self.strip.clear(layout.height, self.column(0) as i64);
        self.run(sweeps * u64::from(COUNTS), source, settings);
    }

    /// The time that is being written.
    pub fn time(&self) -> f64 {
        self.origin
            + (self.first as f64 + self.clocks as f64 / self.layout.clocks_per_interval() as f64)
                * self.layout.seconds(1)
    }

    /// Where on the strip a lane's sweep of this number falls.
    pub fn column(&self, sweep: u64) -> f64 {
        let intervals = self.first as f64 + sweep as f64 / f64::from(1 << self.layout.fraction);
        intervals * self.layout.seconds(1) * self.layout.pixels_per_second()
    }

    /// The interval, since the circuit was started, in which a column of the strip lies.
    pub fn interval_at(&self, column: f64) -> f64 {
        column / self.layout.seconds(1) / self.layout.pixels_per_second() - self.first as f64
    }

    /// Intervals in memory since the circuit was started.
    pub fn intervals_stored(&self) -> u64 {
        (self.stored - self.first).max(0) as u64
    }

    /// How far ahead of the beam the converter must be, in seconds.
    pub fn lead_time(&self, settings: &Knobs) -> f64 {
        self.layout.seconds(if settings.spacing == Spacing::Unequal { BLOCK as i64 + 1 } else { 1 })
    }

    pub fn run(&mut self, mut clocks: u64, source: &Source, settings: &Knobs) {
        let per_interval = self.layout.clocks_per_interval();
        while clocks > 0 {
            // Short enough that the memory never loses a word that has not been read.
            let now = clocks.min(per_interval * 256);
            (clocks, self.clocks) = (clocks - now, self.clocks + now);
            while self.stored < self.first + self.clocks.div_ceil(per_interval) as i64 {
                self.store(source, settings);
            }
            let (start, pitch) = (
                self.column(0),
                self.layout.seconds(1) * self.layout.pixels_per_second()
                    / f64::from(1 << self.layout.fraction),
            );
            let (lanes, strip) = (self.layout.lanes(), &mut self.strip);
            self.circuit.run(now, &self.memories, &mut |sweep| {
                let (lane, x) = (&lanes[sweep.channel], start + sweep.number as f64 * pitch);
                strip.wind_to(x.floor() as i64);
                if !sweep.lit.is_empty() {
                    let (top, bottom) = (
                        lane.row(f32::from(sweep.lit.end) - 0.5),
                        lane.row(f32::from(sweep.lit.start) + 0.5),
                    );
                    strip.expose(x, top, bottom, sweep.clipped);
                }
            });
        }
    }

    fn store(&mut self, source: &Source, settings: &Knobs) {
        let thinned = settings.spacing == Spacing::Unequal && self.stored >= self.first;
        for (lane, memory) in self.layout.lanes().iter().zip(&mut self.memories) {
            let word = |ahead: usize| -> Word {
                let time = self.origin + self.layout.seconds(self.stored + ahead as i64);
                convert(self.layout.counts(lane, source.millivolts(lane.lead, time, settings)))
            };
            if thinned {
                thin(&core::array::from_fn(word), TOLERANCE, &mut |word| memory.write(word))
            } else {
                memory.write(word(1))
            }
        }
        self.stored += if thinned { BLOCK as i64 } else { 1 };
    }

    /// A lane's stored steps that are on the strip, from the newest back: the interval at which
    /// each begins, and its two words.
    pub fn steps(&self, lane: usize) -> impl Iterator<Item = (u64, Word, Word)> {
        let (memory, mut end) = (&self.memories[lane], self.intervals_stored());
        let oldest = self.interval_at((self.strip.head() - WIDTH as i64) as f64);
        (1..memory.written()).rev().map_while(move |index| {
            let (from, to) = (memory.read(index - 1), memory.read(index));
            end = end.checked_sub(1 << to.distance())?;
            (end as f64 >= oldest).then_some((end, from, to))
        })
    }
}
