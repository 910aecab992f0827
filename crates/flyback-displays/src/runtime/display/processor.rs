//! The 8008 of a display that has one.

use flyback_signals::{LocatedError, Result};

use super::{Display, unsupported_method};
use crate::prelude::*;
use crate::runtime::abilities::HasProcessor;
use crate::runtime::input::Input;
use crate::runtime::program::{Example, Program};

impl Display {
    fn processor(&self, method: &str) -> Result<&dyn HasProcessor> {
        self.machine().processor().ok_or_else(|| unsupported_method(method))
    }

    /// Runs assembly, Intel HEX or a listing, from `entry` or else its lowest address.
    pub fn load_program(&mut self, text: &str, entry: Option<u16>) -> Result<(), LocatedError> {
        self.deliver(Input::Program(text.into(), entry)).map(drop)
    }

    /// The program that is loaded, if the display has a processor.
    pub fn program(&self) -> Option<&Program> {
        Some(&self.machine().processor()?.computer().program)
    }

    /// The programs that come with the display.
    pub fn examples(&self) -> &'static [Example] {
        self.machine().processor().map_or(&[], |processor| processor.examples())
    }

    /// The next instructions from the PC, each with its address.
    pub fn disassemble(&self, count: usize) -> Result<Vec<(u16, String)>> {
        Ok(self.processor("disassemble")?.computer().disassemble(count, false))
    }

    /// The same in Intel's later mnemonics.
    pub fn disassemble_later(&self, count: usize) -> Result<Vec<(u16, String)>> {
        Ok(self.processor("disassemble")?.computer().disassemble(count, true))
    }

    /// All that the processor can address.
    pub fn memory(&self) -> Result<&[u8]> {
        Ok(self.processor("memory")?.computer().memory())
    }

    /// What the program has sent to a port that nothing is wired to, without bit 7.
    pub fn printed(&self, port: u8) -> Result<&str> {
        Ok(self.processor("printed")?.unconnected().printed(port))
    }
}
