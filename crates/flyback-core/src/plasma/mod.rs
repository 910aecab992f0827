//! IBM's AC plasma panel and its nondestructive cursor, after US 4,063,223, Figs. 1 to 8.
//!
//! ```text
//! upper bus ──┬────┬──          decoder ─► one latch a line ◄─ toggle
//!             ○    ○ switches ◄────────────────┘
//! lower bus ──┴────┴──              (once for the rows, once for the columns)
//!             │    │
//!          ───┼────┼───  each crossing is a cell, which sees row minus column
//! ```
//!
//! A cell's wall voltage is the only memory. The patent's figures were not to hand, so the
//! schedules are reconstructed from its text.
//!
//! Not modelled: rise times, the time that a discharge takes, priming, the spread of firing
//! voltages between cells, and the slow leak of wall charge.
//!
//! ```
//! use flyback_core::plasma::{Driver, Lines, Operation, SUSTAIN, Schedule, Watched};
//!
//! // On a panel of 2 by 2, write the cell in row 0 and column 1.
//! let (mut driver, mut cells) = (Driver::default(), [Watched::default(); 4]);
//! let selected = [Lines::one(0), Lines::one(1)];
//! driver.begin(&Operation { schedule: Schedule::write(true), selected, sustain: SUSTAIN });
//! (0..Schedule::WRITE_CLOCKS).for_each(|_| driver.tick(&mut cells, 2));
//! assert_eq!(cells.map(|watched| watched.cell.is_on(SUSTAIN)), [false, true, false, false]);
//! ```

mod bulk;
mod burst;
mod cell;
mod driver;
mod lines;
mod schedule;
mod tables;

pub use bulk::Groups;
pub use burst::Burst;
pub use cell::{Cell, Watched};
pub use driver::{Axis, Driver, Operation};
pub use lines::Lines;
pub use schedule::{Class, Cursor, Fault, Levels, Schedule, Timing};
pub use tables::Drive;

/// Rows, and columns, of the largest panel.
pub const SIDE: usize = 512;
/// The designed sustain voltage. All voltages are hundredths of it.
pub const SUSTAIN: u8 = 100;
/// A cell fires when the voltage across its gas is more than this.
pub const FIRING: i16 = 140;
/// Sustain cycles in a second. Assumed.
pub const CYCLES_PER_SECOND: u64 = 50_000;
/// Clocks in a sustain cycle, so that both halves and thirds of its half cycles are whole.
pub const CLOCKS_PER_CYCLE: usize = 12;
