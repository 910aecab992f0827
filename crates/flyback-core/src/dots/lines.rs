//! Fig. 10: drawing in eight directions.

use super::{DCX, DCY, SIDE, STY, ZFI, ZNI, ZOF, ZON};

/// The words that set the dot at the counter, in row `y`, and move on by one step right and down.
/// The board can count up only along a row, so going down means loading Y again.
pub fn segment(right: i8, down: i8, y: usize, bright: bool) -> impl Iterator<Item = u8> {
    let (stay, advance) = if bright { (ZON, ZNI) } else { (ZOF, ZFI) };
    let words = [
        Some(if right > 0 { advance } else { stay }),
        (right < 0).then_some(DCX),
        (down > 0).then_some(STY | ((y + 1) % SIDE) as u8),
        (down < 0).then_some(DCY),
    ];
    words.into_iter().flatten()
}
