//! Two cursors across the screen and two up it: taking hold of them and moving them.

use alloc::rc::Rc;

use flyback_signals::View;
use flyback_signals::generator::Trigger;

use super::Scope;
use super::controls::{Domain, Knobs};
use super::figure::Scale;
use super::geometry::TIME_DIVISIONS;
use super::input::Grip;
use super::trigger::HYSTERESIS;
use crate::prelude::*;

const DIVISIONS: f64 = TIME_DIVISIONS as f64;
/// A press this many pixels of the instrument from a cursor takes hold of it.
const REACH: f32 = 14.0;
/// A cursor that is dragged snaps to an edge within this many divisions.
const SNAP: f64 = 0.4;

impl Scope {
    pub(super) fn grip_at(&self, x: f32, y: f32) -> Grip {
        let (knobs, scale) = (&self.panel.settings, Scale::new(&self.panel, self.panel.selected()));
        let mut reach = REACH * if self.panel.is_figure() { 0.6 * self.figure.look().ratio } else { 1.0 };
        let mut grip = Grip::Picture(self.panel.plot.place(x));
        for (cursor, (divisions, level)) in
            knobs.cursor_places().into_iter().zip([knobs.level_a, knobs.level_b]).enumerate()
        {
            let across = (knobs.cursors, self.panel.plot.x(divisions / DIVISIONS) - x, Grip::Cursor(cursor));
            for (is_shown, aside, held) in
                [across, (knobs.level_cursors, scale.y(level) - y, Grip::Level(cursor))]
            {
                if is_shown && aside.abs() < reach {
                    (reach, grip) = (aside.abs(), held);
                }
            }
        }
        grip
    }

    /// Where the selected channel first crosses its middle level, going from one place to another, in divisions.
    fn edge_between(&self, from: f64, to: f64) -> Option<f64> {
        let (signal, View { start, span }) =
            self.signal_in_view(self.panel.selected()).filter(|_| self.panel.spectra.is_none())?;
        let ((low, high), time) =
            (self.measure_now().levels?, |divisions: f64| start + divisions / DIVISIONS * span);
        let edges = [true, false].into_iter().filter_map(|rising| {
            signal.edge(
                time(from),
                time(to),
                Trigger { level: low.midpoint(high), rising },
                HYSTERESIS * (high - low),
            )
        });
        edges
            .map(|edge| (edge - start) / span * DIVISIONS)
            .min_by(|one, other| (one - from).abs().total_cmp(&(other - from).abs()))
    }

    pub(super) fn drag_cursor(&mut self, cursor: usize, place: f64) {
        let divisions = (place * DIVISIONS).clamp(0.0, DIVISIONS);
        // Searching begins a little behind, so as to find an edge that is right under the pointer.
        let edges = [-SNAP, SNAP].into_iter().filter(|_| self.panel.settings.snap);
        let edges = edges.filter_map(|reach| self.edge_between(divisions - reach / 50.0, divisions + reach));
        let nearest =
            edges.min_by(|one, other| (one - divisions).abs().total_cmp(&(other - divisions).abs()));
        self.turn(|knobs| *knobs.cursor_mut(cursor) = nearest.unwrap_or(divisions));
    }

    /// By a tenth of a division, or to the next edge.
    pub(super) fn step_cursor(&mut self, cursor: usize, right: bool) {
        let (now, snap) =
            (self.panel.settings.cursor_places()[cursor].clamp(0.0, DIVISIONS), self.panel.settings.snap);
        let edge = snap.then(|| self.edge_between(now, if right { DIVISIONS } else { 0.0 })).flatten();
        let stepped = ((10.0 * now).round() + if right { 1.0 } else { -1.0 }) / 10.0;
        self.turn(|knobs| *knobs.cursor_mut(cursor) = edge.unwrap_or(stepped.clamp(0.0, DIVISIONS)));
    }

    pub(super) fn drag_level(&mut self, cursor: usize, y: f32) {
        let scale = Scale::new(&self.panel, self.panel.selected());
        let (top, bottom) = scale.lane();
        let (mut value, snap) =
            (scale.value(y.max(top).min(bottom)), self.panel.settings.snap && self.panel.spectra.is_none());
        for state in snap.then(|| self.measure_now().levels).flatten().into_iter().flat_map(<[f32; 2]>::from)
        {
            value = if (scale.y(state.into()) - y).abs() < REACH { state.into() } else { value };
        }
        self.turn(|knobs| *knobs.level_mut(cursor) = value);
    }

    /// By a fiftieth of its lane.
    pub(super) fn step_level(&mut self, cursor: usize, up: bool) {
        let (scale, knobs) = (Scale::new(&self.panel, self.panel.selected()), &self.panel.settings);
        let (top, bottom) = scale.lane();
        let y =
            scale.y([knobs.level_a, knobs.level_b][cursor]) + (bottom - top) / if up { -50.0 } else { 50.0 };
        self.turn(|knobs| *knobs.level_mut(cursor) = scale.value(y.max(top).min(bottom)));
    }

    /// Goes to the spectrum or back. The cursors serve there too, and afterwards return to their times and levels.
    pub(super) fn switch_domain(&mut self) {
        let (before, kept) = (Rc::new(Knobs::clone(&self.panel.settings)), self.before_spectrum.take());
        let was_time = before.domain == Domain::Time;
        self.turn(|knobs| knobs.domain = if was_time { Domain::Spectrum } else { Domain::Time });
        self.recall_cursors();
        self.before_spectrum = was_time.then_some(before);
        let Some(kept) = kept else { return };
        self.panel.settings.update(|knobs| {
            if kept.cursors {
                [knobs.cursor_a, knobs.cursor_b] = kept.cursor_places();
                (0..2).for_each(|cursor| knobs.carry_cursor(cursor, kept.time_view(), knobs.time_view()));
            }
            if kept.level_cursors {
                (knobs.level_a, knobs.level_b) = (kept.level_a, kept.level_b);
            }
        });
    }

    /// On other data or other axes, cursors that would be out of sight come into view.
    pub(super) fn recall_cursors(&mut self) {
        self.follow_cursors(&Knobs {
            cursors: false,
            level_cursors: false,
            ..Knobs::clone(&self.panel.settings)
        });
    }

    /// Cursors that are switched on come into view. Once placed or seen, they stay on their data.
    pub(super) fn follow_cursors(&mut self, before: &Knobs) {
        let (from, to) = (self.panel.view_of(before), self.panel.view());
        let (scale, usual) =
            (Scale::new(&self.panel, self.panel.selected()), Knobs::default().cursor_places());
        let ((top, bottom), pinned) = (scale.lane(), &mut self.pinned_cursors);
        self.panel.settings.update(|knobs| {
            for cursor in 0..2 {
                let place = knobs.cursor_places()[cursor];
                if knobs.cursors && !before.cursors && !(0.0..=DIVISIONS).contains(&place) {
                    let is_taken = (knobs.cursor_places()[1 - cursor] - usual[cursor]).abs() < 0.5;
                    *knobs.cursor_mut(cursor) = usual[if is_taken { 1 - cursor } else { cursor }];
                }
                if place != before.cursor_places()[cursor] {
                    pinned[cursor] = true;
                } else if pinned[cursor] {
                    knobs.carry_cursor(cursor, from, to);
                }
            }
            let is_hidden = |level: f64| !(top..=bottom).contains(&scale.y(level));
            let (a, b) = (knobs.level_a, knobs.level_b);
            if knobs.level_cursors && !before.level_cursors && (a == b || is_hidden(a) || is_hidden(b)) {
                [knobs.level_a, knobs.level_b] =
                    [0.75, 0.25].map(|share| scale.value(top + share * (bottom - top)));
            }
        });
    }
}
