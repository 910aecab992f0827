use core::fmt;

use crate::prelude::*;

/// Why some input was refused, in words for the person who gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub String);

/// The result of anything that takes a user's input.
pub type Result<T, E = Error> = core::result::Result<T, E>;

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl core::error::Error for Error {}

impl Error {
    /// For [`error!`](crate::error!), whose caller may not have `format!` in scope.
    #[doc(hidden)]
    pub fn from_format(message: fmt::Arguments) -> Self {
        Self(message.to_string())
    }

    /// The same refusal, known to be about a line of some text.
    pub fn at(self, line: impl Into<Option<usize>>) -> LocatedError {
        LocatedError { message: self.0, line: line.into() }
    }
}

/// An [`Error`], and the line of a file or program that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocatedError {
    /// The whole message, which names the line too.
    pub message: String,
    /// Counted from 1.
    pub line: Option<usize>,
}

impl LocatedError {
    /// The message alone.
    pub fn unlocated(self) -> Error {
        Error(self.message)
    }

    /// Rewrites the message and keeps the line.
    #[must_use]
    pub fn reworded(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { message: reword(&self.message), line: self.line }
    }
}

impl From<Error> for LocatedError {
    fn from(Error(message): Error) -> Self {
        Self { message, line: None }
    }
}

impl fmt::Display for LocatedError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl core::error::Error for LocatedError {}

/// Formats an [`Error`].
#[macro_export]
macro_rules! error {
    ($($message:tt)*) => { $crate::Error::from_format(format_args!($($message)*)) };
}

/// Returns a formatted [`Error`] unless a condition holds.
#[macro_export]
macro_rules! require {
    ($holds:expr, $($message:tt)*) => {
        let holds: bool = $holds;
        if !holds {
            return Err($crate::error!($($message)*));
        }
    };
}

/// Like [`require!`], where the refusal is a [`LocatedError`].
macro_rules! require_at {
    ($line:expr, $holds:expr, $($message:tt)*) => {
        let holds: bool = $holds;
        if !holds {
            return Err($crate::error!($($message)*).at($line));
        }
    };
}
pub(crate) use require_at;
