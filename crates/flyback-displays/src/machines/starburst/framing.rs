//! The oscilloscope's gain, position and intensity knobs, which put the board's output on the screen.

use flyback_core::starburst::{LINES, Stroke, line_level};

use super::page::Page;
use crate::prelude::*;
use crate::screen::tube::{BORDER, Mark, SIDE};

/// Cell units from one character to the next, and from one line to the next.
pub const PITCH: [f32; 2] = [3.0, 3.3];
/// A character is this much taller than it is wide.
const ASPECT: f32 = 1.45;
/// The light of a pixel's length of line, on a page of `TYPICAL` characters refreshed without pause.
const LINE_POWER: f32 = 4.2;
const TYPICAL: f32 = 100.0;
/// The states that the driver spends on a character.
const DRIVER_STATES: f32 = 49.0;

const FEWEST_COLUMNS: usize = 6;
const MOST_COLUMNS: usize = 200;

/// How much there is to frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    columns: usize,
    lines: usize,
    /// The characters that the driver would draw in the time of a refresh.
    length: f32,
}

impl Extent {
    pub fn of(page: &Page) -> Self {
        Self {
            columns: page.columns.max(FEWEST_COLUMNS),
            lines: page.lines,
            length: page.length() as f32 + 2.0,
        }
    }

    /// Of strokes that took `states` to draw. It never shrinks from `before`, so that a moving picture holds still.
    pub fn of_strokes(strokes: &[Stroke], states: u64, before: Option<Self>) -> Option<Self> {
        let right = strokes.iter().map(|stroke| stroke.from[0].max(stroke.to[0])).reduce(f32::max)?;
        let lines = usize::from(strokes.iter().map(|stroke| stroke.line).max()?) + 1;
        let (columns, length) = (
            ((right + 0.5) / PITCH[0]).ceil().min(MOST_COLUMNS as f32) as usize,
            (states as f32 / DRIVER_STATES).min(20.0 * TYPICAL),
        );
        let before = before.unwrap_or(Self { columns: FEWEST_COLUMNS, lines: 1, length });
        Some(Self { columns: columns.max(before.columns), lines: lines.max(before.lines), length })
    }

    pub fn to_bytes(self) -> [u8; 2] {
        [self.columns as u8, self.lines as u8]
    }

    pub fn from_bytes([columns, lines]: [u8; 2]) -> Option<Self> {
        let [columns, lines] = [columns, lines].map(usize::from);
        ((FEWEST_COLUMNS..=MOST_COLUMNS).contains(&columns) && (1..=LINES).contains(&lines)).then_some(Self {
            columns,
            lines,
            length: TYPICAL,
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Framing {
    /// The first line's baseline at its left end, in pixels.
    origin: [f32; 2],
    /// Pixels in a cell unit.
    pub gain: [f32; 2],
    /// The light that the beam gives while it is on.
    power: f32,
    /// The gain of the line DAC. The oscilloscope is set for 1, so that the trimmer shows.
    line_pitch: f32,
}

impl Framing {
    /// Frames what is drawn, or else the 20 by 16 characters that the board was made for.
    pub fn new(line_pitch: f32, drawn: Option<Extent>) -> Self {
        let Extent { columns, lines, length } =
            drawn.unwrap_or(Extent { columns: 20, lines: LINES, length: TYPICAL });
        let extent = [columns as f32 * PITCH[0] - 1.0, line_level(lines as u8 - 1) * PITCH[1] + 2.0];
        let room = (SIDE - 2 * BORDER) as f32 - 24.0;
        let across = (room / extent[0]).min(room / extent[1]);
        let gain = [across, (across * ASPECT).min(room / extent[1])];
        let margin = |axis: usize| (SIDE as f32 - extent[axis] * gain[axis]) / 2.0;
        // Turning the intensity up makes good most, but not all, of what a longer page loses.
        let loss = length / TYPICAL;
        let power = LINE_POWER * gain[1] * DRIVER_STATES * TYPICAL * loss / loss.sqrt().sqrt();
        Self { origin: [margin(0), margin(1) + 2.0 * gain[1]], gain, power, line_pitch }
    }

    pub fn pixel(&self, line: u8, [x, y]: [f32; 2]) -> [f32; 2] {
        [
            self.origin[0] + x * self.gain[0],
            self.origin[1] + (line_level(line) * self.line_pitch * PITCH[1] - y) * self.gain[1],
        ]
    }

    /// A stroke that is drawn once in `states`.
    pub fn mark(&self, stroke: &Stroke, states: u64) -> Mark {
        Mark {
            from: self.pixel(stroke.line, stroke.from),
            to: self.pixel(stroke.line, stroke.to),
            power: self.power / states as f32,
        }
    }
}
