//! A view cut down to a bounded number of points, with its edges whole.

use core::ops::Range;

use flyback_core::random::hash;

use super::{quantile, sorted};
use crate::prelude::*;
use crate::sums::BLOCK;
use crate::{Channel, Extent};

/// A view of up to this many samples is taken as it is.
const WHOLE: usize = 1 << 16;
/// A longer one is divided into this many stretches, and each is followed for this many points.
const STRETCHES: usize = 4;
const POINTS: usize = 3072;
/// The fewest points that stand for a long view, however flat it is.
const FEWEST_POINTS: usize = 256;
const PROBES: usize = 512;

/// Its time is from the channel's start. A value of NaN is a gap.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    pub time: f64,
    pub value: f32,
}

const GAP: Point = Point { time: 0.0, value: f32::NAN };

/// What a few scattered samples say of a view.
pub struct Survey {
    /// The standard deviation of white noise that would make it as rough.
    pub noise: f32,
    /// The range of all but its rarest values.
    pub spread: f32,
    /// A stretch within this range is level enough to stand as one point.
    level: f32,
}

impl Survey {
    pub fn new(channel: &Channel, range: Range<usize>, extent: Extent) -> Self {
        let (samples, mut values, mut bends) = (&channel.samples()[range], Vec::new(), Vec::new());
        for probe in 0..PROBES.min(samples.len()) {
            let at = if samples.len() > PROBES { hash(probe as u64) as usize % samples.len() } else { probe };
            if let [a, b, c, ..] = samples[at..]
                && (a + b + c).is_finite()
            {
                values.push(f64::from(b));
                bends.push((f64::from(a) - 2.0 * f64::from(b) + f64::from(c)).abs());
            }
        }
        let (values, is_short) = (sorted(values), bends.len() < 16);
        // The median size of a second difference of Gaussian noise is 0.6745 √6 deviations.
        let noise = if is_short { 0.0 } else { quantile(&sorted(bends), 0.5) as f32 / 1.652 };
        let spread = (quantile(&values, 0.98) - quantile(&values, 0.02)) as f32;
        Self { noise, spread, level: (0.04 * spread).max(11.0 * noise).min((extent.high - extent.low) / 2.0) }
    }
}

fn stretches(range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let edge =
        move |index: usize| range.start + (range.len() as u64 * index as u64 / STRETCHES as u64) as usize;
    (0..STRETCHES).map(move |index| edge(index)..edge(index + 1))
}

struct Excerpt<'a> {
    channel: &'a Channel,
    points: Vec<Point>,
    level: f32,
    longest_level: usize,
    limit: usize,
}

impl Excerpt<'_> {
    fn copy(&mut self, range: Range<usize>) {
        let Channel { timebase, .. } = self.channel;
        let samples = range.clone().zip(&self.channel.samples()[range]);
        let finite = |value: f32| if value.is_finite() { value } else { f32::NAN };
        self.points
            .extend(samples.map(|(at, &value)| Point { time: timebase.time(at), value: finite(value) }));
    }

    /// Both ends are included, so that no edge falls between two parts.
    fn descend(&mut self, first: usize, last: usize) {
        if self.points.len() >= self.limit {
            return;
        }
        if last - first <= 16 {
            return self.copy(first..last + 1);
        }
        let (Extent { low, high }, middle) = (self.channel.extent(first..last + 1), first.midpoint(last));
        if low > high {
            self.points.push(GAP);
        } else if high - low <= self.level && last - first <= self.longest_level {
            let (time, value) =
                (self.channel.timebase.time(middle), self.channel.box_mean(middle - 8..middle + 9));
            self.points.push(Point { time, value });
        } else {
            self.descend(first, middle);
            self.descend(middle, last);
        }
    }
}

pub fn take(channel: &Channel, range: Range<usize>, survey: &Survey) -> Vec<Point> {
    let longest_level = range.len() / FEWEST_POINTS;
    let mut excerpt = Excerpt { channel, points: Vec::new(), level: survey.level, longest_level, limit: 0 };
    if range.len() <= WHOLE {
        excerpt.copy(range);
        return excerpt.points;
    }
    for stretch in stretches(range.clone()) {
        excerpt.limit = excerpt.points.len() + POINTS;
        excerpt.descend(stretch.start, stretch.end.min(range.end - 1));
        excerpt.points.extend((excerpt.points.len() >= excerpt.limit).then_some(GAP));
    }
    excerpt.points
}

/// Powers of two, from the widest that leaves some dozens of points.
pub fn smoothing_widths(length: usize) -> impl Iterator<Item = usize> {
    core::iter::successors(Some(1 << (length / 64).max(1).ilog2()), |width| Some(width / 4))
        .take_while(|&width| width > 1)
}

/// Each point is the mean of `width` samples.
pub fn smoothed(channel: &Channel, range: Range<usize>, width: usize) -> Vec<Point> {
    let (boxes, mut points) = (range.start.div_ceil(width)..range.end / width, Vec::new());
    let most = if width < BLOCK { POINTS / 6 } else { POINTS / 2 };
    for stretch in stretches(boxes) {
        points.extend(stretch.clone().take(most).map(|index| {
            let (first, end) = (index * width, (index + 1) * width);
            let time = channel.timebase.time(first).midpoint(channel.timebase.time(end - 1));
            Point { time, value: channel.box_mean(first..end) }
        }));
        points.extend((stretch.len() > most).then_some(GAP));
    }
    points
}
