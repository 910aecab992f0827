//! The executive processor's work on live signals: arm, trigger, and sample as time passes.

use flyback_core::scope::{Acquired, Column, WAVEFORMS};

use super::controls::NewSweep;
use super::panel::Panel;
use crate::prelude::*;

#[derive(Clone, Debug, Default)]
pub struct Acquisition {
    /// Acquisition memory 18: for each channel, one sample more than there are columns.
    memory: [Vec<Acquired>; WAVEFORMS],
    /// The time of the trigger that began the present sweep.
    pub trigger_time: f64,
    /// That of the sweep before, while some of its samples are still in memory.
    pub previous_time: Option<f64>,
    /// False if the sweep ran free because no edge came.
    pub triggered: bool,
    /// How many samples of the present sweep have been taken.
    pub taken: usize,
    pub age: bool,
}

impl Acquisition {
    /// Starts afresh from null codes. A stopped instrument samples its last sweep again.
    pub fn restart(&mut self, panel: &Panel, since: f64, now: f64) {
        self.erase(panel);
        if panel.settings.run {
            self.arm(panel, since);
            self.sample(panel, now);
        } else {
            self.taken = 0;
            self.sample(panel, f64::INFINITY);
        }
    }

    /// Takes the samples that fall due between two screen updates.
    pub fn advance(&mut self, panel: &Panel, since: f64, now: f64) {
        if self.taken > panel.columns() {
            self.previous_time = Some(self.trigger_time);
            if panel.settings.sweep == NewSweep::Erase {
                self.erase(panel);
            }
            self.arm(panel, since);
        }
        self.sample(panel, now);
    }

    /// Fills the memory again from the times of this sweep and the last.
    pub fn take_again(&mut self, panel: &Panel, now: f64) {
        let (previous, present) = (self.previous_time, self.trigger_time);
        self.erase(panel);
        if let Some(time) = previous {
            (self.trigger_time, self.age, self.taken) = (time, !self.age, 0);
            self.sample(panel, f64::INFINITY);
            self.age = !self.age;
        }
        (self.trigger_time, self.previous_time, self.taken) = (present, previous, 0);
        self.sample(panel, now);
    }

    fn erase(&mut self, panel: &Panel) {
        self.previous_time = None;
        for channel in &mut self.memory {
            channel.clear();
            channel.resize(panel.columns() + 1, Acquired::default());
        }
    }

    fn arm(&mut self, panel: &Panel, time: f64) {
        let (trigger, source) = panel.trigger();
        let edge = trigger.find(&panel.generator(source), time);
        (self.trigger_time, self.triggered) = (edge.unwrap_or(time), edge.is_some());
        (self.taken, self.age) = (0, !self.age);
    }

    fn sample(&mut self, panel: &Panel, now: f64) {
        let view = panel.settings.time_view();
        let (first, interval) = (self.trigger_time + view.start, view.span / panel.columns() as f64);
        let due = (((now - first) / interval + 1.0) as usize).clamp(self.taken, panel.columns() + 1);
        for (trace, channel) in self.memory.iter_mut().enumerate().filter(|&(trace, _)| panel.is_shown(trace))
        {
            let (generated, digitizer) = (panel.generated(trace), panel.digitizer(trace));
            for index in self.taken..due.min(channel.len()) {
                let volts = generated(first + index as f64 * interval);
                channel[index] = Acquired { code: digitizer.convert(volts), age: self.age };
            }
        }
        self.taken = due;
        self.previous_time.take_if(|_| due > panel.columns());
    }

    /// The display controller's work: a pair for each sampling interval.
    pub fn make_pairs(&self, panel: &Panel, columns: &mut [Column]) {
        for (trace, channel) in self.memory.iter().enumerate() {
            for (column, pair) in
                columns.iter_mut().zip(panel.digitizer(trace).pairs(channel, panel.colour(trace)))
            {
                column.pairs[trace] = pair;
            }
        }
    }
}
