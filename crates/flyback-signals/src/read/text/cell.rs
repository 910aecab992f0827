//! What one cell of a table holds.

use flyback_kernels::table::OVERLOAD;

use super::calendar::{self, Stamp};
use super::encoding::decode;
use super::{number, units};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell {
    Empty,
    /// A mark that says there is no value, such as `NaN`.
    Missing,
    /// A mark that says the value was beyond the instrument's range.
    OverRange,
    Number(f64),
    /// A number in a rarer spelling.
    Unusual(f64),
    /// A number that had a unit after it, in that unit without its prefix.
    Measured(f64),
    Stamp(Stamp),
    Text,
}

impl Cell {
    pub fn parse(text: &[u8], mark: u8) -> Self {
        if text.is_empty() {
            return Self::Empty;
        }
        if let Some(value) = number::whole(text, mark) {
            return if value.abs() < OVERLOAD { Self::Number(value) } else { Self::OverRange };
        }
        if text.len() > number::LONGEST_CELL {
            return Self::Text;
        }
        // Two dots may group thousands or part a date; only a date has a colon or a slash.
        let dated = text.iter().any(|byte| matches!(byte, b':' | b'/'));
        if let Some(value) = (!dated).then(|| number::unusual(text, mark)).flatten() {
            return if value.abs() < OVERLOAD { Self::Unusual(value) } else { Self::OverRange };
        }
        if let Some(stamp) = calendar::parse(text)
            .or_else(|| calendar::east_asian(&decode(Some(text).filter(|text| !text.is_ascii())?)))
        {
            return Self::Stamp(stamp);
        }
        let text = decode(text);
        Self::mark(&text)
            .unwrap_or_else(|| units::in_cell(&text).map_or(Self::Text, |(value, _)| Self::Measured(value)))
    }

    /// [`Self::Missing`] or [`Self::OverRange`], for text that is such a mark.
    pub fn mark(text: &str) -> Option<Self> {
        const MISSING: &str =
            "nan nan(ind) na n/a #n/a #nv null none nil missing #value! #div/0! #num! 1.#ind 1.#qnan";
        const OVER_RANGE: &str =
            "inf infinity ∞ 1.#inf ol o.l ovl ovld over under overload overflow overrange underrange";
        let word = text.trim_start_matches(['+', '-']);
        if text.chars().all(|character| "-–—?*.".contains(character)) || units::among(word, MISSING) {
            return Some(Self::Missing);
        }
        units::among(word, OVER_RANGE).then_some(Self::OverRange)
    }

    /// Its number, in a column of which `per_base_unit` units make one without a prefix.
    pub fn number(self, per_base_unit: f64) -> Option<f64> {
        match self {
            Self::Number(value) | Self::Unusual(value) => Some(value),
            Self::Measured(value) => Some(value * per_base_unit),
            _ => None,
        }
    }

    /// Whether it is a number or a time.
    pub fn is_value(self) -> bool {
        matches!(self, Self::Number(_) | Self::Unusual(_) | Self::Measured(_) | Self::Stamp(_))
    }

    /// Whether it is a value, or a mark that stands for one.
    pub fn is_reading(self) -> bool {
        !matches!(self, Self::Empty | Self::Text)
    }
}
