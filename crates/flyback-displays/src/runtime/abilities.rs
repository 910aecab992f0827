//! What only some machines can do.

use alloc::borrow::Cow;
use alloc::rc::Rc;

use flyback_core::starburst::Stroke;
use flyback_signals::measure::Measurements;
use flyback_signals::{LocatedError, Recording, Result, View};

use super::computer::Computer;
use super::probes::Picture;
use super::program::Example;
use super::stream::{Samples, Streaming};
use super::unconnected::Unconnected;
use crate::prelude::*;
use crate::screen::{Area, Look, Mark};

/// A machine answers `Some(self)` for each ability that it has.
pub trait Abilities {
    fn recordings(&self) -> Option<&dyn ShowsRecordings> {
        None
    }
    fn recordings_mut(&mut self) -> Option<&mut dyn ShowsRecordings> {
        None
    }
    fn processor(&self) -> Option<&dyn HasProcessor> {
        None
    }
    fn processor_mut(&mut self) -> Option<&mut dyn HasProcessor> {
        None
    }
    fn figure(&self) -> Option<&dyn IsFigure> {
        None
    }
    fn figure_mut(&mut self) -> Option<&mut dyn IsFigure> {
        None
    }
    fn vectors(&self) -> Option<&dyn DrawsVectors> {
        None
    }
    fn cells(&self) -> Option<&dyn HasCells> {
        None
    }
    fn cells_mut(&mut self) -> Option<&mut dyn HasCells> {
        None
    }
    fn strip(&self) -> Option<&dyn HasStrip> {
        None
    }
    fn strip_mut(&mut self) -> Option<&mut dyn HasStrip> {
        None
    }
}

pub trait ShowsRecordings {
    /// None while it shows its own generator.
    fn recording(&self) -> Option<&Rc<Recording>>;
    fn load(&mut self, recording: Rc<Recording>);
    fn view(&mut self, view: View) -> Result<()>;
    fn in_view(&self) -> View;
    fn stream(&mut self, streaming: Streaming, samples: &dyn Samples) -> Result<()>;
    /// Shows the end of a record to which lines from a serial port will be pushed.
    fn begin_listening(&mut self, recording: Rc<Recording>);
    /// The samples in view.
    fn to_csv(&self) -> Result<String>;
    fn measure(&self) -> Option<Measurements> {
        None
    }
}

pub trait HasProcessor {
    fn computer(&self) -> &Computer;
    fn unconnected(&self) -> &Unconnected;
    /// The first is the demonstration.
    fn examples(&self) -> &'static [Example];
    fn load_program(&mut self, text: Rc<str>, entry: Option<u16>) -> Result<(), LocatedError>;
    /// Sends a byte to a port by hand.
    fn out(&mut self, port: u8, byte: u8);
}

/// Takes its size and colours from the page that it stands in.
pub trait IsFigure {
    /// The frame is to have this size, which is within the limits.
    fn resize(&mut self, size: (usize, usize)) -> Result<()>;
    fn set_look(&mut self, look: Look);
    /// What is to be drawn over the frame.
    fn marks(&self) -> Cow<'_, [Mark]>;
    /// Where the frame can change while the marks do not.
    fn plot(&self) -> Area;
}

pub trait DrawsVectors {
    /// The lit steps since the last home.
    fn strokes(&self) -> &[Stroke];
}

pub trait HasCells {
    /// Asks for a cell to be turned on or off.
    fn write(&mut self, x: usize, y: usize, on: bool) -> Result<()>;
    /// Ticks until the writes that have been asked for are done.
    fn ticks_until_idle(&self) -> u64;
    /// Each cell's light pulses in the last three sustain cycles.
    fn light(&self) -> Picture;
    /// What the present schedule does, in the watched cell's place, to a cell that is on or off.
    fn waveform(&self, on: bool) -> Vec<Sample>;
}

pub trait HasStrip {
    /// Winds the strip so that `time` is at its head.
    fn seek(&mut self, time: f64);
    /// The sweeps under the pointer, or else around the steepest step in view.
    fn magnify(&self) -> Vec<Magnified>;
}

/// One clock in a plasma cell. Voltages are in multiples of the designed sustain voltage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// The voltage across the cell.
    pub applied: f64,
    /// That across the gas, before any discharge.
    pub gas: f64,
    /// That of the wall charge, after any discharge.
    pub wall: f64,
    /// Whether there was one.
    pub light: bool,
}

/// One sweep under the magnifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Magnified {
    /// The lane that it belongs to.
    pub lane: usize,
    /// Its place among that lane's sweeps in view.
    pub sweep: u64,
    /// The word stored for it, if it is the first of a step.
    pub word: Option<u16>,
    /// The count at which the beam turns on, and that at which it turns off.
    pub lit: Option<(u16, u16)>,
}
