//! Dates whose parts each have a column.

use core::ops::RangeInclusive;

use super::clock::{Clock, Source};
use super::survey::Column;
use crate::prelude::*;

const YEAR: &str = "year yr yy yyyy jahr année año anno ano 年";
const MONTH: &str = "month mon mo mm monat mois mes mese 月";
const DAY: &str = "day dy dd tag jour día dia giorno 日";
const DAY_OF_YEAR: &str = "doy yday jday dayofyear";
/// The names of the parts of a day, how many of each there can be, and the seconds in one.
const PARTS: [(&str, f64, f64); 4] = [
    ("hour hours hr hh h stunde heure hora ora 时 時", 24.0, 3600.0),
    ("minute minutes min mn mm mi minuto 分", 59.0, 60.0),
    ("second seconds sec ss s sekunde seconde segundo 秒", 61.0, 1.0),
    ("millisecond milliseconds ms msec millis", 999.0, 1e-3),
];

fn is_within(column: &Column, range: RangeInclusive<f64>) -> bool {
    !column.numbers.is_empty() && column.numbers.iter().all(|number| range.contains(number))
}

/// The clock of a table that has such columns: named, or else at its left and in order.
pub fn clock(columns: &[Column]) -> Option<Clock> {
    let is_whole = |column: &Column| column.numbers.iter().all(|number| number.fract() == 0.0);
    let is_unnamed = columns.iter().all(|column| column.heading.name.is_empty())
        && is_within(columns.first()?, 1900.0..=2100.0)
        && columns[0].repeats();
    let mut taken = Vec::new();
    let mut find = |words: &str, range: RangeInclusive<f64>| {
        let fits = |at: &usize| {
            // Unnamed, the last column is a value, and only a column that moves in order can be a part.
            let is_next = is_unnamed && *at == taken.len() && at + 1 < columns.len();
            let is_named = columns[*at].has_word(words) && !columns[*at].heading.name.contains([' ', '_']);
            !taken.contains(at)
                && is_within(&columns[*at], range.clone())
                && (is_named || (is_next && is_whole(&columns[*at]) && columns[*at].rarely_falls()))
        };
        (0..columns.len()).find(fits).inspect(|&at| taken.push(at))
    };
    let (year, month) = (find(YEAR, 0.0..=2200.0)?, find(MONTH, 1.0..=12.0));
    let day = if month.is_some() {
        find(DAY, 1.0..=31.0)?
    } else {
        find(DAY_OF_YEAR, 1.0..=366.0).filter(|_| !is_unnamed)?
    };
    let mut parts: Vec<_> =
        PARTS.iter().map_while(|&(words, most, seconds)| Some((find(words, 0.0..=most)?, seconds))).collect();
    let is_clock = |column: &Column| column.is_stamped() && column.stamps[0].date.is_none();
    if parts.is_empty() {
        parts.extend(columns.iter().position(is_clock).map(|at| (at, 1.0)));
    }
    Some(Clock { parts, ..Clock::new(Source::Dated(year, month, day), 1.0) })
}
