//! Text, laid out and encoded in the 8008's memory for the driver to draw.

use flyback_core::i8008::MEMORY;
use flyback_core::starburst::{LINES, NEWLINE, Wiring, font};
use flyback_signals::{Result, require};

use crate::prelude::*;
use crate::runtime::computer::Computer;
use crate::runtime::program::Program;

/// Longer lines are wrapped.
pub const COLUMNS: usize = 40;
/// The font, in the present wiring, and the pointer to the page's first pair.
const FONT: usize = 0x3900;
const PAGE: usize = 0x3980;
pub const CONSTANTS: &[(&str, i32)] = &[("FONT", FONT as i32), ("PAGE", PAGE as i32)];

#[derive(Clone, Debug, Default)]
pub struct Page {
    /// Each character's segments, and None for a new line.
    cells: Vec<Option<u16>>,
    pub columns: usize,
    pub lines: usize,
}

impl Page {
    pub fn new(text: &str) -> Result<Self> {
        let (mut page, mut column, mut previous) = (Self { lines: 1, ..Self::default() }, 0, '\0');
        let text = text.strip_suffix("\r\n").or(text.strip_suffix("\n")).unwrap_or(text);
        for character in text.chars() {
            let ends_line = matches!(character, '\n' | '\r');
            if (core::mem::replace(&mut previous, character), character) == ('\r', '\n') {
                continue;
            }
            if ends_line || column == COLUMNS {
                page.cells.push(None);
                (page.lines, column) = (page.lines + 1, 0);
            }
            if !ends_line {
                page.cells.push(Some(font::glyph(if character.is_whitespace() { ' ' } else { character })));
                column += 1;
                page.columns = page.columns.max(column);
            }
        }
        require!(
            page.lines <= LINES,
            "text must fit in {LINES} lines of {COLUMNS} characters; this needs {} lines",
            page.lines
        );
        Ok(page)
    }

    pub fn is_used_by(program: &Program) -> bool {
        program.uses(1)
    }

    /// Characters and new lines.
    pub fn length(&self) -> usize {
        self.cells.len()
    }

    /// Puts the page and the font in memory, for a program that names either.
    pub fn store(&self, wiring: Wiring, computer: &mut Computer) {
        if !(0..CONSTANTS.len()).any(|constant| computer.program.uses(constant)) {
            return;
        }
        let blank = wiring.character(0);
        let mut bytes = wiring.home().to_vec();
        for cell in &self.cells {
            // The line counter counts on an edge, and not while at home.
            if cell.is_none() && (bytes.len() == 2 || bytes[bytes.len() - 2] == NEWLINE) {
                bytes.extend_from_slice(&blank);
            }
            bytes.extend_from_slice(&cell.map_or([NEWLINE, blank[1]], |segments| wiring.character(segments)));
        }
        computer.poke(MEMORY - bytes.len(), &bytes);
        computer.poke(PAGE, &((MEMORY - bytes.len()) as u16).to_le_bytes());
        for (index, character) in (' '..='_').enumerate() {
            computer.poke(FONT + 2 * index, &wiring.character(font::glyph(character)));
        }
    }
}
