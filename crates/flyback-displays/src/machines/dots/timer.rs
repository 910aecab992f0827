//! Free-running clocks, counted in nanoseconds.

use crate::prelude::*;

pub const SECOND: u64 = 1_000_000_000;

/// Something that happens every `period` ticks.
#[derive(Clone, Copy)]
pub struct Timer {
    pub period: u64,
    pub left: u64,
}

impl Timer {
    pub fn new(hertz: f64) -> Self {
        let period = (SECOND as f64 / hertz).round() as u64;
        Self { period, left: period }
    }

    pub fn retune(&mut self, hertz: f64) {
        self.period = Self::new(hertz).period;
        self.left = self.left.min(self.period);
    }

    pub fn expires_within(&mut self, ticks: u64) -> bool {
        let expires = self.left == ticks;
        self.left = if expires { self.period } else { self.left - ticks };
        expires
    }
}
