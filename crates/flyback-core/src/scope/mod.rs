//! Tektronix's vertical raster scan (VRS) controller, after EP 0 206 518, Figs. 1 and 6 to 11.
//!
//! ```text
//! digitizer ─► acquisition ─► pairs ─► VRS memory ─┬─► 8 waveform registers ─► priority
//!              memory                              │          ▲                   │
//!                                                  │       counter                ▼
//!                                                  └── C ─────┴──────────────► clipper
//!                                                                                 │
//!                                       bit map ──────────────────► overlay ◄─────┘
//!                                                                      └─► colour table
//! ```
//!
//! The beam scans columns from the bottom up, and every slice of pixels here is in that order.
//!
//! Not modelled: gate delays, the memory management unit, the CRT driver and the infrared touch
//! scanners.
//!
//! ```
//! use flyback_core::scope::{Colour, Column, HEIGHT, Mode, Pair, START, Word, scan_column};
//!
//! let mut column = Column::EMPTY;
//! column.pairs[0] = Pair { a: Word::new(3), b: Word::new(2), colour: Colour::new(5) };
//! let mut video = [0; HEIGHT];
//! scan_column(&column, Mode::Whole, &[0; HEIGHT], &mut video);
//! assert_eq!(video[START..START + 4], [0, 5, 5, 0]);
//! ```

mod acquisition;
mod bit_map;
mod column_path;
mod comparator;
mod controller;
mod counter;
mod format;
mod memory;
mod raster;
mod register;

pub use acquisition::{Acquired, Code, Digitizer};
pub use bit_map::BitMap;
pub use column_path::scan_column;
pub use comparator::Comparator;
pub use controller::{Clipper, Controller, Video, overlay, priority};
pub use counter::{Counter, Mode};
pub use format::Format;
pub use memory::{Clip, Colour, ColourTable, Column, Pair, Word};
pub use raster::{Memories, Raster};
pub use register::{WaveformRegister, inhibit};

/// Waveform registers in the controller.
pub const WAVEFORMS: usize = 8;
/// The highest pixel count; the lowest is 1.
pub const COUNTS: u16 = 512;
/// Pixels in a column.
pub const HEIGHT: usize = 704;
/// Pixels scanned before START. The next has count 1.
pub const START: usize = 144;
/// Clocks for which split mode holds the count.
pub const SPLIT_GAP: usize = 32;
/// Clocks before each column's scan, in which the registers are loaded.
pub const RETRACE: usize = 16;
/// Clocks from one column to the next.
pub const CLOCKS_PER_COLUMN: usize = RETRACE + HEIGHT;

/// One column of colour codes, from the bottom up.
pub type Pixels = [u8; HEIGHT];
