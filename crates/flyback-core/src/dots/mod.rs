//! James Hogenson's oscilloscope graphics interface, after BYTE, 1975, Figs. 1, 2 and 10.
//!
//! ```text
//! word ─► decoder ─┬─► scan flip-flop ─► gate ◄─ 555
//!                  │                      ▼
//!                  ├─► load, count ─► 12-bit counter ─┬─► X DAC (low six bits)
//!                  │                                  ├─► Y DAC (high six bits)
//!                  └─► write, bit 0 ─► 4096 × 1 RAM ◄─┘
//!                                            └─► AND ─► Z axis
//!                                          555 ───┘
//! ```
//!
//! Not modelled: the settling of the DACs and their op amps, and the width of the write pulse.
//!
//! ```
//! use flyback_core::dots::{Board, STX, STY, TSF, ZNI};
//!
//! let mut board = Board::power_on(1);
//! // Stop the scan, go to column 5 of row 2, light the dot and move on.
//! for word in [TSF, STX | 5, STY | 2, ZNI] {
//!     board.write(word);
//! }
//! assert!(board.is_bright(2 * 64 + 5));
//! assert_eq!(board.place(), (6, 2));
//! ```

mod analogue;
mod lines;

pub use analogue::{Dac, Deflection, ZAxis, blanking};
pub use lines::segment;

use crate::random::hash;

/// The output port that the article's programs use: `OUT 10`, in octal.
pub const PORT: u8 = 8;
/// Dots in a row, and rows.
pub const SIDE: usize = 64;
/// Dots in the raster.
pub const DOTS: usize = SIDE * SIDE;

/// Set X; add the coordinate.
pub const STX: u8 = 0o000;
/// Set Y; add the coordinate.
pub const STY: u8 = 0o100;
/// Decrement Y.
pub const DCY: u8 = 0o200;
/// Turn off the scan.
pub const TSF: u8 = 0o201;
/// Make the dot bright.
pub const ZON: u8 = 0o202;
/// Make the dot dim.
pub const ZOF: u8 = 0o203;
/// Make the dot bright, and increment.
pub const ZNI: u8 = 0o204;
/// Make the dot dim, and increment.
pub const ZFI: u8 = 0o205;
/// Turn on the scan.
pub const TSN: u8 = 0o206;
/// Decrement X.
pub const DCX: u8 = 0o207;
/// No operation.
pub const CNO: u8 = 0o300;

/// Fig. 2's names.
pub const MNEMONICS: [(&str, u8); 11] = [
    ("STX", STX),
    ("STY", STY),
    ("DCY", DCY),
    ("TSF", TSF),
    ("ZON", ZON),
    ("ZOF", ZOF),
    ("ZNI", ZNI),
    ("ZFI", ZFI),
    ("TSN", TSN),
    ("DCX", DCX),
    ("CNO", CNO),
];

/// A word with the bits that the decoder ignores, and any coordinate, cleared.
pub const fn command(word: u8) -> u8 {
    word & if word >> 6 == 2 { 0o307 } else { 0o300 }
}

/// The board's digital part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Board {
    counter: u16,
    scanning: bool,
    /// A row to a word. A 1 is a dim dot.
    memory: [u64; SIDE],
}

impl Board {
    /// Everything comes up at random.
    pub fn power_on(seed: u64) -> Self {
        let random = |part: usize| hash(hash(seed).wrapping_add(part as u64));
        let (counter, scanning) = (random(SIDE) as u16 % DOTS as u16, random(SIDE + 1) & 1 == 1);
        Self { counter, scanning, memory: core::array::from_fn(random) }
    }

    /// Executes a word, as the output port's strobe does.
    pub fn write(&mut self, word: u8) {
        let data = u16::from(word & 0o77);
        match command(word) {
            STX => self.counter = self.counter & 0o7700 | data,
            STY => self.counter = self.counter & 0o0077 | data << 6,
            DCY => self.count(-(SIDE as i16)),
            DCX => self.count(-1),
            TSF => self.scanning = false,
            TSN => self.scanning = true,
            ZON | ZOF => self.store(word),
            // The pulse's leading edge writes and its trailing edge counts.
            ZNI | ZFI => {
                self.store(word);
                self.count(1);
            }
            _ => {}
        }
    }

    /// One cycle of the 555.
    pub fn tick(&mut self) {
        self.count(self.scanning.into());
    }

    fn count(&mut self, by: i16) {
        self.counter = self.counter.wrapping_add_signed(by) % DOTS as u16;
    }

    fn store(&mut self, word: u8) {
        let (x, y) = self.place();
        self.memory[y] = self.memory[y] & !(1 << x) | u64::from(word & 1) << x;
    }

    /// The 12-bit counter.
    pub fn counter(&self) -> usize {
        self.counter.into()
    }

    /// Its X and Y halves.
    pub fn place(&self) -> (usize, usize) {
        (self.counter() % SIDE, self.counter() / SIDE % SIDE)
    }

    /// The scan flip-flop.
    pub fn scanning(&self) -> bool {
        self.scanning
    }

    /// Whether the memory holds a bright dot, a 0, at an address.
    pub fn is_bright(&self, address: usize) -> bool {
        self.memory[address / SIDE % SIDE] >> (address % SIDE) & 1 == 0
    }
}
