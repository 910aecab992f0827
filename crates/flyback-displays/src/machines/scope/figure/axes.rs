//! A figure's value axes and its time axis.

use flyback_core::scope::{Digitizer, Mode};

use crate::machines::scope::controls::Layout;
use crate::machines::scope::geometry::areas;
use crate::machines::scope::panel::Panel;
use crate::prelude::*;
use crate::screen::axis::{Tick, round_step, time_ticks, value_ticks};
use crate::screen::{FONT_SIZE, Look};

/// CSS pixels between ticks: at least these where there is room, and never fewer than the last.
const TIME_SPACING: f32 = 72.0;
const VALUE_SPACING: f32 = 32.0;
const TIGHTEST: f32 = FONT_SIZE + 1.0;
/// A longer unit is left to the values under the pointer.
const LONGEST_UNIT: usize = 6;

/// Between a trace's values and the frame's rows.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub digitizer: Digitizer,
    /// The y of count 0, as seen from this trace's area.
    foot: f64,
}

impl Scale {
    pub fn new(panel: &Panel, trace: usize) -> Self {
        let (digitizer, format) = (panel.digitizer(trace), panel.plot.format);
        let foot = (format.height - format.pixel(panel.mode(), digitizer.lowest)) as f64 - 0.5
            + f64::from(digitizer.lowest);
        Self { digitizer, foot }
    }

    pub fn y(&self, value: f64) -> f32 {
        let Digitizer { reference, reference_count, gain, .. } = self.digitizer;
        (self.foot - (value - f64::from(reference)) * f64::from(gain) - f64::from(reference_count)) as f32
    }

    pub fn value(&self, y: f32) -> f64 {
        let Digitizer { reference, reference_count, gain, .. } = self.digitizer;
        (self.foot - f64::from(y) - f64::from(reference_count)) / f64::from(gain) + f64::from(reference)
    }

    /// The top and the bottom edge of its lane.
    pub fn lane(&self) -> (f32, f32) {
        (
            (self.foot - f64::from(self.digitizer.highest) - 0.5) as f32,
            (self.foot - f64::from(self.digitizer.lowest) + 0.5) as f32,
        )
    }

    /// The difference in value between neighbouring rows.
    pub fn resolution(&self) -> f64 {
        1.0 / f64::from(self.digitizer.gain)
    }
}

pub struct ValueAxis {
    pub trace: usize,
    pub scale: Scale,
    pub on_right: bool,
    /// It holds for this trace alone, though others lie beside it.
    pub is_partial: bool,
    pub ticks: Vec<Tick>,
}

fn ticks(scale: &Scale, unit: &str, look: Look, inset: f32) -> Vec<Tick> {
    let (top, bottom) = scale.lane();
    let (low, high) = (scale.value(bottom - inset), scale.value(top + inset));
    if !(scale.resolution().is_normal() && low.is_finite() && high.is_finite()) {
        return Vec::new();
    }
    let unit = if unit.chars().count() > LONGEST_UNIT { "" } else { unit };
    let at = |spacing: f32| {
        value_ticks(low, high, round_step(f64::from(spacing * look.ratio) * scale.resolution()), unit)
    };
    let roomy = [VALUE_SPACING, 20.0].into_iter().map(at).find(|ticks| ticks.len() >= 3);
    // One tick gives no scale, so a low lane has the outermost of a finer step.
    let ends = || {
        let [low, .., high] = &at(TIGHTEST / 3.0)[..] else { return None };
        (scale.y(low.value) - scale.y(high.value) >= TIGHTEST * look.ratio)
            .then(|| vec![low.clone(), high.clone()])
    };
    roomy.or(Some(at(TIGHTEST)).filter(|ticks| ticks.len() > 1)).or_else(ends).unwrap_or_else(|| at(TIGHTEST))
}

/// One for each lane. Traces that lie over each other have the selected one's, and another's on the right.
pub fn value_axes(panel: &Panel, look: Look) -> Vec<ValueAxis> {
    let (mut axes, parts) = (Vec::new(), areas(panel.mode(), 2).len());
    let axis = |trace: usize, on_right: bool, is_partial: bool| {
        let scale = Scale::new(panel, trace);
        let has_neighbours = panel.lane_mates(trace).count() > 1 || panel.mode() == Mode::Split;
        let inset = if has_neighbours { FONT_SIZE * look.ratio / 2.0 } else { 0.0 };
        ValueAxis { trace, scale, on_right, is_partial, ticks: ticks(&scale, panel.unit(trace), look, inset) }
    };
    if panel.settings.layout == Layout::Stacked {
        return panel.shown().map(|trace| axis(trace, false, false)).collect();
    }
    for part in 0..parts {
        let within = panel.shown().filter(|trace| trace % parts == part);
        let Some(first) = within.clone().find(|&trace| trace == panel.selected()).or(within.clone().next())
        else {
            continue;
        };
        let share = |one: usize, other: usize| {
            (panel.digitizer(one), panel.unit(one)) == (panel.digitizer(other), panel.unit(other))
        };
        let second = within.clone().find(|&trace| !share(trace, first));
        let is_alone = |trace: usize| within.clone().filter(|&other| share(trace, other)).count() == 1;
        axes.push(axis(first, false, second.is_some() && is_alone(first)));
        axes.extend(second.map(|trace| axis(trace, true, is_alone(trace))));
    }
    axes
}

/// As many ticks as their labels leave room for.
pub fn time_axis(panel: &Panel, look: Look) -> Vec<Tick> {
    let per_pixel = panel.view().span / panel.columns() as f64;
    let mut spacing = (TIME_SPACING * look.ratio).min(panel.columns() as f32 / 4.0);
    loop {
        let (view, least) = (panel.view(), f64::from(spacing) * per_pixel);
        let ticks = match panel.spectra {
            Some(_) => value_ticks(view.start, view.end(), round_step(least), "Hz"),
            None => time_ticks(view, least, panel.calendar()),
        };
        let widest =
            ticks.iter().map(|tick| look.width_of(&tick.label)).fold(0.0, f32::max) + 10.0 * look.ratio;
        if ticks.windows(2).all(|pair| (pair[1].value - pair[0].value) / per_pixel >= f64::from(widest))
            || spacing > 1e4
        {
            return ticks;
        }
        spacing *= 1.4;
    }
}
