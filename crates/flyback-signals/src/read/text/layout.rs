//! Finds the block of numbers among titles, headings, settings and footers.

use super::cell::Cell;
use super::dialect::{Dialect, Row, trim};
use super::keys;
use super::share::{HALF, Share};
use super::sniff::HEAD_LINES;
use crate::prelude::*;
use crate::read::excerpt;
use crate::{Result, error};

/// Rows of numbers above the only headings are a preamble if the headings come within this many rows.
const NUMBERS_ABOVE_HEADINGS: usize = 4;
/// With fewer rows free of text than this, the table has a column of labels, and rows with text count too.
const UNLABELLED: Share = Share(1, 5);
/// Settings beside the data may be as long as the table only in a table this short.
const SHORT_TABLE_ROWS: usize = 25;

#[derive(Clone, Debug)]
pub struct Layout {
    /// The columns that are filled with values, from the left. There is at least one.
    pub filled: Vec<usize>,
    /// The columns that hold settings beside the data, keys and values alike.
    pub beside: Vec<usize>,
    /// The first row of data, as an index into the head.
    pub first: usize,
    /// The most cells in any row of data.
    pub width: usize,
}

impl Layout {
    /// The head's rows of data.
    pub fn data<'h, 'a>(&self, head: &'h [Row<'a>]) -> Vec<&'h Row<'a>> {
        head[self.first..].iter().filter(|row| is_data(row, &self.filled)).collect()
    }
}

fn is_data(row: &Row, filled: &[usize]) -> bool {
    let words = filled.iter().filter(|&&column| row.cell(column) == Cell::Text).count();
    row.cell(filled[0]).is_reading() && !HALF.exceeded(words, filled.len())
}

pub fn find(head: &mut [Row], dialect: Dialect) -> Result<Layout> {
    let filled = filled_columns(head);
    let no_table = || match head.first() {
        Some(row) if head.len() == 1 => {
            error!("no table of numbers was found; line {} is {}", row.line, excerpt(row.raw))
        }
        Some(row) => error!(
            "no table of numbers was found in the first {} lines; line {} is {}",
            head[head.len() - 1].line.min(HEAD_LINES),
            row.line,
            excerpt(row.raw)
        ),
        None => error!("all the file's cells are empty"),
    };
    let (&key, &last) = filled.first().zip(filled.last()).ok_or_else(no_table)?;
    let is_heading = |row: &Row| filled.iter().all(|&column| row.cell(column) == Cell::Text);
    // A lone number in the preamble is narrower than the table; a row with empty cells is not.
    let begins = |index: usize| {
        let (row, headed) = (&head[index], index > 0 && is_heading(&head[index - 1]));
        if row.cell(key) == Cell::Empty {
            return headed && row.cell(last).is_reading();
        }
        // "0.004 sec" beside "mV" is a row of units.
        let is_units = matches!(row.cell(key), Cell::Measured(_)) && row.cell(last) == Cell::Text;
        // Some makers give each channel's settings above it, with their names in an otherwise empty column.
        let is_setting = key == 1 && row.cell(0) == Cell::Text && head[head.len() - 1].cell(0) == Cell::Empty;
        let is_rule = row.raw.iter().all(|byte| b"-= \t".contains(byte));
        let has_decimals = match row.cell(last) {
            Cell::Number(value) => value.fract() != 0.0 || row.texts[last].contains(&dialect.mark),
            _ => false,
        };
        let is_damaged = headed
            && row.cells.len() == head[index - 1].cells.len()
            && has_decimals
            && !keys::is_key(&row.text(key))
            && head.get(index + 1).is_some_and(|next| is_data(next, &filled));
        let is_whole = is_data(row, &filled) && !(is_units || is_rule) && (row.cells.len() > last || headed);
        (is_damaged || is_whole) && !is_setting
    };
    let mut first = (0..head.len()).find(|&index| begins(index)).ok_or_else(no_table)?;
    // A few numbers above the only row of headings belong to the preamble.
    if filled.len() > 1
        && !head[..first].last().is_some_and(is_heading)
        && let Some(heading) =
            (first..head.len().min(first + NUMBERS_ABOVE_HEADINGS)).find(|&index| is_heading(&head[index]))
        && let Some(later) = (heading..head.len()).find(|&index| begins(index))
        && head.len() - later > heading - first
    {
        first = later;
    }

    for row in &mut head[..first] {
        row.split(uncommented(row.raw, dialect), dialect);
    }
    let data = &head[first..];
    let width =
        data.iter().filter(|row| is_data(row, &filled)).map(|row| row.cells.len()).fold(last + 1, usize::max);
    let settings =
        (1..width).filter(|&column| !filled.contains(&column) && holds_settings(data, column, key));
    let holds_units = |column: usize| !data.iter().any(|row| row.cell(column).is_value());
    let beside =
        settings.flat_map(|column| column - 1..=column + usize::from(holds_units(column + 1))).collect();
    Ok(Layout { filled, beside, first, width })
}

/// Judged on the later rows, where the preamble and any settings beside the data have ended.
fn filled_columns(head: &[Row]) -> Vec<usize> {
    // Blocks side by side, each under the same heading of time, may be of any lengths.
    if let [headings, first, ..] = head
        && headings.texts.iter().filter(|text| text.starts_with(b"Time")).count() > 1
        && headings.cells.len() == first.cells.len()
        && first.cells.iter().all(|cell| cell.is_reading())
    {
        return (0..first.cells.len()).collect();
    }
    let valued: Vec<_> = head.iter().filter(|row| row.cells.iter().any(|cell| cell.is_value())).collect();
    let unlabelled: Vec<_> = valued.iter().copied().filter(|row| !row.cells.contains(&Cell::Text)).collect();
    let rows = if UNLABELLED.reached(unlabelled.len(), valued.len()) { unlabelled } else { valued };
    let later = &rows[rows.len() / 2..];
    let count = |column: usize| later.iter().filter(|row| row.cell(column).is_reading()).count();
    let counts: Vec<_> = (0..later.iter().map(|row| row.cells.len()).max().unwrap_or(0)).map(count).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    (0..counts.len()).filter(|&column| HALF.exceeded(counts[column], most)).collect()
}

/// Whether a column has entries only where the cell to its left names them, from the top down.
fn holds_settings(data: &[Row], column: usize, key: usize) -> bool {
    let entries = || data.iter().filter(|row| row.cell(column) != Cell::Empty && row.cell(key).is_reading());
    data[0].cell(column - 1) == Cell::Text
        && (1..=data.len() - usize::from(data.len() > SHORT_TABLE_ROWS)).contains(&entries().count())
        && entries().all(|row| row.cell(column - 1) == Cell::Text)
}

/// A line of the preamble without the sign that marks it as a comment.
fn uncommented(raw: &[u8], dialect: Dialect) -> &[u8] {
    let is_error = raw.starts_with(b"#DIV") || raw.starts_with(b"#N/A");
    let marks = raw.iter().take_while(|&&byte| byte != dialect.separator && b"#%;!/".contains(&byte)).count();
    let rest = &raw[marks..];
    // Alone in its cell, "#" heads a column of row numbers.
    let whole_cell = dialect.separator != b' ' && rest.first() == Some(&dialect.separator);
    if marks == 0 || whole_cell || is_error { raw } else { trim(rest) }
}
