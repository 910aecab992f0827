//! A program for the 8008: its text, and what has been made of it.

use alloc::rc::Rc;
use core::ops::Range;

use flyback_core::i8008::{Dialect, Image, Note};
use flyback_signals::{LocatedError, error};

use super::knobs::Choice;
use crate::prelude::*;

/// The longest text that `loadProgram` takes, in bytes.
const LONGEST_PROGRAM: usize = 1 << 19;

/// A program that comes with a display.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    /// Its name.
    pub name: &'static str,
    /// Its source.
    pub text: &'static str,
}

#[derive(Debug, Default)]
struct Assembled {
    image: Image,
    lines: Vec<(usize, Range<u16>)>,
    labels: Vec<(String, u16)>,
}

/// A loaded program.
#[derive(Clone, Debug)]
pub struct Program {
    /// Its text, as it was given.
    pub text: Rc<str>,
    /// The address that it starts at.
    pub entry: u16,
    dialect: Dialect,
    assembled: Rc<Assembled>,
}

/// What a board brings to the assembly of a program.
#[derive(Clone, Copy)]
pub struct Library {
    /// These are in Flyback's dialect, whichever is chosen.
    pub examples: &'static [Example],
    pub constants: &'static [(&'static str, i32)],
}

impl Program {
    pub(crate) fn new(
        text: Rc<str>,
        entry: Option<u16>,
        dialect: Dialect,
        library: Library,
    ) -> Result<Self, LocatedError> {
        if text.len() > LONGEST_PROGRAM {
            return Err(
                error!("a program of {} bytes is over the limit of {LONGEST_PROGRAM}", text.len()).into()
            );
        }
        let rules = if library.examples.iter().any(|example| example.text == &*text) {
            Dialect::Flyback
        } else {
            dialect
        };
        let mut assembled = Assembled::default();
        let Assembled { image, lines, labels } = &mut assembled;
        let mut note = |note| match (note, lines.last_mut()) {
            (Note::Byte(line, address), Some((last, addresses)))
                if *last == line && addresses.end == address =>
            {
                addresses.end += 1
            }
            (Note::Byte(line, address), _) => lines.push((line, address..address + 1)),
            (Note::Label(name, address), _) => labels.push((String::from(name), address)),
            _ => {}
        };
        image
            .load_as(&text, library.constants, rules, &mut note)
            .map_err(|cause| error!("{cause}").at(cause.line))?;
        Ok(Self {
            entry: entry.or(image.start).or(image.lowest()).unwrap_or(0),
            text,
            dialect,
            assembled: assembled.into(),
        })
    }

    /// The first of the examples, which a test has shown to assemble.
    pub(crate) fn demonstration(dialect: Dialect, library: Library) -> Self {
        let text = library.examples[0].text;
        let empty = |_| Self { text: text.into(), entry: 0, dialect, assembled: Rc::default() };
        Self::new(text.into(), None, dialect, library).unwrap_or_else(empty)
    }

    /// Takes its text by other rules, if they allow it. Returns whether that has changed its bytes.
    pub(crate) fn reassemble(&mut self, dialect: Dialect, library: Library) -> bool {
        let Ok(mut new) = Self::new(Rc::clone(&self.text), None, dialect, library) else { return false };
        if Some(self.entry) != self.image().start.or(self.image().lowest()) {
            new.entry = self.entry;
        }
        let old = core::mem::replace(self, new);
        old.image() != self.image()
    }

    /// Whether it used the constant with this index.
    pub(crate) fn uses(&self, constant: usize) -> bool {
        self.image().constants_used >> constant & 1 == 1
    }

    /// What the control `dialect` was when it was last assembled.
    pub fn dialect_name(&self) -> &'static str {
        Dialect::OPTIONS
            .iter()
            .zip(Dialect::NAMES)
            .find(|(option, _)| **option == self.dialect)
            .map_or("", |(_, name)| name)
    }

    /// Its bytes.
    pub fn image(&self) -> &Image {
        &self.assembled.image
    }

    /// Each line that gives bytes, counted from 1, with their addresses.
    pub fn lines(&self) -> &[(usize, Range<u16>)] {
        &self.assembled.lines
    }

    /// Its labels, with their addresses.
    pub fn labels(&self) -> &[(String, u16)] {
        &self.assembled.labels
    }
}
