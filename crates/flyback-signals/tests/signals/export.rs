use flyback_signals::export::{self, Column};
use flyback_signals::{Calendar, Channel, View};

use crate::{ALL, listing, read, sampled, sampled_unevenly};

fn to_csv(channels: &[(&Channel, f64)], view: View) -> flyback_signals::Result<String> {
    export::to_csv(
        &channels
            .iter()
            .map(|&(channel, delay)| Column { name: &channel.name, channel, delay })
            .collect::<Vec<_>>(),
        view,
    )
}

fn named(mut channel: Channel, name: &str, unit: &str) -> Channel {
    (channel.name, channel.unit) = (name.into(), unit.into());
    channel
}

#[track_caller]
fn assert_reads_back(channels: &[Channel]) {
    let csv = to_csv(&channels.iter().map(|channel| (channel, 0.0)).collect::<Vec<_>>(), ALL).unwrap();
    let copy = read(&csv);
    let original = flyback_signals::Recording { channels: channels.into(), warnings: Vec::new() };
    assert!(
        listing(&copy) == listing(&original) && copy.warnings.is_empty(),
        "{:.300}\n{:.300?}",
        csv,
        copy.warnings
    );
    for (copy, original) in copy.channels.iter().zip(channels) {
        let last = original.samples().len() - 1;
        assert!(
            [0, last / 2, last]
                .iter()
                .all(|&at| (copy.time(at) - original.time(at)).abs() < 1e-6 * original.end())
        );
        assert_eq!(copy.calendar, original.calendar);
    }
}

#[test]
fn only_the_view_is_written() {
    let channel = named(sampled(10, 0.1, |time| time * 3.0), "Out", "V");
    let csv = to_csv(&[(&channel, 1.0)], View { start: 1.25, span: 0.25 }).unwrap();
    assert_eq!(csv, "Time (s),Out (V)\n1.3,0.9\n1.4,1.2\n1.5,1.5\n");
    assert!(to_csv(&[(&channel, 0.0)], View { start: 5.0, span: 1.0 }).is_err());
}

#[test]
fn any_name_reads_back_and_none_is_a_formula() {
    for name in [
        "=1+1",
        "+cmd|' /C calc'!A0",
        "-2",
        "@SUM(A1)",
        "a,b",
        "say \"x\"",
        "2",
        "Flow (raw)",
        "V(out)",
        "x;=1",
        "温度",
        "Time",
        "rate",
    ] {
        for unit in ["", "mV", "°C", "l/min"] {
            let channel = named(sampled(20, 1e-3, |time| (time * 900.0).sin()), name, unit);
            let csv = to_csv(&[(&channel, 0.0)], ALL).unwrap();
            assert!(!csv["Time (s),".len()..].trim_start_matches('"').starts_with(['=', '+', '-', '@']));
            assert_reads_back(&[channel.clone(), channel]);
        }
    }
}

#[test]
fn channels_keep_their_own_times_gaps_and_dates() {
    let wave = |time: f64| 1e-6 * (time * 7.0).sin();
    let (short, mut long) =
        (named(sampled(7, 0.25, wave), "Short", "V"), named(sampled(3000, 1.0 / 360.0, wave), "Long", "A"));
    long.samples_mut()[..4].fill(f32::NAN);
    let uneven = named(sampled_unevenly(90, 0.01, wave), "Uneven", "V");
    assert_reads_back(&[short.clone(), long.clone(), uneven.clone()]);
    assert_reads_back(&[long, uneven, short.clone()]);
    let mut dated = short;
    dated.calendar = Calendar::Date(1_709_251_199.5);
    assert_reads_back(&[dated]);
}
