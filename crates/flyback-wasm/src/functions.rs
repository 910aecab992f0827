//! Parts of circuits that can be used without a display. `www/api/functions.ts` documents them.

use flyback_core::starburst::font;
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::types::{GlyphMove, list_to_js};

#[wasm_bindgen]
pub fn glyph(character: char) -> u16 {
    font::glyph(character)
}

#[wasm_bindgen]
pub fn trace_glyph(segments: u16) -> Vec<Ts<GlyphMove>> {
    list_to_js(flyback_displays::trace_glyph(segments))
}

#[wasm_bindgen]
pub fn interpolate(from: u16, to: u16, fraction: u32) -> Vec<u16> {
    flyback_core::recorder::interpolate(from, to, fraction).collect()
}

#[wasm_bindgen]
pub fn companions(bytes: &[u8]) -> Vec<String> {
    flyback_signals::read::companions(bytes)
}

#[wasm_bindgen]
pub fn is_web_page(bytes: &[u8]) -> bool {
    flyback_signals::read::is_web_page(bytes)
}

#[wasm_bindgen]
pub fn is_annotation_file(name: String, head: &[u8]) -> bool {
    flyback_signals::read::is_annotation_file(&flyback_signals::read::File { name, bytes: head.into() })
}
