//! Reads the rows of a table whose plan is known.

use flyback_kernels::table::{self, Shape, after_line_end};

use super::calendar::{self, ORDERS, Order, Stamp, days_since_1970};
use super::cell::Cell;
use super::choices::Table;
use super::clock::{Clock, Source};
use super::dialect::{is_line_end, record_at, trim};
use super::number::Instant;
use super::plan::Plan;
use super::store::{Room, Store};
use super::suffixes::Suffixes;
use super::tally::Tally;
use crate::error::require_at;
use crate::prelude::*;
use crate::read::{File, Reader, SLICE, excerpt};
use crate::{LocatedError, Recording, Result, error, limits};

/// Cells that are read in one go: few enough to stay in the cache.
const BATCH: usize = 1 << 13;
/// Lines that are read one by one take this many times as long as those read in bulk.
const SLOW_LINE_COST: isize = 10;
/// An unfinished last line is compared with this many lines before it.
const LINES_COMPARED: usize = 20;
/// It takes this many lines with equal decimals to call a last one with fewer cut off.
const FEWEST_REGULAR_LINES: usize = 10;

pub struct TableReader {
    plan: Plan,
    at: usize,
    line: usize,
    room: Room,
    /// Lines are counted first: from where, and by which byte, while some are left.
    uncounted: Option<(usize, u8)>,
    stores: Vec<Store>,
    batch: Vec<f64>,
    suffixes: Suffixes,
    /// Which orders of day, month and year every date so far allows, and whether they differ.
    possible_orders: [bool; ORDERS.len()],
    order_matters: bool,
    /// Lines without a number since the last row of a table that has no times.
    unplaced: usize,
    skipped: Tally,
    over_range: Tally,
    too_wide: Tally,
    cut_off: Tally,
    renamed: Tally,
}

/// The byte that ends each line.
fn line_end(bytes: &[u8]) -> u8 {
    let first_end = bytes.iter().position(|&byte| is_line_end(byte)).unwrap_or(0);
    let old_mac = bytes.get(first_end) == Some(&b'\r') && after_line_end(bytes, first_end) == first_end + 1;
    if old_mac { b'\r' } else { b'\n' }
}

impl TableReader {
    pub fn new(bytes: &[u8], plan: Plan) -> Self {
        let uncounted = Some((plan.offset, line_end(&bytes[plan.offset..])));
        Self { uncounted, ..Self::at_start(plan, 1) }
    }

    fn at_start(plan: Plan, rows: usize) -> Self {
        let (skipped, over_range, too_wide, cut_off, renamed) = Default::default();
        Self {
            at: plan.offset,
            line: plan.line,
            room: Room { rows, claimed: 0 },
            uncounted: None,
            stores: plan.blocks.iter().map(Store::new).collect(),
            batch: vec![0.0; BATCH.max(plan.width)],
            suffixes: Suffixes::new(&plan),
            possible_orders: [true; _],
            order_matters: false,
            unplaced: 0,
            skipped,
            over_range,
            too_wide,
            cut_off,
            renamed,
            plan,
        }
    }

    /// Takes a batch of rows that hold only plain numbers and empty cells. Returns whether there were any.
    fn take_plain(&mut self, bytes: &[u8]) -> Result<bool> {
        let (block, store, width) = (&self.plan.blocks[0], &mut self.stores[0], self.plan.width);
        let time = if let Source::Numbers(column) = block.clock.source { Some(column) } else { None };
        let shape = Shape {
            separator: self.plan.dialect.separator,
            mark: self.plan.dialect.mark,
            width,
            key: time.unwrap_or(self.plan.key),
        };
        let (rows, next) =
            table::rows_with(bytes, self.at, shape, &mut self.batch, &mut |column, number, rest| {
                self.suffixes.value(column, number, rest)
            });
        if rows == 0 {
            return Ok(false);
        }
        let column = |column: usize| &self.batch[column..rows * width];
        if let Some(time) = time {
            for &rest in column(time).iter().step_by(width) {
                store.times.push(Instant { whole: 0, rest }, self.room.rows)?;
            }
        }
        store.rows += core::mem::take(&mut self.unplaced);
        for (&(at, _), values) in block.channels.iter().zip(&mut store.channels) {
            if column(at).iter().step_by(width).any(|cell| !cell.is_nan()) {
                table::append(column(at), width, values.up_to(store.rows, &mut self.room)?);
            }
        }
        (store.rows, self.line, self.at) = (store.rows + rows, self.line + rows, next);
        Ok(true)
    }

    /// Returns false if a date showed that the reading must start again.
    fn take_line(&mut self, line: &[u8]) -> Result<bool, LocatedError> {
        let texts: Vec<_> = self.plan.dialect.split(line).collect();
        let cells: Vec<_> = texts.iter().map(|text| Cell::parse(text, self.plan.dialect.mark)).collect();
        let cell = |column: usize| cells.get(column).copied().unwrap_or(Cell::Empty);
        let is_comment = matches!(trim(line), [b'#' | b'%' | b'/', ..]) && !cell(0).is_reading()
            || line.starts_with(b"Step Information");
        let is_blank = cells.iter().all(|&cell| cell == Cell::Empty);
        if let Some(heading) =
            self.plan.recurring_heading.as_ref().filter(|_| is_blank || cell(0) == Cell::Text)
        {
            if heading.starts_with(texts[0]) && !is_blank && trim(line) != heading {
                self.renamed.add(self.line, line);
            }
            return Ok(true);
        }
        let counted = self.plan.blocks[0].clock.source == Source::Counted;
        if is_blank || is_comment || (counted && cell(self.plan.key) == Cell::Text) {
            // Without times, a row that is dropped would move every later sample.
            let is_row = if is_blank {
                self.plan.width == 1 || cells.len() > 1
            } else {
                cells.len() == self.plan.width
            };
            self.unplaced += usize::from(counted && is_row && !is_comment && self.stores[0].rows > 0);
            if !is_comment && (!is_blank || (counted && is_row)) {
                self.skipped.add(self.line, line);
            }
            return Ok(true);
        }

        let mut placed = false;
        for (block, store) in self.plan.blocks.iter().zip(&mut self.stores) {
            if block.label.as_ref().is_some_and(|(column, label)| texts.get(*column) != Some(&&label[..])) {
                continue;
            }
            let Clock { source, seconds, ref parts, counts_milliseconds, .. } = block.clock;
            let time = match source {
                Source::Counted => None,
                Source::Numbers(column) => match cell(column).number(1.0 / seconds) {
                    Some(value) => Some(Instant::of(value, texts[column])),
                    None => continue,
                },
                Source::Stamps(column, clock_column, order) => {
                    let stamp = |at: usize| match cell(at) {
                        Cell::Stamp(stamp) => Some(stamp),
                        _ => calendar::compact(texts.get(at)?),
                    };
                    let Some(mut stamp) = joined(stamp(column), clock_column.map(stamp)) else { continue };
                    if let Some(clock) = stamp.clock.as_mut().filter(|_| counts_milliseconds) {
                        clock.rest = table::shift(clock.rest, i32::from(stamp.digits_after_colon) - 3);
                    }
                    (0..)
                        .zip(&mut self.possible_orders)
                        .for_each(|(order, possible)| *possible &= stamp.instant(order).is_some());
                    self.order_matters |= stamp.date.is_some_and(|date| date.ambiguous);
                    store.times.wraps_at_midnight = stamp.date.is_none();
                    let Some(instant) = stamp.instant(order) else { return self.start_again(texts[column]) };
                    Some(instant)
                }
                Source::Dated(year, month, day) => match midnight(cell(year), month.map(cell), cell(day)) {
                    None => continue,
                    midnight => midnight,
                },
            };
            match time {
                Some(mut instant) => {
                    parts.iter().for_each(|&(column, weight)| {
                        instant.rest += weight
                            * match cell(column) {
                                Cell::Stamp(stamp) => stamp.clock.map_or(0.0, Instant::value),
                                cell => cell.number(1.0).unwrap_or(0.0),
                            }
                    });
                    store.times.push(instant, self.room.rows)?;
                }
                None => store.rows += core::mem::take(&mut self.unplaced),
            }
            for ((column, heading), values) in block.channels.iter().zip(&mut store.channels) {
                match cell(*column) {
                    Cell::Number(value) | Cell::Unusual(value) => {
                        values.up_to(store.rows, &mut self.room)?.push(value as f32)
                    }
                    Cell::Measured(value) => values
                        .up_to(store.rows, &mut self.room)?
                        .push((value * heading.per_base_unit()) as f32),
                    Cell::OverRange => self.over_range.add(self.line, texts[*column]),
                    Cell::Text | Cell::Stamp(_) => values.words.add(self.line, texts[*column]),
                    Cell::Empty | Cell::Missing => {}
                }
            }
            store.rows += 1;
            placed = true;
        }
        if !placed {
            self.skipped.add(self.line, line);
        } else if cells.iter().skip(self.plan.width).any(|cell| cell.is_value()) {
            self.too_wide.add(self.line, line);
        }
        Ok(true)
    }

    /// Starts again with an order of day and month that every date so far allows.
    fn start_again(&mut self, date: &[u8]) -> Result<bool, LocatedError> {
        let possible = self.possible_orders.iter().position(|&possible| possible);
        let possible = possible.ok_or_else(|| {
            error!(
                "line {}: the date {} has day and month in another order than those above it",
                self.line,
                excerpt(date)
            )
            .at(self.line)
        })?;
        for block in &mut self.plan.blocks {
            if let Source::Stamps(.., order) = &mut block.clock.source {
                *order = possible as Order;
            }
        }
        *self = Self {
            possible_orders: self.possible_orders,
            ..Self::at_start(self.plan.clone(), self.room.rows)
        };
        Ok(false)
    }

    /// Whether the file's last line, which has no line end, stops short of the lines before it.
    fn is_cut_off(&self, bytes: &[u8], last: &[u8]) -> bool {
        // The number of cells, and the length of the last from its decimal mark on.
        let shape = |line: &[u8]| {
            let (cells, last) =
                self.plan.dialect.split(line).fold((0, &[][..]), |(cells, _), text| (cells + 1, text));
            (
                cells,
                last.iter()
                    .rev()
                    .position(|&byte| byte == self.plan.dialect.mark)
                    .map_or(0, |after| after + 1),
                last.is_empty(),
            )
        };
        let (cells, decimals, ends_empty) = shape(last);
        let (mut lines, mut narrow, mut shorter, mut usual) = (0, cells < self.plan.width, !ends_empty, None);
        for line in bytes[self.plan.offset..bytes.len() - last.len()]
            .rsplit(|&byte| is_line_end(byte))
            .filter(|line| !line.is_empty())
            .take(LINES_COMPARED)
        {
            let earlier = shape(line);
            narrow &= cells < earlier.0;
            shorter &= *usual.get_or_insert(earlier) == earlier && decimals < earlier.1;
            lines += 1;
        }
        let has_words = last.iter().any(|&byte| is_letter_of_a_word(byte));
        last.iter().any(u8::is_ascii_digit)
            && !has_words
            && ((lines > 0 && narrow) || (lines >= FEWEST_REGULAR_LINES && shorter))
    }
}

/// Whether a letter shows a line to be a footer. Data may hold the E of an exponent, and the T, V
/// and Z of dates and units.
fn is_letter_of_a_word(byte: u8) -> bool {
    matches!(byte.to_ascii_lowercase(), b'a'..=b'd' | b'f'..=b's')
}

/// A stamp, with its clock time taken from a second cell if the table has one.
fn joined(stamp: Option<Stamp>, clock: Option<Option<Stamp>>) -> Option<Stamp> {
    let stamp = stamp?;
    clock.map_or(Some(stamp), |clock| Some(Stamp { date: stamp.date, ..clock? }))
}

/// The start of a day. Without a month, days count from the new year.
fn midnight(year: Cell, month: Option<Cell>, day: Cell) -> Option<Instant> {
    let whole = |cell: Cell| {
        cell.number(1.0).filter(|number| (0.0..3000.0).contains(number)).map(|number| number as i64)
    };
    let (year, day) = (calendar::full_year(whole(year)?), whole(day)?);
    let days = match month {
        Some(month) => days_since_1970(year, whole(month)?, day)?,
        None => days_since_1970(year, 1, 1)? + day - 1,
    };
    Some(Instant { whole: days * 86_400, rest: 0.0 })
}

impl Reader for TableReader {
    fn advance(&mut self, files: &[File]) -> Result<f64, LocatedError> {
        let bytes = &files[0].bytes[..];
        if let Some((from, line_end)) = self.uncounted {
            let to = bytes.len().min(from + 2 * SLICE);
            self.room.rows += table::count(&bytes[from..to], line_end);
            self.uncounted = (to < bytes.len()).then_some((to, line_end));
            return Ok(0.0);
        }
        let mut budget = SLICE as isize;
        while self.at < bytes.len() && budget > 0 {
            let from = self.at;
            if self.plan.in_bulk && self.take_plain(bytes)? {
                budget -= (self.at - from) as isize;
                continue;
            }
            let (line, next, lines) = record_at(bytes, from);
            (self.at, budget) = (next, budget - SLOW_LINE_COST * (next - from).min(SLICE) as isize);
            if from + line.len() == bytes.len() && self.is_cut_off(bytes, line) {
                self.cut_off.add(self.line, line);
            } else if self.take_line(line)? {
                self.line += lines;
            }
        }
        Ok(self.at as f64 / bytes.len() as f64)
    }

    fn table(&self) -> Option<&Table> {
        self.plan.table.as_ref()
    }

    fn finish(self: Box<Self>) -> Result<Recording, LocatedError> {
        let mut recording = Recording { channels: Vec::new(), warnings: self.plan.warnings };
        let warnings = &mut recording.warnings;
        self.skipped.report("A line that is not a row of data was passed over", warnings);
        self.over_range.report("An over-range mark was left as a gap", warnings);
        self.too_wide.report("Values beyond the table's last column were left out", warnings);
        self.cut_off.report("The file seems cut off, and its unfinished row was left out", warnings);
        self.renamed.report("A segment with other channels was read under the first one's names", warnings);
        for (block, store) in self.plan.blocks.into_iter().zip(self.stores) {
            let undecided =
                self.order_matters && self.possible_orders.iter().filter(|&&possible| possible).count() > 1;
            if let (Source::Stamps(.., order), true) = (block.clock.source, undecided) {
                warnings.push(format!(
                    "Dates were read with the {} first; the file allows another order.",
                    ORDERS[usize::from(order)]
                ));
            }
            recording.channels.append(&mut store.into_channels(block, warnings)?);
        }
        require_at!(
            self.plan.line,
            !recording.channels.is_empty(),
            "the table that begins on line {} holds no values",
            self.plan.line
        );
        limits::check_size(recording.channels.len(), 0)?;
        recording.warnings.dedup();
        Ok(recording)
    }
}
