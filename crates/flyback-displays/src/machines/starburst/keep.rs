//! The board stores nothing, but a program may have stored what was typed to it.

use flyback_core::i8008::STATES_PER_SECOND;
use flyback_signals::Result;

use super::Starburst;
use super::framing::Extent;
use crate::prelude::*;
use crate::runtime::drawing::{Bytes, Keep, Laid, damaged, flags};

impl Keep for Starburst {
    fn drawing(&self, _paused: bool) -> Option<Vec<u8>> {
        let mut computer = self.typed_to.then(|| self.computer.clone())?;
        for _ in 0..4 * STATES_PER_SECOND {
            if !computer.has_keys_waiting() {
                break;
            }
            computer.tick();
        }
        let mut drawing = vec![flags([self.drawn.is_some()])];
        drawing.extend(self.drawn.iter().flat_map(|drawn| drawn.to_bytes()));
        computer.write_to(&mut drawing);
        Some(drawing)
    }

    fn lay(&mut self, mut drawing: Bytes) -> Result<Laid> {
        let [is_framed] = drawing.flags()?;
        let drawn =
            if is_framed { Some(Extent::from_bytes(*drawing.take()?).ok_or_else(damaged)?) } else { None };
        let computer = self.computer.read_from(&mut drawing)?;
        drawing.end()?;
        (self.computer, self.typed_to, self.quiet) = (computer, true, 0);
        self.frame_afresh(drawn);
        Ok(Laid::Start)
    }
}
