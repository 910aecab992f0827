//! Reads the rows of a table whose plan is known.

use super::calendar::Stamp;
use super::cell::{Cell, OVERLOAD};
use super::dialect::{Dialect, after_line_end, is_line_end, line_at, trim};
use super::number::{self, Instant};
use super::plan::{Clock, Plan};
use super::timing::{self, Times};
use crate::read::{File, Reader, SLICE, excerpt};
use crate::{Channel, Recording, Result, Timebase, limits, require};

/// Something that may happen on many lines, and is reported once.
#[derive(Clone, Default)]
struct Tally {
    count: usize,
    first: String,
}

impl Tally {
    fn add(&mut self, line: usize, text: &[u8]) {
        if self.count == 0 {
            self.first = format!("line {line}: {}", excerpt(text));
        }
        self.count += 1;
    }

    fn report(&self, what: &str, warnings: &mut Vec<String>) {
        match self.count {
            0 => {}
            1 => warnings.push(format!("{what}, on {}.", self.first)),
            count => warnings.push(format!("{what}, {count} times, first on {}.", self.first)),
        }
    }
}

#[derive(Clone, Default)]
struct Values {
    /// Empty until the column has a number, and short of any missing samples at its end.
    samples: Vec<f32>,
    words: Tally,
}

#[derive(Clone, Default)]
struct BlockData {
    rows: usize,
    times: Times,
    channels: Vec<Values>,
}

pub struct TableReader {
    plan: Plan,
    at: usize,
    line: usize,
    /// No column is longer than this.
    most_rows: usize,
    samples: u64,
    blocks: Vec<BlockData>,
    /// The present row as numbers, with the bytes of each, where all of it is plain numbers.
    plain: Vec<(f64, usize, usize)>,
    /// Whether a date has shown which of day and month comes first.
    date_order_known: bool,
    date_order_matters: bool,
    /// Lines without a number since the last row of a table that has no times.
    unplaced: usize,
    skipped: Tally,
    over_range: Tally,
    too_wide: Tally,
    cut_off: Tally,
}

fn count_lines(bytes: &[u8]) -> usize {
    let count = |end: u8| -> usize {
        bytes
            .chunks(255)
            .map(|chunk| usize::from(chunk.iter().map(|&byte| u8::from(byte == end)).sum::<u8>()))
            .sum()
    };
    let first_end = bytes.iter().position(|&byte| is_line_end(byte)).unwrap_or(0);
    let old_mac = bytes.get(first_end) == Some(&b'\r') && after_line_end(bytes, first_end) == first_end + 1;
    count(if old_mac { b'\r' } else { b'\n' }) + 1
}

impl TableReader {
    pub fn new(bytes: &[u8], plan: Plan) -> Result<Self> {
        let most_rows = count_lines(&bytes[plan.offset..]);
        let first_row = plan.dialect.split(line_at(bytes, plan.offset).0).collect::<Vec<_>>();
        let channels = plan.blocks.iter().flat_map(|block| &block.channels);
        let valued = channels
            .filter(|(column, _)| first_row.get(*column).is_some_and(|text| !text.is_empty()))
            .count();
        // Blank lines cannot add samples, and each sample takes two bytes at least.
        limits::check_size(valued, ((most_rows - 1) as u64 * valued as u64).min(bytes.len() as u64 / 2))?;
        Ok(Self::at_start(plan, most_rows))
    }

    fn at_start(plan: Plan, most_rows: usize) -> Self {
        let empty = |channels: usize| BlockData {
            channels: vec![Values::default(); channels],
            ..BlockData::default()
        };
        Self {
            at: plan.offset,
            line: plan.line,
            most_rows,
            samples: 0,
            blocks: plan.blocks.iter().map(|block| empty(block.channels.len())).collect(),
            plain: vec![(0.0, 0, 0); plan.width],
            date_order_known: false,
            date_order_matters: false,
            unplaced: 0,
            skipped: Tally::default(),
            over_range: Tally::default(),
            too_wide: Tally::default(),
            cut_off: Tally::default(),
            plan,
        }
    }

    /// The quick way through a row of plain numbers and empty cells. Returns where it ends.
    #[inline]
    fn scan_plain(&mut self, bytes: &[u8]) -> Option<usize> {
        let Dialect { separator, mark } = self.plan.dialect;
        if separator == mark {
            return None;
        }
        let (mut at, mut ended) = (self.at, false);
        let skip_blanks = |mut at: usize| {
            while bytes.get(at) == Some(&b' ') {
                at += 1;
            }
            at
        };
        for cell in &mut self.plain {
            *cell = (f64::NAN, 0, 0);
            if ended {
                continue;
            }
            at = skip_blanks(at);
            if let Some((value, length)) = number::leading(&bytes[at..], mark) {
                *cell = (Some(value).filter(|value| value.abs() < OVERLOAD)?, at, at + length);
                at += length;
            }
            if separator != b' ' {
                at = skip_blanks(at);
            }
            match *bytes.get(at)? {
                b'\n' | b'\r' => ended = true,
                byte if byte == separator => at += 1,
                _ => return None,
            }
        }
        at = skip_blanks(at);
        (is_line_end(*bytes.get(at)?) && !self.plain[self.plan.key].0.is_nan()).then_some(at)
    }

    #[inline]
    fn take_plain(&mut self, bytes: &[u8]) -> Result<()> {
        for (block, data) in self.plan.blocks.iter().zip(&mut self.blocks) {
            match block.clock {
                Clock::Numbers { column, .. } => {
                    let (value, from, to) = self.plain[column];
                    if value.is_nan() {
                        continue;
                    }
                    data.times.push(Instant::of(value, &bytes[from..to]), self.most_rows)?;
                }
                _ => data.rows += self.unplaced,
            }
            for ((column, _), values) in block.channels.iter().zip(&mut data.channels) {
                values.put(data.rows, self.plain[*column].0, self.most_rows, &mut self.samples)?;
            }
            data.rows += 1;
        }
        self.unplaced = 0;
        Ok(())
    }

    fn take_line(&mut self, line: &[u8]) -> Result<()> {
        let dialect = self.plan.dialect;
        let texts: Vec<_> = dialect.split(line).collect();
        let cells: Vec<_> = texts.iter().map(|text| Cell::parse(text, dialect.mark)).collect();
        let cell = |column: usize| cells.get(column).copied().unwrap_or(Cell::Empty);
        let is_comment = matches!(trim(line), [b'#' | b'%' | b'/', ..]) && !cell(0).is_reading();
        let is_blank = cells.iter().all(|&cell| cell == Cell::Empty);
        let counted = matches!(self.plan.blocks[0].clock, Clock::Counted { .. });
        if is_blank || is_comment || (counted && cell(self.plan.key) == Cell::Text) {
            // Without times, a row that is dropped would move every later sample.
            let is_row = if is_blank {
                self.plan.width == 1 || cells.len() > 1
            } else {
                cells.len() == self.plan.width
            };
            self.unplaced += usize::from(counted && is_row && !is_comment);
            if !is_comment && (!is_blank || (counted && is_row)) {
                self.skipped.add(self.line, line);
            }
            return Ok(());
        }

        let mut placed = false;
        for index in 0..self.blocks.len() {
            let time = match self.plan.blocks[index].clock {
                Clock::Counted { .. } => None,
                Clock::Numbers { column, .. } => match cell(column).number() {
                    Some(value) => Some(Instant::of(value, texts[column])),
                    None => continue,
                },
                Clock::Stamps { column, clock_column, day_first } => {
                    let Some(stamp) = joined(cell(column), clock_column.map(cell)) else { continue };
                    let ambiguous = stamp.date.is_some_and(|date| date.ambiguous);
                    let Some(instant) = stamp.instant(day_first) else {
                        require!(
                            !self.date_order_known,
                            "line {}: the date {} has day and month in the other order than those above it",
                            self.line,
                            excerpt(texts[column])
                        );
                        self.start_again_with_dates_reversed();
                        return Ok(());
                    };
                    self.date_order_matters |= ambiguous;
                    self.date_order_known |= stamp.instant(!day_first).is_none();
                    self.blocks[index].times.wraps_at_midnight = stamp.date.is_none();
                    Some(instant)
                }
            };
            let data = &mut self.blocks[index];
            match time {
                Some(instant) => data.times.push(instant, self.most_rows)?,
                None => data.rows += std::mem::take(&mut self.unplaced),
            }
            for (&(column, _), values) in self.plan.blocks[index].channels.iter().zip(&mut data.channels) {
                match cell(column) {
                    Cell::Number(value) | Cell::Unusual(value) => {
                        values.put(data.rows, value, self.most_rows, &mut self.samples)?
                    }
                    Cell::OverRange => self.over_range.add(self.line, texts[column]),
                    Cell::Text | Cell::Stamp(_) => values.words.add(self.line, texts[column]),
                    Cell::Empty | Cell::Missing => {}
                }
            }
            data.rows += 1;
            placed = true;
        }
        if !placed {
            self.skipped.add(self.line, line);
        } else if cells.iter().skip(self.plan.width).any(|cell| cell.is_value()) {
            self.too_wide.add(self.line, line);
        }
        Ok(())
    }

    fn start_again_with_dates_reversed(&mut self) {
        for block in &mut self.plan.blocks {
            if let Clock::Stamps { day_first, .. } = &mut block.clock {
                *day_first = !*day_first;
            }
        }
        *self = Self { date_order_known: true, ..Self::at_start(self.plan.clone(), self.most_rows) };
    }

    /// Whether the file's last line, which has no line end, stops short of the lines before it.
    fn is_cut_off(&self, bytes: &[u8], last: &[u8]) -> bool {
        let shape = |line: &[u8]| {
            let cells: Vec<_> = self.plan.dialect.split(line).collect();
            let last = cells.last().copied().unwrap_or_default();
            (
                cells.len(),
                last.iter()
                    .rev()
                    .position(|&byte| byte == self.plan.dialect.mark)
                    .map_or(0, |after| after + 1),
            )
        };
        let before = bytes[self.plan.offset..bytes.len() - last.len()].rsplit(|&byte| is_line_end(byte));
        let shapes: Vec<_> = before.filter(|line| !line.is_empty()).take(20).map(shape).collect();
        let (cells, decimals) = shape(last);
        let fixed = shapes.len() >= 10 && shapes.iter().all(|shape| *shape == shapes[0]);
        let has_number = last.iter().any(u8::is_ascii_digit)
            && !last.iter().any(|byte| matches!(byte | 32, b'a'..=b'd' | b'f'..=b's'));
        let narrow =
            !shapes.is_empty() && shapes.iter().all(|shape| cells < shape.0 && cells < self.plan.width);
        let ends_empty = self.plan.dialect.split(last).last().is_some_and(<[u8]>::is_empty);
        has_number && (narrow || (fixed && !ends_empty && decimals < shapes[0].1))
    }
}

/// A stamp, with its clock time taken from a second cell if the table has one.
fn joined(cell: Cell, clock_cell: Option<Cell>) -> Option<Stamp> {
    match (cell, clock_cell) {
        (Cell::Stamp(stamp), None) => Some(stamp),
        (Cell::Stamp(Stamp { date, .. }), Some(Cell::Stamp(clock))) => Some(Stamp { date, ..clock }),
        _ => None,
    }
}

impl Values {
    #[inline]
    fn put(&mut self, row: usize, value: f64, most_rows: usize, all_samples: &mut u64) -> Result<()> {
        if value.is_nan() {
            return Ok(());
        }
        if self.samples.len() != row || row == 0 {
            if self.samples.is_empty() {
                *all_samples += most_rows as u64 - 1;
                limits::check_size(0, *all_samples)?;
                limits::reserve(&mut self.samples, most_rows)?;
            }
            self.samples.resize(row, f32::NAN);
        }
        self.samples.push(value as f32);
        Ok(())
    }
}

impl Reader for TableReader {
    fn advance(&mut self, files: &[File]) -> Result<f64> {
        let bytes = &files[0].bytes[..];
        let stamped = self.plan.blocks.iter().any(|block| matches!(block.clock, Clock::Stamps { .. }));
        let end = bytes.len().min(self.at + SLICE);
        while self.at < end {
            if let Some(line_end) = (!stamped).then(|| self.scan_plain(bytes)).flatten() {
                self.take_plain(bytes)?;
                (self.at, self.line) = (after_line_end(bytes, line_end), self.line + 1);
                continue;
            }
            let (line, next) = line_at(bytes, self.at);
            let unended = self.at + line.len() == bytes.len();
            self.at = next;
            if unended && self.is_cut_off(bytes, line) {
                self.cut_off.add(self.line, line);
            } else {
                self.take_line(line)?;
            }
            if self.at != next {
                break;
            }
            self.line += 1;
        }
        Ok(self.at as f64 / bytes.len() as f64)
    }

    fn finish(self: Box<Self>) -> Result<Recording> {
        let mut recording = Recording { channels: Vec::new(), warnings: self.plan.warnings };
        let warnings = &mut recording.warnings;
        self.skipped.report("A line that is not a row of data was passed over", warnings);
        self.over_range.report("An over-range mark was left as a gap", warnings);
        self.too_wide.report("Values beyond the table's last column were left out", warnings);
        self.cut_off.report("The file seems cut off, and its unfinished row was left out", warnings);
        for (block, data) in self.plan.blocks.into_iter().zip(self.blocks) {
            if let Clock::Stamps { day_first, .. } = block.clock
                && self.date_order_matters
                && !self.date_order_known
            {
                let first = if day_first { "day" } else { "month" };
                warnings
                    .push(format!("Dates were read with the {first} first; the file allows either order."));
            }
            let mut channels = Vec::new();
            for ((column, heading), Values { mut samples, words }) in
                block.channels.into_iter().zip(data.channels)
            {
                let named =
                    if heading.name.is_empty() { String::new() } else { format!(" ({})", heading.name) };
                if samples.is_empty() {
                    if !(named.is_empty() && words.count == 0) {
                        warnings
                            .push(format!("Column {}{named} holds no numbers and was left out.", column + 1));
                    }
                    continue;
                }
                words.report(&format!("Text in column {}{named} was left as a gap", column + 1), warnings);
                samples.resize(data.rows, f32::NAN);
                let mut channel = Channel::new(samples, Timebase::Even(1.0));
                (channel.name, channel.unit) = (heading.name, heading.unit);
                channels.push(channel);
            }
            if !channels.is_empty() {
                recording.channels.extend(timing::place(channels, data.times, &block.clock, warnings)?);
            }
        }
        require!(
            !recording.channels.is_empty(),
            "the table that begins on line {} holds no values",
            self.plan.line
        );
        limits::check_size(recording.channels.len(), 0)?;
        Ok(recording)
    }
}
