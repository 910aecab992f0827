//! The loops that touch every sample or every pixel.
//!
//! This crate is compiled for speed and the rest for size, so a loop belongs here only if a profile
//! has shown it. `#[inline(never)]` keeps a kernel out of its caller, where it would not be unrolled.
//!
//! Where a kernel uses WebAssembly's vector instructions, a `_plain` twin says what it must do, runs
//! on other targets, and is what it is tested against.

#![no_std]
#![forbid(unsafe_code)]
// Tests link `std`, whose own float methods take the place of `Float`.
#![cfg_attr(test, allow(unused_imports))]

extern crate alloc;

pub mod columns;
pub mod envelope;
mod extent;
mod float;
pub mod neon;
pub mod pairs;
pub mod paper;
mod pyramid;
pub mod table;
pub mod tube;

pub use extent::Extent;
pub use float::Float;
pub use flyback_core::scope::Digitizer;
pub use pyramid::{Lookup, Pyramid, value_at};

/// Screens are repainted in squares of this side, and only where something changed.
pub const TILE: usize = 16;

/// Like `clamp`, but it cannot panic.
pub trait Bounded: PartialOrd + Sized {
    /// The nearest value from `least` to `most`.
    #[must_use]
    #[inline(always)]
    fn bounded(self, least: Self, most: Self) -> Self {
        if self < least {
            least
        } else if self > most {
            most
        } else {
            self
        }
    }
}

impl Bounded for f32 {}
impl Bounded for f64 {}
