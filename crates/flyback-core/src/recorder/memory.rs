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
    /// The addresses in use, and that of the first word written.
    length: usize,
    origin: usize,
    written: u64,
}

impl Default for Memory {
    fn default() -> Self {
        Self { words: [Word::MISSING; Self::WORDS], length: Self::WORDS, origin: 0, written: 0 }
    }
}

impl Memory {
    /// The most words that it can hold.
    pub const WORDS: usize = 1 << 14;

    /// Forgets every word.
    pub fn clear(&mut self) {
        self.words[..self.length].fill(Word::MISSING);
        self.written = 0;
    }

    /// Forgets every word, closes the ring after `length` addresses, and will write next at `address`.
    pub fn resize(&mut self, length: usize, address: usize) {
        self.length = length.clamp(1, Self::WORDS);
        self.origin = address % self.length;
        self.clear();
    }

    /// The words, by address.
    pub fn ring(&self) -> &[Word] {
        &self.words[..self.length]
    }

    /// The address of the word that is written as number `index`.
    pub fn address(&self, index: u64) -> usize {
        ((self.origin as u64 + index) % self.length as u64) as usize
    }

    /// The address of the oldest word, which the next will displace.
    pub fn next_address(&self) -> usize {
        self.address(self.written)
    }

    /// Puts a word in the place of the oldest.
    pub fn write(&mut self, word: Word) {
        self.words[self.next_address()] = word;
        self.written += 1;
    }

    /// How many words have been written.
    pub fn written(&self) -> u64 {
        self.written
    }

    /// The word that was written as number `index`, if it is still there.
    pub fn read(&self, index: u64) -> Word {
        let held = index < self.written && self.written - index <= self.length as u64;
        if held { self.words[self.address(index)] } else { Word::MISSING }
    }
}
