//! The five machines. Each folder has `mod.rs`, `controls.rs`, `input.rs` and `inspect.rs`, and
//! whatever else only it needs.

mod dots;
pub mod plasma;
mod recorder;
mod scope;
pub mod starburst;
mod tube_controls;

use flyback_signals::{Result, error, limits};

use crate::prelude::*;
use crate::runtime::display::Display;
use crate::runtime::machine::{LARGEST_BYTES, Machine};
use crate::runtime::words::{list, quote};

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

impl Display {
    /// Powers a display on, showing its built-in demonstration.
    pub fn new(name: &str) -> Result<Self> {
        let (name, power_on) = MACHINES.iter().find(|(known, _)| *known == name).ok_or_else(|| {
            error!("there is no display {}; the displays are {}", quote(name), list(names().map(quote)))
        })?;
        limits::check_room(2 * LARGEST_BYTES)?;
        Ok(Self::of(name, power_on()))
    }
}
