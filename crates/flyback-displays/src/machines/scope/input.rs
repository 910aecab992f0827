//! What knobs, touches, drags and keys do.

use embedded_graphics::prelude::Point;
use flyback_signals::View;

use super::Scope;
use super::controls::{Button, Knobs, Menu};
use super::geometry::{FOOT, TIME_DIVISIONS};
use super::menu::{self, Command, Target};
use crate::runtime::control::next_on_ladder;
use crate::runtime::input::{Key, Phase};
use crate::runtime::machine::Operate;
use crate::runtime::settings::Settings;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grip {
    /// A button acts when it is let go, so that scrolling the page presses none.
    Button(Target),
    /// The place at which the picture was last held.
    Picture(f64),
    Cursor(usize),
    Level(usize),
    /// In a figure: the corner at which a box was begun.
    Box(f32, f32),
    Overview,
    Key(usize),
}

impl Scope {
    pub(super) fn turn(&mut self, change: impl FnOnce(&mut Knobs)) {
        let before = Knobs::clone(&self.panel.settings);
        self.panel.settings.update(change);
        self.follow(&before);
    }

    fn pan(&mut self, screens: f64) {
        let View { start, span } = self.panel.view();
        self.panel.pan_clamped(View { start: start + screens * span, span });
        self.holds_edge = false;
        self.signal_changed();
    }

    fn zoom_about(&mut self, place: f64, factor: f64) {
        self.panel.zoom(place.clamp(0.0, 1.0), factor);
        self.signal_changed();
    }

    fn zoom_by_step(&mut self, out: bool) {
        let now = if self.panel.spectra.is_some() {
            self.panel.view().span
        } else {
            self.panel.settings.time_per_div
        };
        self.zoom_about(0.5, now / next_on_ladder(now, &[1.0, 2.0, 5.0], out));
        // Dividing must not leave the step a rounding error off its rung.
        let (reached, rung) = (self.panel.settings.time_per_div, next_on_ladder(now, &[1.0, 2.0, 5.0], out));
        if self.panel.spectra.is_none() && (reached / rung - 1.0).abs() < 1e-9 {
            self.turn(|knobs| knobs.time_per_div = rung);
        }
    }

    fn touch(&mut self, target: Target) {
        let settings = &self.panel.settings;
        match target {
            Target::Trace(trace) => {
                let hide = trace == self.panel.selected() && self.panel.is_shown(trace);
                self.turn(|knobs| (knobs.traces[trace].on, knobs.selected) = (!hide, trace + 1));
            }
            Target::Command(Command::Run) => self.turn(|knobs| knobs.run ^= true),
            Target::Command(Command::Split) => self.turn(|knobs| knobs.split ^= true),
            Target::Command(Command::Menu(menu)) => {
                self.turn(|knobs| knobs.menu = if knobs.menu == menu { Menu::None } else { menu });
            }
            Target::Command(Command::Autoscale) => self.autoscale(),
            Target::Arrow(control, up) if control == settings.index_of(&settings.start) => {
                self.pan(if up { 0.1 } else { -0.1 })
            }
            Target::Arrow(control, up) => self.set(control, settings.nudged(control, up)),
        }
    }
}

impl Operate for Scope {
    type Knobs = Knobs;
    type Button = Button;

    fn settings(&self) -> &Settings<Knobs> {
        &self.panel.settings
    }

    fn settings_mut(&mut self) -> &mut Settings<Knobs> {
        &mut self.panel.settings
    }

    fn follow(&mut self, before: &Knobs) {
        let now = &*self.panel.settings;
        if now == before {
            return;
        }
        self.ranging = self.ranging.filter(|_| now.traces == before.traces);
        self.face_is_stale = true;
        self.signal_is_stale |= now.acquires_unlike(before) || (now.run && !before.run);
        let new_source =
            now.traces.iter().zip(before.traces.iter()).any(|(now, before)| now.source != before.source);
        let math = |knobs: &Knobs| knobs.math.map(|math| (math, knobs.math_a, knobs.math_b));
        let (new_math, has_new_axis) = (math(now) != math(before), now.domain != before.domain);
        self.marked.is_stale |= (now.measure, now.selected) != (before.measure, before.selected);
        let toggled = now.traces.iter().zip(before.traces.iter()).any(|(now, before)| now.on != before.on);
        // A figure's lanes close up when a channel is hidden.
        let moves_lanes = self.panel.is_figure() && (toggled || now.split != before.split);
        let refits = moves_lanes
            || new_math
            || now.layout != before.layout
            || (new_source && self.panel.record.is_some());
        self.notice = "";
        self.analyse(false);
        self.fit_memories();
        if refits {
            self.fit_values();
        }
        if has_new_axis {
            self.before_spectrum = None;
        } else {
            self.follow_cursors(before);
        }
    }

    fn press(&mut self, button: Button) {
        self.face_is_stale = true;
        match button {
            Button::Autoscale => self.autoscale(),
            Button::ZoomIn => self.zoom_by_step(false),
            Button::ZoomOut => self.zoom_by_step(true),
            Button::PreviousEdge => self.go_to_edge(false),
            Button::NextEdge => self.go_to_edge(true),
            Button::Demo => self.return_to_generators(),
        }
    }

    fn point(&mut self, phase: Phase, x: f32, y: f32) -> bool {
        let (place, target) =
            (self.panel.plot.place(x), menu::target(&self.panel, Point::new(x as i32, y as i32)));
        let over_traces = target.is_none() && (0.0..=1.0).contains(&place) && (0.0..FOOT as f32).contains(&y);
        let over_traces = if self.panel.is_figure() { self.is_over_plot(x, y) } else { over_traces };
        let hover = (over_traces && phase != Phase::Leave)
            .then_some((place, if self.panel.is_figure() { y } else { 0.0 }));
        self.face_is_stale |= core::mem::replace(&mut self.hover, hover) != hover;
        match (phase, self.grip) {
            (Phase::Down, _) if self.panel.is_figure() => self.grip = self.grip_in_figure(x, y),
            (Phase::Down, _) => {
                self.grip = target.map(Grip::Button).or(over_traces.then(|| self.grip_at(x, y)));
                if target.is_none() {
                    self.turn(|knobs| knobs.menu = Menu::None);
                }
            }
            (Phase::Move, Some(Grip::Picture(held))) => {
                self.pan(held - place);
                self.grip = Some(Grip::Picture(place));
            }
            (Phase::Move, Some(Grip::Cursor(cursor))) => self.drag_cursor(cursor, place),
            (Phase::Move, Some(Grip::Level(cursor))) => self.drag_level(cursor, y),
            (Phase::Up, Some(Grip::Button(pressed))) if Some(pressed) == target => self.touch(pressed),
            _ => {}
        }
        if self.panel.is_figure() {
            self.drag_in_figure(phase, x, y);
        }
        if matches!(phase, Phase::Up | Phase::Leave) {
            self.grip = None;
        }
        let in_figure = self.panel.is_figure()
            && !matches!(self.grip.or(self.grip_in_figure(x, y)), None | Some(Grip::Box(..)));
        target.is_some() || in_figure || (self.grip.is_some() && !self.panel.is_figure())
    }

    fn zoom(&mut self, x: f32, factor: f64) -> bool {
        self.zoom_about(self.panel.plot.place(x), factor);
        true
    }

    fn key(&mut self, key: Key) -> bool {
        self.face_is_stale |= matches!(key, Key::Character('n' | 'p'));
        match key {
            Key::Arrow(right, 0) => self.pan(f64::from(right) / TIME_DIVISIONS as f64),
            Key::Arrow(_, -1) | Key::Character('+' | '=') if self.panel.is_figure() => {
                self.zoom_by_step(false)
            }
            Key::Arrow(..) | Key::Character('-' | '_') if self.panel.is_figure() => self.zoom_by_step(true),
            Key::Escape if matches!(self.grip, Some(Grip::Box(..))) => {
                (self.grip, self.face_is_stale) = (None, true)
            }
            Key::Arrow(_, -1) | Key::Character('+' | '=') => self.zoom_about(0.5, 2.0),
            Key::Arrow(..) | Key::Character('-' | '_') => self.zoom_about(0.5, 0.5),
            Key::Home | Key::Character('0') => self.autoscale(),
            Key::Character(digit @ '1'..='8') => self.touch(Target::Trace(digit as usize - '1' as usize)),
            Key::Character('p') => self.go_to_edge(false),
            Key::Character('n') => self.go_to_edge(true),
            Key::Character('c') => self.turn(|knobs| knobs.cursors ^= true),
            Key::Character('l') => self.turn(|knobs| knobs.level_cursors ^= true),
            Key::Character('f') => self.switch_domain(),
            Key::Character(key @ ('m' | 'M')) => {
                let knobs = &self.panel.settings;
                let control = knobs.index_of(&knobs.measure);
                self.set(control, knobs.nudged(control, key == 'm'));
            }
            Key::Character(key @ ('[' | ']' | '{' | '}')) if self.panel.settings.cursors => {
                self.step_cursor(usize::from(matches!(key, '{' | '}')), matches!(key, ']' | '}'));
            }
            Key::Character(key @ (',' | '.' | '<' | '>')) if self.panel.settings.level_cursors => {
                self.step_level(usize::from(matches!(key, '<' | '>')), matches!(key, '.' | '>'));
            }
            Key::Escape if self.panel.settings.menu != Menu::None => {
                self.turn(|knobs| knobs.menu = Menu::None)
            }
            _ => return false,
        }
        true
    }
}
