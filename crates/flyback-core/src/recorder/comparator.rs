//! Fig. 6: the beam comparator.

use core::ops::Range;

/// Turns the beam on at one word's count and off at the other's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BeamComparator {
    /// Flip-flops 30 and 31: the segment's two ends.
    pub ends: [u16; 2],
    /// Flip-flops 35 and 36.
    crossed: [bool; 2],
    one_shot: bool,
}

impl BeamComparator {
    /// One count of the sweep.
    pub fn tick(&mut self, count: u16) {
        let equal = self.ends.map(|end| end == count);
        self.crossed = [self.crossed[0] | equal[0], self.crossed[1] | equal[1]];
        self.one_shot = equal[0] & equal[1];
    }

    /// RETRACE resets the flip-flops.
    pub fn retrace(&mut self) {
        (self.crossed, self.one_shot) = ([false; 2], false);
    }

    /// OR gate 40.
    pub fn beam(&self) -> bool {
        (self.crossed[0] ^ self.crossed[1]) | self.one_shot
    }

    /// Flip-flops 35 and 36, and one-shot 39.
    pub fn signals(&self) -> ([bool; 2], bool) {
        (self.crossed, self.one_shot)
    }

    /// The counts for which a whole sweep would have the beam on.
    pub fn span(&self) -> Range<u16> {
        let low = self.ends[0].min(self.ends[1]);
        low..self.ends[0].max(self.ends[1]).max(low + 1)
    }
}
