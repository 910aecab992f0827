//! Tables whose first line names their format, so that nothing need be guessed.

mod instek;
mod labview;
mod openbci;
mod opensignals;

use super::dialect::{Dialect, line_at, trim};
use super::plan::{Block, Plan};
use crate::prelude::*;
use crate::{Result, limits};

/// A header ends within this many lines.
const MOST_LINES: usize = 2000;

#[derive(Clone, Copy)]
struct Line<'a> {
    /// Counted from 1.
    number: usize,
    offset: usize,
    raw: &'a [u8],
}

impl Line<'_> {
    /// Whether its first cell, quoted or not, begins with these words.
    fn begins(&self, words: &str) -> bool {
        self.raw.strip_prefix(b"\"").unwrap_or(self.raw).starts_with(words.as_bytes())
    }
}

/// The lines that are not blank.
fn lines(bytes: &[u8], mut offset: usize) -> impl Iterator<Item = Line<'_>> + Clone {
    let next = move |number: usize| {
        let (raw, next) = line_at(bytes, Some(offset).filter(|&offset| offset < bytes.len())?);
        Some(Line { number, offset: core::mem::replace(&mut offset, next), raw })
    };
    (1..=MOST_LINES).map_while(next).filter(|line| !trim(line.raw).is_empty())
}

/// The plan of a table of `width` columns whose rows begin at `first`.
fn table(first: Line, dialect: Dialect, width: usize, mut blocks: Vec<Block>) -> Option<Plan> {
    blocks.retain(|block| !block.channels.is_empty());
    Some(Plan {
        dialect,
        offset: first.offset,
        line: first.number,
        key: blocks.first()?.channels[0].0,
        width,
        in_bulk: blocks.len() == 1,
        blocks,
        recurring_heading: None,
        table: None,
        warnings: Vec::new(),
    })
}

/// None if the file announces no format, or does not keep to it and is better read as any other.
pub fn plan(bytes: &[u8], start: usize) -> Result<Option<Plan>> {
    // A spreadsheet's hint or a Markdown fence may stand before it.
    let lines = lines(bytes, start).skip_while(|line| line.begins("sep=") || line.begins("```"));
    let Some(first) = lines.clone().next() else { return Ok(None) };
    let plan = if first.begins("LabVIEW Measurement") {
        labview::plan(&lines.collect::<Vec<_>>())
    } else if first.begins("# OpenSignals") {
        opensignals::plan(lines)
    } else if first.begins("%OpenBCI") {
        openbci::plan(lines)
    } else if first.begins("Format") || first.begins("Memory Length") {
        instek::plan(&lines.collect::<Vec<_>>())
    } else {
        None
    };
    limits::check_size(plan.iter().flat_map(|plan| &plan.blocks).map(|block| block.channels.len()).sum(), 0)?;
    Ok(plan)
}
