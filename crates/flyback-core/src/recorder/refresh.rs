//! The patent's visual display. A screen keeps nothing, so the whole memory recirculates through the
//! interpolator and comparator for each refresh, while the field scan moves the sweeps to the right.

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

    /// The same as `clocks` ticks, with whole words worked out at once, a channel at a time. Sweeps that
    /// touch may be given as one where `column` puts them in the same place, and dark ones may be left out.
    pub fn run(
        &mut self,
        mut clocks: u64,
        memories: &[Memory],
        column: impl Fn(u64) -> u64,
        mut light: impl FnMut(Sweep),
    ) {
        let per_word = self.clocks_per_word();
        while clocks > 0 {
            // The last word goes through the circuit, and leaves its registers as they would be.
            let whole = (clocks.min(self.clocks() - self.clock) / per_word).saturating_sub(1);
            let now = if whole > 0 && self.clock.is_multiple_of(per_word) {
                let first = self.clock / per_word;
                self.scan(first..first + whole, memories, &column, &mut light);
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

    fn scan(
        &self,
        places: Range<u64>,
        memories: &[Memory],
        column: &impl Fn(u64) -> u64,
        light: &mut impl FnMut(Sweep),
    ) {
        let fraction = self.circuit.fraction();
        for (channel, (method, memory)) in self.circuit.methods().zip(memories).enumerate() {
            let read = self.addressing.reader(memory);
            let shift = if method == Method::Interpolated { fraction } else { 0 };
            let mut next = read(places.start as usize);
            // The sweeps that have fallen together so far: the first one's number, their column and their counts.
            let (mut first, mut at, mut low, mut high) = (0, u64::MAX, 0, 0);
            for place in places.clone() {
                let from = core::mem::replace(&mut next, read(place as usize + 1));
                let to = if method == Method::Dots { from } else { next };
                let (start, clipped) = (place << fraction, from.is_clipped() || to.is_clipped());
                let rise = i32::from(to.value()) - i32::from(from.value());
                let end =
                    |segment: u32| (i32::from(from.value()) + ((rise * segment as i32) >> shift)) as u16;
                let sweeps = (0..1 << shift)
                    .map(|segment| (start + u64::from(segment), span(end(segment), end(segment + 1))));
                if from.is_missing() || to.is_missing() {
                    at = u64::MAX;
                } else if clipped || method == Method::Dots {
                    at = u64::MAX;
                    sweeps.for_each(|(number, lit)| light(Sweep { channel, number, lit, clipped }));
                } else if column(start + (1 << shift) - 1) == at {
                    // A word's segments all go one way, so its first and last bound the rest.
                    let [one, other] =
                        [0, (1 << shift) - 1].map(|segment| span(end(segment), end(segment + 1)));
                    (low, high) = (low.min(one.start).min(other.start), high.max(one.end).max(other.end));
                } else {
                    for (number, lit) in sweeps {
                        if column(number) != at {
                            light(Sweep { channel, number: first, lit: low..high, clipped });
                            (first, at, low, high) = (number, column(number), lit.start, lit.end);
                        }
                        (low, high) = (low.min(lit.start), high.max(lit.end));
                    }
                }
            }
            light(Sweep { channel, number: first, lit: low..high, clipped: false });
        }
    }
}
