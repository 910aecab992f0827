//! AS's temporary labels: `.name` and `$$name`, which last until the next ordinary name, and the nameless `+`, `-` and `/`.

use super::Assembler;
use super::cursor::{Cursor, Parsed};
use super::names::Key;
use crate::i8008::source::{is_remark, lines};
use crate::i8008::{Cause, Dialect, Mnemonic, later};

/// A reference reaches this many nameless labels, forwards or back.
const FARTHEST: usize = 3;

/// Where a line stands among the temporary labels.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// The number of the last ordinary name.
    area: u16,
    /// How many nameless labels have gone by that `+` and that `-` can refer to.
    forward: u16,
    backward: u16,
}

fn is_reference(operand: &str) -> bool {
    (1..=FARTHEST).contains(&operand.len())
        && [b'+', b'-'].iter().any(|sign| operand.bytes().all(|byte| byte == *sign))
}

/// Whether a slash that begins a line is a label. In a text that neither names its processor for AS nor refers to a
/// nameless label, it begins a comment of SCELBI's kind.
pub fn has_slash_labels(text: &str) -> bool {
    lines(text).any(|line| {
        let code = line.split(';').next().unwrap_or("").trim_end();
        let (before, operand) = code.rsplit_once([' ', '\t', ',']).unwrap_or_default();
        let is_operation = |word: &str| later::form(word).is_some() || Mnemonic::opcode(word).is_some();
        let refers =
            is_reference(operand) && (!is_remark(line) || before.split_whitespace().any(is_operation));
        refers || Cursor(line, Dialect::As).eat("CPU")
    })
}

impl<'a> Cursor<'a> {
    /// A run of signs that is a whole operand.
    pub fn nameless_reference(&mut self) -> Option<&'a str> {
        let text = self.0.trim_start();
        let (signs, rest) = text.split_at(text.find(|next| next != '+' && next != '-').unwrap_or(text.len()));
        (self.1 == Dialect::As && is_reference(signs) && Cursor(rest, self.1).at_end()).then(|| {
            self.0 = rest;
            signs
        })
    }
}

impl<'a> Assembler<'a, '_> {
    fn is_temporary(&self, name: &str) -> bool {
        self.dialect == Dialect::As && (name.starts_with('.') || name.starts_with("$$"))
    }

    /// Defines the nameless label that a line begins with, if any, and gives the rest of the line.
    pub(super) fn nameless_label(&mut self, line: &'a str) -> Parsed<'a, &'a str> {
        let (sign, rest) = line.split_at_checked(1).unwrap_or(("", line));
        // Prose after a slash is a comment even here.
        let has_slash = self.has_slash_labels
            && line.trim_start().strip_prefix('/').is_some_and(|rest| {
                let mut after = Cursor(rest.trim_start_matches(':'), self.dialect);
                (after.at_end() && sign == "/") || self.is_operation(after.word())
            });
        let is_sign = sign == "+" || sign == "-" || (sign == "/" && has_slash);
        if self.dialect != Dialect::As || !is_sign || rest.starts_with(|next: char| !next.is_whitespace()) {
            let problem = Cause::Line("a slash is a label in AS, and stands alone in the first column");
            return if has_slash { Err(problem) } else { Ok(line) };
        }
        for (text, count) in [("+", &mut self.place.forward), ("-", &mut self.place.backward)] {
            if sign == text || sign == "/" {
                *count += 1;
                self.names.entry(Key { text, area: *count })?.value = Some(self.address);
            }
        }
        Ok(rest)
    }

    /// The key under which a name that is defined here is kept.
    pub(super) fn defining_key(&mut self, text: &'a str) -> Parsed<'a, Key<'a>> {
        if !self.is_temporary(text) {
            self.place.area = self.names.entry(Key::ordinary(text))?.number;
            return Ok(Key::ordinary(text));
        }
        let area = self.place.area;
        if text.starts_with('$') {
            return Ok(Key { text, area });
        }
        // Other assemblers' dotted names are ordinary, so one that is defined only once is found from anywhere.
        let home = self.names.entry(Key::ordinary(text))?;
        home.value = Some(area.into()).filter(|_| home.pass == 0 || home.value == Some(area.into()));
        home.pass = self.pass;
        Ok(Key { text, area })
    }

    /// The key of the name that an operand here means.
    pub(super) fn key_of(&self, text: &'a str) -> Key<'a> {
        let Place { area, forward, backward } = self.place;
        let ordinary = self.names.get(Key::ordinary(text));
        match text.as_bytes() {
            [b'+', ..] => Key { text: "+", area: forward + text.len() as u16 },
            [b'-', ..] => Key { text: "-", area: (backward + 1).saturating_sub(text.len() as u16) },
            _ if self.is_temporary(text) => {
                let only_home = ordinary
                    .and_then(|home| home.value)
                    .filter(|_| self.names.get(Key { text, area }).is_none());
                Key { text, area: only_home.map_or(area, |home| home as u16) }
            }
            _ => {
                // `outer.inner` is the `.inner` that follows `outer`.
                let composed = || {
                    let (outer, inner) = text.split_at(text.find('.').filter(|_| ordinary.is_none())?);
                    Some(Key { text: inner, area: self.names.get(Key::ordinary(outer))?.number })
                };
                composed().unwrap_or(Key::ordinary(text))
            }
        }
    }
}
