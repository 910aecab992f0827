//! An `ImageData` that is a view of the module's memory, so that no frame is ever copied.

use flyback_displays::screen::{Area, Screen};
use js_sys::{Uint8ClampedArray, WebAssembly};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, ImageData};

pub struct FrameView {
    pub bytes: Uint8ClampedArray,
    /// Made on first use, since Node has no such class.
    image: Option<ImageData>,
    address: usize,
    size: (usize, usize),
}

impl FrameView {
    /// The cached view, or a new one if the frame has moved or memory has grown, which detaches
    /// every view of it.
    pub fn of<'a>(screen: &Screen, cache: &'a mut Option<Self>) -> &'a mut Self {
        let (address, size) = (screen.rgba().as_ptr() as usize, screen.size());
        cache.take_if(|view| view.address != address || view.size != size || view.bytes.length() == 0);
        cache.get_or_insert_with(|| {
            let buffer = wasm_bindgen::memory().unchecked_into::<WebAssembly::Memory>().buffer();
            let bytes = Uint8ClampedArray::new_with_byte_offset_and_length(
                &buffer,
                address as u32,
                screen.rgba().len() as u32,
            );
            Self { bytes, image: None, address, size }
        })
    }

    pub fn draw(&mut self, context: &CanvasRenderingContext2d, area: &Area) -> Result<(), JsValue> {
        let image = match &mut self.image {
            Some(image) => image,
            empty => empty.insert(ImageData::new_with_js_u8_clamped_array(&self.bytes, self.size.0 as u32)?),
        };
        let [x, y, width, height] =
            [area.columns.start, area.rows.start, area.columns.len(), area.rows.len()]
                .map(|pixels| pixels as f64);
        if area.is_empty() {
            return Ok(());
        }
        context.put_image_data_with_dirty_x_and_dirty_y_and_dirty_width_and_dirty_height(
            image, 0.0, 0.0, x, y, width, height,
        )
    }
}
