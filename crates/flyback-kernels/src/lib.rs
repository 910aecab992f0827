//! The loops that touch every sample or every pixel.
//!
//! Where a kernel uses WebAssembly's vector instructions, a `_plain` twin says what it must do, runs
//! on other targets, and is what it is tested against.

#![no_std]
#![forbid(unsafe_code)]
// Where anything links `std`, its float methods take the place of `Float`.
#![cfg_attr(not(target_os = "none"), allow(unused_imports))]

extern crate alloc;

pub mod columns;
pub mod envelope;
mod extent;
mod float;
pub mod halving;
pub mod monitor;
pub mod neon;
pub mod pairs;
pub mod paper;
mod pyramid;
pub mod strips;
pub mod table;
pub mod tube;

pub use extent::Extent;
pub use float::Float;
pub use flyback_core::scope::Digitizer;
pub use pyramid::{Lookup, Pyramid, value_at};

/// Screens are repainted in squares of this side, and only where something changed.
pub const TILE: usize = 16;

/// Like `clamp`, for limits that come from data and may be NaN or crossed, where `clamp` would panic.
pub trait Bounded: PartialOrd + Sized {
    /// The nearest value from `least` to `most`.
    #[must_use]
    #[inline]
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
