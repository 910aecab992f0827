//! Drawing lines and text on a bit map or a frame.

use core::ops::Range;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use flyback_core::scope::{BitMap, Colour};
use flyback_kernels::strips::Plane;

use crate::prelude::*;
use crate::screen::font::Font;
use crate::screen::{Mark, MarkKind};

pub use crate::screen::font::{LARGE, SMALL};

/// The scope's bit map has only the waveforms' seven colours, so lines and text borrow two of them.
pub const LINE: Colour = Colour::new(6);
pub const TEXT: Colour = Colour::new(7);

pub fn rectangle(x: i32, y: i32, width: i32, height: i32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32))
}

pub fn inset(area: Rectangle, by: i32) -> Rectangle {
    let Size { width, height } = area.size;
    rectangle(area.top_left.x + by, area.top_left.y + by, width as i32 - 2 * by, height as i32 - 2 * by)
}

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// Something to draw on.
pub trait Surface {
    fn fill(&mut self, area: Rectangle, colour: Colour);

    fn dot(&mut self, point: Point, colour: Colour) {
        self.fill(Rectangle::new(point, Size::new(1, 1)), colour);
    }
}

impl Surface for BitMap<'_> {
    fn fill(&mut self, area: Rectangle, colour: Colour) {
        let Ok(()) = self.fill_solid(&area, colour);
    }

    fn dot(&mut self, point: Point, colour: Colour) {
        self.set(point, colour);
    }
}

impl Surface for Plane {
    fn fill(&mut self, area: Rectangle, colour: Colour) {
        let on_plane = |range: Range<i32>| range.start.max(0) as usize..range.end.max(0) as usize;
        self.fill(on_plane(area.columns()), on_plane(area.rows()), colour.code());
    }

    fn dot(&mut self, point: Point, colour: Colour) {
        self.dot(point.x as usize, point.y as usize, colour.code());
    }
}

pub struct Pen<'a>(pub &'a mut dyn Surface);

impl Pen<'_> {
    pub fn fill(&mut self, area: Rectangle, colour: Colour) {
        self.0.fill(area, colour);
    }

    pub fn dot(&mut self, x: i32, y: i32, colour: Colour) {
        self.0.dot(Point::new(x, y), colour);
    }

    /// A frame with its corners cut.
    pub fn outline(&mut self, area: Rectangle, thickness: i32, colour: Colour) {
        let (Point { x, y }, width, height) =
            (area.top_left, area.size.width as i32, area.size.height as i32);
        self.fill(rectangle(x + 1, y, width - 2, thickness), colour);
        self.fill(rectangle(x + 1, y + height - thickness, width - 2, thickness), colour);
        self.fill(rectangle(x, y + 1, thickness, height - 2), colour);
        self.fill(rectangle(x + width - thickness, y + 1, thickness, height - 2), colour);
    }

    /// A triangle with its tip at x and y, pointing right if `direction` is 1 and left if -1.
    pub fn arrow(&mut self, x: i32, y: i32, size: i32, direction: i32, colour: Colour) {
        for back in 0..size {
            self.fill(rectangle(x - direction * back, y - back, 1, 2 * back + 1), colour);
        }
    }

    /// Draws a mark as well as a bit map can.
    pub fn mark(&mut self, Mark { kind, place, text, .. }: &Mark, colour: Colour) {
        let [x, y, width, height] = place.map(|pixels| pixels.round() as i32);
        let text = text.replace('Δ', "d").replace('−', "-").replace('…', "~");
        let mut write = |left: i32, middle: i32, align| {
            self.text(&text, SMALL, rectangle(left, middle - 6, width, 0), align, colour)
        };
        match kind {
            MarkKind::Left => write(x, y, Align::Left),
            MarkKind::Centre => write(x - width / 2, y, Align::Centre),
            MarkKind::Dot => self.fill(rectangle(x - 2, y - 2, 5, 5), colour),
            MarkKind::Line => self.fill(
                rectangle(x.min(x + width), y.min(y + height), width.abs() + 1, height.abs() + 1),
                colour,
            ),
            MarkKind::Tag => {
                self.fill(rectangle(x, y, width, height), Colour::BACKGROUND);
                self.outline(rectangle(x, y, width, height), 1, colour);
                self.text(&text, SMALL, rectangle(x, y + 3, width, 0), Align::Centre, colour);
            }
            _ => self.fill(rectangle(x, y, width, height), colour),
        }
    }

    /// Writes as much of a line as fits in `area`, from its top.
    pub fn text(&mut self, text: &str, font: Font, area: Rectangle, align: Align, colour: Colour) {
        let pitch = font.size().width;
        let count = text.chars().count().min((area.size.width / pitch) as usize);
        let spare = (area.size.width - pitch * count as u32) as i32;
        let indent = match align {
            Align::Left => 0,
            Align::Centre => spare / 2,
            Align::Right => spare,
        };
        let mut left = area.top_left.x + indent;
        for character in text.chars().take(count) {
            for (y, mut dots) in (area.top_left.y..).zip(font.glyph(character)) {
                while dots != 0 {
                    self.dot(left + dots.trailing_zeros() as i32, y, colour);
                    dots &= dots - 1;
                }
            }
            left += pitch as i32;
        }
    }
}
