//! The strip recorder against US 4,038,668.

mod support;

use std::collections::BTreeSet;

use flyback_core::recorder::*;
use proptest::{collection::vec, prelude::*, sample::select};

fn memory(words: impl IntoIterator<Item = Word>) -> Memory {
    let mut memory = Memory::default();
    words.into_iter().for_each(|word| memory.write(word));
    memory
}

fn words(values: &[u16]) -> impl Iterator<Item = Word> {
    values.iter().map(|&value| Word::new(value, false))
}

/// The first sweeps, clock by clock, as a picture with count 0 at the bottom.
fn picture(methods: &[Method], fraction: u32, memories: &[Memory], sweeps: usize, height: u16) -> String {
    let mut recorder = Recorder::new(methods, fraction);
    let sweeps: Vec<_> = (0..sweeps * 1140).filter_map(|_| recorder.tick(memories)).collect();
    let row = |count| {
        sweeps.iter().map(|sweep| if sweep.lit.contains(&count) { '#' } else { '.' }).collect::<String>()
    };
    (0..height).rev().map(row).collect::<Vec<_>>().join("\n")
}

fn drawn(rows: &str) -> String {
    rows.split_whitespace().collect::<Vec<_>>().join("\n")
}

#[test]
fn every_pair_of_words_agrees_with_plain_arithmetic() {
    for (fraction, segments) in [1, 2, 4, 8, 16].into_iter().enumerate() {
        for (from, to) in (0..1024).flat_map(|from| (0..1024).map(move |to| (from, to))) {
            let plain = (0..=segments)
                .map(|end| i32::div_euclid(segments * from + end * (to - from), segments) as u16);
            assert!(
                interpolate(from as u16, to as u16, fraction as u32).eq(plain),
                "{from} to {to} in {segments}"
            );
        }
    }
}

#[test]
fn the_difference_has_eleven_bits_of_twos_complement() {
    let mut circuit = Interpolator::default();
    circuit.latch(110, 100, 2);
    assert_eq!(circuit.difference(), 2048 - 10);
}

#[test]
fn the_three_methods_draw_the_same_words() {
    let memories = [memory(words(&[0, 4, 4, 2]))];
    let shows = |method, rows| assert_eq!(picture(&[method], 1, &memories, 6, 5), drawn(rows));
    shows(Method::Dots, "..#.#. ...... ...... ...... #.....");
    shows(Method::Connected, "..#... #...#. #...#. #..... #.....");
    shows(Method::Interpolated, "..##.. .#..#. .#...# #..... #.....");
}

#[test]
fn channels_are_served_in_turn() {
    let memories = [memory(words(&[0, 2])), memory(words(&[3, 3]))];
    assert_eq!(picture(&[Method::Interpolated; 2], 1, &memories, 4, 4), drawn(".#.# .... ..#. #..."));
}

#[test]
fn latches_and_accumulator_change_only_in_retrace() {
    let (memories, mut recorder) =
        ([memory(words(&[0, 1023, 7, 500]))], Recorder::new(&[Method::Interpolated], 2));
    let mut changes = 0;
    for _ in 0..12 * 1140 {
        let (count, before) = (recorder.count(), *recorder.segment().1);
        recorder.tick(&memories);
        changes += usize::from(before != *recorder.segment().1);
        assert!(count >= 1024 || before == *recorder.segment().1);
    }
    assert!(changes >= 12);
}

#[test]
fn the_converter_has_ten_bits_and_words_enter_at_3_5_to_700_hertz() {
    let converted =
        [-3.0, 0.4, 511.6, 1023.4, 1e9].map(|counts| (convert(counts).value(), convert(counts).is_clipped()));
    assert_eq!(converted, [(0, true), (0, false), (512, false), (1023, false), (1023, true)]);
    for (asked, in_two_seconds) in [(1.0, 7), (87.5, 175), (700.0, 1400), (5000.0, 1400)] {
        let mut update = UpdateControl::new(asked);
        let stored: Vec<_> = (0..14_000).filter(|_| update.tick()).collect();
        assert_eq!(stored, (0..in_two_seconds).map(|word| update.conversion(word)).collect::<Vec<_>>());
    }
}

#[test]
fn the_memory_keeps_its_newest_words() {
    let memory = memory((0..Memory::WORDS + 2).map(|index| Word::new(index as u16, false)));
    assert_eq!(
        [1, 2, 16_385, 16_386].map(|index| memory.read(index)),
        [Word::MISSING, Word::new(2, false), Word::new(1, false), Word::MISSING]
    );
}

#[test]
fn unequal_distances_give_the_same_trace_from_fewer_words() {
    let values = [0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 4, 6, 8, 3, 5, 5, 5];
    let mut thinned = memory(words(&[0]));
    thin(&values.map(|value| Word::new(value, false)), 0, &mut |word| thinned.write(word));
    assert_eq!(
        (1..thinned.written()).map(|index| 1 << thinned.read(index).distance()).collect::<Vec<_>>(),
        [8, 4, 1, 1, 2]
    );
    let trace = |memory| picture(&[Method::Interpolated], 2, &[memory], 64, 9);
    assert_eq!(trace(thinned), trace(memory(words(&values))));
}

#[test]
fn flip_flop_37_holds_a_coincidence_and_its_edge_fires_one_dot() {
    let mut comparator = BeamComparator::default();
    comparator.ends = [2, 2];
    let seen =
        [0, 1, 2, 3, 4].map(|count| (comparator.tick(count), comparator.coincided(), comparator.beam()));
    assert_eq!(seen.map(|(_, held, _)| u8::from(held)), [0, 0, 1, 1, 1]);
    assert_eq!(seen.map(|(.., beam)| u8::from(beam)), [0, 0, 1, 0, 0]);
    comparator.retrace();
    assert!(!comparator.coincided());
}

#[test]
fn the_comparator_takes_its_ends_from_the_data_selector() {
    let (memories, mut recorder) = ([memory(words(&[100, 110]))], Recorder::new(&[Method::Interpolated], 2));
    let mut taken = Vec::new();
    for _ in 0..4 * 1140 {
        let (offered, before) = (recorder.selector(), recorder.comparator().ends);
        recorder.tick(&memories);
        for (end, before) in recorder.comparator().ends.into_iter().zip(before) {
            taken.extend((end != before).then_some((end, offered)));
        }
    }
    assert_eq!(taken, [100, 102, 102, 105, 105, 107, 107, 110].map(|end| (end, end)));
}

#[test]
fn the_lamp_is_set_so_that_paper_gets_the_same_dose_at_any_speed() {
    for speed in [0.25, 25.0, 200.0] {
        assert!((lamp_dose(lamp_intensity(speed), LAMP_LENGTH / speed) - 1.0).abs() < 1e-6);
    }
    assert_eq!(lamp_intensity(50.0), 2.0 * lamp_intensity(25.0));
}

/// The dots that one refresh lights, clock by clock, after each word has entered a ring of five.
fn refreshes(addressing: Addressing, values: &[u16]) -> Vec<String> {
    let mut memories = [Memory::default()];
    memories[0].resize(5, 0);
    let mut refresh = Refresh::new(&[Method::Dots], 0, addressing, 5);
    let mut show = |word| {
        memories[0].write(word);
        let sweeps = (0..5 * 1140).filter_map(|_| refresh.tick(&memories));
        sweeps.map(|sweep| sweep.lit.last().map_or(".".into(), |count| count.to_string())).collect()
    };
    words(values).map(&mut show).collect()
}

#[test]
fn each_refresh_reads_every_word_and_new_ones_push_the_old_off_the_left() {
    assert_eq!(
        refreshes(Addressing::Scroll, &[1, 2, 3, 4, 5, 6, 7]),
        ["....1", "...12", "..123", ".1234", "12345", "23456", "34567"]
    );
}

#[test]
fn read_from_address_0_the_words_stand_still_behind_a_moving_bar() {
    assert_eq!(
        refreshes(Addressing::EraseBar(1), &[1, 2, 3, 4, 5, 6, 7]),
        ["1....", "12...", "123..", "1234.", ".2345", "6.345", "67.45"]
    );
}

proptest! {
    #![proptest_config(support::seeded(150))]

    #[test]
    fn the_per_sweep_path_equals_the_clocked_path_wherever_it_takes_over(
        channels in vec((select(vec![Method::Dots, Method::Connected, Method::Interpolated]), vec(prop_oneof![-9.0..1040.0_f32, Just(5.0), Just(5.0), Just(f32::NAN)], 17)), 1..4),
        (fraction, tolerance) in (0..5_u32, 0..900_u16),
        runs in vec(0..30_000_u64, 1..5),
    ) {
        let store = |(_, samples): &(Method, Vec<f32>)| {
            let mut memory = memory([convert(samples[0])]);
            thin(&std::array::from_fn(|index| convert(samples[index])), tolerance, &mut |word| memory.write(word));
            memory
        };
        let (methods, memories): (Vec<_>, Vec<_>) = channels.iter().map(|channel| (channel.0, store(channel))).unzip();
        let mut clocked = Recorder::new(&methods, fraction);
        let mut bulk = clocked.clone();
        for clocks in runs {
            let mut sweeps = Vec::new();
            bulk.run(clocks, &memories, &mut |sweep| sweeps.push(sweep));
            prop_assert_eq!(sweeps, (0..clocks).filter_map(|_| clocked.tick(&memories)).collect::<Vec<_>>());
            prop_assert_eq!(&bulk, &clocked);
        }
    }

    #[test]
    fn the_bulk_refresh_lights_what_the_clocked_one_does_wherever_it_takes_over(
        methods in vec(select(vec![Method::Dots, Method::Connected, Method::Interpolated]), 1..4),
        samples in vec(prop_oneof![-9.0..1040.0_f32, 3.0..9.0_f32, Just(f32::NAN)], 60),
        (fraction, length, merged) in (0..4_u32, 2..12_usize, 1..20_u64),
        addressing in prop_oneof![Just(Addressing::Scroll), (0..4_usize).prop_map(Addressing::EraseBar)],
        runs in vec(prop_oneof![0..3000_u64, 0..150_000_u64], 1..5),
    ) {
        let mut memories = vec![Memory::default(); methods.len()];
        memories.iter_mut().for_each(|memory| memory.resize(length, 1));
        let mut clocked = Refresh::new(&methods, fraction, addressing, length);
        let (mut bulk, mut samples) = (clocked.clone(), samples.into_iter().cycle());
        let columns: Vec<u32> = (0..(length as u32) << fraction).step_by(merged as usize).collect();
        let spots = |sweeps: Vec<Sweep>| {
            let of = |Sweep { channel, number, lit, clipped }| lit.map(move |count| (channel, number / merged, count, clipped));
            sweeps.into_iter().flat_map(of).collect::<BTreeSet<_>>()
        };
        for clocks in runs {
            for memory in &mut memories {
                samples.by_ref().take(5).for_each(|sample| memory.write(convert(sample)));
            }
            let mut sweeps = Vec::new();
            bulk.run(clocks, &memories, &columns, |sweep| sweeps.push(sweep));
            prop_assert_eq!(spots(sweeps), spots((0..clocks).filter_map(|_| clocked.tick(&memories)).collect()));
            prop_assert_eq!(&bulk, &clocked);
        }
    }
}
