//! William Quarton's interpolating strip recorder, after US 4,038,668, Figs. 1 and 3 to 6.
//!
//! ```text
//! A-D ─► update ─► recirculating ─┬─► latch Yn+1 ─► subtractor ─► adder ─► selector ─► beam
//!        control   memory         └─► latch Yn ───────┴─────────────▲───────► │     comparator
//!           ▲                                                 accumulator ◄───┘         ▲
//!           └────────────────────── divide-by-1140 counter ─────────────────────────────┘
//! ```
//!
//! Not modelled: the deflection amplifiers and the paper servo. The memory is addressed, not shifted.
//!
//! ```
//! use flyback_core::recorder::{COUNTS, Memory, Method, Recorder, Word};
//!
//! let mut memory = Memory::default();
//! memory.write(Word::new(100, false));
//! memory.write(Word::new(140, false));
//! // Four sweeps share out the step from one word to the next.
//! let (mut recorder, memories) = (Recorder::new(&[Method::Interpolated], 2), [memory]);
//! let sweeps = (0..4 * COUNTS).filter_map(|_| recorder.tick(&memories));
//! assert!(sweeps.map(|sweep| sweep.lit).eq([100..110, 110..120, 120..130, 130..140]));
//! ```

mod comparator;
mod interpolator;
mod latensifier;
mod memory;
mod refresh;
mod sweeps;
mod update;

pub use comparator::BeamComparator;
pub use interpolator::{Interpolator, interpolate};
pub use latensifier::{LAMP_LENGTH, lamp_dose, lamp_intensity};
pub use memory::{Memory, Word};
pub use refresh::{Addressing, Refresh};
pub use sweeps::{Method, Recorder, Sweep};
pub use update::{BLOCK, UpdateControl, convert, thin};

/// Counts in a sweep, and values of a word.
pub const LEVELS: u16 = 1024;
/// Counts from one sweep to the next; the rest are retrace.
pub const COUNTS: u16 = 1140;
/// Conversions in a second.
pub const CONVERSIONS_PER_SECOND: u32 = 7000;
/// The most channels that are served in turn.
pub const CHANNELS: usize = 12;
/// An interval has at most 2 to this many segments.
pub const MOST_FRACTION_BITS: u32 = 4;
