//! Figs. 3 and 5 to 8, reconstructed from the text.

/// How the cursor pulse reaches the cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drive {
    /// Fig. 5: where selected rows cross selected columns, for an underline, block or other mark.
    Coincidence,
    /// Figs. 3 and 6: a crosshair, with the pulse on its own two lines.
    Direct,
    /// Fig. 7: a crosshair, with the pulse on every other line and cancelled where it is not wanted.
    Orthogonal,
    /// Fig. 8: a crosshair, with twice the sustain voltage on the rows alone.
    OneAxis,
}

/// Selected row, other rows, selected column, other columns. A digit is a step, a group a half cycle.
pub type Table = [&'static str; 4];

pub const SUSTAIN: Table = ["11 00", "11 00", "00 11", "00 11"];
pub const WRITE: Table = ["12 00", "11 00", "00 11", "01 11"];
pub const ERASE: Table = ["20 00", "10 00", "00 11", "10 11"];
pub const MARK_IN_THIRDS: Table = ["120 000", "110 000", "000 111", "010 111"];
pub const MARK_IN_HALVES: Table = ["12 00", "11 00", "00 01", "01 01"];
pub const DIRECT: Table =
    ["12 00 00 01 00 00", "11 00 11 00 01 00", "01 00 00 12 00 00", "00 01 00 11 00 11"];
/// Fig. 6's dashed lines lengthen pulses and give the same cursor. These are 38 and 40, at full width.
pub const DIRECT_DASHED: Table =
    ["12 00 00 11 00 00", "11 00 11 00 01 00", "11 00 00 12 00 00", "00 01 00 11 00 11"];
pub const ORTHOGONAL: Table =
    ["11 00 00 00 00 00", "12 00 11 01 11 00", "00 00 00 11 00 00", "01 11 00 12 00 11"];
pub const ONE_AXIS: Table =
    ["12 00 00 00 00 00", "11 00 12 00 11 00", "11 00 00 01 11 00", "00 01 01 11 00 11"];
