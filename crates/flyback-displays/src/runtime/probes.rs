//! What a machine shows of its insides.

use core::fmt::Display;

use crate::prelude::*;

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
    pub(crate) fn from_fn(width: usize, height: usize, pixel: impl Fn(usize, usize) -> u8) -> Self {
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
    pub fn add(&mut self, name: &str, value: impl Display) {
        self.0.push((name.into(), value.to_string()));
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
