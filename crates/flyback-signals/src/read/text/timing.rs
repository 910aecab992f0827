//! Judges a column of times: even or not, rising or falling, one run or several.

use alloc::rc::Rc;
use core::ops::Range;

use super::clock::{Clock, Source};
use super::number::Instant;
use crate::notation::Si;
use crate::prelude::*;
use crate::recording::check_interval;
use crate::{Channel, Result, Timebase, limits, require};

const DAY: f64 = 86_400.0;

/// A column of times, kept as differences from the first so that none loses digits.
#[derive(Clone, Default)]
pub struct Times {
    origin: Instant,
    offsets: Vec<f64>,
    /// The column has clock times without dates.
    pub wraps_at_midnight: bool,
}

impl Times {
    #[inline]
    pub fn push(&mut self, time: Instant, most_rows: usize) -> Result<()> {
        if self.offsets.is_empty() {
            self.origin = time;
            limits::reserve(&mut self.offsets, most_rows)?;
        }
        self.offsets.push(time.since(self.origin));
        Ok(())
    }
}

/// Gives channels their times. Repeated runs become channels of their own.
pub fn place(
    mut channels: Vec<Channel>,
    times: Times,
    clock: &Clock,
    warnings: &mut Vec<String>,
) -> Result<Vec<Channel>> {
    let Times { origin, mut offsets, wraps_at_midnight } = times;
    let &Clock { source, start, seconds, .. } = clock;
    if source == Source::Counted {
        return timed(channels, start, Timebase::Even(seconds));
    }
    let start = start + origin.value() * seconds;
    if wraps_at_midnight {
        unwrap_midnights(&mut offsets);
    }
    let steps = |test: fn(&[f64]) -> bool| offsets.windows(2).filter(|pair| test(pair)).count();
    let (rises, mut falls) = (steps(|pair| pair[1] > pair[0]), steps(|pair| pair[1] < pair[0]));
    if falls > rises {
        falls = rises;
        offsets.reverse();
        channels.iter_mut().for_each(|channel| channel.samples_mut().reverse());
        warn!(warnings, "The rows run backwards in time and were reversed.");
    }
    let runs = if falls > 0 { runs(&offsets) } else { Vec::new() };
    if runs.len() < 2 {
        if falls > 0 {
            warn!(warnings, "Time steps back {falls} times, so the rows were sorted by time.");
            let rows = rows_by_time(&offsets);
            offsets = pick(&offsets, &rows);
            keep_rows(&mut channels, &rows);
        }
        let dated = matches!(source, Source::Stamps(..)) && !wraps_at_midnight;
        let start = if dated { -offsets[0] } else { start };
        return place_run(channels, offsets, start, seconds, warnings);
    }

    limits::check_size(runs.len() * channels.len(), 0)?;
    warn!(warnings, "Time starts again, so each of the {} runs was given its own channels.", runs.len());
    let mut placed = Vec::new();
    for (number, run) in runs.into_iter().enumerate() {
        let part = |channel: &Channel| {
            let mut part = channel.with_samples(channel.samples()[run.clone()].to_vec());
            if number > 0 {
                part.name = format!("{} (run {})", channel.name, number + 1);
            }
            part
        };
        placed.extend(place_run(
            channels.iter().map(part).gather(),
            offsets[run].to_vec(),
            start,
            seconds,
            warnings,
        )?);
    }
    Ok(placed)
}

fn unwrap_midnights(offsets: &mut [f64]) {
    for index in 1..offsets.len() {
        let step = offsets[index] - offsets[index - 1];
        // A long step forward is a pause, unless the clock was running backwards before it.
        let backwards = index > 1 && offsets[index - 1] < offsets[index - 2];
        if step < 0.0 || backwards {
            offsets[index] -= (step / DAY).round() * DAY;
        }
    }
}

/// The rows of each run, if time steps back only to begin again; otherwise none.
fn runs(offsets: &[f64]) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut first = 0;
    for run in offsets.chunk_by(|earlier, later| earlier <= later) {
        let begins_again = first == 0 || run[0] - offsets[0] <= (offsets[first - 1] - offsets[0]) / 4.0;
        if !begins_again || run.len() < 2 {
            return Vec::new();
        }
        runs.push(first..first + run.len());
        first += run.len();
    }
    runs
}

/// A merge sort, which keeps rows of equal times in order and is a fraction of the standard sort's code.
fn rows_by_time(offsets: &[f64]) -> Vec<usize> {
    let mut rows = (0..offsets.len()).gather();
    let (mut merged, mut width) = (rows.clone(), 1);
    while width < rows.len() {
        for (pair, merged) in rows.chunks(2 * width).zip(merged.chunks_mut(2 * width)) {
            let (mut left, mut right) = (0, width);
            for row in merged {
                let take_left =
                    right >= pair.len() || (left < width && offsets[pair[left]] <= offsets[pair[right]]);
                let from = if take_left { &mut left } else { &mut right };
                *row = pair[*from];
                *from += 1;
            }
        }
        (rows, merged, width) = (merged, rows, 2 * width);
    }
    rows
}

fn pick<T: Copy>(items: &[T], rows: &[usize]) -> Vec<T> {
    rows.iter().map(|&row| items[row]).collect()
}

fn keep_rows(channels: &mut [Channel], rows: &[usize]) {
    for channel in channels {
        *channel.samples_mut() = pick(channel.samples(), rows);
    }
}

fn place_run(
    mut channels: Vec<Channel>,
    mut offsets: Vec<f64>,
    start: f64,
    seconds: f64,
    warnings: &mut Vec<String>,
) -> Result<Vec<Channel>> {
    let mut even = even_step(&offsets);
    if even.is_none() {
        // Loggers add rows for events, with a time but no readings, between their regular rows.
        let has_reading = |row: &usize| channels.iter().any(|channel| !channel.samples()[*row].is_nan());
        let events = (0..offsets.len()).filter(|row| !has_reading(row)).count();
        let readings = (0..offsets.len()).filter(|row| events > 0 && has_reading(row)).gather();
        let regular = pick(&offsets, &readings);
        if regular.len() > 2
            && let Some(step) = even_step(&regular)
        {
            warn!(warnings, "{events} rows without values, between the regular readings, were left out.");
            keep_rows(&mut channels, &readings);
            (offsets, even) = (regular, Some(step));
        }
    }
    let first = offsets[0];
    let timebase = match even {
        Some(EvenStep { step, worst_error }) => {
            require!(step > 0.0, "every row of the table has the same time");
            if worst_error > step / 20.0 {
                let (step, error) = (Si(step * seconds, "s"), Si(worst_error * seconds, "s"));
                warn!(
                    warnings,
                    "The times were taken as even steps of {step:.6}; they differ from that by up to {error}."
                );
            }
            Timebase::Even(step * seconds)
        }
        None => {
            offsets.iter_mut().for_each(|offset| *offset = (*offset - first) * seconds);
            Timebase::Listed(Rc::new(offsets))
        }
    };
    timed(channels, start + first * seconds, timebase)
}

fn timed(mut channels: Vec<Channel>, start: f64, timebase: Timebase) -> Result<Vec<Channel>> {
    check_interval(timebase.mean_interval())?;
    require!(start.abs() < 1e15, "the table starts at {}, which is too far from time 0", Si(start, "s"));
    for channel in &mut channels {
        (channel.start, channel.timebase) = (start, timebase.clone());
    }
    Ok(channels)
}

#[derive(Clone, Copy)]
struct EvenStep {
    step: f64,
    worst_error: f64,
}

/// The step of times that are even but for jitter or for the rounding of their last digit.
fn even_step(times: &[f64]) -> Option<EvenStep> {
    let [first, .., last] = *times else { return Some(EvenStep { step: 1.0, worst_error: 0.0 }) };
    let step = (last - first) / (times.len() - 1) as f64;
    let (mut worst_error, mut shortest, mut longest, mut long_steps) = (0.0, step, step, 0);
    for (index, pair) in times.windows(2).enumerate() {
        let (error, this) = ((pair[0] - first - index as f64 * step).abs(), pair[1] - pair[0]);
        worst_error = if error > worst_error { error } else { worst_error };
        shortest = if this < shortest { this } else { shortest };
        longest = if this > longest { this } else { longest };
        long_steps += usize::from(this > step);
    }
    let allowed = if times.len() < 16 { 0.1 } else { 0.4 };
    let jitters = worst_error <= allowed * step && shortest >= 0.4 * step && longest <= 1.6 * step;
    // Rounding gives steps of two lengths, one digit apart; one lost row does so only once.
    let digit = longest - shortest;
    let is_whole = |length: f64| (length / digit - (length / digit).round()).abs() < 0.01;
    let recurs = long_steps >= 3 && (shortest == 0.0 || long_steps * 20 >= times.len());
    let rounded = recurs && worst_error <= digit && times.windows(2).all(|pair| is_whole(pair[1] - pair[0]));
    (jitters || rounded).then_some(EvenStep { step, worst_error })
}
