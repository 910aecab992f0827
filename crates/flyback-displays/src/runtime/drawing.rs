//! Drawings: bytes that hold what a machine shows beyond its controls and its program. Links carry
//! them, so a layout that has been released can only grow, by a new flag in its first byte.

use flyback_signals::{Error, Result, error};

use crate::prelude::*;

/// What a drawing has done to a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Laid {
    /// The machine must run to show it.
    Start,
    /// It is on the screen.
    Moment,
}

pub trait Keep {
    fn drawing(&self, _paused: bool) -> Option<Vec<u8>> {
        None
    }

    /// An error changes nothing.
    fn lay(&mut self, _drawing: Bytes) -> Result<Laid> {
        Err(damaged())
    }
}

pub fn damaged() -> Error {
    error!("the drawing is damaged, or is for another display or a later Flyback")
}

/// A first byte, with a bit for each of these from bit 0 up.
pub fn flags<const COUNT: usize>(flags: [bool; COUNT]) -> u8 {
    flags.iter().rev().fold(0, |byte, &flag| byte << 1 | u8::from(flag))
}

/// Eight bits to a byte, from bit 0 up.
pub fn packed(count: usize, bit: impl Fn(usize) -> bool) -> impl Iterator<Item = u8> {
    (0..count / 8).map(move |byte| flags::<8>(core::array::from_fn(|at| bit(8 * byte + at))))
}

pub fn unpacked(bytes: &[u8], index: usize) -> bool {
    bytes[index / 8] >> (index % 8) & 1 == 1
}

/// The part of a drawing that is still to be read.
pub struct Bytes<'a>(pub &'a [u8]);

impl<'a> Bytes<'a> {
    pub fn take<const COUNT: usize>(&mut self) -> Result<&'a [u8; COUNT]> {
        let (taken, rest) = self.0.split_first_chunk().ok_or_else(damaged)?;
        self.0 = rest;
        Ok(taken)
    }

    pub fn flags<const COUNT: usize>(&mut self) -> Result<[bool; COUNT]> {
        let byte = self.take::<1>()?;
        if byte[0] >> COUNT == 0 {
            Ok(core::array::from_fn(|bit| unpacked(byte, bit)))
        } else {
            Err(damaged())
        }
    }

    pub fn end(self) -> Result<()> {
        if self.0.is_empty() { Ok(()) } else { Err(damaged()) }
    }
}
