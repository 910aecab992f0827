//! The WebAssembly module: the bindings, linked as a whole, with their panic hook.

#![cfg(target_arch = "wasm32")]

#[cfg(not(target_feature = "simd128"))]
compile_error!("RUSTFLAGS has replaced the flags in .cargo/config.toml; add -Ctarget-feature=+simd128 to it");

/// Runs when the module is instantiated.
#[wasm_bindgen::prelude::wasm_bindgen(start)]
pub fn start() {
    flyback_wasm::report_panics();
}
