//! Emulated time, kept in integers so that no monitor's rate drifts from another's.

use flyback_signals::prelude::*;

const NANOS_PER_SECOND: u64 = 1_000_000_000;

/// Whole nanoseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Nanos(pub u64);

/// Turns milliseconds into clocks, and carries what is left over to the next call.
#[derive(Clone, Debug, Default)]
pub struct Pacer {
    part_nano: f64,
    /// In billionths of a clock.
    part_clock: u64,
}

impl Pacer {
    pub fn clocks(&mut self, ms: f64, hertz: u64) -> u64 {
        let exact = ms * 1e6 + self.part_nano;
        // Rounding up keeps a sixtieth of a second from falling one clock short.
        let Nanos(whole) = Nanos(exact.ceil() as u64);
        self.part_nano = exact - whole as f64;
        // Whole seconds are taken apart, so that the product fits.
        let billionths = whole % NANOS_PER_SECOND * hertz + self.part_clock;
        self.part_clock = billionths % NANOS_PER_SECOND;
        whole / NANOS_PER_SECOND * hertz + billionths / NANOS_PER_SECOND
    }
}
