//! Settings written above or beside the data: `key,value`, `key: value`, or a value under its key.

use super::cell::Cell;
use super::dialect::{Dialect, Row};
use super::layout::Layout;
use super::units::{self, among};
use crate::notation::{shift, split_prefix};

const INTERVAL: &str = "interval increment xincrement xincr xinc tinc dt deltat deltax timeinterval timeincrement \
    timestep sampleinterval samplinginterval sampleperiod samplingperiod sampletime horizinterval hresolution \
    abtastintervall intervall";
const RATE: &str = "rate fs samplerate samplingrate samplefrequency samplingfrequency samplefreq abtastrate";
const START: &str = "start t0 x0 xzero xstart xorigin horizoffset";
const TIME_UNIT: &str = "horizontalunits horizontalunit xunit xunits hunit timeunit timeunits";
const VALUE_UNIT: &str = "verticalunits verticalunit yunit yunits vunit unit units";
const NAME: &str = "source tracename channelname";

struct Setting {
    /// Lower-case letters and digits only.
    key: String,
    /// A unit in brackets after the key.
    unit: String,
    value: String,
    column: usize,
}

pub struct Settings(Vec<Setting>);

fn normalised(key: &str) -> (String, String) {
    let (name, unit) = key.split_once(['(', '[']).unwrap_or((key, ""));
    let name = name.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase());
    (name.collect(), unit.split([')', ']']).next().unwrap_or("").trim().into())
}

/// Whether `text` names a setting that is followed by a number.
pub fn is_key(text: &str) -> bool {
    let (key, _) = normalised(text);
    [INTERVAL, RATE, START, "recordlength samples points"].iter().any(|keys| among(&key, keys))
}

impl Settings {
    pub fn read(head: &[Row], layout: &Layout, dialect: Dialect) -> Self {
        let mut settings = Self(Vec::new());
        for (index, row) in head.iter().enumerate().take(layout.first + 100) {
            let in_preamble = index < layout.first;
            if in_preamble && dialect.separator <= b' ' && dialect.separator != b'\t' {
                settings.add_phrase(&super::decode(row.raw), 0);
            }
            for column in (0..row.cells.len()).filter(|column| in_preamble || layout.beside.contains(column))
            {
                if row.cell(column) != Cell::Text {
                    continue;
                }
                let key = row.text(column);
                settings.add_phrase(&key, column);
                let unit = row.text(column + 2);
                let unit = if units::symbol(&unit).is_some() && row.cell(column + 1).is_value() {
                    &unit
                } else {
                    ""
                };
                settings.add(&key, format!("{} {unit}", row.text(column + 1)), column);
                if index + 1 < layout.first && !row.cell(column + 1).is_value() {
                    settings.add(&key, head[index + 1].text(column), column);
                }
            }
        }
        settings
    }

    fn add_phrase(&mut self, phrase: &str, column: usize) {
        let first_digit = phrase.find(|character: char| character.is_ascii_digit());
        let spaced = || phrase.split_at_checked(phrase[..first_digit?].rfind(' ')?);
        if let Some((key, value)) = phrase.split_once([':', '=', ',', ';', '\t']).or_else(spaced) {
            self.add(key, value.into(), column);
        }
    }

    fn add(&mut self, key: &str, value: String, column: usize) {
        let (key, unit) = normalised(key);
        // Siglent lists a value for each channel: "CH1:0.001 CH2:0.001".
        let listed = value.strip_prefix("CH").and_then(|list| list.split(' ').next()?.split_once(':'));
        let value = listed.map_or(value.trim(), |(_, first)| first).into();
        self.0.push(Setting { key, unit, value, column });
    }

    fn named(&self, keys: &'static str) -> impl Iterator<Item = &Setting> {
        self.0.iter().filter(move |setting| !setting.value.is_empty() && among(&setting.key, keys))
    }

    /// The first setting under one of `keys` that is a number with a unit that `scale` knows.
    fn quantity(&self, keys: &'static str, scale: impl Fn(&str) -> Option<f64>) -> Option<f64> {
        self.named(keys).find_map(|setting| {
            let (value, unit) = units::quantity(&setting.value)?;
            let unit = if unit.is_empty() { &setting.unit } else { unit.trim_matches(['(', ')', '[', ']']) };
            Some(value * if unit.is_empty() { 1.0 } else { scale(unit)? })
        })
    }

    /// The seconds between samples.
    pub fn interval(&self) -> Option<f64> {
        let hertz = |unit: &str| {
            let prefix = ["Sa/s", "S/s", "sps", "SPS", "samples/s", "hz", "Hz"]
                .iter()
                .find_map(|rate| unit.strip_suffix(rate))?;
            split_prefix(&format!("{}Hz", if prefix == "K" { "k" } else { prefix }))
                .map(|(power, _)| shift(1.0, power))
        };
        let interval =
            self.quantity(INTERVAL, units::seconds_in).or_else(|| Some(1.0 / self.quantity(RATE, hertz)?));
        interval.filter(|interval| *interval > 0.0 && interval.is_finite())
    }

    /// The time of sample number 0.
    pub fn start(&self) -> Option<f64> {
        self.quantity(START, units::seconds_in)
    }

    /// The seconds in one unit of a time column that names none.
    pub fn time_unit(&self) -> Option<f64> {
        self.named(TIME_UNIT).find_map(|setting| units::seconds_in(&setting.value))
    }

    /// The unit of a column that names none.
    pub fn unit(&self, column: usize) -> Option<String> {
        self.nearest(VALUE_UNIT, column).map(|unit| units::symbol(unit).unwrap_or(unit).into())
    }

    /// The name of a column that has no heading.
    pub fn name(&self, column: usize) -> Option<String> {
        self.nearest(NAME, column).map(String::from)
    }

    /// Each block of a side-by-side file has its own settings on its left.
    fn nearest(&self, keys: &'static str, column: usize) -> Option<&str> {
        let to_the_left = self.named(keys).filter(|setting| setting.column < column.max(1));
        to_the_left.min_by_key(|setting| column - setting.column).map(|setting| setting.value.as_str())
    }
}
