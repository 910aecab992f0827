//! The circuit at work: words go into memory a little ahead, and sweeps come out onto paper or a screen.

use alloc::borrow::Cow;
use core::ops::Range;

use flyback_core::recorder::{BLOCK, CHANNELS, Memory, Method, Recorder, Sweep};

use super::controls::Knobs;
use super::layout::Layout;
use super::monitor::{Monitor, REFRESHES_PER_SECOND};
use super::words::{Inputs, Words};
use crate::prelude::*;
use crate::screen::strip::Strip;

/// Sweeps that fall within one of this many parts of a pixel, and overlap, expose the paper together.
const PARTS: f64 = 4.0;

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
    pub words: Words,
    /// The circuit and its paper, which rest while there is a screen.
    paper_circuit: Recorder,
    pub strip: Strip,
    pub monitor: Option<Monitor>,
    /// Counts the fresh starts, so that a painter knows to start again.
    pub epoch: u32,
    /// The signal's time since the memory was started, in the counts that paper would have had.
    clocks: u64,
    part_clock: f64,
}

fn methods(layout: &Layout) -> Vec<Method> {
    layout.lanes().iter().map(|lane| lane.method).collect()
}

impl Transport {
    pub fn new(layout: Layout) -> Self {
        Self {
            layout,
            words: Words::default(),
            paper_circuit: Recorder::new(&[], 0),
            strip: Strip::default(),
            monitor: None,
            epoch: 0,
            clocks: 0,
            part_clock: 0.0,
        }
    }

    fn interval_of(&self, time: f64) -> f64 {
        (time - self.words.origin) / self.layout.seconds(1)
    }

    /// Starts the memory and the circuit a little before an interval.
    fn restart(&mut self, interval: f64) {
        let length = self.monitor.as_ref().map_or(Memory::WORDS, |monitor| monitor.words);
        self.words.restart(Words::block_before(interval), self.layout.count, length);
        self.paper_circuit = Recorder::new(&methods(&self.layout), self.layout.fraction);
        (self.clocks, self.part_clock) = (0, 0.0);
    }

    /// The clocks from the memory's start to an interval.
    fn clocks_to(&self, interval: f64, grain: Grain) -> u64 {
        let step = match grain {
            Grain::Count => 1,
            Grain::Sweep => self.layout.clocks_per_interval() >> self.layout.fraction,
        };
        ((interval - self.words.first as f64) * (self.layout.clocks_per_interval() / step) as f64).round()
            as u64
            * step
    }

    /// The intervals before a column that can still expose it.
    fn run_up(&self) -> f64 {
        f64::from(self.layout.chart.spot + 2.0) / self.layout.pixels_per_interval()
    }

    /// Records afresh the stretch that ends at `time`.
    pub fn start(&mut self, mut layout: Layout, time: f64, grain: Grain, inputs: Inputs) {
        layout.page = layout.page.map(|_| time - layout.seconds_shown());
        (self.monitor, self.epoch) = (Monitor::new(&layout, &methods(&layout)), self.epoch.wrapping_add(1));
        (self.layout, self.words.origin) = (layout, inputs.source.whole().map_or(0.0, |whole| whole.start));
        let now = self.interval_of(time);
        self.restart(now - self.layout.seconds_shown() / self.layout.seconds(1) - self.run_up());
        let clocks = self.clocks_to(now, grain);
        if self.monitor.is_none() {
            self.strip.clear(
                &self.layout.chart,
                (self.words.first as f64 * self.layout.pixels_per_interval()) as i64,
            );
            return self.run_paper(clocks, inputs);
        }
        self.take_words(clocks, inputs);
        if let Some(monitor) = &mut self.monitor {
            monitor.run(monitor.refresh.clocks(), &self.words.memories);
        }
    }

    /// The same for a short way along the paper, recording only what comes into view.
    pub fn wind(&mut self, time: f64, inputs: Inputs) {
        let (now, per_interval) = (self.interval_of(time), self.layout.pixels_per_interval());
        let distance = (time - self.time()) * self.layout.pixels_per_second();
        let is_near = distance.abs() < self.layout.chart.width as f64 / 2.0 && per_interval < 8.0;
        if !is_near || self.monitor.is_some() || self.layout.page.is_some() {
            return self.start(self.layout.clone(), time, Grain::Sweep, inputs);
        }
        let sweeps = (now * f64::from(1 << self.layout.fraction)).round();
        if now < self.words.first as f64 || self.clocks_to(now, Grain::Sweep) < self.clocks {
            let was_left = self.strip.column_at(0);
            self.strip.rewind_to(((sweeps - 1.0) * self.sweep_pitch()).floor() as i64);
            let [left, was_left] =
                [self.strip.column_at(0), was_left].map(|column| column as f64 / per_interval);
            self.restart(left - self.run_up());
            self.run_paper(self.clocks_to(was_left + self.run_up(), Grain::Sweep), inputs);
            self.restart(now - 2.0 * self.run_up());
        }
        self.run_paper(self.clocks_to(now, Grain::Sweep) - self.clocks, inputs);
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
        let interval =
            self.words.first as f64 + self.clocks as f64 / self.layout.clocks_per_interval() as f64;
        self.words.origin + interval * self.layout.seconds(1)
    }

    /// The oldest interval that is in view.
    pub fn oldest(&self) -> f64 {
        match &self.monitor {
            Some(monitor) => (self.words.stored + 1) as f64 - monitor.words as f64,
            None => (self.strip.column_at(0) - 1) as f64 / self.layout.pixels_per_interval(),
        }
    }

    /// The words of all that is in view. After winding back, the memory itself has only the newest.
    pub fn words_in_view(&self, inputs: Inputs) -> Cow<'_, Words> {
        if self.monitor.is_some() || self.words.first as f64 <= self.oldest() {
            return Cow::Borrowed(&self.words);
        }
        let mut words = Words { origin: self.words.origin, ..Words::default() };
        words.restart(Words::block_before(self.oldest()), self.layout.count, Memory::WORDS);
        words.store_up_to(self.words.stored, &self.layout, inputs);
        Cow::Owned(words)
    }

    /// The interval that is seen at x, unless the erase bar is there.
    pub fn interval_at(&self, x: usize) -> Option<f64> {
        let per_interval = self.layout.pixels_per_interval();
        let Some(monitor) = &self.monitor else {
            return Some((self.strip.column_at(x) as f64 + 0.5) / per_interval);
        };
        let place = (x as f64 + 0.5) / per_interval;
        let age = monitor.refresh.addressing().age(place as usize, &self.words.memories[0])?;
        Some(self.words.stored as f64 - age as f64 + place.fract())
    }

    /// How far ahead of the beam the converter must be, in seconds.
    pub fn lead_time(&self, settings: &Knobs) -> f64 {
        self.layout.seconds(if settings.thins() { BLOCK as i64 + 1 } else { 1 })
    }

    /// Moves the signal on, and stores the words that fall due.
    fn take_words(&mut self, clocks: u64, inputs: Inputs) {
        self.clocks += clocks;
        let due = self.words.first + self.clocks.div_ceil(self.layout.clocks_per_interval()) as i64;
        self.words.store_up_to(due, &self.layout, inputs);
    }

    /// Refreshes the screen. Before each refresh the signal moves on, by `signal_clocks` at most in
    /// all, and its new words displace the oldest.
    pub fn run_screen(&mut self, mut clocks: u64, signal_clocks: u64, inputs: Inputs) {
        let mut used = 0;
        while clocks > 0
            && let Some(monitor) = &self.monitor
        {
            let (length, gone) = (monitor.refresh.clocks(), monitor.refresh.clock());
            if gone == 0 && used < signal_clocks {
                let due = self.part_clock + self.paper_clock_rate() / REFRESHES_PER_SECOND as f64;
                let taken = (due as u64).min(signal_clocks - used);
                (self.part_clock, used) = (due.fract(), used + taken);
                self.take_words(taken, inputs);
            }
            let now = clocks.min(length - gone);
            clocks -= now;
            // A refresh that a later one will wholly cover need not be drawn.
            if let Some(monitor) = self.monitor.as_mut().filter(|_| now < length || clocks < length) {
                monitor.run(now, &self.words.memories);
            }
        }
    }

    /// The pixels from one sweep of a lane to its next.
    fn sweep_pitch(&self) -> f64 {
        self.layout.pixels_per_interval() / f64::from(1 << self.layout.fraction)
    }

    pub fn run_paper(&mut self, mut clocks: u64, inputs: Inputs) {
        // Counting from the signal's start rounds a sweep's place alike wherever the paper was started.
        let (start, pitch) = (self.words.first << self.layout.fraction, self.sweep_pitch());
        while clocks > 0 {
            // Short enough that the memory never loses a word that has not been read.
            let now = clocks.min(self.layout.clocks_per_interval() * 256);
            clocks -= now;
            self.take_words(now, inputs);
            let (lanes, strip) = (self.layout.lanes(), &mut self.strip);
            // For each lane, the part of a pixel and the counts that have still to be exposed.
            let mut gathered = [const { (0.0, 0..0) }; CHANNELS];
            let expose = |strip: &mut Strip, lane: usize, (part, lit): (f64, Range<u16>)| {
                if !lit.is_empty() {
                    let [top, bottom] = [f32::from(lit.end) - 0.5, f32::from(lit.start) + 0.5]
                        .map(|count| lanes[lane].row(count));
                    strip.expose((part + 0.5) / PARTS, top, bottom);
                }
            };
            self.paper_circuit.run(
                now,
                &self.words.memories,
                &mut |Sweep { channel, number, lit, clipped }| {
                    let x = (start + number as i64) as f64 * pitch;
                    let (part, (known_part, known)) = ((x * PARTS).floor(), &mut gathered[channel]);
                    strip.wind_to(x.floor() as i64);
                    // Only a level stretch at the limit is marked as clipped.
                    if clipped && (1..=2).contains(&lit.len()) {
                        strip.mark_clipping(x.floor() as i64, lanes[channel].row(f32::from(lit.end) - 0.5));
                    }
                    if part == *known_part && lit.start.max(known.start) < lit.end.min(known.end) {
                        *known = known.start.min(lit.start)..known.end.max(lit.end);
                    } else if !lit.is_empty() {
                        expose(strip, channel, core::mem::replace(&mut gathered[channel], (part, lit)));
                    }
                },
            );
            gathered.into_iter().enumerate().for_each(|(lane, rest)| expose(strip, lane, rest));
        }
    }
}
