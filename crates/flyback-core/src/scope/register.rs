//! Figs. 7 and 8: one waveform register.

use super::{Colour, Comparator, Pair, Word};

/// Inhibit decoder 64: whether a pair's inhibit bits forbid drawing it.
pub const fn inhibit(a: Word, b: Word) -> bool {
    (a.has(Word::AGE) != b.has(Word::AGE))
        | (a.has(Word::UNDER) & b.has(Word::UNDER))
        | (a.has(Word::OVER) & b.has(Word::OVER))
        | a.has(Word::NULL)
        | b.has(Word::NULL)
}

/// Waveform register 34: gives its colour while the count is between A and B.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WaveformRegister {
    /// Comparator 60.
    pub a: Comparator,
    /// Comparator 62.
    pub b: Comparator,
    /// Flip-flops 70.
    pub colour: Colour,
    /// Flip-flop 72.
    pub inhibit: bool,
}

impl WaveformRegister {
    /// LOAD: takes a pair from the bus.
    pub fn load(&mut self, pair: Pair) {
        self.a.load(pair.a.magnitude());
        self.b.load(pair.b.magnitude());
        self.colour = pair.colour;
        self.inhibit = inhibit(pair.a, pair.b);
    }

    /// INIT: resets both comparators.
    pub fn init(&mut self) {
        self.a.init();
        self.b.init();
    }

    /// CLOCK: `count` is the count that stood before this edge.
    pub fn clock(&mut self, count: u16) {
        self.a.clock(count);
        self.b.clock(count);
    }

    /// VIDEO: gates 74 to 82.
    pub fn video(&self, count: u16) -> Colour {
        let between = self.a.passed() ^ self.b.passed();
        let at_an_end = self.a.equal(count) | self.b.equal(count);
        if (between | at_an_end) & !self.inhibit { self.colour } else { Colour::BACKGROUND }
    }
}
