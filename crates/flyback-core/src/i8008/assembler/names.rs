//! A program's names, in a hash table that needs no allocator. Case is ignored.

use crate::i8008::Cause;
use crate::i8008::error::within;

const MOST_NAMES: usize = 8192;
const SLOTS: usize = 2 * MOST_NAMES;

#[derive(Clone, Copy)]
pub struct Name<'a> {
    text: &'a str,
    /// None until it is known.
    pub value: Option<i32>,
    /// The last pass that defined it.
    pub pass: u8,
}

pub struct Names<'a> {
    names: [Name<'a>; MOST_NAMES],
    count: usize,
    /// One more than an index into the names, or 0 for none.
    slots: [u16; SLOTS],
}

impl<'a> Names<'a> {
    pub const fn new() -> Self {
        Self { names: [Name { text: "", value: None, pass: 0 }; MOST_NAMES], count: 0, slots: [0; SLOTS] }
    }

    /// The slot that holds a name, or that would.
    fn slot(&self, text: &str) -> usize {
        let fnv = text.bytes().fold(0x811c_9dc5_u32, |hash, byte| {
            (hash ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(0x0100_0193)
        });
        let mut slot = (fnv ^ fnv >> 16) as usize % SLOTS;
        while self.slots[slot] != 0
            && !self.names[usize::from(self.slots[slot]) - 1].text.eq_ignore_ascii_case(text)
        {
            slot = (slot + 1) % SLOTS;
        }
        slot
    }

    pub fn get(&self, text: &str) -> Option<&Name<'a>> {
        Some(&self.names[usize::from(self.slots[self.slot(text)]).checked_sub(1)?])
    }

    /// Adds it if it is new.
    pub fn entry(&mut self, text: &'a str) -> Result<&mut Name<'a>, Cause<'a>> {
        let slot = self.slot(text);
        if self.slots[slot] == 0 {
            within("the number of names", self.count as i32 + 1, 0, MOST_NAMES as i32)?;
            self.names[self.count].text = text;
            self.count += 1;
            self.slots[slot] = self.count as u16;
        }
        Ok(&mut self.names[usize::from(self.slots[slot]) - 1])
    }
}
