//! The settings as the instrument reads them, with the recording if one is shown.

use alloc::borrow::Cow;
use alloc::rc::Rc;

use flyback_core::scope::{Colour, Digitizer, Mode, WAVEFORMS};
use flyback_signals::generator::{Generator, Trigger};
use flyback_signals::{Calendar, Channel, Extent, Operation, Recording, Result};

use super::controls::{FaceKind, Knobs, Layout, Menu, Slope, Trace, Traces};
use super::geometry::{Plot, VALUE_DIVISIONS, areas};
use super::spectra::Spectra;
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
    /// What the `math` control makes of the recording.
    pub derived: Option<Result<Rc<Channel>>>,
    /// Present while the spectrum is shown in place of the signals.
    pub spectra: Option<Rc<Spectra>>,
}

impl Panel {
    pub fn new() -> Self {
        let settings = Settings::<Knobs>::default();
        Self {
            plot: Plot::of_instrument(settings.columns),
            settings,
            record: None,
            derived: None,
            spectra: None,
        }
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
        match self
            .record
            .as_ref()
            .and_then(|record| record.channels.first())
            .filter(|_| self.spectra.is_none())
        {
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

    /// A trace's own channel of the recording.
    pub fn recorded(&self, trace: usize) -> Option<&Channel> {
        self.record.as_ref()?.channels.get(self.settings.traces[trace].source - 1)
    }

    /// The trace that shows the derived channel.
    pub fn derived_trace(&self) -> Option<usize> {
        let is_free = |&trace: &usize| self.record.is_some() && self.recorded(trace).is_none();
        self.settings.math.map(|_| (0..WAVEFORMS).find(is_free).unwrap_or(WAVEFORMS - 1))
    }

    /// A trace's samples, and how much later they are drawn.
    pub fn sampled(&self, trace: usize) -> Option<(&Channel, f64)> {
        let derived = self.derived.as_ref().filter(|_| self.derived_trace() == Some(trace));
        let channel = derived.map_or(self.recorded(trace), |derived| derived.as_deref().ok())?;
        Some((channel, self.settings.traces[trace].delay))
    }

    /// The same, or their spectrum if that is shown.
    pub fn plotted(&self, trace: usize) -> Option<(&Channel, f64)> {
        match &self.spectra {
            Some(spectra) => Some((spectra.channels[trace].as_ref()?, 0.0)),
            None => self.sampled(trace),
        }
    }

    /// The traces' scales, which for a spectrum are its own.
    pub fn traces(&self) -> &Traces {
        self.spectra.as_ref().map_or(&self.settings.traces, |spectra| &spectra.traces)
    }

    pub fn has_signal(&self, trace: usize) -> bool {
        self.record.is_none() || self.sampled(trace).is_some()
    }

    pub fn is_shown(&self, trace: usize) -> bool {
        self.settings.traces[trace].on && self.has_signal(trace)
    }

    fn own_name(&self, trace: usize) -> Cow<'_, str> {
        let Some(Channel { name, file, .. }) = self.recorded(trace) else {
            return self.settings.traces[trace].wave.name().into();
        };
        let is_twin = |other: usize| {
            self.recorded(other).is_some_and(|other| other.name == *name && other.file != *file)
        };
        match &**name {
            "" if !file.is_empty() => file.into(),
            _ if (0..WAVEFORMS).any(is_twin) => format!("{name}, {file}").into(),
            _ => name.into(),
        }
    }

    pub fn name(&self, trace: usize) -> Cow<'_, str> {
        let Some(math) = self.settings.math.filter(|_| self.derived_trace() == Some(trace)) else {
            return self.own_name(trace);
        };
        let [a, b] = self.operands().map(|operand| match self.own_name(operand) {
            name if name.is_empty() || name.len() > 12 => (operand + 1).to_string().into(),
            name => name,
        });
        format!("{a} {} {b}", math.sign()).into()
    }

    pub fn operands(&self) -> [usize; 2] {
        [self.settings.math_a - 1, self.settings.math_b - 1]
    }

    /// The unit of a trace's signal, whatever is plotted.
    pub fn signal_unit(&self, trace: usize) -> &str {
        let is_product =
            self.settings.math == Some(Operation::Multiply) && self.derived_trace() == Some(trace);
        self.sampled(trace).map_or(if is_product { "V²" } else { "V" }, |(channel, _)| &channel.unit)
    }

    pub fn unit(&self, trace: usize) -> &str {
        self.plotted(trace).map_or(self.signal_unit(trace), |(channel, _)| &channel.unit)
    }

    /// A trace's voltage while the generators are shown.
    pub fn generated(&self, trace: usize) -> impl Fn(f64) -> f32 {
        let math = self.settings.math.filter(|_| self.derived_trace() == Some(trace));
        let [a, b] =
            if math.is_some() { self.operands() } else { [trace; 2] }.map(|trace| self.generator(trace));
        move |time| {
            math.map_or_else(|| a.value_at(time), |math| math.apply(a.value_at(time), b.value_at(time)))
        }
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
        let Trace { centre, position, scale, .. } = self.traces()[trace];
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
        let traces = self.fitted(extents, &|trace| self.signal_unit(trace));
        self.settings.update(|knobs| knobs.traces = traces);
    }

    pub fn fitted<'a>(&self, extents: &[Extent; WAVEFORMS], unit: &dyn Fn(usize) -> &'a str) -> Traces {
        let mut traces = self.settings.traces.clone();
        for trace in self.shown() {
            let mates = self.lane_mates(trace);
            let (lane, lanes) = (mates.clone().filter(|&other| other < trace).count(), mates.count());
            let height = VALUE_DIVISIONS as f64 / lanes as f64;
            // Traces that lie over each other in a figure share the axis of their unit.
            let shares = self.is_figure() && self.settings.layout == Layout::Overlaid;
            let sharing =
                self.shown().filter(|&other| other == trace || shares && unit(other) == unit(trace));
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
        traces
    }
}
