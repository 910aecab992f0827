//! The trigger on samples: stepping through a recording's edges, and holding pushed ones still.

use flyback_signals::generator::Trigger;
use flyback_signals::{Channel, View};

use super::Scope;
use super::controls::{Knobs, TriggerMode};

/// Like any digital oscilloscope, this one rolls at sweeps as long as this, in seconds.
const SHORTEST_ROLLING: f64 = 0.5;
/// The signal must first have been this share of its amplitude short of the level.
pub const HYSTERESIS: f32 = 0.15;

impl Scope {
    /// The trigger's channel and delay, and its setting and hysteresis for the samples in some view.
    fn armed(&self, view: View) -> Option<(&Channel, f64, Trigger, f32)> {
        let (mut trigger, source) = self.panel.trigger();
        let (channel, delay) = self.panel.sampled(source).or(self.panel.sampled(self.panel.selected()))?;
        let (low, high) = channel.measure(View { start: view.start - delay, ..view }).levels?;
        let margin = HYSTERESIS * (high - low);
        if trigger.level == 0.0 && !(low + margin < 0.0 && 0.0 < high - margin) {
            trigger.level = low.midpoint(high);
        }
        let room = if trigger.rising { trigger.level - low } else { high - trigger.level };
        Some((channel, delay, trigger, if room > 0.0 { margin.min(room / 2.0) } else { 0.0 }))
    }

    pub(super) fn go_to_edge(&mut self, forward: bool) {
        let (Some(whole), view) = (self.panel.whole_time(), self.panel.settings.time_view()) else {
            self.notice = "Edges can be stepped through only in a recording.";
            return;
        };
        let (middle, end) = (view.start + view.span / 2.0, if forward { whole.end() } else { whole.start });
        let edge = self.armed(whole).filter(|_| (end > middle) == forward).and_then(
            |(channel, delay, trigger, hysteresis)| {
                Some(channel.edge(middle - delay, end - delay, trigger, hysteresis)? + delay)
            },
        );
        match edge {
            Some(time) => self.show_time(View { start: time - view.span / 2.0, ..view }),
            None => {
                self.notice = if forward { "There is no later edge." } else { "There is no earlier edge." }
            }
        }
    }

    pub(super) fn triggers_on_pushes(&self) -> bool {
        let setting = |knobs: &Knobs| (knobs.trigger_source, knobs.trigger_level, knobs.trigger_slope);
        let knobs = &self.panel.settings;
        match knobs.trigger_mode {
            TriggerMode::Auto => {
                knobs.time_view().span < SHORTEST_ROLLING || setting(knobs) != setting(&Knobs::default())
            }
            mode => mode == TriggerMode::On,
        }
    }

    /// The time of the latest edge that has a whole screen of samples after it, unless that is long ago.
    pub(super) fn latest_edge(&self, end: f64) -> Option<f64> {
        let span = self.panel.settings.time_view().span;
        let (channel, delay, trigger, hysteresis) =
            self.armed(View { start: end - 4.0 * span, span: 4.0 * span })?;
        Some(channel.edge(end - span - delay, end - 4.0 * span - delay, trigger, hysteresis)? + delay)
    }
}
