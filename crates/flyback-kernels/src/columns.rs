//! The turn from columns of colour codes to the rows of an `ImageData`. [`crate::strips`] goes there
//! straight from the pairs.
//!
//! Four columns side by side make a strip, and each row of a strip is one store of four pixels.
//! Only the rows whose colour codes have changed are stored.

use alloc::vec::Vec;

use flyback_core::scope::{Colour, ColourTable, HEIGHT, Pixels};

const STRIP: usize = 4;
/// Rows are compared this many at a time, one to each bit of a mask.
const BAND: usize = 64;

/// A band of each of a strip's columns, from the bottom up.
pub type Bands<'a> = [&'a [u8; BAND]; STRIP];
/// The same with two codes to a byte: the left two columns, and the right two.
pub type Packed = [[u8; BAND]; 2];

/// Paints the pixels of `columns` that differ from those in `painted_codes`, which may be empty.
pub fn paint(columns: &[Pixels], table: &ColourTable<u32>, painted_codes: &mut Vec<u8>, pixels: &mut [u32]) {
    const BANDS: usize = HEIGHT / BAND;
    let width = columns.len();
    // No two colours pack to this, so an empty cache differs everywhere.
    painted_codes.resize(width.div_ceil(STRIP) * BANDS * size_of::<Packed>(), 0xff);
    let painted_codes: &mut [Packed] = bytemuck::cast_slice_mut(painted_codes);
    let twos: [u64; 64] = core::array::from_fn(|codes| {
        bytemuck::cast([codes, codes >> 3].map(|code| table.look_up(Colour::new(code as u8))))
    });
    for (strip, painted_codes) in painted_codes.chunks_exact_mut(BANDS).enumerate() {
        // The last strip overlaps its neighbour where the width is no multiple of four.
        let left = (strip * STRIP).min(width - STRIP);
        let Some(columns) = columns[left..].first_chunk::<STRIP>() else { continue };
        for (band, packed) in painted_codes.iter_mut().enumerate() {
            let mut changed = repack(columns.each_ref().map(|column| &column.as_chunks().0[band]), packed);
            let foot = (HEIGHT - 1 - band * BAND) * width + left;
            while changed != 0 {
                let row = changed.trailing_zeros() as usize % BAND;
                changed &= changed - 1;
                let four = packed.each_ref().map(|codes| twos[usize::from(codes[row]) % 64]);
                let at = foot - row * width;
                pixels[at..at + STRIP].copy_from_slice(&bytemuck::cast::<_, [u32; STRIP]>(four));
            }
        }
    }
}

/// Brings `packed` up to date, and returns a bit for each row that changed. Codes are 0 to 7.
pub fn repack_plain([a, b, c, d]: Bands, packed: &mut Packed) -> u64 {
    (0..BAND).fold(0, |changed, row| {
        let (before, now) = ([packed[0][row], packed[1][row]], [a[row] | b[row] << 3, c[row] | d[row] << 3]);
        [packed[0][row], packed[1][row]] = now;
        changed | u64::from(before != now) << row
    })
}

#[cfg(not(target_feature = "simd128"))]
pub use repack_plain as repack;

/// The same as [`repack_plain`], sixteen rows at a time.
#[cfg(target_feature = "simd128")]
#[inline]
pub fn repack(bands: Bands, packed: &mut Packed) -> u64 {
    use core::arch::wasm32::*;

    use bytemuck::cast;

    let [a, b, c, d] = bands.map(|band| cast::<_, [v128; 4]>(*band));
    let mut halves: [[v128; 4]; 2] = cast(*packed);
    let mut same = 0;
    for part in 0..4 {
        let [left, right] = [(a, b), (c, d)].map(|(low, high)| v128_or(low[part], u16x8_shl(high[part], 3)));
        let equal = v128_and(u8x16_eq(left, halves[0][part]), u8x16_eq(right, halves[1][part]));
        same |= u64::from(u8x16_bitmask(equal)) << (16 * part);
        (halves[0][part], halves[1][part]) = (left, right);
    }
    if same != u64::MAX {
        *packed = cast(halves);
    }
    !same
}
