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
    let text = &bytes[start..];
    let plan = if text.starts_with(b"LabVIEW Measurement") {
        labview::plan(&lines(bytes, start).collect::<Vec<_>>())
    } else if text.starts_with(b"# OpenSignals") {
        opensignals::plan(lines(bytes, start))
    } else if text.starts_with(b"%OpenBCI") {
        openbci::plan(lines(bytes, start))
    } else if text.starts_with(b"Format") || text.starts_with(b"Memory Length") {
        instek::plan(&lines(bytes, start).collect::<Vec<_>>())
    } else {
        None
    };
    limits::check_size(plan.iter().flat_map(|plan| &plan.blocks).map(|block| block.channels.len()).sum(), 0)?;
    Ok(plan)
}
