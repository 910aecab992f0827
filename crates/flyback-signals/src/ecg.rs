//! A synthetic electrocardiogram: a few bell-shaped waves of the heart's dipole, seen from twelve
//! directions. It is drawn to look right, and is no model of a heart.

use flyback_core::random::{bell, hash};
use libm::expf;

use crate::generator::sine;
use crate::prelude::*;

/// The standard leads, and the direction of each: to the left, down, and to the front.
pub const LEADS: [(&str, [f32; 3]); 12] = [
    ("I", [1.0, 0.0, 0.0]),
    ("II", [0.5, 0.866, 0.0]),
    ("III", [-0.5, 0.866, 0.0]),
    ("aVR", [-0.75, -0.433, 0.0]),
    ("aVL", [0.75, -0.433, 0.0]),
    ("aVF", [0.0, 0.866, 0.0]),
    ("V1", [-0.5, 0.1, 0.9]),
    ("V2", [0.0, 0.1, 1.35]),
    ("V3", [0.7, 0.2, 1.2]),
    ("V4", [1.2, 0.25, 0.7]),
    ("V5", [1.3, 0.2, 0.15]),
    ("V6", [1.1, 0.15, -0.25]),
];

/// Seconds after the R wave's peak, width in seconds, and the dipole in millivolts.
type Wave = (f32, f32, [f32; 3]);

/// P, Q, R, S, and two halves of T.
const NORMAL: [Wave; 6] = [
    (-0.165, 0.023, [0.08, 0.11, 0.03]),
    (-0.026, 0.008, [-0.10, -0.06, 0.20]),
    (0.0, 0.0105, [0.92, 0.92, -0.25]),
    (0.028, 0.011, [-0.16, -0.20, -0.70]),
    (0.235, 0.055, [0.13, 0.11, 0.10]),
    (0.275, 0.032, [0.12, 0.10, 0.07]),
];

/// A premature ventricular beat has no P wave, is wide, and has its T wave the other way.
const ECTOPIC: [Wave; 3] =
    [(0.0, 0.028, [0.7, 1.3, -0.8]), (0.065, 0.03, [-0.3, -0.45, -0.2]), (0.26, 0.07, [-0.25, -0.4, 0.3])];
const BEATS_PER_ECTOPIC: i64 = 14;

/// The generator's settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ecg {
    /// Beats a minute, on average.
    pub rate: f64,
    /// Whether a beat now and then is premature.
    pub ectopics: bool,
    /// From 0 to 1: muscle noise, mains hum and a wandering baseline.
    pub noise: f32,
}

impl Ecg {
    /// Millivolts in a lead at a time in seconds.
    pub fn value_at(&self, lead: usize, time: f64) -> f32 {
        let (period, direction) = (60.0 / self.rate, LEADS[lead % LEADS.len()].1);
        let cycle = |seconds: f64| sine((time / seconds).fract() as f32);
        // The waves before and after the QRS draw in as the rate rises.
        let stretch = (period.sqrt() as f32).min(1.2);
        let nearest = (time / period) as i64;
        let mut value = 0.0;
        for beat in nearest - 1..=nearest + 1 {
            let ectopic = self.ectopics
                && beat.rem_euclid(BEATS_PER_ECTOPIC)
                    == 4 + (hash(beat.div_euclid(BEATS_PER_ECTOPIC) as u64) % 8) as i64;
            let breathing = sine((beat as f64 * period / 4.3).fract() as f32);
            let shift = if ectopic { -0.36 } else { 0.03 * breathing + 0.02 * bell(beat as u64) };
            let since = (time - (beat as f64 + f64::from(shift)) * period) as f32;
            for &(at, width, dipole) in if ectopic { &ECTOPIC[..] } else { &NORMAL[..] } {
                let distance = (since / if at.abs() > 0.1 { stretch } else { 1.0 } - at) / width;
                if distance.abs() < 4.0 {
                    let seen = dipole[0] * direction[0] + dipole[1] * direction[1] + dipole[2] * direction[2];
                    value += seen * (1.0 + 0.04 * breathing) * expf(-0.5 * distance * distance);
                }
            }
        }
        let muscle = bell((time * 400.0) as i64 as u64 ^ hash(lead as u64));
        value + self.noise * (0.16 * muscle + 0.04 * cycle(0.02) + 0.25 * cycle(4.3 + lead as f64 * 0.37))
    }
}
