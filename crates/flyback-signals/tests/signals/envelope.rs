use std::rc::Rc;

use flyback_kernels::Digitizer;
use flyback_signals::{Channel, Extent, Timebase, View};
use proptest::{collection::vec, prelude::*};

const GAP: f32 = f32::NAN;

fn envelope(channel: &Channel, start: f64, span: f64, columns: usize) -> Vec<Option<(f32, f32)>> {
    let mut extents = vec![Extent::EMPTY; columns];
    channel.envelope(View { start, span }, None, &mut extents);
    extents.iter().map(|extent| (!extent.is_empty()).then_some((extent.low, extent.high))).collect()
}

fn even(samples: &[f32]) -> Channel {
    Channel::new(samples.to_vec(), Timebase::Even(0.1))
}

#[test]
fn a_column_includes_both_its_end_samples() {
    let channel = even(&[0.0, 5.0, 2.0, -1.0, 1.0]);
    assert_eq!(envelope(&channel, 0.0, 0.4, 2), [Some((0.0, 5.0)), Some((-1.0, 2.0))]);
}

#[test]
fn fewer_samples_than_columns_are_interpolated_and_nothing_is_drawn_beyond_them() {
    assert_eq!(envelope(&even(&[0.0, 4.0]), -0.05, 0.2, 4), [None, Some((0.0, 2.0)), Some((2.0, 4.0)), None]);
}

#[test]
fn a_missing_sample_is_a_gap_and_a_lone_one_is_a_dot() {
    let channel = even(&[1.0, 2.0, GAP, 7.0, GAP, 3.0, 3.0]);
    assert_eq!(
        envelope(&channel, 0.0, 0.6, 6),
        [Some((1.0, 2.0)), None, None, Some((7.0, 7.0)), None, Some((3.0, 3.0))]
    );
}

#[test]
fn uneven_samples_are_placed_by_their_times() {
    let channel = Channel::new(vec![0.0, 9.0, 3.0], Timebase::Listed(Rc::new(vec![0.0, 1.0, 4.0])));
    assert_eq!(envelope(&channel, 0.0, 4.0, 2), [Some((0.0, 9.0)), Some((3.0, 7.0))]);
}

#[test]
fn a_spike_in_ten_million_samples_is_in_its_column_at_every_zoom() {
    const LENGTH: usize = 10_000_000;
    let mut channel = Channel::new(vec![0.0; LENGTH], Timebase::Even(1.0));
    for spike in [0, 1, 63, 64, 65_536, 4_999_999, LENGTH - 2, LENGTH - 1] {
        channel.samples_mut()[spike] = 1.0;
        for halvings in 0..23 {
            for share in [0.013, 0.5, 0.977] {
                let span = LENGTH as f64 / f64::from(1 << halvings);
                let columns = envelope(&channel, spike as f64 - share * span, span, 512);
                let column = (share * 512.0) as usize;
                assert!(
                    columns[column - 1..=column].iter().flatten().any(|&(_, high)| high == 1.0),
                    "{spike} in {span}"
                );
            }
        }
        channel.samples_mut()[spike] = 0.0;
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(60))]

    #[test]
    fn the_pyramid_gives_what_looking_at_every_sample_gives(
        pattern in vec(prop_oneof![9 => -9.0..9.0_f32, 1 => Just(GAP)], 50..400),
        drift in -0.01..0.01_f32,
        gain in prop_oneof![0.01..3.0_f32, Just(1e38)],
        (start, span, columns) in (-9000.0..50_000.0, 9000.0..90_000.0, 1..60_usize),
    ) {
        let samples: Vec<_> = (0..70_000).map(|index| pattern[index * index % pattern.len()] + drift * index as f32).collect();
        let channel = Channel::new(samples.clone(), Timebase::Even(1.0));
        let scanned = envelope(&channel, start, span, columns);
        prop_assert_eq!(&envelope(&channel, start, span, columns), &scanned);
        let digitizer = Digitizer { reference: 0.0, reference_count: 256.0, gain, lowest: 1, highest: 512 };
        let mut near = vec![Extent::EMPTY; columns];
        channel.envelope(View { start, span }, Some(&digitizer), &mut near);
        let codes = |(low, high)| (digitizer.convert(low), digitizer.convert(high));
        for (near, exact) in near.iter().zip(&scanned) {
            prop_assert_eq!((!near.is_empty()).then(|| codes((near.low, near.high))), exact.map(codes));
        }
        for (index, &sample) in samples.iter().enumerate().filter(|(_, sample)| !sample.is_nan()) {
            let column = (index as f64 - start) / span * columns as f64;
            if (0.0..columns as f64).contains(&column) {
                prop_assert!(scanned[column as usize].is_some_and(|(low, high)| (low..=high).contains(&sample)));
            }
        }
    }
}

#[test]
fn a_loggers_outage_is_a_gap() {
    let rows: String =
        (0..10).chain(40..50).map(|minute| format!("2024-03-01 10:{minute:02}:00,{minute}\n")).collect();
    let channel = &crate::read(format!("Time,Level\n{rows}")).channels[0];
    let mut columns = [Extent::EMPTY; 7];
    channel.envelope(View { start: 0.0, span: 49.0 * 60.0 }, None, &mut columns);
    let spans = columns.map(|extent| (!extent.is_empty()).then_some((extent.low, extent.high)));
    assert_eq!(
        spans,
        [Some((0.0, 7.0)), Some((7.0, 9.0)), None, None, None, Some((40.0, 42.0)), Some((42.0, 49.0))]
    );
    assert!(channel.value_at(1200.0).is_nan());
}
