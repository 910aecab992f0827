//! Where things are on the screen, with y down from the top. After Tektronix's CSA803C.

use embedded_graphics::primitives::Rectangle;
use flyback_core::scope::{Format, HEIGHT, Mode, START};

use crate::screen::Area;
use crate::screen::pen::rectangle;

/// Columns to the left of the waveform area.
pub const MARGIN: usize = 40;
pub const TIME_DIVISIONS: usize = 10;
pub const VALUE_DIVISIONS: usize = 8;
/// The row just below count 1.
pub const FOOT: i32 = (HEIGHT - START) as i32;
/// The height of a row of touch buttons.
pub const BUTTON: i32 = 64;
pub const BUTTONS_TOP: i32 = HEIGHT as i32 - 2 * BUTTON;

/// The row in which a count is drawn.
pub fn row(mode: Mode, count: u16) -> i32 {
    (HEIGHT - 1 - mode.pixel(count)) as i32
}

/// The lowest and highest count of each waveform area, from the top.
pub fn areas(mode: Mode, counts: u16) -> impl ExactSizeIterator<Item = (u16, u16)> + Clone {
    let parts = if mode == Mode::Split { 2 } else { 1 };
    (0..parts).rev().map(move |part| (part * counts / parts + 1, (part + 1) * counts / parts))
}

/// The frame's width, and the waveform area within it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plot {
    pub width: usize,
    pub left: usize,
    pub columns: usize,
    pub format: Format,
}

impl Plot {
    pub fn of_instrument(columns: usize) -> Self {
        Self { width: MARGIN + columns, left: MARGIN, columns, format: Format::STANDARD }
    }

    pub fn area(&self, mode: Mode) -> Area {
        let Format { height, start, counts, .. } = self.format;
        Area {
            columns: self.left..self.left + self.columns,
            rows: height - 1 - self.format.pixel(mode, counts)..height - start,
        }
    }

    /// The x of a place from 0 at the area's left edge to 1 at its right.
    pub fn x(&self, place: f64) -> f32 {
        (self.left as f64 + place * self.columns as f64) as f32
    }

    pub fn place(&self, x: f32) -> f64 {
        (f64::from(x) - self.left as f64) / self.columns as f64
    }
}

/// Button `index` of the `count` in a row that spans `width`.
pub fn button(width: usize, row: i32, index: usize, count: usize) -> Rectangle {
    let (left, right) = (width * index / count, width * (index + 1) / count);
    rectangle(left as i32, BUTTONS_TOP + row * BUTTON, (right - left) as i32, BUTTON)
}
