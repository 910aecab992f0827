//! A running machine, with its clock, its past and its screen.

mod figure;
mod keeping;
mod processor;
mod samples;
mod stepping;
mod watching;

use flyback_core::i8008::OUTPUT_PORTS;
use flyback_core::starburst::Stroke;
use flyback_signals::notation::Plain;
use flyback_signals::{LocatedError, Result, View, error, require};

pub use self::figure::{LARGEST_FIGURE, SMALLEST_FIGURE};
pub use self::watching::LONGEST_TRACE;
use super::abilities::{HasCells, Magnified, Sample};
use super::control::{Action, Control, Kind, Value};
use super::history::{History, Moment};
use super::input::{Input, Phase};
use super::machine::{Machine, find_action};
use super::probes::{Picture, Probe, Probes, Readings, Shape};
use super::time::{Pacer, Unit};
use super::words::{list, quote, unsupported_method};
use crate::prelude::*;
use crate::screen::Screen;

/// One of the displays, running.
pub struct Display {
    name: &'static str,
    now: Moment,
    history: History,
    pacer: Pacer,
    /// Ticks that `play` has still to run, or has run ahead if negative.
    tick_debt: i64,
    /// Forward steps of units that have no fixed length, each with its first and last tick.
    steps: Vec<(Unit, u64, u64)>,
    screen: Screen,
    /// It was given a drawing of one moment, and nothing has happened since.
    posed: bool,
}

impl Display {
    pub(crate) fn of(name: &'static str, machine: Box<dyn Machine>) -> Self {
        Self {
            name,
            now: Moment { machine, tick: 0, inputs: 0 },
            history: History::new(),
            pacer: Pacer::default(),
            tick_debt: 0,
            steps: Vec::new(),
            screen: Screen::default(),
            posed: false,
        }
    }

    /// Which of the displays it is.
    pub fn name(&self) -> &'static str {
        self.name
    }

    fn machine(&self) -> &dyn Machine {
        self.now.machine.as_ref()
    }

    /// The frame's width and height.
    pub fn size(&self) -> (usize, usize) {
        self.machine().size()
    }

    /// Brings the screen up to date.
    pub fn frame(&mut self) -> &Screen {
        self.screen.resize(self.size());
        self.screen.repainted = self.screen.whole();
        self.now.machine.paint(&mut self.screen);
        self.screen.changes = self.screen.changes.union(&self.screen.repainted);
        &self.screen
    }

    /// The screen as [`Self::frame`] last left it.
    pub fn screen(&self) -> &Screen {
        &self.screen
    }

    /// The circuit's own output.
    pub fn picture(&self) -> Picture {
        self.machine().picture()
    }

    /// Whether running on would leave the frame as it is.
    pub fn is_still(&self) -> bool {
        self.machine().is_still()
    }

    /// The table of controls.
    pub fn controls(&self) -> &'static [Control] {
        self.machine().controls()
    }

    /// A number that changes whenever a control does.
    pub fn revision(&self) -> u32 {
        self.machine().revision()
    }

    /// A control's value.
    pub fn get(&self, name: &str) -> Result<Value> {
        Ok(self.machine().value(self.find_control(name)?))
    }

    fn find_control(&self, name: &str) -> Result<usize> {
        self.controls().iter().position(|control| control.name == name).ok_or_else(|| {
            let names = list(self.controls().iter().map(|control| control.name));
            error!("there is no control {}; the controls are {names}", quote(name))
        })
    }

    /// Sets a control.
    pub fn set(&mut self, name: &str, value: Value) -> Result<()> {
        let index = self.find_control(name)?;
        let control = &self.controls()[index];
        let stored = control.encode(&value)?;
        self.input(match (control.kind, value) {
            (Kind::Text(..), Value::Text(text)) => Input::Text(text.into()),
            _ => Input::Set(index, stored),
        })?;
        Ok(())
    }

    /// Turns a control one click up or down.
    pub fn nudge(&mut self, name: &str, up: bool) -> Result<()> {
        let index = self.find_control(name)?;
        self.input(Input::Set(index, self.machine().nudged(index, up))).map(drop)
    }

    /// The table of buttons.
    pub fn actions(&self) -> &'static [Action] {
        self.machine().actions()
    }

    /// Presses a button.
    pub fn act(&mut self, name: &str) -> Result<()> {
        let action = self.actions()[find_action(self.actions(), name)?];
        self.input(Input::Act(action.name)).map(drop)
    }

    /// Shows the time from `start` to `end`, in seconds.
    pub fn view(&mut self, start: f64, end: f64) -> Result<()> {
        require!(
            start.abs() <= 1e18 && (1e-18..=1e18).contains(&(end - start)),
            "view() needs a start and a later end, in seconds, not {} and {}",
            Plain(start),
            Plain(end)
        );
        self.input(Input::View(View { start, span: end - start })).map(drop)
    }

    /// Gives the machine an input, and returns whether it had a use for it.
    pub fn input(&mut self, input: Input) -> Result<bool> {
        match input {
            Input::Pointer(_, x, y) => {
                require!(x.is_finite() && y.is_finite(), "a pointer's x and y must be finite numbers");
            }
            Input::Zoom(x, factor) => {
                require!(
                    x.is_finite() && factor.is_finite() && factor > 0.0,
                    "zoom() needs a finite x and a factor above 0"
                );
            }
            Input::Load(ref record) => {
                require!(
                    !record.channels.is_empty(),
                    "this recording has no signal to show; open it together with one"
                );
            }
            Input::Seek(time) => {
                require!(time.is_finite(), "seek() needs a time in seconds, not {}", Plain(time));
            }
            Input::Out(port, _) => {
                require!(OUTPUT_PORTS.contains(&port), "an output port must be from 8 to 31, not {port}");
            }
            _ => {}
        }
        self.deliver(input).map_err(LocatedError::unlocated)
    }

    fn deliver(&mut self, input: Input) -> Result<bool, LocatedError> {
        let merely_points = matches!(input, Input::Pointer(Phase::Move | Phase::Leave, ..));
        let used = self.now.machine.input(&input)?;
        self.posed &= merely_points;
        if !merely_points
            && let Some(program) = self.history.branch()
            && !matches!(input, Input::Program(..))
        {
            self.history.record(&mut self.now, input);
            return self.deliver(program).and(Ok(used));
        }
        if matches!(input, Input::Load(_)) {
            // The past would keep the previous recording in memory.
            self.history.clear(&self.now, 0);
        } else {
            self.history.record(&mut self.now, input);
        }
        Ok(used)
    }

    /// The starburst's lit steps since the last home.
    pub fn strokes(&self) -> Result<&[Stroke]> {
        Ok(self.machine().vectors().ok_or_else(|| unsupported_method("strokes"))?.strokes())
    }

    fn cells(&self, method: &str) -> Result<&dyn HasCells> {
        self.machine().cells().ok_or_else(|| unsupported_method(method))
    }

    /// Turns a cell of the plasma panel on or off, and runs until that is done.
    pub fn write(&mut self, x: usize, y: usize, on: bool) -> Result<()> {
        self.input(Input::Write(x, y, on))?;
        self.run(self.cells("write")?.ticks_until_idle());
        Ok(())
    }

    /// The light pulses of each cell of the plasma panel in the last three sustain cycles.
    pub fn light(&self) -> Result<Picture> {
        Ok(self.cells("light")?.light())
    }

    /// What the plasma panel's schedule does, in the watched cell's place, to an on or an off cell.
    pub fn waveform(&self, on: bool) -> Result<Vec<Sample>> {
        Ok(self.cells("waveform")?.waveform(on))
    }

    /// The recorder's sweeps under the pointer, or else around the steepest step in view.
    pub fn magnify(&self) -> Result<Vec<Magnified>> {
        Ok(self.machine().strip().ok_or_else(|| unsupported_method("magnify"))?.magnify())
    }

    /// The circuit's signals, now.
    pub fn probes(&self) -> Vec<Probe> {
        let mut probes = Probes::default();
        self.machine().probes(&mut probes);
        probes.0
    }

    /// Named figures for the person watching.
    pub fn readings(&self) -> Vec<(String, String)> {
        let mut readings = Readings::default();
        self.machine().readings(&mut readings);
        readings.0
    }

    /// Why a pixel of the frame looks as it does.
    pub fn explain(&self, x: f64, y: f64) -> Result<String> {
        let (width, height) = self.size();
        require!(
            (0.0..width as f64).contains(&x) && (0.0..height as f64).contains(&y),
            "the pixel {}, {} is outside the frame of {width} by {height}",
            Plain(x),
            Plain(y)
        );
        Ok(self.machine().explain(x as usize, y as usize))
    }

    /// Where the beam or the drive is now.
    pub fn shapes(&self) -> Vec<Shape> {
        self.machine().shapes()
    }
}
