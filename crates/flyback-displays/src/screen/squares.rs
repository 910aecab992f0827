//! Scattered changes to a frame, such as a crosshair's, for which one rectangle would be the whole of it.

use super::Area;

/// Pixels along a square's side.
pub const SQUARE: usize = 32;
/// Copying this many clean squares costs less than starting another rectangle.
const BRIDGED: u32 = 2;

/// A bit for each square of a frame of up to 1024 by 1024 pixels, with a word for each row of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Squares(pub [u32; 32]);

impl Squares {
    pub fn add_pixel(&mut self, x: usize, y: usize) {
        self.0[y / SQUARE] |= 1 << (x / SQUARE);
    }

    pub fn union(self, other: Self) -> Self {
        Self(core::array::from_fn(|row| self.0[row] | other.0[row]))
    }

    /// A few rectangles that cover them.
    pub fn areas(mut self) -> impl Iterator<Item = Area> {
        core::iter::from_fn(move || {
            let top = self.0.iter().position(|&row| row != 0)?;
            let left = self.0[top].trailing_zeros();
            let row = u64::from(self.0[top] >> left);
            let bridged = (0..=BRIDGED).fold(0, |bridged, by| bridged | row << by);
            let width = bridged.trailing_ones() - BRIDGED;
            let mask = u32::MAX >> (32 - width) << left;
            self.0[top] &= !mask;
            let below =
                self.0[top + 1..].iter_mut().take_while(|row| 2 * (**row & mask).count_ones() >= width);
            let height = 1 + below.map(|row| *row &= !mask).count();
            let (left, width) = (left as usize, width as usize);
            Some(Area {
                columns: left * SQUARE..(left + width) * SQUARE,
                rows: top * SQUARE..(top + height) * SQUARE,
            })
        })
    }
}
