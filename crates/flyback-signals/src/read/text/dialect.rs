//! Splits lines into cells.

use flyback_kernels::table::{after_line_end, count};

use super::cell::Cell;
use super::encoding::decode;
use crate::limits;
use crate::prelude::*;

/// Leaves room for a block of settings beside each channel.
const MOST_CELLS: usize = 8 * limits::CHANNELS;

/// A quote that is not closed within this many bytes after its line is a stray one.
const LONGEST_QUOTATION: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    /// A space stands for any run of blanks, and a line feed for a single column.
    pub separator: u8,
    pub mark: u8,
}

#[inline]
pub fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The line that begins at `start`, and where the next begins.
pub fn line_at(bytes: &[u8], start: usize) -> (&[u8], usize) {
    let length = bytes[start..].iter().position(|&byte| is_line_end(byte)).unwrap_or(bytes.len() - start);
    (&bytes[start..start + length], after_line_end(bytes, start + length))
}

/// The same for a row, which goes on over further lines while a quoted cell is open. Also gives its lines.
pub fn record_at(bytes: &[u8], start: usize) -> (&[u8], usize, usize) {
    let is_edge = |byte: Option<&u8>| byte.is_none_or(|byte| b",;\t\r\n".contains(byte));
    // Where the quote that is open at the end of a stretch is closed, if it plainly holds a cell.
    let closing = |from: usize, end: usize| {
        let is_quote = |at: &usize| bytes[*at] == b'"';
        let open = (from..end).rfind(is_quote).filter(|_| (from..end).filter(is_quote).count() % 2 == 1)?;
        let close = (end..bytes.len().min(end + LONGEST_QUOTATION)).find(is_quote)?;
        (open + 1 < end && is_edge(bytes[start..open].last()) && is_edge(bytes.get(close + 1)))
            .then_some(close)
    };
    let (mut from, mut lines) = (start, 1);
    loop {
        let (line, next) = line_at(bytes, from);
        let end = from + line.len();
        let Some(close) = line.contains(&b'"').then(|| closing(from, end)).flatten() else {
            return (&bytes[start..end], next, lines);
        };
        (from, lines) = (close + 1, lines + count(&bytes[end..close], b'\n').max(1));
    }
}

pub fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0 | 0x1a | 0x0c)
}

pub fn trim(text: &[u8]) -> &[u8] {
    let text = &text[text.iter().take_while(|byte| is_blank(byte)).count()..];
    &text[..text.len() - text.iter().rev().take_while(|byte| is_blank(byte)).count()]
}

impl Dialect {
    /// The cells of a line, without their quotes and padding.
    pub fn split(self, line: &[u8]) -> impl Iterator<Item = &[u8]> {
        let spaced = self.separator == b' ';
        let separates = move |byte: &u8| *byte == self.separator || (spaced && *byte == b'\t');
        let mut rest = Some(if spaced { trim(line) } else { line });
        core::iter::from_fn(move || {
            let text = rest?;
            let text = &text
                [text.iter().take_while(|byte| is_blank(byte) && (spaced || !separates(byte))).count()..];
            // Excel keeps a number as text by writing ="1.5".
            let text = if text.starts_with(b"=\"") { &text[1..] } else { text };
            let quoted = closing_quote(text, separates);
            let from = quoted.unwrap_or(0);
            let end = text[from..].iter().position(separates).map(|length| from + length);
            rest = end.map(|end| &text[end + 1..]);
            Some(trim(quoted.map_or(&text[..end.unwrap_or(text.len())], |close| &text[1..close])))
        })
        .take(MOST_CELLS)
    }
}

/// Where the quote that `text` begins with is closed, right before a separator or the end.
fn closing_quote(text: &[u8], separates: impl Fn(&u8) -> bool) -> Option<usize> {
    let quote = *text.first().filter(|quote| matches!(quote, b'"' | b'\''))?;
    let mut at = 1;
    loop {
        at += text.get(at..)?.iter().position(|&byte| byte == quote)?;
        if text.get(at + 1) != Some(&quote) {
            let next = text[at + 1..].iter().find(|byte| separates(byte) || !is_blank(byte));
            return next.is_none_or(&separates).then_some(at);
        }
        at += 2;
    }
}

/// A line of the file's head.
#[derive(Clone, Debug)]
pub struct Row<'a> {
    /// Counted from 1.
    pub line: usize,
    pub offset: usize,
    pub raw: &'a [u8],
    pub texts: Vec<&'a [u8]>,
    pub cells: Vec<Cell>,
}

impl<'a> Row<'a> {
    pub fn split(&mut self, raw: &'a [u8], dialect: Dialect) {
        self.texts = dialect.split(raw).collect();
        self.cells = self.texts.iter().map(|text| Cell::parse(text, dialect.mark)).collect();
    }

    pub fn cell(&self, column: usize) -> Cell {
        self.cells.get(column).copied().unwrap_or(Cell::Empty)
    }

    pub fn text(&self, column: usize) -> String {
        self.texts.get(column).map_or(String::new(), |text| decode(text).replace("\"\"", "\""))
    }
}
