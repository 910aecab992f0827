//! A screen in place of the paper: the refresh, and what its beam has lit.

use flyback_core::recorder::{Addressing, CHANNELS, Memory, Method, Refresh, Sweep};

use super::layout::Layout;
use crate::prelude::*;
use crate::screen::chart::Medium;
use crate::screen::monitor::{Glint, SUBPIXELS};

pub const REFRESHES_PER_SECOND: u64 = 60;
/// The erase bar's width, in millimetres.
const BAR: f64 = 4.6;
/// Bits below the point in `Monitor::pitch`.
const PITCH_BITS: u32 = 32;

#[derive(Clone)]
pub struct Monitor {
    pub refresh: Refresh,
    /// Words in each lead's ring.
    pub words: usize,
    /// The field scan: subpixels from one sweep of a lane to its next.
    pitch: u64,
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
            pitch: (per_word * ((SUBPIXELS as u64) << (PITCH_BITS - layout.fraction)) as f64).ceil() as u64,
            lit: Vec::new(),
            lit_before: Vec::new(),
        })
    }

    /// The subpixel that the beam is sweeping.
    pub fn beam_x(&self) -> u16 {
        ((self.refresh.circuit().sweep().number * self.pitch) >> PITCH_BITS) as u16
    }

    /// Runs for no more than the rest of this refresh.
    pub fn run(&mut self, clocks: u64, memories: &[Memory], layout: &Layout) {
        let (pitch, lit, lanes) = (self.pitch, &mut self.lit, layout.lanes());
        let column = |number: u64| (number * pitch) >> PITCH_BITS;
        let mut latest = [usize::MAX; CHANNELS];
        self.refresh.run(clocks, memories, column, |Sweep { channel, number, lit: counts, clipped }| {
            let [top, bottom] = [counts.end, counts.start].map(|count| lanes[channel].subpixel_below(count));
            // Only a level stretch at the limit is marked as clipped.
            let glint =
                Glint { x: column(number) as u16, top, bottom, clipped: clipped && counts.len() <= 2 };
            match lit.get_mut(latest[channel]) {
                _ if counts.is_empty() => {}
                Some(last) if *last == glint => {}
                Some(last)
                    if last.x == glint.x
                        && top <= last.bottom
                        && last.top <= bottom
                        && !last.clipped
                        && !glint.clipped =>
                {
                    (last.top, last.bottom) = (last.top.min(top), last.bottom.max(bottom));
                }
                _ => {
                    latest[channel] = lit.len();
                    lit.push(glint);
                }
            }
        });
        if self.refresh.clock() == 0 {
            core::mem::swap(&mut self.lit, &mut self.lit_before);
            self.lit.clear();
        }
    }

    /// What the eye sees: this refresh as far as the beam has come, and the last from there on.
    pub fn glints(&self) -> impl Iterator<Item = Glint> + Clone {
        let beam = self.beam_x();
        self.lit.iter().chain(self.lit_before.iter().filter(move |glint| glint.x >= beam)).copied()
    }
}
