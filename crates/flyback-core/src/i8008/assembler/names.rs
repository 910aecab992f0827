//! A program's names, in a hash table that needs no allocator. Case is ignored.

use crate::i8008::Cause;
use crate::i8008::error::within;

const MOST_NAMES: usize = 8192;
const SLOTS: usize = 2 * MOST_NAMES;

/// Temporary labels of one spelling are told apart by their area.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    pub text: &'a str,
    pub area: u16,
}

impl<'a> Key<'a> {
    pub const fn ordinary(text: &'a str) -> Self {
        Self { text, area: u16::MAX }
    }

    fn matches(self, other: Key) -> bool {
        self.area == other.area && self.text.eq_ignore_ascii_case(other.text)
    }
}

#[derive(Clone, Copy)]
pub struct Name<'a> {
    key: Key<'a>,
    /// Counted from 1, in the order of entry.
    pub number: u16,
    /// None until it is known.
    pub value: Option<i32>,
    /// The last pass that defined it.
    pub pass: u8,
}

pub struct Names<'a> {
    names: [Name<'a>; MOST_NAMES],
    count: usize,
    /// A name's number, or 0 for none.
    slots: [u16; SLOTS],
}

impl<'a> Names<'a> {
    pub const fn new() -> Self {
        Self {
            names: [Name { key: Key::ordinary(""), number: 0, value: None, pass: 0 }; MOST_NAMES],
            count: 0,
            slots: [0; SLOTS],
        }
    }

    /// The slot that holds a name, or that would.
    fn slot(&self, key: Key) -> usize {
        let fnv = key.text.bytes().fold(0x811c_9dc5_u32, |hash, byte| {
            (hash ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(0x0100_0193)
        });
        let hash = (fnv ^ u32::from(key.area)).wrapping_mul(0x9e37_79b1);
        let mut slot = (hash ^ hash >> 16) as usize % SLOTS;
        while self.slots[slot] != 0 && !self.names[usize::from(self.slots[slot]) - 1].key.matches(key) {
            slot = (slot + 1) % SLOTS;
        }
        slot
    }

    pub fn get(&self, key: Key) -> Option<&Name<'a>> {
        Some(&self.names[usize::from(self.slots[self.slot(key)]).checked_sub(1)?])
    }

    /// Adds it if it is new.
    pub fn entry(&mut self, key: Key<'a>) -> Result<&mut Name<'a>, Cause<'a>> {
        let slot = self.slot(key);
        if self.slots[slot] == 0 {
            within("the number of names", self.count as i32 + 1, 0, MOST_NAMES as i32)?;
            self.count += 1;
            self.names[self.count - 1] = Name { key, number: self.count as u16, value: None, pass: 0 };
            self.slots[slot] = self.count as u16;
        }
        Ok(&mut self.names[usize::from(self.slots[slot]) - 1])
    }
}
