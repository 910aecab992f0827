//! What goes into a display: recordings, the readers that make them, and generators.

#![no_std]
#![forbid(unsafe_code)]
// Where anything links `std`, its float methods take the place of `Float`.
#![cfg_attr(not(target_os = "none"), allow(unused_imports))]

extern crate alloc;

mod channel;
pub mod ecg;
mod error;
pub mod generator;
pub mod limits;
pub mod notation;
mod prelude;
pub mod read;
mod recording;
mod statistics;
mod timebase;

pub use channel::{Calendar, Channel, View};
pub use error::{Error, LocatedError, Result};
pub use flyback_kernels::Extent;
pub use recording::Recording;
pub use statistics::Statistics;
pub use timebase::Timebase;
