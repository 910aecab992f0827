//! Plain JavaScript objects, filled in a property at a time.

use js_sys::Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type Object;

    #[wasm_bindgen(constructor)]
    pub fn new() -> Object;
    #[wasm_bindgen(method, indexing_setter)]
    fn set_text(this: &Object, key: &str, value: &str);
    #[wasm_bindgen(method, indexing_setter)]
    fn set_number(this: &Object, key: &str, value: f64);
    #[wasm_bindgen(method, indexing_setter)]
    fn set(this: &Object, key: &str, value: JsValue);
}

impl Object {
    /// A new object at the end of `list`.
    #[inline(never)]
    pub fn appended_to(list: &Array) -> Self {
        let object = Self::new();
        list.push(&object);
        object
    }

    pub fn text(self, key: &str, value: &str) -> Self {
        self.set_text(key, value);
        self
    }

    pub fn number(self, key: &str, value: impl Into<f64>) -> Self {
        self.set_number(key, value.into());
        self
    }

    pub fn value(self, key: &str, value: impl Into<JsValue>) -> Self {
        self.set(key, value.into());
        self
    }

    pub fn number_or_null(self, key: &str, value: Option<impl Into<f64>>) -> Self {
        match value {
            Some(value) => self.number(key, value),
            None => self.value(key, JsValue::NULL),
        }
    }
}
