//! Each vector kernel against its plain form.

use flyback_core::random::hash;
use flyback_core::scope::*;
use flyback_kernels::{Extent, Float, columns, envelope, pairs, tube};
use wasm_bindgen_test::wasm_bindgen_test;

#[wasm_bindgen_test]
fn packing_columns_equals_its_plain_form() {
    let (mut bands, mut plain, mut vector) = ([[0; 64]; 4], [[0xff; 64]; 2], [[0xff; 64]; 2]);
    for round in 0..500 {
        for change in 0..round % 9 {
            let [x, y, code, ..] = hash(round << 4 | change).to_le_bytes();
            bands[usize::from(x % 4)][usize::from(y % 64)] = code % 8;
        }
        let changed = columns::repack_plain(bands.each_ref(), &mut plain);
        assert_eq!((columns::repack(bands.each_ref(), &mut vector), vector), (changed, plain));
    }
}

#[wasm_bindgen_test]
fn the_minimum_and_maximum_equal_their_plain_form() {
    let samples: Vec<_> =
        (0..200).map(|index| if index % 7 == 0 { f32::NAN } else { hash(index) as i16 as f32 }).collect();
    for (start, length) in (0..40).flat_map(|start| (0..150).map(move |length| (start, length))) {
        let part = &samples[start..start + length];
        let plain = part.iter().fold((f32::INFINITY, f32::NEG_INFINITY), |(low, high), &sample| {
            (low.min(sample), high.max(sample))
        });
        assert_eq!((Extent::of(part).low, Extent::of(part).high), plain);
        let blocks: Vec<_> = part.chunks(2).map(Extent::of_plain).collect();
        assert_eq!(Extent::spanning(&blocks), Extent::of_plain(part));
    }
}

#[wasm_bindgen_test]
fn digitizing_equals_its_plain_form() {
    let odd = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 0.0];
    let value =
        |key: u64| odd.get(hash(key) as usize % 40).copied().unwrap_or(f32::from(hash(key) as i16) / 64.0);
    let envelope: Vec<_> =
        (0..9999).map(|key| Extent { low: value(2 * key), high: value(2 * key + 1) }).collect();
    for gain in [1.0, 0.37, 1e30, 0.0] {
        let digitizer = Digitizer { reference: 3.0, reference_count: 300.0, gain, lowest: 257, highest: 512 };
        let (mut plain, mut vector) = (vec![Column::EMPTY; 9999], vec![Column::EMPTY; 9999]);
        pairs::digitize_plain(&digitizer, Colour::new(3), 5, &envelope, &mut plain);
        pairs::digitize(&digitizer, Colour::new(3), 5, &envelope, &mut vector);
        assert!(plain == vector);
    }
}

#[wasm_bindgen_test]
fn the_column_path_equals_the_clocked_path() {
    let column = |x: u64| {
        let word = |key: u64| Word::new(hash(x << 8 | key) as u16 % 530);
        let pairs = std::array::from_fn(|n| Pair {
            a: word(n as u64),
            b: word(n as u64 + 8),
            colour: Colour::new((n as u64 + x) as u8),
        });
        Column { pairs, clip: Clip { c: word(16).magnitude() / 4, all: false } }
    };
    let vrs: Vec<_> = (0..300).map(column).collect();
    let bit_map: Vec<Pixels> = (0..300)
        .map(|x| std::array::from_fn(|y| (hash(x << 10 | y as u64) as u8).saturating_sub(240)))
        .collect();
    for mode in [Mode::Whole, Mode::Split] {
        let (memories, mut raster) = (Memories { vrs: &vrs, bit_map: &bit_map, mode }, Raster::default());
        let (mut clocked, mut bulk) = (vec![[0; HEIGHT]; 300], vec![[0; HEIGHT]; 300]);
        (0..300 * CLOCKS_PER_COLUMN).for_each(|_| raster.tick(memories, &mut clocked));
        memories.scan(0..300, &mut bulk);
        assert!(clocked == bulk);
    }
}

#[wasm_bindgen_test]
fn toning_equals_its_plain_form() {
    for seed in 0..2000 {
        let share = |x: usize, salt: u64| f32::from(hash(seed << 8 | salt << 4 | x as u64) as u16) / 65_535.0;
        let light = std::array::from_fn(|x| 40.0 * share(x, 0).powi(4) + 1e-9);
        let afterglow = std::array::from_fn(|x| light[x] * share(x, 1));
        let glass = std::array::from_fn(|x| (share(x, 2) * 255.0) as u8);
        for bank in [tube::TONES, tube::TONES * tube::TINTS] {
            assert_eq!(
                tube::tone_steps(&light, &afterglow, &glass, bank),
                tube::tone_steps_plain(&light, &afterglow, &glass, bank)
            );
        }
    }
}

#[wasm_bindgen_test]
fn approaching_equals_its_plain_form() {
    for seed in 0..400 {
        let share = |y: usize, x: usize| f32::from(hash(seed << 9 | (y << 4 | x) as u64) as u16) / 65_535.0;
        let targets = std::array::from_fn(|y| std::array::from_fn(|x| 9.0 * share(y, x).powi(4)));
        // From near enough everywhere to too far.
        let off = |y: usize, x: usize| targets[y][x] * (1.0 + share(y + 16, x) * seed as f32 / 50_000.0);
        let mut lights: [[f32; 16]; 16] = std::array::from_fn(|y| std::array::from_fn(|x| off(y, x)));
        let mut plain = lights;
        assert_eq!(
            tube::approach(&mut lights, &targets, 0.4),
            tube::approach_plain(&mut plain, &targets, 0.4)
        );
        assert_eq!(lights, plain);
    }
}

#[wasm_bindgen_test]
fn the_float_methods_equal_those_of_std() {
    macro_rules! compare {
        ($float:ident: $($method:ident)*) => {
            let halves = (-9..9_i8).map(|half| $float::from(half) / 2.0);
            let near_halves = halves.flat_map(|half| [half.next_down(), half, half.next_up()]);
            let last_fractions = (0..9_i8).map(|step| 1.0 / $float::EPSILON + $float::from(step - 4) / 2.0);
            let any = (0..5000).map(|key| $float::from_bits(hash(key) as _));
            for value in near_halves.chain(last_fractions).chain(any).chain([-0.0, $float::INFINITY]) {
                $(
                    let (ours, theirs) = (Float::$method(value), value.$method());
                    assert!(ours.to_bits() == theirs.to_bits() || (ours.is_nan() && theirs.is_nan()), "{value}");
                )*
            }
        };
    }
    compare!(f32: floor ceil trunc round round_ties_even fract sqrt);
    compare!(f64: floor ceil trunc round round_ties_even fract sqrt);
}

#[wasm_bindgen_test]
fn the_painted_pixels_equal_the_clocked_path_in_any_format() {
    (0..100).for_each(crate::strips::painted_pixels_equal_the_clocked_path);
}

#[wasm_bindgen_test]
fn one_sample_to_a_column_equals_each_column_by_itself() {
    for (length, gap) in (1..14).flat_map(|length| (0..16).map(move |gap| (length, gap))) {
        let samples: Vec<_> =
            (0..=length).map(|at| if at == gap { f32::NAN } else { hash(at) as i16 as f32 }).collect();
        let mut columns = vec![Extent::EMPTY; length as usize];
        envelope::even(&samples, None, 0.0, 1.0, &mut columns);
        for (extent, at) in columns.into_iter().zip(0..) {
            assert_eq!(extent, envelope::column(&samples, None, at.into(), f64::from(at + 1)));
        }
    }
}
