//! Fig. 2: one cell.

use super::{CLOCKS_PER_CYCLE, FIRING};

/// A pocket of gas between two insulated electrodes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// The voltage of the charge on its walls.
    pub wall: i16,
}

impl Cell {
    /// Puts a voltage across the cell, and returns whether it gives a pulse of light.
    #[inline]
    pub fn apply(&mut self, applied: i16) -> bool {
        let fires = (applied + self.wall).abs() > FIRING;
        if fires {
            self.wall = -applied;
        }
        fires
    }

    /// Whether the cell would keep firing if it were left to the plain sustain waveform.
    pub fn is_on(mut self, sustain: u8) -> bool {
        let sustain = i16::from(sustain);
        [0, sustain, -sustain, sustain].map(|applied| self.apply(applied))[3]
    }
}

/// A cell, and what a photometer pointed at it has seen. The cell knows nothing of the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Watched {
    /// The cell.
    pub cell: Cell,
    /// A bit for each clock of the last three cycles.
    recent: u64,
    counting: u8,
    glow: u8,
}

impl Watched {
    /// One clock.
    #[inline]
    pub fn tick(&mut self, applied: i16) {
        let fires = self.cell.apply(applied);
        self.recent = (self.recent << 1 | u64::from(fires)) & ((1 << (3 * CLOCKS_PER_CYCLE)) - 1);
        self.counting += u8::from(fires);
    }

    /// Ends a schedule. One that writes is too rare to count towards brightness.
    #[inline]
    pub fn end_schedule(&mut self, shows: bool) {
        let pulses = core::mem::take(&mut self.counting);
        if shows {
            self.glow = pulses;
        }
    }

    /// Whether it fired in the last clock.
    pub fn fired(&self) -> bool {
        self.recent & 1 == 1
    }

    /// Light pulses in the last three sustain cycles.
    pub fn pulses(&self) -> u8 {
        self.recent.count_ones() as u8
    }

    /// Light pulses in the last whole schedule that was not a write or an erase.
    pub fn glow(&self) -> u8 {
        self.glow
    }
}
