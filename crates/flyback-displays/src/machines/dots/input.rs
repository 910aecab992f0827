//! What knobs, the pen and programs do.

use alloc::rc::Rc;

use flyback_core::dots::{Board, SIDE};
use flyback_signals::{LocatedError, Result};

use super::controls::{Button, Knobs, PenMode};
use super::pen::{self, Place, place_at};
use super::{Dots, EXAMPLES, LIBRARY};
use crate::runtime::abilities::HasProcessor;
use crate::runtime::computer::Computer;
use crate::runtime::input::{Key, Phase};
use crate::runtime::machine::Operate;
use crate::runtime::program::{Example, Program};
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

    fn takes_keys(&self) -> bool {
        self.settings.cpu.running && self.computer.takes_keys()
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
        let dialect = self.settings.cpu.dialect;
        if dialect != before.cpu.dialect && self.computer.program.reassemble(dialect, LIBRARY) {
            self.restart();
        }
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
        if self.takes_keys() && !self.pen_is_down {
            // A press is the arrow key that points to its side of the screen.
            let [right, down] = place.map(|at| 2 * at + 1 - SIDE as i8);
            if phase == Phase::Down {
                self.key(if right.abs() > down.abs() {
                    Key::Arrow(right.signum(), 0)
                } else {
                    Key::Arrow(0, down.signum())
                });
            }
            return false;
        }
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
        let typed = match key {
            Key::Arrow(right, down) if !self.takes_keys() => {
                self.draw_to([self.pen[0] + right, self.pen[1] + down].map(|at| at.clamp(0, SIDE as i8 - 1)));
                return true;
            }
            Key::Arrow(0, down) => {
                if down > 0 {
                    'S'
                } else {
                    'W'
                }
            }
            Key::Arrow(right, _) => {
                if right > 0 {
                    'D'
                } else {
                    'A'
                }
            }
            Key::Character(character) if self.computer.may_read_keys() => character,
            Key::Backspace if self.takes_keys() => '\x08',
            _ => return false,
        };
        self.computer.type_key(typed);
        self.touched = true;
        true
    }
}

impl HasProcessor for Dots {
    fn computer(&self) -> &Computer {
        &self.computer
    }

    fn unconnected(&self) -> &Unconnected {
        &self.unconnected
    }

    fn examples(&self) -> &'static [Example] {
        EXAMPLES
    }

    fn load_program(&mut self, text: Rc<str>, entry: Option<u16>) -> Result<(), LocatedError> {
        self.computer.program = Program::new(text, entry, self.settings.cpu.dialect, LIBRARY)?;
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
