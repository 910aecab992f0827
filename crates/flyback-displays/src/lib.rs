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
// Where anything links `std`, its float methods take the place of `Float`.
#![cfg_attr(not(target_os = "none"), allow(unused_imports))]

extern crate alloc;

mod lazy;
mod machines;
mod prelude;
mod runtime;
pub mod screen;

pub use machines::names;
pub use machines::plasma::{TEXT_PAGE, TextPage};
pub use machines::starburst::trace_glyph;
pub use runtime::abilities::{Magnified, Sample};
pub use runtime::control::{Action, Control, Kind, Value};
pub use runtime::display::{Display, LARGEST_FIGURE, LONGEST_TRACE, SMALLEST_FIGURE};
pub use runtime::input::{Input, Key, Phase};
pub use runtime::probes::{Picture, Probe, Shape, ShapeKind};
pub use runtime::program::{Example, Program};
pub use runtime::stream::{Samples, Streaming};
pub use runtime::time::Unit;
