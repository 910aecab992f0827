//! What a user may decide about a table, and what was decided.

use crate::prelude::*;
use crate::{Result, require};

/// What overrules the reader's guesses about a table of text. `None` leaves a guess alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choices {
    /// A space stands for any run of blanks, and a line feed for a table of one column.
    pub separator: Option<u8>,
    /// A point or a comma.
    pub decimal_mark: Option<u8>,
    /// Counted from 1; 0 says that no column is the time.
    pub time_column: Option<usize>,
}

impl Choices {
    pub(super) fn check(self) -> Result<()> {
        let Self { separator, decimal_mark, .. } = self;
        require!(
            decimal_mark.is_none_or(|mark| b".,".contains(&mark)),
            "the decimal mark must be a point or a comma"
        );
        require!(
            separator.is_none_or(|separator| b"\t;,| \n".contains(&separator)),
            "the separator must be a tab, a semicolon, a comma, a bar, a space or none"
        );
        Ok(())
    }
}

/// How a table of text was understood.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// As in [`Choices`].
    pub separator: u8,
    /// As in [`Choices`].
    pub decimal_mark: u8,
    /// As in [`Choices`].
    pub time_column: usize,
    /// The name of each column, which may be empty.
    pub columns: Vec<String>,
}
