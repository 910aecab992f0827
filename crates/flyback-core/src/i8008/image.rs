use super::error::within;
use super::{Cause, LoadError, MEMORY, assembler, hex, listing};
use crate::text::Text;

/// A program's bytes, at their addresses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// All of memory. What the program does not give is 0, which is HLT.
    pub bytes: [u8; MEMORY],
    /// Where the program asks to be started, with `END label`.
    pub start: Option<u16>,
    /// A bit for each of the first 32 constants that the program used.
    pub constants_used: u32,
    given: [u64; MEMORY / 64],
}

impl Default for Image {
    fn default() -> Self {
        Self::new()
    }
}

impl Image {
    /// No program.
    pub const fn new() -> Self {
        Self { bytes: [0; MEMORY], start: None, constants_used: 0, given: [0; MEMORY / 64] }
    }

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

    /// Whether the program gives the byte at an address.
    pub fn gives(&self, address: usize) -> bool {
        self.given.get(address / 64).is_some_and(|bits| bits >> (address % 64) & 1 == 1)
    }

    /// The lowest address that it gives.
    pub fn lowest(&self) -> Option<u16> {
        (0..MEMORY).find(|&address| self.gives(address)).map(|address| address as u16)
    }

    pub(super) fn put(&mut self, address: i32, byte: u8) -> Result<(), Cause<'static>> {
        let address = within("an address", address, 0, MEMORY as i32 - 1)? as usize;
        if self.gives(address) && self.bytes[address] != byte {
            return Err(Cause::Overlap(address as u16));
        }
        self.bytes[address] = byte;
        self.given[address / 64] |= 1 << (address % 64);
        Ok(())
    }
}

/// The lines of a text with any kind of line end, without blanks around them.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let blank = |character: char| character.is_whitespace() || matches!(character, '\0' | '\x1a');
    text.parts("\n")
        .flat_map(|line| line.without_trailing("\r").parts("\r"))
        .map(move |line| line.trim_matches(blank))
}

/// Reads lines until `read` returns false, and gives any error its line number.
pub(super) fn each_line<'a>(
    text: &'a str,
    read: &mut dyn FnMut(&'a str) -> Result<bool, Cause<'a>>,
) -> Result<(), LoadError<'a>> {
    for (index, line) in lines(text).enumerate() {
        if !read(line).map_err(|cause| LoadError { line: index + 1, cause })? {
            break;
        }
    }
    Ok(())
}

/// Whether a line is empty or a comment, in any of the three forms.
pub(super) fn is_remark(line: &str) -> bool {
    let sets_origin = line.strip_prefix('*').is_some_and(|rest| {
        matches!(rest.trim_start().as_bytes(), [b'=' | b'0'..=b'9', ..]) && rest.around("==").is_none()
    });
    matches!(line.as_bytes(), [] | [b';' | b'/' | b'#' | b'*', ..]) && !sets_origin
}
