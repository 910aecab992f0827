//! The scope's bulk path, from pairs to RGBA, for a screen of any size.
//!
//! Sixteen columns side by side make a strip, so that a row of one is a cache line of RGBA. Scanning a
//! column only notes the rows that each register lights. Painting then works out, in tiles of sixteen
//! rows, just those rows that are lit or were lit before. Here y runs down from the top.

mod painter;
mod plane;
mod rows;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use flyback_core::scope::{Colour, Column, Format, Mode, Raster, WAVEFORMS, Word, inhibit, overlay};

pub use self::painter::{Area, Painter, Rules};
pub use self::plane::Plane;
use self::plane::pieces;
use crate::TILE;

/// A code for each of a strip's columns.
type Row = [u8; TILE];
type Tile = [Row; TILE];

/// What one register lights in each of a strip's columns, both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Spans {
    top: [i16; TILE],
    bottom: [i16; TILE],
    colour: Row,
}

impl Spans {
    const DARK: Self = Self { top: [i16::MAX; TILE], bottom: [-1; TILE], colour: [0; TILE] };
}

/// What the beam has left on the screen.
#[derive(Clone, Debug, Default)]
pub struct Glass {
    spans: Vec<[Spans; WAVEFORMS]>,
    /// The bit map as it was scanned. In a column that was clocked, the circuit's whole output.
    graphics: Plane,
    /// The column whose spans have been moved into `graphics`, to be clocked over.
    clocked: Option<usize>,
}

impl Glass {
    /// A dark screen.
    pub fn new(width: usize, height: usize) -> Self {
        Self {
            spans: vec![[Spans::DARK; _]; width.div_ceil(TILE)],
            graphics: Plane::new(width, height),
            clocked: None,
        }
    }

    /// The width and height.
    pub fn size(&self) -> (usize, usize) {
        self.graphics.size()
    }

    /// A pixel's colour code.
    pub fn code(&self, x: usize, y: usize) -> u8 {
        let (lane, row) = (x % TILE, y as i16);
        let lit =
            self.spans[x / TILE].iter().filter(|spans| (spans.top[lane]..=spans.bottom[lane]).contains(&row));
        overlay(lit.map(|spans| spans.colour[lane]).max().unwrap_or(0), self.graphics.get(x, y))
    }

    /// The same as `clocks` of [`Raster::tick_with`]. Whole columns take the bulk path.
    pub fn run(
        &mut self,
        raster: &mut Raster,
        mut clocks: u64,
        vrs: &[Column],
        mode: Mode,
        bit_map: Option<&Plane>,
    ) {
        let format = *raster.format();
        let (per_column, foot) = (format.clocks_per_column() as u64, format.height - 1);
        let graphics = |x: usize, y: usize| bit_map.map_or(0, |plane| plane.get(x, foot - y));
        while clocks > 0 {
            let (first, whole) =
                (raster.column(), (clocks / per_column).min((vrs.len() - raster.column()) as u64));
            if raster.clock() == 0 && whole > 0 {
                let last = first + whole as usize - 1;
                self.scan(first..last + 1, vrs, &format, mode, bit_map);
                raster.pass(last, vrs, mode, Colour::new(graphics(last, foot)));
                clocks -= whole * per_column;
                continue;
            }
            if let Some((x, y, colour)) = raster.tick_with(vrs, mode, graphics) {
                if self.clocked.replace(x) != Some(x) {
                    self.flatten(x);
                }
                self.graphics.set(x, foot - y, colour.code());
            }
            clocks -= 1;
        }
    }

    fn flatten(&mut self, x: usize) {
        (0..self.size().1).for_each(|y| self.graphics.set(x, y, self.code(x, y)));
        for spans in &mut self.spans[x / TILE] {
            (spans.top[x % TILE], spans.bottom[x % TILE]) = (i16::MAX, -1);
        }
    }

    /// Scans whole columns.
    pub fn scan(
        &mut self,
        columns: Range<usize>,
        vrs: &[Column],
        format: &Format,
        mode: Mode,
        bit_map: Option<&Plane>,
    ) {
        self.graphics.copy_columns(bit_map, columns.clone());
        self.clocked = None;
        let (half, gap) =
            ((format.counts / 2) as i16, if mode == Mode::Split { format.gap as i16 } else { 0 });
        let foot = (format.height - format.start) as i16;
        let row = |count: i16| foot - count - if count > half { gap } else { 0 };
        for (strip, lanes) in pieces(columns) {
            // Sorted by register, a strip's words can be worked on side by side.
            let (mut words, mut floors) = ([[[Word::new(0); TILE]; 2]; WAVEFORMS], [0; TILE]);
            let mut scanned = [Spans::DARK; WAVEFORMS];
            for (lane, column) in lanes.clone().zip(&vrs[strip * TILE + lanes.start..]) {
                let lane = lane % TILE;
                floors[lane] =
                    if column.clip.all { format.counts } else { column.clip.c.min(format.counts) } as i16;
                for (register, pair) in column.pairs.iter().enumerate() {
                    (words[register][0][lane], words[register][1][lane]) = (pair.a, pair.b);
                    scanned[register].colour[lane] = pair.colour.code();
                }
            }
            let mut crosses_gap = [0_i16; TILE];
            for (spans, [a, b]) in scanned.iter_mut().zip(&words) {
                for lane in 0..TILE {
                    let (one, other) = (a[lane].magnitude() as i16, b[lane].magnitude() as i16);
                    let (low, high) =
                        (one.min(other).max(floors[lane] + 1), one.max(other).min(format.counts as i16));
                    let lit = (low <= high) & !inhibit(a[lane], b[lane]);
                    spans.top[lane] = if lit { row(high) } else { i16::MAX };
                    spans.bottom[lane] = if lit { row(low) } else { -1 };
                    crosses_gap[lane] |= i16::from(lit & (low <= half) & (high > half));
                }
            }
            self.store(strip, lanes.clone(), &scanned);
            for x in lanes.filter(|&lane| gap > 0 && crosses_gap[lane] != 0).map(|lane| strip * TILE + lane) {
                self.flatten(x);
                for y in row(half + 1) as usize + 1..row(half) as usize {
                    self.graphics.set(x, y, bit_map.map_or(0, |plane| plane.get(x, y)));
                }
            }
        }
    }

    fn store(&mut self, strip: usize, lanes: Range<usize>, scanned: &[Spans; WAVEFORMS]) {
        if lanes.len() == TILE {
            self.spans[strip] = *scanned;
            return;
        }
        for (spans, new) in self.spans[strip].iter_mut().zip(scanned) {
            for lane in lanes.clone() {
                (spans.top[lane], spans.bottom[lane], spans.colour[lane]) =
                    (new.top[lane], new.bottom[lane], new.colour[lane]);
            }
        }
    }
}
