//! Following probes through time. None of this costs anything until it is asked for.

use flyback_signals::notation::Plain;
use flyback_signals::{Result, error, limits, require};

use super::Display;
use crate::prelude::*;
use crate::runtime::machine::LARGEST_BYTES;
use crate::runtime::probes::Probes;
use crate::runtime::time::{Stride, Unit};
use crate::runtime::words::{list, quote};

/// The most clocks that [`Display::trace`] gives.
pub const LONGEST_TRACE: usize = 1 << 16;
const LONGEST_WATCH_MS: f64 = 1000.0;

impl Display {
    fn ticks_per_clock(&self) -> u64 {
        match self.machine().stride(Unit::Clock) {
            Some(Stride::Ticks(ticks)) => ticks,
            _ => 1,
        }
    }

    /// The seconds in one clock.
    pub fn clock_seconds(&self) -> f64 {
        self.ticks_per_clock() as f64 / self.machine().ticks_per_second() as f64
    }

    /// Replays up to `clocks` clocks that end now, or as many as the past reaches. Gives every
    /// probe's value in the order of the table, for each clock in turn.
    pub fn trace(&mut self, clocks: usize) -> Result<Vec<f64>> {
        require!(
            (1..=LONGEST_TRACE).contains(&clocks),
            "a trace must have from 1 to {LONGEST_TRACE} clocks, not {clocks}"
        );
        let (each, now) = (self.ticks_per_clock(), self.now.tick);
        let earlier = (clocks as u64 - 1).min((now - self.history.reach().unwrap_or(now)) / each);
        let (mut probes, mut values) = (Probes::default(), Vec::new());
        limits::reserve(&mut values, (earlier as usize + 1) * self.probes().len())?;
        if earlier > 0 {
            limits::check_room(2 * LARGEST_BYTES)?;
        }
        if let Some(mut past) = self.at(now - earlier * each) {
            self.history.bookmark(past.copy());
            for back in (1..=earlier).rev() {
                self.history.replay(&mut past, now - back * each);
                past.machine.probes(&mut probes);
                values.extend(probes.0.drain(..).map(|probe| probe.value));
            }
        }
        values.extend(self.probes().iter().map(|probe| probe.value));
        Ok(values)
    }

    /// Runs until a probe changes to one of `wanted`, but for no more than `ms`. Returns whether it did.
    pub fn run_until(&mut self, name: &str, wanted: &[f64], ms: f64) -> Result<bool> {
        let mut probes = Probes(self.probes());
        let index = probes.0.iter().position(|probe| probe.name == name).ok_or_else(|| {
            error!(
                "there is no probe {}; the probes are {}",
                quote(name),
                list(probes.0.iter().map(|probe| probe.name))
            )
        })?;
        require!(
            ms <= LONGEST_WATCH_MS,
            "runUntil() runs for at most {} ms, not {}",
            Plain(LONGEST_WATCH_MS),
            Plain(ms)
        );
        let (end, mut before) = (self.now.tick + self.ticks_in(ms)?, probes.0[index].value);
        // A quantity is matched to the digits that anyone would type.
        let matches = |value: f64| wanted.iter().any(|wanted| (wanted - value).abs() < 1e-4);
        while self.now.tick < end {
            let (machine, left) = (self.machine(), end - self.now.tick);
            let uneventful =
                if self.history.has_undone() { 0 } else { machine.ticks_before_match(name, &matches, left) };
            self.run(if uneventful > 0 { uneventful } else { machine.ticks_to_next_event().min(left) });
            probes.0.clear();
            self.machine().probes(&mut probes);
            let value = probes.0[index].value;
            if core::mem::replace(&mut before, value) != value && uneventful == 0 && matches(value) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
