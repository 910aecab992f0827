//! The fields of a header, at fixed places.

use super::{Coding, unsigned};
use crate::prelude::*;
use crate::read::text::decode;
use crate::{Result, error};

#[derive(Clone, Copy)]
pub struct Fields<'a> {
    bytes: &'a [u8],
    big_endian: bool,
}

impl<'a> Fields<'a> {
    /// The `length` bytes from `at` on, within which every field that is asked for must lie.
    pub fn new(file: &'a [u8], at: usize, length: usize, big_endian: bool, what: &str) -> Result<Self> {
        let bytes = file.get(at..).and_then(|rest| rest.get(..length));
        let bytes = bytes.ok_or_else(|| error!("the file ends within the {what} at byte {at}"))?;
        Ok(Self { bytes, big_endian })
    }

    pub fn integer(self, at: usize, width: usize) -> u64 {
        unsigned(&self.bytes[at..at + width], self.big_endian)
    }

    pub fn single(self, at: usize) -> f64 {
        Coding::Float32.read(&self.bytes[at..], 0, self.big_endian)
    }

    pub fn double(self, at: usize) -> f64 {
        Coding::Float64.read(&self.bytes[at..], 0, self.big_endian)
    }

    /// Up to its first zero byte.
    pub fn text(self, at: usize, width: usize) -> String {
        decode(self.bytes[at..at + width].split(|&byte| byte == 0).next().unwrap_or_default())
    }
}
