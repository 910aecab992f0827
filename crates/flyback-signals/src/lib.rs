//! What goes into a display: recordings, the readers that make them, and generators.

#![no_std]
#![forbid(unsafe_code)]
// Tests link `std`, whose own float methods take the place of `Float`.
#![cfg_attr(test, allow(unused_imports))]

extern crate alloc;

mod channel;
pub mod ecg;
mod error;
pub mod generator;
pub mod limits;
pub mod notation;
#[doc(hidden)]
pub mod prelude;
pub mod read;
mod recording;
mod statistics;
mod timebase;

pub use channel::{Channel, View};
pub use error::{Error, Result};
pub use flyback_kernels::Extent;
pub use recording::Recording;
pub use statistics::Statistics;
pub use timebase::Timebase;
