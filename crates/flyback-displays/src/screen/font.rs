//! The two bit-map fonts. Each glyph is unpacked once, since labels change with every zoom.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::MonoFont;
use embedded_graphics::mono_font::iso_8859_1::{FONT_6X13, FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;

use crate::lazy::Lazy;
use crate::prelude::*;

/// Rows from the top, with the leftmost dot in bit 0.
pub type Glyph = [u16; 15];

#[derive(Clone, Copy)]
pub struct Font(usize);

pub const SMALL: Font = Font(0);
pub const LARGE: Font = Font(1);
const FACES: [&MonoFont; 2] = [&FONT_6X13, &FONT_9X15_BOLD];

/// Latin-1 in each face.
static GLYPHS: Lazy<Vec<Glyph>> =
    Lazy::new(|| (0..256 * FACES.len()).map(|index| Font(index / 256).unpack(index as u8)).collect());

impl Font {
    /// The size of a character's cell.
    pub fn size(self) -> Size {
        FACES[self.0].character_size
    }

    /// A character beyond Latin-1 is a question mark.
    pub fn glyph(self, character: char) -> Glyph {
        let code = u8::try_from(character).unwrap_or(b'?');
        GLYPHS[256 * self.0 + usize::from(code)]
    }

    fn unpack(self, code: u8) -> Glyph {
        let MonoFont { image, character_size: Size { width, height }, glyph_mapping, .. } = *FACES[self.0];
        let index = glyph_mapping.index(code.into()) as u32;
        let across = image.size().width / width;
        let mut glyph = Glyph::default();
        for y in 0..height {
            for x in 0..width {
                let place =
                    Point::new((index % across * width + x) as i32, (index / across * height + y) as i32);
                glyph[y as usize] |= u16::from(image.pixel(place) == Some(BinaryColor::On)) << x;
            }
        }
        glyph
    }
}
