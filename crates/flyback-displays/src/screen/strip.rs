//! The recorder's paper: a strip of columns that the beam exposes at its head and a lamp then develops.

use core::ops::Range;

use flyback_core::recorder::LAMP_LENGTH;
use flyback_kernels::paper;
use libm::expf;

use super::Screen;
use super::chart::{CLIP_REACH, CLIPPED, Look, MARGIN, PIXELS_PER_MM, WIDTH};
use crate::prelude::*;

/// Columns under the lamp, behind the head.
pub const LATENSIFIER: usize = LAMP_LENGTH as usize * PIXELS_PER_MM;
/// The darkness of a latent trace, out of 256.
const LATENT: f32 = 45.0;
/// Development slows as the exposed grains are used up: a full dose is this many time constants.
const SATURATION: f32 = 1.5;
/// Columns ahead of the head that the spot reaches.
const SPILL: i64 = 2;
const RING: usize = 1024;

/// The darkness of an exposed place after a dose of the lamp, out of 256.
fn development(dose: f32) -> u16 {
    let developed = (1.0 - expf(-SATURATION * dose)) / (1.0 - expf(-SATURATION));
    (LATENT + (256.0 - LATENT) * developed.min(1.0)).round() as u16
}

#[derive(Clone, Copy, Default)]
struct Column {
    dose: f32,
    /// The row at which a trace met the converter's limit.
    clipped: Option<u16>,
}

#[derive(Clone, Default)]
pub struct Strip {
    exposure: Vec<u8>,
    columns: Vec<Column>,
    height: usize,
    head: i64,
}

impl Strip {
    pub fn clear(&mut self, height: usize, head: i64) {
        self.exposure.clear();
        self.exposure.resize(RING * height, 0);
        self.columns.clear();
        self.columns.resize(RING, Column::default());
        (self.height, self.head) = (height, head);
    }

    /// The column being written.
    pub fn head(&self) -> i64 {
        self.head
    }

    fn rows(&self, column: i64) -> Range<usize> {
        let start = column as usize % RING * self.height;
        start..start + self.height
    }

    /// Brings fresh columns up to the head. While each goes by, the paper under the lamp gets `dose`.
    #[inline]
    pub fn wind_to(&mut self, column: i64, dose: f32) {
        while self.head < column {
            for under_lamp in self.head + 1 - LATENSIFIER as i64..=self.head {
                self.columns[under_lamp as usize % RING].dose += dose;
            }
            self.head += 1;
            let fresh = self.rows(self.head + SPILL);
            self.exposure[fresh].fill(0);
            self.columns[(self.head + SPILL) as usize % RING] = Column::default();
        }
    }

    pub fn expose(&mut self, x: f64, top: f32, bottom: f32, clipped: bool) {
        let nearest = x.floor();
        for aside in [-1, 0, 1] {
            let rows = self.rows(nearest as i64 + aside);
            paper::expose(&mut self.exposure[rows], (x - nearest) as f32 - aside as f32 - 0.5, top, bottom);
        }
        if clipped && bottom - top < 1.0 {
            self.columns[nearest as i64 as usize % RING].clipped = Some(top as u16);
        }
    }

    /// The column of the strip that is seen at x.
    pub fn column_at(&self, x: usize) -> i64 {
        self.head + 1 + x as i64 - WIDTH as i64
    }

    pub fn is_exposed(&self, x: usize, y: usize) -> bool {
        self.exposure[self.rows(self.column_at(x))][y] >= 128
    }

    /// Paints the strip, given the head at the last painting if nothing else has changed since.
    pub fn paint(&self, look: Look, painted_head: Option<i64>, screen: &mut Screen) {
        let moved = painted_head.map_or(WIDTH, |head| ((self.head - head) as u64).min(WIDTH as u64) as usize);
        if (1..WIDTH).contains(&moved) {
            for row in screen.pixels.chunks_exact_mut(screen.width).take(self.height) {
                row.copy_within(MARGIN + moved.., MARGIN);
            }
        }
        let rules = look.row_rules();
        let changing = if moved > 0 { moved + LATENSIFIER } else { SPILL as usize };
        for x in WIDTH.saturating_sub(changing)..WIDTH {
            let (column, pixels) = (self.column_at(x), &mut screen.pixels[MARGIN + x..]);
            let (Column { dose, clipped }, exposure) =
                (self.columns[column as usize % RING], &self.exposure[self.rows(column)]);
            paper::paint(
                exposure,
                development(dose),
                &rules,
                look.rule(column),
                look.inks(),
                pixels,
                screen.width,
            );
            if let Some(row) = clipped.map(usize::from) {
                let rows = row.saturating_sub(CLIP_REACH)..self.height.min(row + CLIP_REACH + 1);
                rows.for_each(|y| pixels[y * screen.width] = CLIPPED);
            }
        }
    }
}
