//! Those that describe recordings.

use flyback_signals::measure::{self, Quantity};
use flyback_signals::{self as signals, Channel, spectrum};
use js_sys::Float32Array;
use serde::Serialize;
use tsify::Tsify;

/// One signal of a recording.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct ChannelInfo {
    name: String,
    unit: String,
    length: usize,
    start_s: f64,
    /// Null where the time step really varies.
    interval_s: Option<f64>,
    /// The time of the last sample.
    end_s: f64,
    /// The name of its file, if several were read together.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "string", optional)]
    file: Option<String>,
}

impl From<&Channel> for ChannelInfo {
    fn from(channel: &Channel) -> Self {
        Self {
            name: channel.name.clone(),
            unit: channel.unit.clone(),
            length: channel.samples().len(),
            start_s: channel.start,
            interval_s: channel.timebase.interval(),
            end_s: channel.end(),
            file: Some(channel.file.clone()).filter(|file| !file.is_empty()),
        }
    }
}

/// Something that was noted about a moment or a stretch of a recording.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Annotation {
    time_s: f64,
    duration_s: f64,
    /// One of WFDB's mnemonics, or the text of an EDF+ annotation.
    label: String,
    note: String,
}

impl From<&signals::Annotation> for Annotation {
    fn from(signals::Annotation { time, duration, label, note, .. }: &signals::Annotation) -> Self {
        Self { time_s: *time, duration_s: *duration, label: label.clone(), note: note.clone() }
    }
}

/// In the channel's unit, seconds and hertz; duty and overshoot are fractions. Null where the view does not support a figure.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[tsify(missing_as_null)]
pub struct Measurements {
    min: Option<f64>,
    max: Option<f64>,
    peak_to_peak: Option<f64>,
    mean: Option<f64>,
    rms: Option<f64>,
    frequency: Option<f64>,
    period: Option<f64>,
    duty: Option<f64>,
    rise_time: Option<f64>,
    fall_time: Option<f64>,
    overshoot: Option<f64>,
}

impl From<measure::Measurements> for Measurements {
    fn from(all: measure::Measurements) -> Self {
        Self {
            min: all.value(Quantity::Minimum),
            max: all.value(Quantity::Maximum),
            peak_to_peak: all.value(Quantity::PeakToPeak),
            mean: all.value(Quantity::Mean),
            rms: all.value(Quantity::Rms),
            frequency: all.value(Quantity::Frequency),
            period: all.value(Quantity::Period),
            duty: all.value(Quantity::Duty),
            rise_time: all.value(Quantity::RiseTime),
            fall_time: all.value(Quantity::FallTime),
            overshoot: all.value(Quantity::Overshoot),
        }
    }
}

/// A one-sided spectrum.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Spectrum {
    bin_hz: f64,
    /// The peak amplitude of a sine at each bin, in the channel's unit. Bin 0 has the size of the mean.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    amplitude: Float32Array,
    /// What had to be done about gaps, uneven steps or great length.
    notes: Vec<String>,
}

impl From<spectrum::Spectrum> for Spectrum {
    fn from(spectrum::Spectrum { bin_hz, amplitude, notes, .. }: spectrum::Spectrum) -> Self {
        Self { bin_hz, amplitude: amplitude[..].into(), notes }
    }
}

/// What parts a table's cells. "space" is any run of blanks, and "none" a single column.
#[derive(Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    Bar,
    Space,
    None,
}

#[derive(Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum DecimalMark {
    Point,
    Comma,
}

/// How a table of text was understood.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Table {
    separator: Separator,
    decimal: DecimalMark,
    /// Counted from 1; 0 if no column is the time.
    time_column: usize,
    /// The name of each column, which may be empty.
    columns: Vec<String>,
}

impl From<&signals::read::Table> for Table {
    fn from(table: &signals::read::Table) -> Self {
        let separator = match table.separator {
            b'\t' => Separator::Tab,
            b';' => Separator::Semicolon,
            b',' => Separator::Comma,
            b'|' => Separator::Bar,
            b' ' => Separator::Space,
            _ => Separator::None,
        };
        let decimal = if table.decimal_mark == b',' { DecimalMark::Comma } else { DecimalMark::Point };
        Self { separator, decimal, time_column: table.time_column, columns: table.columns.clone() }
    }
}
