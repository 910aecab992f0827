//! The plasma panel against US 4,063,223.

mod patent;
mod paths;
#[path = "../support/mod.rs"]
mod support;

use flyback_core::plasma::*;

const DRIVES: [Drive; 4] = [Drive::Coincidence, Drive::Direct, Drive::Orthogonal, Drive::OneAxis];

/// Every sound way to shape a cursor.
fn cursors() -> Vec<Cursor> {
    let mut cursors = Vec::new();
    for drive in DRIVES {
        for (timing, negative) in
            [(Timing::Half, false), (Timing::Half, true), (Timing::Third, false), (Timing::Third, true)]
        {
            cursors.extend([1, 3, 4, 8].map(|cycles| Cursor {
                drive,
                timing,
                negative,
                cycles,
                fault: None,
            }));
        }
    }
    cursors
}

/// Every length of burst, with the pulse in one half cycle and in both.
fn bursts() -> Vec<Burst> {
    let lengths = (1..=Burst::LONGEST).map(Some).chain([None]);
    lengths.flat_map(|half_cycles| [false, true].map(|both| Burst { half_cycles, both })).collect()
}

fn lines(bits: u8) -> Lines {
    let mut lines = Lines::NONE;
    (0..8).for_each(|line| lines.set(line, bits >> line & 1 == 1));
    lines
}

/// Rows and columns are given as bits.
fn operation(schedule: Schedule, rows: u8, columns: u8) -> Operation {
    Operation { schedule, selected: [lines(rows), lines(columns)], sustain: SUSTAIN }
}
