//! The pointer in a figure: a box zooms, the time axis pans, the overview jumps and the legend hides.

use flyback_signals::View;

use super::Scale;
use crate::machines::scope::Scope;
use crate::machines::scope::geometry::VALUE_DIVISIONS;
use crate::machines::scope::input::Grip;
use crate::runtime::input::Phase;

/// A drag of fewer CSS pixels than these is a click, or is not meant to zoom the values.
const SHORTEST_ACROSS: f32 = 6.0;
const SHORTEST_DOWN: f32 = 24.0;

/// The edges of a box, in order.
pub struct Zoom {
    pub across: (f32, f32),
    pub down: (f32, f32),
    zooms_values: bool,
}

impl Scope {
    pub fn is_over_plot(&self, x: f32, y: f32) -> bool {
        let area = self.panel.plot.area(self.panel.mode());
        x >= 0.0 && area.columns.contains(&(x as usize)) && area.rows.contains(&(y as usize))
    }

    fn key_at(&self, x: f32, y: f32) -> Option<usize> {
        let holds = |[left, top, width, height]: [f32; 4]| {
            (left..left + width).contains(&x) && (top..top + height).contains(&y)
        };
        self.figure.keys.iter().find(|key| holds(key.place)).map(|key| key.trace)
    }

    fn traces_at(&self, y: f32) -> impl Iterator<Item = (usize, Scale)> {
        let scales = self.panel.shown().map(|trace| (trace, Scale::new(&self.panel, trace)));
        scales.filter(move |(_, scale)| (scale.lane().0..scale.lane().1).contains(&y))
    }

    pub fn grip_in_figure(&self, x: f32, y: f32) -> Option<Grip> {
        let (grip, foot) = (self.grip_at(x, y), self.panel.plot.area(self.panel.mode()).rows.end);
        match grip {
            _ if self.figure.overview.is_some() && y >= self.figure.axis_foot as f32 => Some(Grip::Overview),
            _ if y >= foot as f32 => Some(grip),
            _ if !self.is_over_plot(x, y) => self.key_at(x, y).map(Grip::Key),
            Grip::Picture(_) => Some(Grip::Box(x, y)),
            _ => Some(grip),
        }
    }

    /// A box that keeps within one lane, and is tall enough, zooms that lane's values too.
    pub(super) fn box_from(&self, x: f32, y: f32) -> Option<Zoom> {
        let (area, ratio) = (self.panel.plot.area(self.panel.mode()), self.figure.look().ratio);
        let to_x = self.figure.corner.0.clamp(area.columns.start as f32, area.columns.end as f32);
        let to_y = self.figure.corner.1.clamp(area.rows.start as f32, area.rows.end as f32);
        let in_lane = self.traces_at(y).any(|(_, scale)| (scale.lane().0..=scale.lane().1).contains(&to_y));
        let zooms_values =
            in_lane && self.panel.spectra.is_none() && (to_y - y).abs() >= SHORTEST_DOWN * ratio;
        let down = if zooms_values {
            (y.min(to_y), y.max(to_y))
        } else {
            (area.rows.start as f32, area.rows.end as f32)
        };
        ((to_x - x).abs() >= SHORTEST_ACROSS * ratio).then_some(Zoom {
            across: (x.min(to_x), x.max(to_x)),
            down,
            zooms_values,
        })
    }

    fn zoom_to(&mut self, Zoom { across, down, zooms_values }: Zoom, y: f32) {
        let mut traces = self.panel.settings.traces.clone();
        for (trace, scale) in self.traces_at(y).filter(|_| zooms_values) {
            let (lanes, zoomed) = (self.panel.lane_mates(trace).count(), &mut traces[trace]);
            zoomed.scale =
                (scale.value(down.0) - scale.value(down.1)) * lanes as f64 / VALUE_DIVISIONS as f64;
            zoomed.centre = scale.value((down.0 + down.1) / 2.0);
            if lanes == 1 {
                zoomed.position = 0.0;
            }
        }
        let [from, to] = [across.0, across.1].map(|x| self.panel.plot.place(x));
        // This place stays where it is when the stretch between the two fills the plot.
        self.panel.zoom(if to - from < 1.0 { from / (1.0 - (to - from)) } else { 0.0 }, 1.0 / (to - from));
        self.turn(|knobs| knobs.traces = traces);
        self.signal_changed();
    }

    pub fn drag_in_figure(&mut self, phase: Phase, x: f32, y: f32) {
        self.figure.corner = (x, y);
        self.face_is_stale |= self.grip.is_some();
        match (phase, self.grip) {
            (Phase::Down | Phase::Move, Some(Grip::Overview)) => {
                let (whole, span) = (self.panel.whole(), self.panel.view().span);
                if let Some(whole) = whole {
                    self.panel.pan_clamped(View {
                        start: whole.start + self.panel.plot.place(x) * whole.span - span / 2.0,
                        span,
                    });
                    self.signal_changed();
                }
            }
            (Phase::Up, Some(Grip::Key(trace))) if self.key_at(x, y) == Some(trace) => {
                self.turn(|knobs| knobs.traces[trace].on ^= true);
            }
            (Phase::Up, Some(Grip::Box(from_x, from_y))) => match self.box_from(from_x, from_y) {
                Some(zoom) => self.zoom_to(zoom, from_y),
                None => self.select_nearest(x, y),
            },
            _ => {}
        }
    }

    fn select_nearest(&mut self, x: f32, y: f32) {
        let place = self.panel.plot.place(x);
        let distance =
            |(trace, scale): &(usize, Scale)| (scale.y(self.trace_value_at(*trace, place).into()) - y).abs();
        if let Some((trace, _)) =
            self.traces_at(y).min_by(|one, other| distance(one).total_cmp(&distance(other)))
        {
            self.turn(|knobs| knobs.selected = trace + 1);
        }
    }
}
