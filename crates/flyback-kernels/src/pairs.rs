//! The digitizer and the display controller's pairing, for a whole envelope at once.

use flyback_core::scope::{Acquired, Colour, Column, Digitizer, Pair, Word, inhibit};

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

/// Widens one register's trace to `weight` pixels each way, within the digitizer's range. Gaps stay.
pub fn thicken(digitizer: &Digitizer, weight: usize, register: usize, columns: &mut [Column]) {
    const HEAVIEST: usize = 32;
    let weight = weight.min(HEAVIEST);
    let (behind, ahead) = ((weight - 1) / 2, weight / 2);
    let span = |column: &Column| {
        let Pair { a, b, .. } = column.pairs[register];
        if inhibit(a, b) {
            (u16::MAX, 0)
        } else {
            (a.magnitude().min(b.magnitude()), a.magnitude().max(b.magnitude()))
        }
    };
    // The spans around the present column, as they were before it and its neighbours were widened.
    let mut window = [(u16::MAX, 0); HEAVIEST];
    for x in 0..columns.len() + ahead {
        window[x % weight] = columns.get(x).map_or((u16::MAX, 0), span);
        let Some(column) = x.checked_sub(ahead).map(|x| &mut columns[x]).filter(|column| span(column).1 > 0)
        else {
            continue;
        };
        let (low, high) =
            window[..weight].iter().fold((u16::MAX, 0), |all, span| (all.0.min(span.0), all.1.max(span.1)));
        let pair = &mut column.pairs[register];
        pair.a = Word::new(low.saturating_sub(behind as u16).max(digitizer.lowest));
        pair.b = Word::new((high + ahead as u16).min(digitizer.highest));
    }
}
