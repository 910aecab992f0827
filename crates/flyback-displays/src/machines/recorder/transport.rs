//! The circuit at work: words go into memory a little ahead, and sweeps come out onto paper or a screen.

use flyback_core::recorder::{BLOCK, CHANNELS, Memory, Method, Recorder, Word, convert, lamp_dose, thin};

use super::controls::Knobs;
use super::layout::Layout;
use super::monitor::{Monitor, REFRESHES_PER_SECOND};
use super::source::Source;
use crate::prelude::*;
use crate::screen::chart::WIDTH;
use crate::screen::strip::Strip;

/// With unequal spacing, a word is left out if interpolation comes within this many counts of it.
const TOLERANCE: u16 = 1;

/// How finely a time is taken.
#[derive(Clone, Copy)]
pub enum Grain {
    Count,
    /// One of every lane's, so that the circuit stops in retrace.
    Sweep,
}

#[derive(Clone)]
pub struct Transport {
    pub layout: Layout,
    pub memories: Vec<Memory>,
    /// The circuit and its paper, which rest while there is a screen.
    paper_circuit: Recorder,
    pub strip: Strip,
    pub monitor: Option<Monitor>,
    /// Counts the fresh starts, so that a painter knows to start again.
    pub epoch: u32,
    /// The time of interval 0: the start of the recording.
    origin: f64,
    /// The interval at which the circuit was started, and the last that is in memory.
    first: i64,
    stored: i64,
    /// The signal's time since that start, in the counts that paper would have had.
    clocks: u64,
    part_clock: f64,
}

impl Transport {
    pub fn new(layout: Layout) -> Self {
        Self {
            layout,
            memories: Vec::new(),
            paper_circuit: Recorder::new(&[], 0),
            strip: Strip::default(),
            monitor: None,
            epoch: 0,
            origin: 0.0,
            first: 0,
            stored: 0,
            clocks: 0,
            part_clock: 0.0,
        }
    }

    /// Records afresh the stretch that ends at `time`.
    pub fn start(&mut self, time: f64, grain: Grain, source: &Source, settings: &Knobs) {
        self.layout = Layout::new(settings, source.leads.len());
        let (layout, interval) = (&self.layout, self.layout.seconds(1));
        let mut methods = [Method::Dots; CHANNELS];
        methods.iter_mut().zip(layout.lanes()).for_each(|(method, lane)| *method = lane.method);
        self.paper_circuit = Recorder::new(&methods[..layout.count], layout.fraction);
        self.monitor = Monitor::new(settings.medium, layout, &methods[..layout.count]);

        self.origin = source.whole().map_or(0.0, |whole| whole.start);
        let now = (time - self.origin) / interval;
        // Starting on a whole block, and at its own address, gives the same words wherever the strip is wound to.
        self.first = ((now - layout.seconds_shown() / interval - 2.0) as i64 - 1).div_euclid(BLOCK as i64)
            * BLOCK as i64;
        let words = self.monitor.as_ref().map_or(Memory::WORDS, |monitor| monitor.words);
        self.memories.resize_with(layout.count, Memory::default);
        self.memories
            .iter_mut()
            .for_each(|memory| memory.resize(words, self.first.rem_euclid(words as i64) as usize));
        (self.stored, self.clocks, self.part_clock, self.epoch) =
            (self.first - 1, 0, 0.0, self.epoch.wrapping_add(1));

        let step = match grain {
            Grain::Count => 1,
            Grain::Sweep => layout.clocks_per_interval() >> layout.fraction,
        };
        let clocks =
            ((now - self.first as f64) * (layout.clocks_per_interval() / step) as f64).round() as u64 * step;
        if self.monitor.is_none() {
            self.strip.clear(layout.height, (self.first as f64 * layout.pixels_per_interval()) as i64);
            return self.run_paper(clocks, source, settings);
        }
        self.take_words(clocks, source, settings);
        if let Some(monitor) = &mut self.monitor {
            monitor.run(monitor.refresh.clocks(), &self.memories, &self.layout);
        }
    }

    /// The latches, adders and comparator, whichever medium they serve.
    pub fn circuit(&self) -> &Recorder {
        self.monitor.as_ref().map_or(&self.paper_circuit, |monitor| monitor.refresh.circuit())
    }

    /// The counts in a second of the signal, on paper.
    pub fn paper_clock_rate(&self) -> f64 {
        self.layout.clocks_per_interval() as f64 / self.layout.seconds(1)
    }

    /// The time that is being written.
    pub fn time(&self) -> f64 {
        self.origin
            + (self.first as f64 + self.clocks as f64 / self.layout.clocks_per_interval() as f64)
                * self.layout.seconds(1)
    }

    /// The interval, since the circuit was started, that is seen at x, unless the erase bar is there.
    pub fn interval_at(&self, x: usize) -> Option<f64> {
        let per_interval = self.layout.pixels_per_interval();
        let Some(monitor) = &self.monitor else {
            return Some((self.strip.column_at(x) as f64 + 0.5) / per_interval - self.first as f64);
        };
        let place = (x as f64 + 0.5) / per_interval;
        let age = monitor.refresh.addressing().age(place as usize, &self.memories[0])?;
        Some(self.intervals_stored() as f64 - age as f64 + place.fract())
    }

    /// Intervals in memory since the circuit was started.
    fn intervals_stored(&self) -> u64 {
        (self.stored - self.first).max(0) as u64
    }

    /// How far ahead of the beam the converter must be, in seconds.
    pub fn lead_time(&self, settings: &Knobs) -> f64 {
        self.layout.seconds(if settings.thins() { BLOCK as i64 + 1 } else { 1 })
    }

    /// Moves the signal on, and stores the words that fall due.
    fn take_words(&mut self, clocks: u64, source: &Source, settings: &Knobs) {
        self.clocks += clocks;
        while self.stored < self.first + self.clocks.div_ceil(self.layout.clocks_per_interval()) as i64 {
            self.store(source, settings);
        }
    }

    /// Refreshes the screen. Before each refresh the signal moves on, by `signal_clocks` at most in
    /// all, and its new words displace the oldest.
    pub fn run_screen(&mut self, mut clocks: u64, signal_clocks: u64, source: &Source, settings: &Knobs) {
        let mut used = 0;
        while clocks > 0
            && let Some(monitor) = &self.monitor
        {
            let (length, gone) = (monitor.refresh.clocks(), monitor.refresh.clock());
            if gone == 0 && used < signal_clocks {
                let due = self.part_clock + self.paper_clock_rate() / REFRESHES_PER_SECOND as f64;
                let taken = (due as u64).min(signal_clocks - used);
                (self.part_clock, used) = (due.fract(), used + taken);
                self.take_words(taken, source, settings);
            }
            let now = clocks.min(length - gone);
            clocks -= now;
            // A refresh that a later one will wholly cover need not be drawn.
            if let Some(monitor) = self.monitor.as_mut().filter(|_| now < length || clocks < length) {
                monitor.run(now, &self.memories, &self.layout);
            }
        }
    }

    pub fn run_paper(&mut self, mut clocks: u64, source: &Source, settings: &Knobs) {
        let dose = lamp_dose(settings.lamp(), 1.0 / self.layout.pixels_per_second() as f32);
        while clocks > 0 {
            // Short enough that the memory never loses a word that has not been read.
            let now = clocks.min(self.layout.clocks_per_interval() * 256);
            clocks -= now;
            self.take_words(now, source, settings);
            // Counting from the signal's start rounds a sweep's place alike wherever the paper was started.
            let (start, pitch) = (
                self.first << self.layout.fraction,
                self.layout.seconds(1) * self.layout.pixels_per_second()
                    / f64::from(1 << self.layout.fraction),
            );
            let (lanes, strip) = (self.layout.lanes(), &mut self.strip);
            self.paper_circuit.run(now, &self.memories, &mut |sweep| {
                let (lane, x) = (&lanes[sweep.channel], (start + sweep.number as i64) as f64 * pitch);
                strip.wind_to(x.floor() as i64, dose);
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
        let thinned = settings.thins() && self.stored >= self.first;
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
        let oldest = match &self.monitor {
            Some(monitor) => end as f64 + 1.0 - monitor.words as f64,
            None => {
                (self.strip.head() - WIDTH as i64) as f64 / self.layout.pixels_per_interval()
                    - self.first as f64
            }
        };
        (1..memory.written()).rev().map_while(move |index| {
            let (from, to) = (memory.read(index - 1), memory.read(index));
            end = end.checked_sub(1 << to.distance())?;
            (end as f64 >= oldest).then_some((end, from, to))
        })
    }
}
