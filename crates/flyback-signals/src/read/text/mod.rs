//! Tables saved as text, by any instrument or program.
//!
//! The head of the file decides its dialect, where its numbers stand, and what each column means.
//! The rows are then read once, and the time column is judged when all of it is known.

mod calendar;
mod cell;
mod clock;
mod dialect;
mod encoding;
mod heading;
mod keys;
mod layout;
mod line;
mod listener;
mod log;
mod number;
mod plan;
mod rows;
mod settings;
mod share;
mod sniff;
mod store;
mod survey;
mod tally;
mod timing;
mod units;

use alloc::borrow::Cow;

pub use calendar::days_since_1970;
pub use encoding::decode;
pub use listener::{Listener, Rows};

use super::Reader;
use crate::prelude::*;
use crate::{LocatedError, Result};

/// The number that a field of a header begins with.
pub fn leading_number(text: &str) -> Option<f64> {
    number::leading(text.as_bytes(), b'.').map(|(number, _)| number).filter(|number| number.is_finite())
}

pub fn open(bytes: &mut Cow<[u8]>) -> Result<Box<dyn Reader>, LocatedError> {
    let start = encoding::normalise(bytes)?;
    if let Some(log) = log::LogReader::recognise(bytes, start) {
        return Ok(Box::new(log));
    }
    let mut warnings = Vec::new();
    let (dialect, mut head) = sniff::detect(bytes, start, &mut warnings)?;
    let layout = layout::find(&mut head, dialect)?;
    Ok(Box::new(rows::TableReader::new(bytes, plan::make(&head, &layout, dialect, warnings)?)))
}
