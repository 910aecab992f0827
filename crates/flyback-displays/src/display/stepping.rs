//! Moving a display through time, forward and back.

use flyback_signals::notation::{Plain, Si};
use flyback_signals::{Error, Result, error, require};

use super::Display;
use crate::Unit;
use crate::history::Moment;
use crate::machine::Stride;

/// The most emulated time that one call may ask for.
const LONGEST_RUN_SECONDS: u64 = 3600;

impl Display {
    /// Runs the circuit for this much emulated time.
    pub fn advance(&mut self, ms: f64) -> Result<()> {
        let ticks = self.ticks_in(ms)?;
        self.run(ticks);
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
        self.owed += ticks as i64;
        let fields = (self.owed + (gone + length / 2) as i64).max(0) as u64 / length;
        let ticks = (fields * length).saturating_sub(gone);
        self.owed -= ticks as i64;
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
        Ok(self.pacer.clocks(ms, self.now.machine.ticks_per_second()))
    }

    pub(super) fn run(&mut self, ticks: u64) {
        self.stepped_from = None;
        self.history.run(&mut self.now, ticks);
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
            Stride::Counted(_) => second / 1000,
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
            Stride::Ticks(each) => self.run(steps * each),
            Stride::Counted(gone) => {
                let from =
                    self.stepped_from.filter(|from| from.0 == unit).unwrap_or((unit, self.now.tick, gone));
                // A halted processor never ends the unit, so give up after a second without one.
                let mut give_up = self.now.tick + second;
                while self.now.count(unit) < gone + steps && self.now.tick < give_up {
                    let before = self.now.count(unit);
                    self.run(self.machine().ticks_to_next_event());
                    if self.now.count(unit) > before {
                        give_up = self.now.tick + second;
                    }
                }
                self.stepped_from = Some(from);
            }
        }
        Ok(())
    }

    fn step_back(&mut self, unit: Unit, stride: Stride, steps: u64) -> Result<()> {
        let past = match (stride, self.stepped_from) {
            (Stride::Ticks(each), _) => {
                self.now.tick.checked_sub(steps.saturating_mul(each)).and_then(|tick| self.at(tick))
            }
            (Stride::Counted(gone), Some((same, tick, count)))
                if same == unit
                    && gone.saturating_sub(steps) <= count
                    && (gone == count || gone - count == steps) =>
            {
                self.stepped_from = None;
                self.at(tick)
            }
            (Stride::Counted(gone), _) => {
                gone.checked_sub(steps).and_then(|count| self.at_count(unit, count))
            }
        };
        self.now = past.ok_or_else(|| self.out_of_reach())?;
        self.stepped_from = self.stepped_from.filter(|&(_, tick, _)| tick < self.now.tick);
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
