//! The board's controls, after those of its oscilloscope and its processor.

use flyback_core::dots::Dac;

use crate::machines::tube_controls::TubeKnobs;
use crate::prelude::*;
use crate::runtime::computer::{CpuKnobs, RESET_HELP};
use crate::runtime::knobs::{buttons, choice, controls};

choice! {
    pub enum PenMode { Draw = "draw", Erase = "erase" }
}

choice! {
    /// Which converters are wired in the wrong order.
    pub enum Reversed { None = "none", X = "x", Y = "y", Both = "both" }
}

controls! {
    pub struct Knobs;
    first tube: TubeKnobs;
    first cpu: CpuKnobs;
    "Board" {
        clock: f64 = 100_000.0 => "clock", "555 clock", [Number(20_000.0, 250_000.0, 1000.0), "Hz"], "The rate at which the scan moves from dot to dot.";
        dim: f64 = 0.025 => "dim", "Off dots", [Number(0.0, 0.5, 0.005), ""], "The brightness of an off dot against an on dot.";
        pen: PenMode = PenMode::Draw => "pen", "Pointer", "What dragging on the screen, or an arrow key, does.";
    }
    "Faults" {
        nonlinearity: bool = false => "nonlinearity", "DAC non-linearity", "Wrong bit weights leave gaps and overlaps between dots.";
        reversed_bits: Reversed = Reversed::None => "reversed-bits", "Reversed DAC bits", "A converter wired in the wrong order chops the picture up.";
        blanking_carry: bool = false => "blanking-carry", "Blanking carries over", "An overdriven Z input dims the dot after each off dot.";
    }
}

buttons! {
    pub enum Button {
        Reset => "reset", "Reset", RESET_HELP;
        PowerCycle => "power-cycle", "Power off and on", "Holds the 8008 and brings the board up at random.";
    }
}

impl Knobs {
    /// The converters for X and Y.
    pub fn dacs(&self) -> [Dac; 2] {
        let reversed = match self.reversed_bits {
            Reversed::None => [false, false],
            Reversed::X => [true, false],
            Reversed::Y => [false, true],
            Reversed::Both => [true, true],
        };
        reversed.map(|reversed| Dac { nonlinearity: self.nonlinearity.into(), reversed })
    }
}
