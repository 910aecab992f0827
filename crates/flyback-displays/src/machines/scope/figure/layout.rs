//! How a figure's frame is shared among legend, axes, traces and overview. Lengths are in CSS pixels.

use flyback_core::scope::{Format, Mode, WAVEFORMS};
use flyback_signals::Calendar;

use super::Figure;
use super::axes::value_axes;
use crate::machines::scope::geometry::Plot;
use crate::machines::scope::panel::Panel;
use crate::prelude::*;
use crate::screen::annotations;
use crate::screen::lettering::shortened;

const LEGEND_ROW: f32 = 24.0;
/// Room in a key for its sample of the line, and after its name.
pub const SWATCH: f32 = 24.0;
const KEY_GAP: f32 = 12.0;
pub const AXIS_ROW: f32 = 22.0;
pub const DATE_ROW: f32 = 15.0;
pub const LABEL_GAP: f32 = 7.0;
const NARROWEST_MARGIN: f32 = 48.0;
const RIGHT_MARGIN: f32 = 8.0;
const SPLIT_GAP: f32 = 12.0;
const OVERVIEW: f32 = 34.0;
/// A lower figure has no room for an overview.
const LOWEST_WITH_OVERVIEW: f32 = 170.0;

/// One channel's place in the legend.
#[derive(Clone, Debug)]
pub struct Key {
    pub trace: usize,
    pub name: String,
    /// The name, cut to fit.
    pub label: String,
    pub place: [f32; 4],
}

impl Figure {
    fn legend(&self, panel: &Panel, longest: usize) -> Vec<Key> {
        let look = self.look();
        let (mut x, mut y, height) = (0.0, 0.0, look.pixels(LEGEND_ROW) as f32);
        let key = |trace: usize| {
            let number = panel.settings.traces[trace].source;
            let name = if panel.name(trace).is_empty() {
                format!("Channel {number}")
            } else {
                panel.name(trace).into_owned()
            };
            let label = if longest < 4 { (trace + 1).to_string() } else { shortened(&name, longest) };
            let width =
                look.width_of(&label) + (SWATCH + KEY_GAP) * look.ratio * if longest < 4 { 0.6 } else { 1.0 };
            if x > 0.0 && x + width > self.size.0 as f32 {
                (x, y) = (0.0, y + height);
            }
            x += width;
            Key { trace, name, label, place: [x - width, y, width, height] }
        };
        (0..WAVEFORMS).filter(|&trace| panel.has_signal(trace)).map(key).collect()
    }

    /// Sets the panel's plot.
    pub fn lay_out(&mut self, panel: &mut Panel, streamed: bool, annotation_rows: usize) {
        let (look, (width, height)) = (self.look(), self.size);
        let foot = |keys: &[Key]| keys.last().map_or(0, |key| (key.place[1] + key.place[3]) as usize);
        for longest in [48, 20, 10, 6, 0] {
            self.keys = self.legend(panel, longest);
            if foot(&self.keys) <= look.pixels(LEGEND_ROW).max(height / 4) {
                break;
            }
        }
        if foot(&self.keys) > height / 3 {
            self.keys.clear();
        }
        let annotations =
            if panel.spectra.is_none() { annotations::ROW * annotation_rows as f32 } else { 0.0 };
        let top = foot(&self.keys) + look.pixels(5.0 + annotations).min(height / 6);

        let whole = panel.whole().filter(|_| !streamed && panel.record.is_some());
        let has_overview = whole.is_some_and(|whole| panel.view().span < 0.9 * whole.span)
            && height >= look.pixels(LOWEST_WITH_OVERVIEW);
        self.axis_foot = height - if has_overview { look.pixels(OVERVIEW) } else { 0 };
        let dates = if matches!(panel.calendar(), Calendar::Date(_)) { DATE_ROW } else { 0.0 };
        let bottom = self.axis_foot - look.pixels(AXIS_ROW + dates).min(height / 3);
        let gap = if panel.mode() == Mode::Split { look.pixels(SPLIT_GAP).min(height / 10) } else { 0 };
        let format = Format { height, start: height - bottom, counts: (bottom - top - gap) as u16, gap };

        // The value axes need only the height, and their labels then decide the margins.
        panel.plot = Plot { format, ..panel.plot };
        let axes = value_axes(panel, look);
        let margin = |on_right: bool, least: f32| {
            let ticks = axes.iter().filter(|axis| axis.on_right == on_right).flat_map(|axis| &axis.ticks);
            let widest =
                ticks.map(|tick| look.width_of(&tick.label) / look.ratio + LABEL_GAP).fold(least, f32::max);
            // In steps, so that the traces seldom move when the labels change.
            look.pixels((widest / 8.0).ceil() * 8.0).min(width / 3)
        };
        let (left, right) = (margin(false, NARROWEST_MARGIN), margin(true, RIGHT_MARGIN));
        panel.plot = Plot { width, left, columns: width - left - right, format };

        // The legend lines up with the traces if there is room.
        if self.keys.iter().all(|key| key.place[0] + key.place[2] + left as f32 <= width as f32) {
            self.keys.iter_mut().for_each(|key| key.place[0] += left as f32);
        }
        self.overview.take_if(|_| !has_overview);
    }
}
