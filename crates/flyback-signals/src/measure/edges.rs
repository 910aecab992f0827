//! Passages from one state to the other.

use super::excerpt::Point;
use super::levels::Levels;
use super::{quantile, sorted};
use crate::prelude::*;

/// An edge runs from this share of the way to as near its end, so that noise makes none.
const HYSTERESIS: f32 = 0.25;
/// A pulse narrower than this share of most of its kind is a glitch.
const GLITCH: f64 = 0.15;

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub rising: bool,
    /// When it crosses the middle level.
    pub time: f64,
    /// The last point in the old state, and the first in the new.
    pub first: usize,
    pub last: usize,
    /// How many gaps lie before it.
    pub run: usize,
}

/// When some points cross a level. Counting the time that they spend short of it averages noise out.
pub fn crossing(points: &[Point], level: f32, rising: bool) -> f64 {
    let time_short = |pair: &[Point]| {
        let (a, b) = (pair[0].value, pair[1].value);
        let below =
            if a == b { f32::from(a < level) } else { ((level - a.min(b)) / (a - b).abs()).clamp(0.0, 1.0) };
        (pair[1].time - pair[0].time) * f64::from(if rising { below } else { 1.0 - below })
    };
    points[0].time + points.windows(2).map(time_short).sum::<f64>()
}

/// Whether an edge has a step far longer than those on both sides of it.
fn spans_lost_rows(points: &[Point], first: usize, last: usize) -> bool {
    let step = |pair: &[Point]| pair[1].time - pair[0].time;
    let around = &points[first.saturating_sub(1)..points.len().min(last + 2)];
    around.windows(4).any(|four| {
        let neighbours = step(four).max(step(&four[2..]));
        neighbours > 0.0 && step(&four[1..]) > 10.0 * neighbours
    })
}

pub fn find(points: &[Point], levels: &Levels) -> Vec<Edge> {
    let [lower, middle, upper] =
        [HYSTERESIS, 0.5, 1.0 - HYSTERESIS].map(|share| levels.reference(true, share));
    let (mut edges, mut state, mut run) = (Vec::new(), None, 0);
    for (last, &Point { value, .. }) in points.iter().enumerate() {
        let rising = value >= upper;
        if value.is_nan() {
            (state, run) = (None, run + 1);
        } else if (rising || value <= lower)
            && let Some((was_high, first)) = state.replace((rising, last))
            && was_high != rising
        {
            if spans_lost_rows(points, first, last) {
                run += 1;
                continue;
            }
            edges.push(Edge {
                rising,
                time: crossing(&points[first..=last], middle, rising),
                first,
                last,
                run,
            });
        }
    }
    edges
}

pub fn without_glitches(edges: &[Edge]) -> Vec<Edge> {
    let usual = [false, true].map(|rising| {
        let pulses = edges.windows(2).filter(|pair| pair[0].rising == rising && pair[0].run == pair[1].run);
        quantile(&sorted(pulses.map(|pair| pair[1].time - pair[0].time).collect()), 0.75)
    });
    let mut kept: Vec<Edge> = Vec::new();
    for &edge in edges {
        let ends_glitch = |last: &mut Edge| {
            last.run == edge.run && edge.time - last.time < GLITCH * usual[usize::from(last.rising)]
        };
        if kept.pop_if(ends_glitch).is_none() {
            kept.push(edge);
        }
    }
    kept
}
