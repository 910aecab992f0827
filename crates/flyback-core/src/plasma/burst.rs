//! Fig. 2's variants: the cursor pulse in both half cycles, and for any number of them.

use super::tables::{Drive, Table};

// Single half cycles, in thirds. Each is safe after any other, since a pulse brings its own step
// at Vs and its own zero. Index 0 is positive and 1 negative.
const PLAIN: [Table; 2] = [["11", "11", "00", "00"], ["00", "00", "11", "11"]];
const MARK: [Table; 2] = [["12", "11", "00", "01"], ["00", "01", "12", "11"]];
const ROW: [Table; 2] = [["12", "11", "01", "00"], ["00", "01", "01", "12"]];
const COLUMN: [Table; 2] = [["01", "12", "00", "01"], ["01", "00", "12", "11"]];
/// Sustains the picture, but gives the crosshair's row only negative pulses and its column only
/// positive ones, so that neither fires.
const HOLD: [Table; 2] = [["00", "11", "00", "00"], ["00", "00", "00", "11"]];

/// How long the cursor's waveform stands in for the sustain waveform.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Burst {
    /// From 1 to [`Self::LONGEST`]. A crosshair has this many for its row, and then for its column.
    /// None is without pause, which for a crosshair is a cycle for each line in turn.
    pub half_cycles: Option<usize>,
    /// Fig. 2's dashed lines: the half cycles of the other polarity have the pulse too.
    pub both: bool,
}

impl Burst {
    /// The most half cycles.
    pub const LONGEST: usize = 16;

    fn length(self) -> usize {
        self.half_cycles.unwrap_or(2).clamp(1, Self::LONGEST)
    }

    /// The half cycles in which a crosshair's row and column have their first pulses, and that in
    /// which the column's turn begins. A line that waits gets one ordinary pulse first.
    fn crosshair_starts(self, drive: Drive) -> [usize; 3] {
        let row = usize::from(drive == Drive::Orthogonal);
        let turn = (row + self.length()) | 1;
        [row, turn + usize::from(drive != Drive::Direct), turn]
    }

    /// The sustain cycles that it needs. A mark is followed by a plain one.
    pub(super) fn cycles(self, drive: Drive) -> usize {
        match drive {
            Drive::Coincidence => self.length().div_ceil(2) + 1,
            Drive::Direct | Drive::Orthogonal | Drive::OneAxis => {
                (self.crosshair_starts(drive)[1] + self.length()).div_ceil(2)
            }
        }
    }

    /// The voltages in one half cycle.
    pub(super) fn half(self, drive: Drive, half: usize) -> Table {
        let within = |start: usize| (start..start + self.length()).contains(&half);
        let pulses = |start: usize| within(start) && (self.both || (half - start).is_multiple_of(2));
        let ([row, column, turn], sign) = (self.crosshair_starts(drive), half % 2);
        let tables = match drive {
            Drive::Coincidence if self.half_cycles.is_none() => {
                [MARK[0], if self.both { MARK[1] } else { PLAIN[1] }]
            }
            Drive::Coincidence if pulses(0) => MARK,
            Drive::Coincidence => PLAIN,
            _ if pulses(row) => ROW,
            _ if pulses(column) => COLUMN,
            // The line whose turn it is gets the sustain pulses between its cursor pulses.
            _ if half < row + self.length() => [PLAIN[0], HOLD[1]],
            _ if (turn..column + self.length()).contains(&half) => [HOLD[0], PLAIN[1]],
            _ => HOLD,
        };
        tables[sign]
    }
}
