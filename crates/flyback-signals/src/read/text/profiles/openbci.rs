//! The OpenBCI GUI's log. Its rows begin with a counter that overflows, and end with the time at which they arrived.

use super::{Line, table};
use crate::prelude::*;
use crate::read::text::cell::Cell;
use crate::read::text::clock::{Clock, Source};
use crate::read::text::dialect::Dialect;
use crate::read::text::heading::Heading;
use crate::read::text::plan::{Block, Plan};
use crate::read::text::{decode, leading_number};

/// No reading is as large as a time since 1970.
const EPOCH: f64 = 9e8;

pub fn plan<'a>(lines: impl Iterator<Item = Line<'a>> + Clone) -> Option<Plan> {
    let comments: Vec<_> =
        lines.clone().map_while(|line| Some(decode(line.raw.strip_prefix(b"%")?))).collect();
    let stated = |key: &str| {
        comments
            .iter()
            .find_map(|line| leading_number(line.strip_prefix(key)?.trim_start_matches([' ', '='])))
    };
    let says_microvolts = comments.iter().any(|line| line.contains("in microvolts"));
    let dialect = Dialect { separator: b',', mark: b'.' };
    let mut rows = lines.skip(comments.len()).peekable();
    let names = rows.next_if(|line| line.raw[0].is_ascii_alphabetic());
    let names: Vec<_> = names.iter().flat_map(|line| dialect.split(line.raw)).map(decode).collect();
    // The first row may be all zeros, with no time.
    let (first, second) = (rows.next()?, rows.next());
    let cells: Vec<_> =
        dialect.split(second.unwrap_or(first).raw).map(|text| Cell::parse(text, b'.')).collect();

    let mut block = Block::new(Clock::new(Source::Counted, 1.0 / stated("Sample Rate")?));
    for (column, cell) in cells.iter().enumerate().skip(1) {
        let name = names.get(column).cloned().unwrap_or_default();
        let is_listed = name.is_empty()
            && says_microvolts
            && column as f64 <= stated("Number of channels").unwrap_or(0.0);
        let unit = match name.split(' ').next() {
            Some("EXG") => "µV",
            Some("Accel") => "g",
            _ if is_listed => "µV",
            _ => "",
        };
        if cell.number(1.0).is_some_and(|number| number < EPOCH) && !name.starts_with("Timestamp") {
            block.channels.push((column, Heading { name, unit: unit.into() }));
        }
    }
    Some(Plan { in_bulk: false, ..table(first, dialect, cells.len(), vec![block])? })
}
