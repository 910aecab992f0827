//! Recirculating memory 13.

use super::LEVELS;

/// A ten-bit sample. The bits beside it are additions to the patent's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(u16);

impl Word {
    const CLIPPED: u16 = 1 << 11;
    /// No sample was taken.
    pub const MISSING: Self = Self(1 << 10);

    /// Takes the low ten bits of `value`.
    pub const fn new(value: u16, clipped: bool) -> Self {
        Self((value % LEVELS) | if clipped { Self::CLIPPED } else { 0 })
    }

    /// The sample.
    pub const fn value(self) -> u16 {
        self.0 % LEVELS
    }

    /// Whether no sample was taken.
    pub const fn is_missing(self) -> bool {
        self.0 & Self::MISSING.0 != 0
    }

    /// Whether the signal was beyond the converter's range.
    pub const fn is_clipped(self) -> bool {
        self.0 & Self::CLIPPED != 0
    }

    /// The word stands 2 to this many intervals after the one before it.
    pub const fn distance(self) -> u32 {
        (self.0 >> 12) as u32
    }

    pub(super) const fn at_distance(self, distance: u32) -> Self {
        Self(self.0 & 0xfff | (distance as u16) << 12)
    }
}

/// One channel's words, in a ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Memory {
    words: [Word; Self::WORDS],
    written: u64,
}

impl Default for Memory {
    fn default() -> Self {
        Self { words: [Word::MISSING; Self::WORDS], written: 0 }
    }
}

impl Memory {
    /// How many words it holds.
    pub const WORDS: usize = 1 << 14;

    /// Forgets every word.
    pub fn clear(&mut self) {
        self.written = 0;
    }

    /// Puts a word in the place of the oldest.
    pub fn write(&mut self, word: Word) {
        self.words[self.written as usize % Self::WORDS] = word;
        self.written += 1;
    }

    /// How many words have been written.
    pub fn written(&self) -> u64 {
        self.written
    }

    /// The word that was written as number `index`, if it is still there.
    pub fn read(&self, index: u64) -> Word {
        let held = index < self.written && self.written - index <= Self::WORDS as u64;
        if held { self.words[index as usize % Self::WORDS] } else { Word::MISSING }
    }
}
