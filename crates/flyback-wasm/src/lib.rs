//! Converts types and errors between Rust and JavaScript, and puts frames on a canvas.
//!
//! The classes here are private to the package; `www/api/` wraps them in the public API.

#![no_std]

extern crate alloc;

mod canvas;
mod convert;
mod display;
mod functions;
mod object;
mod recording;

pub use display::RawDisplay;
pub use recording::{RawReading, RawRecording};

// Here and not in flyback-module, where it would be compiled for speed.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
