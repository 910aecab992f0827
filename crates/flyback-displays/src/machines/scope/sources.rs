//! Changing between the generators, a recording and streamed samples, and scaling each to fit.

use alloc::rc::Rc;

use flyback_signals::{Extent, Recording, Result, View};

use super::Scope;
use super::controls::Knobs;
use crate::runtime::abilities::ShowsRecordings;
use crate::runtime::stream::{Samples, Streaming};

/// A record that begins with a push shows at least this many samples.
const FEWEST_PUSHED_SAMPLES: f64 = 2048.0;

impl Scope {
    pub(super) fn fit_values(&mut self) {
        let extents = match self.panel.record {
            Some(_) => self.playback.extents(&self.panel),
            None => core::array::from_fn(|trace| {
                let generator = self.panel.generator(trace);
                Extent {
                    low: generator.offset - generator.amplitude,
                    high: generator.offset + generator.amplitude,
                }
            }),
        };
        self.panel.fit(&extents);
        self.signal_changed();
    }

    pub(super) fn autoscale(&mut self) {
        let periods =
            || View { start: 0.0, span: 2.0 / self.panel.generator(self.panel.trigger().1).frequency };
        self.panel.set_view(self.panel.record.as_ref().map_or_else(periods, |record| record.whole()));
        self.fit_values();
    }

    pub(super) fn return_to_generators(&mut self) {
        if let Some(live) = self.live_settings.take() {
            self.panel.settings.update(|knobs| {
                (knobs.traces, knobs.time_per_div, knobs.start) = (live.traces, live.time_per_div, live.start)
            });
        }
        self.panel.record = None;
        self.signal_changed();
    }

    /// A view that showed the record's end keeps showing it.
    fn follow_end(&mut self, old_end: f64, end: f64) {
        let view = self.panel.view();
        if self.panel.settings.run && view.end() >= old_end - view.span * 1e-6 && end > view.end() {
            self.panel.set_view(View { start: end - view.span, ..view });
        }
        if let Some(spanned) = &mut self.ranging {
            let now = self.playback.extents(&self.panel);
            spanned.iter_mut().zip(now).for_each(|(spanned, now)| *spanned = spanned.union(now));
            self.panel.fit(spanned);
        }
    }
}

impl ShowsRecordings for Scope {
    fn recording(&self) -> Option<&Rc<Recording>> {
        self.panel.record.as_ref()
    }

    fn load(&mut self, record: Rc<Recording>) {
        self.live_settings.get_or_insert_with(|| Knobs::clone(&self.panel.settings));
        self.panel.load(record);
        (self.ranging, self.streamed) = (None, false);
        self.playback.forget();
        self.figure.forget_overview();
        self.autoscale();
    }

    fn view(&mut self, view: View) -> Result<()> {
        self.panel.set_view(view);
        self.signal_changed();
        Ok(())
    }

    fn stream(&mut self, streaming: Streaming, samples: &dyn Samples) -> Result<()> {
        let before = self.panel.record.as_ref().map(|record| record.whole());
        let interval = 1.0 / self.panel.settings.push_rate;
        streaming.apply(&mut self.panel.record, samples, interval)?;
        self.playback.forget();
        match (streaming, before, self.panel.record.clone()) {
            (Streaming::Push, Some(before), Some(record)) => {
                self.follow_end(before.end(), record.whole().end())
            }
            (_, None, Some(record)) => {
                self.load(record);
                if streaming == Streaming::Push {
                    let view = self.panel.view();
                    self.panel
                        .set_view(View { span: view.span.max(FEWEST_PUSHED_SAMPLES * interval), ..view });
                    self.ranging = Some(self.playback.extents(&self.panel));
                }
            }
            _ => {}
        }
        self.streamed = true;
        self.signal_changed();
        Ok(())
    }
}
