//! Parts of circuits that can be used without a display. `www/api/functions.ts` documents them.

use flyback_core::starburst::font;
use wasm_bindgen::prelude::*;

use crate::convert::{array, from_stroke};

#[wasm_bindgen]
pub fn glyph(character: char) -> u16 {
    font::glyph(character)
}

#[wasm_bindgen]
pub fn trace_glyph(segments: u16) -> JsValue {
    let moves = flyback_displays::trace_glyph(segments);
    array(moves.map(|(stroke, bit)| {
        from_stroke(&stroke, &[("lit", stroke.lit.into()), ("bit", bit.map_or(JsValue::NULL, JsValue::from))])
    }))
}

#[wasm_bindgen]
pub fn interpolate(from: u16, to: u16, fraction: u32) -> JsValue {
    array(flyback_core::recorder::interpolate(from, to, fraction).map(JsValue::from))
}

#[wasm_bindgen]
pub fn companions(bytes: &[u8]) -> JsValue {
    array(flyback_signals::read::companions(bytes).into_iter().map(JsValue::from))
}
