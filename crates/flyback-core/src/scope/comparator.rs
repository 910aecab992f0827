//! Fig. 11: latch 98, identity comparator 100 and flip-flop 104.

/// Finds out that the count has passed a number by remembering that it once equalled it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Comparator {
    latch: u16,
    passed: bool,
}

impl Comparator {
    /// LOAD: latches DATA X.
    pub fn load(&mut self, data: u16) {
        self.latch = data;
    }

    /// INIT: resets the flip-flop.
    pub fn init(&mut self) {
        self.passed = false;
    }

    /// CLOCK: `count` is the count that stood before this edge.
    pub fn clock(&mut self, count: u16) {
        self.passed |= self.equal(count);
    }

    /// The identity comparator's output.
    pub fn equal(&self, count: u16) -> bool {
        self.latch == count
    }

    /// The flip-flop's output.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// The latched number.
    pub fn data(&self) -> u16 {
        self.latch
    }
}
