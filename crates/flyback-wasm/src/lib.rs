//! Converts types and errors between Rust and JavaScript, and puts frames on a canvas.
//!
//! The classes here are private to the package; `www/api/` wraps them in the public API.

mod canvas;
mod convert;
mod display;
mod functions;
mod recording;

pub use display::RawDisplay;
pub use recording::{RawReading, RawRecording};
use wasm_bindgen::prelude::*;

/// Should a bug ever panic, the console says where.
#[wasm_bindgen(start)]
pub fn start() {
    console_error_panic_hook::set_once();
}
