//! Display circuits of the 1970s and 80s, clock by clock.
//!
//! Each circuit has a `tick` that follows its block diagram. Where that is too slow for real time
//! it also has a bulk path with the same output. Nothing here allocates.

#![no_std]
#![forbid(unsafe_code)]

pub mod dots;
pub mod i8008;
pub mod plasma;
pub mod random;
pub mod recorder;
pub mod scope;
pub mod starburst;
