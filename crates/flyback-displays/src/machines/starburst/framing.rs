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
    /// Frames a page, or with none the 20 by 16 characters that the board was made for.
    pub fn new(line_pitch: f32, page: Option<&Page>) -> Self {
        let (columns, lines, length) = page.map_or((20, LINES, TYPICAL), |page| {
            (page.columns.max(6), page.lines, page.length() as f32 + 2.0)
        });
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
