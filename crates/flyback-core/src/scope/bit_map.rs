//! Bit map circuit 32, as something to draw on.

use core::convert::Infallible;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{Colour, HEIGHT, Pixels};

/// An `embedded-graphics` target over bit-map memory, with y down from the top left as usual.
#[derive(Debug)]
pub struct BitMap<'a>(pub &'a mut [Pixels]);

impl BitMap<'_> {
    /// Sets one pixel, if it is on the bit map.
    pub fn set(&mut self, point: Point, colour: Colour) {
        if let (Some(column), 0..HEIGHT) = (self.0.get_mut(point.x as usize), point.y as usize) {
            column[HEIGHT - 1 - point.y as usize] = colour.code();
        }
    }
}

impl OriginDimensions for BitMap<'_> {
    fn size(&self) -> Size {
        Size::new(self.0.len() as u32, HEIGHT as u32)
    }
}

impl DrawTarget for BitMap<'_> {
    type Color = Colour;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Colour>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|Pixel(point, colour)| self.set(point, colour));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, colour: Colour) -> Result<(), Infallible> {
        let area = area.intersection(&self.bounding_box());
        if !area.is_zero_sized() {
            let top = HEIGHT - area.top_left.y as usize;
            for column in &mut self.0[area.top_left.x as usize..][..area.size.width as usize] {
                column[top - area.size.height as usize..top].fill(colour.code());
            }
        }
        Ok(())
    }
}
