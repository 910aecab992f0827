//! The whole record in a band at the foot of the frame: its first lead's range, and its annotations.

use alloc::rc::Rc;

use flyback_signals::Extent;

use super::StripRecorder;
use crate::prelude::*;
use crate::screen::{Look, Screen, rgb};

pub struct Overview {
    /// The channel that it shows.
    channel: usize,
    envelope: Vec<Extent>,
    /// For each column, whether a rare label falls in it, and which stretch it lies in, from 1.
    rare: Vec<bool>,
    spans: Vec<u32>,
}

impl StripRecorder {
    /// The last one, if it still serves, so that a jump costs no more in a long record.
    pub(super) fn overview_for_layout(&self) -> Option<Rc<Overview>> {
        let (width, channel) = (self.layout().size.0, self.source.leads[0].0);
        let whole = self.source.whole().filter(|_| self.layout().overview > 0)?;
        if let Some(known) =
            self.overview.as_ref().filter(|known| (known.channel, known.envelope.len()) == (channel, width))
        {
            return Some(Rc::clone(known));
        }
        let mut overview = Overview {
            channel,
            envelope: vec![Extent::EMPTY; width],
            rare: vec![false; width],
            spans: vec![0; width],
        };
        self.source.channel(channel)?.envelope(whole, None, &mut overview.envelope);
        let column = |time: f64| (((time - whole.start) / whole.span * width as f64) as usize).min(width - 1);
        self.source.annotations.rare_within(whole).for_each(|rare| overview.rare[column(rare.time)] = true);
        for ((span, end), number) in self.source.annotations.spans_within(whole).zip(1..) {
            overview.spans[column(span.time)..=column(end)].fill(number);
        }
        Some(Rc::new(overview))
    }

    pub(super) fn paint_overview(&self, screen: &mut Screen) {
        let Some(overview) = &self.overview else { return };
        let ([paper, ink], rows) = (self.layout().chart.colours(), self.layout().overview);
        let (look, all) =
            (Look { ratio: self.frame.ratio, paper, ink }, Extent::spanning(&overview.envelope));
        let (band, ticks) = (rows / 7, rows / 3);
        let row = |value: f32| {
            ticks as f32
                + (all.high - value) / (all.high - all.low).max(f32::MIN_POSITIVE)
                    * (rows - ticks - band - 1) as f32
        };
        let [ground, trace, accent] = [look.tint(0.06), look.tint(0.4), look.accent()].map(rgb);
        let stretches = [0.55, 0.25].map(|share| rgb(Look { ink: look.accent(), ..look }.tint(share)));
        let pixels = &mut screen.pixels[(screen.height - rows) * screen.width..];
        for (x, extent) in overview.envelope.iter().enumerate() {
            let is_rare = overview.rare[x.saturating_sub(look.pixels(1.0) - 1)..=x].contains(&true);
            for y in 0..rows {
                pixels[y * screen.width + x] = match overview.spans[x] {
                    _ if is_rare && y < ticks => accent,
                    number @ 1.. if y >= rows - band => stretches[number as usize % 2],
                    _ if (row(extent.high).floor()..=row(extent.low)).contains(&(y as f32)) => trace,
                    _ => ground,
                };
            }
        }
    }
}
