//! Tells a program's form from its content, and hands it to that form's loader.

use super::source::each_line;
use super::{Cause, Image, LoadError, assembler, hex, listing};

impl Image {
    /// Adds a program in assembly, in Intel HEX, or as a magazine's listing, told apart by content.
    /// Assembly may use `constants`.
    pub fn load<'a>(&mut self, text: &'a str, constants: &[(&'a str, i32)]) -> Result<(), LoadError<'a>> {
        let text = text.trim_start_matches('\u{feff}');
        if hex::recognises(text) {
            each_line(text, &mut |line| hex::read_line(line, self))?;
        } else if listing::recognises(text) {
            each_line(text, &mut |line| listing::read_line(line, self))?;
        } else {
            assembler::assemble(text, constants, self)?;
        }
        self.lowest()
            .map(drop)
            .ok_or(LoadError { line: 1, cause: Cause::Line("the program has no instructions") })
    }
}
