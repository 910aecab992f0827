//! Round ticks for an axis, and what to write at them.

use flyback_signals::notation::{PREFIXES, Si, UNPREFIXED, decade, shift, split_prefix};
use flyback_signals::{Calendar, View, civil};

use crate::prelude::*;
use crate::runtime::control::next_on_ladder;

const MINUTE: f64 = 60.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 86_400.0;
const MONTH: f64 = 30.436_875 * DAY;
/// Steps that are round on a clock, in seconds.
#[rustfmt::skip]
const CLOCK_STEPS: [f64; 19] = [
    1.0, 2.0, 5.0, 10.0, 15.0, 30.0, MINUTE, 2.0 * MINUTE, 5.0 * MINUTE, 10.0 * MINUTE, 15.0 * MINUTE, 30.0 * MINUTE, HOUR,
    2.0 * HOUR, 3.0 * HOUR, 6.0 * HOUR, 12.0 * HOUR, DAY, 2.0 * DAY,
];
const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// No axis has room for more, whatever rounding does to a step.
const MOST_TICKS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub value: f64,
    pub label: String,
    /// A second line, for a date that the ticks before have not given.
    pub date: String,
}

/// The least of 1, 2 and 5 times a power of ten that is no less than `least`.
pub fn round_step(least: f64) -> f64 {
    next_on_ladder(least * 0.998, &[1.0, 2.0, 5.0], true)
}

fn multiples(step: f64, low: f64, high: f64) -> impl Iterator<Item = f64> {
    let first = (low / step - 1e-9).ceil();
    // Where a step is lost in the rounding of the values, there are no ticks.
    let count = if first.abs() < 1e14 { MOST_TICKS } else { 0 };
    (0..count)
        .map(move |index| (first + index as f64) * step)
        .take_while(move |&value| value <= high + step * 1e-9)
}

/// A quantity, with the digits that tell it from one `resolution` away.
pub fn quantity(value: f64, resolution: f64, unit: &str) -> String {
    if value.abs() < resolution / 2.0 {
        return format!("0 {unit}").trim_end().into();
    }
    let digits = (decade(value.abs()) - decade(resolution) + 1).clamp(1, 15) as usize;
    format!("{:.digits$}", Si(value, unit))
}

/// All take the prefix of the largest, so that `0.5 V` stands beside `1 V`.
pub fn value_ticks(low: f64, high: f64, step: f64, unit: &str) -> Vec<Tick> {
    let largest = multiples(step, low, high).fold(0.0, |largest: f64, value| largest.max(value.abs()));
    let prefixed = split_prefix(unit).filter(|_| largest > 0.0).and_then(|(power, base)| {
        let thousands = (decade(largest * 1.000_001) + power).div_euclid(3);
        let prefix =
            PREFIXES.get((thousands + UNPREFIXED) as usize).filter(|_| base != "s" || thousands < 1)?;
        Some((power - 3 * thousands, format!("{prefix}{base}")))
    });
    let (power, unit) = prefixed.unwrap_or((0, unit.into()));
    let label = |value: f64| format!("{} {unit}", quantity(shift(value, power), shift(step, power), ""));
    multiples(step, low, high)
        .map(|value| Tick { value, label: label(value).trim_end().into(), date: String::new() })
        .collect()
}

fn date(seconds: f64) -> String {
    let (year, month, day) = civil((seconds / DAY).floor() as i64);
    format!("{day} {} {year}", MONTHS[month])
}

/// `12:30`, `12:30:05` or `12:30:05.25`, as the resolution asks. Rounding may carry it into the next day.
fn clock_time(seconds: f64, resolution: f64) -> String {
    let places = (-decade(resolution)).clamp(0, 9) as usize;
    let parts = 10_i64.pow(places as u32);
    let count = ((seconds - (seconds / DAY).floor() * DAY) * parts as f64).round() as i64;
    let (whole, fraction) = (count / parts, count % parts);
    let minutes = format!("{:02}:{:02}", whole / 3600 % 24, whole / 60 % 60);
    match places {
        0 if resolution >= MINUTE => minutes,
        0 => format!("{minutes}:{:02}", whole % 60),
        _ => format!("{minutes}:{:02}.{fraction:0places$}", whole % 60),
    }
}

/// `90 s` as `1 min 30 s`, and so on up to days. Short or finely divided times stay in seconds.
pub fn duration(seconds: f64, resolution: f64) -> String {
    let is_long = (2.0 * MINUTE..1e9).contains(&seconds.abs());
    if is_long && (1e-4..1.0).contains(&resolution) {
        let rounded = shift(shift(seconds.abs(), -decade(resolution)).round(), decade(resolution));
        let (minutes, rest) = ((rounded / MINUTE).floor() * MINUTE, rounded % MINUTE);
        let rest = if rest < resolution / 2.0 {
            String::new()
        } else {
            format!(" {} s", quantity(rest, resolution, ""))
        };
        return duration(minutes.copysign(seconds), 1.0) + &rest;
    }
    if resolution < 1.0 || (seconds.abs() < 2.0 * MINUTE && resolution < 15.0) || seconds.abs() > 1e15 {
        return quantity(seconds, resolution, "s");
    }
    let (mut left, mut text) =
        (seconds.abs().round() as u64, String::from(if seconds < 0.0 { "-" } else { "" }));
    for (length, unit) in [(86_400, "d"), (3600, "h"), (60, "min"), (1, "s")] {
        if left >= length && length as f64 * 60.0 > resolution {
            text += &format!("{} {unit} ", left / length);
        }
        left %= length;
    }
    if text.len() < 2 { "0 s".into() } else { text.trim_end().into() }
}

/// A moment, in the terms of its recording.
pub fn moment(time: f64, resolution: f64, calendar: Calendar) -> String {
    match calendar {
        Calendar::Elapsed => duration(time, resolution),
        Calendar::Clock => clock_time(time, resolution),
        Calendar::Date(epoch) => format!("{}, {}", date(epoch + time), clock_time(epoch + time, resolution)),
    }
}

/// The least step that is round on a clock and no shorter than `least` seconds.
pub fn time_step(least: f64) -> f64 {
    match CLOCK_STEPS.iter().find(|&&step| step >= least) {
        _ if least <= 0.5 => round_step(least),
        Some(&step) => step,
        None => round_step(least / DAY) * DAY,
    }
}

/// Ticks no closer than `least` seconds.
pub fn time_ticks(view: View, least: f64, calendar: Calendar) -> Vec<Tick> {
    let is_long = view.start.abs().max(view.end().abs()) >= 2.0 * MINUTE;
    let step = if calendar == Calendar::Elapsed && !is_long { round_step(least) } else { time_step(least) };
    let Calendar::Date(epoch) = calendar else {
        if calendar == Calendar::Elapsed && (step < 1e-4 || !is_long) {
            return value_ticks(view.start, view.end(), step, "s");
        }
        let tick = |value| Tick { value, label: moment(value, step, calendar), date: String::new() };
        return multiples(step, view.start, view.end()).map(tick).collect();
    };
    let (low, high) = (epoch + view.start, epoch + view.end());
    let times: Vec<_> = match step {
        _ if low.abs().max(high.abs()) > 1e12 => Vec::new(),
        ..=1e6 => multiples(step, low, high).collect(),
        _ => month_starts(low, high, least / MONTH),
    };
    let mut last_date = String::new();
    let tick = |time: f64| {
        let (year, month, day) = civil(((time + 1e-6) / DAY).floor() as i64);
        let (label, date) = match step {
            ..DAY => (clock_time(time, step), date(time + 1e-6)),
            ..=1e6 => (format!("{day} {}", MONTHS[month]), year.to_string()),
            _ if least <= 6.0 * MONTH => (MONTHS[month].into(), year.to_string()),
            _ => (year.to_string(), String::new()),
        };
        let is_new = core::mem::replace(&mut last_date, date.clone()) != date;
        Tick { value: time - epoch, label, date: if is_new { date } else { String::new() } }
    };
    times.into_iter().map(tick).collect()
}

fn month_starts(low: f64, high: f64, least_months: f64) -> Vec<f64> {
    let months = [1.0, 2.0, 3.0, 6.0, 12.0].into_iter().find(|&months| months >= least_months);
    let step = months.unwrap_or_else(|| 12.0 * round_step(least_months / 12.0));
    // Months are counted from the year 0. The middle of a mean month always lies in the true one.
    let counted = |time: f64| time / MONTH + 1970.0 * 12.0;
    let start = |month: f64| {
        let day = ((month + 0.5 - 1970.0 * 12.0) * MONTH / DAY).floor();
        (day + 1.0 - civil(day as i64).2 as f64) * DAY
    };
    multiples(step, counted(low) - 1.0, counted(high) + 1.0)
        .map(start)
        .filter(|time| (low..=high).contains(time))
        .collect()
}
