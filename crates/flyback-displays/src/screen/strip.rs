//! The recorder's paper: a strip of columns that the beam exposes at its head and a lamp then develops.

use core::ops::Range;

use flyback_core::recorder::LAMP_LENGTH;
use flyback_kernels::paper;
use libm::expf;

use super::Screen;
use super::chart::{CLIP_REACH, CLIPPED, Chart};
use crate::prelude::*;

/// The darkness of a latent trace, out of 256.
const LATENT: f32 = 45.0;
/// Development slows as the exposed grains are used up: a full dose is this many time constants.
const SATURATION: f32 = 1.5;

/// The darkness of an exposed place after a dose of the lamp, out of 256.
fn development(dose: f32) -> u16 {
    let developed = (1.0 - expf(-SATURATION * dose)) / (1.0 - expf(-SATURATION));
    (LATENT + (256.0 - LATENT) * developed.min(1.0)).round() as u16
}

#[derive(Clone, Default)]
pub struct Strip {
    /// A ring of columns.
    exposure: Vec<u8>,
    /// For each, the row at which a trace met the converter's limit.
    clipped: Vec<Option<u16>>,
    width: usize,
    height: usize,
    /// Where the spot's light ends, in pixels from its centre.
    reach: f32,
    head: i64,
}

impl Strip {
    pub fn clear(&mut self, chart: &Chart, head: i64) {
        (self.width, self.height, self.reach, self.head) =
            (chart.width, chart.height, chart.spot + 0.5, head);
        let ring = self.width + self.spill() as usize + 1;
        self.exposure.clear();
        self.exposure.resize(ring * self.height, 0);
        self.clipped.clear();
        self.clipped.resize(ring, None);
    }

    /// The column being written.
    pub fn head(&self) -> i64 {
        self.head
    }

    /// Columns to each side that the spot reaches.
    pub fn spill(&self) -> i64 {
        (self.reach + 0.5) as i64
    }

    fn slot(&self, column: i64) -> usize {
        column.rem_euclid(self.clipped.len() as i64) as usize
    }

    fn rows(&self, column: i64) -> Range<usize> {
        let start = self.slot(column) * self.height;
        start..start + self.height
    }

    fn blank(&mut self, columns: Range<i64>) {
        for column in columns {
            let (slot, rows) = (self.slot(column), self.rows(column));
            self.exposure[rows].fill(0);
            self.clipped[slot] = None;
        }
    }

    /// Brings fresh columns up to the head.
    #[inline]
    pub fn wind_to(&mut self, column: i64) {
        if self.head < column {
            self.blank(self.head + self.spill() + 1..column + self.spill() + 1);
            self.head = column;
        }
    }

    /// Goes back by less than its width. The columns that come into view, and those around the head, are blank.
    pub fn rewind_to(&mut self, column: i64) {
        let (left, spill) = (self.column_at(0), self.spill());
        self.head = column;
        self.blank(self.column_at(0)..left);
        self.blank(column - spill..column + spill + 1);
    }

    pub fn expose(&mut self, x: f64, top: f32, bottom: f32) {
        let (nearest, spill) = (x.floor() as i64, self.spill());
        for column in (nearest - spill).max(self.column_at(0))..=nearest.min(self.head) + spill {
            let rows = self.rows(column);
            paper::expose_to_spot(
                &mut self.exposure[rows],
                self.reach,
                (x - column as f64) as f32 - 0.5,
                top,
                bottom,
            );
        }
    }

    pub fn mark_clipping(&mut self, column: i64, row: f32) {
        if (self.column_at(0)..=self.head).contains(&column) {
            let slot = self.slot(column);
            self.clipped[slot] = Some(row as u16);
        }
    }

    /// The column of the strip that is seen at x.
    pub fn column_at(&self, x: usize) -> i64 {
        self.head + 1 + x as i64 - self.width as i64
    }

    pub fn is_exposed(&self, x: usize, y: usize) -> bool {
        self.exposure[self.rows(self.column_at(x))][y] >= 128
    }

    /// Paints the strip, given the head at the last painting if nothing else has changed since. The paper
    /// under the lamp gets `dose` for each column that it moves.
    pub fn paint(&self, chart: &Chart, dose: f32, painted_head: Option<i64>, screen: &mut Screen) {
        let (width, lamp) = (self.width, chart.pixels(LAMP_LENGTH.into()));
        let moved = painted_head.map_or(width as i64, |head| self.head - head);
        let (distance, is_back) = (moved.unsigned_abs().min(width as u64) as usize, moved < 0);
        for row in screen.pixels.chunks_exact_mut(screen.width).take(self.height).filter(|_| distance > 0) {
            match &mut row[chart.margin..] {
                strip if is_back => strip.copy_within(..width - distance, distance),
                strip => strip.copy_within(distance.., 0),
            }
        }
        let changing = if moved == 0 {
            self.spill() as usize + 1
        } else {
            lamp + 1 + if is_back { 0 } else { distance }
        };
        for x in (0..if is_back { distance } else { 0 }).chain(width.saturating_sub(changing)..width) {
            let (column, pixels) = (self.column_at(x), &mut screen.pixels[chart.margin + x..]);
            let dose = if dose.is_finite() { dose * lamp.min(width - 1 - x) as f32 } else { dose };
            let exposure = &self.exposure[self.rows(column)];
            paper::paint(
                exposure,
                development(dose),
                &chart.rules,
                chart.rule(column),
                chart.inks(),
                pixels,
                screen.width,
            );
            if let Some(row) = self.clipped[self.slot(column)].map(usize::from) {
                let rows = row.saturating_sub(CLIP_REACH)..self.height.min(row + CLIP_REACH + 1);
                rows.for_each(|y| pixels[y * screen.width] = CLIPPED);
            }
        }
    }
}
