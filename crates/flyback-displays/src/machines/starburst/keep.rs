//! The board stores nothing, but a program may have stored what was typed to it.

use flyback_core::i8008::STATES_PER_SECOND;
use flyback_signals::Result;

use super::Starburst;
use crate::prelude::*;
use crate::runtime::drawing::{Bytes, Keep, Laid, flags};

impl Keep for Starburst {
    fn drawing(&self, _paused: bool) -> Option<Vec<u8>> {
        let mut computer = self.typed_to.then(|| self.computer.clone())?;
        for _ in 0..4 * STATES_PER_SECOND {
            if !computer.has_keys_waiting() {
                break;
            }
            computer.tick();
        }
        let mut drawing = vec![flags([])];
        computer.write_to(&mut drawing);
        Some(drawing)
    }

    fn lay(&mut self, mut drawing: Bytes) -> Result<Laid> {
        let [] = drawing.flags()?;
        let computer = self.computer.read_from(&mut drawing)?;
        drawing.end()?;
        (self.computer, self.typed_to, self.quiet) = (computer, true, 0);
        Ok(Laid::Start)
    }
}
