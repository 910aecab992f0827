use core::ops::{BitAnd, BitXor, Range};

use super::SIDE;

/// A set of rows or of columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Lines([u64; SIDE / 64]);

impl Lines {
    /// No line.
    pub const NONE: Self = Self([0; _]);
    /// Every line.
    pub const ALL: Self = Self([u64::MAX; _]);

    /// Those of `range` that are on the panel.
    pub fn span(range: Range<usize>) -> Self {
        let mut lines = Self::NONE;
        (range.start..range.end.min(SIDE)).for_each(|line| lines.set(line, true));
        lines
    }

    /// A single line.
    pub fn one(line: usize) -> Self {
        Self::span(line..line.saturating_add(1))
    }

    /// Adds or removes a line, if it is on the panel.
    pub fn set(&mut self, line: usize, included: bool) {
        if let Some(word) = self.0.get_mut(line / 64) {
            *word = *word & !(1 << (line % 64)) | u64::from(included) << (line % 64);
        }
    }

    /// Whether a line is in the set.
    pub fn has(&self, line: usize) -> bool {
        self.0.get(line / 64).is_some_and(|word| word >> (line % 64) & 1 == 1)
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The lines, in rising order.
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        core::iter::from_fn(move || {
            let (index, word) = self.0.iter_mut().enumerate().find(|(_, word)| **word != 0)?;
            let line = 64 * index + word.trailing_zeros() as usize;
            *word &= *word - 1;
            Some(line)
        })
    }
}

impl BitXor for Lines {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] ^ other.0[word]))
    }
}

impl BitAnd for Lines {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}
