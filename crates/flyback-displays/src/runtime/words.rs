//! Pieces of messages.

use core::fmt::Display;

use flyback_signals::{Error, error};

use crate::prelude::*;

/// Some text in quotes, cut short if it is long.
pub fn quote(text: &str) -> String {
    match text.chars().count() {
        ..=40 => format!("\"{text}\""),
        count => format!("\"{text:.40}…\" ({count} characters)"),
    }
}

/// The items, with commas between them.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

pub fn unsupported_method(method: &str) -> Error {
    error!("this display has no {method}()")
}
