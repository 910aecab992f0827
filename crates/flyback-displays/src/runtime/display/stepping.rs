//! Moving a display through time, forward and back.

use flyback_signals::notation::{Plain, Si};
use flyback_signals::{Error, Result, error, limits, require};

use super::Display;
use crate::prelude::*;
use crate::runtime::history::Moment;
use crate::runtime::machine::LARGEST_BYTES;
use crate::runtime::time::{Stride, Unit};

/// The most emulated time that one call may ask for.
const LONGEST_RUN_SECONDS: u64 = 3600;

/// A single step, or a run of no more ticks than this, is slow enough for any clocked path.
const SLOW_TICKS: u64 = 12;

/// More steps of an instruction than fit in two seconds.
const REMEMBERED_STEPS: usize = 1 << 19;

impl Display {
    /// Runs the circuit for this much emulated time.
    pub fn advance(&mut self, ms: f64) -> Result<()> {
        let ticks = self.ticks_in(ms)?;
        self.history.run(&mut self.now, ticks, ticks <= SLOW_TICKS);
        Ok(())
    }

    /// Like `advance`, but a raster display stops at the nearest end of a frame and makes up the
    /// difference later, so that a monitor never shows parts of two frames.
    pub fn play(&mut self, ms: f64) -> Result<()> {
        let ticks = self.ticks_in(ms)?;
        let Some((length, gone)) = self.machine().field() else {
            self.run(ticks);
            return Ok(());
        };
        // A debt from before a change of settings may be in shorter ticks.
        self.tick_debt = self.tick_debt.clamp(-(length as i64), length as i64) + ticks as i64;
        let fields = (self.tick_debt + (gone + length / 2) as i64).max(0) as u64 / length;
        let ticks = (fields * length).saturating_sub(gone);
        self.tick_debt -= ticks as i64;
        self.run(ticks);
        Ok(())
    }

    pub(super) fn ticks_in(&mut self, ms: f64) -> Result<u64> {
        let most = LONGEST_RUN_SECONDS * 1000;
        require!(
            (0.0..=most as f64).contains(&ms),
            "the time to run must be from 0 to {most} ms, not {}",
            Plain(ms)
        );
        self.posed = false;
        Ok(self.pacer.clocks(ms, self.now.machine.ticks_per_second()))
    }

    pub(super) fn run(&mut self, ticks: u64) {
        self.history.run(&mut self.now, ticks, false);
    }

    /// Runs `count` units, or goes back if it is negative.
    pub fn step(&mut self, unit: Unit, count: f64) -> Result<()> {
        require!(count.fract() == 0.0, "a step's count must be a whole number, not {}", Plain(count));
        let stride =
            self.machine().stride(unit).ok_or_else(|| error!("this display has no processor to step"))?;
        let (steps, second) = (count.abs() as u64, self.machine().ticks_per_second());
        if count < 0.0 {
            return self.step_back(unit, stride, steps);
        }
        let longest = match stride {
            Stride::Ticks(each) => each,
            Stride::Counted(_) => (second / 1000).max(1),
        };
        require!(
            steps.saturating_mul(longest) <= LONGEST_RUN_SECONDS * second,
            "{} steps are too many for one call; the most is {}",
            Plain(count),
            LONGEST_RUN_SECONDS * second / longest
        );
        if self.history.reach().is_none() {
            self.history.checkpoint(&self.now);
        }
        match stride {
            Stride::Ticks(each) => {
                self.history.run(&mut self.now, steps * each, steps == 1 || steps * each <= SLOW_TICKS)
            }
            Stride::Counted(_) => {
                let end = self.now.tick + LONGEST_RUN_SECONDS * second;
                for _ in 0..steps {
                    if self.now.tick < end {
                        self.step_counted(unit);
                    }
                }
            }
        }
        Ok(())
    }

    /// Runs to the end of a unit that has no fixed length, or until it is plain that none is coming.
    fn step_counted(&mut self, unit: Unit) {
        let (from, gone) = (self.now.tick, self.now.count(unit));
        while self.now.count(unit) == gone && self.now.tick - from < self.machine().step_timeout_ticks() {
            self.run(self.machine().ticks_to_next_event());
        }
        if self.steps.len() == REMEMBERED_STEPS {
            self.steps.drain(..REMEMBERED_STEPS / 2);
        }
        self.steps.push((unit, from, self.now.tick));
    }

    fn step_back(&mut self, unit: Unit, stride: Stride, mut steps: u64) -> Result<()> {
        limits::check_room(LARGEST_BYTES)?;
        let past = match stride {
            Stride::Ticks(each) => {
                self.now.tick.checked_sub(steps.saturating_mul(each)).and_then(|tick| self.at(tick))
            }
            Stride::Counted(_) => {
                // Steps that were taken forward are undone as they were taken, even from mid-unit.
                let mut tick = self.now.tick;
                for &(taken, from, to) in self.steps.iter().rev() {
                    if steps > 0 && taken == unit && to == tick {
                        (tick, steps) = (from, steps - 1);
                    }
                }
                let further = |past: Moment| {
                    if steps == 0 {
                        Some(past)
                    } else {
                        self.at_count(unit, past.count(unit).checked_sub(steps)?)
                    }
                };
                self.at(tick).and_then(further)
            }
        };
        self.now = past.ok_or_else(|| self.out_of_reach())?;
        while self.steps.pop_if(|&mut (.., to)| to > self.now.tick).is_some() {}
        self.history.truncate(&self.now);
        self.screen.forget();
        Ok(())
    }

    pub(super) fn at(&self, tick: u64) -> Option<Moment> {
        let mut past = self.history.latest(|moment| moment.tick <= tick)?;
        self.history.replay(&mut past, tick);
        Some(past)
    }

    /// The moment at which a counted unit reached `count`.
    fn at_count(&self, unit: Unit, count: u64) -> Option<Moment> {
        let mut past = self.history.latest(|moment| moment.count(unit) < count)?;
        while past.count(unit) < count && past.tick < self.now.tick {
            let next = past.tick + past.machine.ticks_to_next_event();
            self.history.replay(&mut past, next.min(self.now.tick));
        }
        Some(past)
    }

    fn out_of_reach(&self) -> Error {
        let ticks = self.history.reach().map_or(0, |earliest| self.now.tick - earliest);
        let reach = Si(ticks as f64 / self.machine().ticks_per_second() as f64, "s");
        error!("that is too far back; the past is kept for {reach} of emulated time")
    }
}
