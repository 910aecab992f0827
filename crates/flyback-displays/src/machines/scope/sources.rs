//! Changing between the generators, a recording and streamed samples, and scaling each to fit.

use alloc::rc::Rc;

use flyback_core::scope::WAVEFORMS;
use flyback_signals::export::{Column, to_csv};
use flyback_signals::generator::Generator;
use flyback_signals::measure::Measurements;
use flyback_signals::{Extent, Recording, Result, View};

use super::Scope;
use super::controls::Knobs;
use crate::prelude::*;
use crate::runtime::abilities::ShowsRecordings;
use crate::runtime::stream::{Samples, Streaming};
use crate::screen::annotations::Annotations;

/// A record that begins with a push shows at least this many samples.
const FEWEST_PUSHED_SAMPLES: f64 = 2048.0;
/// One of lines from a serial port shows this many.
const LISTENED_SAMPLES: f64 = 500.0;

impl Scope {
    /// The values of each trace's signal that are in view.
    fn signal_extents(&mut self) -> [Extent; WAVEFORMS] {
        if self.panel.record.is_some() && self.panel.spectra.is_none() {
            return self.playback.extents(&self.panel);
        }
        core::array::from_fn(|trace| {
            let Generator { offset, amplitude, .. } = self.panel.generator(trace);
            let is_plain = self.panel.record.is_none() && self.panel.derived_trace() != Some(trace);
            let signal = if is_plain { None } else { self.signal_in_view(trace) };
            let mut extent = [Extent { low: offset - amplitude, high: offset + amplitude }];
            signal.inspect(|(signal, view)| signal.envelope(*view, None, &mut extent));
            extent[0]
        })
    }

    pub(super) fn fit_values(&mut self) {
        let extents = self.signal_extents();
        self.panel.fit(&extents);
        self.signal_changed();
    }

    fn whole_signal(&self) -> View {
        let periods =
            || View { start: 0.0, span: 2.0 / self.panel.generator(self.panel.trigger().1).frequency };
        self.panel.whole_time().unwrap_or_else(periods)
    }

    pub(super) fn autoscale(&mut self) {
        if self.panel.spectra.is_some() {
            return self.turn(|knobs| (knobs.frequency_start, knobs.frequency_span) = (0.0, 0.0));
        }
        self.panel.set_view(self.whole_signal());
        self.analyse(false);
        self.fit_values();
    }

    /// In a spectrum, the cursors stay at their frequencies.
    pub(super) fn show_time(&mut self, view: View) {
        if self.panel.spectra.is_some() {
            self.panel.set_time_view(view);
        } else {
            self.panel.set_view(view);
        }
        self.holds_edge = false;
        self.signal_changed();
    }

    fn change_record(&mut self) {
        (self.pinned_cursors, self.before_spectrum, self.holds_edge, self.marked) = Default::default();
        self.marked.is_stale = true;
        self.annotations = Annotations::of(self.panel.record.as_deref());
        self.figure.forget_overview();
        self.change_samples();
    }

    fn change_samples(&mut self) {
        self.playback.forget();
        self.analyse(true);
    }

    pub(super) fn return_to_generators(&mut self) {
        if let Some(live) = self.live_settings.take() {
            self.panel.settings.update(|knobs| {
                (knobs.traces, knobs.time_per_div, knobs.start) = (live.traces, live.time_per_div, live.start)
            });
        }
        (self.panel.record, self.streamed) = (None, false);
        self.change_record();
        self.signal_changed();
    }

    /// A view that showed the record's end keeps showing it, or the last edge before it.
    fn follow_end(&mut self, old_end: f64, end: f64) {
        let view = self.panel.settings.time_view();
        let was_at_end = self.holds_edge || view.end() >= old_end - view.span * 1e-6;
        if self.panel.settings.run && was_at_end && (end > view.end() || self.holds_edge) {
            let edge = self.triggers_on_pushes().then(|| self.latest_edge(end)).flatten();
            self.panel.set_time_view(View { start: edge.unwrap_or(end - view.span), ..view });
            self.holds_edge = edge.is_some();
        }
        self.change_samples();
        if let Some(mut spanned) = self.ranging {
            spanned
                .iter_mut()
                .zip(self.signal_extents())
                .for_each(|(spanned, now)| *spanned = spanned.union(now));
            self.panel.fit(&spanned);
            self.ranging = Some(spanned);
        }
    }

    /// Shows a record that has only begun, with room for so many samples, and lets it set its own scales.
    fn begin_pushed(&mut self, record: Rc<Recording>, samples: f64) {
        let (whole, room) = (record.whole(), samples * record.channels[0].timebase.mean_interval());
        self.load(record);
        self.panel.set_time_view(View { span: whole.span.max(room), ..whole });
        (self.ranging, self.streamed) = (Some(self.signal_extents()), true);
    }
}

impl ShowsRecordings for Scope {
    fn recording(&self) -> Option<&Rc<Recording>> {
        self.panel.record.as_ref()
    }

    fn load(&mut self, record: Rc<Recording>) {
        self.live_settings.get_or_insert_with(|| Knobs::clone(&self.panel.settings));
        self.panel.load(record);
        (self.ranging, self.streamed, self.panel.derived) = (None, false, None);
        self.panel.set_time_view(self.whole_signal());
        self.change_record();
        self.fit_values();
        self.recall_cursors();
    }

    fn view(&mut self, view: View) -> Result<()> {
        self.show_time(view);
        Ok(())
    }

    fn in_view(&self) -> View {
        self.panel.settings.time_view()
    }

    fn stream(&mut self, streaming: Streaming, samples: &dyn Samples) -> Result<()> {
        let before = self.panel.record.as_ref().map(|record| record.whole());
        streaming.apply(&mut self.panel.record, samples, 1.0 / self.panel.settings.push_rate)?;
        self.streamed = true;
        match (streaming, before, self.panel.record.clone()) {
            (Streaming::Push, Some(before), Some(record)) => {
                self.follow_end(before.end(), record.whole().end())
            }
            (Streaming::Push, None, Some(record)) => self.begin_pushed(record, FEWEST_PUSHED_SAMPLES),
            (_, None, Some(record)) => self.load(record),
            _ => self.change_samples(),
        }
        self.streamed = true;
        self.signal_changed();
        Ok(())
    }

    fn begin_listening(&mut self, record: Rc<Recording>) {
        let (end, span) =
            (record.whole().end(), LISTENED_SAMPLES * record.channels[0].timebase.mean_interval());
        self.begin_pushed(record, LISTENED_SAMPLES);
        self.panel.set_time_view(View { start: (end - span).max(0.0), span });
        self.signal_changed();
    }

    fn to_csv(&self) -> Result<String> {
        let signals: Vec<_> =
            self.panel.shown().filter_map(|trace| Some((trace, self.signal_in_view(trace)?))).collect();
        let view = self.panel.settings.time_view();
        let names: Vec<_> = signals.iter().map(|&(trace, _)| self.panel.name(trace)).collect();
        let columns = signals.iter().zip(&names).map(|((trace, (channel, _)), name)| Column {
            name,
            channel,
            delay: self.panel.sampled(*trace).map_or(0.0, |(_, delay)| delay),
        });
        to_csv(&columns.collect::<Vec<_>>(), view)
    }

    fn measure(&self) -> Option<Measurements> {
        Some(self.measure_now())
    }
}
