//! The scope as a figure in a page. Its traces come from the same circuit, in a format that follows
//! the frame. There is no bit map: the grid lies behind code 0, and the host does the lettering.

mod axes;
mod gestures;
mod layout;
mod marks;
mod overview;

use alloc::borrow::Cow;

use flyback_kernels::strips::{Glass, Rules};
use flyback_signals::{Result, require};

pub use self::axes::Scale;
use self::layout::Key;
use self::overview::Overview;
use super::{COLOURS, Scope};
use crate::prelude::*;
use crate::runtime::abilities::IsFigure;
use crate::screen::lettering::Lettering;
use crate::screen::{Area, Look, Mark, Screen, rgb};

/// The traces' colours on light paper. On dark they are the instrument's.
const ON_LIGHT: [u32; 7] = [0xb06a00, 0x0a73bd, 0xc42f7c, 0x12834a, 0xd2420f, 0x5b4fd6, 0x46505c];

/// The codes of what lies behind the traces. Where two meet, the higher shows.
const SHADE: u8 = 8;
const GRID: u8 = 9;
const EDGE: u8 = 10;
const POINTER: u8 = 11;
const CURSOR: u8 = 12;

#[derive(Clone, Debug)]
pub struct Figure {
    size: (usize, usize),
    lettering: Lettering,
    rules: Rules,
    keys: Vec<Key>,
    /// The first row below the time axis.
    axis_foot: usize,
    overview: Option<Overview>,
    /// Where a box is being dragged to.
    corner: (f32, f32),
}

impl Default for Figure {
    fn default() -> Self {
        Self {
            size: (800, 400),
            lettering: Lettering::default(),
            rules: Rules::default(),
            keys: Vec::new(),
            axis_foot: 0,
            overview: None,
            corner: (0.0, 0.0),
        }
    }
}

impl Figure {
    pub fn look(&self) -> Look {
        self.lettering.look
    }

    pub fn forget_overview(&mut self) {
        self.overview = None;
    }

    fn colour(&self, code: u8) -> u32 {
        let look = self.look();
        match code {
            0 => look.paper,
            1..=7 if look.is_dark() => COLOURS[usize::from(code)],
            1..=7 => ON_LIGHT[usize::from(code) - 1],
            SHADE | GRID => look.tint(0.1),
            EDGE => look.tint(0.32),
            POINTER => look.tint(0.45),
            _ => look.tint(0.85),
        }
    }

    pub fn paint(&self, glass: &Glass, screen: &mut Screen) {
        let colours = core::array::from_fn(|code| rgb(self.colour(code as u8)));
        let (above, below) = screen.pixels.split_at_mut(self.axis_foot * screen.width);
        let [traces, strip] = &mut screen.painted.traces;
        screen.repainted = traces.paint(glass, &self.rules, &colours, above);
        match &self.overview {
            Some(overview) => {
                if !strip.paint(&overview.glass, &overview.rules, &colours, below).is_empty() {
                    screen.repainted = screen.whole();
                }
            }
            None => *strip = Default::default(),
        }
    }
}

impl Scope {
    fn reshape(&mut self) {
        self.fit_memories();
        (self.shape_is_stale, self.face_is_stale) = (true, true);
        if self.panel.is_figure() {
            self.rescan();
        }
    }
}

impl IsFigure for Scope {
    fn resize(&mut self, size: (usize, usize)) -> Result<()> {
        require!(
            self.panel.is_figure(),
            "resize() needs the face \"figure\"; the instrument's width is set by columns"
        );
        self.figure.size = size;
        self.reshape();
        Ok(())
    }

    fn set_look(&mut self, look: Look) {
        self.figure.lettering.look = look;
        self.reshape();
    }

    fn marks(&self) -> Cow<'_, [Mark]> {
        Cow::Borrowed(if self.panel.is_figure() { &self.figure.lettering.marks } else { &[] })
    }

    fn plot(&self) -> Area {
        self.panel.plot.area(self.panel.mode())
    }
}
