//! Fig. 3: the computational circuit, at its own bit widths.

use super::LEVELS;

const WORD: u32 = LEVELS as u32 - 1;
const DIFFERENCE: u32 = 0x7ff;

/// Divides the step from one word to the next into 2 to some power of equal segments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Interpolator {
    /// Latches 23 and 21: Yn and Yn+1.
    latches: [u32; 2],
    /// Accumulator 27, with this many bits below the word's ten.
    accumulator: u32,
    fraction: u32,
}

impl Interpolator {
    /// Loads both latches. The wiring that divides by 2 to `fraction` is chosen with them.
    pub fn latch(&mut self, from: u16, to: u16, fraction: u32) {
        (self.latches, self.fraction) = ([from, to].map(|word| u32::from(word) & WORD), fraction.min(16));
    }

    /// Yn and Yn+1.
    pub fn latches(&self) -> [u16; 2] {
        self.latches.map(|latch| latch as u16)
    }

    /// Adder 22: ΔY in eleven bits of two's complement, by way of inverters 24 and a carry in.
    pub fn difference(&self) -> u16 {
        ((self.latches[1] + (!self.latches[0] & DIFFERENCE) + 1) & DIFFERENCE) as u16
    }

    /// Adder 25: ΔY meets the accumulator's low bits, which divides it, and its sign is repeated above.
    pub fn sum(&self) -> u32 {
        let difference = u32::from(self.difference());
        let extended = if difference > WORD { difference | !DIFFERENCE } else { difference };
        self.accumulator.wrapping_add(extended) & ((1 << (10 + self.fraction)) - 1)
    }

    fn select(&self, first: bool) -> u32 {
        if first { self.latches[0] << self.fraction } else { self.sum() }
    }

    /// The top ten bits of data selector 26, which go to the beam comparator: Yn if `first`, and
    /// otherwise the sum.
    pub fn selector(&self, first: bool) -> u16 {
        (self.select(first) >> self.fraction) as u16
    }

    /// Clocks the data selector's output into the accumulator.
    pub fn clock(&mut self, first: bool) {
        self.accumulator = self.select(first);
    }

    /// The accumulator, with its fraction bits.
    pub fn accumulator(&self) -> u32 {
        self.accumulator
    }

    /// Its top ten bits.
    pub fn output(&self) -> u16 {
        ((self.accumulator >> self.fraction) & WORD) as u16
    }
}

/// The ends of the 2 to `fraction` segments from one word to another.
///
/// ```
/// assert!(flyback_core::recorder::interpolate(100, 110, 2).eq([100, 102, 105, 107, 110]));
/// ```
pub fn interpolate(from: u16, to: u16, fraction: u32) -> impl Iterator<Item = u16> {
    let mut circuit = Interpolator::default();
    circuit.latch(from, to, fraction);
    (0..(1_u32 << circuit.fraction) + 1).map(move |end| {
        let word = circuit.selector(end == 0);
        circuit.clock(end == 0);
        word
    })
}
