//! The two ways in which a call fails: bad input is refused, and a bug panics.

use std::cell::Cell;

use flyback_signals::{Error, LocatedError};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// What is thrown for bad input. `www/api/guard.ts` makes an `Error` of it.
#[derive(Debug, Serialize, Tsify)]
pub struct Refusal {
    /// The message.
    pub refusal: String,
    /// The line of the file or program that it is about, from 1.
    #[tsify(optional)]
    pub line: Option<usize>,
}

pub type Thrown<T> = Result<T, Refusal>;

impl From<LocatedError> for Refusal {
    fn from(LocatedError { message, line }: LocatedError) -> Self {
        Self { refusal: message, line }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        LocatedError::from(error).into()
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> Self {
        crate::types::to_js(refusal).into()
    }
}

thread_local! {
    static LAST_PANIC: Cell<Option<String>> = const { Cell::new(None) };
}

/// Sends each panic to the console, and keeps its message for whoever catches the trap.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        LAST_PANIC.set(Some(panic.to_string()));
    }));
}

/// The message of the panic behind the last trap, if a panic it was.
#[wasm_bindgen]
pub fn take_panic() -> Option<String> {
    LAST_PANIC.take()
}
