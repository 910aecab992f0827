//! Looking inside the board.

use flyback_core::dots::{DOTS, SIDE, blanking};
use flyback_signals::notation::Si;

use super::Dots;
use super::controls::Axes;
use super::exposure::PITCH;
use crate::prelude::*;
use crate::runtime::machine::Inspect;
use crate::runtime::probes::{Picture, Probes, Readings, Shape, ShapeKind};
use crate::screen::tube::{self, BORDER};

impl Dots {
    fn is_blanked(&self) -> bool {
        blanking(self.board.is_bright(self.board.counter()), self.timer_is_high())
    }

    fn is_beam_on(&self) -> bool {
        let gone = 1.0 - self.oscillator.left as f32 / self.oscillator.period as f32;
        let recovering = !self.board.is_bright(self.board.counter())
            && gone + (self.settings.dim as f32) < 1.0 + self.z_recovery();
        !(self.is_blanked() || recovering || self.z_axis.is_cut_off_after(gone))
    }
}

impl Inspect for Dots {
    fn picture(&self) -> Picture {
        Picture::from_fn(SIDE, SIDE, |x, y| self.board.is_bright(y * SIDE + x).into())
    }

    fn probes(&self, probes: &mut Probes) {
        let ((x, y), [x_dac, y_dac]) = (self.board.place(), self.settings.deflections());
        probes.bus("word", 8, self.word.into(), "The last word sent to the board.");
        probes.bus("writes", 32, self.writes, "Words sent since the program started.");
        probes.wire(
            "scan",
            self.board.scanning(),
            "The scan flip-flop, which lets the 555 clock the counter.",
        );
        probes.bus(
            "counter",
            12,
            self.board.counter(),
            "The counter that addresses the memory and both DACs.",
        );
        probes.bus("x", 6, x, "Its low six bits.");
        probes.bus("y", 6, y, "Its high six bits.");
        probes.quantity("x_dac", "steps", x_dac.output(x).into(), "The horizontal ramp.");
        probes.quantity("y_dac", "steps", y_dac.output(y).into(), "The vertical ramp.");
        probes.wire(
            "blank",
            !self.board.is_bright(self.board.counter()),
            "The memory's output: 1 dims the dot.",
        );
        probes.wire("timer", self.timer_is_high(), "The 555's output.");
        probes.wire("z", self.is_blanked(), "The blanking pulse: the memory's output AND the 555's.");
        self.computer.probes(probes);
    }

    fn readings(&self, readings: &mut Readings) {
        self.computer.status(self.settings.cpu.running, readings);
        let rate = Si(self.settings.clock / DOTS as f64, "Hz");
        readings
            .add("Refresh", if self.exposure.is_scanning() { rate.to_string() } else { "scan off".into() });
        readings.add("Words sent", self.writes);
        self.unconnected.report(&[self.settings.port()], readings);
        if !self.is_computing() && !self.board.scanning() {
            readings.add(
                "Screen",
                "The scan is off, so only one dot can show. The word TSN, 206 in octal, starts it.",
            );
        } else if self.computer.is_halted() && self.writes == 0 {
            readings.add("Screen", "The 8008 halted without sending the board a word.");
        }
        if !self.transcript.is_empty() {
            readings.add("Sent by hand", &self.transcript);
        }
    }

    fn explain(&self, x: usize, y: usize) -> String {
        let code = |axis: usize, at: usize| {
            self.exposure.places[axis].iter().position(|place| (place - at as f32).abs() <= PITCH / 2.0)
        };
        let (Some(x), Some(y)) = (code(0, x), code(1, y)) else {
            return "The DACs put no dot here; any light is the glow of others.".into();
        };
        let address = y * SIDE + x;
        let (bit, look) = if self.board.is_bright(address) { (0, "bright") } else { (1, "dim") };
        let scan =
            if self.exposure.is_scanning() { "" } else { " The scan is off, so the beam does not come by." };
        format!(
            "Dot {x}, {y}: memory address {address:04o} (octal) holds a {bit}, which makes it {look}.{scan}"
        )
    }

    fn shapes(&self) -> Vec<Shape> {
        let (column, row) = self.board.place();
        let (x, y, end) =
            (self.exposure.places[0][column], self.exposure.places[1][row], (tube::SIDE - BORDER) as f32);
        let (right, below, left) = (x + PITCH / 2.0, y + PITCH / 2.0, BORDER as f32);
        let mut shapes = Vec::new();
        if self.board.scanning()
            && [self.settings.reversed_bits, self.settings.swapped_inputs] == [Axes::None; 2]
        {
            shapes.push(Shape(ShapeKind::Ahead, [right, below - PITCH, (end - right).max(0.0), PITCH]));
            shapes.push(Shape(ShapeKind::Ahead, [left, below, end - left, (end - below).max(0.0)]));
        }
        shapes.push(Shape::beam(self.is_beam_on(), x, y));
        shapes
    }
}
