//! Generators drift and their noise changes, so a stopped sweep is known by when it was taken.

use flyback_signals::Result;

use super::{FIELDS_PER_SECOND, Scope};
use crate::prelude::*;
use crate::runtime::drawing::{Bytes, Keep, Laid, damaged, flags};

impl Keep for Scope {
    fn drawing(&self, paused: bool) -> Option<Vec<u8>> {
        let sweep = &self.acquisition;
        let mut drawing = vec![flags([sweep.triggered, sweep.age, sweep.previous_time.is_some()])];
        drawing.extend((self.sampled_until as u32).to_le_bytes());
        drawing
            .extend([sweep.trigger_time].into_iter().chain(sweep.previous_time).flat_map(f64::to_le_bytes));
        let stopped = !self.panel.settings.run && self.acquisition.trigger_time > 0.0;
        (self.panel.record.is_none() && (paused || stopped)).then_some(drawing)
    }

    fn lay(&mut self, mut drawing: Bytes) -> Result<Laid> {
        let ([triggered, age, has_previous], fields) =
            (drawing.flags()?, u32::from_le_bytes(*drawing.take()?));
        let mut time =
            || Some(f64::from_le_bytes(*drawing.take()?)).filter(|time| time.abs() < 1e9).ok_or_else(damaged);
        let (trigger_time, previous_time) = (time()?, has_previous.then(time).transpose()?);
        drawing.end()?;
        if self.panel.record.is_some() {
            return Ok(Laid::Start);
        }
        let sweep = &mut self.acquisition;
        (sweep.triggered, sweep.age, sweep.trigger_time, sweep.previous_time) =
            (triggered, age, trigger_time, previous_time);
        self.sampled_until = fields.into();
        self.fields = self.sampled_until.max((trigger_time * FIELDS_PER_SECOND as f64) as u64);
        (self.signal_is_stale, self.shape_is_stale, self.face_is_stale) = (false, true, true);
        self.rescan();
        self.samples_are_due = true;
        Ok(Laid::Moment)
    }
}
