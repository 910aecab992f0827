//! Drawing a display, and reading the canvas back.

use std::ops::Range;

use flyback_wasm::RawDisplay;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

#[derive(PartialEq)]
pub struct Pixels {
    width: usize,
    pub rgba: Vec<u8>,
}

/// Draws the display on a new canvas, and returns what the canvas then holds.
pub fn drawn(display: &mut RawDisplay) -> Pixels {
    let (width, height) = (display.width() as u32, display.height() as u32);
    let document = web_sys::window().unwrap().document().unwrap();
    let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
    canvas.set_width(width);
    canvas.set_height(height);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").unwrap().unwrap().unchecked_into();
    display.draw(&context).unwrap();
    let image = context.get_image_data(0.0, 0.0, width.into(), height.into()).unwrap();
    Pixels { width: width as usize, rgba: image.data().0 }
}

impl Pixels {
    /// The strongest of a pixel's red, green and blue.
    pub fn brightness(&self, x: usize, y: usize) -> u8 {
        self.rgba[4 * (y * self.width + x)..][..3].iter().copied().max().unwrap()
    }

    pub fn is_lit(&self, x: usize, y: usize) -> bool {
        self.brightness(x, y) > 150
    }

    pub fn lit_rows(&self, x: usize, rows: Range<usize>) -> Vec<usize> {
        rows.filter(|&y| self.is_lit(x, y)).collect()
    }
}
