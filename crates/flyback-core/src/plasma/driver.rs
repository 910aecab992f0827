//! Fig. 1: the four-rail driver.

use super::{Class, Levels, Lines, SUSTAIN, Schedule, Watched};

/// What the driver is to do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operation {
    /// The waveforms.
    pub schedule: Schedule,
    /// The selected rows and the selected columns.
    pub selected: [Lines; 2],
    /// The sustain supply, in hundredths of its designed voltage.
    pub sustain: u8,
}

impl Default for Operation {
    fn default() -> Self {
        Self { schedule: Schedule::sustain(), selected: [Lines::NONE; 2], sustain: SUSTAIN }
    }
}

/// One axis: two bus drivers, and a latch and switch for each line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Axis {
    /// The upper bus. The switches conduct one way, so it is never below the lower.
    pub upper: i16,
    /// The lower bus.
    pub lower: i16,
    /// The lines that are switched to the upper bus.
    pub latches: Lines,
    /// Whether the last clock had a toggle pulse.
    pub toggle: bool,
    selected_is_upper: bool,
}

/// Whether the selected lines are the higher, the next time that the two kinds differ.
fn selected_is_next_higher(steps: &[Levels], axis: usize) -> Option<bool> {
    steps
        .iter()
        .map(|levels| levels[axis])
        .find(|[other, selected]| other != selected)
        .map(|[other, selected]| selected > other)
}

impl Axis {
    /// A line's voltage.
    pub fn line(&self, line: usize) -> i16 {
        if self.latches.has(line) { self.upper } else { self.lower }
    }

    /// The voltage of the selected lines, or of the others.
    pub fn level(&self, selected: bool) -> i16 {
        if selected == self.selected_is_upper { self.upper } else { self.lower }
    }

    fn decode(&mut self, selected: Lines, selected_is_upper: bool) {
        self.latches = if selected_is_upper { selected } else { selected ^ Lines::ALL };
        self.selected_is_upper = selected_is_upper;
    }

    /// Toggling as early as possible does it while the two buses are level, where there is such a time.
    fn tick(&mut self, steps: &[Levels], axis: usize, sustain: u8) {
        self.toggle = selected_is_next_higher(steps, axis) == Some(!self.selected_is_upper);
        if self.toggle {
            (self.latches, self.selected_is_upper) = (self.latches ^ Lines::ALL, !self.selected_is_upper);
        }
        let [other, selected] = steps[0][axis].map(|level| i16::from(level) * i16::from(sustain));
        (self.upper, self.lower) = (other.max(selected), other.min(selected));
    }
}

/// Both axes, and the place in the present operation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Driver {
    /// Drive circuit 5 for the rows, and 7 for the columns.
    pub axes: [Axis; 2],
    operation: Operation,
    /// Clocks of it that have gone by, or 0 at its end.
    clock: usize,
}

impl Driver {
    /// Takes a new operation, unless one is under way: cutting a cursor pulse short would change
    /// cells. Until another is taken, the same one repeats.
    pub fn begin(&mut self, operation: &Operation) -> bool {
        if self.clock == 0 {
            self.operation = *operation;
        }
        self.clock == 0
    }

    /// The present operation.
    pub fn operation(&self) -> &Operation {
        &self.operation
    }

    /// Clocks of it that have gone by; 0 at a boundary.
    pub fn clock(&self) -> usize {
        self.clock
    }

    /// Clocks to the next boundary.
    pub fn clocks_left(&self) -> usize {
        self.operation.schedule.clocks() - self.clock
    }

    /// The voltage across cells of a class.
    pub fn across(&self, [row, column]: Class) -> i16 {
        self.axes[0].level(row) - self.axes[1].level(column)
    }

    /// Sets the buses and latches for one clock.
    pub(super) fn drive(&mut self) {
        let Operation { schedule, selected, sustain } = &self.operation;
        let steps = schedule.from(self.clock);
        for (index, axis) in self.axes.iter_mut().enumerate() {
            if self.clock == 0 {
                axis.decode(selected[index], selected_is_next_higher(steps, index).unwrap_or(false));
            }
            axis.tick(steps, index, *sustain);
        }
        self.clock = (self.clock + 1) % schedule.clocks();
    }

    /// One clock, cell by cell, for a panel whose rows have `side` cells.
    pub fn tick(&mut self, cells: &mut [Watched], side: usize) {
        self.drive();
        for (y, row) in cells.chunks_mut(side.max(1)).enumerate() {
            for (x, cell) in row.iter_mut().enumerate() {
                cell.tick(self.axes[0].line(y) - self.axes[1].line(x));
                if self.clock == 0 {
                    cell.end_schedule(self.operation.schedule.shows());
                }
            }
        }
    }
}
