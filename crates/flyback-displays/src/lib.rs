//! The displays, ready to run: each joins a circuit to its input, its controls and a screen.
//!
//! ```
//! use flyback_displays::{Display, Value};
//!
//! let mut scope = Display::new("scope")?;
//! scope.set("split", Value::Switch(true))?;
//! scope.advance(50.0)?;
//! assert_eq!(scope.frame().rgba().len(), 552 * 704 * 4);
//! # Ok::<(), flyback_signals::Error>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]
// Tests and their dependencies link `std`, whose own float methods take the place of `Float`.
#![cfg_attr(not(target_arch = "wasm32"), allow(unused_imports))]

extern crate alloc;

mod computer;
mod control;
mod display;
mod dots;
mod font;
mod history;
mod input;
mod label;
mod lazy;
mod machine;
mod pen;
mod plasma;
mod recorder;
mod scope;
pub mod screen;
mod settings;
mod starburst;
mod stream;
mod time;

pub use computer::{Example, Program};
pub use control::{Action, Control, Kind, Value};
pub use display::Display;
pub use input::{Input, Key, Phase};
pub use machine::{Picture, Probe, Shape, ShapeKind, Unit};
pub use plasma::Sample;
pub use recorder::Magnified;
pub use starburst::trace_glyph;
pub use stream::{Samples, Streaming};

use flyback_signals::prelude::*;
use machine::Machine;

type PowerOn = fn() -> Box<dyn Machine>;

/// Every display, by name.
const MACHINES: &[(&str, PowerOn)] = &[
    ("scope", || Box::new(scope::Scope::new())),
    ("dots", || Box::new(dots::Dots::new())),
    ("starburst", || Box::new(starburst::Starburst::new())),
    ("plasma", || Box::new(plasma::Plasma::new())),
    ("recorder", || Box::new(recorder::StripRecorder::new())),
];

/// The names that [`Display::new`] takes.
pub fn names() -> impl Iterator<Item = &'static str> {
    MACHINES.iter().map(|&(name, _)| name)
}
