//! Fig. 6: the beam comparator.

use core::ops::Range;

/// Turns the beam on at one word's count and off at the other's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BeamComparator {
    /// Flip-flops 30 and 31: the segment's two ends.
    pub ends: [u16; 2],
    /// Flip-flops 35 and 36.
    crossed: [bool; 2],
    /// Flip-flop 37.
    coincided: bool,
    one_shot: bool,
}

impl BeamComparator {
    /// One count of the sweep.
    pub fn tick(&mut self, count: u16) {
        let equal = self.ends.map(|end| end == count);
        self.crossed = [self.crossed[0] | equal[0], self.crossed[1] | equal[1]];
        // AND gate 34 sets flip-flop 37, whose rising edge fires one-shot 39.
        let coincided = self.coincided | (equal[0] & equal[1]);
        (self.one_shot, self.coincided) = (coincided & !self.coincided, coincided);
    }

    /// RETRACE resets the flip-flops.
    pub fn retrace(&mut self) {
        (self.crossed, self.coincided, self.one_shot) = ([false; 2], false, false);
    }

    /// OR gate 40.
    pub fn beam(&self) -> bool {
        (self.crossed[0] ^ self.crossed[1]) | self.one_shot
    }

    /// Flip-flops 35 and 36, and one-shot 39.
    pub fn signals(&self) -> ([bool; 2], bool) {
        (self.crossed, self.one_shot)
    }

    /// Flip-flop 37: the sweep has met both ends at once.
    pub fn coincided(&self) -> bool {
        self.coincided
    }

    /// The counts for which a whole sweep would have the beam on.
    pub fn span(&self) -> Range<u16> {
        span(self.ends[0], self.ends[1])
    }
}

#[inline]
pub(super) fn span(first: u16, second: u16) -> Range<u16> {
    let low = first.min(second);
    low..first.max(second).max(low + 1)
}
