//! What knobs, gestures and recordings do.

use alloc::rc::Rc;

use flyback_signals::export::{Column, to_csv};
use flyback_signals::notation::Plain;
use flyback_signals::{Recording, Result, View, require};

use super::controls::{Button, FASTEST, Knobs, SLOWEST};
use super::source::check_leads;
use super::transport::Grain;
use super::{STRIP_MM, StripRecorder};
use crate::prelude::*;
use crate::runtime::abilities::{HasStrip, ShowsRecordings};
use crate::runtime::input::{Key, Phase};
use crate::runtime::machine::Operate;
use crate::runtime::settings::Settings;
use crate::runtime::stream::{Samples, Streaming};

impl StripRecorder {
    /// Like `seek`, but a gesture stops where the paper would.
    fn wind(&mut self, time: f64) {
        self.seek(time.min(self.last_time().max(self.first_full_time())));
    }

    /// The time at the head when the signal's start is at the left edge.
    fn first_full_time(&self) -> f64 {
        self.source.whole().map_or(0.0, |whole| whole.start) + self.seconds_shown()
    }

    fn record_again(&mut self) {
        self.seek(self.transport.time());
    }

    fn change_source(&mut self, record: Option<Rc<Recording>>) {
        let before = self.source.clone();
        (self.source.record, self.live, self.source.is_listening) = (record, false, false);
        let leads = self.source.leads_kept(&self.settings.leads, &before);
        self.source.choose(&leads);
        self.settings.update(|knobs| (knobs.leads, knobs.start) = (leads, 0.0));
        self.seek(self.first_full_time());
    }

    /// A serial port's scale is not known at first, and its rate never exactly.
    fn keep_up(&mut self, samples_before: usize) {
        let samples = self.source.channel(0).map_or(0, |first| first.samples().len());
        let has_doubled = samples_before < 4096 && samples.checked_ilog2() != samples_before.checked_ilog2();
        if has_doubled {
            self.source.choose(&self.settings.leads);
        }
        if self.settings.run
            && self.grip.is_none()
            && (has_doubled || self.last_time() > self.transport.time() + 1.0)
        {
            self.seek(self.last_time());
        }
    }

    fn toggle_comparison(&mut self) {
        let usual = Knobs::default();
        // A memory so small that the methods differ at a glance.
        let comparison =
            Knobs { compare: true, speed: 100.0, words_per_mm: 0.7, segments: 8, ..usual.clone() };
        let Knobs { compare, speed, words_per_mm, segments, .. } =
            if self.settings.compare { usual } else { comparison };
        self.settings
            .update(|knobs| *knobs = Knobs { compare, speed, words_per_mm, segments, ..knobs.clone() });
        self.record_again();
    }
}

impl Operate for StripRecorder {
    type Knobs = Knobs;
    type Button = Button;

    fn settings(&self) -> &Settings<Knobs> {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings<Knobs> {
        &mut self.settings
    }

    fn follow(&mut self, before: &Knobs) {
        if self.settings.start != before.start {
            self.record_up_to(self.settings.start + self.seconds_shown(), Grain::Count);
        } else if *self.settings != (Knobs { run: self.settings.run, ..before.clone() }) {
            self.record_again();
        }
    }

    fn set_text(&mut self, text: Rc<str>) -> Result<()> {
        check_leads(&text)?;
        self.source.choose(&text);
        self.settings.update(|knobs| knobs.leads = text);
        self.record_again();
        Ok(())
    }

    fn press(&mut self, button: Button) {
        match button {
            Button::Compare => self.toggle_comparison(),
            Button::Demo => self.change_source(None),
        }
    }

    fn point(&mut self, phase: Phase, x: f32, y: f32) -> bool {
        self.hover = (phase != Phase::Leave).then_some((x as usize, y as usize));
        match (phase, self.grip) {
            (Phase::Down, _) => self.grip = Some((x, self.transport.time())),
            (Phase::Move, Some((held, time))) => {
                self.wind(time + f64::from(held - x) / self.transport.layout.pixels_per_second())
            }
            _ => self.grip = None,
        }
        false
    }

    fn key(&mut self, key: Key) -> bool {
        let (time, shown) = (self.transport.time(), self.transport.layout.seconds_shown());
        match key {
            Key::Arrow(right, 0) => self.wind(time + f64::from(right) * shown / 4.0),
            Key::Home => self.wind(time - self.elapsed() + shown),
            Key::Character(' ') => self.settings.update(|knobs| knobs.run ^= true),
            _ => return false,
        }
        true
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
        let (shortest, longest) = (STRIP_MM / FASTEST, STRIP_MM / SLOWEST);
        require!(
            (shortest * 0.999..=longest * 1.001).contains(&view.span),
            "the strip can show from {} to {} seconds, not {}",
            Plain(shortest),
            Plain(longest),
            Plain(view.span)
        );
        self.settings.update(|knobs| knobs.speed = (STRIP_MM / view.span * 1e9).round() / 1e9);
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
            self.source.choose(&self.settings.leads);
        }
        match (streaming, ran_out) {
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
        (self.live, self.source.is_listening) = (true, true);
        self.source.choose(&self.settings.leads);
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
