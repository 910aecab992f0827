//! The timing and the geometry that the controls give.

use flyback_core::recorder::{CHANNELS, CONVERSIONS_PER_SECOND, COUNTS, LEVELS, Method, UpdateControl};

use super::controls::Knobs;
use crate::runtime::knobs::Choice;
use crate::screen::chart::{PIXELS_PER_MM, WIDTH};
use crate::screen::monitor::SUBPIXELS;

const COUNTS_PER_PIXEL: f32 = SUBPIXELS as f32;
const COUNTS_PER_MM: f32 = COUNTS_PER_PIXEL * PIXELS_PER_MM as f32;
/// The height of a sweep, and so of the narrowest paper.
const SWEPT: usize = LEVELS as usize / COUNTS_PER_PIXEL as usize;
/// Many leads get wider paper, with this many pixels each.
const NARROWEST_LANE: usize = 15 * PIXELS_PER_MM;

/// One channel's place on the paper.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lane {
    /// Which of the chosen leads it shows, and how.
    pub lead: usize,
    pub method: Method,
    /// The row of zero volts, and the row just below the sweep's first count.
    pub baseline: usize,
    foot: usize,
}

impl Lane {
    /// The subpixel of a screen that lies just below a count.
    pub fn subpixel_below(&self, count: u16) -> u16 {
        (self.foot * SUBPIXELS) as u16 - count
    }

    pub fn row(&self, count: f32) -> f32 {
        self.foot as f32 - count / COUNTS_PER_PIXEL
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    lanes: [Lane; CHANNELS],
    pub count: usize,
    pub height: usize,
    /// There are 2 to this many sweeps of each lane in an interval.
    pub fraction: u32,
    update: UpdateControl,
    /// Millimetres a second, and a millivolt.
    pub speed: f64,
    pub gain: f64,
}

impl Layout {
    pub fn new(settings: &Knobs, leads: usize) -> Self {
        let (compare, method, speed) = (settings.compare, settings.method, settings.speed);
        let count = if compare { Method::OPTIONS.len() } else { leads.clamp(1, CHANNELS) };
        let height = SWEPT.max(count * NARROWEST_LANE + NARROWEST_LANE / 2);
        let mut lanes = [Lane::default(); CHANNELS];
        for (index, lane) in lanes.iter_mut().enumerate().take(count) {
            // A little below the middle of its share, on a heavy line of the grid.
            let baseline = (height * (10 * index + 6) / (10 * count) + 12) / 25 * 25;
            let (lead, method) = if compare { (0, Method::OPTIONS[index]) } else { (index, method) };
            *lane = Lane { lead, method, baseline, foot: (baseline + SWEPT / 2).clamp(SWEPT, height) };
        }
        let fraction = if compare || method == Method::Interpolated { settings.segments.ilog2() } else { 0 };
        let update = UpdateControl::new((speed * settings.words_per_mm) as f32);
        Self { lanes, count, height, fraction, update, speed, gain: settings.gain }
    }

    pub fn lanes(&self) -> &[Lane] {
        &self.lanes[..self.count]
    }

    /// The seconds that this many intervals between words take.
    pub fn seconds(&self, intervals: i64) -> f64 {
        self.update.conversion(intervals) as f64 / f64::from(CONVERSIONS_PER_SECOND)
    }

    pub fn clocks_per_interval(&self) -> u64 {
        (u64::from(COUNTS) * self.count as u64) << self.fraction
    }

    pub fn pixels_per_second(&self) -> f64 {
        self.speed * PIXELS_PER_MM as f64
    }

    pub fn pixels_per_interval(&self) -> f64 {
        self.seconds(1) * self.pixels_per_second()
    }

    pub fn seconds_shown(&self) -> f64 {
        WIDTH as f64 / self.pixels_per_second()
    }

    /// What a lane's converter is given for a voltage.
    pub fn counts(&self, lane: &Lane, millivolts: f32) -> f32 {
        ((lane.foot - lane.baseline) as f32 - 0.75) * COUNTS_PER_PIXEL
            + 0.25
            + millivolts * self.gain as f32 * COUNTS_PER_MM
    }
}
