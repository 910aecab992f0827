//! A-D converter 11 and the part of update control 12 that picks the words to store.

use super::{CONVERSIONS_PER_SECOND, LEVELS, Word};

/// Intervals that [`thin`] looks at together, and so the greatest distance between stored words.
pub const BLOCK: usize = 16;

/// Converts an input that is already scaled to counts. NaN stands for no signal.
pub fn convert(counts: f32) -> Word {
    if counts.is_nan() {
        return Word::MISSING;
    }
    let level = counts + 0.5;
    Word::new((level as u16).min(LEVELS - 1), !(0.0..f32::from(LEVELS)).contains(&level))
}

/// Passes one conversion in so many on to the memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct UpdateControl {
    divisor: u32,
    count: u32,
}

impl UpdateControl {
    /// The nearest rate to `hertz` that the converter's divides into, from 3.5 to 700 Hz.
    pub fn new(hertz: f32) -> Self {
        Self { divisor: ((CONVERSIONS_PER_SECOND as f32 / hertz + 0.5) as u32).clamp(10, 2000), count: 0 }
    }

    /// One conversion. Returns whether it is stored.
    pub fn tick(&mut self) -> bool {
        let stored = self.count == 0;
        self.count = (self.count + 1) % self.divisor;
        stored
    }

    /// The number of the conversion that is stored as a word, so that the rest need not be made.
    pub fn conversion(&self, word: i64) -> i64 {
        word * i64::from(self.divisor)
    }
}

/// The extension that the patent names: stores a block's words at unequal distances, leaving out
/// those that interpolation gives back to within `tolerance` counts. Distances are powers of two,
/// so that dividing is still a shift. The block's first word is the last of the one before.
pub fn thin(block: &[Word; BLOCK + 1], tolerance: u16, store: &mut dyn FnMut(Word)) {
    let mut from = 0;
    while from < BLOCK {
        let is_straight = |&distance: &u32| {
            let words = &block[from..=from + (1 << distance)];
            let (first, rise) = (
                i32::from(words[0].value()),
                i32::from(words[1 << distance].value()) - i32::from(words[0].value()),
            );
            let error = |(word, index): (&Word, i32)| {
                (first + ((rise * index) >> distance)).abs_diff(word.value().into())
            };
            words.iter().all(|word| !word.is_missing() && !word.is_clipped())
                && words.iter().zip(0..).map(error).all(|error| error <= tolerance.into())
        };
        let distance = (1..=(from | BLOCK).trailing_zeros()).rev().find(is_straight).unwrap_or(0);
        from += 1 << distance;
        store(block[from].at_distance(distance));
    }
}
