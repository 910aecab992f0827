//! Fig. 1: the four-rail driver.

use super::{Class, Lines, SIDE, SUSTAIN, Schedule, Watched};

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

/// An axis's levels from a clock on, into the schedule's next repeat.
fn coming(schedule: &Schedule, clock: usize, axis: usize) -> impl Iterator<Item = [u8; 2]> + Clone {
    schedule.from(clock).iter().chain(schedule.from(0)).map(move |levels| levels[axis])
}

/// Whether the selected lines are the higher, the next time that the two kinds differ.
fn selected_is_next_higher(mut steps: impl Iterator<Item = [u8; 2]>) -> Option<bool> {
    steps.find(|[other, selected]| other != selected).map(|[other, selected]| selected > other)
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

    /// A toggle waits for both buses to be at zero, where the schedule has such a time.
    fn tick(&mut self, steps: impl Iterator<Item = [u8; 2]> + Clone, sustain: u8) {
        let now = steps.clone().next().unwrap_or_default();
        let zero_comes =
            || steps.clone().take_while(|[other, selected]| other == selected).any(|step| step == [0, 0]);
        self.toggle = selected_is_next_higher(steps.clone()) == Some(!self.selected_is_upper)
            && (now == [0, 0] || !zero_comes());
        if self.toggle {
            (self.latches, self.selected_is_upper) = (self.latches ^ Lines::ALL, !self.selected_is_upper);
        }
        let [other, selected] = now.map(|level| i16::from(level) * i16::from(sustain));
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
    /// The decoders have set the latches. While the operation repeats, only toggles change them.
    decoded: bool,
}

impl Driver {
    /// Takes a new operation, unless one is under way: cutting a cursor pulse short would change
    /// cells. Until another is taken, the same one repeats.
    pub fn begin(&mut self, operation: &Operation) -> bool {
        if self.clock == 0 && self.operation != *operation {
            (self.operation, self.decoded) = (*operation, false);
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
        for (index, axis) in self.axes.iter_mut().enumerate() {
            let steps = coming(schedule, self.clock, index);
            if !self.decoded {
                axis.decode(selected[index], selected_is_next_higher(steps.clone()).unwrap_or(false));
            }
            axis.tick(steps, *sustain);
        }
        self.decoded = true;
        self.clock = (self.clock + 1) % schedule.clocks();
    }

    /// One clock, cell by cell, for a panel whose rows have `side` cells.
    pub fn tick(&mut self, cells: &mut [Watched], side: usize) {
        self.drive();
        let columns: [i16; SIDE] = core::array::from_fn(|x| self.axes[1].line(x));
        for (y, row) in cells.chunks_mut(side.max(1)).enumerate() {
            let line = self.axes[0].line(y);
            for (x, cell) in row.iter_mut().enumerate() {
                cell.tick(line - columns.get(x).unwrap_or(&self.axes[1].lower));
                if self.clock == 0 {
                    cell.end_schedule(self.operation.schedule.shows());
                }
            }
        }
    }
}
