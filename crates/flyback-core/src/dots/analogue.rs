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

/// One axis: a converter, the wires to it, its reference trimmer, and the 741 after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Deflection {
    /// The converter.
    pub dac: Dac,
    /// Two of its inputs whose wires are exchanged, from A1, the most significant, to A6.
    pub swapped: Option<[u8; 2]>,
    /// R5 or R6. At 1 the raster just fills the op amp's linear range.
    pub reference: f32,
}

impl Default for Deflection {
    fn default() -> Self {
        Self { dac: Dac::default(), swapped: None, reference: 1.0 }
    }
}

impl Deflection {
    /// The op amp is linear up to this many steps, and never reaches its rail.
    const LINEAR: f32 = 64.0;
    const RAIL: f32 = 66.5;

    /// The output for a code, in steps. Too high a reference crowds the last dots together.
    pub fn output(&self, mut code: usize) -> f32 {
        if let Some([first, second]) = self.swapped.map(|inputs| inputs.map(|input| 6 - input.clamp(1, 6)))
            && (code >> first ^ code >> second) & 1 == 1
        {
            code ^= 1 << first | 1 << second;
        }
        let wanted = self.dac.output(code) * self.reference;
        let (excess, headroom) = (wanted - Self::LINEAR, Self::RAIL - Self::LINEAR);
        if excess > 0.0 { Self::LINEAR + headroom * excess / (headroom + excess) } else { wanted }
    }
}

/// The AND gate after the memory: a dim dot is blanked only while the 555's output is high.
pub const fn blanking(bright: bool, timer_high: bool) -> bool {
    !bright & timer_high
}

/// The oscilloscope's capacitor-coupled intensity input.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ZAxis {
    /// How much longer the charge of the last blanking pulse keeps the beam off.
    cut_off: f32,
}

impl ZAxis {
    /// Holds the input blanked or not for some `time`, and returns how much of it the beam was on.
    /// An overdriven input takes the time `recovery` to let the beam on again after a pulse.
    #[inline]
    pub fn hold(&mut self, blanked: bool, time: f32, recovery: f32) -> f32 {
        let dark = if blanked || self.cut_off > time { time } else { self.cut_off };
        self.cut_off = if blanked { recovery } else { self.cut_off - dark };
        time - dark
    }

    /// Whether the beam would still be off this long after the last pulse or `hold`.
    pub fn is_cut_off_after(&self, time: f32) -> bool {
        self.cut_off > time
    }

    /// A whole dot at once, with no clock rate: its beam current, from `dim` up to 1, where the
    /// share `carry` of a blanking pulse is carried into the dot after it.
    #[inline]
    pub fn tick(&mut self, bright: bool, dim: f32, carry: f32) -> f32 {
        dim + self.hold(!bright, 1.0, carry) * (1.0 - dim)
    }
}
