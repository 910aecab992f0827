//! What is worked out from the signals before they are drawn, and only again when it must be.

use alloc::rc::Rc;

use flyback_signals::{Channel, Error, Result, View, error};

use super::Scope;
use super::controls::{Domain, Knobs};

impl Scope {
    /// Brings the derived channel and the spectra up to date with the controls and the samples.
    pub(super) fn analyse(&mut self, has_new_samples: bool) {
        let knobs = &*self.panel.settings;
        if knobs.math.is_none() && knobs.domain == Domain::Time && self.analysed.is_none() {
            return;
        }
        let before = self.analysed.replace(Rc::new(knobs.clone())).filter(|_| !has_new_samples);
        let operands = |knobs: &Knobs| {
            let traces = knobs.traces.each_ref().map(|trace| (trace.source, trace.delay));
            // Of samples that keep coming, only those in view are worked on.
            (knobs.math, knobs.math_a, knobs.math_b, traces, self.streamed.then(|| knobs.time_view()))
        };
        let for_spectra = |knobs: &Knobs| {
            let traces = knobs.traces.each_ref().map(|trace| trace.on);
            (
                knobs.domain,
                knobs.window,
                knobs.amplitudes,
                knobs.time_view(),
                knobs.layout,
                knobs.split,
                knobs.face,
                traces,
            )
        };
        let derives = before.as_deref().map(operands) != Some(operands(knobs));
        let transforms = derives || before.as_deref().map(for_spectra) != Some(for_spectra(knobs));
        if derives {
            self.panel.derived = None;
            self.panel.derived = self.derive();
        }
        if transforms {
            self.panel.spectra =
                (self.panel.settings.domain == Domain::Spectrum).then(|| Rc::new(self.take_spectra()));
            self.playback.forget();
            self.figure.forget_overview();
        }
        self.analysed.take_if(|knobs| knobs.math.is_none() && knobs.domain == Domain::Time);
    }

    fn derive(&self) -> Option<Result<Rc<Channel>>> {
        let (panel, math) = (&self.panel, self.panel.settings.math?);
        let View { start, span } =
            if self.streamed { panel.settings.time_view() } else { panel.whole_time()? };
        panel.record.as_ref()?;
        let [a, b] = panel.operands().map(|trace| {
            let channel = panel.recorded(trace).ok_or_else(|| error!("there is no channel {}", trace + 1));
            Ok::<_, Error>((channel?, panel.settings.traces[trace].delay))
        });
        Some(
            a.and_then(|a| math.derive([a, b?], View { start: start - span / 8.0, span: 1.25 * span }))
                .map(Rc::new),
        )
    }
}
