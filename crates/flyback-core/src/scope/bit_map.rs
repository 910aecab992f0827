//! Bit map circuit 32, as something to draw on.

use core::convert::Infallible;
use core::ops::Range;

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
        let [columns, rows] = visible(area, self.size());
        for column in &mut self.0[columns] {
            column[HEIGHT - rows.end..HEIGHT - rows.start].fill(colour.code());
        }
        Ok(())
    }
}

/// The columns and the rows of `area` that lie on a surface of this size.
#[doc(hidden)]
pub fn visible(area: &Rectangle, surface: Size) -> [Range<usize>; 2] {
    let span = |start: i32, length: u32, most: u32| {
        let bounded = |at: i64| at.max(0).min(most.into()) as usize;
        bounded(start.into())..bounded(i64::from(start) + i64::from(length))
    };
    [
        span(area.top_left.x, area.size.width, surface.width),
        span(area.top_left.y, area.size.height, surface.height),
    ]
}
