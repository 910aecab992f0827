//! How long edges take, and how far they go past their new state.

use core::ops::Range;

use super::edges::{Edge, crossing};
use super::excerpt::Point;
use super::levels::Levels;
use super::{Absent, Figure, Measured, quantile, sorted};
use crate::prelude::*;

/// No more edges than these are timed, spread over the excerpt.
const MOST_EDGES: usize = 64;
/// Overshoot is looked for during this many of an edge's durations after it, as in IEEE 181.
const ABERRATION: f64 = 3.0;

struct Transition<'a> {
    points: &'a [Point],
    edge: Edge,
    /// The points from the edge before to the edge after.
    room: Range<usize>,
    levels: &'a Levels,
    /// As a share of the amplitude.
    noise: f32,
}

impl Transition<'_> {
    /// The share of its way that the edge has come at a point.
    fn progress(&self, at: usize) -> f32 {
        let share = (self.points[at].value - self.levels.low) / self.levels.amplitude();
        if self.edge.rising { share } else { 1.0 - share }
    }

    /// Goes out from the edge until it is past a level for good, and gives the last point.
    fn reach(&self, outward: impl Iterator<Item = usize>, beyond: impl Fn(usize) -> f32) -> Option<usize> {
        let (mut reached, mut last) = (None, None);
        for (count, at) in outward.enumerate().take_while(|&(_, at)| !beyond(at).is_nan()) {
            reached = reached.or((beyond(at) >= 0.0).then_some(count));
            last = reached.and(Some(at));
            if beyond(at) >= 3.0 * self.noise
                || reached.is_some_and(|first| count > 3 * first + 2 * (self.edge.last - self.edge.first))
            {
                break;
            }
        }
        last
    }

    fn duration(&self) -> Figure {
        let Edge { first, last, rising, .. } = self.edge;
        let from = self.reach((self.room.start..=first).rev(), |at| 0.1 - self.progress(at));
        let to = self.reach(last..self.room.end, |at| self.progress(at) - 0.9);
        let (from, to) = from.zip(to).ok_or(Absent::TooFewEdges)?;
        let points = [(from..=last, 0.1), (first..=to, 0.9)].map(|(range, share)| {
            let level = self.levels.reference(rising, share);
            (crossing(&self.points[range], level, rising), f64::from(level))
        });
        let (value, step) = (
            points[1].0 - points[0].0,
            (self.points[last].time - self.points[first].time) / (last - first) as f64,
        );
        // A simulator puts its points at an edge's corners, and far apart elsewhere.
        let before = self.points[first].time - self.points[first.saturating_sub(1)].time;
        if value <= 0.0 || (value < step && before < 4.0 * step) {
            return Err(Absent::TooFast);
        }
        let resolution = (value * f64::from(self.noise).max(5e-3)).max(if value < step {
            0.0
        } else {
            step * step / value / 2.0
        });
        Ok(Measured { value, resolution, points })
    }

    fn overshoot(&self, duration: Figure) -> Figure {
        let (Edge { first, last, time, rising, .. }, points) = (self.edge, self.points);
        let end = match duration {
            Ok(Measured { value, points, .. }) => points[1].0 + ABERRATION * value,
            Err(Absent::TooFast) => time + (1.0 + ABERRATION) * (points[last].time - points[first].time),
            Err(absent) => return Err(absent),
        };
        let is_after =
            |&at: &usize| !self.progress(at).is_nan() && (at == last || points[at - 1].time <= end);
        let after = last..last + (last..self.room.end).take_while(is_after).count();
        // A running median much shorter than the edge keeps the peak, and neither noise nor a glitch.
        let reach = (points[last].time - points[first].time) / 4.0;
        let (mut best, mut centre) = (None, after.start);
        while centre < after.end {
            let is_near = |&aside: &usize| {
                let ends = points.get(centre.wrapping_sub(aside)).zip(points.get(centre + aside));
                ends.is_some_and(|(before, after)| {
                    after.time - before.time <= 2.0 * reach && !(before.value + after.value).is_nan()
                })
            };
            let aside = (1..32).take_while(is_near).count();
            let median = quantile(
                &sorted((centre - aside..=centre + aside).map(|at| self.progress(at).into()).collect()),
                0.5,
            );
            best = best.filter(|&(_, peak, _)| peak >= median).or(Some((centre, median, 2 * aside + 1)));
            centre += aside / 2 + 1;
        }
        let (at, peak, width) = best.ok_or(Absent::TooFewEdges)?;
        let noise = 1.25 * f64::from(self.noise) / (width as f64).sqrt();
        let value = if peak - 1.0 > 3.0 * noise { peak - 1.0 } else { 0.0 };
        let mark = |share: f64| (points[at].time, f64::from(self.levels.reference(rising, share as f32)));
        Ok(Measured { value, resolution: (2.0 * noise).max(1e-3), points: [mark(1.0), mark(1.0 + value)] })
    }
}

/// The median of some figures, if most lie within `tolerance` of it.
fn agreed(figures: &[Figure], tolerance: impl Fn(f64) -> f64) -> Figure {
    let too_fast = figures.iter().filter(|figure| **figure == Err(Absent::TooFast)).count();
    let values = sorted(figures.iter().flatten().map(|measured| measured.value).collect());
    if too_fast > values.len() {
        return Err(Absent::TooFast);
    }
    let (median, spread) = (quantile(&values, 0.5), quantile(&values, 0.7) - quantile(&values, 0.34));
    let typical =
        figures.iter().flatten().find(|measured| measured.value == median).ok_or(Absent::TooFewEdges)?;
    let resolution = typical.resolution.max(2.0 * spread / (values.len() as f64).sqrt());
    if spread > tolerance(median) { Err(Absent::Irregular) } else { Ok(Measured { resolution, ..*typical }) }
}

/// The rise time, the fall time, and the overshoot of the rises, or else of the falls.
pub fn measure(points: &[Point], edges: &[Edge], levels: &Levels, noise: f32) -> [Figure; 3] {
    let [(rise, above), (fall, below)] = [true, false].map(|rising| {
        let of_kind = (0..edges.len()).filter(|&index| edges[index].rising == rising);
        let (durations, overshoots): (Vec<_>, Vec<_>) = of_kind
            .step_by(edges.len() / MOST_EDGES + 1)
            .map(|index| {
                let start = index.checked_sub(1).map_or(0, |before| edges[before].last);
                let room = start..edges.get(index + 1).map_or(points.len(), |next| next.first + 1);
                let transition = Transition {
                    points,
                    edge: edges[index],
                    room,
                    levels,
                    noise: noise / levels.amplitude(),
                };
                (transition.duration(), transition.overshoot(transition.duration()))
            })
            .unzip();
        (agreed(&durations, |median| 0.4 * median), agreed(&overshoots, |median| 0.05 + 0.4 * median))
    });
    [rise, fall, if above == Err(Absent::TooFewEdges) { below } else { above }]
}
