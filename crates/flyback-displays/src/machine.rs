//! What every display has in common.

use core::any::Any;
use core::fmt::Display;

use flyback_signals::prelude::*;
use flyback_signals::{Error, Recording, Result, error};

use crate::computer::{Computer, Example};
use crate::control::quote;
use crate::screen::Screen;
use crate::settings::Settings;
use crate::{Action, Input, Samples, Streaming};

/// Something to step by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// The circuit's clock.
    Clock,
    /// A column, row, character, sustain cycle or sweep.
    Line,
    /// One whole refresh.
    Frame,
    /// An instruction of the processor, where there is one.
    Instruction,
}

impl Unit {
    /// Reads `clock`, `line`, `frame` or `instruction`.
    pub fn parse(name: &str) -> Result<Self> {
        match name {
            "clock" => Ok(Self::Clock),
            "line" => Ok(Self::Line),
            "frame" => Ok(Self::Frame),
            "instruction" => Ok(Self::Instruction),
            _ => Err(error!(
                "a step's unit must be \"clock\", \"line\", \"frame\" or \"instruction\", not {}",
                quote(name)
            )),
        }
    }
}

/// How a machine measures a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// Each lasts this many ticks.
    Ticks(u64),
    /// They differ in length, and this many have gone by.
    Counted(u64),
}

/// The circuit's own output, a byte to a pixel, in rows from the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// Pixels in a row.
    pub width: usize,
    /// Rows.
    pub height: usize,
    /// The pixels.
    pub data: Vec<u8>,
}

impl Picture {
    pub(crate) fn from_fn(width: usize, height: usize, pixel: &dyn Fn(usize, usize) -> u8) -> Self {
        Self {
            width,
            height,
            data: (0..width * height).map(|index| pixel(index % width, index / width)).collect(),
        }
    }
}

/// A signal inside a circuit, and its present value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probe {
    /// Its name.
    pub name: &'static str,
    /// How many wires it has; 0 for a voltage or other quantity.
    pub bits: u8,
    /// The unit of a quantity.
    pub unit: &'static str,
    /// What it is.
    pub help: &'static str,
    /// Its value now.
    pub value: f64,
}

/// Collects a machine's probes.
#[derive(Default)]
pub struct Probes(pub Vec<Probe>);

impl Probes {
    pub fn wire(&mut self, name: &'static str, high: bool, help: &'static str) {
        self.bus(name, 1, high.into(), help);
    }

    pub fn bus(&mut self, name: &'static str, bits: u8, value: usize, help: &'static str) {
        self.0.push(Probe { name, bits, unit: "", help, value: value as f64 });
    }

    pub fn quantity(&mut self, name: &'static str, unit: &'static str, value: f64, help: &'static str) {
        self.0.push(Probe { name, bits: 0, unit, help, value });
    }
}

/// Collects a machine's named figures.
#[derive(Default)]
pub struct Readings(pub Vec<(String, String)>);

impl Readings {
    #[inline(never)]
    pub fn add(&mut self, name: &str, value: &dyn Display) {
        self.0.push((name.into(), format!("{value}")));
    }
}

/// What a [`Shape`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShapeKind {
    /// The beam, lit.
    Beam,
    /// Where the beam would be if it were not blanked.
    Blanked,
    /// A line that carries a drive pulse.
    Pulse,
    /// A part of the picture that this refresh has not reached.
    Ahead,
}

/// A rectangle of the frame, as x, y, width and height, to mark when the machine is slowed down.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape(pub ShapeKind, pub [f32; 4]);

impl Shape {
    pub(crate) fn beam(lit: bool, x: f32, y: f32) -> Self {
        Self(if lit { ShapeKind::Beam } else { ShapeKind::Blanked }, [x, y, 0.0, 0.0])
    }
}

/// A circuit with its input and controls. Its state alone decides its frame, and running it for
/// some ticks gives the same state however they are divided, which is what makes replay exact.
pub trait Machine: Any {
    fn copy(&self) -> Box<dyn Machine>;
    fn settings(&self) -> &Settings;
    fn actions(&self) -> &'static [Action];
    /// The frame's width and height.
    fn size(&self) -> (usize, usize);

    fn ticks_per_second(&self) -> u64;
    fn run(&mut self, ticks: u64);
    /// None if the machine has no such unit.
    fn stride(&self, unit: Unit) -> Option<Stride>;
    /// Ticks until a counted unit can next end.
    fn ticks_to_next_event(&self) -> u64 {
        1
    }
    /// Ticks to wait for a counted unit to end.
    fn patience(&self) -> u64 {
        self.ticks_per_second()
    }
    /// Ticks until the writes that have been asked for are done.
    fn ticks_until_idle(&self) -> u64 {
        0
    }
    /// For a raster: the ticks in a field, and how many of the present one have gone by.
    fn field(&self) -> Option<(u64, u64)> {
        None
    }
    /// Whether running on would leave the frame as it is.
    fn is_still(&self) -> bool;

    /// Returns whether the input had a use. An error changes nothing.
    fn input(&mut self, input: &Input) -> Result<bool>;
    /// The recording that it shows, if it is a machine that can show one.
    fn record(&self) -> Option<Option<&Recording>> {
        None
    }
    fn stream(&mut self, streaming: Streaming, _samples: &dyn Samples) -> Result<()> {
        Err(lacks(streaming.method()))
    }

    /// The processor, if there is one, and the programs that come with it.
    fn computer(&self) -> Option<(&Computer, &'static [Example])> {
        None
    }

    fn paint(&self, screen: &mut Screen);
    fn picture(&self) -> Picture;
    fn probes(&self, probes: &mut Probes);
    /// Named figures for the person watching.
    fn readings(&self, readings: &mut Readings);
    /// Why the frame's pixel at x and y looks as it does.
    fn explain(&self, x: usize, y: usize) -> String;
    /// Where the beam or the drive is now.
    fn shapes(&self) -> Vec<Shape>;
}

pub fn lacks(method: &str) -> Error {
    error!("this display has no {method}()")
}

/// The answer to an input that a machine does not take: gestures are ignored, methods refused.
pub fn unused(input: &Input) -> Result<bool> {
    match input {
        Input::Pointer(..) | Input::Zoom(..) | Input::Key(_) => Ok(false),
        _ => Err(lacks(input.method())),
    }
}
