//! Parts of circuits that can be used without a display. `www/api/functions.ts` documents them.

use flyback_core::starburst::font;
use js_sys::Array;
use wasm_bindgen::prelude::*;

use crate::convert::{add_ends, numbers, texts};
use crate::object::Object;

#[wasm_bindgen]
pub fn glyph(character: char) -> u16 {
    font::glyph(character)
}

#[wasm_bindgen]
pub fn trace_glyph(segments: u16) -> Array {
    let list = Array::new();
    for (stroke, bit) in flyback_displays::trace_glyph(segments) {
        add_ends(Object::appended_to(&list).value("lit", stroke.lit).number_or_null("bit", bit), &stroke);
    }
    list
}

#[wasm_bindgen]
pub fn interpolate(from: u16, to: u16, fraction: u32) -> Array {
    numbers(flyback_core::recorder::interpolate(from, to, fraction))
}

#[wasm_bindgen]
pub fn companions(bytes: &[u8]) -> Array {
    texts(&flyback_signals::read::companions(bytes))
}
