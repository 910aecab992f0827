//! The voltages that the lines are to have, step by step.

use super::CLOCKS_PER_CYCLE;
use super::burst::Burst;
use super::tables::*;

/// Voltages in multiples of the sustain voltage: for rows and then columns, unselected and then selected.
pub type Levels = [[u8; 2]; 2];

/// Whether a cell's row is selected, and whether its column is.
pub type Class = [bool; 2];

/// How a half cycle is divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// In two, with the zero step borrowed from the next half cycle.
    Half,
    /// In three.
    Third,
}

/// A part of the cursor pulse that can be left out, to see what it is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The step at the sustain voltage.
    NoSustainStep,
    /// The step at zero.
    NoZeroStep,
}

/// Everything that shapes a cursor's schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// How the pulse reaches the cells.
    pub drive: Drive,
    /// How a half cycle is divided.
    pub timing: Timing,
    /// Whether rows and columns change roles, which makes the pulse negative-going.
    pub negative: bool,
    /// Sustain cycles for each cursor pulse, from 3 to 8. A mark can also have 1.
    pub cycles: usize,
    /// What is left out.
    pub fault: Option<Fault>,
}

/// The most sustain cycles for each cursor pulse.
const DIMMEST: usize = 8;
/// Enough for a crosshair's longest burst, on one line and then the other.
pub(super) const MOST_CYCLES: usize = Burst::LONGEST + 1;
const CLASSES: [Class; 4] = [[false, false], [true, false], [false, true], [true, true]];

/// A whole number of sustain cycles, after which selection or mode may change without harm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Schedule {
    steps: [Levels; MOST_CYCLES * 6],
    length: usize,
    timing: Timing,
    shows: bool,
}

impl Schedule {
    /// The length of a write or an erase.
    pub const WRITE_CLOCKS: usize = 2 * CLOCKS_PER_CYCLE;

    fn empty(timing: Timing, shows: bool) -> Self {
        Self { steps: [[[0; 2]; 2]; _], length: 0, timing, shows }
    }

    /// Three plain cycles.
    pub fn sustain() -> Self {
        (0..3).fold(Self::empty(Timing::Half, true), |schedule, _| schedule.then(SUSTAIN, 0))
    }

    /// Turns on or off the cells whose row and column are both selected. A plain cycle comes first,
    /// because erasing works only after a negative pulse.
    pub fn write(on: bool) -> Self {
        Self::empty(Timing::Half, false).then(SUSTAIN, 0).then(if on { WRITE } else { ERASE }, 0)
    }

    /// Shows a cursor.
    pub fn cursor(cursor: Cursor) -> Self {
        Self::of_figures(cursor, DIRECT)
    }

    /// Like [`Self::cursor`], but the direct drive follows the dashed lines of Fig. 6.
    pub fn dashed(cursor: Cursor) -> Self {
        Self::of_figures(cursor, DIRECT_DASHED)
    }

    fn of_figures(cursor @ Cursor { drive, timing, cycles, .. }: Cursor, direct: Table) -> Self {
        let mut schedule = Self::empty(timing, true);
        let mark = if timing == Timing::Half { MARK_IN_HALVES } else { MARK_IN_THIRDS };
        for cycle in 0..cycles.clamp(3, DIMMEST) {
            // A crosshair's third cycle lights only the picture, and can be repeated.
            schedule = match drive {
                Drive::Coincidence => {
                    schedule.then(if cycle == 0 || cycles == 1 { mark } else { SUSTAIN }, 0)
                }
                Drive::Direct => schedule.then(direct, cycle.min(2)),
                Drive::Orthogonal => schedule.then(ORTHOGONAL, cycle.min(2)),
                Drive::OneAxis => schedule.then(ONE_AXIS, cycle.min(2)),
            };
        }
        schedule.finished(cursor)
    }

    /// Shows a cursor whose waveform lasts for several half cycles. Each needs a zero step of its
    /// own, so the timing is in thirds.
    pub fn burst(cursor: Cursor, burst: Burst) -> Self {
        let mut schedule = Self::empty(Timing::Third, true);
        for half in 0..2 * burst.cycles(cursor.drive).max(cursor.cycles.clamp(3, DIMMEST)) {
            schedule.push_half(burst.half(cursor.drive, half), 0);
        }
        schedule.finished(cursor)
    }

    fn finished(mut self, Cursor { negative, fault, .. }: Cursor) -> Self {
        if negative {
            self.steps.iter_mut().for_each(|levels| levels.reverse());
        }
        fault.into_iter().for_each(|fault| self.spoil(fault));
        self
    }

    /// Appends one cycle of a table. A table in halves gains a step at zero in third-width timing.
    fn then(mut self, table: Table, cycle: usize) -> Self {
        (2 * cycle..2 * cycle + 2).for_each(|half| self.push_half(table, half));
        self
    }

    fn push_half(&mut self, table: Table, half: usize) {
        for step in 0..self.steps_per_half() {
            let digit = |line: &str| {
                let group = line.split(' ').nth(half);
                group.and_then(|group| group.as_bytes().get(step)).map_or(0, |digit| digit - b'0')
            };
            let [row, rows, column, columns] = table.map(digit);
            self.steps[self.length] = [[rows, row], [columns, column]];
            self.length += 1;
        }
    }

    fn spoil(&mut self, fault: Fault) {
        for step in 1..self.length - 1 {
            let Some(class) = CLASSES.into_iter().find(|&class| across(self.steps[step], class).abs() == 2)
            else {
                continue;
            };
            let positive = across(self.steps[step], class) > 0;
            match fault {
                Fault::NoSustainStep => {
                    // Only the cursor's own line is changed, so that the picture is still sustained.
                    let own = usize::from(if class[0] == class[1] { !positive } else { class[1] });
                    // Any earlier step of the same polarity would stand in for the missing one.
                    let same_side =
                        |levels: &&mut Levels| across(**levels, class) * if positive { 1 } else { -1 } >= 0;
                    let (earlier, last_period) = self.steps[..self.length].split_at_mut(step);
                    let backwards = earlier.iter_mut().rev().chain(last_period[1..].iter_mut().rev());
                    for before in backwards.take_while(same_side) {
                        before[own][1] = before[1 - own][usize::from(class[1 - own])];
                    }
                }
                Fault::NoZeroStep => {
                    self.steps[step + 1] = [[u8::from(!positive); 2], [u8::from(positive); 2]]
                }
            }
        }
    }

    fn steps_per_half(&self) -> usize {
        if self.timing == Timing::Half { 2 } else { 3 }
    }

    fn clocks_per_step(&self) -> usize {
        CLOCKS_PER_CYCLE / 2 / self.steps_per_half()
    }

    /// Its length in clocks.
    pub fn clocks(&self) -> usize {
        self.length * self.clocks_per_step()
    }

    /// The lines' voltages from a clock to the end.
    pub fn from(&self, clock: usize) -> &[Levels] {
        self.steps.get(clock / self.clocks_per_step()..self.length).unwrap_or(&[])
    }

    /// The voltage across a cell at a clock, in multiples of the sustain voltage.
    pub fn across(&self, clock: usize, class: Class) -> i16 {
        self.from(clock).first().map_or(0, |&levels| across(levels, class))
    }

    /// Whether it only shows the picture, and neither writes nor erases.
    pub fn shows(&self) -> bool {
        self.shows
    }
}

fn across([rows, columns]: Levels, [row, column]: Class) -> i16 {
    i16::from(rows[usize::from(row)]) - i16::from(columns[usize::from(column)])
}
