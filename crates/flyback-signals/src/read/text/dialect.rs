//! Splits lines into cells, and finds the separator and decimal mark that leave least unexplained.

use flyback_kernels::table::after_line_end;

use super::cell::Cell;
use super::{number, settings};
use crate::prelude::*;
use crate::{Result, limits, require};

/// The structure must show within this many lines and bytes.
pub const HEAD_LINES: usize = 2000;
const HEAD_BYTES: usize = 1 << 20;
/// Dialects are tried on this many lines at the end of the head.
const TRIAL_LINES: usize = 60;
/// Leaves room for a block of settings beside each channel.
const MOST_CELLS: usize = 8 * limits::CHANNELS;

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

fn is_blank(byte: &u8) -> bool {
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
    /// A row that is not yet split.
    pub fn new(line: usize, offset: usize, raw: &'a [u8]) -> Self {
        Self { line, offset, raw, texts: Vec::new(), cells: Vec::new() }
    }

    pub fn split(&mut self, raw: &'a [u8], dialect: Dialect) {
        (self.texts, self.cells) = (Vec::new(), Vec::new());
        for text in dialect.split(raw) {
            self.texts.push(text);
            self.cells.push(Cell::parse(text, dialect.mark));
        }
    }

    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    pub fn is_empty(&self, column: usize) -> bool {
        matches!(self.cell(column), Cell::Empty)
    }

    pub fn is_text(&self, column: usize) -> bool {
        matches!(self.cell(column), Cell::Text)
    }

    pub fn is_blank(&self) -> bool {
        (0..self.cells.len()).all(|column| self.is_empty(column))
    }

    pub fn text(&self, column: usize) -> String {
        let (quoted, mut text) = (super::decode(self.texts.get(column).unwrap_or(&&[][..])), String::new());
        let mut rest = &quoted[..];
        while let Some((before, after)) = rest.around("\"\"") {
            text = text + before + "\"";
            rest = after;
        }
        text + rest
    }
}

/// Finds the dialect, and returns the head's rows that are not blank.
pub fn detect<'a>(
    bytes: &'a [u8],
    start: usize,
    warnings: &mut Vec<String>,
) -> Result<(Dialect, Vec<Row<'a>>)> {
    let (mut rows, mut offset, mut line) = (Vec::new(), start, 1);
    while offset < bytes.len() && rows.len() < HEAD_LINES && offset < HEAD_BYTES {
        let (raw, next) = line_at(bytes, offset);
        require!(
            raw.len() <= HEAD_BYTES,
            "line {line} is over {HEAD_BYTES} bytes long; samples must run down the columns"
        );
        if !raw.iter().all(|byte| is_blank(byte) || matches!(byte, b',' | b';')) {
            rows.push(Row::new(line, offset, raw));
        }
        (offset, line) = (next, line + 1);
    }
    require!(!rows.is_empty(), "the file holds only blank lines");

    let last_lines = |wanted: fn(&[u8]) -> bool| {
        let mut lines = Vec::new();
        for row in rows.iter().rev() {
            if lines.len() < TRIAL_LINES && wanted(row.raw) {
                lines.push(row.raw);
            }
        }
        lines
    };
    let mut trial = last_lines(|line| {
        let digits_less_letters =
            |byte: &u8| isize::from(byte.is_ascii_digit()) - isize::from(byte.is_ascii_alphabetic());
        line.iter().map(digits_less_letters).sum::<isize>() > 0
    });
    if trial.len() * 4 < rows.len().min(TRIAL_LINES) {
        trial = last_lines(|_| true);
    }
    let mut dialect = best_dialect(&trial);
    if dialect.separator == b',' && is_one_column_with_decimal_commas(&rows, &trial, warnings) {
        dialect = Dialect { separator: b'\n', mark: b',' };
    } else {
        dialect.mark = judge_thousands(dialect, &trial, warnings);
    }
    let mut filled = Vec::new();
    for mut row in rows {
        row.split(row.raw, dialect);
        if row.cells.len() == 1 || !row.is_blank() {
            filled.push(row);
        }
    }
    Ok((dialect, filled))
}

fn best_dialect(lines: &[&[u8]]) -> Dialect {
    let (mut best, mut least_doubt) = (Dialect { separator: b'\n', mark: b'.' }, usize::MAX);
    // The first of equals wins, so blanks part cells only where nothing else explains the line.
    for &separator in b"\t;,|\n " {
        let plain = Dialect { separator, mark: b'.' };
        let parted = lines.iter().filter(|line| plain.split(line).nth(1).is_some()).count();
        if separator != b'\n' && parted * 2 < lines.len() {
            continue;
        }
        for &mark in b".," {
            let dialect = Dialect { separator, mark };
            let doubt = lines.iter().map(|line| doubt(line, dialect)).sum();
            if doubt < least_doubt {
                (best, least_doubt) = (dialect, doubt);
            }
        }
    }
    best
}

/// How much of a line a dialect leaves unexplained.
fn doubt(line: &[u8], dialect: Dialect) -> usize {
    let cost = |text: &[u8]| match Cell::parse(text, dialect.mark) {
        Cell::Text => 4 + 4 * text.iter().filter(|byte| byte.is_ascii_digit()).count(),
        Cell::Unusual(_) | Cell::Measured(_) => 1,
        _ => 0,
    };
    dialect.split(line).map(cost).sum()
}

/// `1,234` may have three decimals or be over a thousand. It is the latter where every such number
/// could be, and numbers of three digits stand among them. Returns the decimal mark.
fn judge_thousands(dialect: Dialect, lines: &[&[u8]], warnings: &mut Vec<String>) -> u8 {
    let (mut marked, mut hundreds) = (None, [false; MOST_CELLS]);
    for line in lines {
        for (column, text) in dialect.split(line).enumerate() {
            match text.strip_prefix(b"-").unwrap_or(text) {
                [b'1'..=b'9', rest @ .., mark, _, _, _] if rest.len() < 3 && *mark == dialect.mark => {
                    marked = Some(column)
                }
                [b'1'..=b'9', b'0'..=b'9', b'0'..=b'9'] => hundreds[column] = true,
                _ if text.contains(&dialect.mark) && number::whole(text, dialect.mark).is_some() => {
                    return dialect.mark;
                }
                _ => {}
            }
        }
    }
    let (Some(column), mark) = (marked, char::from(dialect.mark)) else { return dialect.mark };
    if hundreds[column] {
        warn!(warnings, "Numbers such as 1{mark}234 were read as over a thousand, not as having decimals.");
        return if mark == '.' { b',' } else { b'.' };
    }
    if mark == ',' {
        warn!(warnings, "Commas as in 1,234 were read as decimal marks, not as thousands separators.");
    }
    dialect.mark
}

/// `0,25` is one number or two.
fn is_one_column_with_decimal_commas(rows: &[Row], lines: &[&[u8]], warnings: &mut Vec<String>) -> bool {
    let is_number = |line: &[u8]| number::whole(trim(line), b',').is_some();
    if lines.iter().filter(|line| is_number(line)).count() * 10 < lines.len() * 8 {
        return false;
    }
    let (mut count, mut rises, mut last, mut padded, mut binary) = (0, 0, f64::MIN, false, true);
    for text in rows.iter().map(|row| trim(row.raw)).filter(|text| is_number(text)) {
        let integer = number::leading(text, b'.').map_or(0.0, |(integer, _)| integer);
        (count, rises, last) = (count + 1, rises + usize::from(integer > last), integer);
        padded |=
            text.starts_with(b"-0,") || text.windows(3).any(|text| matches!(text, [b',', b'0', b'0'..=b'9']));
        binary &= matches!(text, [b'0' | b'1', b',', b'0' | b'1']);
    }
    let above = rows
        .iter()
        .map(|row| row.raw)
        .take_while(|raw| !is_number(raw))
        .filter(|raw| !matches!(raw, [b'#' | b';', ..]))
        .last();
    let fields = |raw| Dialect { separator: b',', mark: b'.' }.split(raw);
    let heading =
        above.filter(|raw| !fields(raw).next().is_some_and(|first| settings::is_key(&super::decode(first))));
    if heading
        .is_some_and(|raw| fields(raw).count() > 1 && !(padded && raw.windows(2).any(|text| text == b", ")))
    {
        return false;
    }
    let counts_up = rises * 10 >= count * 9 && (heading.is_none() || count >= 8);
    if !padded && !counts_up && !binary {
        warn!(
            warnings,
            "Lines such as 1,25 were read as one number with a decimal comma. If they are two, add headings."
        );
    }
    padded || !(counts_up || binary)
}
