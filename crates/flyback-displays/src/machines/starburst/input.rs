//! What knobs, keys and programs do.

use alloc::rc::Rc;

use flyback_signals::{LocatedError, Result};

use super::controls::{Button, Knobs};
use super::page::Page;
use super::{EXAMPLES, LIBRARY, Starburst};
use crate::prelude::*;
use crate::runtime::abilities::HasProcessor;
use crate::runtime::computer::Computer;
use crate::runtime::input::Key;
use crate::runtime::machine::Operate;
use crate::runtime::program::{Example, Program};
use crate::runtime::settings::Settings;
use crate::runtime::unconnected::Unconnected;

const BACKSPACE: char = '\x08';

impl Starburst {
    fn start(&mut self) {
        self.settings.update(|knobs| knobs.cpu.running = true);
        self.restart();
    }

    fn type_key(&mut self, character: char) {
        self.quiet = 0;
        if !self.draws_page() {
            self.typed_to = true;
            return self.computer.type_key(character);
        }
        let mut text = self.settings.text.to_string();
        if character == BACKSPACE {
            text.pop();
        } else {
            text.push(character);
        }
        // A full page takes no more keys.
        let _ = self.set_text(text.into());
    }
}

impl Operate for Starburst {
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
        self.adjust();
        if before.trimmers() != self.settings.trimmers() {
            self.frame_afresh(None);
        }
        if before.ports() != self.settings.ports() {
            self.unconnected = Unconnected::default();
        }
        if before.wiring != self.settings.wiring {
            self.homes_ahead = 0;
            self.page.store(self.generator.wiring, &mut self.computer);
        }
    }

    fn set_text(&mut self, text: Rc<str>) -> Result<()> {
        self.page = Page::new(&text)?.into();
        self.settings.update(|knobs| knobs.text = text);
        if !self.draws_page() {
            self.computer.program = Program::demonstration(self.settings.cpu.dialect, LIBRARY);
        }
        self.restart();
        Ok(())
    }

    fn press(&mut self, button: Button) {
        match button {
            Button::Reset => self.start(),
        }
    }

    fn key(&mut self, key: Key) -> bool {
        match key {
            Key::Character(character) => self.type_key(character),
            Key::Backspace => self.type_key(BACKSPACE),
            Key::Arrow(..) | Key::Home | Key::Escape => return false,
        }
        true
    }
}

impl HasProcessor for Starburst {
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
        self.refresh.clear();
        self.start();
        Ok(())
    }

    fn out(&mut self, port: u8, byte: u8) {
        self.output(port, byte);
        self.quiet = 0;
    }
}
