//! What every machine has. Each implements [`Circuit`] in its `mod.rs`, [`Operate`] in its
//! `input.rs`, [`Inspect`] in its `inspect.rs` and [`Keep`] in its `keep.rs`, and is then a [`Machine`].

use alloc::rc::Rc;

use flyback_signals::{LocatedError, Result, error};

use super::abilities::Abilities;
use super::control::{Action, Control, Value};
use super::drawing::Keep;
use super::input::{Input, Key, Phase};
use super::knobs::{Buttons, Knobs};
use super::probes::{Picture, Probes, Readings, Shape};
use super::settings::Settings;
use super::time::{Stride, Unit};
use super::words::{list, quote, unsupported_method};
use crate::prelude::*;
use crate::screen::Screen;

/// No machine takes more memory than this, apart from its recording.
pub const LARGEST_BYTES: usize = 6 << 20;

/// A circuit in time. Its state alone decides its frame, and running it for some ticks gives the
/// same state however they are divided, which is what makes replay exact.
pub trait Circuit {
    /// The frame's width and height.
    fn size(&self) -> (usize, usize);
    fn ticks_per_second(&self) -> u64;
    fn run(&mut self, ticks: u64);
    /// The same as `run`, for someone who is watching each clock. A machine whose `run` never takes
    /// its clocked path does so here.
    fn run_slowly(&mut self, ticks: u64) {
        self.run(ticks);
    }
    /// None if the machine has no such unit.
    fn stride(&self, unit: Unit) -> Option<Stride>;
    /// Ticks until a counted unit can next end.
    fn ticks_to_next_event(&self) -> u64 {
        1
    }
    /// How long to wait for a counted unit to end.
    fn step_timeout_ticks(&self) -> u64 {
        self.ticks_per_second()
    }
    /// For a raster: the ticks in a field, and how many of the present one have gone by.
    fn field(&self) -> Option<(u64, u64)> {
        None
    }
    /// Whether running on would leave the frame as it is.
    fn is_still(&self) -> bool;
    fn paint(&self, screen: &mut Screen);
}

/// What knobs, buttons and gestures do. A gesture returns whether it had a use.
pub trait Operate {
    type Knobs: Knobs;
    type Button: Buttons;

    fn settings(&self) -> &Settings<Self::Knobs>;
    fn settings_mut(&mut self) -> &mut Settings<Self::Knobs>;
    /// Follows a control that has been set, perhaps to what it was.
    fn follow(&mut self, before: &Self::Knobs);
    /// Checks and sets the text control, of which a machine has at most one.
    fn set_text(&mut self, _text: Rc<str>) -> Result<()> {
        Err(unsupported_method("set"))
    }
    fn press(&mut self, button: Self::Button);
    fn point(&mut self, _phase: Phase, _x: f32, _y: f32) -> bool {
        false
    }
    fn zoom(&mut self, _x: f32, _factor: f64) -> bool {
        false
    }
    fn key(&mut self, key: Key) -> bool;

    /// Sets a control by its place in the table.
    fn set(&mut self, control: usize, stored: f64) {
        let before = Self::Knobs::clone(self.settings());
        self.settings_mut().store(control, stored);
        self.follow(&before);
    }
}

/// Looking inside.
pub trait Inspect {
    fn picture(&self) -> Picture;
    fn probes(&self, probes: &mut Probes);
    /// Up to `most` ticks in which a probe is sure not to change to a value that `matches`.
    fn ticks_before_match(&self, _probe: &str, _matches: &dyn Fn(f64) -> bool, _most: u64) -> u64 {
        0
    }
    /// Named figures for the person watching.
    fn readings(&self, readings: &mut Readings);
    /// Why the frame's pixel at x and y looks as it does.
    fn explain(&self, x: usize, y: usize) -> String;
    /// Where the beam or the drive is now.
    fn shapes(&self) -> Vec<Shape>;
}

/// Any of the machines, with its controls and buttons reached through their tables.
pub trait Machine: Circuit + Inspect + Keep + Abilities {
    fn copy(&self) -> Box<dyn Machine>;
    fn controls(&self) -> &'static [Control];
    fn actions(&self) -> &'static [Action];
    fn revision(&self) -> u32;
    fn value(&self, control: usize) -> Value;
    fn nudged(&self, control: usize, up: bool) -> f64;
    /// Returns whether the input had a use. An error changes nothing.
    fn input(&mut self, input: &Input) -> Result<bool, LocatedError>;
}

impl<M: Circuit + Operate + Inspect + Keep + Abilities + Clone + 'static> Machine for M {
    fn copy(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn controls(&self) -> &'static [Control] {
        M::Knobs::controls()
    }

    fn actions(&self) -> &'static [Action] {
        M::Button::ACTIONS
    }

    fn revision(&self) -> u32 {
        self.settings().revision()
    }

    fn value(&self, control: usize) -> Value {
        self.settings().value(control)
    }

    fn nudged(&self, control: usize, up: bool) -> f64 {
        self.settings().nudged(control, up)
    }

    fn input(&mut self, input: &Input) -> Result<bool, LocatedError> {
        let refusal = |method| move || unsupported_method(method);
        match *input {
            Input::Set(control, _) if control >= self.controls().len() => {
                return Err(error!("there is no control number {control}").into());
            }
            Input::Set(control, stored) => self.set(control, stored),
            Input::Text(ref text) => self.set_text(Rc::clone(text))?,
            Input::Act(name) => self.press(M::Button::ALL[find_action(self.actions(), name)?]),
            Input::Pointer(phase, x, y) => return Ok(self.point(phase, x, y)),
            Input::Zoom(x, factor) => return Ok(self.zoom(x, factor)),
            Input::Key(key) => return Ok(self.key(key)),
            Input::View(view) => self.recordings_mut().ok_or_else(refusal("view"))?.view(view)?,
            Input::Load(ref record) => {
                self.recordings_mut().ok_or_else(refusal("load"))?.load(Rc::clone(record))
            }
            Input::Seek(time) => self.strip_mut().ok_or_else(refusal("seek"))?.seek(time),
            Input::Program(ref text, entry) => self
                .processor_mut()
                .ok_or_else(refusal("loadProgram"))?
                .load_program(Rc::clone(text), entry)?,
            Input::Out(port, byte) => self.processor_mut().ok_or_else(refusal("out"))?.out(port, byte),
            Input::Write(x, y, on) => self.cells_mut().ok_or_else(refusal("write"))?.write(x, y, on)?,
        }
        Ok(true)
    }
}

/// The place of a button in its table.
pub fn find_action(actions: &[Action], name: &str) -> Result<usize> {
    actions.iter().position(|action| action.name == name).ok_or_else(|| {
        let names = list(actions.iter().map(|action| action.name));
        error!("there is no action {}; the actions are {names}", quote(name))
    })
}
