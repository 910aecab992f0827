//! The board's controls, after those of its oscilloscope and its processor.

use flyback_core::dots::{Dac, Deflection, PORT};
use flyback_core::i8008::OUTPUT_PORTS;

use crate::machines::tube_controls::TubeKnobs;
use crate::prelude::*;
use crate::runtime::computer::{CpuKnobs, RESET_HELP};
use crate::runtime::knobs::{buttons, choice, controls};

choice! {
    pub enum PenMode { Draw = "draw", Erase = "erase" }
}

choice! {
    /// Which converters have a fault.
    pub enum Axes { None = "none", X = "x", Y = "y", Both = "both" }
}

controls! {
    pub struct Knobs;
    first tube: TubeKnobs;
    first cpu: CpuKnobs;
    "Board" {
        clock: f64 = 100_000.0 => "clock", "555 clock", [Number(20_000.0, 250_000.0, 1000.0), "Hz"], "The rate at which the scan moves from dot to dot.";
        dim: f64 = 0.025 => "dim", "Off dots", [Number(0.0, 0.5, 0.005), ""], "The share of each cycle for which the 555 is low, and an off dot is not blanked.";
        port: usize = PORT.into() => "port", "Port", [Integer(OUTPUT_PORTS.start as i32, OUTPUT_PORTS.end as i32 - 1), ""], "Where the board is plugged in. The example programs and the board's mnemonics write to 8.";
        x_reference: f64 = 1.0 => "x-reference", "X reference (R5)", [Number(0.5, 1.6, 0.01), ""], "Sets the raster's width. Too much crowds the last columns together.";
        y_reference: f64 = 1.0 => "y-reference", "Y reference (R6)", [Number(0.5, 1.6, 0.01), ""], "Sets the raster's height. Too much crowds the last rows together.";
        pen: PenMode = PenMode::Draw => "pen", "Pointer", "What dragging on the screen, or an arrow key, does.";
    }
    "Faults" {
        nonlinearity: bool = false => "nonlinearity", "DAC non-linearity", "Wrong bit weights leave gaps and overlaps between dots.";
        reversed_bits: Axes = Axes::None => "reversed-bits", "Reversed DAC bits", "A converter wired in the wrong order chops the picture up.";
        swapped_inputs: Axes = Axes::None => "swapped-inputs", "Two inputs swapped", "Exchanges the two inputs below on a converter.";
        swap_first: usize = 1 => "swap-first", "First input", [Integer(1, 6), ""], "From A1, the most significant, to A6.";
        swap_second: usize = 2 => "swap-second", "Second input", [Integer(1, 6), ""], "From A1, the most significant, to A6.";
        blanking_carry: bool = false => "blanking-carry", "Blanking carries over", "An overdriven Z input keeps the beam off into the next dot, the more so the faster the clock.";
    }
}

buttons! {
    pub enum Button {
        Reset => "reset", "Reset", RESET_HELP;
        PowerCycle => "power-cycle", "Power off and on", "Holds the 8008 and brings the board up at random.";
    }
}

impl Axes {
    fn x_and_y(self) -> [bool; 2] {
        match self {
            Self::None => [false, false],
            Self::X => [true, false],
            Self::Y => [false, true],
            Self::Both => [true, true],
        }
    }
}

impl Knobs {
    /// The converters and amplifiers for X and Y.
    pub fn deflections(&self) -> [Deflection; 2] {
        [0, 1].map(|axis| Deflection {
            dac: Dac { nonlinearity: self.nonlinearity.into(), reversed: self.reversed_bits.x_and_y()[axis] },
            swapped: self.swapped_inputs.x_and_y()[axis]
                .then_some([self.swap_first as u8, self.swap_second as u8]),
            reference: [self.x_reference, self.y_reference][axis] as f32,
        })
    }

    pub fn port(&self) -> u8 {
        self.port as u8
    }
}
