//! An `ImageData` that is a view of the module's memory, so that no frame is ever copied.

use flyback_displays::Display;
use flyback_displays::screen::{Area, Mark, Screen};
use js_sys::{Uint8ClampedArray, WebAssembly};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, ImageData};

/// A display's frame as JavaScript sees it, at its own size and at half that.
#[derive(Default)]
pub struct Views {
    view: Option<FrameView>,
    half: Screen,
    half_view: Option<FrameView>,
}

impl Views {
    pub fn bytes(&mut self, screen: &Screen) -> Uint8ClampedArray {
        FrameView::of(screen, &mut self.view).bytes.clone()
    }

    /// Returns whether it put the whole frame.
    pub fn put(
        &mut self,
        display: &mut Display,
        marks: &[Mark],
        whole: &CanvasRenderingContext2d,
        half: Option<&CanvasRenderingContext2d>,
        changes_only: bool,
    ) -> Result<bool, JsValue> {
        let (width, height) = display.frame().size();
        let patches = display.take_patches(marks).filter(|_| changes_only);
        let all = patches.is_none().then_some(Area { columns: 0..width, rows: 0..height });
        let (screen, is_whole) = (display.screen(), all.is_some());
        for area in patches.into_iter().flatten().chain(all) {
            FrameView::of(screen, &mut self.view).draw(whole, &area)?;
            if let Some(context) = half {
                let area = self.half.halve(screen, &area);
                FrameView::of(&self.half, &mut self.half_view).draw(context, &area)?;
            }
        }
        Ok(is_whole)
    }
}

struct FrameView {
    bytes: Uint8ClampedArray,
    /// Made on first use, since Node has no such class.
    image: Option<ImageData>,
    address: usize,
    size: (usize, usize),
}

impl FrameView {
    /// The cached view, or a new one if the frame has moved or memory has grown, which detaches
    /// every view of it.
    fn of<'a>(screen: &Screen, cache: &'a mut Option<Self>) -> &'a mut Self {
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

    fn draw(&mut self, context: &CanvasRenderingContext2d, area: &Area) -> Result<(), JsValue> {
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
