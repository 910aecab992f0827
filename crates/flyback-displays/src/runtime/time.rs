//! Emulated time, kept in integers so that no monitor's rate drifts from another's.

use flyback_signals::{Result, error};

use super::words::quote;
use crate::prelude::*;

/// Something to step by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// The circuit's clock.
    Clock,
    /// A column, row, character, sustain cycle or sweep.
    Line,
    /// One whole refresh.
    Frame,
    /// An instruction of the processor, where there is one.
    Instruction,
}

impl Unit {
    /// Reads `clock`, `line`, `frame` or `instruction`.
    pub fn parse(name: &str) -> Result<Self> {
        match name {
            "clock" => Ok(Self::Clock),
            "line" => Ok(Self::Line),
            "frame" => Ok(Self::Frame),
            "instruction" => Ok(Self::Instruction),
            _ => Err(error!(
                "a step's unit must be \"clock\", \"line\", \"frame\" or \"instruction\", not {}",
                quote(name)
            )),
        }
    }
}

/// How a machine measures a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// Each lasts this many ticks.
    Ticks(u64),
    /// They differ in length, and this many have gone by.
    Counted(u64),
}

const NANOS_PER_SECOND: u128 = 1_000_000_000;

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
        let whole = exact.ceil() as u64;
        self.part_nano = exact - whole as f64;
        let billionths = u128::from(whole) * u128::from(hertz) + u128::from(self.part_clock);
        self.part_clock = (billionths % NANOS_PER_SECOND) as u64;
        (billionths / NANOS_PER_SECOND) as u64
    }
}
