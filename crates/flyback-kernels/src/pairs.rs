//! The digitizer and the display controller's pairing, for a whole envelope at once.

use flyback_core::scope::{Acquired, Colour, Column, Digitizer, Pair};

use crate::Extent;

/// Gives one waveform register a pair in each column. An empty extent sets the null bits.
pub fn digitize_plain(
    digitizer: &Digitizer,
    colour: Colour,
    register: usize,
    envelope: &[Extent],
    columns: &mut [Column],
) {
    for (column, extent) in columns.iter_mut().zip(envelope) {
        let word = |value: f32| {
            digitizer.word(Acquired {
                code: digitizer.convert(if extent.is_empty() { f32::NAN } else { value }),
                age: false,
            })
        };
        column.pairs[register] = Pair { a: word(extent.low), b: word(extent.high), colour };
    }
}

#[cfg(not(target_feature = "simd128"))]
pub use digitize_plain as digitize;

/// The same as [`digitize_plain`], two columns at a time.
#[cfg(target_feature = "simd128")]
pub fn digitize(
    digitizer: &Digitizer,
    colour: Colour,
    register: usize,
    envelope: &[Extent],
    columns: &mut [Column],
) {
    use core::arch::wasm32::*;

    use bytemuck::cast;
    use flyback_core::scope::Word;

    let &Digitizer { reference, reference_count, gain, lowest, highest } = digitizer;
    let [reference, reference_count, gain, half] =
        [reference, reference_count, gain, 0.5].map(|number| f32x4_splat(number));
    // Adding 2^23 leaves a small whole number in the low bits of a float.
    let [lowest, highest, beyond, to_bits] =
        [lowest.into(), highest.into(), f32::from(highest) + 1.0, 8_388_608.0]
            .map(|number| f32x4_splat(number));
    let [under, over, null, magnitude] =
        [Word::UNDER, Word::OVER, Word::NULL, Word::AGE - 1].map(|bits| u32x4_splat(bits.into()));
    let length = envelope.len().min(columns.len());
    let ((twos, odd), (column_twos, odd_column)) =
        (envelope[..length].as_chunks::<2>(), columns[..length].as_chunks_mut::<2>());
    for (columns, [first, second]) in column_twos.iter_mut().zip(twos) {
        let values: v128 = cast([first.low, first.high, second.low, second.high]);
        let empty = f32x4_gt(
            i32x4_shuffle::<0, 0, 2, 2>(values, values),
            i32x4_shuffle::<1, 1, 3, 3>(values, values),
        );
        let level =
            f32x4_add(f32x4_add(f32x4_mul(f32x4_sub(values, reference), gain), reference_count), half);
        let count = f32x4_add(f32x4_floor(f32x4_pmin(f32x4_pmax(level, lowest), highest)), to_bits);
        let range =
            v128_or(v128_and(f32x4_lt(level, lowest), under), v128_and(f32x4_ge(level, beyond), over));
        let words = v128_bitselect(
            null,
            v128_or(v128_and(count, magnitude), range),
            v128_or(empty, f32x4_ne(level, level)),
        );
        let [a, b, c, d] = cast::<_, [u32; 4]>(words).map(|bits| Word::new(bits as u16).with(bits as u16));
        (columns[0].pairs[register], columns[1].pairs[register]) =
            (Pair { a, b, colour }, Pair { a: c, b: d, colour });
    }
    digitize_plain(digitizer, colour, register, odd, odd_column);
}
