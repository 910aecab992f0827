//! Where things are on the screen, with y down from the top. After Tektronix's CSA803C.

use embedded_graphics::primitives::Rectangle;
use flyback_core::scope::{COUNTS, HEIGHT, Mode, START};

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
pub fn areas(mode: Mode) -> &'static [(u16, u16)] {
    match mode {
        Mode::Whole => &[(1, COUNTS)],
        Mode::Split => &[(COUNTS / 2 + 1, COUNTS), (1, COUNTS / 2)],
    }
}

/// Button `index` of the `count` in a row that spans `width`.
pub fn button(width: usize, row: i32, index: usize, count: usize) -> Rectangle {
    let (left, right) = (width * index / count, width * (index + 1) / count);
    rectangle(left as i32, BUTTONS_TOP + row * BUTTON, (right - left) as i32, BUTTON)
}
