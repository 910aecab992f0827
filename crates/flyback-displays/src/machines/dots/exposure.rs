//! Where the beam has spent its time, dot by dot.

use flyback_core::dots::{DOTS, Deflection, SIDE};

use crate::prelude::*;
use crate::screen::tube::{BORDER, Mark};

/// Pixels from one dot to the next.
pub const PITCH: f32 = 8.0;
/// The light of a bright dot that is scanned without pause.
const DOT_POWER: f32 = 22.0;
/// In a steady picture, a dot goes dark when this many scans have passed it by.
const SCANS_HELD: u32 = 3;
/// A beam that is parked briefly between scans is only this much of a sparkle in a steady picture.
const SPARKLE: f32 = 0.03;

#[derive(Clone, Copy, Default)]
struct Dot {
    /// The beam current at the scan's last visit, and the number of that clock of the scan.
    current: f32,
    visited: u32,
    /// Current times clocks since the last tick of the light.
    scanned: f32,
    parked: f32,
}

#[derive(Clone)]
pub struct Exposure {
    dots: Vec<Dot>,
    scan_clocks: u32,
    /// Clocks with the scan off and on, since the last tick of the light.
    clocks: [u32; 2],
    /// The share of recent time for which the scan was on.
    duty: f32,
    /// Where the DACs put each column and row, in pixels.
    pub places: [[f32; SIDE]; 2],
}

impl Exposure {
    pub fn new() -> Self {
        Self {
            dots: vec![Dot::default(); DOTS],
            scan_clocks: 0,
            clocks: [0; 2],
            duty: 0.0,
            places: [[0.0; SIDE]; 2],
        }
    }

    pub fn wire(&mut self, deflections: [Deflection; 2]) {
        for (places, deflection) in self.places.iter_mut().zip(deflections) {
            for (code, place) in places.iter_mut().enumerate() {
                *place = BORDER as f32 + (deflection.output(code) + 0.5) * PITCH;
            }
        }
    }

    /// Whether the scan has been on for most of the recent past.
    pub fn is_scanning(&self) -> bool {
        self.duty > 0.4
    }

    /// The beam has been on a dot for one clock.
    pub fn expose(&mut self, address: usize, current: f32, scanning: bool) {
        let dot = &mut self.dots[address];
        self.clocks[usize::from(scanning)] += 1;
        if scanning {
            self.scan_clocks = self.scan_clocks.wrapping_add(1);
            (dot.current, dot.visited, dot.scanned) = (current, self.scan_clocks, dot.scanned + current);
        } else {
            dot.parked += current;
        }
    }

    /// Turns the time since the last call into marks. For a steady picture each dot keeps the
    /// brightness of its last visit, as it would if the eye took in whole scans.
    pub fn develop(&mut self, steady: bool, marks: &mut Vec<Mark>) {
        let [parked, scanned] = core::mem::take(&mut self.clocks);
        let clocks = (parked + scanned).max(1) as f32;
        self.duty += (scanned as f32 / clocks - self.duty) * 0.4;
        let presence = ((2.5 * self.duty).min(1.0) * 32.0).round() / 32.0;
        let per_clock = DOTS as f32 / clocks;
        marks.resize(DOTS, Mark::default());
        let ([across, down], now) = (&self.places, self.scan_clocks);
        let rows = self.dots.as_chunks_mut::<SIDE>().0.iter_mut().zip(marks.as_chunks_mut::<SIDE>().0);
        for ((dots, marks), &y) in rows.zip(down) {
            for ((dot, mark), &x) in dots.iter_mut().zip(marks).zip(across) {
                let held = now.wrapping_sub(dot.visited) < SCANS_HELD * DOTS as u32;
                let power = match (steady, held) {
                    (true, true) => {
                        dot.current * presence + dot.parked * per_clock * (1.0 + SPARKLE - presence)
                    }
                    (true, false) => dot.parked * per_clock,
                    (false, _) => (dot.scanned + dot.parked) * per_clock,
                };
                *mark = Mark { from: [x, y], to: [x, y], power: power * DOT_POWER };
                (dot.scanned, dot.parked) = (0.0, 0.0);
            }
        }
    }
}
