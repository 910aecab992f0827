//! Converts types and errors between Rust and JavaScript, and puts frames on a canvas.
//!
//! The classes here are private to the package; `www/api/` wraps them in the public API.

mod canvas;
mod display;
mod facts;
mod failure;
mod functions;
mod recording;
mod samples;
mod saved;
mod types;

pub use display::RawDisplay;
pub use failure::{Refusal, report_panics};
pub use recording::{RawListener, RawReading, RawRecording};
