//! The displays as WebAssembly, drawing on a real canvas. `scripts/test-wasm` runs these.

#![cfg(target_arch = "wasm32")]

mod canvas;
mod kernels;
mod lifetime;
mod machines;
#[path = "../../../flyback-kernels/tests/strips/cases.rs"]
mod strips;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
