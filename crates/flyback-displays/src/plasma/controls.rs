//! The panel's controls, and the cursor that they describe.

use flyback_core::plasma::{Cursor, Drive, Fault, Lines, SIDE, Timing};
use flyback_signals::prelude::*;
use flyback_signals::{Result, error};

use crate::Action;
use crate::control::{controls, quote};
use crate::settings::Settings;

const LAST: i32 = SIDE as i32 - 1;
const CYCLES: [usize; 5] = [3, 4, 5, 6, 8];

controls! {
    Id at 0;
    "Cursor" {
        Cursor "cursor" "Cursor" Choice(&["none", "crosshair", "underline", "block", "mark"]), 1, "", "The cursor's shape.";
        Tool "tool" "Dragging" Choice(&["points", "draws", "erases", "watches"]), 0, "", "What pressing on the panel does, besides moving the cursor.";
        Blink "blink" "Blink" Switch, 0, "", "Half a second on, and half a second off.";
        Demo "demo" "Wander" Switch, 1, "", "Lets the demonstration move the cursor.";
    }
    "Place and size" {
        X "cursor-x" "Column" Integer(0, LAST), 256, "", "The cursor's column, or its left end.";
        Y "cursor-y" "Row" Integer(0, LAST), 256, "", "The cursor's row, or its top.";
        Length "length" "Underline length" Integer(1, SIDE as i32), 7, "", "Cells in the underline.";
        Upright "upright" "Upright" Switch, 0, "", "Stands the underline on end.";
        BlockWidth "block-width" "Block width" Integer(1, SIDE as i32), 9, "", "Columns in the block.";
        BlockHeight "block-height" "Block height" Integer(1, SIDE as i32), 15, "", "Rows in the block.";
        Mark "mark" "Mark" Text(400, "0-5, 18-23 x 0-5, 18-23"), 0, "", "The mark's columns, an x, and its rows, counted from the cursor.";
    }
    "Drive" {
        Drive "drive" "Crosshair drive" Choice(&["direct", "orthogonal", "one-axis"]), 0, "", "The patent's Figs. 6, 7 and 8.";
        Timing "timing" "Timing" Choice(&["patent", "half", "third"]), 0, "", "Steps in a half cycle; the patent has halves for the crosshair and thirds otherwise.";
        Polarity "polarity" "Pulse" Choice(&["positive", "negative"]), 0, "", "Which way the cursor pulse goes.";
        Brightness "brightness" "Cursor brightness" Choice(&["patent", "1/3", "1/4", "1/5", "1/6", "1/8"]), 0, "", "Cursor pulses in a sustain cycle; the patent has 1/3 for the crosshair and 1 otherwise.";
    }
    "Experiments" {
        Omit "omit" "Leave out" Choice(&["nothing", "vs-step", "zero-step"]), 0, "", "A step of the cursor pulse to do without.";
        Sustain "sustain" "Sustain voltage" Integer(40, 160), 100, "%", "The cells have memory between 70 and 140.";
        Destructive "destructive" "Earlier cursor" Switch, 0, "", "Writes the cursor into the cells, and repairs the picture from a copy.";
    }
    "Watched cell" {
        Follow "watch-cursor" "On the cursor" Switch, 1, "", "Watches a cell of the cursor, and not the one below.";
        WatchX "watch-x" "Watched column" Integer(0, LAST), 100, "", "The watched cell's column.";
        WatchY "watch-y" "Watched row" Integer(0, LAST), 100, "", "The watched cell's row.";
    }
}

pub const ACTIONS: &[Action] = &[
    Action {
        name: "redraw",
        label: "Draw the picture",
        help: "Erases the panel and writes the demonstration again.",
    },
    Action { name: "erase", label: "Bulk erase", help: "Erases every cell with one pulse." },
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    None,
    Crosshair,
    Underline,
    Block,
    Mark,
}

pub fn shape(settings: &Settings) -> Shape {
    [Shape::None, Shape::Crosshair, Shape::Underline, Shape::Block, Shape::Mark][settings.index(Id::Cursor)]
}

pub fn place(settings: &Settings) -> (usize, usize) {
    (settings.index(Id::X), settings.index(Id::Y))
}

/// The rows and columns that the cursor selects.
pub fn selection(settings: &Settings, mark: &[Lines; 2]) -> [Lines; 2] {
    let (x, y) = place(settings);
    let (width, height) = match shape(settings) {
        Shape::None => (0, 0),
        Shape::Crosshair => (1, 1),
        Shape::Underline if settings.on(Id::Upright) => (1, settings.index(Id::Length)),
        Shape::Underline => (settings.index(Id::Length), 1),
        Shape::Block => (settings.index(Id::BlockWidth), settings.index(Id::BlockHeight)),
        Shape::Mark => {
            let mut moved = [Lines::NONE; 2];
            for (axis, by) in [y, x].into_iter().enumerate() {
                mark[axis].iter().for_each(|line| moved[axis].set(line + by, true));
            }
            return moved;
        }
    };
    [Lines::span(y..y + height), Lines::span(x..x + width)]
}

pub fn cursor(settings: &Settings) -> Cursor {
    let crosshair = shape(settings) == Shape::Crosshair;
    let drives = [Drive::Direct, Drive::Orthogonal, Drive::OneAxis];
    let halves = [crosshair, true, false][settings.index(Id::Timing)];
    Cursor {
        drive: if crosshair { drives[settings.index(Id::Drive)] } else { Drive::Coincidence },
        timing: if halves { Timing::Half } else { Timing::Third },
        negative: settings.on(Id::Polarity),
        cycles: settings.index(Id::Brightness).checked_sub(1).map_or(1, |index| CYCLES[index]),
        fault: [None, Some(Fault::NoSustainStep), Some(Fault::NoZeroStep)][settings.index(Id::Omit)],
    }
}

/// Reads `0-5, 9 x 0-2` as rows and columns.
pub fn parse_mark(text: &str) -> Result<[Lines; 2]> {
    let lines = |list: &str| {
        let mut lines = Lines::NONE;
        for range in list.parts(",") {
            let number =
                |text: &str| Some(text.trim().whole_number(10)? as usize).filter(|&line| line < SIDE);
            let (first, last) = range.cut("-").unwrap_or((range, range));
            let (first, last) = (number(first)?, number(last)?);
            (first.min(last)..=first.max(last)).for_each(|line| lines.set(line, true));
        }
        Some(lines)
    };
    let mark = text
        .around("x")
        .or(text.around("×"))
        .and_then(|(columns, rows)| Some([lines(rows)?, lines(columns)?]));
    mark.ok_or_else(|| {
        error!(
            "mark must be columns, an x, and rows from 0 to {LAST}, like \"0-5, 9 x 0-2\", not {}",
            quote(text)
        )
    })
}
