//! The WebAssembly module: the bindings, and what a panic does.

#![cfg(target_arch = "wasm32")]
#![cfg_attr(not(feature = "std"), no_std)]

use flyback_wasm as _;

/// Since this ignores its argument, every panic's message and place drop out of the module.
#[cfg(not(feature = "std"))]
#[panic_handler]
fn trap(_: &core::panic::PanicInfo) -> ! {
    core::arch::wasm32::unreachable()
}

/// Should a bug ever panic, the console says where.
#[cfg(feature = "std")]
#[wasm_bindgen::prelude::wasm_bindgen(start)]
pub fn start() {
    console_error_panic_hook::set_once();
}
