//! Phosphors, the glass in front of them, and the eye in front of that.

use flyback_core::random::bell;
use flyback_kernels::tube::{GRATICULE, SIDE, TINTS, TONES, TONES_PER_ROOT};

use crate::lazy::Lazy;
use crate::prelude::*;
use crate::screen::{Light, tone_map};

/// The time over which the eye adds light up, in seconds. Assumed.
const EYE: f32 = 0.02;

pub struct Phosphor {
    /// CIE x and y of the flash, and of the afterglow if there is one.
    flash: [f32; 2],
    afterglow: Option<[f32; 2]>,
    /// Seconds for the flash to fall to 10 %, 1 % and 0.1 %.
    decay: [f32; 3],
}

/// A phosphor, by its JEDEC number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PhosphorType {
    P1,
    P4,
    P7,
    P31,
}

impl PhosphorType {
    /// Decay times are Tektronix's, of 1966. P7's flash is assumed to be as quick as P4.
    pub fn properties(self) -> Phosphor {
        match self {
            Self::P1 => Phosphor { flash: [0.218, 0.712], afterglow: None, decay: [27e-3, 60e-3, 95e-3] },
            Self::P4 => Phosphor { flash: [0.270, 0.300], afterglow: None, decay: [0.32e-3, 3.3e-3, 20e-3] },
            Self::P7 => Phosphor {
                flash: [0.151, 0.032],
                afterglow: Some([0.357, 0.537]),
                decay: [0.32e-3, 3.3e-3, 20e-3],
            },
            Self::P31 => Phosphor { flash: [0.245, 0.523], afterglow: None, decay: [0.34e-3, 4.5e-3, 32e-3] },
        }
    }
}

/// Time constants and shares of the light. With these, a flash's afterglow is down to 10 % in
/// about 0.3 s and to 1 % in about 3 s.
const AFTERGLOW: [(f32, f32); 2] = [(0.08, 0.16), (1.17, 0.29)];

impl Phosphor {
    /// The time constant and share of each exponential. The first is the flash as the eye sees it.
    pub fn decays(&self) -> impl Iterator<Item = (f32, f32)> {
        let afterglow = if self.afterglow.is_some() { &AFTERGLOW[..] } else { &[] };
        let flash_share = 1.0 - afterglow.iter().map(|(_, share)| share).sum::<f32>();
        core::iter::once((EYE + self.mean_delay(), flash_share)).chain(afterglow.iter().copied())
    }

    /// How long after the beam the light comes on average, taking each decade as an exponential.
    fn mean_delay(&self) -> f32 {
        let (mut start, mut level, mut energy, mut moment) = (0.0, 1.0, 0.0, 0.0);
        for end in self.decay {
            let constant = (end - start) / core::f32::consts::LN_10;
            energy += level * constant * 0.9;
            moment += level * constant * (start + constant - 0.1 * (end + constant));
            (start, level) = (end, level / 10.0);
        }
        moment / energy
    }

    /// The table that `flyback_kernels::tube::tone` takes.
    pub fn tones(&self, graticule: f32) -> Vec<u32> {
        // The room's light on the phosphor's powder, and the lamps at the graticule's edge.
        const POWDER: Light = [0.0006, 0.0008, 0.0009];
        const LAMP: Light = [0.10, 0.042, 0.012];
        let (flash, afterglow) = (linear_rgb(self.flash), linear_rgb(self.afterglow.unwrap_or(self.flash)));
        let tints = if self.afterglow.is_some() { TINTS } else { 1 };
        let mut tones = Vec::with_capacity(2 * tints * TONES);
        for index in 0..2 * tints * TONES {
            let (step, tint) = (index % TONES, (index / TONES % tints) as f32 / (TINTS - 1) as f32);
            let lamp = if index < tints * TONES { 0.0 } else { graticule };
            let root = step as f32 / TONES_PER_ROOT;
            let colour = |channel: usize| flash[channel] + (afterglow[channel] - flash[channel]) * tint;
            tones.push(tone_map(
                [0, 1, 2]
                    .map(|channel| root * root * colour(channel) + POWDER[channel] + lamp * LAMP[channel]),
            ));
        }
        tones
    }
}

/// The nearest colour that sRGB has, with its strongest primary at 1.
fn linear_rgb([x, y]: [f32; 2]) -> Light {
    let z = 1.0 - x - y;
    let primaries = [[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.2040, 1.0570]];
    let light = primaries.map(|[of_x, of_y, of_z]: [f32; 3]| (of_x * x + of_y * y + of_z * z).max(0.0));
    light.map(|primary| primary / light[0].max(light[1]).max(light[2]))
}

/// The distance from the screen's edge to the graticule's.
pub const BORDER: usize = 32;

/// For each pixel: stray light, which is grainy and falls off to the corners, and the graticule.
pub static FACEPLATE: Lazy<Vec<u8>> = Lazy::new(|| {
    const DIVISION: usize = 64;
    let square = |number: f32| number * number;
    let mut pixels = vec![0; SIDE * SIDE];
    for (index, pixel) in pixels.iter_mut().enumerate() {
        let (x, y) = (index % SIDE, index / SIDE);
        let [across, down] = [x, y].map(|at| square(2.0 * at as f32 / SIDE as f32 - 1.0));
        let steep = |share: f32| square(square(square(share)));
        let rim = (1.0 - steep(across) - steep(down)).clamp(0.0, 0.3) / 0.3;
        *pixel = (rim * (100.0 - 34.0 * (across + down)) * (1.0 + 0.22 * bell(index as u64))) as u8;

        let (x, y) = (x.wrapping_sub(BORDER), y.wrapping_sub(BORDER));
        let is_tick =
            |along: usize, off: usize| along * 5 % DIVISION < 5 && off.abs_diff(SIDE / 2 - BORDER) <= 3;
        if x.max(y) <= SIDE - 2 * BORDER
            && (x % DIVISION == 0 || y % DIVISION == 0 || is_tick(x, y) || is_tick(y, x))
        {
            *pixel |= GRATICULE;
        }
    }
    pixels
});
