//! Recordings, readers and generators.

mod annotations;
mod biosignals;
mod captures;
mod derived;
mod dialects;
mod envelope;
mod export;
mod generators;
mod isf;
mod loggers;
mod logs;
mod measurements;
mod notation;
mod profiles;
mod refusals;
mod robustness;
mod several;
#[cfg(feature = "spectrum")]
mod spectrum;
mod spice;
mod statistics;
#[path = "../../../flyback-core/tests/support/mod.rs"]
mod support;
mod tables;
mod times;
mod wav;

use flyback_signals::read::File;
use flyback_signals::{Channel, Recording, Result, Timebase, View};

const ALL: View = View { start: -1e6, span: 2e6 };

fn sampled(count: usize, interval: f64, signal: impl Fn(f64) -> f64) -> Channel {
    Channel::new((0..count).map(|at| signal(at as f64 * interval) as f32).collect(), Timebase::Even(interval))
}

/// The same, at steps of half to one and a half intervals that vary slowly.
fn sampled_unevenly(count: usize, interval: f64, signal: impl Fn(f64) -> f64) -> Channel {
    let times: Vec<_> = (0..count).map(|at| (at as f64 + 4.0 * (at as f64 / 8.0).sin()) * interval).collect();
    Channel::new(times.iter().map(|&time| signal(time) as f32).collect(), Timebase::Listed(times.into()))
}

fn try_read(bytes: impl AsRef<[u8]>) -> Result<Recording> {
    flyback_signals::read::read(vec![File { name: "test".into(), bytes: bytes.as_ref().into() }])
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Recording {
    try_read(bytes).unwrap()
}

fn read_all(files: &[(&str, &[u8])]) -> Result<Recording> {
    flyback_signals::read::read(
        files.iter().map(|&(name, bytes)| File { name: name.into(), bytes: bytes.into() }).collect(),
    )
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    try_read(bytes).unwrap_err().0
}

/// Each channel as `name [unit] samples`, with a gap as NaN.
fn listing(recording: &Recording) -> Vec<String> {
    recording
        .channels
        .iter()
        .map(|channel| format!("{} [{}] {:?}", channel.name, channel.unit, channel.samples()))
        .collect()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance * expected.abs(), "{actual} is not {expected}");
}

#[track_caller]
fn assert_timing(recording: &Recording, start: f64, interval: f64) {
    assert_close(recording.channels[0].start, start, 1e-9);
    assert_close(recording.channels[0].timebase.interval().expect("an even step"), interval, 1e-9);
}

#[track_caller]
fn assert_warns(recording: &Recording, words: &str) {
    assert!(recording.warnings.iter().any(|warning| warning.contains(words)), "{:?}", recording.warnings);
}
