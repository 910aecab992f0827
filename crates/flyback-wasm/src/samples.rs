use flyback_displays::Samples;
use flyback_signals::limits;
use js_sys::{Array, Float32Array};
use wasm_bindgen::prelude::*;

/// An array of `Float32Array`s, copied only once: to where the samples will stay.
pub struct Arrays<'a>(pub &'a Array);

impl Arrays<'_> {
    fn channel(&self, index: usize) -> Float32Array {
        self.0.get(index as u32).unchecked_into()
    }
}

impl Samples for Arrays<'_> {
    fn channels(&self) -> usize {
        self.0.length() as usize
    }

    fn length(&self, channel: usize) -> usize {
        self.channel(channel).length() as usize
    }

    fn append(&self, channel: usize, into: &mut Vec<f32>) -> flyback_signals::Result<()> {
        let length = self.length(channel);
        limits::reserve(into, length)?;
        if length > 0 {
            self.channel(channel).copy_to_uninit(&mut into.spare_capacity_mut()[..length]);
            // SAFETY: the line above filled these. Zeroing them first would write each twice.
            unsafe { into.set_len(into.len() + length) };
        }
        Ok(())
    }
}
