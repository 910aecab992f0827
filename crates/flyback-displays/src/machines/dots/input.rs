//! What knobs, the pen and programs do.

use alloc::rc::Rc;

use flyback_core::dots::{Board, SIDE};
use flyback_signals::{LocatedError, Result};

use super::controls::{Button, Knobs, PenMode};
use super::pen::{self, Place, place_at};
use super::{Dots, EXAMPLES};
use crate::runtime::abilities::HasProcessor;
use crate::runtime::computer::{Computer, Example, Program};
use crate::runtime::input::{Key, Phase};
use crate::runtime::machine::Operate;
use crate::runtime::settings::Settings;
use crate::runtime::unconnected::Unconnected;

impl Dots {
    fn send_by_hand(&mut self, word: u8) {
        self.output(self.settings.port(), word);
        self.transcript.add(word);
        self.touched = true;
    }

    fn start(&mut self) {
        self.restart();
        self.settings.update(|knobs| knobs.cpu.running = true);
    }

    fn draw_to(&mut self, place: Place) {
        // The board has one counter, so a program that ran on would spoil the line and be spoilt.
        self.settings.update(|knobs| knobs.cpu.running = false);
        for word in pen::line(self.pen, place, self.settings.pen == PenMode::Draw) {
            self.send_by_hand(word);
        }
        self.pen = place;
    }
}

impl Operate for Dots {
    type Knobs = Knobs;
    type Button = Button;

    fn settings(&self) -> &Settings<Knobs> {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings<Knobs> {
        &mut self.settings
    }

    fn follow(&mut self, before: &Knobs) {
        if before.port != self.settings.port {
            // Run again from its start, the program would not draw what it has drawn.
            (self.unconnected, self.touched) = (Unconnected::default(), self.touched || self.writes > 0);
        }
        self.adjust();
        self.quiet = 0;
    }

    fn press(&mut self, button: Button) {
        match button {
            Button::Reset => self.start(),
            Button::PowerCycle => {
                (self.power_cycles, self.quiet, self.touched) = (self.power_cycles + 1, 0, true);
                self.board = Board::power_on(self.power_cycles);
                self.settings.update(|knobs| knobs.cpu.running = false);
            }
        }
    }

    fn point(&mut self, phase: Phase, x: f32, y: f32) -> bool {
        let place = place_at(x, y);
        match phase {
            Phase::Down => self.pen = place,
            Phase::Move if self.pen_is_down && place != self.pen => self.draw_to(place),
            Phase::Up if self.pen_is_down => self.draw_to(place),
            Phase::Move | Phase::Up | Phase::Leave => {}
        }
        self.pen_is_down = phase == Phase::Down || (phase == Phase::Move && self.pen_is_down);
        false
    }

    fn key(&mut self, key: Key) -> bool {
        let Key::Arrow(right, down) = key else { return false };
        self.draw_to([self.pen[0] + right, self.pen[1] + down].map(|at| at.clamp(0, SIDE as i8 - 1)));
        true
    }
}

impl HasProcessor for Dots {
    fn computer(&self) -> &Computer {
        &self.computer
    }

    fn examples(&self) -> &'static [Example] {
        EXAMPLES
    }

    fn load_program(&mut self, text: Rc<str>, entry: Option<u16>) -> Result<(), LocatedError> {
        self.computer.program = Program::new(text, entry, &[])?;
        self.start();
        Ok(())
    }

    fn out(&mut self, port: u8, byte: u8) {
        if port == self.settings.port() {
            self.send_by_hand(byte)
        } else {
            self.output(port, byte)
        }
        self.quiet = 0;
    }
}
