//! The path that the beam takes through every character.

/// What the decoding gates make of one position of the sequencer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// 1 for Xp, -1 for Xm.
    pub x: i8,
    /// 1 for Yp, -1 for Ym.
    pub y: i8,
    /// The latch bit that lights it: 0 to 7 for A, and 8 to 14 for B. None for a dark move.
    pub bit: Option<u8>,
}

const fn a(bit: u8, x: i8, y: i8) -> Step {
    Step { x, y, bit: Some(bit) }
}

const fn b(bit: u8, x: i8, y: i8) -> Step {
    a(bit + 8, x, y)
}

const fn dark(x: i8, y: i8) -> Step {
    Step { x, y, bit: None }
}

/// From the bottom left of a cell that is 2 by 2, to that of the next, 3 to the right.
#[rustfmt::skip]
pub const STEPS: [Step; 22] = [
    // Round the outline.
    a(0, 0, 1), a(1, 0, 1), a(2, 1, 0), a(2, 1, 0), a(3, 0, -1), a(4, 0, -1), a(5, -1, 0), a(5, 0, 0), a(6, -1, 0),
    // Up one diagonal, resting on the centre dot.
    a(7, 1, 1), b(0, 0, 0), b(1, 1, 1),
    // Down the middle.
    dark(-1, 0), b(2, 0, -1), b(2, 0, -1),
    // Up the other diagonal.
    dark(1, 0), b(3, -1, 1), b(4, -1, 1),
    // Across, and on to the next cell.
    dark(0, -1), b(5, 1, 0), b(6, 1, 0), dark(1, -1),
];
