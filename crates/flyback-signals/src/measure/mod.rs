//! An oscilloscope's measurements, after IEEE 181: right, or absent with a reason.
//!
//! A view is cut down to an excerpt of bounded length. Its histogram gives the two state levels, those
//! give the edges, and the edges give the rest. Where noise hides them, the excerpt is smoothed.

mod edges;
mod excerpt;
mod levels;
mod periods;
mod transitions;

use core::fmt;
use core::ops::Range;

use self::edges::Edge;
use self::excerpt::{Point, Survey};
use self::levels::Levels;
use self::periods::Periods;
use crate::prelude::*;
use crate::{Channel, Extent, View};

/// States this many standard deviations of noise apart are clear of it.
const CLEAR: f32 = 8.0;
/// Noise of less than this share of the range is not what hides a period.
const HARMLESS_NOISE: f32 = 0.03;
/// Noise alone can give fewer regular periods than these by chance.
const CONVINCING_PERIODS: usize = 8;

/// What can be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names are the field's own")]
pub enum Quantity {
    Minimum,
    Maximum,
    PeakToPeak,
    Mean,
    Rms,
    Frequency,
    Period,
    /// The share of a period above the middle level.
    Duty,
    /// From 10 % to 90 % of the way between the state levels.
    RiseTime,
    FallTime,
    /// As a share of the step between the state levels.
    Overshoot,
}

/// A figure, and the two points of the signal that it was taken between, as times and values.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measured {
    /// In the channel's unit, seconds or hertz, or a fraction.
    pub value: f64,
    /// Digits finer than this mean nothing.
    pub resolution: f64,
    /// Where many edges gave the figure, these are on a typical one.
    pub points: [(f64, f64); 2],
}

/// Why a view does not support a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Absent {
    /// There is nothing in view.
    NoSamples,
    /// There is no whole edge, or no whole period.
    TooFewEdges,
    /// The edges disagree, or there are no states between which to find them.
    Irregular,
    /// No sample falls on the edge.
    TooFast,
}

impl fmt::Display for Absent {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::NoSamples => "no samples",
            Self::TooFewEdges => "too few edges",
            Self::Irregular => "irregular",
            Self::TooFast => "within a sample",
        })
    }
}

/// A figure, or why there is none.
pub type Figure = Result<Measured, Absent>;

/// All the figures of one view.
#[derive(Clone, Debug, PartialEq)]
pub struct Measurements {
    figures: [Figure; Quantity::Overshoot as usize + 1],
    /// The low and the high state level.
    pub levels: Option<(f32, f32)>,
}

impl Default for Measurements {
    fn default() -> Self {
        Self { figures: [Err(Absent::NoSamples); _], levels: None }
    }
}

impl Measurements {
    /// One figure.
    pub fn get(&self, quantity: Quantity) -> Figure {
        self.figures[quantity as usize]
    }

    /// Its value alone.
    pub fn value(&self, quantity: Quantity) -> Option<f64> {
        self.get(quantity).ok().map(|measured| measured.value)
    }
}

/// The states and edges of one excerpt.
struct Analysis<'a> {
    points: &'a [Point],
    noise: f32,
    levels: Levels,
    edges: Vec<Edge>,
    periods: Result<Periods, Absent>,
}

impl<'a> Analysis<'a> {
    fn new(points: &'a [Point], noise: f32, levels: Levels) -> Self {
        let mut edges = edges::find(points, &levels);
        let mut periods = periods::find(points, &edges, &levels, noise);
        if !periods.as_ref().is_ok_and(|periods| periods.is_unanimous) {
            let without = edges::without_glitches(&edges);
            let again = periods::find(points, &without, &levels, noise);
            if again.is_ok() || periods.is_err() {
                (edges, periods) = (without, again);
            }
        }
        let is_clear = levels.amplitude() > CLEAR * noise;
        if !is_clear && !periods.as_ref().is_ok_and(|periods| periods.count >= CONVINCING_PERIODS) {
            periods = Err(Absent::Irregular);
        }
        Self { points, noise, levels, edges, periods }
    }

    /// Rare values far outside the rest are glitches, unless they make the only or the regular edges.
    fn best(points: &'a [Point], noise: f32) -> Option<Self> {
        let [usual, widest] = levels::find(points, noise);
        let usual = usual.map(|levels| Self::new(points, noise, levels));
        if usual.as_ref().is_some_and(|usual| usual.periods.is_ok()) {
            return usual;
        }
        let widest = widest.map(|levels| Self::new(points, noise, levels));
        let recurs =
            widest.as_ref().is_some_and(|all| all.periods.as_ref().is_ok_and(|periods| periods.count > 2));
        if recurs || !usual.as_ref().is_some_and(Self::has_states) { widest.or(usual) } else { usual }
    }

    fn has_states(&self) -> bool {
        self.levels.amplitude() > CLEAR * self.noise && (self.levels.are_held || self.periods.is_ok())
    }

    fn figures(&self) -> [Figure; 6] {
        let [frequency, period, duty] =
            self.periods.clone().map_or_else(|absent| [Err(absent); 3], Periods::figures);
        let [rise, fall, overshoot] = match self.has_states() {
            true => transitions::measure(self.points, &self.edges, &self.levels, self.noise),
            false if self.periods.is_err() => [period; 3],
            false => [Err(Absent::Irregular); 3],
        };
        [frequency, period, duty, rise, fall, overshoot]
    }
}

impl Channel {
    /// Measures the samples within `view`.
    pub fn measure(&self, view: View) -> Measurements {
        let (range, mut all) = (self.range(view), Measurements::default());
        let extent = self.extent(range.clone());
        if extent.is_empty() {
            return all;
        }
        let (values, timing) = all.figures.split_at_mut(Quantity::Frequency as usize);
        values.copy_from_slice(&self.values(range.clone(), extent).map(Ok));
        timing.fill(Err(Absent::TooFewEdges));

        let survey = Survey::new(self, range.clone(), extent);
        let points = excerpt::take(self, range.clone(), &survey);
        let raw = Analysis::best(&points, survey.noise);
        let mut adopt = |analysis: &Analysis| {
            timing.copy_from_slice(&analysis.figures());
            all.levels = Some((analysis.levels.low, analysis.levels.high));
        };
        raw.iter().for_each(&mut adopt);
        let is_settled = raw.is_none_or(|raw| raw.has_states() && raw.periods != Err(Absent::Irregular));
        if !is_settled && survey.noise > HARMLESS_NOISE * survey.spread {
            for width in excerpt::smoothing_widths(range.len()) {
                let points = excerpt::smoothed(self, range.clone(), width);
                let smooth = Analysis::best(&points, survey.noise / (width as f32).sqrt());
                let step = width as f64 * self.timebase.mean_interval();
                // What is left of a faster wave is small, and of a slower one has many points.
                let is_sound = |smooth: &Analysis| {
                    smooth.has_states()
                        && smooth.levels.amplitude() > survey.spread / 4.0
                        && smooth.periods.as_ref().is_ok_and(|periods| periods.period.value > 10.0 * step)
                };
                if let Some(smooth) = smooth.filter(is_sound) {
                    adopt(&smooth);
                    for figure in &mut timing[3..] {
                        *figure = Err(Absent::Irregular);
                    }
                    break;
                }
            }
        }
        for measured in all.figures.iter_mut().flatten() {
            measured.points.iter_mut().for_each(|point| point.0 += self.start);
        }
        all
    }

    /// The figures that need no edges.
    fn values(&self, range: Range<usize>, Extent { low, high }: Extent) -> [Measured; 5] {
        let at = |value: f32| (self.timebase.time(self.locate(range.clone(), value)), f64::from(value));
        let (lowest, highest, sums) = (at(low), at(high), self.sums(range.clone()));
        // Five digits of the largest value, which is as much as converters or files give.
        let resolution = highest.1.abs().max(lowest.1.abs()).min(10.0 * (highest.1 - lowest.1)) * 1e-4;
        let between =
            |value: f64, points| Measured { value, resolution: resolution.max(value.abs() * 2e-7), points };
        let level = |value: f64| {
            between(value, [range.start, range.end - 1].map(|at| (self.timebase.time(at), value)))
        };
        [
            between(lowest.1, [lowest; 2]),
            between(highest.1, [highest; 2]),
            between(highest.1 - lowest.1, [lowest, highest]),
            level(if low == high { lowest.1 } else { sums.values / sums.weights }),
            level(if low == high { lowest.1.abs() } else { (sums.squares / sums.weights).sqrt() }),
        ]
    }

    /// The first sample that has the lowest or the highest value of a stretch.
    fn locate(&self, mut range: Range<usize>, extreme: f32) -> usize {
        while range.len() > 1 {
            let middle = range.start.midpoint(range.end);
            let Extent { low, high } = self.extent(range.start..middle);
            range = if low == extreme || high == extreme { range.start..middle } else { middle..range.end };
        }
        range.start
    }
}

fn sorted(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// The value that this share of some sorted ones lies below.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    sorted
        .get(((sorted.len() as f64 * share) as usize).min(sorted.len().wrapping_sub(1)))
        .copied()
        .unwrap_or(0.0)
}
