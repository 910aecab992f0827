//! A screen in place of the paper: the refresh, and what its beam has lit.

use alloc::rc::Rc;

use flyback_core::recorder::{Addressing, Memory, Method, Refresh};
use flyback_kernels::monitor::{Deflection, Glint};

use super::layout::Layout;
use crate::prelude::*;
use crate::screen::chart::Medium;
use crate::screen::monitor::Seen;

pub const REFRESHES_PER_SECOND: u64 = 60;
/// The erase bar's width, in millimetres.
const BAR: f64 = 4.6;

#[derive(Clone)]
pub struct Monitor {
    pub refresh: Refresh,
    /// Words in each lead's ring.
    pub words: usize,
    deflection: Rc<Deflection>,
    /// What this refresh has lit so far, and what the last lit.
    lit: Vec<Glint>,
    lit_before: Vec<Glint>,
}

impl Monitor {
    /// None for paper.
    pub fn new(layout: &Layout, methods: &[Method]) -> Option<Self> {
        let per_word = layout.pixels_per_interval();
        let steps = (layout.chart.width as f64 / per_word + 1e-6) as usize;
        let (addressing, words) = match layout.chart.medium {
            Medium::Paper => return None,
            // The newest word ends a step and begins none.
            Medium::Scroll => (Addressing::Scroll, steps + 1),
            Medium::EraseBar => {
                (Addressing::EraseBar((layout.chart.pixels(BAR) as f64 / per_word).ceil() as usize), steps)
            }
        };
        Some(Self {
            refresh: Refresh::new(methods, layout.fraction, addressing, words),
            words,
            deflection: Rc::new(Deflection::new(
                per_word / f64::from(1 << layout.fraction),
                (words as u64) << layout.fraction,
                layout.lanes().iter().map(|lane| |count| lane.row(count)),
            )),
            lit: Vec::new(),
            lit_before: Vec::new(),
        })
    }

    /// The subpixel that the beam is sweeping.
    pub fn beam_x(&self) -> u16 {
        self.deflection.column(self.refresh.circuit().sweep().number)
    }

    /// Runs for no more than the rest of this refresh.
    pub fn run(&mut self, clocks: u64, memories: &[Memory]) {
        self.deflection.gather(&mut self.refresh, clocks, memories, &mut self.lit);
        if self.refresh.clock() == 0 {
            core::mem::swap(&mut self.lit, &mut self.lit_before);
            self.lit.clear();
        }
    }

    /// What the eye sees: this refresh as far as the beam has come, and the last from there on.
    pub fn seen(&self) -> [Seen<'_>; 2] {
        [(&self.lit, 0), (&self.lit_before, self.beam_x())]
    }
}
