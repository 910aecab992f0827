//! Test signals. Each is a function of time alone, so it can be sampled at any rate.

use core::f32::consts::TAU;

use flyback_core::random::{bell, hash};
use libm::expf;

use crate::prelude::*;

/// The shape of a generator's signal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wave {
    /// A sine.
    Sine,
    /// High for half of each period.
    Square,
    /// Straight rises and falls.
    Triangle,
    /// High for an eighth of each period.
    Pulse,
    /// A carrier at 16 times the frequency, modulated by 80 %.
    Am,
    /// A sweep from 2 to 26 times the frequency in each period.
    Chirp,
    /// Noise that takes 64 new values in each period.
    Noise,
    /// A square wave whose edges ring, with a glitch in one period of 200.
    Ringing,
}

impl Wave {
    /// Every shape.
    pub const ALL: [Self; 8] = [
        Self::Sine,
        Self::Square,
        Self::Triangle,
        Self::Pulse,
        Self::Am,
        Self::Chirp,
        Self::Noise,
        Self::Ringing,
    ];
    /// Their names, in the same order.
    pub const NAMES: [&str; 8] = {
        let (mut names, mut index) = ([""; 8], 0);
        while index < names.len() {
            names[index] = Self::ALL[index].name();
            index += 1;
        }
        names
    };

    /// Its name in controls and links.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sine => "sine",
            Self::Square => "square",
            Self::Triangle => "triangle",
            Self::Pulse => "pulse",
            Self::Am => "am",
            Self::Chirp => "chirp",
            Self::Noise => "noise",
            Self::Ringing => "ringing",
        }
    }
}

/// A signal generator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Generator {
    /// Its shape.
    pub wave: Wave,
    /// Periods a second.
    pub frequency: f64,
    /// Peak volts.
    pub amplitude: f32,
    /// Volts added.
    pub offset: f32,
    /// Keeps one generator's noise and glitches apart from another's.
    pub seed: u64,
}

impl Generator {
    /// Volts at a time in seconds.
    pub fn value_at(&self, time: f64) -> f32 {
        let periods = time * self.frequency;
        let phase = (periods - periods.floor()) as f32;
        let key = hash(self.seed).wrapping_add(periods.floor() as i64 as u64);
        let high_until = |end: f32| if phase < end { 1.0 } else { -1.0 };
        let shape = match self.wave {
            Wave::Sine => sine(phase),
            Wave::Square => high_until(0.5),
            Wave::Triangle => 4.0 * ((phase + 0.75).fract() - 0.5).abs() - 1.0,
            Wave::Pulse => high_until(0.125),
            Wave::Am => sine(16.0 * phase) * (1.0 + 0.8 * sine(phase)) / 1.8,
            Wave::Chirp => sine((2.0 + 12.0 * phase) * phase),
            Wave::Noise => noise(key, phase),
            Wave::Ringing => ringing(key, phase) * high_until(0.5),
        };
        self.offset + self.amplitude * shape
    }
}

/// The sine of an angle in turns, to about one part in a million. Turns need none of the exact
/// range reduction that makes a library's sine slow.
pub fn sine(turns: f32) -> f32 {
    let folded = 0.25 - ((turns + 0.25) - (turns + 0.25).floor() - 0.5).abs();
    let angle = TAU * folded;
    // Taylor's series, by Horner's rule.
    let term = |rest: f32, divisor: f32| 1.0 - angle * angle * rest / divisor;
    angle * term(term(term(term(term(1.0, 110.0), 72.0), 42.0), 20.0), 6.0)
}

fn noise(key: u64, phase: f32) -> f32 {
    let place = phase * 64.0;
    let knot = key.wrapping_mul(64).wrapping_add(place as u64);
    let value = bell(knot) * (1.0 - place.fract()) + bell(knot.wrapping_add(1)) * place.fract();
    (1.5 * value).clamp(-1.0, 1.0)
}

/// A second-order step response, scaled so that its overshoot stays within 1.
fn ringing(key: u64, phase: f32) -> f32 {
    if (0.36..0.38).contains(&phase) && hash(key).is_multiple_of(200) {
        return -0.4;
    }
    let since_edge = (2.0 * phase).fract();
    0.45 * (1.0 - 2.0 * expf(-6.5 * since_edge) * sine(6.0 * since_edge + 0.25))
}

/// An edge trigger.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trigger {
    /// The voltage to cross.
    pub level: f32,
    /// Whether to cross it upwards.
    pub rising: bool,
}

impl Trigger {
    /// The first crossing after `armed`, if one comes within two periods.
    pub fn find(&self, source: &Generator, armed: f64) -> Option<f64> {
        const LOOKS_PER_PERIOD: u32 = 256;
        let beyond = |time: f64| (source.value_at(time) >= self.level) == self.rising;
        let step = 1.0 / (source.frequency * f64::from(LOOKS_PER_PERIOD));
        let mut looks = (0..=2 * LOOKS_PER_PERIOD).map(|look| armed + f64::from(look) * step);
        looks.find(|&time| !beyond(time))?;
        let mut after = looks.find(|&time| beyond(time))?;
        let mut before = after - step;
        for _ in 0..32 {
            let middle = (before + after) / 2.0;
            *(if beyond(middle) { &mut after } else { &mut before }) = middle;
        }
        Some(after)
    }
}
