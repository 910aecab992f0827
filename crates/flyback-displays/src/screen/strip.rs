//! The recorder's three media. All are a strip of columns that is written at its head.

use core::ops::Range;

use flyback_kernels::paper::{self, Inks};

use super::{Screen, rgb};
use crate::lazy::Lazy;
use crate::prelude::*;

pub const PIXELS_PER_MM: usize = 5;
/// Columns in view.
pub const WIDTH: usize = 1000;
/// Columns of the frame to the left of the strip.
pub const MARGIN: usize = 75;
/// Columns over which the latensifier darkens the trace, behind the head.
pub const LATENSIFIER: usize = 70;
/// The darkness of a latent trace, out of 256.
const LATENT: usize = 45;
const ERASE_BAR: usize = 22;
/// Columns ahead of the head that the spot reaches.
const SPILL: i64 = 2;
const RING: usize = 1024;
pub const CLIPPED: u32 = rgb(0xe02020);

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

/// How a strip is shown.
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
}

#[derive(Clone, Default)]
pub struct Strip {
    exposure: Vec<u8>,
    /// For each column, the row at which a trace met the converter's limit, or 0.
    clipped: Vec<u16>,
    height: usize,
    head: i64,
    /// Counts the times that it was cleared, so that a painter knows to start again.
    pub epoch: u32,
}

impl Strip {
    pub fn clear(&mut self, height: usize, head: i64) {
        self.exposure.clear();
        self.exposure.resize(RING * height, 0);
        self.clipped.clear();
        self.clipped.resize(RING, 0);
        (self.height, self.head, self.epoch) = (height, head, self.epoch.wrapping_add(1));
    }

    /// The column being written.
    pub fn head(&self) -> i64 {
        self.head
    }

    fn rows(&self, column: i64) -> Range<usize> {
        let start = column as usize % RING * self.height;
        start..start + self.height
    }

    /// Brings fresh columns up to the head.
    pub fn wind_to(&mut self, column: i64) {
        while self.head < column {
            self.head += 1;
            let fresh = self.rows(self.head + SPILL);
            self.exposure[fresh].fill(0);
            self.clipped[(self.head + SPILL) as usize % RING] = 0;
        }
    }

    pub fn expose(&mut self, x: f64, top: f32, bottom: f32, clipped: bool) {
        let nearest = x.floor();
        for aside in [-1, 0, 1] {
            let rows = self.rows(nearest as i64 + aside);
            paper::expose(&mut self.exposure[rows], (x - nearest) as f32 - aside as f32 - 0.5, top, bottom);
        }
        if clipped && bottom - top < 1.0 {
            self.clipped[nearest as i64 as usize % RING] = top as u16 + 1;
        }
    }

    /// The column of the strip that is seen at x, unless the erase bar is there.
    pub fn column_at(&self, medium: Medium, x: usize) -> Option<i64> {
        if medium != Medium::EraseBar {
            return Some(self.head + 1 + x as i64 - WIDTH as i64);
        }
        let age = (self.head - x as i64).rem_euclid(WIDTH as i64);
        (age < (WIDTH - ERASE_BAR) as i64).then_some(self.head - age)
    }

    /// Where the head is seen.
    pub fn head_x(&self, medium: Medium) -> usize {
        if medium == Medium::EraseBar { self.head.rem_euclid(WIDTH as i64) as usize } else { WIDTH - 1 }
    }

    pub fn is_exposed(&self, medium: Medium, x: usize, y: usize) -> bool {
        self.column_at(medium, x).is_some_and(|column| self.exposure[self.rows(column)][y] >= 128)
    }

    /// Paints the strip, given the head at the last painting if nothing else has changed since.
    pub fn paint(&self, look: Look, painted_head: Option<i64>, screen: &mut Screen) {
        let moved = painted_head.map_or(WIDTH, |head| ((self.head - head) as u64).min(WIDTH as u64) as usize);
        if look.medium != Medium::EraseBar && (1..WIDTH).contains(&moved) {
            for row in screen.pixels.chunks_exact_mut(screen.width).take(self.height) {
                row.copy_within(MARGIN + moved.., MARGIN);
            }
        }
        let mut rules = [0; 1024];
        for y in (0..self.height).step_by(PIXELS_PER_MM) {
            rules[y] = look.rule(y as i64);
        }
        let (changing, ahead) = match look.medium {
            Medium::Paper if moved > 0 => (LATENSIFIER, 0),
            Medium::EraseBar => (SPILL as usize, ERASE_BAR),
            _ => (SPILL as usize, 0),
        };
        for back in 0..WIDTH.min(moved + changing + ahead) {
            let x = (self.head_x(look.medium) + ahead + WIDTH - back) % WIDTH;
            let column = self.column_at(look.medium, x);
            let development = match (look.medium, column) {
                (_, None) => 0,
                (Medium::Paper, _) => (LATENT + back * (256 - LATENT) / LATENSIFIER).min(256),
                _ => 256,
            };
            // The grid moves with the trace, so that a beat can be measured as it goes by.
            let (column, pixels) = (column.unwrap_or(0), &mut screen.pixels[MARGIN + x..]);
            let rule = look.rule(if look.medium == Medium::EraseBar { x as i64 } else { column });
            paper::paint(
                &self.exposure[self.rows(column)],
                development as u16,
                &rules,
                rule,
                look.inks(),
                pixels,
                screen.width,
            );
            if let Some(row) =
                usize::from(self.clipped[column as usize % RING]).checked_sub(1).filter(|_| development > 0)
            {
                (row.saturating_sub(3)..self.height.min(row + 4))
                    .for_each(|y| pixels[y * screen.width] = CLIPPED);
            }
        }
    }
}

fn squared(level: u8) -> f32 {
    f32::from(level) * f32::from(level)
}
