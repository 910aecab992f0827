//! What runs any machine: its clock, its past, its controls and its probes. It names no machine.

pub mod abilities;
pub mod computer;
pub mod control;
pub mod display;
pub mod drawing;
mod history;
pub mod input;
pub mod knobs;
pub mod machine;
pub mod probes;
pub mod program;
pub mod settings;
pub mod stream;
pub mod time;
pub mod unconnected;
pub mod words;
