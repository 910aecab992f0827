//! The panel's controls, and the cursor that they describe.

use alloc::rc::Rc;

use flyback_core::plasma::{Burst, Cursor, Drive, Fault, Lines, SIDE, Schedule, Timing};
use flyback_signals::{Result, error};

use crate::prelude::*;
use crate::runtime::knobs::{buttons, choice, controls};
use crate::runtime::words::quote;

const LAST: i32 = SIDE as i32 - 1;
const CORNERS: &str = "0-5, 18-23 x 0-5, 18-23";

choice! {
    pub enum CursorShape { None = "none", Crosshair = "crosshair", Underline = "underline", Block = "block", Mark = "mark" }
}

choice! {
    pub enum Tool { Points = "points", Draws = "draws", Erases = "erases", Watches = "watches" }
}

choice! {
    pub enum CrosshairDrive { Direct = "direct", Orthogonal = "orthogonal", OneAxis = "one-axis", DirectDashed = "direct-dashed" }
}

choice! {
    /// How a half cycle is divided.
    pub enum HalfCycle { Patent = "patent", Half = "half", Third = "third" }
}

choice! {
    pub enum Polarity { Positive = "positive", Negative = "negative", Both = "both" }
}

choice! {
    /// Cursor pulses in a sustain cycle.
    pub enum Brightness { Patent = "patent", Third = "1/3", Quarter = "1/4", Fifth = "1/5", Sixth = "1/6", Eighth = "1/8" }
}

choice! {
    pub enum Omit { Nothing = "nothing", SustainStep = "vs-step", ZeroStep = "zero-step" }
}

controls! {
    pub struct Knobs;
    "Cursor" {
        cursor: CursorShape = CursorShape::Crosshair => "cursor", "Cursor", "The cursor's shape.";
        tool: Tool = Tool::Points => "tool", "Dragging", "What pressing on the panel does, besides moving the cursor.";
        blink: bool = false => "blink", "Blink", "Half a second on, and half a second off.";
        demo: bool = true => "demo", "Wander", "Lets the demonstration move the cursor.";
    }
    "Place and size" {
        cursor_x: usize = 256 => "cursor-x", "Column", [Integer(0, LAST), ""], "The cursor's column, or its left end.";
        cursor_y: usize = 256 => "cursor-y", "Row", [Integer(0, LAST), ""], "The cursor's row, or its top.";
        length: usize = 7 => "length", "Underline length", [Integer(1, SIDE as i32), ""], "Cells in the underline.";
        upright: bool = false => "upright", "Upright", "Stands the underline on end.";
        block_width: usize = 9 => "block-width", "Block width", [Integer(1, SIDE as i32), ""], "Columns in the block.";
        block_height: usize = 15 => "block-height", "Block height", [Integer(1, SIDE as i32), ""], "Rows in the block.";
        mark: Rc<str> = CORNERS.into() => "mark", "Mark", [Text(400, CORNERS), ""], "The mark's columns, an x, and its rows, counted from the cursor.";
    }
    "Drive" {
        drive: CrosshairDrive = CrosshairDrive::Direct => "drive", "Crosshair drive", "The patent's Figs. 6, 7 and 8, and Fig. 6 with its dashed lines.";
        timing: HalfCycle = HalfCycle::Patent => "timing", "Timing", "Steps in a half cycle; the patent has halves for the crosshair and thirds otherwise.";
        polarity: Polarity = Polarity::Positive => "polarity", "Pulse", "Which way the cursor pulse goes. Both is Fig. 2's dashed variant, and is timed in thirds.";
        half_cycles: usize = 0 => "half-cycles", "Duration", [Integer(0, Burst::LONGEST as i32), "half cycles"], "How long the cursor's waveform lasts each time, timed in thirds. 0 is as in the patent's figures.";
        brightness: Brightness = Brightness::Patent => "brightness", "Cursor brightness", "Cursor pulses in a sustain cycle; the patent has 1/3 for the crosshair and 1 otherwise.";
    }
    "Experiments" {
        omit: Omit = Omit::Nothing => "omit", "Leave out", "A step of the cursor pulse to do without.";
        sustain: usize = 100 => "sustain", "Sustain voltage", [Integer(40, 160), "%"], "The cells have memory between 70 and 140.";
        destructive: bool = false => "destructive", "Earlier cursor", "Writes the cursor into the cells, and repairs the picture from a copy.";
    }
    "Watched cell" {
        watch_cursor: bool = true => "watch-cursor", "On the cursor", "Watches a cell of the cursor, and not the one below.";
        watch_x: usize = 100 => "watch-x", "Watched column", [Integer(0, LAST), ""], "The watched cell's column.";
        watch_y: usize = 100 => "watch-y", "Watched row", [Integer(0, LAST), ""], "The watched cell's row.";
    }
}

buttons! {
    pub enum Button {
        Redraw => "redraw", "Draw the picture", "Erases the panel and writes the demonstration again.";
        Erase => "erase", "Bulk erase", "Erases every cell with one pulse.";
    }
}

impl Knobs {
    pub fn place(&self) -> (usize, usize) {
        (self.cursor_x, self.cursor_y)
    }

    pub fn has_cursor(&self) -> bool {
        self.cursor != CursorShape::None
    }

    /// The rows and columns that the cursor selects.
    pub fn selection(&self, mark: &[Lines; 2]) -> [Lines; 2] {
        let (x, y) = self.place();
        let (width, height) = match self.cursor {
            CursorShape::None => (0, 0),
            CursorShape::Crosshair => (1, 1),
            CursorShape::Underline if self.upright => (1, self.length),
            CursorShape::Underline => (self.length, 1),
            CursorShape::Block => (self.block_width, self.block_height),
            CursorShape::Mark => {
                let mut moved = [Lines::NONE; 2];
                for (axis, by) in [y, x].into_iter().enumerate() {
                    mark[axis].iter().for_each(|line| moved[axis].set(line + by, true));
                }
                return moved;
            }
        };
        [Lines::span(y..y + height), Lines::span(x..x + width)]
    }

    pub fn schedule(&self) -> Schedule {
        let (cursor, both) = (self.cursor_pulse(), self.polarity == Polarity::Both);
        match self.half_cycles {
            0 if !both && self.drive == CrosshairDrive::DirectDashed => Schedule::dashed(cursor),
            0 if !both => Schedule::cursor(cursor),
            // The figures have the waveform in one cycle, or for a mark at full brightness in every one.
            0 if cursor.drive == Drive::Coincidence && cursor.cycles == 1 => {
                Schedule::burst(cursor, Burst { half_cycles: None, both })
            }
            0 => Schedule::burst(cursor, Burst { half_cycles: Some(2), both }),
            half_cycles => Schedule::burst(cursor, Burst { half_cycles: Some(half_cycles), both }),
        }
    }

    fn cursor_pulse(&self) -> Cursor {
        let crosshair = self.cursor == CursorShape::Crosshair;
        Cursor {
            drive: match self.drive {
                _ if !crosshair => Drive::Coincidence,
                CrosshairDrive::Direct | CrosshairDrive::DirectDashed => Drive::Direct,
                CrosshairDrive::Orthogonal => Drive::Orthogonal,
                CrosshairDrive::OneAxis => Drive::OneAxis,
            },
            timing: match (self.timing, crosshair) {
                (HalfCycle::Half, _) | (HalfCycle::Patent, true) => Timing::Half,
                (HalfCycle::Third, _) | (HalfCycle::Patent, false) => Timing::Third,
            },
            negative: self.polarity == Polarity::Negative,
            cycles: match self.brightness {
                Brightness::Patent => 1,
                Brightness::Third => 3,
                Brightness::Quarter => 4,
                Brightness::Fifth => 5,
                Brightness::Sixth => 6,
                Brightness::Eighth => 8,
            },
            fault: match self.omit {
                Omit::Nothing => None,
                Omit::SustainStep => Some(Fault::NoSustainStep),
                Omit::ZeroStep => Some(Fault::NoZeroStep),
            },
        }
    }
}

/// Reads `0-5, 9 x 0-2` as rows and columns.
pub fn parse_mark(text: &str) -> Result<[Lines; 2]> {
    let lines = |list: &str| {
        let mut lines = Lines::NONE;
        for range in list.split(',') {
            let number = |text: &str| text.trim().parse::<usize>().ok().filter(|&line| line < SIDE);
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            let (first, last) = (number(first)?, number(last)?);
            (first.min(last)..=first.max(last)).for_each(|line| lines.set(line, true));
        }
        Some(lines)
    };
    let mark = text
        .split_once('x')
        .or(text.split_once('×'))
        .and_then(|(columns, rows)| Some([lines(rows)?, lines(columns)?]));
    mark.ok_or_else(|| {
        error!(
            "mark must be columns, an x, and rows from 0 to {LAST}, like \"0-5, 9 x 0-2\", not {}",
            quote(text)
        )
    })
}
