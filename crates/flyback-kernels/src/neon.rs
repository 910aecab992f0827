//! A plasma panel's light: each cell is a dot of two by two pixels in the glow of its neighbours.

use alloc::vec::Vec;

use flyback_core::plasma::SIDE;

use crate::TILE;

/// Pixels along a cell's side.
pub const CELL: usize = 2;
/// The level of a cell that fires twice in every cycle.
pub const FULL: usize = 24;
/// Steps of glow.
pub const GLOWS: usize = 48;
/// A cell's four pixels, for each level and then each step of glow.
pub type Dots = [[[u32; 4]; GLOWS]; FULL + 1];

const WEIGHTS: [u16; 7] = [1, 3, 7, 10, 7, 3, 1];
const REACH: usize = WEIGHTS.len() / 2;
/// The levels have a dark margin, so that the blur needs no edge cases.
const STRIDE: usize = SIDE + 2 * TILE;
const TILES: usize = SIDE / TILE;

/// Repaints around the cells whose level differs from that in `painted_levels`, which may be empty.
/// `levels` gives the level for each group number, and `dots` is like [`Dots`] for any number of levels.
/// Returns a bit for each tile that it painted, with a word for each row of them.
pub fn paint(
    numbers: &[u16],
    levels: &[u8; 4096],
    dots: &[[[u32; 4]; GLOWS]],
    painted_levels: &mut Vec<u8>,
    pixels: &mut [u32],
) -> [u32; TILES] {
    let mut stale = [if painted_levels.is_empty() { u32::MAX } else { 0 }; TILES];
    painted_levels.resize(STRIDE * STRIDE, 0);
    let tile = |cell: usize| cell.saturating_sub(REACH).min(SIDE - 1) / TILE;
    for (y, row) in numbers.as_chunks::<SIDE>().0.iter().enumerate() {
        let painted = painted_levels[(y + TILE) * STRIDE + TILE..].as_chunks_mut::<8>().0;
        for (index, (numbers, painted)) in row.as_chunks::<8>().0.iter().zip(painted).enumerate() {
            let level = |number: u16| levels[usize::from(number) % levels.len()];
            let now = if *numbers == [numbers[0]; 8] { [level(numbers[0]); 8] } else { numbers.map(level) };
            let changed = u64::from_le_bytes(now) ^ u64::from_le_bytes(core::mem::replace(painted, now));
            if changed != 0 {
                let (first, last) = (changed.trailing_zeros() as usize / 8, changed.ilog2() as usize / 8);
                let columns = 1 << tile(8 * index + first) | 1 << tile(8 * index + last + 2 * REACH);
                stale[tile(y)] |= columns;
                stale[tile(y + 2 * REACH)] |= columns;
            }
        }
    }
    for (y, columns) in stale.into_iter().enumerate() {
        for x in (0..TILES).filter(|x| columns >> x & 1 == 1) {
            paint_tile(painted_levels, dots, x * TILE, y * TILE, pixels);
        }
    }
    stale
}

fn paint_tile(levels: &[u8], dots: &[[[u32; 4]; GLOWS]], left: usize, top: usize, pixels: &mut [u32]) {
    let mut across = [[0; TILE]; TILE + 2 * REACH];
    for (y, sums) in across.iter_mut().enumerate() {
        let row = &levels[(top + TILE + y - REACH) * STRIDE + left + TILE - REACH..][..TILE + 2 * REACH];
        for (offset, weight) in WEIGHTS.into_iter().enumerate() {
            (0..TILE).for_each(|x| sums[x] += weight * u16::from(row[x + offset]));
        }
    }
    for y in 0..TILE {
        let mut glow = [0; TILE];
        for (offset, weight) in WEIGHTS.into_iter().enumerate() {
            (0..TILE).for_each(|x| glow[x] += weight * across[y + offset][x]);
        }
        let own = &levels[(top + TILE + y) * STRIDE + left + TILE..][..TILE];
        let (upper, lower) = pixels[(top + y) * CELL * CELL * SIDE + left * CELL..].split_at_mut(CELL * SIDE);
        let (upper, lower) = (upper[..CELL * TILE].as_chunks_mut().0, lower[..CELL * TILE].as_chunks_mut().0);
        for x in 0..TILE {
            // The weights add up to 32 each way.
            let [a, b, c, d] = dots[usize::from(own[x]).min(dots.len() - 1)]
                [(usize::from(glow[x]) * GLOWS / (32 * 32 * FULL)).min(GLOWS - 1)];
            (upper[x], lower[x]) = ([a, b], [c, d]);
        }
    }
}
