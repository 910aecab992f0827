//! The Intel 8008, state by state, with an assembler, a disassembler and loaders.
//!
//! ```text
//!             ┌── A B C D E H L ──┐      ┌ 8 × 14-bit stack ┐
//! Bus ◄─────► │  ALU ─► C Z S P   │ ◄──► │ (one is the PC)  │
//!             └───────────────────┘      └──────────────────┘
//! ```
//!
//! Not modelled: interrupts, READY, and the bus cycles within an instruction. An instruction has
//! its whole effect in its last state, which is where OUT's strobe falls.
//!
//! ```
//! use flyback_core::i8008::{Image, Instruction};
//!
//! let mut image = Image::new();
//! image.load("top: OUT 010\n JMP top", &[]).unwrap();
//! assert_eq!(image.bytes[..4], [0o121, 0o104, 0, 0]);
//! assert_eq!(Instruction::decode(0o121).states(false), 6);
//! ```

mod address;
mod assembler;
mod cpu;
mod dialect;
mod dump;
mod error;
mod hex;
mod image;
mod instruction;
mod later;
mod listing;
mod load;
mod mnemonic;
mod source;

pub use address::Address;
pub use cpu::{Bus, Cpu, Flags, Stop};
pub use dialect::Dialect;
pub use error::{Cause, LoadError};
pub use image::Image;
pub use instruction::{Condition, Instruction};
pub use later::LaterDisassembly;
pub use load::{NEXT_IMAGE, Note};
pub use mnemonic::{Disassembly, Mnemonic};

/// Bytes that 14 address bits reach.
pub const MEMORY: usize = 1 << 14;
/// States in a second, at the standard 500 kHz clock.
pub const STATES_PER_SECOND: u32 = 250_000;
/// The ports that OUT reaches.
pub const OUTPUT_PORTS: core::ops::Range<u8> = 8..32;
