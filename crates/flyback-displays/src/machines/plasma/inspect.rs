//! Looking inside the panel and its driver.

use flyback_core::plasma::{CLOCKS_PER_CYCLE, Cell, Class, SIDE, SUSTAIN};
use flyback_kernels::neon::CELL;
use flyback_signals::notation::Plain;

use super::Plasma;
use super::controls::CursorShape;
use crate::prelude::*;
use crate::runtime::abilities::Sample;
use crate::runtime::machine::Inspect;
use crate::runtime::probes::{Picture, Probes, Readings, Shape, ShapeKind};

fn volts(hundredths: i16) -> f64 {
    f64::from(hundredths) / f64::from(SUSTAIN)
}

impl Plasma {
    fn watched(&self) -> (usize, usize) {
        let (x, y) = self.settings.place();
        match (self.settings.watch_cursor, self.settings.cursor) {
            // The centre of a crosshair gets no cursor pulse.
            (true, CursorShape::Crosshair) => (x ^ 1, y),
            (true, _) => (x, y),
            (false, _) => (self.settings.watch_x, self.settings.watch_y),
        }
    }

    fn class(&self, (x, y): (usize, usize)) -> Class {
        [self.showing.selected[0].has(y), self.showing.selected[1].has(x)]
    }

    pub(super) fn watched_waveform(&self, on: bool) -> Vec<Sample> {
        let (schedule, sustain, class) =
            (&self.showing.schedule, i16::from(self.showing.sustain), self.class(self.watched()));
        let applied = |clock: usize| schedule.across(clock, class) * sustain;
        // An on cell's wall opposes the last sustain pulse that it had.
        let last_pulse =
            (0..schedule.clocks()).map(applied).rfind(|pulse| pulse.abs() == sustain).unwrap_or(-sustain);
        let mut cell = Cell { wall: if on { -last_pulse } else { 0 } };
        let mut samples = Vec::new();
        for applied in (0..schedule.clocks()).map(applied) {
            let (gas, light) = (applied + cell.wall, cell.apply(applied));
            samples.push(Sample { applied: volts(applied), gas: volts(gas), wall: volts(cell.wall), light });
        }
        samples
    }
}

impl Inspect for Plasma {
    fn picture(&self) -> Picture {
        self.stored()
    }

    fn probes(&self, probes: &mut Probes) {
        let ((x, y), [rows, columns]) = (self.watched(), &self.driver.axes);
        let (cell, applied) = (self.cell(x, y), rows.line(y) - columns.line(x));
        probes.bus(
            "clock",
            8,
            self.driver.clock(),
            "Clocks of the present schedule gone by, twelve to a cycle.",
        );
        probes.wire(
            "writing",
            !self.driver.operation().schedule.shows(),
            "The present schedule writes or erases.",
        );
        probes.quantity("row_upper", "Vs", volts(rows.upper), "The rows' upper bus.");
        probes.quantity("row_lower", "Vs", volts(rows.lower), "The rows' lower bus.");
        probes.wire("row_toggle", rows.toggle, "Flips every row's latch.");
        probes.wire("row_latch", rows.latches.has(y), "The watched row is on the upper bus.");
        probes.quantity("row", "Vs", volts(rows.line(y)), "The watched cell's row.");
        probes.quantity("column_upper", "Vs", volts(columns.upper), "The columns' upper bus.");
        probes.quantity("column_lower", "Vs", volts(columns.lower), "The columns' lower bus.");
        probes.wire("column_toggle", columns.toggle, "Flips every column's latch.");
        probes.wire("column_latch", columns.latches.has(x), "The watched column is on the upper bus.");
        probes.quantity("column", "Vs", volts(columns.line(x)), "The watched cell's column.");
        probes.quantity("applied", "Vs", volts(applied), "Row minus column.");
        probes.quantity("wall", "Vs", volts(cell.cell.wall), "The watched cell's wall voltage.");
        probes.quantity(
            "gas",
            "Vs",
            volts(applied + cell.cell.wall),
            "What is left across its gas after any discharge.",
        );
        probes.wire("light", cell.fired(), "It fired in the last clock.");
        probes.bus(
            "cycles",
            32,
            (self.clocks / CLOCKS_PER_CYCLE as u64) as u32 as usize,
            "Sustain cycles since power-on.",
        );
        probes.bus("writes", 32, self.writes, "Write and erase schedules since power-on.");
        probes.bus(
            "rewrites",
            32,
            self.host.rewrites,
            "Cells that the earlier cursor has had to write back.",
        );
    }

    fn readings(&self, readings: &mut Readings) {
        let (x, y) = self.watched();
        let stored = if self.is_on(x, y) { "on" } else { "off" };
        readings.add("Watched cell", format_args!("{x}, {y}: {stored}"));
        readings.add("Write cycles", self.writes);
        readings.add("Cells repaired", self.host.rewrites);
    }

    fn explain(&self, x: usize, y: usize) -> String {
        let (x, y) = (x / CELL, y / CELL);
        let (cell, stored) = (self.cell(x, y), if self.is_on(x, y) { "on" } else { "off" });
        let lines = match self.class((x, y)) {
            [true, true] => "Its row and column are both selected",
            [true, false] => "Its row is selected",
            [false, true] => "Its column is selected",
            [false, false] => "Neither of its lines is selected",
        };
        let (wall, pulses) = (Plain(volts(cell.cell.wall)), cell.pulses());
        format!(
            "Cell {x}, {y} has a wall voltage of {wall} Vs, so it stores {stored}. {lines}, and it fired {pulses} times in the last three cycles."
        )
    }

    /// Marks the selected lines that are being driven, or if only others are, their edge of the panel.
    fn shapes(&self) -> Vec<Shape> {
        let (mut shapes, side, cell) = (Vec::new(), (SIDE * CELL) as f32, CELL as f32);
        for (index, axis) in self.driver.axes.iter().enumerate() {
            let mut add = |[across, along, thickness, length]: [f32; 4]| {
                shapes.push(Shape(
                    ShapeKind::Pulse,
                    if index == 0 {
                        [along, across, length, thickness]
                    } else {
                        [across, along, thickness, length]
                    },
                ));
            };
            let depth = |selected: bool| 8.0 * volts(axis.level(selected)) as f32;
            if depth(false) > 0.0 {
                add([0.0, 0.0, side, depth(false)]);
            }
            if depth(true) > 0.0 {
                let selected = self.driver.operation().selected[index];
                selected.iter().for_each(|line| add([line as f32 * cell, 0.0, cell, side]));
            }
        }
        shapes
    }
}
