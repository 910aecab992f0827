//! The board's controls, after those of its oscilloscope and its processor.

use alloc::rc::Rc;

use flyback_core::i8008::OUTPUT_PORTS;
use flyback_core::starburst::{LINES, PORT_A, PORT_B, Ports, Trimmers, VerticalTrimmers, Wiring};

use super::page::COLUMNS;
use crate::machines::tube_controls::TubeKnobs;
use crate::prelude::*;
use crate::runtime::computer::{CpuKnobs, RESET_HELP};
use crate::runtime::knobs::{buttons, choice, controls};

const GREETING: &str =
    "* SCELBI 1973 *\n\nNO SCREEN MEMORY\nAN 8008 DRAWS ALL\nOF THIS AGAIN 50\nTIMES A SECOND\n\nTYPE HERE ";

choice! { impl Wiring { Notes = "notes", Board = "board" } }

controls! {
    pub struct Knobs;
    first tube: TubeKnobs;
    first cpu: CpuKnobs;
    "Text" {
        text: Rc<str> = GREETING.into() => "text", "Text", [Text(LINES * (COLUMNS + 2), GREETING), ""], "What the driver draws: up to 16 lines, wrapped at 40 characters.";
        fit: bool = true => "fit", "Fit to the text", "Sets the oscilloscope's gain and intensity to suit what is drawn.";
    }
    "Board" {
        wiring: Wiring = Wiring::Notes => "wiring", "Wiring", "In the notes 1 is lit and B7 = 0 homes; on the real board both are inverted.";
        port_a: usize = PORT_A.into() => "port-a", "Port of latch A", [Integer(OUTPUT_PORTS.start as i32, OUTPUT_PORTS.end as i32 - 1), ""], "Where latch A is plugged in. The example programs write to 8.";
        port_b: usize = PORT_B.into() => "port-b", "Port of latch B", [Integer(OUTPUT_PORTS.start as i32, OUTPUT_PORTS.end as i32 - 1), ""], "Where latch B is plugged in. The example programs write to 9.";
    }
    "Trimmers" {
        char_width: f64 = 1.0 => "char-width", "Width", [Number(0.4, 1.5, 0.01), ""], "The trimmer for the length of a step along X.";
        char_height: f64 = 1.0 => "char-height", "Height", [Number(0.4, 1.5, 0.01), ""], "The trimmer for the length of a step along Y.";
        line_pitch: f64 = 1.0 => "line-pitch", "Line pitch", [Number(0.4, 1.5, 0.01), ""], "The trimmer for the distance between lines.";
        slope: f64 = 0.0 => "slope", "Y offset", [Number(-0.005, 0.005, 0.0001), ""], "What the Y integrator gains in every state, which makes a line climb or sink.";
        left_right: f64 = 0.0 => "left-right", "Left/right balance", [Number(-0.1, 0.1, 0.002), ""], "The share by which steps right are longer than steps left.";
        up_down: f64 = 0.0 => "up-down", "Up/down balance", [Number(-0.05, 0.05, 0.001), ""], "The share by which steps up are longer than steps down.";
        tilt: f64 = 0.0 => "tilt", "Tilt (ours)", [Number(-0.5, 0.5, 0.01), ""], "Leans the letters by feeding Y into X. The real board has no such trimmer.";
    }
}

buttons! {
    pub enum Button {
        Reset => "reset", "Reset", RESET_HELP;
    }
}

impl Knobs {
    pub fn ports(&self) -> Ports {
        Ports { a: self.port_a as u8, b: self.port_b as u8 }
    }

    pub fn vertical_trimmers(&self) -> VerticalTrimmers {
        VerticalTrimmers {
            height: self.char_height as f32,
            line_pitch: self.line_pitch as f32,
            offset: self.slope as f32,
        }
    }

    pub fn trimmers(&self) -> Trimmers {
        Trimmers {
            width: self.char_width as f32,
            left_right: self.left_right as f32,
            up_down: self.up_down as f32,
            tilt: self.tilt as f32,
        }
    }
}
