//! Pairs from a recording: each column's two numbers are the least and greatest in its interval.

use flyback_core::scope::{Column, Digitizer, Pair, WAVEFORMS};
use flyback_kernels::pairs::digitize;
use flyback_signals::{Extent, View};

use super::panel::Panel;
use crate::prelude::*;

#[derive(Clone, Debug, Default)]
pub struct Playback {
    envelopes: [Vec<Extent>; WAVEFORMS],
    /// The view and the recorded channel that each envelope was made for.
    made_for: [Option<(View, usize)>; WAVEFORMS],
    /// The digitizer that it is near enough for, unless it is exact.
    only_for: [Option<Digitizer>; WAVEFORMS],
}

impl Playback {
    /// Notes that the samples have changed.
    pub fn forget(&mut self) {
        self.made_for = Default::default();
    }

    fn envelope(&mut self, panel: &Panel, trace: usize, digitizer: Option<Digitizer>) -> &[Extent] {
        let Some((channel, delay)) = panel.plotted(trace).filter(|_| panel.is_shown(trace)) else {
            return &[];
        };
        let view = View { start: panel.view().start - delay, ..panel.view() };
        let wanted = Some((view, panel.settings.traces[trace].source));
        let envelope = &mut self.envelopes[trace];
        let is_near_enough = self.only_for[trace].is_none() || self.only_for[trace] == digitizer;
        if self.made_for[trace] != wanted || !is_near_enough || envelope.len() != panel.columns() {
            envelope.resize(panel.columns(), Extent::EMPTY);
            channel.envelope(view, digitizer.as_ref(), envelope);
            (self.made_for[trace], self.only_for[trace]) = (wanted, digitizer);
        }
        envelope
    }

    /// The finite values of each trace that is in view.
    pub fn extents(&mut self, panel: &Panel) -> [Extent; WAVEFORMS] {
        core::array::from_fn(|trace| {
            let all = Extent::spanning(self.envelope(panel, trace, None));
            if all.is_empty() || (all.low.is_finite() && all.high.is_finite()) {
                return all;
            }
            let samples = panel.plotted(trace).map_or(&[][..], |(channel, _)| channel.samples());
            samples
                .iter()
                .filter(|sample| sample.is_finite())
                .fold(Extent::EMPTY, |all, &sample| all.with(sample))
        })
    }

    pub fn make_pairs(&mut self, panel: &Panel, columns: &mut [Column]) {
        for trace in 0..WAVEFORMS {
            let digitizer = panel.digitizer(trace);
            let envelope = self.envelope(panel, trace, Some(digitizer));
            digitize(&digitizer, panel.colour(trace), trace, envelope, columns);
            columns[envelope.len()..].iter_mut().for_each(|column| column.pairs[trace] = Pair::NULL);
        }
    }
}
