//! A strip under the time axis with the whole of the selected channel, and the part that is in view.

use flyback_core::scope::{Colour, Column, Digitizer, Format, Mode};
use flyback_kernels::pairs::{digitize, thicken};
use flyback_kernels::strips::{Glass, Rules};
use flyback_signals::{Extent, View};

use super::{CURSOR, SHADE};
use crate::machines::scope::Scope;
use crate::machines::scope::controls::Trace;
use crate::machines::scope::geometry::Plot;
use crate::prelude::*;
use crate::screen::Area;

#[derive(Clone, Debug)]
pub struct Overview {
    pub glass: Glass,
    pub rules: Rules,
    /// The plot, the whole record, and the trace with its settings that it was scanned for.
    made_for: (Plot, View, usize, usize, f64, Colour),
}

impl Scope {
    /// A second, low field of the same circuit.
    fn scan_overview(&self, height: usize) -> Glass {
        let (Plot { width, left, columns, .. }, trace) = (self.panel.plot, self.panel.selected());
        let (mut envelope, mut vrs) = (vec![Extent::EMPTY; columns], vec![Column::EMPTY; width]);
        if let Some((whole, (channel, delay))) = self.panel.whole().zip(self.panel.plotted(trace)) {
            channel.envelope(View { start: whole.start - delay, ..whole }, None, &mut envelope);
        }
        let (Extent { low, high }, inset) = (Extent::spanning(&envelope), height / 6);
        let format = Format { height, start: inset, counts: (height - 2 * inset) as u16, gap: 0 };
        let digitizer = Digitizer {
            reference: low / 2.0 + high / 2.0,
            reference_count: f32::from(format.counts + 1) / 2.0,
            gain: if high > low { f32::from(format.counts - 1) / (high - low) } else { 1.0 },
            lowest: 1,
            highest: format.counts,
        };
        digitize(&digitizer, self.panel.colour(trace), 0, &envelope, &mut vrs[left..]);
        thicken(&digitizer, self.figure.look().pixels(1.0), 0, &mut vrs);
        let mut glass = Glass::new(width, height);
        glass.scan(0..width, &vrs, &format, Mode::Whole, None);
        glass
    }

    pub(super) fn draw_overview(&mut self) {
        let (plot, trace, height) =
            (self.panel.plot, self.panel.selected(), self.figure.size.1 - self.figure.axis_foot);
        let Some(whole) = self.panel.whole().filter(|_| height > 0) else {
            return;
        };
        let Trace { source, delay, .. } = self.panel.settings.traces[trace];
        let made_for = (plot, whole, trace, source, delay, self.panel.colour(trace));
        let known = self.figure.overview.take().filter(|known| known.made_for == made_for);
        let glass = known.map_or_else(|| self.scan_overview(height), |known| known.glass);

        let (view, weight) = (self.panel.view(), self.figure.look().pixels(1.0));
        let x = |time: f64| plot.x(((time - whole.start) / whole.span).clamp(0.0, 1.0)) as usize;
        let left = x(view.start).min(plot.left + plot.columns - 3 * weight);
        let right = x(view.end()).max(left + 3 * weight);
        let mut columns = vec![0; plot.width];
        columns[left..right].fill(CURSOR);
        columns[left + weight..right - weight].fill(SHADE);
        let area = Area { columns: plot.left..plot.left + plot.columns, rows: weight..height - weight };
        self.figure.overview =
            Some(Overview { glass, rules: Rules { area, columns, rows: vec![0; height] }, made_for });
    }
}
