//! What knobs, gestures and recordings do.

use alloc::rc::Rc;

use flyback_signals::Result;

use super::StripRecorder;
use super::controls::{Button, Knobs};
use super::layout::{COLUMN_SECONDS, Layout};
use super::source::check_leads;
use super::transport::Grain;
use super::words::Inputs;
use crate::prelude::*;
use crate::runtime::input::{Key, Phase};
use crate::runtime::machine::Operate;
use crate::runtime::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    /// The column at which the paper is held, and the time at the head then.
    Paper(f32, f64),
    Overview,
    /// One leg of the calipers.
    Leg(usize),
    /// Both, held so many seconds after the first.
    Calipers(f64),
}

impl StripRecorder {
    /// Like `seek`, but a gesture stops where the paper would, and a page within the record.
    pub(super) fn wind(&mut self, time: f64) {
        let full = self.source.whole().map_or(0.0, |whole| whole.start) + self.seconds_shown();
        let time = time.min(self.last_time().max(full));
        let time = self
            .within_reach(if self.layout().page.is_some() { time.max(full) } else { time }, self.layout());
        self.transport.wind(time, Inputs { source: &self.source, settings: &self.settings });
        self.note_place();
    }

    fn turn_page(&mut self, pages: f64) {
        let length = self.layout().page.map_or(self.seconds_shown().floor(), |_| 4.0 * COLUMN_SECONDS);
        let length = if length < 1.0 { self.seconds_shown() } else { length };
        self.settings.update(|knobs| knobs.run = false);
        let first = self.transport.time() - self.elapsed() + self.seconds_shown();
        self.wind((self.transport.time() + pages * length).max(first.min(self.transport.time())));
    }

    pub(super) fn record_again(&mut self) {
        let (start, time, was_page) =
            (self.settings.start, self.transport.time(), self.layout().page.is_some());
        let is_page = Layout::new(&self.settings, &self.source, self.frame).page.is_some();
        self.record(|shown| if was_page || is_page { start + shown } else { time }, Grain::Sweep);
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
        if self.settings.arrangement != before.arrangement {
            self.source.choose(&self.settings);
        }
        if self.settings.start != before.start {
            self.record_from(self.settings.start, Grain::Count);
        } else if self.settings.records_unlike(before) {
            self.record_again();
        }
        if self.settings.calipers && !before.calipers {
            self.place_calipers();
        }
    }

    fn set_text(&mut self, text: Rc<str>) -> Result<()> {
        check_leads(&text)?;
        self.settings.update(|knobs| knobs.leads = text);
        self.source.choose(&self.settings);
        self.record_again();
        Ok(())
    }

    fn press(&mut self, button: Button) {
        match button {
            Button::Compare => self.toggle_comparison(),
            Button::PageBack => self.turn_page(-1.0),
            Button::PageForward => self.turn_page(1.0),
            Button::Demo => self.change_source(None),
        }
    }

    fn point(&mut self, phase: Phase, x: f32, y: f32) -> bool {
        self.hover = (phase != Phase::Leave).then_some((x as usize, y as usize));
        let (layout, time) = (self.layout(), self.transport.time());
        let on_overview =
            (layout.overview > 0 && y >= (layout.size.1 - layout.overview) as f32).then_some(Grip::Overview);
        let handle = on_overview.or(self.caliper_at(x, y));
        self.grip = match phase {
            Phase::Down => handle.or(Some(Grip::Paper(x, time))),
            Phase::Move => self.grip,
            _ => None,
        };
        match self.grip {
            Some(Grip::Paper(held, time)) if phase == Phase::Move => {
                self.wind(time + f64::from(held - x) / self.layout().pixels_per_second())
            }
            Some(Grip::Overview) => {
                let whole = self.source.whole().map(|whole| (whole.start, whole.span)).unwrap_or_default();
                let middle = whole.0 + f64::from(x) / self.layout().size.0 as f64 * whole.1;
                self.wind((middle + self.seconds_shown() / 2.0).max(whole.0 + self.seconds_shown()));
            }
            Some(grip @ (Grip::Leg(_) | Grip::Calipers(_))) if phase == Phase::Move => {
                self.drag_calipers(grip, x, y)
            }
            _ => {}
        }
        handle.is_some()
    }

    fn key(&mut self, key: Key) -> bool {
        let (time, shown) = (self.transport.time(), self.seconds_shown());
        match key {
            Key::Arrow(right, 0) => self.wind(time + f64::from(right) * shown / 4.0),
            Key::Home => self.wind(time - self.elapsed() + shown),
            Key::Character(' ') => self.settings.update(|knobs| knobs.run ^= true),
            Key::Character(key) => return self.caliper_key(key),
            _ => return false,
        }
        true
    }
}
