//! The time from each edge to the next of its kind, if that is regular.

use super::edges::Edge;
use super::excerpt::Point;
use super::levels::Levels;
use super::{Absent, Figure, Measured, quantile, sorted};
use crate::prelude::*;

/// A regular period is within this share of the median.
const TOLERANCE: f64 = 0.1;
/// The share of the time that regular periods must fill, where no other counts for more than three.
const REGULAR: f64 = 0.72;
/// With fewer periods than these, the wave must also be seen to repeat.
const FEW: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Periods {
    pub period: Measured,
    duty: Measured,
    /// How many were regular, and whether that was all.
    pub count: usize,
    pub is_unanimous: bool,
}

impl Periods {
    /// The frequency, the period and the duty.
    pub fn figures(self) -> [Figure; 3] {
        let Measured { value, resolution, points } = self.period;
        [
            Measured { value: 1.0 / value, resolution: resolution / value / value, points },
            self.period,
            self.duty,
        ]
        .map(Ok)
    }
}

fn of_kind(
    points: &[Point],
    edges: &[Edge],
    rising: bool,
    levels: &Levels,
    noise: f32,
) -> Result<Periods, Absent> {
    let cycles =
        || edges.windows(3).filter(|cycle| cycle[0].rising == rising && cycle[0].run == cycle[2].run);
    let length = |cycle: &[Edge]| cycle[2].time - cycle[0].time;
    let lengths = sorted(cycles().map(length).collect());
    let median = *lengths
        .get(lengths.len().wrapping_sub(1) / 2)
        .filter(|&&median| median > 0.0)
        .ok_or(Absent::TooFewEdges)?;
    // An edge between two samples may lie anywhere between them.
    let doubt = |edge: &Edge| {
        let across = points[edge.last].time - points[edge.first].time;
        let rough = f64::from(noise / levels.amplitude()) / ((edge.last - edge.first) as f64).sqrt();
        across * if edge.last - edge.first == 1 { 0.5 } else { (2.0 * rough).max(1e-4) }
    };
    let (mut regular, mut stray, mut runs, mut end) = (Vec::new(), 0.0, 0.0, usize::MAX);
    for cycle in cycles() {
        let slack = (TOLERANCE * median).max((2.05 * doubt(&cycle[0])).min(median / 4.0));
        let lacks_samples = || {
            points[cycle[0].first..=cycle[2].last]
                .windows(2)
                .any(|pair| pair[1].time - pair[0].time > median / 2.0)
        };
        if (length(cycle) - median).abs() <= slack {
            runs += f64::from(core::mem::replace(&mut end, cycle[2].last) != cycle[0].last);
            regular.push(cycle);
        } else if !lacks_samples() {
            stray += length(cycle).min(3.0 * median);
        }
    }
    let (count, seconds) = (regular.len() as f64, regular.iter().copied().map(length).sum::<f64>());
    if seconds < REGULAR * (seconds + stray) {
        return Err(Absent::Irregular);
    }
    let (period, typical) = (seconds / count, regular[regular.len() / 2]);
    let high = |cycle: &[Edge]| cycle[usize::from(!rising) + 1].time - cycle[usize::from(!rising)].time;
    let variance =
        regular.iter().map(|cycle| (length(cycle) - period) * (length(cycle) - period)).sum::<f64>() / count;
    let jitter = variance.sqrt().max(doubt(&typical[0]));
    let mark = |edge: usize| (typical[edge].time, f64::from(levels.reference(true, 0.5)));
    Ok(Periods {
        // The errors of neighbouring periods cancel, and leave those at the ends of each run.
        period: Measured {
            value: period,
            resolution: (2.0 * jitter * runs.sqrt() / count).max(period * 2e-6),
            points: [0, 2].map(mark),
        },
        duty: Measured {
            value: regular.iter().copied().map(high).sum::<f64>() / seconds,
            resolution: (2.0 * jitter / period / count.sqrt()).max(1e-4),
            points: [0, 1].map(|edge| mark(edge + usize::from(!rising))),
        },
        count: regular.len(),
        is_unanimous: stray == 0.0,
    })
}

/// Whether most of the points are as they were one period before.
fn repeats(points: &[Point], period: f64, tolerance: f64) -> bool {
    let (mut differences, mut later) = (Vec::new(), 0);
    for point in points.iter().step_by(points.len() / 256 + 1).filter(|point| !point.value.is_nan()) {
        later += points[later..].iter().take_while(|other| other.time < point.time + period).count();
        if let Some(&[before, after]) = points.get(later.wrapping_sub(1)..later + 1) {
            let share = (point.time + period - before.time) / (after.time - before.time);
            let difference =
                f64::from(before.value - point.value) + share * f64::from(after.value - before.value);
            let is_sampled = difference.is_finite() && after.time - before.time < period / 2.0;
            differences.extend(is_sampled.then_some(difference.abs()));
        }
    }
    quantile(&sorted(differences), 0.75) <= tolerance
}

pub fn find(points: &[Point], edges: &[Edge], levels: &Levels, noise: f32) -> Result<Periods, Absent> {
    // Pulse-width modulation keeps only one kind of edge regular.
    let best = match [true, false].map(|rising| of_kind(points, edges, rising, levels, noise)) {
        [Ok(rises), Ok(falls)] => {
            if falls.count > rises.count {
                falls
            } else {
                rises
            }
        }
        [Ok(one), Err(absent)] | [Err(absent), Ok(one)]
            if one.count >= FEW || absent == Absent::TooFewEdges =>
        {
            one
        }
        [Err(Absent::TooFewEdges), Err(Absent::TooFewEdges)] => return Err(Absent::TooFewEdges),
        _ => return Err(Absent::Irregular),
    };
    let tolerance = f64::from(0.08 * levels.amplitude() + 2.5 * noise);
    if best.count < FEW && !repeats(points, best.period.value, tolerance) {
        Err(Absent::Irregular)
    } else {
        Ok(best)
    }
}
