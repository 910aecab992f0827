//! The lit strokes of the present refresh, of the last, and of the last sixtieth of a second.

use flyback_core::starburst::Stroke;

use super::framing::{Extent, Framing};
use crate::prelude::*;
use crate::screen::tube::Mark;

/// A program that never homes must not fill memory. This is more than 16 full lines can have.
const MOST_STROKES: usize = 1 << 14;
/// A refresh that takes longer than this many ticks of the light is seen as it happens.
const SLOWEST_STEADY: u64 = 12;

#[derive(Clone, Default)]
pub struct Refresh {
    pub since_home: Vec<Stroke>,
    pub last: Vec<Stroke>,
    recent: Vec<Stroke>,
    /// Homes since power-on.
    pub count: u64,
    /// The state at which the beam last went home, and the states between the last two homes.
    homed_at: u64,
    period: u64,
    /// The last refresh differs from the one before it, or has not been made into marks.
    changed: bool,
}

impl Refresh {
    pub fn add(&mut self, stroke: Stroke) {
        if self.since_home.len() == MOST_STROKES {
            self.since_home.drain(..MOST_STROKES / 2);
        }
        self.since_home.push(stroke);
        self.recent.push(stroke);
    }

    pub fn home(&mut self, now: u64) {
        // A second home with nothing drawn since the first, a moment ago, is part of the first.
        if self.since_home.is_empty() && !self.last.is_empty() && now - self.homed_at < self.period / 4 {
            return;
        }
        self.changed |= self.period != now - self.homed_at || self.since_home != self.last;
        core::mem::swap(&mut self.since_home, &mut self.last);
        self.since_home.clear();
        (self.count, self.period, self.homed_at) = (self.count + 1, now - self.homed_at, now);
    }

    /// What the last refresh covers.
    pub fn extent(&self, before: Option<Extent>) -> Option<Extent> {
        Extent::of_strokes(&self.last, self.period, before)
    }

    /// Forgets what another program drew.
    pub fn clear(&mut self) {
        self.since_home.clear();
        self.last.clear();
    }

    /// Whether the last marks were those of a whole refresh, and still stand.
    pub fn is_steady(&self) -> bool {
        !self.changed
    }

    /// Makes the next `develop` start afresh.
    pub fn forget_marks(&mut self) {
        self.changed = true;
    }

    /// The states in a refresh, if the next one is not overdue.
    pub fn period(&self, now: u64, slack: u64) -> Option<u64> {
        (self.count > 1 && self.period > 0 && now - self.homed_at <= self.period * 3 / 2 + slack)
            .then_some(self.period)
    }

    /// Gives the marks for the `states` up to `now`. A steady picture spreads the last whole
    /// refresh evenly over its period, so that it cannot beat against the monitor.
    pub fn develop(&mut self, steady: bool, now: u64, states: u64, framing: &Framing, marks: &mut Vec<Mark>) {
        let period = self.period(now, states).filter(|&period| steady && period <= SLOWEST_STEADY * states);
        if self.changed || period.is_none() {
            let (strokes, states) = period.map_or((&self.recent, states), |period| (&self.last, period));
            marks.clear();
            marks.extend(strokes.iter().map(|stroke| framing.mark(stroke, states)));
        }
        self.changed = period.is_none();
        self.recent.clear();
    }
}
