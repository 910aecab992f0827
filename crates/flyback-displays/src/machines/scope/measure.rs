//! Figures for the selected channel, taken from its samples and never from its pixels.

use flyback_signals::notation::Si;
use flyback_signals::{Channel, Statistics, Timebase};

use super::Scope;
use super::face::time_label;
use super::geometry::TIME_DIVISIONS;
use crate::runtime::probes::Readings;
use crate::screen::label::{Label, label};

impl Scope {
    fn value_at(&self, place: f64) -> f32 {
        self.trace_value_at(self.panel.selected(), place)
    }

    /// A channel's value at a place across the screen, or NaN where it has none.
    pub(super) fn trace_value_at(&self, trace: usize, place: f64) -> f32 {
        let panel = &self.panel;
        let time = panel.view().start + place * panel.view().span;
        match &panel.record {
            Some(_) => panel.recorded(trace).map_or(f32::NAN, |channel| channel.value_at(time)),
            None => panel.generator(trace).value_at(self.acquisition.trigger_time + time),
        }
    }

    fn quantity(&self, value: f64) -> Label {
        if value.is_nan() {
            label!("no sample")
        } else {
            label!("{:.5}", Si(value, self.panel.unit(self.panel.selected())))
        }
    }

    fn reading_at(&self, place: f64) -> Label {
        let time = match self.panel.is_figure() {
            true => label!("{}", self.moment_at(place)),
            false => time_label(&self.panel, place, self.panel.columns() as f64),
        };
        label!("{}, {}", time, self.quantity(self.value_at(place).into()))
    }

    /// The time and value under the pointer.
    pub(super) fn pointed(&self) -> Option<Label> {
        self.hover.map(|(place, _)| label!("{}: {}", self.panel.selected() + 1, self.reading_at(place)))
    }

    fn statistics(&self) -> Option<Statistics> {
        let (view, columns) = (self.panel.view(), self.panel.columns());
        if self.panel.record.is_some() {
            return self.panel.recorded(self.panel.selected())?.statistics(view);
        }
        let samples = (0..self.acquisition.taken.min(columns))
            .map(|index| self.value_at(index as f64 / columns as f64));
        let mut sweep = Channel::new(samples.collect(), Timebase::Even(view.span / columns as f64));
        sweep.start = view.start;
        sweep.statistics(view)
    }

    pub(super) fn measurements(&self, readings: &mut Readings) {
        let (panel, trace) = (&self.panel, self.panel.selected());
        let frequency_label =
            |hertz: Option<f64>| hertz.map_or(label!("none"), |hertz| label!("{:.5}", Si(hertz, "Hz")));
        let name = if panel.has_signal(trace) { panel.name(trace) } else { "" };
        readings.add("Channel", label!("{} {name}", trace + 1));
        if let Some(Statistics { minimum, maximum, mean, rms, frequency }) = self.statistics() {
            for (name, value) in [("Minimum", minimum), ("Maximum", maximum), ("Mean", mean), ("RMS", rms)] {
                // What is left of a mean of zero is rounding, not signal.
                readings.add(
                    name,
                    self.quantity(if value.abs() < (maximum - minimum) * 1e-6 { 0.0 } else { value }),
                );
            }
            readings.add("Frequency", frequency_label(frequency));
        }
        if panel.settings.cursors {
            let [a, b] = panel.settings.cursor_places().map(|place| place / TIME_DIVISIONS as f64);
            let apart = (b - a) * panel.view().span;
            readings.add("Δt", label!("{:.5}", Si(apart, "s")));
            readings.add("1/Δt", frequency_label((apart != 0.0).then(|| 1.0 / apart.abs())));
            readings.add("ΔV", self.quantity(f64::from(self.value_at(b)) - f64::from(self.value_at(a))));
        }
        if let Some((place, _)) = self.hover {
            readings.add("Pointer", self.reading_at(place));
        }
    }
}
