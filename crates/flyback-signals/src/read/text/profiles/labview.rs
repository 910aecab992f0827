//! LabVIEW's .lvm: tagged lines for the file, more for each segment, and then its rows.

use super::{Line, table};
use crate::prelude::*;
use crate::read::text::clock::{Clock, Source};
use crate::read::text::dialect::{Dialect, trim};
use crate::read::text::heading::{self, Heading};
use crate::read::text::plan::{Block, Plan};
use crate::read::text::{decode, number, units};

const TIME: &str = "X_Value";
/// Times from here up, such as seconds since 1904, need more digits than the quick reader keeps.
const LARGE_TIME: f64 = 1e6;

fn heading(name: &str, unit: &str) -> Heading {
    let (parted, unit) = (heading::split(name), units::symbol(unit).unwrap_or(unit));
    // What is in brackets after a name may be a remark, as in "Force (Filtered)".
    let is_unit = parted.unit == unit || (unit.is_empty() && units::symbol(&parted.unit).is_some());
    if is_unit && !parted.unit.is_empty() { parted } else { Heading { name: name.into(), unit: unit.into() } }
}

pub fn plan(lines: &[Line]) -> Option<Plan> {
    let at = lines.iter().position(|line| line.raw.starts_with(TIME.as_bytes()))?;
    let (separator, first) = (*lines[at].raw.get(TIME.len())?, *lines.get(at + 1)?);
    let cells =
        |line: &Line| Dialect { separator, mark: b'.' }.split(line.raw).map(decode).collect::<Vec<_>>();
    let tagged = |tag: &str| lines[..at].iter().map(cells).rfind(|cells| cells[0] == tag).unwrap_or_default();
    let (names, labels, steps, starts) =
        (cells(&lines[at]), tagged("Y_Unit_Label"), tagged("Delta_X"), tagged("X0"));
    let mark = if separator != b','
        && (first.raw.contains(&b',') && !first.raw.contains(&b'.') || steps.concat().contains(','))
    {
        b','
    } else {
        b'.'
    };
    let number = |cells: &[String], column: usize| number::whole(cells.get(column)?.as_bytes(), mark);
    let first_time = number(&cells(&first), 0);

    let (mut blocks, mut time) = (Vec::<Block>::new(), 0);
    for (column, name) in names.iter().enumerate().filter(|(_, name)| !matches!(&name[..], "" | "Comment")) {
        if name == TIME {
            time = column;
            continue;
        }
        let clock = match first_time {
            Some(_) => Clock::new(Source::Numbers(time), 1.0),
            None => Clock {
                start: number(&starts, column).unwrap_or(0.0),
                ..Clock::new(Source::Counted, number(&steps, column)?)
            },
        };
        if blocks.last().is_none_or(|block| block.clock != clock) {
            blocks.push(Block::new(clock));
        }
        // A tag stands in the first column, so each channel's value is right above the channel.
        blocks
            .last_mut()?
            .channels
            .push((column, heading(name, labels.get(column).map_or("", |label| label))));
    }
    let mut plan = table(first, Dialect { separator, mark }, names.len(), blocks)?;
    plan.in_bulk &= first_time.is_none_or(|time| time < LARGE_TIME);
    plan.recurring_heading = Some(trim(lines[at].raw).into());
    if let Some(dimension) =
        tagged("X_Dimension").get(1).filter(|dimension| !matches!(&dimension[..], "Time" | ""))
    {
        plan.warnings.push(format!("The horizontal axis is {dimension:.20}, and is shown as seconds."));
    }
    Some(plan)
}
