//! Judges a column of times: even or not, rising or falling, one run or several.

use alloc::rc::Rc;

use super::clock::{Clock, Source};
use super::number::Instant;
use super::share::Share;
use super::{PIECE, packets, runs, sources};
use crate::notation::Si;
use crate::prelude::*;
use crate::read::binary::end_to_end;
use crate::recording::{check_interval, check_start};
use crate::{Calendar, Channel, Result, Timebase, limits, require};

/// Where counts of 16, 24 and 32 bits overflow; and minutes and seconds, or a clock of twelve hours.
const COUNTER_LIMITS: [f64; 3] = [65_536.0, 16_777_216.0, 4_294_967_296.0];
const CLOCK_LIMITS: [f64; 2] = [3600.0, 43_200.0];
/// Times from here up are a computer's clock.
const EPOCH: f64 = 9e8;
/// Times that miss even steps by more than one part in this many of a step get a warning.
const QUIET_ERROR_PARTS: f64 = 20.0;
/// How far, in steps, the times of a logger that a computer paces may stray and still be even.
const JITTER: f64 = 0.4;
/// The same for a table shorter than [`SHORT_TABLE_ROWS`], whose uneven times may be meant.
const SHORT_TABLE_JITTER: f64 = 0.1;
const SHORT_TABLE_ROWS: usize = 16;
/// A step outside these multiples of the mean is a lost or a doubled row, not jitter.
const SHORTEST_STEP: f64 = 0.4;
const LONGEST_STEP: f64 = 1.6;
/// Times printed with too few digits step by whole last digits, to within this.
const DIGIT_TOLERANCE: f64 = 0.01;
/// More rows than this at one time are a packet.
const MOST_ROUNDED_TOGETHER: f64 = 4.0;
/// Their longer step recurs at least this often; fewer long steps are lost rows.
const FEWEST_LONG_STEPS: usize = 3;
const LONG_STEPS: Share = Share(1, 20);

/// A column of times, kept as differences from the first so that none loses digits.
#[derive(Clone, Default)]
pub struct Times {
    origin: Instant,
    offsets: Vec<f64>,
    /// Counted as they come, so that the end of a long reading has less to do.
    turns: Turns,
    /// The column has clock times without dates.
    pub wraps_at_midnight: bool,
}

/// How often the times step forward, and back.
#[derive(Clone, Copy, Default)]
struct Turns {
    rises: usize,
    falls: usize,
}

impl Turns {
    fn of(times: &[f64]) -> Self {
        times.windows(2).fold(Self::default(), |turns, pair| turns.after(pair[0], pair[1]))
    }

    #[inline]
    fn after(self, from: f64, to: f64) -> Self {
        Self { rises: self.rises + usize::from(to > from), falls: self.falls + usize::from(to < from) }
    }
}

impl Times {
    pub fn is_empty(&self) -> bool {
        self.offsets.is_empty()
    }

    #[inline]
    pub fn push(&mut self, time: Instant, most_rows: usize) -> Result<()> {
        if self.offsets.is_empty() {
            self.origin = time;
            limits::reserve(&mut self.offsets, most_rows)?;
        }
        let offset = time.since(self.origin);
        self.turns = self.turns.after(self.offsets.last().copied().unwrap_or(offset), offset);
        self.offsets.push(offset);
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
    let Times { origin, mut offsets, mut turns, wraps_at_midnight } = times;
    let &Clock { source, start, seconds, .. } = clock;
    if source == Source::Counted {
        if !sources::with_own_rows(&channels).contains(&true) {
            return timed(channels, start, Timebase::Even(seconds));
        }
        limits::reserve(&mut offsets, channels[0].samples().len())?;
        offsets.extend((0..channels[0].samples().len()).map(|row| row as f64));
        turns = Turns::of(&offsets);
    }
    let start = start + origin.value() * seconds;
    if wraps_at_midnight {
        runs::unwrap(&mut offsets, origin.value(), &CLOCK_LIMITS);
        runs::unwrap_midnights(&mut offsets);
        turns = Turns::of(&offsets);
    } else if turns.falls > 0 && offsets.iter().all(|offset| offset.fract() == 0.0) {
        runs::unwrap(&mut offsets, origin.value(), &COUNTER_LIMITS);
        turns = Turns::of(&offsets);
    }
    let is_by_computer = matches!(source, Source::Stamps(..)) || start > EPOCH;
    let pace = Pace { seconds, stated: clock.stated.map(|stated| stated / seconds), is_by_computer };
    let Turns { rises, mut falls } = turns;
    if falls > rises {
        falls = rises;
        offsets.reverse();
        channels.iter_mut().for_each(|channel| channel.samples_mut().reverse());
        warnings.push("The rows run backwards in time and were reversed.".into());
    }
    let mut runs = if falls > 0 { runs::find(&offsets) } else { Vec::new() };
    if runs.len() > 1 && runs.len() * channels.len() > limits::CHANNELS {
        warnings.extend(end_to_end(runs.len() as u64, "runs"));
        runs::join(&mut offsets, &core::mem::take(&mut runs));
        falls = 0;
    }
    if runs.len() < 2 {
        if falls > 0 {
            limits::check_room(2 * size_of_val(&offsets[..]))?;
            warnings.push(format!("Time steps back {falls} times, so the rows were sorted by time."));
            sort_by_time(&mut offsets, &mut channels);
        }
        let dated = matches!(source, Source::Stamps(..) | Source::Dated(..)) && !wraps_at_midnight;
        let calendar = match (dated, wraps_at_midnight) {
            (true, _) => Calendar::Date(start + offsets[0] * seconds),
            (false, true) => Calendar::Clock,
            (false, false) => Calendar::Elapsed,
        };
        channels.iter_mut().for_each(|channel| channel.calendar = calendar);
        let start = if dated { -offsets[0] } else { start };
        return place_sources(channels, offsets, start, pace, warnings);
    }

    warnings
        .push(format!("Time starts again, so each of the {} runs was given its own channels.", runs.len()));
    let mut placed = Vec::new();
    for (number, run) in runs.into_iter().enumerate() {
        let part = |channel: &Channel| {
            let mut part = channel.with_samples(limits::copied(&channel.samples()[run.clone()])?);
            if number > 0 {
                part.name = format!("{} (run {})", channel.name, number + 1);
            }
            Ok(part)
        };
        placed.extend(place_sources(
            channels.iter().map(part).collect::<Result<_>>()?,
            limits::copied(&offsets[run])?,
            start,
            pace,
            warnings,
        )?);
    }
    warnings.dedup();
    Ok(placed)
}

fn sort_by_time(offsets: &mut Vec<f64>, channels: &mut [Channel]) {
    let mut order: Vec<_> = (0..offsets.len()).collect();
    order.sort_by(|&a, &b| offsets[a].total_cmp(&offsets[b]));
    *offsets = order.iter().map(|&row| offsets[row]).collect();
    for channel in channels {
        *channel.samples_mut() = order.iter().map(|&row| channel.samples()[row]).collect();
    }
}

/// What is known of a column of times besides its numbers.
#[derive(Clone, Copy)]
struct Pace {
    /// In one of its units.
    seconds: f64,
    /// The interval that the file states, in those units.
    stated: Option<f64>,
    is_by_computer: bool,
}

/// A channel that has rows of its own gets times of its own.
fn place_sources(
    channels: Vec<Channel>,
    offsets: Vec<f64>,
    start: f64,
    pace: Pace,
    warnings: &mut Vec<String>,
) -> Result<Vec<Channel>> {
    let (own_rows, mut shared, mut apart) = (sources::with_own_rows(&channels), Vec::new(), Vec::new());
    for (mut channel, &is_apart) in channels.into_iter().zip(&own_rows) {
        if is_apart {
            let times = sources::compact(&mut channel, |row| offsets[row])?;
            apart.extend(place_run(vec![channel], times, start, pace, warnings)?);
        } else {
            shared.push(channel);
        }
    }
    let shared = if shared.is_empty() { shared } else { place_run(shared, offsets, start, pace, warnings)? };
    let mut kinds = [shared.into_iter(), apart.into_iter()];
    Ok(own_rows.into_iter().filter_map(|is_apart| kinds[usize::from(is_apart)].next()).collect())
}

fn place_run(
    mut channels: Vec<Channel>,
    mut offsets: Vec<f64>,
    start: f64,
    Pace { seconds, stated, is_by_computer }: Pace,
    warnings: &mut Vec<String>,
) -> Result<Vec<Channel>> {
    let mut even = even_step(&offsets);
    let allowed = if stated.is_some() { JITTER } else { MOST_ROUNDED_TOGETHER };
    if even.is_none_or(|even| even.worst_error > allowed * even.step || even.step == 0.0)
        && let Some(warning) = packets::spread(&mut offsets, stated, is_by_computer, seconds)
    {
        warnings.extend(warning);
        even = even_step(&offsets);
    }
    if even.is_none() && channels.iter().all(sources::has_gaps) {
        // Loggers add rows for events, with a time but no readings, between their regular rows.
        let has_reading = |row: &usize| channels.iter().any(|channel| !channel.samples()[*row].is_nan());
        let events = (0..offsets.len()).filter(|row| !has_reading(row)).count();
        let readings: Vec<_> = (0..offsets.len()).filter(|row| events > 0 && has_reading(row)).collect();
        let regular: Vec<_> = readings.iter().map(|&row| offsets[row]).collect();
        if regular.len() > 2
            && let Some(step) = even_step(&regular)
        {
            warnings
                .push(format!("{events} rows without values, between the regular readings, were left out."));
            for channel in &mut channels {
                *channel.samples_mut() = readings.iter().map(|&row| channel.samples()[row]).collect();
            }
            (offsets, even) = (regular, Some(step));
        }
    }
    let first = offsets[0];
    let timebase = match even {
        Some(EvenStep { step, worst_error }) => {
            require!(step > 0.0, "every row of the table has the same time");
            if worst_error > step / QUIET_ERROR_PARTS {
                let (step, error) = (Si(step * seconds, "s"), Si(worst_error * seconds, "s"));
                warnings.push(format!(
                    "The times were taken as even steps of {step:.6}; they differ from that by up to {error}."
                ));
            }
            Timebase::Even(step * seconds)
        }
        None => {
            offsets.chunks_mut(PIECE).for_each(|piece| to_seconds_after(first, seconds, piece));
            Timebase::Listed(Rc::new(offsets))
        }
    };
    timed(channels, start + first * seconds, timebase)
}

#[inline(never)]
fn to_seconds_after(first: f64, seconds: f64, offsets: &mut [f64]) {
    offsets.iter_mut().for_each(|offset| *offset = (*offset - first) * seconds);
}

fn timed(mut channels: Vec<Channel>, start: f64, timebase: Timebase) -> Result<Vec<Channel>> {
    check_interval(timebase.mean_interval())?;
    check_start(start)?;
    for channel in &mut channels {
        (channel.start, channel.timebase) = (start, timebase.clone());
    }
    Ok(channels)
}

#[derive(Clone, Copy)]
pub struct EvenStep {
    step: f64,
    worst_error: f64,
}

/// How times differ from even ones.
struct Steps {
    worst_error: f64,
    shortest: f64,
    longest: f64,
    long_steps: usize,
}

impl Steps {
    #[inline(never)]
    fn with_piece(self, times: &[f64], from: usize, step: f64) -> Self {
        let Self { mut worst_error, mut shortest, mut longest, mut long_steps } = self;
        for (index, pair) in (from as i32..).zip(times[from..times.len().min(from + PIECE + 1)].windows(2)) {
            let (error, this) = ((pair[0] - times[0] - f64::from(index) * step).abs(), pair[1] - pair[0]);
            worst_error = if error > worst_error { error } else { worst_error };
            shortest = if this < shortest { this } else { shortest };
            longest = if this > longest { this } else { longest };
            long_steps += usize::from(this > step);
        }
        Self { worst_error, shortest, longest, long_steps }
    }
}

/// The step of times that are even but for jitter or for the rounding of their last digit.
pub fn even_step(times: &[f64]) -> Option<EvenStep> {
    let [first, .., last] = *times else { return Some(EvenStep { step: 1.0, worst_error: 0.0 }) };
    let step = (last - first) / (times.len() - 1) as f64;
    let none = Steps { worst_error: 0.0, shortest: step, longest: step, long_steps: 0 };
    let Steps { worst_error, shortest, longest, long_steps } =
        (0..times.len()).step_by(PIECE).fold(none, |steps, from| steps.with_piece(times, from, step));
    let allowed = if times.len() < SHORT_TABLE_ROWS { SHORT_TABLE_JITTER } else { JITTER };
    let jitters =
        worst_error <= allowed * step && shortest >= SHORTEST_STEP * step && longest <= LONGEST_STEP * step;
    // Rounding gives steps of two lengths, one digit apart; one lost row does so only once.
    let digit = longest - shortest;
    let is_whole = |length: f64| (length / digit - (length / digit).round()).abs() < DIGIT_TOLERANCE;
    let recurs =
        long_steps >= FEWEST_LONG_STEPS && (shortest == 0.0 || LONG_STEPS.reached(long_steps, times.len()));
    let rounded = recurs && worst_error <= digit && times.windows(2).all(|pair| is_whole(pair[1] - pair[0]));
    (jitters || rounded).then_some(EvenStep { step, worst_error })
}
