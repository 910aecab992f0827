//! Figures for the selected channel, taken from its samples and never from its pixels.

use alloc::borrow::Cow;

use flyback_core::scope::WAVEFORMS;
use flyback_signals::measure::{Figure, Measurements, Quantity};
use flyback_signals::notation::{Si, split_prefix};
use flyback_signals::{Channel, Timebase, View};

use super::Scope;
use super::face::time_label;
use super::geometry::TIME_DIVISIONS;
use crate::prelude::*;
use crate::runtime::knobs::Choice;
use crate::runtime::probes::Readings;
use crate::screen::axis::{duration, moment, quantity};
use crate::screen::label::{Label, label};

/// While the view keeps changing, the marked measurement is taken again after this many fields.
const FIELDS_BETWEEN_MEASUREMENTS: u64 = 12;

/// The measurements that are marked, which may be those of a moment ago.
#[derive(Clone, Debug, Default)]
pub struct Marked {
    pub measurements: Measurements,
    pub is_stale: bool,
    /// The field in which they were taken.
    field: u64,
}

pub fn title(quantity: Quantity) -> &'static str {
    let titles = [
        "Minimum",
        "Maximum",
        "Peak to peak",
        "Mean",
        "RMS",
        "Frequency",
        "Period",
        "Duty",
        "Rise time",
        "Fall time",
        "Overshoot",
    ];
    titles[quantity as usize]
}

impl Scope {
    /// A trace's samples, or its generator's sweep, and the view in their own time.
    pub(super) fn signal_in_view(&self, trace: usize) -> Option<(Cow<'_, Channel>, View)> {
        let (panel, view) = (&self.panel, self.panel.settings.time_view());
        if panel.record.is_some() {
            return panel.sampled(trace).map(|(channel, delay)| {
                (Cow::Borrowed(channel), View { start: view.start - delay, ..view })
            });
        }
        let (interval, generated) = (view.span / panel.columns() as f64, panel.generated(trace));
        let sample =
            |index: usize| generated(self.acquisition.trigger_time + view.start + index as f64 * interval);
        let mut sweep = Channel::new(
            (0..self.acquisition.taken.min(panel.columns())).map(sample).collect(),
            Timebase::Even(interval),
        );
        (sweep.start, sweep.unit) = (view.start, panel.signal_unit(trace).into());
        Some((Cow::Owned(sweep), view))
    }

    pub(super) fn measure_now(&self) -> Measurements {
        self.signal_in_view(self.panel.selected())
            .map_or_else(Measurements::default, |(signal, view)| signal.measure(view))
    }

    /// Measuring waits while a view `is_moving`, so that it costs no frames.
    pub(super) fn update_marked(&mut self, is_moving: bool) {
        let is_wanted = self.panel.settings.measure.is_some() && self.panel.spectra.is_none();
        self.marked.is_stale = is_wanted && (self.marked.is_stale || is_moving);
        let is_due = self.fields.wrapping_sub(self.marked.field) >= FIELDS_BETWEEN_MEASUREMENTS;
        if self.marked.is_stale && (is_due || !is_moving || self.panel.record.is_none()) {
            self.marked = Marked { measurements: self.measure_now(), is_stale: false, field: self.fields };
            self.face_is_stale = true;
        }
    }

    /// What is plotted at a place across the screen, or NaN where there is nothing.
    pub(super) fn trace_value_at(&self, trace: usize, place: f64) -> f32 {
        let panel = &self.panel;
        let time = panel.view().start + place * panel.view().span;
        match panel.plotted(trace) {
            Some((channel, delay)) => channel.value_at(time - delay),
            None if self.plays_samples() => f32::NAN,
            None => panel.generated(trace)(self.acquisition.trigger_time + time),
        }
    }

    /// A measurement with only the digits that it holds, or why there is none.
    pub(super) fn worded(&self, which: Quantity, figure: Figure) -> String {
        use Quantity::*;
        figure.map_or_else(
            |absent| absent.to_string(),
            |measured| match (which, measured.value, measured.resolution.min(measured.value.abs())) {
                (Frequency, value, resolution) => quantity(value, resolution, "Hz"),
                (Period | RiseTime | FallTime, value, resolution) => duration(value, resolution),
                (Duty | Overshoot, value, resolution) => quantity(100.0 * value, 100.0 * resolution, "%"),
                (_, value, _) => {
                    quantity(value, measured.resolution, self.panel.signal_unit(self.panel.selected()))
                }
            },
        )
    }

    pub(super) fn value_label(&self, value: f64) -> Label {
        if value.is_nan() {
            label!("no sample")
        } else {
            label!("{:.5}", Si(value, self.panel.unit(self.panel.selected())))
        }
    }

    /// The time or the frequency at a place across the plot, to a column's width.
    pub(super) fn moment_at(&self, place: f64) -> String {
        let view = self.panel.view();
        let (at, resolution) = (view.start + place * view.span, view.span / self.panel.columns() as f64);
        match self.panel.spectra {
            Some(_) => quantity(at, resolution, "Hz"),
            None => moment(at, resolution, self.panel.calendar()),
        }
    }

    fn reading_at(&self, place: f64) -> Label {
        let time = match self.panel.is_figure() {
            true => label!("{}", self.moment_at(place)),
            false => time_label(&self.panel, place, self.panel.columns() as f64),
        };
        label!("{}, {}", time, self.value_label(self.trace_value_at(self.panel.selected(), place).into()))
    }

    /// The time and value under the pointer.
    pub(super) fn pointed(&self) -> Option<Label> {
        self.hover.map(|(place, _)| label!("{}: {}", self.panel.selected() + 1, self.reading_at(place)))
    }

    /// What a difference in the selected channel is called, and one of so much.
    pub(super) fn difference(&self, by: f64) -> (&'static str, Label) {
        let unit = self.panel.unit(self.panel.selected());
        match split_prefix(unit) {
            Some((_, "V")) => ("ΔV", self.value_label(by)),
            _ if unit.is_empty() => ("ΔV", self.value_label(by)),
            _ if unit.starts_with("dB") && by.is_finite() => ("Δ value", label!("{:.4}", Si(by, "dB"))),
            _ => ("Δ value", self.value_label(by)),
        }
    }

    /// What lies between the two cursors.
    pub(super) fn cursor_readings(&self) -> Vec<(&'static str, Label)> {
        let [a, b] = self.panel.settings.cursor_places().map(|place| place / TIME_DIVISIONS as f64);
        let apart = (b - a) * self.panel.view().span;
        let [from, to] = [a, b].map(|place| f64::from(self.trace_value_at(self.panel.selected(), place)));
        if self.panel.spectra.is_some() {
            return vec![("Δf", label!("{:.5}", Si(apart, "Hz"))), self.difference(to - from)];
        }
        let time = if apart.abs() < 1000.0 {
            label!("{:.5}", Si(apart, "s"))
        } else {
            label!("{}", duration(apart, apart.abs() / 1000.0))
        };
        let rate = if apart == 0.0 { label!("none") } else { label!("{:.5}", Si(1.0 / apart.abs(), "Hz")) };
        vec![("Δt", time), ("1/Δt", rate), self.difference(to - from)]
    }

    /// The frequency and the amplitude of the selected channel's highest peak.
    pub(super) fn peak(&self) -> Option<(f64, f32, String)> {
        let (trace, view) = (self.panel.selected(), self.panel.settings.time_view());
        let (hertz, amplitude) = self.panel.spectra.as_ref()?.peaks[trace]?;
        let plotted = self.panel.settings.amplitudes.scale(self.panel.signal_unit(trace))(amplitude as f32);
        let mut text = format!(
            "{}, {}",
            quantity(hertz, 0.1 / view.span, "Hz"),
            Si(amplitude, self.panel.signal_unit(trace))
        );
        if self.panel.unit(trace) != self.panel.signal_unit(trace) {
            text += &format!(" ({})", quantity(plotted.into(), 0.1, self.panel.unit(trace)));
        }
        Some((hertz, plotted, text))
    }

    /// What the picture leaves out or has had to assume.
    pub(super) fn note(&self) -> String {
        let panel = &self.panel;
        let channels = panel.record.as_ref().map_or(0, |record| record.channels.len());
        match (&panel.derived, &panel.spectra) {
            _ if !self.notice.is_empty() => self.notice.into(),
            (Some(Err(error)), _) => format!("No derived channel: {error}."),
            (_, Some(spectra)) => spectra.notes[panel.selected()].clone(),
            _ if channels > WAVEFORMS => format!("{WAVEFORMS} of {channels} channels are shown."),
            _ => String::new(),
        }
    }

    pub(super) fn measurements(&self, readings: &mut Readings) {
        let (panel, trace, measured) = (&self.panel, self.panel.selected(), self.measure_now());
        let name = if panel.has_signal(trace) { panel.name(trace) } else { "".into() };
        readings.add("Channel", label!("{} {name}", trace + 1));
        for &which in <Option<Quantity>>::OPTIONS
            .iter()
            .flatten()
            .filter(|_| measured.value(Quantity::Minimum).is_some())
        {
            readings.add(title(which), self.worded(which, measured.get(which)));
        }
        if let Some((.., text)) = self.peak() {
            readings.add("Highest peak", text);
        }
        if panel.settings.cursors {
            self.cursor_readings().into_iter().for_each(|(name, value)| readings.add(name, value));
        }
        if panel.settings.level_cursors {
            readings.add("Δ level", self.difference(panel.settings.level_b - panel.settings.level_a).1);
        }
        if let Some((place, _)) = self.hover {
            readings.add("Pointer", self.reading_at(place));
        }
        if let Some(note) = Some(self.note()).filter(|note| !note.is_empty()) {
            readings.add("Note", note);
        }
    }
}
