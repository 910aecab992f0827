use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use flyback_core::scope::WAVEFORMS;

use super::plane::{are_same, pieces};
use super::rows::{Palette, over, raise, reach};
use super::{Glass, Row, Spans, Tile};
use crate::TILE;

/// The most tiles that are written together. Their codes stay in the first-level cache.
const RUN: usize = 64;

/// A rectangle of pixels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Area {
    /// Its columns.
    pub columns: Range<usize>,
    /// Its rows.
    pub rows: Range<usize>,
}

impl Area {
    /// Whether it has no pixel.
    pub fn is_empty(&self) -> bool {
        self.columns.is_empty() || self.rows.is_empty()
    }

    /// The least that holds both.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        let hull = |a: &Range<usize>, b: &Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => Self { columns: hull(&self.columns, &other.columns), rows: hull(&self.rows, &other.rows) },
        }
    }

    /// What both hold.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        let common = |a: &Range<usize>, b: &Range<usize>| a.start.max(b.start)..a.end.min(b.end);
        Self { columns: common(&self.columns, &other.columns), rows: common(&self.rows, &other.rows) }
    }
}

/// Lines behind the picture, seen where its code is 0. Within `area`, a pixel has the higher of its
/// column's code and its row's. Codes are from 8 to 15, or 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// Where there are any.
    pub area: Area,
    /// A code for each of the screen's columns.
    pub columns: Vec<u8>,
    /// A code for each of its rows.
    pub rows: Vec<u8>,
}

impl Rules {
    /// A strip's column codes, and a mask of those of its columns that are ruled.
    fn strip(&self, strip: usize) -> [Row; 2] {
        let mut rows = [[0; TILE]; 2];
        for x in self.area.columns.start.max(strip * TILE)..self.area.columns.end.min((strip + 1) * TILE) {
            (rows[0][x % TILE], rows[1][x % TILE]) = (self.columns[x], 0xff);
        }
        rows
    }

    fn row(&self, y: usize) -> Option<u8> {
        self.area.rows.contains(&y).then(|| self.rows[y])
    }
}

/// Each has a bit for a register, or for a row.
#[derive(Clone, Copy, Debug, Default)]
struct TileState {
    registers: u8,
    lit: u16,
    stale: u16,
}

#[derive(Clone, Debug)]
struct StripState {
    spans: [Spans; WAVEFORMS],
    rules: [Row; 2],
    versions: Vec<u32>,
}

/// Remembers what it has painted, so as to paint only what has changed.
#[derive(Clone, Debug, Default)]
pub struct Painter {
    size: (usize, usize),
    colours: [u32; 16],
    rules: Rules,
    strips: Vec<StripState>,
    /// Band after band.
    tiles: Vec<TileState>,
    /// The codes of the band that is being painted.
    band: Vec<Tile>,
}

impl Painter {
    /// Paints as many of the glass's rows as `pixels` has room for. Returns where it painted.
    pub fn paint(&mut self, glass: &Glass, rules: &Rules, colours: &[u32; 16], pixels: &mut [u32]) -> Area {
        let (width, height) = glass.size();
        let size = (width, height.min(pixels.len() / width.max(1)));
        if (self.size, &self.colours) != (size, colours) {
            let bands = glass.graphics.bands();
            let dark = StripState { spans: [Spans::DARK; _], rules: [[0; _]; _], versions: vec![0; bands] };
            let tiles =
                vec![TileState { stale: u16::MAX, ..TileState::default() }; glass.spans.len() * bands];
            *self = Self {
                size,
                colours: *colours,
                rules: Rules::default(),
                strips: vec![dark; glass.spans.len()],
                tiles,
                band: vec![[[0; _]; _]; RUN],
            };
        }
        self.note_rules(rules);
        (0..self.strips.len()).for_each(|strip| self.note_strip(glass, strip));
        let palette = Palette::new(colours);
        (0..size.1.div_ceil(TILE))
            .fold(Area::default(), |area, band| area.union(&self.paint_band(glass, band, &palette, pixels)))
    }

    fn note_rules(&mut self, rules: &Rules) {
        if self.rules == *rules {
            return;
        }
        let count = self.strips.len();
        for (index, strip) in self.strips.iter_mut().enumerate() {
            if core::mem::replace(&mut strip.rules, rules.strip(index)) != strip.rules {
                self.tiles[index..].iter_mut().step_by(count).for_each(|tile| tile.stale = u16::MAX);
            }
        }
        for y in (0..self.size.1).filter(|&y| self.rules.row(y) != rules.row(y)) {
            self.tiles[y / TILE * count..][..count].iter_mut().for_each(|tile| tile.stale |= 1 << (y % TILE));
        }
        self.rules.clone_from(rules);
    }

    fn note_strip(&mut self, glass: &Glass, index: usize) {
        let (count, tiles) = (self.strips.len(), &mut self.tiles[index..]);
        let (strip, versions) = (&mut self.strips[index], glass.graphics.versions(index));
        if !are_same(&strip.versions, versions) {
            for (band, (painted, &version)) in strip.versions.iter_mut().zip(versions).enumerate() {
                if core::mem::replace(painted, version) != version {
                    tiles[band * count].stale = u16::MAX;
                }
            }
        }
        if strip.spans == glass.spans[index] {
            return;
        }
        strip.spans = glass.spans[index];
        for tile in tiles.iter_mut().step_by(count) {
            *tile = TileState { registers: 0, lit: 0, stale: tile.stale | tile.lit };
        }
        for (register, spans) in strip.spans.iter().enumerate() {
            let (top, bottom) = reach(spans);
            for (band, rows) in pieces(top as usize..(bottom + 1) as usize) {
                let (tile, rows) =
                    (&mut tiles[band * count], ((1_u32 << rows.end) - (1 << rows.start)) as u16);
                *tile = TileState {
                    registers: tile.registers | 1 << register,
                    lit: tile.lit | rows,
                    stale: tile.stale | rows,
                };
            }
        }
    }

    /// Works out the stale tiles of a band, then writes them row by row, which memory takes far more
    /// quickly than tile by tile.
    fn paint_band(&mut self, glass: &Glass, band: usize, palette: &Palette, pixels: &mut [u32]) -> Area {
        let ((width, height), top, count) = (self.size, band * TILE, self.strips.len());
        let row_rules: [[Row; 2]; TILE] = core::array::from_fn(|y| {
            self.rules.row(top + y).map_or([[0; TILE]; 2], |code| [[code; TILE], [0xff; TILE]])
        });
        let (mut area, mut first) = (Area::default(), 0);
        while first < count {
            let (mut end, mut stale) = (first, 0);
            while end < count.min(first + RUN) && self.tiles[band * count + end].stale != 0 {
                let (tile, strip, codes) =
                    (&mut self.tiles[band * count + end], &self.strips[end], &mut self.band[end - first]);
                stale |= core::mem::take(&mut tile.stale);
                *codes = strip.traces(tile.registers, top as i16);
                if strip.versions[band] != 0 {
                    codes
                        .iter_mut()
                        .zip(glass.graphics.tile(end, band))
                        .for_each(|(row, &front)| *row = over(front, *row));
                }
                if !self.rules.area.is_empty() {
                    let [columns, mask] = strip.rules;
                    for (row, [code, row_mask]) in codes.iter_mut().zip(&row_rules) {
                        *row = over(
                            *row,
                            core::array::from_fn(|lane| {
                                (columns[lane] & row_mask[lane]).max(code[lane] & mask[lane])
                            }),
                        );
                    }
                }
                end += 1;
            }
            if end > first {
                let rows = top + stale.trailing_zeros() as usize
                    ..height.min(top + TILE - stale.leading_zeros() as usize);
                let run = Area { columns: first * TILE..width.min(end * TILE), rows };
                for y in run.rows.clone() {
                    let (whole, part) = pixels[y * width..][run.columns.clone()].as_chunks_mut();
                    for (pixels, codes) in whole.iter_mut().zip(&self.band) {
                        *pixels = palette.look_up(codes[y % TILE]);
                    }
                    if !part.is_empty() {
                        part.copy_from_slice(
                            &palette.look_up(self.band[whole.len()][y % TILE])[..part.len()],
                        );
                    }
                }
                area = area.union(&run);
            }
            first = end.max(first + 1);
        }
        area
    }
}

impl StripState {
    /// The highest code of these registers, in each pixel of the tile whose first row is `top`.
    #[inline]
    fn traces(&self, mut registers: u8, top: i16) -> Tile {
        let mut tile = [[0; TILE]; TILE];
        while registers != 0 {
            let register = registers.trailing_zeros() as usize % WAVEFORMS;
            registers &= registers - 1;
            raise(&mut tile, top, &self.spans[register]);
        }
        tile
    }
}
