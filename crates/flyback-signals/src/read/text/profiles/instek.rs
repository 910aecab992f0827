//! GW Instek's "Fast" CSV: two columns of settings for each channel, and under them its converter's counts.

use super::{Line, table};
use crate::prelude::*;
use crate::read::text::clock::{Clock, Source};
use crate::read::text::dialect::Dialect;
use crate::read::text::heading::Heading;
use crate::read::text::plan::{Block, Plan};
use crate::read::text::{decode, number};

const COUNTS_PER_DIVISION: f64 = 25.0;

/// None for the "Detail" form, which has times and volts and is read as any other table.
pub fn plan(lines: &[Line]) -> Option<Plan> {
    let at = lines.iter().position(|line| line.begins("Waveform Data"))?;
    let separator = *lines[0].raw.iter().find(|byte| b"\t;,".contains(byte))?;
    let is_comma_decimal = separator != b',' && lines[..at].iter().any(|line| line.raw.contains(&b','));
    let dialect = Dialect { separator, mark: if is_comma_decimal { b',' } else { b'.' } };
    let cells = |line: &Line| dialect.split(line.raw).map(decode).collect::<Vec<_>>();
    let tagged = |tag: &str| lines[..at].iter().map(cells).find(|cells| cells[0] == tag).unwrap_or_default();
    let [names, units, scales, periods, lengths, centres] = [
        "Source",
        "Vertical Units",
        "Vertical Scale",
        "Sampling Period",
        "Memory Length",
        "Horizontal Position",
    ]
    .map(tagged);
    let first = *lines.get(at + 1)?;
    let counts = cells(&first);
    if counts.iter().skip(1).step_by(2).any(|cell| !cell.is_empty()) {
        return None;
    }

    let mut blocks = Vec::<Block>::new();
    for column in (0..counts.len()).step_by(2).filter(|&column| !counts[column].is_empty()) {
        counts[column].parse::<i32>().ok()?;
        let text = |cells: &[String]| cells.get(column + 1).cloned().unwrap_or_default();
        let number = |cells: &[String]| number::whole(text(cells).as_bytes(), dialect.mark);
        let period = number(&periods)?;
        // The position is the time in the middle of the record.
        let start = number(&centres).unwrap_or(0.0) - number(&lengths).unwrap_or(0.0) * period / 2.0;
        let clock = Clock { start, ..Clock::new(Source::Counted, period) };
        if blocks.last().is_none_or(|block| block.clock != clock) {
            blocks.push(Block::new(clock));
        }
        let block = blocks.last_mut()?;
        block.channels.push((column, Heading { name: text(&names), unit: text(&units) }));
        block
            .gains
            .push(Some(number(&scales)? / COUNTS_PER_DIVISION).filter(|gain| (*gain as f32).is_normal())?);
    }
    table(first, dialect, counts.len(), blocks)
}
