use core::fmt;

use super::Address;

/// What is wrong with a program's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause<'a> {
    /// A piece of the text, and what is wrong with it.
    Text(&'a str, &'static str),
    /// What a number stands for, the number, and the least and most allowed.
    Range(&'static str, i32, i32, i32),
    /// Two different bytes are given for this address.
    Overlap(u16),
    /// Something about the line as a whole.
    Line(&'static str),
}

/// Why a program could not be loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LoadError<'a> {
    /// Counted from 1.
    pub line: usize,
    /// What is wrong there.
    pub cause: Cause<'a>,
}

impl fmt::Display for LoadError<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "line {}: ", self.line)?;
        match self.cause {
            Cause::Text(text, problem) => write!(out, "“{text:.40}” {problem}"),
            Cause::Range(what, value, least, most) => {
                write!(out, "{what} must be from {least} to {most}, not {value}")
            }
            Cause::Overlap(address) => {
                write!(out, "address {} already holds another byte", Address(address))
            }
            Cause::Line(problem) => out.write_str(problem),
        }
    }
}

impl core::error::Error for LoadError<'_> {}

pub(super) fn within(what: &'static str, value: i32, least: i32, most: i32) -> Result<i32, Cause<'static>> {
    if (least..=most).contains(&value) { Ok(value) } else { Err(Cause::Range(what, value, least, most)) }
}
