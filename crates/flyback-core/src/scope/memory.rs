//! What VRS memory 26 holds: nine locations for each column.

use embedded_graphics_core::pixelcolor::PixelColor;

use super::WAVEFORMS;

/// A three-bit colour code. Code 0 is the background, and a higher code has priority.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Colour(u8);

impl Colour {
    /// No waveform, and no graphics.
    pub const BACKGROUND: Self = Self(0);

    /// Takes the low three bits of `code`.
    pub const fn new(code: u8) -> Self {
        Self(code & 7)
    }

    /// The code, 0 to 7.
    pub const fn code(self) -> u8 {
        self.0
    }
}

impl PixelColor for Colour {
    type Raw = ();
}

/// Colour table 58: a read-only memory from codes to whatever the screen's driver takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColourTable<T>(pub [T; 8]);

impl<T: Copy> ColourTable<T> {
    /// The VIDEO OUTPUT for a code.
    pub const fn look_up(&self, colour: Colour) -> T {
        self.0[colour.0 as usize]
    }
}

/// Data word A or B: a magnitude and four inhibit bits. The patent's screen needs ten bits of
/// magnitude; twelve serve taller ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(u16);

impl Word {
    /// Tells one sweep of the digitizer from the next.
    pub const AGE: u16 = 1 << 12;
    /// The signal was below the digitizer's range.
    pub const UNDER: u16 = 1 << 13;
    /// The signal was above the digitizer's range.
    pub const OVER: u16 = 1 << 14;
    /// No sample has been taken.
    pub const NULL: u16 = 1 << 15;
    const MAGNITUDE: u16 = Self::AGE - 1;

    /// Takes the low twelve bits of `magnitude`, with no inhibit bit set.
    pub const fn new(magnitude: u16) -> Self {
        Self(magnitude & Self::MAGNITUDE)
    }

    /// The same word with these inhibit bits set too.
    #[must_use]
    pub const fn with(self, bits: u16) -> Self {
        Self(self.0 | bits & !Self::MAGNITUDE)
    }

    /// Whether any of these inhibit bits is set.
    pub const fn has(self, bits: u16) -> bool {
        self.0 & bits != 0
    }

    /// The pixel count that this word stands for.
    pub const fn magnitude(self) -> u16 {
        self.0 & Self::MAGNITUDE
    }
}

/// One waveform in one column. Either word may be the larger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pair {
    /// One end of the span.
    pub a: Word,
    /// The other end.
    pub b: Word,
    /// The waveform's colour.
    pub colour: Colour,
}

impl Pair {
    /// The bits of a pair in the patent: two words of ten, with four inhibit bits each, and a colour.
    pub const BITS: usize = 2 * (10 + 4) + 3;
    /// A pair that draws nothing.
    pub const NULL: Self = Self { a: Word(Word::NULL), b: Word(Word::NULL), colour: Colour::BACKGROUND };
}

/// Clipping word C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clip {
    /// Waveforms show only where the count exceeds this.
    pub c: u16,
    /// CLIPALL: hides the waveforms in the whole column.
    pub all: bool,
}

/// The nine locations read before one vertical scan. VRS memory is a slice of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    /// One pair for each waveform register.
    pub pairs: [Pair; WAVEFORMS],
    /// The word for the clipper.
    pub clip: Clip,
}

impl Column {
    /// No waveform, and nothing clipped.
    pub const EMPTY: Self = Self { pairs: [Pair::NULL; WAVEFORMS], clip: Clip { c: 0, all: false } };
}
