//! What the recorder's paper and screens share: their size, their grid and their colours.

use flyback_kernels::paper::Inks;

use super::rgb;
use crate::lazy::Lazy;
use crate::prelude::*;

pub const PIXELS_PER_MM: usize = 5;
/// Columns in view.
pub const WIDTH: usize = 1000;
/// Columns of the frame to the left of those.
pub const MARGIN: usize = 75;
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

/// How a trace is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    pub medium: Medium,
    pub grid: bool,
}

impl Look {
    pub fn inks(self) -> &'static Inks {
        &INKS[usize::from(self.medium != Medium::Paper)]
    }

    /// 2 on a heavy line of the grid, 1 on a light one, and otherwise 0.
    pub fn rule(self, at: i64) -> u8 {
        let on = |millimetres: usize| u8::from(self.grid && at % (millimetres * PIXELS_PER_MM) as i64 == 0);
        on(1) + on(5)
    }

    /// The rule of every row that a frame can have.
    pub fn row_rules(self) -> [u8; 1024] {
        let mut rules = [0; _];
        (0..rules.len()).step_by(PIXELS_PER_MM).for_each(|y| rules[y] = self.rule(y as i64));
        rules
    }
}

fn squared(level: u8) -> f32 {
    f32::from(level) * f32::from(level)
}
