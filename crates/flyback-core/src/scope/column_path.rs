//! The bulk path: a whole column at once, with the output of the clocked path.

use self::blocks::{graphics_block, raise_block};
use super::{COUNTS, Column, Mode, Pixels, SPLIT_GAP, START, inhibit};

/// Pixels are handled this many at a time.
const LANES: usize = 16;
type Block = [u8; LANES];

/// Gives every pixel of one vertical scan.
pub fn scan_column(column: &Column, mode: Mode, bit_map: &Pixels, video: &mut Pixels) {
    for (block, graphics) in video.as_chunks_mut().0.iter_mut().zip(bit_map.as_chunks().0) {
        *block = graphics_block(graphics);
    }
    if !column.clip.all {
        let lowest_shown = column.clip.c.saturating_add(1);
        for pair in &column.pairs {
            let (a, b) = (pair.a.magnitude(), pair.b.magnitude());
            let (low, high) = (a.min(b).max(lowest_shown), a.max(b).min(COUNTS));
            if low <= high && !inhibit(pair.a, pair.b) {
                raise(video, bit_map, mode.pixel(low), mode.pixel(high) + 1, pair.colour.code());
            }
        }
        if mode == Mode::Split {
            let gap = START + usize::from(COUNTS / 2);
            (gap..gap + SPLIT_GAP).for_each(|y| video[y] = bit_map[y] & 7);
        }
    }
}

/// Raises the pixels from `from` up to `end` to at least `code`, where the bit map is clear. The
/// highest count is a block's length below the top of the column, so the last block always fits.
#[inline]
fn raise(video: &mut Pixels, bit_map: &Pixels, mut from: usize, end: usize, code: u8) {
    while from < end
        && let Some(block) = video[from..].first_chunk_mut()
        && let Some(graphics) = bit_map[from..].first_chunk()
    {
        raise_block(block, graphics, (end - from).min(LANES), code);
        from += LANES;
    }
}

#[cfg(not(target_feature = "simd128"))]
mod blocks {
    use super::{super::overlay, Block};

    pub fn graphics_block(graphics: &Block) -> Block {
        graphics.map(|pixel| pixel & 7)
    }

    pub fn raise_block(block: &mut Block, graphics: &Block, pixels: usize, code: u8) {
        (0..pixels).for_each(|at| block[at] = overlay(block[at].max(code), graphics[at] & 7));
    }
}

#[cfg(target_feature = "simd128")]
mod blocks {
    use core::arch::wasm32::*;

    use bytemuck::cast;

    use super::Block;

    #[inline]
    pub fn graphics_block(graphics: &Block) -> Block {
        cast(v128_and(cast(*graphics), u8x16_splat(7)))
    }

    #[inline]
    pub fn raise_block(block: &mut Block, graphics: &Block, pixels: usize, code: u8) {
        let lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        let span = v128_and(i8x16_lt(lanes, u8x16_splat(pixels as u8)), u8x16_splat(code));
        let clear = u8x16_eq(cast(graphics_block(graphics)), u8x16_splat(0));
        *block = cast(u8x16_max(cast(*block), v128_and(span, clear)));
    }
}
