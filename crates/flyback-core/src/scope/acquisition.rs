//! Fig. 1: digitizer 14, what it leaves in acquisition memory 18, and the pairs made from that.

use super::{Colour, Pair, Word};

/// What the digitizer puts out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Code {
    /// No sample yet.
    #[default]
    Null,
    /// Below the range.
    Under,
    /// Above the range.
    Over,
    /// Within the range, as a pixel count.
    Level(u16),
}

/// One channel of the digitizer. Its range is the waveform area that the channel is shown in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Digitizer {
    /// An input value...
    pub reference: f32,
    /// ...and the count that it is given, before rounding.
    pub reference_count: f32,
    /// Counts for each unit of input.
    pub gain: f32,
    /// The lowest count in range.
    pub lowest: u16,
    /// The highest count in range.
    pub highest: u16,
}

impl Digitizer {
    /// A sample in counts. Its code depends only on the whole part of this.
    #[inline]
    pub fn level(&self, input: f32) -> f32 {
        (input - self.reference) * self.gain + self.reference_count + 0.5
    }

    /// Converts a sample. NaN stands for none.
    #[inline]
    pub fn convert(&self, input: f32) -> Code {
        let level = self.level(input);
        if level < f32::from(self.lowest) {
            Code::Under
        } else if level >= f32::from(self.highest) + 1.0 {
            Code::Over
        } else if level.is_nan() {
            Code::Null
        } else {
            Code::Level(level as u16)
        }
    }

    /// The display controller's part: turns special codes into inhibit bits and display limits.
    #[inline]
    pub fn word(&self, sample: Acquired) -> Word {
        let word = match sample.code {
            Code::Null => Word::new(0).with(Word::NULL),
            Code::Under => Word::new(self.lowest).with(Word::UNDER),
            Code::Over => Word::new(self.highest).with(Word::OVER),
            Code::Level(count) => Word::new(count),
        };
        word.with(if sample.age { Word::AGE } else { 0 })
    }

    /// One pair for each sampling interval of an acquisition memory.
    pub fn pairs(&self, memory: &[Acquired], colour: Colour) -> impl Iterator<Item = Pair> {
        memory.windows(2).map(move |ends| Pair { a: self.word(ends[0]), b: self.word(ends[1]), colour })
    }
}

/// One location of acquisition memory. The default is the null code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Acquired {
    /// The digitizer's output.
    pub code: Code,
    /// Changes with each sweep.
    pub age: bool,
}
