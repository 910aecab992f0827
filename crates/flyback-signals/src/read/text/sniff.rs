//! Finds the separator and decimal mark that leave least of a file's head unexplained.

use super::cell::Cell;
use super::choices::Choices;
use super::dialect::{Dialect, Row, is_blank, record_at, trim};
use super::encoding::decode;
use super::share::Share;
use super::{keys, number};
use crate::error::require_at;
use crate::prelude::*;
use crate::{LocatedError, Result};

/// The structure must show within this many lines and bytes.
pub const HEAD_LINES: usize = 2000;
const HEAD_BYTES: usize = 1 << 20;
/// The head of a wide table ends after this many rows of numbers, once they have this many bytes.
const WIDE_ROWS: usize = 24;
const WIDE_BYTES: usize = 1 << 17;
/// Dialects are tried on this many lines at the end of the head, or on fewer if they have these bytes.
const TRIAL_LINES: usize = 60;
const TRIAL_BYTES: usize = 1 << 14;
/// With fewer lines of mostly digits than this, as in logs of dates and words, all lines are tried.
const ENOUGH_NUMERIC: Share = Share(1, 4);
/// A separator must occur on this many lines, since titles and footers lack it.
const SEPARATED: Share = Share(1, 2);
/// What a cell of text costs a dialect, and each digit in it again: digits there are a number cut wrongly.
const TEXT_COST: usize = 4;
/// What a number in a rare spelling costs, so that a dialect in which it is plain wins.
const RARE_SPELLING_COST: usize = 1;
/// For one column with decimal commas, this many lines must each read as one number.
const SINGLE_NUMBERS: Share = Share(8, 10);
/// What stands before the comma is a row number or a time if it rises on this many lines...
const RISING: Share = Share(9, 10);
/// ...and, under a single heading, on at least this many; a short ramp may be the signal.
const FEWEST_COUNTED_ROWS: usize = 8;

/// Finds the dialect, and returns the head's rows that are not blank.
pub fn detect<'a>(
    bytes: &'a [u8],
    start: usize,
    choices: Choices,
    warnings: &mut Vec<String>,
) -> Result<(Dialect, Vec<Row<'a>>), LocatedError> {
    let (mut rows, mut offset, mut line) = (Vec::new(), start, 1);
    // The rows of numbers since the last line of words, and their bytes.
    let (mut block_rows, mut block_bytes) = (0, 0);
    while offset < bytes.len() && (block_rows < WIDE_ROWS || block_bytes < WIDE_BYTES) {
        // A table that has only just begun at the limit is followed until it outweighs its preamble.
        let is_outweighed = block_rows > 0 && 4 * block_rows < 3 * rows.len() && rows.len() < 4 * HEAD_LINES;
        if (rows.len() >= HEAD_LINES || offset >= HEAD_BYTES) && !is_outweighed {
            break;
        }
        let (raw, next, lines) = record_at(bytes, offset);
        require_at!(
            line,
            raw.len() <= HEAD_BYTES,
            "line {line} is over {HEAD_BYTES} bytes long; samples must run down the columns"
        );
        if !raw.iter().all(|byte| is_blank(byte) || matches!(byte, b',' | b';')) {
            rows.push(Row { line, offset, raw, texts: Vec::new(), cells: Vec::new() });
            (block_rows, block_bytes) =
                if is_numeric(raw) { (block_rows + 1, block_bytes + raw.len()) } else { (0, 0) };
        }
        (offset, line) = (next, line + lines);
    }
    require_at!(None, !rows.is_empty(), "the file holds only blank lines");

    let mut trial: Vec<_> =
        rows.iter().rev().map(|row| row.raw).filter(|raw| is_numeric(raw)).take(TRIAL_LINES).collect();
    if !ENOUGH_NUMERIC.reached(trial.len(), rows.len().min(TRIAL_LINES)) {
        trial = rows.iter().rev().take(TRIAL_LINES).map(|row| row.raw).collect();
    }
    trial.truncate(2.max(TRIAL_BYTES / trial.get(1).map_or(1, |line| line.len())));
    let mut dialect = best_dialect(&trial, choices);
    let is_open = choices.separator.is_none() && choices.decimal_mark.is_none();
    if is_open && dialect.separator == b',' && is_one_column_with_decimal_commas(&rows, &trial, warnings) {
        dialect = Dialect { separator: b'\n', mark: b',' };
    } else if choices.decimal_mark.is_none() {
        dialect.mark = judge_thousands(dialect, &trial, warnings);
    }
    rows.iter_mut().for_each(|row| row.split(row.raw, dialect));
    rows.retain(|row| row.cells.len() == 1 || row.cells.iter().any(|&cell| cell != Cell::Empty));
    Ok((dialect, rows))
}

pub fn is_numeric(line: &[u8]) -> bool {
    let count = |belongs: fn(&u8) -> bool| line.iter().filter(|byte| belongs(byte)).count();
    count(u8::is_ascii_digit) > count(u8::is_ascii_alphabetic)
}

fn best_dialect(lines: &[&[u8]], choices: Choices) -> Dialect {
    let misparse_cost = |dialect: &Dialect| {
        let cost = |text: &[u8]| match Cell::parse(text, dialect.mark) {
            Cell::Text => TEXT_COST * (1 + text.iter().filter(|byte| byte.is_ascii_digit()).count()),
            Cell::Unusual(_) | Cell::Measured(_) => RARE_SPELLING_COST,
            _ => 0,
        };
        lines.iter().flat_map(|line| dialect.split(line)).map(cost).sum::<usize>()
    };
    let occurs = |&separator: &u8| {
        let splits = |line: &&&[u8]| Dialect { separator, mark: b'.' }.split(line).nth(1).is_some();
        separator == b'\n' || SEPARATED.reached(lines.iter().filter(splits).count(), lines.len())
    };
    // Ties go to the earlier separator, so a space is the last resort.
    let is_candidate = |separator: &u8| match choices.separator {
        Some(chosen) => *separator == chosen,
        None => {
            occurs(separator)
                && (Some(*separator) != choices.decimal_mark || lines.iter().any(|line| line.contains(&b'"')))
        }
    };
    let candidates = b"\t;,|\n ".iter().copied().filter(is_candidate);
    let dialects = candidates.flat_map(|separator| [b'.', b','].map(|mark| Dialect { separator, mark }));
    let dialects = dialects.filter(|dialect| choices.decimal_mark.is_none_or(|mark| mark == dialect.mark));
    dialects.min_by_key(misparse_cost).unwrap_or(Dialect { separator: b'\n', mark: b'.' })
}

/// `1,234` may have three decimals or be over a thousand. It is the latter where every such number
/// could be, and numbers of three digits stand among them. Returns the decimal mark.
fn judge_thousands(dialect: Dialect, lines: &[&[u8]], warnings: &mut Vec<String>) -> u8 {
    let (mut marked, mut hundreds) = (None, Vec::new());
    for (column, text) in lines.iter().flat_map(|line| dialect.split(line).enumerate()) {
        match text.strip_prefix(b"-").unwrap_or(text) {
            [b'1'..=b'9', rest @ .., mark, _, _, _] if rest.len() < 3 && *mark == dialect.mark => {
                marked = Some(column)
            }
            [b'1'..=b'9', b'0'..=b'9', b'0'..=b'9'] => hundreds.push(column),
            _ if text.contains(&dialect.mark) && number::whole(text, dialect.mark).is_some() => {
                return dialect.mark;
            }
            _ => {}
        }
    }
    let (Some(column), mark) = (marked, char::from(dialect.mark)) else { return dialect.mark };
    if hundreds.contains(&column) {
        warnings.push(format!(
            "Numbers such as 1{mark}234 were read as over a thousand, not as having decimals."
        ));
        return if mark == '.' { b',' } else { b'.' };
    }
    if mark == ',' {
        warnings.push("Commas as in 1,234 were read as decimal marks, not as thousands separators.".into());
    }
    dialect.mark
}

/// `0,25` is one number or two.
fn is_one_column_with_decimal_commas(rows: &[Row], lines: &[&[u8]], warnings: &mut Vec<String>) -> bool {
    let is_number = |line: &[u8]| number::whole(trim(line), b',').is_some();
    if !SINGLE_NUMBERS.reached(lines.iter().filter(|line| is_number(line)).count(), lines.len()) {
        return false;
    }
    let (mut count, mut rises, mut last, mut binary) = (0, 0, f64::MIN, true);
    let (mut minus_zero, mut leading_zero) = (false, false);
    for text in rows.iter().map(|row| trim(row.raw)).filter(|text| is_number(text)) {
        let integer = number::leading(text, b'.').map_or(0.0, |(integer, _)| integer);
        (count, rises, last) = (count + 1, rises + usize::from(integer > last), integer);
        minus_zero |= text.starts_with(b"-0,");
        leading_zero |= text.windows(3).any(|text| matches!(text, [b',', b'0', b'0'..=b'9']));
        binary &= matches!(text, [b'0' | b'1', b',', b'0' | b'1']);
    }
    let above = rows
        .iter()
        .map(|row| row.raw)
        .take_while(|raw| !is_number(raw))
        .filter(|raw| !matches!(raw, [b'#' | b';', ..]))
        .last();
    let fields = |raw| Dialect { separator: b',', mark: b'.' }.split(raw);
    let heading = above.filter(|raw| !fields(raw).next().is_some_and(|first| keys::is_key(&decode(first))));
    // In two columns of whole numbers, nobody writes both -0 and a leading zero.
    let is_certain = minus_zero && leading_zero;
    let padded = minus_zero || leading_zero;
    if !is_certain
        && heading.is_some_and(|raw| {
            fields(raw).count() > 1 && !(padded && raw.windows(2).any(|text| text == b", "))
        })
    {
        return false;
    }
    let counts_up = RISING.reached(rises, count) && (heading.is_none() || count >= FEWEST_COUNTED_ROWS);
    if !padded && !counts_up && !binary {
        warnings.push(
            "Lines such as 1,25 were read as one number with a decimal comma. If they are two, choose the comma as the separator."
                .into(),
        );
    }
    padded || !(counts_up || binary)
}
