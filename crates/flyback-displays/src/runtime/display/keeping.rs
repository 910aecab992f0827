//! What a display shows beyond its controls and its program.

use alloc::rc::Rc;

use flyback_signals::{Recording, Result, limits};

use super::Display;
use crate::prelude::*;
use crate::runtime::drawing::{Bytes, Laid};
use crate::runtime::machine::LARGEST_BYTES;

impl Display {
    /// The recording that it shows.
    pub fn recording(&self) -> Option<&Rc<Recording>> {
        self.machine().recordings()?.recording()
    }

    /// A copy that has put its recording away.
    pub fn without_recording(&self) -> Result<Self> {
        limits::check_room(LARGEST_BYTES)?;
        let mut copy = Self::of(self.name, self.machine().copy());
        if copy.recording().is_some() {
            copy.act("demo")?;
        }
        Ok(copy)
    }

    /// What the controls and the program do not decide, such as dots drawn by hand; None if there is
    /// nothing of the kind. If `paused`, it also says which moment is on the screen.
    pub fn drawing(&self, paused: bool) -> Option<Vec<u8>> {
        self.machine().drawing(paused)
    }

    /// Shows what [`Self::drawing`] gave, after the controls and the program have been set. The past
    /// before it cannot be returned to.
    pub fn set_drawing(&mut self, drawing: &[u8]) -> Result<()> {
        self.posed = self.now.machine.lay(Bytes(drawing))? == Laid::Moment;
        self.history.branch();
        self.history.clear(&self.now, 0);
        Ok(())
    }

    /// Whether it shows the very moment of a drawing, which running on would spoil.
    pub fn is_posed(&self) -> bool {
        self.posed
    }
}
