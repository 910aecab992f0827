//! The length of a column, and how much of it the counter counts. Nothing else in the circuit depends on either.

use super::{COUNTS, HEIGHT, Mode, RETRACE, SPLIT_GAP, START};

/// The shape of a vertical scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    /// Pixels in a column.
    pub height: usize,
    /// Pixels scanned before START.
    pub start: usize,
    /// The highest pixel count, below 4096.
    pub counts: u16,
    /// Clocks for which split mode holds the count, half way up.
    pub gap: usize,
}

impl Default for Format {
    fn default() -> Self {
        Self::STANDARD
    }
}

impl Format {
    /// The patent's.
    pub const STANDARD: Self = Self { height: HEIGHT, start: START, counts: COUNTS, gap: SPLIT_GAP };

    /// The height above the column's foot of the pixel that has `count`.
    #[inline]
    pub const fn pixel(&self, mode: Mode, count: u16) -> usize {
        let above_gap = matches!(mode, Mode::Split) && count > self.counts / 2;
        self.start + count as usize - 1 + if above_gap { self.gap } else { 0 }
    }

    /// Clocks from one column to the next.
    pub const fn clocks_per_column(&self) -> usize {
        RETRACE + self.height
    }
}
