//! The patent's visual display. A screen keeps nothing, so the whole memory recirculates through the
//! interpolator and comparator for each refresh, while the field scan moves the sweeps to the right.

use core::mem::replace;
use core::ops::Range;

use super::comparator::span;
use super::{COUNTS, Memory, Method, Recorder, Sweep, Word};

/// The order in which a refresh reads the ring, which is all that tells the two screens apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Addressing {
    /// From the oldest word. Each new word moves that address on, and so moves the trace left.
    Scroll,
    /// From address 0, so that words stand still. This many after the newest are blanked, as a bar.
    EraseBar(usize),
}

impl Addressing {
    /// The address that is read at a place in the refresh, and whether its word is shown.
    #[inline]
    fn locate(self, place: usize, length: usize, oldest: usize) -> (usize, bool) {
        let wrapped = |address: usize| if address >= length { address - length } else { address };
        match self {
            Self::Scroll => (wrapped(oldest + place), place < length),
            Self::EraseBar(bar) => (wrapped(place), wrapped(wrapped(place) + length - oldest) >= bar.max(1)),
        }
    }

    /// Which word is shown at a place in the refresh, counted back from the newest.
    pub fn age(self, place: usize, memory: &Memory) -> Option<usize> {
        let (length, oldest) = (memory.ring().len(), memory.next_address());
        let (address, shown) = self.locate(place.min(length), length, oldest);
        (shown && place < length).then(|| (oldest + length - 1 - address) % length)
    }

    fn reader(self, memory: &Memory) -> impl Fn(usize) -> Word {
        let (ring, oldest) = (memory.ring(), memory.next_address());
        move |place| match self.locate(place.min(ring.len()), ring.len(), oldest) {
            (address, true) => ring[address].at_distance(0),
            (_, false) => Word::MISSING,
        }
    }
}

/// The recorder's circuit, refreshing a screen. A sweep's number is its place from the left edge.
/// Words stand at equal distances, since their addresses are the screen's time axis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refresh {
    circuit: Recorder,
    addressing: Addressing,
    words: u64,
    /// Clocks of this refresh that have gone by.
    clock: u64,
}

impl Refresh {
    /// Like [`Recorder::new`], for rings of this many words.
    pub fn new(methods: &[Method], fraction: u32, addressing: Addressing, words: usize) -> Self {
        Self { circuit: Recorder::new(methods, fraction), addressing, words: words.max(1) as u64, clock: 0 }
    }

    fn clocks_per_word(&self) -> u64 {
        (u64::from(COUNTS) * self.circuit.methods().len() as u64) << self.circuit.fraction()
    }

    /// The clocks in a refresh.
    pub fn clocks(&self) -> u64 {
        self.words * self.clocks_per_word()
    }

    /// How many of this refresh's have gone by.
    pub fn clock(&self) -> u64 {
        self.clock
    }

    /// The latches, adders and comparator.
    pub fn circuit(&self) -> &Recorder {
        &self.circuit
    }

    /// The order of reading.
    pub fn addressing(&self) -> Addressing {
        self.addressing
    }

    /// The address of the word that the beam is redrawing.
    pub fn address(&self, memory: &Memory) -> usize {
        let (place, length) = ((self.clock / self.clocks_per_word()) as usize, memory.ring().len());
        self.addressing.locate(place.min(length), length, memory.next_address()).0
    }

    fn reader(addressing: Addressing, memories: &[Memory]) -> impl Fn(usize, u64) -> Word {
        move |channel, place| {
            memories.get(channel).map_or(Word::MISSING, |memory| addressing.reader(memory)(place as usize))
        }
    }

    fn count(&mut self, clocks: u64) {
        self.clock += clocks;
        if self.clock == self.clocks() {
            self.clock = 0;
            self.circuit.skip_to(0);
        }
    }

    /// One count. Returns the sweep that it ends, if it ends one.
    pub fn tick(&mut self, memories: &[Memory]) -> Option<Sweep> {
        let sweep = self.circuit.tick_reading(&Self::reader(self.addressing, memories));
        self.count(1);
        sweep
    }

    /// The same as `clocks` ticks, with whole words worked out at once, a channel at a time. `columns` has, in
    /// order, the number of the first sweep in each of the screen's columns. Sweeps that touch within one may be
    /// given as one, and dark ones may be left out.
    pub fn run(
        &mut self,
        mut clocks: u64,
        memories: &[Memory],
        columns: &[u32],
        mut light: impl FnMut(Sweep),
    ) {
        let per_word = self.clocks_per_word();
        while clocks > 0 {
            // The last word goes through the circuit, and leaves its registers as they would be.
            let whole = (clocks.min(self.clocks() - self.clock) / per_word).saturating_sub(1);
            let now = if whole > 0 && self.clock.is_multiple_of(per_word) {
                let first = self.clock / per_word;
                self.scan(first..first + whole, memories, columns, &mut light);
                self.circuit.skip_to(first + whole);
                whole * per_word
            } else {
                let now = clocks.min(per_word - self.clock % per_word);
                self.circuit.run_reading(now, &Self::reader(self.addressing, memories), &mut light);
                now
            };
            self.count(now);
            clocks -= now;
        }
    }

    fn scan(&self, places: Range<u64>, memories: &[Memory], columns: &[u32], light: &mut impl FnMut(Sweep)) {
        let fraction = self.circuit.fraction();
        for (channel, (method, memory)) in self.circuit.methods().zip(memories).enumerate() {
            let read = self.addressing.reader(memory);
            let shift = if method == Method::Interpolated { fraction } else { 0 };
            let mut next = read(places.start as usize);
            // The sweeps that have fallen together so far: the first one's number, and their counts.
            let (mut first, mut lit) = (places.start << fraction, DARK);
            let passed = columns.partition_point(|&sweep| u64::from(sweep) <= first);
            let mut columns = columns[passed..].iter();
            let mut next_column = || columns.next().map_or(u64::MAX, |&sweep| sweep.into());
            let mut column = next_column();
            for place in places.clone() {
                let from = replace(&mut next, read(place as usize + 1));
                let to = if method == Method::Dots { from } else { next };
                let (start, segments) = (place << fraction, 1 << shift);
                let (missing, clipped) =
                    (from.is_missing() | to.is_missing(), from.is_clipped() | to.is_clipped());
                let stands_alone = missing | clipped | (method == Method::Dots);
                let [from, to] = [from.value(), to.value()];
                // Most words lie within one column.
                if !stands_alone && start + u64::from(segments) <= column {
                    lit = hull(lit, span(from, to));
                    continue;
                }
                let rise = i32::from(to) - i32::from(from);
                let end = |segment: u32| (i32::from(from) + ((rise * segment as i32) >> shift)) as u16;
                let sweep = |segment: u32| span(end(segment), end(segment + 1));
                if stands_alone {
                    light(Sweep { channel, number: first, lit: replace(&mut lit, DARK), clipped: false });
                    for segment in (0..segments).filter(|_| !missing) {
                        let number = start + u64::from(segment);
                        light(Sweep { channel, number, lit: sweep(segment), clipped });
                    }
                    first = (place + 1) << fraction;
                    continue;
                }
                // A word's segments all go one way, so the first and last of a stretch bound the rest.
                let (mut segment, mut opening) = (0, sweep(0));
                while column < start + u64::from(segments) {
                    let past = column.saturating_sub(start) as u32;
                    if past > segment {
                        lit = hull(lit, hull(opening, sweep(past - 1)));
                    }
                    light(Sweep { channel, number: first, lit: replace(&mut lit, DARK), clipped });
                    (first, column) = (start + u64::from(past), next_column());
                    (segment, opening) = (past, sweep(past));
                }
                lit = hull(opening, span(end(segment), to));
            }
            light(Sweep { channel, number: first, lit, clipped: false });
        }
    }
}

/// No counts, in the form that leaves a [`hull`] as it is.
const DARK: Range<u16> = Range { start: u16::MAX, end: 0 };

#[inline]
fn hull(one: Range<u16>, other: Range<u16>) -> Range<u16> {
    one.start.min(other.start)..one.end.max(other.end)
}
