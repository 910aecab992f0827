//! The turn from vertical scan columns to the rows of an `ImageData`, a tile at a time.

use flyback_core::scope::{Colour, ColourTable, HEIGHT, Pixels};

use crate::TILE;

/// Sixteen columns of sixteen colour codes, each from the bottom up.
pub type Tile = [[u8; TILE]; TILE];

/// Paints the tiles of `columns` that differ from those in `memo`, which may be empty.
pub fn paint(columns: &[Pixels], table: &ColourTable<u32>, memo: &mut Vec<u8>, pixels: &mut [u32]) {
    const ROWS: usize = HEIGHT / TILE;
    let width = columns.len();
    let strips = width.div_ceil(TILE);
    // No colour has this code, so a new memo differs everywhere.
    memo.resize(strips * ROWS * size_of::<Tile>(), 0xff);
    let painted: &mut [Tile] = bytemuck::cast_slice_mut(memo);
    for (strip, painted) in painted.chunks_exact_mut(ROWS).enumerate() {
        // The last strip overlaps its neighbour where the width is no multiple of a tile.
        let left = (strip * TILE).min(width - TILE);
        let Some(columns) = columns[left..].first_chunk::<TILE>() else { continue };
        for (row, painted) in painted.iter_mut().enumerate() {
            let tile: Tile = std::array::from_fn(|x| columns[x].as_chunks().0[row]);
            if differs(&tile, painted) {
                *painted = tile;
                let top = HEIGHT - (row + 1) * TILE;
                blit(&tile, table, &mut pixels[top * width + left..], width);
            }
        }
    }
}

#[inline]
fn differs(a: &Tile, b: &Tile) -> bool {
    #[cfg(target_feature = "simd128")]
    {
        use core::arch::wasm32::*;

        let (a, b): ([v128; TILE], [v128; TILE]) = (bytemuck::cast(*a), bytemuck::cast(*b));
        v128_any_true(a.into_iter().zip(b).fold(u8x16_splat(0), |any, (a, b)| v128_or(any, v128_xor(a, b))))
    }
    #[cfg(not(target_feature = "simd128"))]
    return a != b;
}

/// Writes a tile's colours to the top left of `pixels`, whose rows are `stride` apart.
pub fn blit_plain(tile: &Tile, table: &ColourTable<u32>, pixels: &mut [u32], stride: usize) {
    for (x, column) in tile.iter().enumerate() {
        for (y, &code) in column.iter().rev().enumerate() {
            pixels[y * stride + x] = table.look_up(Colour::new(code));
        }
    }
}

#[cfg(not(target_feature = "simd128"))]
pub use blit_plain as blit;

/// The same as [`blit_plain`], sixteen pixels at a time.
#[cfg(target_feature = "simd128")]
#[inline]
pub fn blit(tile: &Tile, table: &ColourTable<u32>, pixels: &mut [u32], stride: usize) {
    use core::arch::wasm32::*;

    use bytemuck::cast;

    let low = |a, b| u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(a, b);
    let high = |a, b| u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(a, b);
    let low_pairs = |a, b| u16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(a, b);
    let high_pairs = |a, b| u16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(a, b);

    // Four perfect shuffles transpose a 16 by 16 matrix.
    let shuffled = |rows: [v128; TILE]| -> [v128; TILE] {
        let mut next = rows;
        for index in 0..TILE / 2 {
            next[2 * index] = low(rows[index], rows[index + TILE / 2]);
            next[2 * index + 1] = high(rows[index], rows[index + TILE / 2]);
        }
        next
    };
    let rows = shuffled(shuffled(shuffled(shuffled(cast(*tile)))));

    let [first, second]: [v128; 2] = cast(table.0);
    let reds = u8x16_shuffle::<0, 4, 8, 12, 16, 20, 24, 28, 0, 0, 0, 0, 0, 0, 0, 0>(first, second);
    let greens = u8x16_shuffle::<1, 5, 9, 13, 17, 21, 25, 29, 0, 0, 0, 0, 0, 0, 0, 0>(first, second);
    let blues = u8x16_shuffle::<2, 6, 10, 14, 18, 22, 26, 30, 0, 0, 0, 0, 0, 0, 0, 0>(first, second);
    let opaque = u8x16_splat(0xff);
    for (y, codes) in rows.into_iter().rev().enumerate() {
        let (red, green, blue) =
            (u8x16_swizzle(reds, codes), u8x16_swizzle(greens, codes), u8x16_swizzle(blues, codes));
        let (left, right) = ((low(red, green), low(blue, opaque)), (high(red, green), high(blue, opaque)));
        let row = [
            low_pairs(left.0, left.1),
            high_pairs(left.0, left.1),
            low_pairs(right.0, right.1),
            high_pairs(right.0, right.1),
        ];
        pixels[y * stride..][..TILE].copy_from_slice(&cast::<_, [u32; TILE]>(row));
    }
}
