//! What either face writes over the traces: cursors' readings, the marked measurement, the peak and annotations.

use flyback_signals::View;
use flyback_signals::measure::Measured;

use super::Scope;
use super::figure::Scale;
use super::geometry::TIME_DIVISIONS;
use super::measure::title;
use crate::prelude::*;
use crate::screen::axis::quantity;
use crate::screen::lettering::Lettering;
use crate::screen::{Area, MarkKind};

/// Where the overlay goes, and in what colours.
pub struct Sheet<'a> {
    pub lettering: &'a mut Lettering,
    /// That of the selected trace.
    pub colour: u32,
    /// The y of the cursors' times, and that of the first row of annotations.
    pub axis: f32,
    pub annotations: f32,
    /// The y of the next row of tags, down from the top of the plot.
    pub row: f32,
}

impl Scope {
    fn area(&self) -> Area {
        self.panel.plot.area(self.panel.mode())
    }

    fn x_of(&self, at: f64) -> f32 {
        let View { start, span } = self.panel.view();
        self.panel.plot.x(((at - start) / span).clamp(-1.0, 2.0))
    }

    fn headline(&self, sheet: &mut Sheet, x: f32, colour: u32, text: &str) {
        let [width, height] = sheet.lettering.tag_size(text);
        let x = x
            .min(self.area().columns.end as f32 - width / 2.0)
            .max(self.area().columns.start as f32 + width / 2.0);
        sheet.lettering.tag([x, sheet.row], self.panel.width(), colour, text);
        sheet.row += height + 3.0 * sheet.lettering.look.ratio;
    }

    /// A dot on the selected trace, if it is on the screen.
    fn dot(&self, sheet: &mut Sheet, x: f32, value: f64) -> Option<f32> {
        let scale = Scale::new(&self.panel, self.panel.selected());
        let ((top, bottom), y, columns) = (scale.lane(), scale.y(value), self.area().columns);
        let is_in_view =
            (top..=bottom).contains(&y) && (columns.start as f32..=columns.end as f32).contains(&x);
        let size = 7.0 * sheet.lettering.look.ratio;
        is_in_view.then(|| sheet.lettering.add(MarkKind::Dot, [x, y, size, 0.0], sheet.colour)).map(|()| y)
    }

    /// A tag beside a point, on the side that has room.
    fn tag_beside(&self, sheet: &mut Sheet, [x, y]: [f32; 2], leftward: bool, text: &str) {
        let (Area { columns, rows }, [width, height]) = (self.area(), sheet.lettering.tag_size(text));
        let aside = width / 2.0 + 9.0 * sheet.lettering.look.ratio;
        let leftward =
            x + 2.0 * aside > columns.end as f32 || (leftward && x - 2.0 * aside > columns.start as f32);
        let y = y.min(rows.end as f32 - height / 2.0).max(sheet.row);
        sheet.lettering.tag(
            [if leftward { x - aside } else { x + aside }, y],
            self.panel.width(),
            sheet.colour,
            text,
        );
    }

    fn mark_cursors(&self, sheet: &mut Sheet) {
        let (ink, trace) = (sheet.lettering.look.ink, self.panel.selected());
        let places = self.panel.settings.cursor_places().map(|divisions| divisions / TIME_DIVISIONS as f64);
        let apart: Vec<_> =
            self.cursor_readings().iter().map(|(name, value)| format!("{name} {value}")).collect();
        let fits = sheet.lettering.tag_size(&apart.join("   "))[0] < self.panel.columns() as f32;
        let middle = self.panel.plot.x(places[0].clamp(0.0, 1.0).midpoint(places[1].clamp(0.0, 1.0)));
        for text in if fits { vec![apart.join("   ")] } else { apart } {
            self.headline(sheet, middle, ink, &text);
        }
        let times = [0, 1].map(|cursor| format!("{} {}", ["A", "B"][cursor], self.moment_at(places[cursor])));
        // Tags that would lie on each other part.
        let room = (sheet.lettering.tag_size(&times[0])[0] + sheet.lettering.tag_size(&times[1])[0]) / 4.0;
        for (cursor, (&place, time)) in
            places.iter().zip(&times).enumerate().filter(|(_, (place, _))| (0.0..=1.0).contains(*place))
        {
            let (x, is_left) = (self.panel.plot.x(place), (place, cursor) < (places[1 - cursor], 1 - cursor));
            let both = places.iter().all(|place| (0.0..=1.0).contains(place));
            let middle = middle.min(self.panel.width() as f32 - 2.0 * room).max(2.0 * room);
            let parted = if is_left { x.min(middle - room) } else { x.max(middle + room) };
            sheet.lettering.tag([if both { parted } else { x }, sheet.axis], self.panel.width(), ink, time);
            let value = f64::from(self.trace_value_at(trace, place));
            if let Some(y) = self.dot(sheet, x, value) {
                let text = quantity(
                    value,
                    Scale::new(&self.panel, trace).resolution() / 2.0,
                    self.panel.unit(trace),
                );
                self.tag_beside(sheet, [x, y], is_left, &text);
            }
        }
    }

    /// The y and the tag of each level cursor that is in view.
    fn levels_in_view(&self) -> Vec<(f32, String)> {
        let (knobs, trace) = (&self.panel.settings, self.panel.selected());
        let (scale, unit) = (Scale::new(&self.panel, trace), self.panel.unit(trace));
        let (top, bottom) = scale.lane();
        [("A", knobs.level_a), ("B", knobs.level_b)]
            .into_iter()
            .map(|(name, level)| {
                (scale.y(level), format!("{name} {}", quantity(level, scale.resolution() / 2.0, unit)))
            })
            .filter(|(y, _)| (top..=bottom).contains(y))
            .collect()
    }

    fn mark_levels(&self, sheet: &mut Sheet, levels: &[(f32, String)]) {
        let (knobs, columns, ink) = (&self.panel.settings, self.area().columns, sheet.lettering.look.ink);
        let (_, apart) = self.difference(knobs.level_b - knobs.level_a);
        self.headline(sheet, columns.end as f32, ink, &format!("Δ level {apart}"));
        for (y, text) in levels {
            let centre = sheet.lettering.room_for_tag(columns.start as f32, *y, text);
            sheet.lettering.tag(centre, self.panel.width(), ink, text);
        }
    }

    /// The two points that it was taken between, joined across and then up or down.
    fn mark_measured(&self, sheet: &mut Sheet, Measured { points, .. }: Measured) -> f32 {
        let (trace, columns, ink) = (self.panel.selected(), self.area().columns, sheet.lettering.look.ink);
        let (scale, delay) =
            (Scale::new(&self.panel, trace), self.panel.sampled(trace).map_or(0.0, |(_, delay)| delay));
        let [(x0, y0), (x1, y1)] = points.map(|(time, value)| {
            let x = self.x_of(time + delay).max(columns.start as f32).min(columns.end as f32 - 1.0);
            (x, scale.y(value).max(scale.lane().0).min(scale.lane().1))
        });
        sheet.lettering.add(MarkKind::Line, [x0, y0, x1 - x0, 0.0], ink);
        sheet.lettering.add(MarkKind::Line, [x1, y0, 0.0, y1 - y0], ink);
        let colour = core::mem::replace(&mut sheet.colour, ink);
        for (time, value) in points {
            self.dot(sheet, self.x_of(time + delay), value);
        }
        sheet.colour = colour;
        x0.midpoint(x1)
    }

    pub(super) fn draw_overlay(&self, mut sheet: Sheet) {
        let (panel, sheet, columns) = (&self.panel, &mut sheet, self.area().columns);
        let levels = panel.settings.level_cursors.then(|| self.levels_in_view());
        // Their lines go first, so that they strike through no tag.
        for &(y, _) in levels.iter().flatten() {
            let line = [columns.start as f32, y, columns.len() as f32 - 1.0, 0.0];
            sheet.lettering.add(MarkKind::Line, line, sheet.lettering.look.ink);
        }
        if panel.spectra.is_none() {
            let view = panel.view();
            let start = view.start - panel.settings.traces[0].delay;
            self.annotations.mark(
                sheet.lettering,
                View { start, ..view },
                columns.start as f32..columns.end as f32,
                sheet.annotations,
            );
        }
        if let Some(which) =
            panel.settings.measure.filter(|_| panel.spectra.is_none() && panel.is_shown(panel.selected()))
        {
            let figure = self.marked.measurements.get(which);
            let x = figure.map_or(panel.plot.x(0.5), |measured| self.mark_measured(sheet, measured));
            self.headline(
                sheet,
                x,
                sheet.colour,
                &format!("{}: {}", title(which), self.worded(which, figure)),
            );
        }
        if panel.settings.cursors {
            self.mark_cursors(sheet);
        }
        if let Some(levels) = &levels {
            self.mark_levels(sheet, levels);
        }
        if let Some((hertz, plotted, text)) = self.peak()
            && let Some(y) = self.dot(sheet, self.x_of(hertz), plotted.into())
        {
            self.tag_beside(sheet, [self.x_of(hertz), y], false, &text);
        }
        if let Some(note) = (panel.spectra.is_some() || !self.notice.is_empty())
            .then(|| self.note())
            .filter(|note| !note.is_empty())
        {
            self.headline(sheet, f32::MAX, sheet.lettering.look.ink, &note);
        }
    }
}
