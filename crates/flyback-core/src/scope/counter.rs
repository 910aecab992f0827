//! VRS counter 36.

use super::Format;

/// The MODE input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// One waveform area of 512 pixels.
    #[default]
    Whole,
    /// Two areas of 256, with 32 pixels of graphics between them.
    Split,
}

impl Mode {
    /// The height above the column's foot of the pixel that has `count`, which is 1 to 512.
    pub const fn pixel(self, count: u16) -> usize {
        Format::STANDARD.pixel(self, count)
    }
}

/// Counts the pixels scanned since START.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counter {
    count: u16,
    held: usize,
    counting: bool,
}

impl Counter {
    /// INIT: back to zero.
    pub fn init(&mut self) {
        *self = Self::default();
    }

    /// CLOCK, with the levels of START and MODE.
    pub fn clock(&mut self, start: bool, mode: Mode) {
        self.clock_in(&Format::STANDARD, start, mode);
    }

    /// The same, in a column of any format.
    pub fn clock_in(&mut self, format: &Format, start: bool, mode: Mode) {
        let hold = mode == Mode::Split && self.count == format.counts / 2 && self.held < format.gap;
        self.held += usize::from(hold);
        self.counting = start && !hold && self.count < format.counts;
        self.count += u16::from(self.counting);
    }

    /// CTR DATA.
    pub fn count(&self) -> u16 {
        self.count
    }

    /// Whether the last clock was counted, so that its pixel lies in a waveform area.
    pub fn counting(&self) -> bool {
        self.counting
    }
}
