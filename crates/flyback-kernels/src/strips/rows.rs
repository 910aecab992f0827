//! The work on one row of a strip.

#[cfg(not(target_feature = "simd128"))]
pub(super) use self::plain::{Palette, over, raise, reach};
#[cfg(target_feature = "simd128")]
pub(super) use self::vector::{Palette, over, raise, reach};
use super::{Row, Spans};
use crate::TILE;

#[cfg(not(target_feature = "simd128"))]
mod plain {
    use super::*;

    /// The highest and the lowest row that any of the spans lights.
    pub fn reach(spans: &Spans) -> (i16, i16) {
        (spans.top.into_iter().fold(i16::MAX, i16::min), spans.bottom.into_iter().fold(-1, i16::max))
    }

    /// The priority circuit: raises each lit pixel of the rows from `first` down to the spans' code.
    pub fn raise(rows: &mut [Row], first: i16, spans: &Spans) {
        for (row, y) in rows.iter_mut().zip(first..) {
            for lane in (0..TILE).filter(|&lane| (spans.top[lane]..=spans.bottom[lane]).contains(&y)) {
                row[lane] = row[lane].max(spans.colour[lane]);
            }
        }
    }

    pub struct Palette([u32; 16]);

    impl Palette {
        pub fn new(colours: &[u32; 16]) -> Self {
            Self(*colours)
        }

        pub fn look_up(&self, codes: Row) -> [u32; TILE] {
            codes.map(|code| self.0[usize::from(code)])
        }
    }

    /// The front row's codes, and the back row's where those are 0.
    pub fn over(front: Row, back: Row) -> Row {
        core::array::from_fn(|lane| if front[lane] == 0 { back[lane] } else { front[lane] })
    }
}

#[cfg(target_feature = "simd128")]
mod vector {
    use core::arch::wasm32::*;

    use bytemuck::cast;

    use super::*;

    #[inline]
    pub fn reach(spans: &Spans) -> (i16, i16) {
        let ([left, right], [low_left, low_right]): ([v128; 2], [v128; 2]) =
            (cast(spans.top), cast(spans.bottom));
        // With the bottoms inverted, one minimum serves both.
        let (tops, bottoms) = (i16x8_min(left, right), v128_not(i16x8_max(low_left, low_right)));
        let four = i16x8_min(i64x2_shuffle::<0, 2>(tops, bottoms), i64x2_shuffle::<1, 3>(tops, bottoms));
        let two = i16x8_min(four, i64x2_shr(four, 32));
        let one = i16x8_min(two, i32x4_shr(two, 16));
        (i16x8_extract_lane::<0>(one), !i16x8_extract_lane::<4>(one))
    }

    #[inline]
    pub fn raise(rows: &mut [Row], first: i16, spans: &Spans) {
        // Counted from the first row and saturated to bytes, the ends serve for any 127 rows.
        let near = |ends: [i16; TILE]| {
            let [left, right] =
                cast::<_, [v128; 2]>(ends).map(|ends| i16x8_sub_sat(ends, i16x8_splat(first)));
            i8x16_narrow_i16x8(left, right)
        };
        let (top, bottom, colour, mut y) =
            (near(spans.top), near(spans.bottom), cast(spans.colour), i8x16_splat(0));
        for row in rows {
            let dark = v128_or(i8x16_gt(top, y), i8x16_gt(y, bottom));
            *row = cast(u8x16_max(cast(*row), v128_andnot(colour, dark)));
            y = i8x16_add(y, i8x16_splat(1));
        }
    }

    #[inline]
    pub fn over(front: Row, back: Row) -> Row {
        cast(v128_or(cast(front), v128_and(cast(back), u8x16_eq(cast(front), u8x16_splat(0)))))
    }

    /// The colours' red, green, blue and alpha. All are opaque, so the last needs no looking up.
    pub struct Palette([v128; 4]);

    impl Palette {
        pub fn new(colours: &[u32; 16]) -> Self {
            Self([0, 1, 2, 3].map(|primary| cast(colours.map(|colour| colour.to_ne_bytes()[primary]))))
        }

        #[inline]
        pub fn look_up(&self, codes: Row) -> [u32; TILE] {
            let codes = cast(codes);
            let (red, green, blue) = (
                u8x16_swizzle(self.0[0], codes),
                u8x16_swizzle(self.0[1], codes),
                u8x16_swizzle(self.0[2], codes),
            );
            let bytes = |a, b| {
                (
                    u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(a, b),
                    u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(a, b),
                )
            };
            let pixels = |a, b| {
                [
                    u16x8_shuffle::<0, 8, 1, 9, 2, 10, 3, 11>(a, b),
                    u16x8_shuffle::<4, 12, 5, 13, 6, 14, 7, 15>(a, b),
                ]
            };
            let (first, second) = (bytes(red, green), bytes(blue, self.0[3]));
            cast([pixels(first.0, second.0), pixels(first.1, second.1)])
        }
    }
}
