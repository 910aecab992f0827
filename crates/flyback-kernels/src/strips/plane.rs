use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::Tile;
use crate::TILE;

/// Marks the versions that a copy gives its own changes, so that none is taken for the original's.
const OWN: u32 = 1 << 31;
const BLANK: Tile = [[0; TILE]; TILE];

/// A plane of colour codes in tiles, each with a version that changes when it does.
#[derive(Clone, Debug, Default)]
pub struct Plane {
    width: usize,
    height: usize,
    /// A strip has no tiles until it is drawn on.
    strips: Vec<Vec<Tile>>,
    /// Strip after strip. 0 is blank.
    versions: Vec<u32>,
    changes: u32,
}

impl Plane {
    /// A blank plane.
    pub fn new(width: usize, height: usize) -> Self {
        let (strips, bands) = (width.div_ceil(TILE), height.div_ceil(TILE));
        Self {
            width,
            height,
            strips: vec![Vec::new(); strips],
            versions: vec![0; strips * bands],
            changes: 0,
        }
    }

    /// The width and height.
    pub fn size(&self) -> (usize, usize) {
        (self.width, self.height)
    }

    pub(super) fn bands(&self) -> usize {
        self.height.div_ceil(TILE)
    }

    pub(super) fn versions(&self, strip: usize) -> &[u32] {
        &self.versions[strip * self.bands()..][..self.bands()]
    }

    #[inline]
    pub(super) fn tile(&self, strip: usize, band: usize) -> &Tile {
        self.strips[strip].get(band).unwrap_or(&BLANK)
    }

    #[inline]
    fn tile_mut(&mut self, strip: usize, band: usize, version: u32) -> &mut Tile {
        let bands = self.bands();
        self.versions[strip * bands + band] = version;
        if self.strips[strip].is_empty() {
            self.strips[strip] = vec![BLANK; bands];
        }
        &mut self.strips[strip][band]
    }

    fn next_version(&mut self) -> u32 {
        self.changes = self.changes % (OWN - 1) + 1;
        self.changes
    }

    /// A pixel's code.
    #[inline]
    pub fn get(&self, x: usize, y: usize) -> u8 {
        self.tile(x / TILE, y / TILE)[y % TILE][x % TILE]
    }

    pub(super) fn set(&mut self, x: usize, y: usize, code: u8) {
        let version = OWN | self.next_version();
        self.tile_mut(x / TILE, y / TILE, version)[y % TILE][x % TILE] = code;
    }

    /// Sets a pixel, if it is on the plane.
    pub fn dot(&mut self, x: usize, y: usize, code: u8) {
        if x < self.width && y < self.height && self.get(x, y) != code {
            let version = self.next_version();
            self.tile_mut(x / TILE, y / TILE, version)[y % TILE][x % TILE] = code;
        }
    }

    /// Fills the part of a rectangle that is on the plane.
    pub fn fill(&mut self, columns: Range<usize>, rows: Range<usize>, code: u8) {
        let version = self.next_version();
        for (strip, lanes) in pieces(columns.start..columns.end.min(self.width)) {
            for (band, rows) in pieces(rows.start..rows.end.min(self.height)) {
                let is_filled = |row: &[u8; TILE]| {
                    if lanes.len() == TILE {
                        *row == [code; TILE]
                    } else {
                        row[lanes.clone()].iter().all(|&known| known == code)
                    }
                };
                // A tile that stays as it is need not be painted again.
                if !self.tile(strip, band)[rows.clone()].iter().all(is_filled) {
                    self.tile_mut(strip, band, version)[rows]
                        .iter_mut()
                        .for_each(|row| row[lanes.clone()].fill(code));
                }
            }
        }
    }

    /// Makes some columns like those of a plane of the same size, or blank.
    pub(super) fn copy_columns(&mut self, original: Option<&Self>, columns: Range<usize>) {
        for (strip, lanes) in pieces(columns) {
            let is_whole = lanes.len() == TILE.min(self.width - strip * TILE);
            if original.is_none() && is_whole && !self.strips[strip].is_empty() {
                let bands = self.bands();
                self.strips[strip] = Vec::new();
                self.versions[strip * bands..][..bands].fill(0);
            }
            if original.map_or(self.strips[strip].is_empty(), |original| {
                are_same(original.versions(strip), self.versions(strip))
            }) {
                continue;
            }
            for band in 0..self.bands() {
                let (wanted, tile) = original
                    .map_or((0, &BLANK), |plane| (plane.versions(strip)[band], plane.tile(strip, band)));
                if self.versions(strip)[band] == wanted {
                    continue;
                }
                if is_whole {
                    *self.tile_mut(strip, band, wanted) = *tile;
                } else {
                    let version = OWN | self.next_version();
                    let rows = self.tile_mut(strip, band, version).iter_mut().zip(tile);
                    rows.for_each(|(row, wanted)| row[lanes.clone()].copy_from_slice(&wanted[lanes.clone()]));
                }
            }
        }
    }
}

/// The same as `==`, which WebAssembly would work out a byte at a time.
pub(super) fn are_same(versions: &[u32], others: &[u32]) -> bool {
    versions.iter().zip(others).fold(0, |differences, (one, other)| differences | (one ^ other)) == 0
}

/// The tiles that a range meets, each with its own part of the range.
pub(super) fn pieces(range: Range<usize>) -> impl Iterator<Item = (usize, Range<usize>)> {
    let tiles = if range.is_empty() { 0..0 } else { range.start / TILE..range.end.div_ceil(TILE) };
    tiles
        .map(move |tile| (tile, range.start.saturating_sub(tile * TILE)..(range.end - tile * TILE).min(TILE)))
}
