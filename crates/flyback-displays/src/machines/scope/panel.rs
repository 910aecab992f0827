//! The settings as the instrument reads them, with the recording if one is shown.

use alloc::rc::Rc;

use flyback_core::scope::{Colour, Digitizer, Mode, WAVEFORMS};
use flyback_signals::generator::{Generator, Trigger};
use flyback_signals::{Calendar, Channel, Extent, Recording, View};

use super::controls::{FaceKind, Knobs, Layout, Menu, Slope, Trace, Traces};
use super::geometry::{Plot, TIME_DIVISIONS, VALUE_DIVISIONS, areas};
use crate::prelude::*;
use crate::runtime::control::next_on_ladder;
use crate::runtime::settings::Settings;

/// Autoscaling leaves this share of a lane's height to the trace.
const LANE_FILL: f64 = 0.92;

#[derive(Clone, Debug)]
pub struct Panel {
    pub settings: Settings<Knobs>,
    pub record: Option<Rc<Recording>>,
    pub plot: Plot,
}

impl Panel {
    pub fn new() -> Self {
        let settings = Settings::<Knobs>::default();
        Self { plot: Plot::of_instrument(settings.columns), settings, record: None }
    }

    pub fn columns(&self) -> usize {
        self.plot.columns
    }

    pub fn width(&self) -> usize {
        self.plot.width
    }

    pub fn is_figure(&self) -> bool {
        self.settings.face == FaceKind::Figure
    }

    pub fn has_soft_keys(&self) -> bool {
        self.settings.graphics && !self.is_figure()
    }

    pub fn shown(&self) -> impl Iterator<Item = usize> + Clone {
        (0..WAVEFORMS).filter(|&trace| self.is_shown(trace))
    }

    /// The shown traces that divide a waveform area with this one, in order.
    pub fn lane_mates(&self, trace: usize) -> impl Iterator<Item = usize> + Clone {
        let (areas, stacked) = (areas(self.mode(), 2).len(), self.settings.layout == Layout::Stacked);
        self.shown().filter(move |&other| other % areas == trace % areas && (stacked || other == trace))
    }

    /// What the times are on a clock. Seconds that can only be since 1970 are taken as that.
    pub fn calendar(&self) -> Calendar {
        match self.record.as_ref().and_then(|record| record.channels.first()) {
            Some(channel)
                if channel.calendar == Calendar::Elapsed && (6e8..4.2e9).contains(&channel.start) =>
            {
                Calendar::Date(0.0)
            }
            Some(channel) => channel.calendar,
            None => Calendar::Elapsed,
        }
    }

    pub fn mode(&self) -> Mode {
        if self.settings.split { Mode::Split } else { Mode::Whole }
    }

    pub fn selected(&self) -> usize {
        self.settings.selected - 1
    }

    pub fn view(&self) -> View {
        View { start: self.settings.start, span: self.settings.time_per_div * TIME_DIVISIONS as f64 }
    }

    pub fn set_view(&mut self, view: View) {
        self.settings.update(|knobs| {
            (knobs.start, knobs.time_per_div) = (view.start, view.span / TIME_DIVISIONS as f64)
        });
    }

    /// Like `set_view`, but a gesture may not lose the recording off the screen.
    pub fn pan_clamped(&mut self, mut view: View) {
        if let Some(whole) = self.record.as_ref().map(|record| record.whole()) {
            view.start = view.start.max(whole.start - view.span / 2.0).min(whole.end() - view.span / 2.0);
        }
        self.set_view(view);
    }

    /// Magnifies about a place between 0 at the left edge and 1 at the right.
    pub fn zoom(&mut self, place: f64, factor: f64) {
        let view = self.view();
        let (shortest, longest) = self.record.as_ref().map_or((1e-9, 1e3), |record| {
            let finest = record
                .channels
                .iter()
                .map(|channel| channel.timebase.mean_interval())
                .fold(f64::MAX, f64::min);
            // Uneven steps may be far shorter than their mean.
            let even = record.channels.iter().all(|channel| channel.timebase.interval().is_some());
            (if even { finest } else { finest * 1e-6 }, 2.0 * record.whole().span)
        });
        let span = (view.span / factor).max(shortest.min(view.span)).min(longest.max(view.span));
        self.pan_clamped(View { start: view.start + place * (view.span - span), span });
    }

    pub fn recorded(&self, trace: usize) -> Option<&Channel> {
        self.record.as_ref()?.channels.get(self.settings.traces[trace].source - 1)
    }

    pub fn has_signal(&self, trace: usize) -> bool {
        self.record.is_none() || self.recorded(trace).is_some()
    }

    pub fn is_shown(&self, trace: usize) -> bool {
        self.settings.traces[trace].on && self.has_signal(trace)
    }

    pub fn name(&self, trace: usize) -> &str {
        self.recorded(trace).map_or(self.settings.traces[trace].wave.name(), |channel| &channel.name)
    }

    pub fn unit(&self, trace: usize) -> &str {
        self.recorded(trace).map_or("V", |channel| &channel.unit)
    }

    pub fn colour(&self, trace: usize) -> Colour {
        Colour::new(self.settings.traces[trace].colour as u8)
    }

    pub fn generator(&self, trace: usize) -> Generator {
        let Trace { wave, frequency, amplitude, offset, .. } = self.settings.traces[trace];
        Generator { wave, frequency, amplitude: amplitude as f32, offset: offset as f32, seed: trace as u64 }
    }

    pub fn trigger(&self) -> (Trigger, usize) {
        let level = self.settings.trigger_level as f32;
        (
            Trigger { level, rising: self.settings.trigger_slope == Slope::Rising },
            self.settings.trigger_source - 1,
        )
    }

    pub fn digitizer(&self, trace: usize) -> Digitizer {
        let Trace { centre, position, scale, .. } = self.settings.traces[trace];
        let (mut lowest, mut highest) =
            areas(self.mode(), self.plot.format.counts).cycle().nth(trace).unwrap_or_default();
        let division = f64::from(highest - lowest + 1) / VALUE_DIVISIONS as f64;
        let reference_count = f64::from(lowest + highest) / 2.0 + position * division;
        // In a figure a trace keeps to its lane, where its axis is.
        let lanes = if self.is_figure() { self.lane_mates(trace).count() } else { 1 };
        if lanes > 1 {
            let reach = f64::from(highest - lowest + 1) / lanes as f64 / 2.0;
            let within = |count: f64| (count.round() as u16).clamp(lowest, highest);
            (lowest, highest) =
                (within(reference_count - reach + 0.5), within(reference_count + reach - 0.5));
            highest = highest.max(lowest);
        }
        Digitizer {
            reference: centre as f32,
            reference_count: reference_count as f32,
            gain: (division / scale) as f32,
            lowest,
            highest,
        }
    }

    /// Shows a recording's first eight channels, whole.
    pub fn load(&mut self, record: Rc<Recording>) {
        self.settings.update(|knobs| {
            for (trace, usual) in knobs.traces.iter_mut().zip(Traces::default().iter()) {
                let Trace { wave, frequency, amplitude, offset, .. } = *trace;
                *trace = Trace { wave, frequency, amplitude, offset, ..usual.clone() };
            }
            (knobs.selected, knobs.menu) = (1, Menu::None);
        });
        self.record = Some(record);
    }

    /// Fits the shown traces, whose values span `extents`, into their lanes.
    pub fn fit(&mut self, extents: &[Extent; WAVEFORMS]) {
        let mut traces = self.settings.traces.clone();
        for trace in self.shown() {
            let mates = self.lane_mates(trace);
            let (lane, lanes) = (mates.clone().filter(|&other| other < trace).count(), mates.count());
            let height = VALUE_DIVISIONS as f64 / lanes as f64;
            // Traces that lie over each other in a figure share the axis of their unit.
            let shares = self.is_figure() && self.settings.layout == Layout::Overlaid;
            let sharing = self
                .shown()
                .filter(|&other| other == trace || shares && self.unit(other) == self.unit(trace));
            let extent = sharing.fold(Extent::EMPTY, |extent, other| extent.union(extents[other]));
            let Extent { low, high } = if extent.is_empty() { extent.with(0.0) } else { extent };
            let (low, high) = (f64::from(low), f64::from(high));
            let range = [high - low, high.abs(), 1.0].into_iter().find(|&range| range > 0.0).unwrap_or(1.0);
            let scale = next_on_ladder(
                range / (height * LANE_FILL),
                &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0],
                true,
            );
            let fitted = &mut traces[trace];
            fitted.scale = scale;
            fitted.centre = ((low + high) / 2.0 / scale * 100.0).round() * scale / 100.0;
            fitted.position = VALUE_DIVISIONS as f64 / 2.0 - (lane as f64 + 0.5) * height;
        }
        self.settings.update(|knobs| knobs.traces = traces);
    }
}
