//! Tables saved as text, by any instrument or program.
//!
//! The head of the file decides its dialect, where its numbers stand, and what each column means.
//! The rows are then read once, and the time column is judged when all of it is known.

mod calendar;
mod cell;
mod choices;
mod clock;
mod dated;
mod dialect;
mod encoding;
mod heading;
mod keys;
mod layout;
mod line;
mod listener;
mod log;
mod number;
mod packets;
mod plan;
mod profiles;
mod rows;
mod runs;
mod settings;
mod share;
mod sniff;
mod sources;
mod store;
mod suffixes;
mod survey;
mod tally;
mod timing;
mod units;
mod wide;

pub use calendar::days_since_1970;
pub use choices::{Choices, Table};
pub use encoding::{decode, has_noise, is_binary, normalise};
pub use listener::{Listener, Rows};
pub use units::symbol as unit_symbol;
pub use wide::WideReader;

use super::Reader;
use crate::prelude::*;
use crate::{LocatedError, Result};

/// A pass over a long column makes a call for so many rows, which lets a browser change to its optimised code on the way.
const PIECE: usize = 1 << 12;

/// The number that a field of a header begins with.
pub fn leading_number(text: &str) -> Option<f64> {
    number::leading(text.as_bytes(), b'.').map(|(number, _)| number).filter(|number| number.is_finite())
}

/// `bytes` are in a narrow encoding, and their text begins at `start`.
pub fn open(bytes: &[u8], start: usize, choices: Choices) -> Result<Box<dyn Reader>, LocatedError> {
    choices.check()?;
    if choices == Choices::default() {
        if let Some(plan) = profiles::plan(bytes, start)? {
            return Ok(Box::new(rows::TableReader::new(bytes, plan)));
        }
        if let Some(log) = log::LogReader::recognise(bytes, start) {
            return Ok(Box::new(log));
        }
    }
    let mut warnings = Vec::new();
    let (dialect, mut head) = sniff::detect(bytes, start, choices, &mut warnings)?;
    let layout = layout::find(&mut head, dialect)?;
    Ok(Box::new(rows::TableReader::new(bytes, plan::make(&head, &layout, dialect, choices, warnings)?)))
}
