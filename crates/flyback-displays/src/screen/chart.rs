//! What the recorder's paper and screens share: their size, their grid and their colours.

use alloc::rc::Rc;

use flyback_kernels::monitor::Glass;
use flyback_kernels::paper::Inks;

use super::rgb;
use crate::lazy::Lazy;
use crate::prelude::*;

/// The mark for a trace that met the converter's limit, and how many rows it reaches each way.
pub const CLIPPED: u32 = rgb(0xe02020);
pub const CLIP_REACH: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Paper,
    Scroll,
    EraseBar,
}

fn inks(grounds: [u32; 3], trace: u32) -> Inks {
    let mut inks = [[0; 256]; 3];
    for (index, ink) in inks.as_flattened_mut().iter_mut().enumerate() {
        let (ground, share) = (rgb(grounds[index / 256]).to_ne_bytes(), (index % 256) as f32 / 255.0);
        // Squares are near enough to linear light. Paper absorbs more than in proportion.
        let share = if trace < grounds[0] { 1.0 - (1.0 - share) * (1.0 - share) } else { share * share };
        let mix = |part: usize| {
            (squared(ground[part]) * (1.0 - share) + squared(rgb(trace).to_ne_bytes()[part]) * share).sqrt()
        };
        *ink = u32::from_ne_bytes([0, 1, 2, 3].map(|part| (mix(part) + 0.5) as u8));
    }
    inks
}

static INKS: Lazy<[Inks; 2]> = Lazy::new(|| {
    [inks([0xfdf6ea, 0xf7ddd0, 0xeeab9c], 0x1f1a3a), inks([0x050d0a, 0x0a1a13, 0x143223], 0x7dffb0)]
});

/// The strip's place in the frame, its scale and its looks.
#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    pub medium: Medium,
    grid: bool,
    pub pixels_per_mm: f64,
    /// The beam's radius, in pixels.
    pub spot: f32,
    /// Columns of the frame to the left of the strip, and the strip's own columns and rows.
    pub margin: usize,
    pub width: usize,
    pub height: usize,
    /// The rule of each row, and of each column that stands still.
    pub rules: Rc<[u8]>,
}

impl Chart {
    pub fn new(
        medium: Medium,
        grid: bool,
        pixels_per_mm: f64,
        spot: f32,
        [margin, width, height]: [usize; 3],
    ) -> Self {
        let chart = Self { medium, grid, pixels_per_mm, spot, margin, width, height, rules: Rc::default() };
        Self { rules: (0..width.max(height) as i64).map(|at| chart.rule(at)).collect(), ..chart }
    }

    pub fn pixels(&self, millimetres: f64) -> usize {
        (millimetres * self.pixels_per_mm).round() as usize
    }

    pub fn inks(&self) -> &'static Inks {
        &INKS[usize::from(self.medium != Medium::Paper)]
    }

    pub fn glass(&self) -> Glass<'_> {
        Glass {
            width: self.width,
            height: self.height,
            spot: self.spot,
            rules: &self.rules,
            inks: self.inks(),
        }
    }

    /// The colours of the plain ground and of the trace, as `0xRRGGBB`.
    pub fn colours(&self) -> [u32; 2] {
        [0, 255].map(|level| u32::from_be_bytes(self.inks()[0][level].to_ne_bytes()) >> 8)
    }

    /// 2 on a heavy line of the grid, 1 on a light one, and otherwise 0.
    pub fn rule(&self, at: i64) -> u8 {
        let is_on = |pitch: f64, weight: f64| {
            let line = (((at as f64 + 0.5) / pitch).floor() * pitch).round();
            self.grid && at as f64 - line < weight.round().max(1.0)
        };
        // Lines closer than three pixels would only tint the paper.
        let light = self.pixels_per_mm >= 3.0 && is_on(self.pixels_per_mm, self.pixels_per_mm / 10.0);
        if is_on(5.0 * self.pixels_per_mm, self.pixels_per_mm / 6.0) { 2 } else { light.into() }
    }
}

fn squared(level: u8) -> f32 {
    f32::from(level) * f32::from(level)
}
