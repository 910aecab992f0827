use super::error::within;
use super::{Cause, MEMORY};

/// A program's bytes, at their addresses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// All of memory. What the program does not give is 0, which is HLT.
    pub bytes: [u8; MEMORY],
    /// Where the program asks to be started, with `END label`.
    pub start: Option<u16>,
    /// A bit for each of the first 32 constants that the program used.
    pub constants_used: u32,
    given: [u64; MEMORY / 64],
}

impl Default for Image {
    fn default() -> Self {
        Self::new()
    }
}

impl Image {
    /// No program.
    pub const fn new() -> Self {
        Self { bytes: [0; MEMORY], start: None, constants_used: 0, given: [0; MEMORY / 64] }
    }

    /// Whether the program gives the byte at an address.
    pub fn gives(&self, address: usize) -> bool {
        self.given.get(address / 64).is_some_and(|bits| bits >> (address % 64) & 1 == 1)
    }

    /// The lowest address that it gives.
    pub fn lowest(&self) -> Option<u16> {
        (0..MEMORY).find(|&address| self.gives(address)).map(|address| address as u16)
    }

    pub(super) fn put(&mut self, address: i32, byte: u8) -> Result<(), Cause<'static>> {
        let address = within("an address", address, 0, MEMORY as i32 - 1)? as usize;
        if self.gives(address) && self.bytes[address] != byte {
            return Err(Cause::Overlap(address as u16));
        }
        self.bytes[address] = byte;
        self.given[address / 64] |= 1 << (address % 64);
        Ok(())
    }
}
