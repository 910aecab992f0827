//! Where a table's times come from.

use core::ops::Range;

use super::calendar::{DAY_FIRST, MONTH_FIRST, Order, Stamp, YEAR_FIRST};
use super::settings::Settings;
use super::survey::Column;
use super::units;
use crate::notation::Si;
use crate::prelude::*;

/// A column's step may differ from the stated interval by this share, since loggers jitter.
const STATED_STEP_TOLERANCE: f64 = 0.1;
/// Unix times from 1998 to 2128.
const EPOCH_SECONDS: Range<f64> = 9e8..5e9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    /// The number of the row.
    Counted,
    /// A number in this column.
    Numbers(usize),
    /// A date or clock time in the first column, with the clock time in the second if that is apart.
    Stamps(usize, Option<usize>, Order),
    /// The columns of the year, the month and the day. Without a month, days count from the new year.
    Dated(usize, Option<usize>, usize),
}

/// A row's time is `start` + `seconds` × what `source` gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Clock {
    pub source: Source,
    pub start: f64,
    pub seconds: f64,
    /// Columns of smaller units to add, each with its weight in the source's unit.
    pub parts: Vec<(usize, f64)>,
    /// The interval that the file states, which is believed over the times at which packets arrived.
    pub stated: Option<f64>,
    /// What follows a third colon counts milliseconds, without leading zeros.
    pub counts_milliseconds: bool,
}

impl Clock {
    pub fn new(source: Source, seconds: f64) -> Self {
        Self { source, start: 0.0, seconds, parts: Vec::new(), stated: None, counts_milliseconds: false }
    }

    pub fn uses(&self, column: usize) -> bool {
        let main = match self.source {
            Source::Counted => false,
            Source::Numbers(own) => own == column,
            Source::Stamps(own, other, _) => own == column || other == Some(column),
            Source::Dated(year, month, day) => [Some(year), month, Some(day)].contains(&Some(column)),
        };
        main || self.parts.iter().any(|&(part, _)| part == column)
    }

    /// The clock of a table with no time column.
    pub fn stated(index: Option<(usize, &Column)>, settings: &Settings, warnings: &mut Vec<String>) -> Self {
        let in_unit_row = index
            .and_then(|(_, column)| units::measured(&column.heading.unit))
            .filter(|&(_, unit)| unit == "s");
        let seconds =
            in_unit_row.map(|(interval, _)| interval).or(settings.interval()).unwrap_or_else(|| {
                let numbered = index
                    .map_or(String::new(), |(at, _)| format!(" Column {} was taken to number them.", at + 1));
                warnings.push(format!(
                    "The file gives no time base, so samples were placed 1 s apart.{numbered}"
                ));
                1.0
            });
        let source = index
            .filter(|(_, column)| !column.wraps())
            .map_or(Source::Counted, |(at, _)| Source::Numbers(at));
        Self { start: settings.start().unwrap_or(0.0), ..Self::new(source, seconds) }
    }

    /// The clock of a table whose times begin in column `at`.
    pub fn of(columns: &[Column], at: usize, settings: &Settings, warnings: &mut Vec<String>) -> Self {
        let (source, seconds) = if columns[at].is_stamped() {
            (stamped(columns, at, warnings), 1.0)
        } else if columns[at].heading.name.eq_ignore_ascii_case("time")
            && columns[at].heading.unit.is_empty()
            && columns.get(at + 1).is_some_and(implies_seconds)
        {
            (Source::Numbers(at), 1.0)
        } else {
            (Source::Numbers(at), unit_of(&columns[at], at, settings, warnings))
        };
        let last = if let Source::Stamps(first, Some(second), _) = source { first.max(second) } else { at };
        let has_digits =
            |digits: u8| columns[last].stamps.iter().any(|stamp| stamp.digits_after_colon == digits);
        Self {
            parts: finer_parts(columns, last, seconds),
            stated: settings.interval(),
            counts_milliseconds: has_digits(3) && (has_digits(2) || has_digits(1)),
            ..Self::new(source, seconds)
        }
    }
}

/// The unit that makes a column's step the one that the settings state.
pub fn unit_by_stated_interval(column: &Column, settings: &Settings) -> Option<f64> {
    let step = column.span()? / column.numbers.len().checked_sub(1)? as f64 / settings.interval()?;
    [1.0, 1e-3, 1e-6, 1e-9].into_iter().find(|seconds| (step * seconds - 1.0).abs() < STATED_STEP_TOLERANCE)
}

/// SPICE's `V(out)` and LeCroy's `Ampl` follow a time that is always in seconds.
fn implies_seconds(column: &Column) -> bool {
    let name = column.heading.name.to_ascii_lowercase();
    name == "ampl" || name.starts_with("v(") || name.starts_with("i(")
}

fn unit_of(column: &Column, at: usize, settings: &Settings, warnings: &mut Vec<String>) -> f64 {
    column
        .time_unit_or_name()
        .or(settings.time_unit())
        .or(unit_by_stated_interval(column, settings))
        .unwrap_or_else(|| {
            if column.is_serial_date() {
                warnings.push(format!("Column {} was taken as a spreadsheet's dates, in days.", at + 1));
                return 86_400.0;
            }
            // Epoch times of this century tell their unit by their size.
            let first = column.numbers.first().copied().unwrap_or(0.0);
            let seconds = [1e-3, 1e-6, 1e-9]
                .into_iter()
                .find(|seconds| EPOCH_SECONDS.contains(&(first * seconds)))
                .unwrap_or(1.0);
            warnings.push(format!(
                "Column {} was taken as the time in units of {}; the file does not say which unit.",
                at + 1,
                Si(seconds, "s")
            ));
            seconds
        })
}

/// Columns such as `ms` or `Minute` that follow a time too coarse to tell the rows apart.
pub fn finer_parts(columns: &[Column], mut at: usize, seconds: f64) -> Vec<(usize, f64)> {
    let (mut parts, mut coarser) = (Vec::new(), seconds);
    while let Some(next) = columns.get(at + 1).filter(|_| columns[at].repeats()) {
        let fraction = next.has_word("frac fraction fractional").then_some(1.0);
        let Some(unit) = fraction.or(next.time_unit_or_name().filter(|&unit| unit < coarser)) else { break };
        if next.numbers.iter().any(|number| !(0.0..coarser).contains(&(number * unit))) {
            break;
        }
        (at, coarser) = (at + 1, unit);
        parts.push((at, unit / seconds));
    }
    parts
}

fn stamped(columns: &[Column], first: usize, warnings: &mut Vec<String>) -> Source {
    let holds = |at: usize, date: bool| {
        columns[at].is_stamped()
            && columns[at]
                .stamps
                .iter()
                .all(|stamp| stamp.date.is_some() == date && stamp.clock.is_some() != date)
    };
    let partner = |date: bool| {
        (first + 1..columns.len().min(first + 3)).find(|&at| holds(first, !date) && holds(at, date))
    };
    let (at, clock) = partner(true).map_or((first, partner(false)), |date| (date, Some(first)));
    let stamps = &columns[at].stamps;
    if clock.is_none() && stamps.iter().any(|stamp| stamp.two_part_clock) {
        warnings.push("Times such as 12:34 were read as hours and minutes.".into());
    }
    Source::Stamps(at, clock, likeliest_order(stamps))
}

/// Of the possible readings, the one in which the dates lie closest together.
pub fn likeliest_order(stamps: &[Stamp]) -> Order {
    let spread = |&order: &Order| {
        let (mut spread, mut last) = (0, None);
        for date in stamps.iter().filter_map(|stamp| stamp.date) {
            let Some(days) = date.days(order) else { return u64::MAX };
            spread += last.replace(days).map_or(0, |last: i64| last.abs_diff(days));
        }
        spread
    };
    let slashed = stamps.iter().any(|stamp| stamp.date.is_some_and(|date| date.slashed));
    let preferred =
        if slashed { [MONTH_FIRST, DAY_FIRST, YEAR_FIRST] } else { [DAY_FIRST, MONTH_FIRST, YEAR_FIRST] };
    preferred.into_iter().min_by_key(spread).unwrap_or(DAY_FIRST)
}
