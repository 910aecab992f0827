//! Changing between the synthetic ECG, a recording and streamed samples.

use alloc::rc::Rc;

use flyback_signals::export::{Column, to_csv};
use flyback_signals::notation::Plain;
use flyback_signals::{Recording, Result, View, require};

use super::StripRecorder;
use super::controls::{FASTEST, SLOWEST};
use super::transport::Grain;
use crate::prelude::*;
use crate::runtime::abilities::{HasStrip, ShowsRecordings};
use crate::runtime::stream::{Samples, Streaming};
use crate::screen::annotations::Annotations;

impl StripRecorder {
    pub(super) fn change_source(&mut self, record: Option<Rc<Recording>>) {
        let before = self.source.clone();
        (self.source.record, self.live, self.source.is_listening) = (record, false, false);
        let leads = self.source.leads_kept(&self.settings.leads, &before);
        self.settings.update(|knobs| (knobs.leads, knobs.start) = (leads, 0.0));
        // Calipers belong to the beats that they were set on.
        if before.record.is_some() {
            self.settings
                .update(|knobs| (knobs.calipers, knobs.caliper_a, knobs.caliper_b) = (false, 0.0, 0.0));
        }
        self.source.choose(&self.settings);
        (self.source.annotations, self.source.is_streamed) =
            (Annotations::of(self.source.record.as_deref()), false);
        self.overview = None;
        self.record_from(self.source.whole().map_or(0.0, |whole| whole.start), Grain::Sweep);
    }

    /// A serial port's scale is not known at first, and its rate never exactly.
    fn keep_up(&mut self, samples_before: usize) {
        let samples = self.source.channel(0).map_or(0, |first| first.samples().len());
        let has_doubled = samples_before < 4096 && samples.checked_ilog2() != samples_before.checked_ilog2();
        if has_doubled {
            self.source.choose(&self.settings);
        }
        if self.settings.run
            && self.grip.is_none()
            && (has_doubled || self.last_time() > self.transport.time() + 1.0)
        {
            self.seek(self.last_time());
        }
    }
}

impl ShowsRecordings for StripRecorder {
    fn recording(&self) -> Option<&Rc<Recording>> {
        self.source.record.as_ref()
    }

    fn load(&mut self, recording: Rc<Recording>) {
        self.change_source(Some(recording));
    }

    fn view(&mut self, view: View) -> Result<()> {
        let length = self.layout().chart.width as f64 / self.layout().chart.pixels_per_mm;
        let (shortest, longest) = (length / FASTEST, length / SLOWEST);
        require!(
            (shortest * 0.999..=longest * 1.001).contains(&view.span),
            "the strip can show from {} to {} seconds, not {}",
            Plain(shortest),
            Plain(longest),
            Plain(view.span)
        );
        self.settings.update(|knobs| knobs.speed = (length / view.span * 1e9).round() / 1e9);
        self.seek(view.end());
        Ok(())
    }

    fn in_view(&self) -> View {
        View { start: self.transport.time() - self.seconds_shown(), span: self.seconds_shown() }
    }

    fn stream(&mut self, streaming: Streaming, samples: &dyn Samples) -> Result<()> {
        let channels = self.source.record.as_ref().map(|record| record.channels.len());
        let before = self.source.channel(0).map_or(0, |first| first.samples().len());
        let ran_out = self.source.whole().filter(|whole| !self.live && self.transport.time() > whole.end());
        streaming.apply(&mut self.source.record, samples, 1.0 / self.settings.push_rate)?;
        if channels.is_none() {
            self.change_source(self.source.record.clone());
            if streaming == Streaming::Push {
                self.seek(f64::NEG_INFINITY);
            }
        } else if channels != Some(samples.channels()) {
            self.source.choose(&self.settings);
        }
        let loses_overview =
            !core::mem::replace(&mut self.source.is_streamed, true) && self.overview.is_some();
        match (streaming, ran_out) {
            (Streaming::Push, None) if loses_overview => self.record_again(),
            (Streaming::Update, _) => self.record_again(),
            (Streaming::Push, Some(before)) => {
                self.seek(before.end() - self.transport.lead_time(&self.settings))
            }
            (Streaming::Push, None) => {}
        }
        self.live = streaming == Streaming::Push;
        if self.source.is_listening {
            self.keep_up(before);
        }
        Ok(())
    }

    fn begin_listening(&mut self, recording: Rc<Recording>) {
        self.change_source(Some(recording));
        (self.live, self.source.is_listening, self.source.is_streamed) = (true, true, true);
        self.source.choose(&self.settings);
        self.seek(self.last_time());
    }

    fn to_csv(&self) -> Result<String> {
        let view = self.in_view();
        let signals: Vec<_> =
            (0..self.source.leads.len()).map(|lead| self.source.signal(lead, view, &self.settings)).collect();
        let columns = signals.iter().map(|channel| Column { name: &channel.name, channel, delay: 0.0 });
        to_csv(&columns.collect::<Vec<_>>(), view)
    }
}
