//! What goes into a display: recordings, the readers that make them, and generators.

#![no_std]
#![forbid(unsafe_code)]
// Where anything links `std`, its float methods take the place of `Float`.
#![cfg_attr(not(target_os = "none"), allow(unused_imports))]

extern crate alloc;

mod annotation;
mod calendar;
mod channel;
mod derive;
pub mod ecg;
mod error;
pub mod export;
pub mod generator;
pub mod limits;
pub mod measure;
pub mod notation;
mod prelude;
pub mod read;
mod recording;
pub mod spectrum;
mod statistics;
mod sums;
mod timebase;
mod trigger;

pub use annotation::Annotation;
pub use calendar::{Calendar, civil};
pub use channel::{Channel, View};
pub use derive::Operation;
pub use error::{Error, LocatedError, Result};
pub use flyback_kernels::Extent;
pub use recording::Recording;
pub use statistics::Statistics;
pub use timebase::Timebase;
