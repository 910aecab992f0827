//! Decides what each column is: a time, a row number, a channel, or none of these.

use super::choices::{Choices, Table};
use super::clock::{Clock, Source, finer_parts, unit_by_stated_interval};
use super::dialect::{Dialect, Row};
use super::heading::{self, Heading};
use super::layout::Layout;
use super::settings::{Place, Settings};
use super::survey::Column;
use super::timing::even_step;
use super::{dated, keys, sources, units};
use crate::error::require_at;
use crate::prelude::*;
use crate::{LocatedError, Result, limits};

/// A table of one or two rows that is wider than this was probably saved along its rows.
const WIDEST_SHORT_TABLE: usize = 17;
/// A first row of 0, 1, 2… is doubted, as pandas writes such headings, in tables longer than this.
const FEWEST_ROWS_UNDER_NUMBERS: usize = 4;
/// A rising column with an unknown name is the time only over this many rows; fewer may rise by chance.
const FEWEST_AXIS_ROWS: usize = 8;
/// The same for one that is not the first.
const FEWEST_RAMP_ROWS: usize = 16;
/// Two columns tell the same time if their spans agree to one part in this many.
const SAME_SPAN_PARTS: f64 = 20.0;

/// Channels that share their times. Most files have one such block.
#[derive(Clone, Debug)]
pub struct Block {
    pub clock: Clock,
    pub channels: Vec<(usize, Heading)>,
    /// It has only the rows with this text in this column.
    pub label: Option<(usize, Vec<u8>)>,
    /// What each channel's numbers are multiplied by, where they are a converter's counts.
    pub gains: Vec<f64>,
    /// This column, which is among the channels until it has been checked, counts the rows that were sent.
    pub counter: Option<usize>,
}

impl Block {
    pub fn new(clock: Clock) -> Self {
        Self { clock, channels: Vec::new(), label: None, gains: Vec::new(), counter: None }
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub dialect: Dialect,
    /// The byte and the line at which the data begins.
    pub offset: usize,
    pub line: usize,
    /// The column that tells a row of data from a remark.
    pub key: usize,
    pub width: usize,
    pub blocks: Vec<Block>,
    /// Whether its times are numbers that an `f64` holds, so that plain rows can be read in bulk.
    pub in_bulk: bool,
    /// Headers may come again among the rows, each line beginning with a word, and ending with this line.
    pub recurring_heading: Option<Vec<u8>>,
    /// Absent where the format leaves nothing to choose.
    pub table: Option<Table>,
    pub warnings: Vec<String>,
}

pub fn make(
    head: &[Row],
    layout: &Layout,
    dialect: Dialect,
    choices: Choices,
    mut warnings: Vec<String>,
) -> Result<Plan, LocatedError> {
    let (data, settings, first) =
        (layout.data(head), Settings::read(head, layout, dialect), &head[layout.first]);
    require_at!(
        first.line,
        !data.is_empty(),
        "line {} begins a table whose first column is empty",
        first.line
    );
    let mut headings = heading::read(head, layout, dialect);
    // A row that says "logic" over every column names none of them.
    let is_unnamed = |heading: &Heading| heading.name.is_empty() || heading.name == "logic";
    if let Some(names) = settings.names(layout.filled.len()).filter(|_| headings.iter().all(is_unnamed)) {
        for (&at, name) in layout.filled.iter().zip(names) {
            let (listed, unit) = (heading::split(name), core::mem::take(&mut headings[at].unit));
            headings[at] = if unit.is_empty() { listed } else { Heading { unit, ..listed } };
        }
    }
    let columns: Vec<_> =
        headings.into_iter().enumerate().map(|(at, heading)| Column::new(&data, at, heading)).collect();

    let key = layout.filled[0];
    let is_chosen = choices.time_column.is_some();
    let dated = dated::clock(&columns).filter(|_| !is_chosen);
    let index = Some(key).filter(|_| layout.filled.len() > 1 && columns[key].is_index() && !is_chosen);
    let time = match choices.time_column {
        Some(number) => {
            require_at!(
                None,
                number <= columns.len(),
                "column {number} cannot be the time, since the table has {}",
                columns.len()
            );
            number.checked_sub(1)
        }
        None if dated.is_some() => None,
        None => {
            find_time(&columns, &layout.filled[usize::from(index.is_some())..], index.is_some(), &settings)
        }
    };
    let clock = dated.unwrap_or_else(|| match time {
        Some(at) => Clock::of(&columns, at, &settings, &mut warnings),
        None => Clock::stated(index.map(|at| (at, &columns[at])), &settings, &mut warnings),
    });
    let (in_bulk, time_column) = match clock.source {
        Source::Counted => (true, 0),
        Source::Numbers(at) => {
            (clock.parts.is_empty() && !columns[at].needs_digits, time.map_or(0, |_| at + 1))
        }
        Source::Stamps(at, ..) | Source::Dated(at, ..) => (false, at + 1),
    };

    let mut blocks = vec![Block::new(clock)];
    for (at, column) in columns.iter().enumerate() {
        let current = blocks.len() - 1;
        // Rigol's settings stand in the heading rows, over empty columns.
        let is_setting =
            column.numbers.is_empty() && keys::is_key(&column.heading.name) && !column.is_stamped();
        if index == Some(at) || is_setting || layout.beside.contains(&at) || blocks[current].clock.uses(at) {
            continue;
        }
        let previous = layout.filled.iter().rfind(|&&filled| filled < at);
        let follows_settings = layout.beside.iter().any(|beside| Some(beside) > previous && *beside < at);
        let may_begin_block = !blocks[current].channels.is_empty()
            && at + 1 < columns.len()
            && (column.is_ordered() || column.is_stamped());
        let counts_rows =
            time.is_some() && column.is_index() && column.has_word("index record scan sample samples");
        match time {
            Some(time)
                if at > time
                    && may_begin_block
                    && (follows_settings || repeats_time(&columns[time], column)) =>
            {
                blocks.push(Block::new(Clock::of(&columns, at, &settings, &mut warnings)));
            }
            _ if column.is_stamped()
                || counts_rows
                || time
                    .is_some_and(|time| tells_same_time(&columns[time], blocks[0].clock.seconds, column)) =>
            {
                warnings.push(format!(
                    "Column {} only tells the time or counts the rows again, and was left out.",
                    at + 1
                ));
            }
            None if !is_chosen
                && at == key
                && column.has_time_word()
                && column.repeats()
                && columns.len() > at + 1 =>
            {
                warnings.push(format!(
                    "Column {} has too few digits to tell the rows apart, and was left out.",
                    at + 1
                ));
            }
            _ => blocks[current].channels.push((at, column.heading.clone())),
        }
    }
    blocks.retain(|block| !block.channels.is_empty());
    require_at!(
        first.line,
        !blocks.is_empty(),
        "line {} begins a table with times but no values",
        first.line
    );
    limits::check_size(name_from_settings(&mut blocks, layout, &settings), 0)?;
    warnings.extend(caveat(&columns, &blocks, layout, &settings).map(String::from));
    let blocks = sources::by_label(blocks, &data, &columns);
    let names = columns.iter().map(|column| column.heading.name.clone()).collect();
    let table =
        Table { separator: dialect.separator, decimal_mark: dialect.mark, time_column, columns: names };
    let in_bulk = in_bulk && blocks.len() == 1 && dialect.separator != dialect.mark;
    Ok(Plan {
        dialect,
        offset: first.offset,
        line: first.line,
        key,
        width: layout.width,
        blocks,
        in_bulk,
        recurring_heading: None,
        table: Some(table),
        warnings,
    })
}

/// A way in which a table that reads well may still not mean what it seems to.
fn caveat(
    columns: &[Column],
    blocks: &[Block],
    layout: &Layout,
    settings: &Settings,
) -> Option<&'static str> {
    let is_whole = |number: &f64| number.fract() == 0.0;
    let mut channels = blocks.iter().flat_map(|block| &block.channels);
    let last = &columns[layout.filled[layout.filled.len() - 1]].numbers;
    let is_numbered = |(at, column): (usize, &Column)| column.numbers.first() == Some(&(at as f64));
    if last.len() <= 2 && layout.filled.len() > WIDEST_SHORT_TABLE {
        Some("Each column was read as a channel; samples must run down the columns, not along the rows.")
    } else if settings.states_scale() && channels.all(|(at, _)| columns[*at].numbers.iter().all(is_whole)) {
        Some("The values are whole numbers, and may be converter counts; the stated scale was not applied.")
    } else if layout.first == 0
        && columns.len() > 1
        && last.len() > FEWEST_ROWS_UNDER_NUMBERS
        && columns.iter().enumerate().all(is_numbered)
        && !last[1..].iter().any(is_whole)
    {
        Some("The first row was read as data, but it may only number the columns.")
    } else {
        None
    }
}

/// Fills in what the headings left out, and returns the number of channels that have values.
fn name_from_settings(blocks: &mut [Block], layout: &Layout, settings: &Settings) -> usize {
    let is_filled = |at: &usize| layout.filled.binary_search(at).is_ok();
    let count = blocks.iter().flat_map(|block| &block.channels).filter(|(at, _)| is_filled(at)).count();
    let (mut place, listed) = (
        Place {
            column: 0,
            index: 0,
            count,
            width: layout.width,
            block_start: 0,
            is_in_only_block: blocks.len() == 1,
        },
        settings.names(count),
    );
    let (stated_names, stated_units) = (settings.channel_names(), settings.units());
    for block in blocks {
        for (column, heading) in block.channels.iter_mut().filter(|(at, _)| is_filled(at)) {
            place.column = *column;
            let name = listed.map_or(stated_names.at(place), |names| &names[place.index]);
            let unit = stated_units.at(place);
            for (text, stated) in
                [(&mut heading.name, name), (&mut heading.unit, units::symbol(unit).unwrap_or(unit))]
            {
                if text.is_empty() {
                    *text = stated.into();
                }
            }
            place.index += 1;
        }
        place.block_start = place.column + 1;
    }
    count
}

fn find_time(
    columns: &[Column],
    candidates: &[usize],
    after_index: bool,
    settings: &Settings,
) -> Option<usize> {
    let (first, leading) = (candidates[0], &columns[candidates[0]]);
    // A lone column is the signal, unless others beside it are only sparsely filled.
    if candidates.len() == 1
        && !leading.is_stamped()
        && !((columns.len() > first + 1 || columns[..first].iter().any(|column| !column.numbers.is_empty()))
            && leading.has_time_word())
    {
        return None;
    }
    let is_time = |&at: &usize| {
        let (column, expected) = (&columns[at], at == first);
        let named_unit = column.time_unit_or_name().filter(|_| expected || column.has_word("sec seconds"));
        let has_parts = named_unit.is_some_and(|seconds| !finer_parts(columns, at, seconds).is_empty());
        has_parts || ((column.is_named_time() || named_unit.is_some()) && column.is_ordered())
    };
    let (stamp, number) = (
        candidates.iter().copied().find(|&at| columns[at].is_stamped()),
        candidates.iter().copied().find(is_time),
    );
    if let Some(stamp) = stamp {
        // Seconds since the start are usually finer than the clock time beside them.
        let finer = |&at: &usize| {
            columns[at].has_time_word()
                && columns[at].is_strictly_ordered()
                && (at < stamp || tells_same_time(&columns[stamp], 1.0, &columns[at]))
        };
        return number.filter(finer).or(Some(stamp));
    }
    let is_channel =
        !leading.heading.unit.is_empty() || leading.has_word("ch chan channel kanal v volt voltage sample");
    let is_axis =
        leading.heading.name.is_empty() || leading.has_word("x") || leading.numbers.len() >= FEWEST_AXIS_ROWS;
    let contradicted = settings.interval().is_some() && unit_by_stated_interval(leading, settings).is_none();
    // Without headings, a ramp of fractions after the values is their time.
    let is_ramp = |&at: &usize| {
        let Column { heading, numbers, .. } = &columns[at];
        let is_alone = candidates.iter().all(|&other| other == at || !columns[other].is_strictly_ordered());
        heading.name.is_empty()
            && numbers.len() >= FEWEST_RAMP_ROWS
            && numbers.is_sorted_by(|earlier, later| earlier < later)
            && numbers.iter().any(|number| number.fract() != 0.0)
            && even_step(numbers).is_some()
            && is_alone
    };
    let trailing = || {
        candidates.last().copied().filter(|_| !after_index && settings.interval().is_none()).filter(is_ramp)
    };
    number
        .or((!after_index && !is_channel && is_axis && !contradicted && leading.is_strictly_ordered())
            .then_some(first))
        .or_else(trailing)
}

/// Whether `column` is the time column of a further block, as `time` is of the first.
fn repeats_time(time: &Column, column: &Column) -> bool {
    let same_heading = time.heading.name == column.heading.name;
    let same_times = time.numbers.len() > 2 && time.numbers == column.numbers;
    let same_kind = time.heading.unit == column.heading.unit && time.is_stamped() == column.is_stamped();
    let same_start = time.heading.name.get(..1) == column.heading.name.get(..1);
    (same_heading && (same_times || column.is_stamped()))
        || (same_kind && same_start && column.is_named_time() && column.is_strictly_ordered())
}

/// Whether `column` is a second way of telling the time, which nobody wants to see as a ramp.
fn tells_same_time(time: &Column, seconds: f64, column: &Column) -> bool {
    let Some((span, other)) = time.span().zip(column.span()) else { return false };
    let slack = if time.is_stamped() { 1.0 } else { 0.0 } + (span * seconds).abs() / SAME_SPAN_PARTS;
    column.is_named_time()
        && column.is_strictly_ordered()
        && (span * seconds - other * column.time_unit().unwrap_or(1.0)).abs() <= slack
}
