//! Cells that are a plain number with a unit, in quotes, or a mark such as `NaN`, read without looking each one up.

use super::cell::Cell;
use super::clock::Source;
use super::number;
use super::plan::Plan;
use crate::prelude::*;

/// Spellings that are remembered for each column.
const MOST_KNOWN: usize = 12;

#[derive(Clone)]
struct Column {
    per_base_unit: f64,
    /// Whether a number stands before the text, the text, and what it multiplies the number by.
    known: Vec<(bool, Vec<u8>, Option<f64>)>,
}

pub struct Suffixes {
    columns: Vec<Column>,
    time: Option<usize>,
    mark: u8,
}

impl Suffixes {
    pub fn new(Plan { blocks, width, dialect, .. }: &Plan) -> Self {
        let mut columns = vec![Column { per_base_unit: 1.0, known: Vec::new() }; *width];
        blocks[0]
            .channels
            .iter()
            .for_each(|(at, heading)| columns[*at].per_base_unit = heading.per_base_unit());
        let time = if let Source::Numbers(at) = blocks[0].clock.source { Some(at) } else { None };
        time.iter().for_each(|&at| columns[at].per_base_unit = 1.0 / blocks[0].clock.seconds);
        Self { columns, time, mark: dialect.mark }
    }

    /// The value of a cell that is `number`, or NaN for none, and then `rest`; unless it needs a closer look.
    pub fn value(&mut self, column: usize, number: f64, rest: &[u8]) -> Option<f64> {
        let (Column { per_base_unit, known }, has_number) = (&mut self.columns[column], !number.is_nan());
        if let ([b'"', quoted @ .., b'"'], false) = (rest, has_number) {
            return number::whole(quoted, self.mark);
        }
        if let Some((.., factor)) = known.iter().find(|known| known.0 == has_number && known.1 == rest) {
            return factor.map(|factor| factor * number);
        }
        if known.len() == MOST_KNOWN || rest.first().is_some_and(u8::is_ascii_digit) {
            return None;
        }
        // The point keeps a letter from being taken for a hexadecimal digit.
        let factor = match Cell::parse(&[if has_number { &b"1.0"[..] } else { b"" }, rest].concat(), b'.') {
            cell @ Cell::Measured(_) if has_number => cell.number(*per_base_unit),
            Cell::Missing if !has_number && self.time != Some(column) => Some(f64::NAN),
            _ => None,
        };
        known.push((has_number, rest.to_vec(), factor));
        factor.map(|factor| factor * number)
    }
}
