//! Times that step back: a clock that overflows, or runs that begin again.

use core::ops::Range;

use crate::prelude::*;

const DAY: f64 = 86_400.0;
/// A new run begins within the first of this many parts of the one before.
const RUN_PARTS: f64 = 4.0;
/// More runs than these must all begin at the same time.
const MOST_LOOSE_RUNS: usize = 8;
/// The step across an overflow is no longer than this many of the steps before it.
const LONGEST_WRAP_STEPS: f64 = 4.0;

/// Undoes the overflows of a clock that counts from `origin` up to one of `limits`.
pub fn unwrap(offsets: &mut [f64], origin: f64, limits: &[f64]) {
    let (mut added, mut usual) = (0.0, f64::INFINITY);
    for index in 1..offsets.len() {
        let (before, step) =
            (origin + offsets[index - 1] - added, offsets[index] + added - offsets[index - 1]);
        // A twelve-hour clock goes on to 12:59.
        let overflows = |limit: &&f64| {
            (0.0..=(LONGEST_WRAP_STEPS * usual).min(**limit / 8.0)).contains(&(step + **limit))
                && before < **limit * 1.09
        };
        if step < 0.0 {
            added += limits.iter().find(overflows).unwrap_or(&0.0);
        } else if step > 0.0 {
            usual = step;
        }
        offsets[index] += added;
    }
}

/// Moves each run to just after the one before.
pub fn join(offsets: &mut [f64], runs: &[Range<usize>]) {
    for run in &runs[1..] {
        let (last, step) = (offsets[run.start - 1], offsets[run.start + 1] - offsets[run.start]);
        let later = last + step - offsets[run.start];
        offsets[run.clone()].iter_mut().for_each(|offset| *offset += later);
    }
}

pub fn unwrap_midnights(offsets: &mut [f64]) {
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
pub fn find(offsets: &[f64]) -> Vec<Range<usize>> {
    let mut runs = Vec::new();
    let mut first = 0;
    for run in offsets.chunk_by(|earlier, later| earlier <= later) {
        let begins_again = first == 0 || run[0] - offsets[0] <= (offsets[first - 1] - offsets[0]) / RUN_PARTS;
        if !begins_again || run.len() < 2 {
            return Vec::new();
        }
        runs.push(first..first + run.len());
        first += run.len();
    }
    let is_alike =
        |run: &Range<usize>| (offsets[run.start] - offsets[0]).abs() <= (offsets[1] - offsets[0]) / 2.0;
    if runs.len() <= MOST_LOOSE_RUNS || runs.iter().all(is_alike) { runs } else { Vec::new() }
}
