//! Settings written above or beside the data: `key,value`, `key: value`, or a value under its key.

use miniserde::json::{self, Value as Json};

use super::cell::Cell;
use super::dialect::{Dialect, Row};
use super::encoding::decode;
use super::keys::{INTERVAL, NAME, NAMES, RATE, START, TIME_UNIT, VALUE_UNIT, normalised};
use super::layout::Layout;
use super::units::{self, among};
use super::{calendar, number};
use crate::notation::{shift, split_prefix};
use crate::prelude::*;

/// Settings beside the data, as Tektronix writes them, end within this many rows.
const ROWS_BESIDE: usize = 100;
/// A key is followed by at most this many values, one for each channel.
const MOST_VALUES: usize = 64;

/// JSON with more than these could be nested deeper than the stack allows.
const MOST_BRACKETS: usize = 256;

struct Setting {
    /// Lower-case letters and digits only.
    key: String,
    /// A unit in brackets after the key.
    unit: String,
    /// What follows the key, up to the first empty cell. There is at least one.
    values: Vec<String>,
    column: usize,
    /// It stands beside the data, and not above.
    is_beside: bool,
}

pub struct Settings(Vec<Setting>);

/// The first word of a unit, without brackets or a full stop.
fn bare(unit: &str) -> &str {
    unit.split([' ', '(', ')', '[', ']', '.', ',']).find(|word| !word.is_empty()).unwrap_or("")
}

fn hertz_in(unit: &str) -> Option<f64> {
    let prefix =
        ["Sa/s", "S/s", "sps", "SPS", "samples/s", "hertz", "Hertz", "hz", "Hz", "Гц", "赫兹", "ヘルツ"]
            .iter()
            .find_map(|rate| unit.strip_suffix(rate))?;
    split_prefix(&format!("{}Hz", if prefix == "K" { "k" } else { prefix }))
        .map(|(power, _)| shift(1.0, power))
}

impl Settings {
    pub fn read(head: &[Row], layout: &Layout, dialect: Dialect) -> Self {
        let mut settings = Self(Vec::new());
        for (index, row) in head.iter().enumerate().take(layout.first + ROWS_BESIDE) {
            let (in_preamble, known) = (index < layout.first, settings.0.len());
            if in_preamble && settings.add_line(&decode(row.raw)) {
                continue;
            }
            if in_preamble && dialect.separator == b' ' {
                settings.add_phrase(&decode(row.raw), 0);
            }
            for column in (0..row.cells.len()).filter(|column| in_preamble || layout.beside.contains(column))
            {
                if row.cell(column) != Cell::Text {
                    continue;
                }
                let (key, mut values) = (row.text(column), Vec::new());
                settings.add_phrase(&key, column);
                while row.cell(column + 1 + values.len()) != Cell::Empty
                    && (in_preamble || values.len() < 2)
                    && values.len() < MOST_VALUES
                {
                    values.push(row.text(column + 1 + values.len()));
                }
                settings.add(&key, values, column);
                if index + 1 < layout.first
                    && !row.cell(column + 1).is_value()
                    && head[index + 1].cell(column).is_value()
                {
                    settings.add(&key, vec![head[index + 1].text(column)], column);
                }
            }
            settings.0[known..].iter_mut().for_each(|setting| setting.is_beside = !in_preamble);
        }
        settings
    }

    /// Takes a line that the table's separator does not part rightly: JSON, or a key with a list.
    fn add_line(&mut self, line: &str) -> bool {
        let line = line.trim_start_matches(['#', '%', ';', '/', '!', ' ']);
        if let Some(json) = (line.starts_with('{') && line.matches(['{', '[']).count() <= MOST_BRACKETS)
            .then(|| json::from_str(line).ok())
            .flatten()
        {
            self.add_json("", &json);
            return true;
        }
        let is_listing = |(key, _): &(&str, &str)| {
            !key.contains([',', ';']) && [NAMES, VALUE_UNIT].iter().any(|keys| among(&normalised(key), keys))
        };
        let Some((key, list)) = line.split_once([':', '=']).filter(is_listing) else { return false };
        let entries = list.split(if list.contains([',', ';']) { &[',', ';'][..] } else { &[' '] });
        let entries = entries
            .map(|entry| entry.trim_matches(['[', ']', '"', '\'', ' ']))
            .filter(|entry| !entry.is_empty());
        self.add(key, entries.map(String::from).collect(), 0);
        true
    }

    fn add_json(&mut self, key: &str, json: &Json) {
        let text = |json: &Json| match json {
            Json::String(text) => decode(text.as_bytes()),
            Json::Number(number) => number.to_string(),
            _ => String::new(),
        };
        match json {
            Json::Object(members) => members.iter().for_each(|(key, member)| self.add_json(key, member)),
            Json::Array(items) if items.iter().any(|item| matches!(item, Json::Object(_))) => {
                items.iter().for_each(|item| self.add_json(key, item))
            }
            Json::Array(items) => self.add(key, items.iter().map(text).collect(), 0),
            _ => self.add(key, vec![text(json)], 0),
        }
    }

    fn add_phrase(&mut self, phrase: &str, column: usize) {
        const JOINTS: [char; 6] = [':', '=', ',', ';', '\t', ' '];
        let first_digit = phrase.find(|character: char| character.is_ascii_digit());
        let spaced = || phrase.split_at_checked(phrase[..first_digit?].rfind(' ')?);
        if let Some((key, value)) = phrase.split_once(&JOINTS[..5]).or_else(spaced) {
            self.add(key, vec![value.trim_matches(JOINTS).into()], column);
        }
    }

    fn add(&mut self, key: &str, mut values: Vec<String>, column: usize) {
        // Siglent lists a value for each channel in one cell: "CH1:V CH2:A".
        if let Some(list) =
            values.first().filter(|list| list.starts_with("CH") && list.contains(':')).cloned()
        {
            values = list.split(' ').filter_map(|entry| Some(entry.split_once(':')?.1.into())).collect();
        }
        // A comma in "10,000 Hz" may have been taken for a separator.
        if let [whole, rest] = &values[..]
            && rest.as_bytes().get(3) == Some(&b' ')
            && rest.starts_with("000")
        {
            values = vec![format!("{whole}{rest}")];
        }
        if values.first().is_some_and(|value| !value.is_empty()) {
            let unit = bare(key.split_once(['(', '[']).map_or("", |(_, unit)| unit)).into();
            self.0.push(Setting { key: normalised(key), unit, values, column, is_beside: false });
        }
    }

    fn named(&self, keys: &'static str) -> impl Iterator<Item = &Setting> {
        self.0.iter().filter(move |setting| among(&setting.key, keys))
    }

    /// The first setting under one of `keys` that is a number with a unit that `scale` knows.
    fn quantity(&self, keys: &'static str, scale: fn(&str) -> Option<f64>) -> Option<f64> {
        self.named(keys).find_map(|Setting { unit: bracketed, values, .. }| {
            let (mut value, rest) = units::quantity(&values[0])?;
            if keys == INTERVAL && rest.starts_with(':') {
                return Some(calendar::parse(values[0].as_bytes())?.clock?.value());
            }
            // Nobody states a rate to three decimals with a comma, so that comma parts thousands.
            let digits = values[0].split(' ').next().unwrap_or("");
            let grouped = (keys == RATE && digits.contains(','))
                .then(|| number::unusual(digits.as_bytes(), b'.'))
                .flatten();
            let rest = if let Some(whole) = grouped {
                value = whole;
                &values[0][digits.len()..]
            } else {
                rest
            };
            let unit = if bare(rest).is_empty() { bracketed } else { bare(rest) };
            let in_next_cell = || values.get(1).and_then(|next| scale(bare(next))).unwrap_or(1.0);
            Some(value * if unit.is_empty() { in_next_cell() } else { scale(unit)? })
        })
    }

    /// The seconds between samples.
    pub fn interval(&self) -> Option<f64> {
        // Whatever its key's language, a value in these units is a sampling rate. One in Hz may be a filter's.
        let by_unit = || {
            let mut values = self.0.iter().filter_map(|setting| units::quantity(&setting.values[0]));
            values.find_map(|(rate, unit)| {
                Some(rate * hertz_in(unit).filter(|_| !unit.to_ascii_lowercase().ends_with("hz"))?)
            })
        };
        let rate = || self.quantity(RATE, hertz_in).or_else(by_unit);
        let interval = self.quantity(INTERVAL, units::seconds_in).or_else(|| Some(1.0 / rate()?));
        interval.filter(|interval| *interval > 0.0 && interval.is_finite())
    }

    /// The time of sample number 0.
    pub fn start(&self) -> Option<f64> {
        // A bare "Start" may count points, so any clearer key comes first.
        self.quantity(START, units::seconds_in).or(self.quantity("start", units::seconds_in))
    }

    /// The seconds in one unit of a time column that names none.
    pub fn time_unit(&self) -> Option<f64> {
        self.named(TIME_UNIT).find_map(|setting| units::seconds_in(&setting.values[0]))
    }

    /// Whether it states a vertical scale, by which whole numbers may be meant to be multiplied.
    pub fn states_scale(&self) -> bool {
        self.named("verticalscale ymult yincrement yinc").next().is_some()
    }

    /// What it says of the units of channels that name none.
    pub fn units(&self) -> ByChannel<'_> {
        ByChannel(self.named(VALUE_UNIT).collect())
    }

    /// A list of this many names.
    pub fn names(&self, count: usize) -> Option<&[String]> {
        let are_names =
            |names: &&[String]| names.len() == count && names.iter().all(|name| name.parse::<f64>().is_err());
        self.named(NAMES).map(|setting| &setting.values[..]).find(are_names)
    }

    /// The same for the names of channels that have no heading.
    pub fn channel_names(&self) -> ByChannel<'_> {
        ByChannel(self.named(NAME).collect())
    }
}

/// The settings of one kind.
pub struct ByChannel<'a>(Vec<&'a Setting>);

impl ByChannel<'_> {
    /// Settings above a table give one value for all, or one for each channel or column. Each block of a side-by-side file has its own, on its left.
    pub fn at(&self, place: Place) -> &str {
        let all = || self.0.iter().flat_map(|setting| &setting.values);
        let is_on_left = |setting: &&&Setting| {
            setting.column < place.column.max(1)
                && (setting.column >= place.block_start || !setting.is_beside)
        };
        let nearest = self.0.iter().filter(is_on_left).min_by_key(|setting| place.column - setting.column);
        let is_shared = self.0.iter().all(|setting| !setting.is_beside) || place.is_in_only_block;
        match all().count() {
            count if is_shared && count == place.count => all().nth(place.index),
            count if is_shared && count == place.width && self.0.len() == 1 => all().nth(place.column),
            _ => nearest.map(|setting| &setting.values[0]),
        }
        .map_or("", String::as_str)
    }
}

/// A channel's column, and which of how many channels it is.
#[derive(Clone, Copy)]
pub struct Place {
    pub column: usize,
    pub index: usize,
    pub count: usize,
    /// The columns in the table, and the first after the block before.
    pub width: usize,
    pub block_start: usize,
    pub is_in_only_block: bool,
}
