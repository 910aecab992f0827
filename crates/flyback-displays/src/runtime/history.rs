//! Going back in time: a copy of the machine once a second, and the inputs since, to replay.

use alloc::collections::VecDeque;

use flyback_signals::limits;

use super::input::Input;
use super::machine::{LARGEST_BYTES, Machine};
use super::time::{Stride, Unit};
use crate::prelude::*;

/// With a copy each second, three reach back at least two.
const CHECKPOINTS: usize = 3;
/// More inputs than this between two copies bring the next copy forward.
const INPUTS_PER_CHECKPOINT: usize = 1 << 17;
/// Room for a pointer that never rests, so that following it allocates nothing.
const USUAL_INPUTS: usize = 2048;

/// A machine at some tick, with the number of inputs that it has had.
pub struct Moment {
    pub machine: Box<dyn Machine>,
    pub tick: u64,
    pub inputs: u64,
}

impl Moment {
    pub fn copy(&self) -> Self {
        Self { machine: self.machine.copy(), ..*self }
    }

    pub fn run(&mut self, ticks: u64) {
        self.machine.run(ticks);
        self.tick += ticks;
    }

    /// How many of a counted unit have gone by.
    pub fn count(&self, unit: Unit) -> u64 {
        match self.machine.stride(unit) {
            Some(Stride::Counted(count)) => count,
            _ => 0,
        }
    }
}

pub struct History {
    checkpoints: VecDeque<Moment>,
    /// Where the last trace began, so that the next need not replay from a checkpoint.
    bookmark: Option<Moment>,
    /// Inputs with their ticks. The last is the present moment's last.
    log: Vec<(u64, Input)>,
    /// Inputs that going back has undone. They happen again when their ticks come.
    undone: VecDeque<(u64, Input)>,
    /// The number of the first input in the log.
    first_logged: u64,
    /// The tick from which a copy is due.
    due: u64,
}

impl History {
    pub fn new() -> Self {
        let log = Vec::with_capacity(USUAL_INPUTS);
        Self {
            checkpoints: VecDeque::new(),
            bookmark: None,
            log,
            undone: VecDeque::new(),
            first_logged: 0,
            due: 0,
        }
    }

    /// Forgets the past, and makes no copy before the tick `due`.
    pub fn clear(&mut self, now: &Moment, due: u64) {
        self.checkpoints.clear();
        self.bookmark = None;
        self.log.clear();
        (self.first_logged, self.due) = (now.inputs, due);
    }

    /// The earliest tick that can be returned to.
    pub fn reach(&self) -> Option<u64> {
        self.checkpoints.front().map(|moment| moment.tick)
    }

    /// Notes an input that `now` has just had.
    pub fn record(&mut self, now: &mut Moment, input: Input) {
        now.inputs += 1;
        // The input may have made the ticks longer.
        self.due = self.due.min(now.tick + now.machine.ticks_per_second());
        let Some(last) = self.checkpoints.back() else {
            self.first_logged = now.inputs;
            return;
        };
        let crowded = now.inputs - last.inputs >= INPUTS_PER_CHECKPOINT as u64;
        self.log.push((now.tick, input));
        if crowded {
            self.checkpoint(now);
        }
    }

    pub fn checkpoint(&mut self, now: &Moment) {
        if self.checkpoints.len() == CHECKPOINTS {
            self.checkpoints.pop_front();
        }
        if limits::check_room(LARGEST_BYTES).is_err() {
            return self.clear(now, now.tick + now.machine.ticks_per_second());
        }
        self.checkpoints.push_back(now.copy());
        self.bookmark = None;
        let needed = self.checkpoints[0].inputs;
        self.log.drain(..(needed - self.first_logged) as usize);
        (self.first_logged, self.due) = (needed, now.tick + now.machine.ticks_per_second());
    }

    /// Whether inputs that were undone are still to happen again.
    pub fn has_undone(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Gives up the inputs that were undone, since the machine has been given another. Returns the
    /// last program among them, which must not be lost.
    pub fn branch(&mut self) -> Option<Input> {
        self.undone.drain(..).map(|(_, input)| input).rfind(|input| matches!(input, Input::Program(..)))
    }

    /// Runs `now` forward, through any inputs that were undone.
    pub fn run(&mut self, now: &mut Moment, ticks: u64, slowly: bool) {
        let end = now.tick + ticks;
        while self.undone.front().is_some_and(|&(at, _)| at <= end)
            && let Some((at, input)) = self.undone.pop_front()
        {
            self.run_to(now, at, slowly);
            if now.machine.input(&input).is_ok() {
                self.record(now, input);
            }
        }
        self.run_to(now, end, slowly);
    }

    /// Makes the copies that will still be wanted at the end.
    fn run_to(&mut self, now: &mut Moment, end: u64, slowly: bool) {
        let wanted_from = end.saturating_sub((CHECKPOINTS as u64 - 1) * now.machine.ticks_per_second());
        if wanted_from > self.due {
            self.clear(now, wanted_from);
        }
        while now.tick < end {
            if now.tick >= self.due {
                self.checkpoint(now);
            }
            // Overshooting a little keeps a display's frames whole.
            let overshoot = now.machine.ticks_per_second() / 10;
            let ticks = if end <= self.due + overshoot { end } else { self.due } - now.tick;
            if slowly {
                now.machine.run_slowly(ticks);
                now.tick += ticks;
            } else {
                now.run(ticks);
            }
        }
    }

    /// The latest copy that `fits`.
    pub fn latest(&self, fits: impl Fn(&Moment) -> bool) -> Option<Moment> {
        let checkpoint = self.checkpoints.iter().rfind(|moment| fits(moment));
        let is_later =
            |bookmark: &&Moment| fits(bookmark) && checkpoint.is_none_or(|other| other.tick <= bookmark.tick);
        self.bookmark.as_ref().filter(is_later).or(checkpoint).map(Moment::copy)
    }

    pub fn bookmark(&mut self, past: Moment) {
        self.bookmark = Some(past);
    }

    /// Takes a past moment forward to `tick`, with every input up to and at that tick.
    pub fn replay(&self, past: &mut Moment, tick: u64) {
        for (at, input) in self.log.iter().skip((past.inputs - self.first_logged) as usize) {
            if *at > tick {
                break;
            }
            past.run(at - past.tick);
            // It was accepted the first time.
            let _ = past.machine.input(input);
            past.inputs += 1;
        }
        past.run(tick - past.tick);
    }

    /// Goes back to `now`.
    pub fn truncate(&mut self, now: &Moment) {
        self.checkpoints.retain(|moment| moment.tick <= now.tick);
        self.bookmark.take_if(|moment| moment.tick > now.tick);
        for undone in self.log.drain((now.inputs - self.first_logged) as usize..).rev() {
            self.undone.push_front(undone);
        }
        self.due = self.checkpoints.back().map_or(0, |last| last.tick + now.machine.ticks_per_second());
    }
}
