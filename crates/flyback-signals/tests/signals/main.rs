//! Recordings, readers and generators.

mod biosignals;
mod dialects;
mod envelope;
mod generators;
mod isf;
mod notation;
mod robustness;
mod statistics;
#[path = "../../../flyback-core/tests/support/mod.rs"]
mod support;
mod tables;
mod times;
mod wav;

use flyback_signals::read::File;
use flyback_signals::{Recording, Result};

fn try_read(bytes: impl AsRef<[u8]>) -> Result<Recording> {
    flyback_signals::read::read(vec![File { name: "test".into(), bytes: bytes.as_ref().into() }])
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Recording {
    try_read(bytes).unwrap()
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
