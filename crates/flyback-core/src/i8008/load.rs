//! Tells a program's form from its content, and hands it to that form's loader.

use super::dump::Layout;
use super::source::{is_blank, lines, raw_lines};
use super::{Cause, Dialect, Image, LoadError, assembler, hex, listing};

/// A line of this parts the images of one text. Each has its own form and its own names.
pub const NEXT_IMAGE: &str = "; ---- next image ----";

/// What a loader has found, for an editor to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note<'a> {
    /// This line, counted from 1, gives the byte at this address.
    Byte(usize, u16),
    /// This name is the label of this address.
    Label(&'a str, u16),
}

/// Where a loader puts what it reads.
pub(super) struct Target<'a, 'b> {
    pub image: &'b mut Image,
    pub note: &'b mut dyn FnMut(Note<'a>),
    /// The lines before this image, and the one that is being read.
    first_line: usize,
    line: usize,
}

impl<'a> Target<'a, '_> {
    pub fn put(&mut self, address: i32, byte: u8) -> Result<(), Cause<'static>> {
        self.image.put(address, byte)?;
        (self.note)(Note::Byte(self.line, address as u16));
        Ok(())
    }

    /// Reads lines, with their blanks, until `read` returns false.
    pub fn each_line(
        &mut self,
        text: &'a str,
        read: &mut dyn FnMut(&'a str, &mut Self) -> Result<bool, Cause<'a>>,
    ) -> Result<(), Cause<'a>> {
        for (index, line) in raw_lines(text).enumerate().filter(|(_, line)| !line.chars().all(is_blank)) {
            self.line = self.first_line + index + 1;
            if !read(line, self)? {
                break;
            }
        }
        Ok(())
    }

    fn load(
        &mut self,
        text: &'a str,
        constants: &[(&'a str, i32)],
        dialect: Dialect,
    ) -> Result<(), Cause<'a>> {
        if hex::recognises(text) {
            return hex::load(text, self);
        }
        // The source that stands in a listing may look like another kind of listing, but on fewer lines.
        let printed = lines(text).filter(|line| listing::has_entry(line)).count();
        match Layout::of(text) {
            Some((layout, count)) if count > printed || (count == printed && layout.has_source()) => {
                layout.load(text, self)
            }
            _ if printed > 0 => self
                .each_line(text, &mut |line, target| listing::read_line(line.trim_matches(is_blank), target)),
            _ => assembler::assemble(text, constants, dialect.of(text), self),
        }
    }
}

impl Image {
    /// Adds a program in assembly, in Intel HEX, or as a listing or a dump, told apart by content.
    /// Assembly may use `constants`.
    pub fn load<'a>(&mut self, text: &'a str, constants: &[(&'a str, i32)]) -> Result<(), LoadError<'a>> {
        self.load_as(text, constants, Dialect::Auto, &mut |_| {})
    }

    /// The same, for assembly in some dialect, telling `note` what it finds.
    pub fn load_as<'a>(
        &mut self,
        text: &'a str,
        constants: &[(&'a str, i32)],
        dialect: Dialect,
        note: &mut dyn FnMut(Note<'a>),
    ) -> Result<(), LoadError<'a>> {
        let mut target = Target { image: self, note, first_line: 0, line: 1 };
        for part in text.trim_start_matches('\u{feff}').split(NEXT_IMAGE) {
            target.load(part, constants, dialect).map_err(|cause| LoadError { line: target.line, cause })?;
            target.first_line += raw_lines(part).count() - 1;
        }
        self.lowest()
            .map(drop)
            .ok_or(LoadError { line: 1, cause: Cause::Line("the program has no instructions") })
    }
}
