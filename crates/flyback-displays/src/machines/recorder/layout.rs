//! The timing and the geometry that the controls give.

use flyback_core::recorder::{CHANNELS, CONVERSIONS_PER_SECOND, COUNTS, LEVELS, Method, UpdateControl};

use super::controls::{Arrangement, Knobs};
use super::source::Source;
use crate::prelude::*;
use crate::runtime::knobs::Choice;
use crate::screen::annotations;
use crate::screen::chart::{Chart, Medium};

const COUNTS_PER_MM: f64 = 10.0;
/// The height of a sweep, in millimetres.
const SWEPT: f64 = LEVELS as f64 / COUNTS_PER_MM;
const MARGIN: f64 = 15.0;
/// A frame that has not been resized has these pixels in a millimetre, millimetres along the strip and for
/// each of many leads, and rows below it.
const USUAL_SCALE: f64 = 5.0;
const USUAL_LENGTH: f64 = 200.0;
const USUAL_LANE: f64 = 15.0;
const USUAL_FOOTER: usize = 25;
const USUAL_SPOT: f32 = 0.7;
/// In another, in CSS pixels: the least in a millimetre that is legible, the rows of lettering below the
/// strip, and those of the overview.
const LEGIBLE_SCALE: f64 = 2.8;
pub const FOOTER: f32 = 36.0;
const OVERVIEW: f32 = 28.0;
/// The memory holds the words of this many millimetres.
const LONGEST_STRIP: f64 = 560.0;
/// A page of twelve leads has four columns of this many seconds.
pub const COLUMN_SECONDS: f64 = 2.5;

/// The size that a frame has been given, and its pixels in a CSS pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub size: Option<(usize, usize)>,
    pub ratio: f32,
}

/// One channel's place on the paper.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lane {
    /// Which of the chosen leads it shows, and how.
    pub lead: usize,
    pub method: Method,
    /// The row of zero volts, and the row just below the sweep's first count.
    pub baseline: usize,
    foot: usize,
    pixels_per_count: f32,
}

impl Lane {
    pub fn row(&self, count: f32) -> f32 {
        self.foot as f32 - count * self.pixels_per_count
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    lanes: [Lane; CHANNELS],
    pub count: usize,
    pub chart: Chart,
    pub size: (usize, usize),
    /// The rows of the overview, at the foot of the frame.
    pub overview: usize,
    /// On a page of twelve leads, the time at its left edge.
    pub page: Option<f64>,
    /// There are 2 to this many sweeps of each lane in an interval.
    pub fraction: u32,
    update: UpdateControl,
    /// Millimetres a second, and a millivolt.
    pub speed: f64,
    pub gain: f64,
}

fn is_page(settings: &Knobs, source: &Source, frame: Frame) -> bool {
    let has_room = frame.size.is_some_and(|(width, _)| width as f32 >= 540.0 * frame.ratio);
    let is_wanted = match settings.arrangement {
        Arrangement::Auto => {
            has_room
                && settings.leads.is_empty()
                && source.record.is_some()
                && source.standard_order().is_some()
        }
        arrangement => arrangement == Arrangement::TwelveLead,
    };
    is_wanted
        && settings.medium == Medium::Paper
        && !settings.compare
        && settings.speed <= 50.0
        && !source.is_listening
}

/// Whole pixels in a millimetre make an even grid. A page must fit its ten seconds, and is even in five.
fn pixels_per_mm(width: f64, rows_per_lane: f64, ratio: f64, page_length: Option<f64>) -> f64 {
    let largest = (USUAL_SCALE * ratio + 0.01).floor().max(1.0);
    let scale = match page_length {
        Some(length) => {
            (5.0 * (width / (MARGIN + length)).min(rows_per_lane / 16.0).min(largest)).floor() / 5.0
        }
        None => {
            let along = (width / (MARGIN + USUAL_LENGTH)).floor().max((LEGIBLE_SCALE * ratio).ceil());
            along.min(largest).min((rows_per_lane / 12.0).floor().max(2.0))
        }
    };
    scale.max((5.0 * width / LONGEST_STRIP).ceil() / 5.0)
}

impl Layout {
    pub fn new(settings: &Knobs, source: &Source, frame: Frame) -> Self {
        let (compare, method, speed, is_page) =
            (settings.compare, settings.method, settings.speed, is_page(settings, source, frame));
        let count = if compare {
            Method::OPTIONS.len()
        } else if is_page {
            4
        } else {
            source.leads.len().clamp(1, CHANNELS)
        };
        let usual_height = SWEPT.max(USUAL_LANE * (count as f64 + 0.5));
        let usual =
            [MARGIN + USUAL_LENGTH, usual_height].map(|length| (length * USUAL_SCALE + 1e-6) as usize);
        let (size, css) = (frame.size.unwrap_or((usual[0], usual[1] + USUAL_FOOTER)), |pixels: f32| {
            (pixels * frame.ratio).round() as usize
        });
        let has_overview =
            frame.size.is_some() && source.record.is_some() && !source.is_streamed && size.1 >= css(220.0);
        let overview = if has_overview { css(OVERVIEW) } else { 0 };
        let height =
            size.1 - overview - if frame.size.is_some() { css(FOOTER).min(size.1 / 3) } else { USUAL_FOOTER };
        let top = if frame.size.is_some() {
            css(annotations::ROW * source.annotation_rows() as f32).min(height / 4)
        } else {
            0
        };

        let page_length = is_page.then_some(4.0 * COLUMN_SECONDS * speed);
        let scale = match (frame.size, is_page) {
            (None, false) => USUAL_SCALE,
            _ => pixels_per_mm(
                size.0 as f64,
                (height - top) as f64 / count as f64,
                frame.ratio.into(),
                page_length,
            ),
        };
        let margin = ((MARGIN * scale).round() as usize).min(size.0 / 3);
        let spot = USUAL_SPOT
            * if frame.size.is_some() {
                ((scale / USUAL_SCALE) as f32).max(0.9 * frame.ratio).min(8.0)
            } else {
                1.0
            };
        let chart =
            Chart::new(settings.medium, settings.grid, scale, spot, [margin, size.0 - margin, height]);

        let (mut lanes, heavy, swept) = ([Lane::default(); CHANNELS], chart.pixels(5.0), chart.pixels(SWEPT));
        for (index, lane) in lanes.iter_mut().enumerate().take(count) {
            // A little below the middle of its share, on a heavy line of the grid.
            let middle = top + (height - top) * (10 * index + 6) / (10 * count);
            let baseline = if height / count < if frame.size.is_some() { 4 } else { 2 } * heavy {
                middle
            } else {
                (middle + (heavy - 1) / 2) / heavy * heavy
            };
            let (lead, method) = if compare { (0, Method::OPTIONS[index]) } else { (index, method) };
            let foot = (baseline + swept / 2).clamp(swept.min(height), height);
            *lane = Lane { lead, method, baseline, foot, pixels_per_count: (scale / COUNTS_PER_MM) as f32 };
        }
        let fraction = if compare || method == Method::Interpolated { settings.segments.ilog2() } else { 0 };
        let update = UpdateControl::new((speed * settings.words_per_mm) as f32);
        Self {
            lanes,
            count,
            chart,
            size,
            overview,
            page: is_page.then_some(0.0),
            fraction,
            update,
            speed,
            gain: settings.gain,
        }
    }

    pub fn lanes(&self) -> &[Lane] {
        &self.lanes[..self.count]
    }

    /// The lead on a lane at a time. On a page the input selector moves on for each column, with a break
    /// between; the fourth lane keeps lead II.
    pub fn lead_at(&self, lane: &Lane, time: f64, source: &Source) -> Option<usize> {
        let Some(start) = self.page else { return Some(lane.lead) };
        let place = (time - start) / COLUMN_SECONDS;
        let is_written =
            (0.0..4.0).contains(&place) && (place < 1.0 || place.fract() * COLUMN_SECONDS * self.speed > 0.6);
        let position = if lane.lead == 3 {
            Some(1.min(source.leads.len() - 1))
        } else {
            is_written.then(|| 3 * place as usize + lane.lead)
        };
        source
            .standard_order()
            .map_or(position, |order| Some(order[position?]))
            .filter(|&lead| lead < source.leads.len())
    }

    /// The seconds that this many intervals between words take.
    pub fn seconds(&self, intervals: i64) -> f64 {
        self.update.conversion(intervals) as f64 / f64::from(CONVERSIONS_PER_SECOND)
    }

    pub fn clocks_per_interval(&self) -> u64 {
        (u64::from(COUNTS) * self.count as u64) << self.fraction
    }

    pub fn pixels_per_second(&self) -> f64 {
        self.speed * self.chart.pixels_per_mm
    }

    pub fn pixels_per_interval(&self) -> f64 {
        self.seconds(1) * self.pixels_per_second()
    }

    pub fn seconds_shown(&self) -> f64 {
        self.chart.width as f64 / self.pixels_per_second()
    }

    /// What a lane's converter is given for a voltage.
    pub fn counts(&self, lane: &Lane, millivolts: f32) -> f32 {
        (lane.foot as f32 - lane.baseline as f32 - 0.75) / lane.pixels_per_count
            + 0.25
            + millivolts * self.gain as f32 * COUNTS_PER_MM as f32
    }
}
