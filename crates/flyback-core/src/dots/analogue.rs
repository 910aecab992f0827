//! The converters and the Z axis, with the faults that the article tells a builder to look for.

/// An MC1406 six-bit converter.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dac {
    /// Makes the weights of the top three bits wrong; at 1, by about half a step.
    pub nonlinearity: f32,
    /// Wired as if A1 were the least significant input.
    pub reversed: bool,
}

impl Dac {
    /// The output for a code, in steps.
    pub fn output(&self, code: usize) -> f32 {
        const ERRORS: [f32; 6] = [0.0, 0.0, 0.0, 0.25, -0.2, 0.6];
        let code = if self.reversed { (code as u8).reverse_bits() >> 2 } else { code as u8 };
        let weight = |bit: usize| f32::from(1_u8 << bit) + self.nonlinearity * ERRORS[bit];
        (0..6).filter(|bit| code >> bit & 1 == 1).map(weight).sum()
    }
}

/// The oscilloscope's capacitor-coupled intensity input.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ZAxis {
    was_blanked: bool,
}

impl ZAxis {
    /// The beam current for the next dot, from `dim` up to 1. An overdriven input carries the share
    /// `carry` of a blanking pulse into the dot after it.
    #[inline]
    pub fn tick(&mut self, bright: bool, dim: f32, carry: f32) -> f32 {
        let carried = if core::mem::replace(&mut self.was_blanked, !bright) { carry } else { 0.0 };
        if bright { 1.0 - carried * (1.0 - dim) } else { dim }
    }
}
