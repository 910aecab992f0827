//! What light does: from a circuit's output to RGBA.

pub(crate) mod neon;
pub(crate) mod strip;
pub(crate) mod tube;

use flyback_signals::prelude::*;

/// Red, green and blue in linear units, where 1 is a comfortable full brightness.
pub(crate) type Light = [f32; 3];

/// The one step from light to a pixel. Like film, it saturates softly and whitens what is brightest.
pub(crate) fn tone_map(light: Light) -> u32 {
    let spill = 0.022 * (light[0] + light[1] + light[2]);
    let [red, green, blue] =
        light.map(|primary| ((1.0 - libm::expf(-1.3 * (primary + spill))).sqrt() * 255.0 + 0.5) as u8);
    u32::from_ne_bytes([red, green, blue, 0xff])
}

/// An opaque pixel, in the byte order of `ImageData`.
pub const fn rgb(hex: u32) -> u32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    u32::from_ne_bytes([red, green, blue, 0xff])
}

/// A frame of RGBA pixels, and a memo of what they were painted from.
#[derive(Clone, Debug, Default)]
pub struct Screen {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<u32>,
    /// Empty when everything must be painted. Its meaning is up to the painter.
    pub(crate) memo: Vec<u8>,
}

impl Screen {
    /// The pixels, in rows from the top.
    pub fn rgba(&self) -> &[u8] {
        bytemuck::cast_slice(&self.pixels)
    }

    /// The width and height.
    pub fn size(&self) -> (usize, usize) {
        (self.width, self.height)
    }

    pub(crate) fn resize(&mut self, size: (usize, usize)) {
        if self.size() != size {
            (self.width, self.height) = size;
            self.pixels.resize(self.width * self.height, 0);
            self.forget();
        }
    }

    pub(crate) fn forget(&mut self) {
        self.memo.clear();
    }
}
