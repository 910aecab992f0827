//! What touches, drags and keys do.

use embedded_graphics::prelude::Point;
use flyback_kernels::Bounded;
use flyback_signals::View;

use super::Scope;
use super::controls::{Id, Trace};
use super::geometry::{FOOT, MARGIN, TIME_DIVISIONS};
use super::menu::{self, Command, Target};
use crate::{Key, Phase};

/// A press this many pixels from a cursor takes hold of it.
const CURSOR_REACH: f64 = 14.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    /// A button acts when it is let go, so that scrolling the page presses none.
    Button(Target),
    /// The place at which the picture was last held.
    Picture(f64),
    Cursor(Id),
}

impl Scope {
    /// From 0 at the waveform area's left edge to 1 at its right.
    pub(super) fn place(&self, x: f32) -> f64 {
        (f64::from(x) - MARGIN as f64) / self.panel.columns() as f64
    }

    pub(super) fn point(&mut self, phase: Phase, x: f32, y: f32) -> bool {
        let (place, target) = (self.place(x), menu::target(&self.panel, Point::new(x as i32, y as i32)));
        let over_traces = target.is_none() && (0.0..=1.0).contains(&place) && (0.0..FOOT as f32).contains(&y);
        let hover = (over_traces && phase != Phase::Leave).then_some(place);
        self.face_is_stale |= core::mem::replace(&mut self.hover, hover) != hover;
        match (phase, self.grip) {
            (Phase::Down, _) => {
                self.grip = target.map(Grip::Button).or(over_traces.then(|| self.grip_at(place)));
                if target.is_none() {
                    self.set(Id::Menu.into(), 0.0);
                }
            }
            (Phase::Move, Some(Grip::Picture(held))) => {
                self.pan(held - place);
                self.grip = Some(Grip::Picture(place));
            }
            (Phase::Move, Some(Grip::Cursor(cursor))) => {
                self.set(cursor.into(), place * TIME_DIVISIONS as f64)
            }
            (Phase::Up, Some(Grip::Button(pressed))) if Some(pressed) == target => self.press(pressed),
            _ => {}
        }
        if matches!(phase, Phase::Up | Phase::Leave) {
            self.grip = None;
        }
        target.is_some() || self.grip.is_some()
    }

    fn grip_at(&self, place: f64) -> Grip {
        let settings = &self.panel.settings;
        let distance = |id: Id| {
            (settings.number(id) / TIME_DIVISIONS as f64 - place).abs() * self.panel.columns() as f64
        };
        let nearest = if distance(Id::CursorA) <= distance(Id::CursorB) { Id::CursorA } else { Id::CursorB };
        if settings.on(Id::Cursors) && distance(nearest) <= CURSOR_REACH {
            Grip::Cursor(nearest)
        } else {
            Grip::Picture(place)
        }
    }

    fn pan(&mut self, screens: f64) {
        let View { start, span } = self.panel.view();
        self.panel.roam(View { start: start + screens * span, span });
        self.signal_changed();
    }

    pub(super) fn zoom(&mut self, place: f64, factor: f64) {
        self.panel.zoom(place.bounded(0.0, 1.0), factor);
        self.signal_changed();
    }

    fn nudge(&mut self, control: usize, up: bool) {
        self.set(control, self.panel.settings.nudged(control, up));
    }

    fn press(&mut self, target: Target) {
        let settings = &self.panel.settings;
        match target {
            Target::Trace(trace) => {
                let hide = trace == self.panel.selected() && self.panel.is_shown(trace);
                self.set(Trace::On.of(trace), f64::from(!hide));
                self.set(Id::Selected.into(), trace as f64 + 1.0);
            }
            Target::Command(Command::Toggle(id)) => self.nudge(id.into(), true),
            Target::Command(Command::Menu(menu)) => {
                self.set(Id::Menu.into(), if settings.index(Id::Menu) == menu { 0.0 } else { menu as f64 });
            }
            Target::Command(Command::Autoscale) => self.autoscale(),
            Target::Arrow(control, up) if control == Id::Start.into() => {
                self.pan(if up { 0.1 } else { -0.1 })
            }
            Target::Arrow(control, up) => self.nudge(control, up),
        }
    }

    pub(super) fn key(&mut self, key: Key) -> bool {
        match key {
            Key::Arrow(right, 0) => self.pan(f64::from(right) / TIME_DIVISIONS as f64),
            Key::Arrow(_, -1) | Key::Character('+' | '=') => self.zoom(0.5, 2.0),
            Key::Arrow(..) | Key::Character('-' | '_') => self.zoom(0.5, 0.5),
            Key::Home | Key::Character('0') => self.autoscale(),
            Key::Character(digit @ '1'..='8') => self.press(Target::Trace(digit as usize - '1' as usize)),
            Key::Escape if self.panel.settings.on(Id::Menu) => self.set(Id::Menu.into(), 0.0),
            _ => return false,
        }
        true
    }
}
