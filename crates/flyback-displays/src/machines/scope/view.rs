//! The stretch of time, or of frequency, that is across the screen.

use flyback_core::scope::WAVEFORMS;
use flyback_signals::View;

use super::controls::Knobs;
use super::geometry::TIME_DIVISIONS;
use super::panel::Panel;

impl Knobs {
    pub fn time_view(&self) -> View {
        View { start: self.start, span: self.time_per_div * TIME_DIVISIONS as f64 }
    }

    /// Keeps a cursor on its data while one view gives way to another.
    pub fn carry_cursor(&mut self, cursor: usize, from: View, to: View) {
        if self.cursors && from != to {
            let (place, divisions) = (self.cursor_mut(cursor), TIME_DIVISIONS as f64);
            *place = ((from.start - to.start) * divisions + *place * from.span) / to.span;
        }
    }
}

impl Panel {
    pub fn view(&self) -> View {
        self.view_of(&self.settings)
    }

    pub fn view_of(&self, knobs: &Knobs) -> View {
        let Knobs { frequency_start: start, frequency_span: span, .. } = *knobs;
        match &self.spectra {
            Some(spectra) => View { start, span: if span > 0.0 { span } else { spectra.fitting_span } },
            None => knobs.time_view(),
        }
    }

    pub fn axis_unit(&self) -> &'static str {
        if self.spectra.is_some() { "Hz" } else { "s" }
    }

    /// All of the recording, with its channels' delays.
    pub fn whole_time(&self) -> Option<View> {
        let whole = self.record.as_ref()?.whole();
        if self.settings.traces.iter().all(|trace| trace.delay == 0.0) {
            return Some(whole);
        }
        let (mut start, mut end) = (f64::MAX, f64::MIN);
        for (channel, delay) in (0..WAVEFORMS).filter_map(|trace| self.sampled(trace)) {
            (start, end) = (start.min(channel.start + delay), end.max(channel.end() + delay));
        }
        Some(if end > start { View { start, span: end - start } } else { whole })
    }

    /// All that can be brought into view, unless that has no end.
    pub fn whole(&self) -> Option<View> {
        self.spectra.as_ref().map(|spectra| View { start: 0.0, span: spectra.highest }).or(self.whole_time())
    }

    /// Leaves the cursors where they are on the screen.
    pub fn set_time_view(&mut self, view: View) {
        self.settings.update(|knobs| {
            (knobs.start, knobs.time_per_div) = (view.start, view.span / TIME_DIVISIONS as f64)
        });
    }

    pub fn set_view(&mut self, view: View) {
        let before = self.view();
        if self.spectra.is_some() {
            self.settings
                .update(|knobs| (knobs.frequency_start, knobs.frequency_span) = (view.start, view.span));
        } else {
            self.set_time_view(view);
        }
        self.carry_cursors(before);
    }

    pub fn carry_cursors(&mut self, before: View) {
        let now = self.view();
        if self.settings.cursors {
            self.settings.update(|knobs| (0..2).for_each(|cursor| knobs.carry_cursor(cursor, before, now)));
        }
    }

    /// Like `set_view`, but a gesture may not lose the recording off the screen.
    pub fn pan_clamped(&mut self, mut view: View) {
        if let Some(whole) = self.whole() {
            let beyond = if self.spectra.is_some() { 0.0 } else { view.span / 2.0 };
            view.start = view.start.min(whole.end() - view.span / 2.0).max(whole.start - beyond);
        }
        self.set_view(view);
    }

    /// Magnifies about a place between 0 at the left edge and 1 at the right.
    pub fn zoom(&mut self, place: f64, factor: f64) {
        let view = self.view();
        let (shortest, longest) = self.whole().map_or((1e-9, 1e3), |whole| {
            let steps = (0..WAVEFORMS).filter_map(|trace| self.plotted(trace)).map(|(channel, _)| {
                // Uneven steps may be far shorter than their mean.
                channel.timebase.interval().unwrap_or(channel.timebase.mean_interval() * 1e-6)
            });
            (
                steps.fold(f64::MAX, f64::min),
                if self.spectra.is_some() { whole.span } else { 2.0 * whole.span },
            )
        });
        let span = (view.span / factor).max(shortest.min(view.span)).min(longest.max(view.span));
        self.pan_clamped(View { start: view.start + place * (view.span - span), span });
    }
}
