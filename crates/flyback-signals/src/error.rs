use core::fmt;

use crate::prelude::*;

/// Why some input was refused, in words for the person who gave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub String);

/// The result of anything that takes a user's input.
pub type Result<T> = core::result::Result<T, Error>;

impl Error {
    /// What [`error!`](crate::error) calls, so that formatting is compiled only once.
    #[doc(hidden)]
    #[inline(never)]
    pub fn from_format(message: fmt::Arguments) -> Self {
        Self(alloc::fmt::format(message))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl core::error::Error for Error {}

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
