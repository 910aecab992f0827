//! Decides what each column is: a time, a row number, a channel, or none of these.

use super::calendar::Stamp;
use super::cell::Cell;
use super::dialect::{Dialect, Row};
use super::heading::{self, Heading};
use super::layout::Layout;
use super::settings::Settings;
use super::units::{self, among};
use crate::notation::Si;
use crate::{Result, limits, require};

const TIME_WORDS: &str = "time times timestamp datetime elapsed epoch unixtime zeit temps tiempo tempo tijd tid czas \
    čas aika время 时间 時間";
const INDEX_WORDS: &str =
    "index idx sequence seq sample samples point points no nr number n i row scan record";

/// Where a group of channels gets its times.
#[derive(Clone, Debug, PartialEq)]
pub enum Clock {
    /// Row n was taken at `start` + n × `interval`.
    Counted { start: f64, interval: f64 },
    /// A number n in the column stands for `start` + n × `seconds`.
    Numbers { column: usize, start: f64, seconds: f64 },
    /// A date or clock time, with the clock time in `clock_column` if that is apart.
    Stamps { column: usize, clock_column: Option<usize>, day_first: bool },
}

/// Channels that share their times. Most files have one such block.
#[derive(Clone, Debug)]
pub struct Block {
    pub clock: Clock,
    pub channels: Vec<(usize, Heading)>,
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
    pub warnings: Vec<String>,
}

struct Table<'a> {
    data: Vec<&'a Row<'a>>,
    headings: Vec<Heading>,
    settings: Settings,
    warnings: Vec<String>,
}

pub fn make(head: &[Row], layout: &Layout, dialect: Dialect) -> Result<Plan> {
    let headings = heading::read(head, layout, dialect);
    let settings = Settings::read(head, layout, dialect);
    let mut table = Table { data: layout.data(head), headings, settings, warnings: Vec::new() };
    let first = &head[layout.first];
    require!(!table.data.is_empty(), "line {} begins a table whose first column is empty", first.line);

    let index = Some(layout.filled[0]).filter(|&column| layout.filled.len() > 1 && table.is_index(column));
    let others: Vec<_> = layout.filled.iter().copied().filter(|&column| Some(column) != index).collect();
    let time = table.find_time(&others, index.is_some());
    let clock = match time {
        Some(column) => table.clock(column),
        None => table.stated_clock(index),
    };

    let mut blocks = vec![Block { clock, channels: Vec::new() }];
    for column in (0..layout.width).filter(|column| ![index, time].contains(&Some(*column))) {
        let previous = layout.filled.iter().rfind(|&&filled| filled < column);
        let follows_settings = layout.filled.contains(&column)
            && layout.beside.iter().any(|beside| Some(beside) > previous && *beside < column)
            && table.is_ordered(column, false);
        let begins_block = time
            .is_some_and(|time| column > time && (follows_settings || table.repeats_time(time, column)))
            && blocks.last().is_some_and(|block| !block.channels.is_empty())
            && column + 1 < layout.width;
        if begins_block {
            blocks.push(Block { clock: table.clock(column), channels: Vec::new() });
        } else if !layout.beside.contains(&column)
            && !table.is_other_time(column, time)
            && let Some(block) = blocks.last_mut()
        {
            block.channels.push((column, table.describe(column)));
        }
    }
    blocks.retain(|block| !block.channels.is_empty());
    require!(!blocks.is_empty(), "line {} begins a table with times but no values", first.line);
    limits::check_size(layout.filled.len() - blocks.len().min(layout.filled.len()), 0)?;
    table.warn_of_ambiguous_commas(dialect);

    let Table { mut warnings, .. } = table;
    warnings.dedup();
    let (offset, line, key, width) = (first.offset, first.line, layout.filled[0], layout.width);
    Ok(Plan { dialect, offset, line, key, width, blocks, warnings })
}

impl Table<'_> {
    fn numbers(&self, column: usize) -> Vec<f64> {
        self.data.iter().filter_map(|row| row.cell(column).number()).collect()
    }

    fn stamps(&self, column: usize) -> Vec<Stamp> {
        let stamp = |row: &&Row| if let Cell::Stamp(stamp) = row.cell(column) { Some(stamp) } else { None };
        self.data.iter().filter_map(stamp).collect()
    }

    fn is_stamped(&self, column: usize) -> bool {
        self.stamps(column).len() * 2 > self.data.len()
    }

    fn has_word(&self, column: usize, words: &str) -> bool {
        self.headings[column]
            .name
            .split(|letter: char| !letter.is_alphabetic())
            .any(|word| among(word, words))
    }

    /// The unit in the heading, or failing that the one written after the column's numbers.
    fn unit(&self, column: usize) -> String {
        let in_cells = self.data.iter().find(|row| matches!(row.cell(column), Cell::Unusual(_)));
        let in_cells =
            in_cells.and_then(|row| units::measured(&row.text(column)).map(|(_, unit)| unit.into()));
        in_cells.unwrap_or_else(|| self.headings[column].unit.clone())
    }

    fn time_unit(&self, column: usize) -> Option<f64> {
        let name = &self.headings[column].name;
        units::seconds_in(&self.unit(column))
            .or(units::seconds_in(name).filter(|_| name.len() > 1 || name == "s"))
    }

    fn is_named_time(&self, column: usize) -> bool {
        let Heading { name, unit } = &self.headings[column];
        let unitless = units::symbol(unit).is_none();
        self.time_unit(column).is_some() || (unitless && (name == "t" || self.has_word(column, TIME_WORDS)))
    }

    /// Whether the column moves one way, but for the jumps back of repeated runs.
    fn is_ordered(&self, column: usize, strictly: bool) -> bool {
        let numbers = self.numbers(column);
        let steps = |test: fn(f64) -> bool| numbers.windows(2).filter(|pair| test(pair[1] - pair[0])).count();
        let (rises, falls) = (steps(|step| step > 0.0), steps(|step| step < 0.0));
        let (most, fewest) = (rises.max(falls), rises.min(falls));
        if strictly { most > 0 && (numbers.len() - 1 - most) * 20 <= most } else { fewest * 2 <= most }
    }

    fn is_index(&self, column: usize) -> bool {
        let (Heading { name, unit }, numbers) = (&self.headings[column], self.numbers(column));
        let counts = numbers.windows(2).filter(|pair| pair[1] - pair[0] == 1.0).count();
        let named = name == "#" || self.has_word(column, INDEX_WORDS);
        let whole = !numbers.is_empty() && numbers.iter().all(|number| number.fract() == 0.0);
        let is_signal = units::symbol(unit).is_some() || self.unit(column) != *unit;
        whole
            && !is_signal
            && !self.is_named_time(column)
            && if named {
                self.is_ordered(column, false)
            } else {
                counts > 0 && counts * 10 >= (numbers.len() - 1) * 9
            }
    }

    fn find_time(&self, columns: &[usize], after_index: bool) -> Option<usize> {
        if columns.len() < 2 {
            return columns.first().copied().filter(|&column| self.is_stamped(column));
        }
        let is_elapsed = |&column: &usize| {
            !self.is_stamped(column) && self.is_named_time(column) && self.is_ordered(column, false)
        };
        // Seconds since the start are usually finer than the clock time beside them.
        let leading =
            columns.iter().copied().take(3).filter(|&column| self.is_ordered(column, true)).find(is_elapsed);
        let marked = || columns.iter().copied().find(|column| self.is_stamped(*column) || is_elapsed(column));
        let unmarked = || {
            let (column, Heading { name, unit }) = (columns[0], &self.headings[columns[0]]);
            let is_channel =
                !unit.is_empty() || self.has_word(column, "ch chan channel kanal v volt voltage");
            let is_axis = name.is_empty() || self.has_word(column, "x") || self.data.len() >= 8;
            let stated = self.settings.interval().is_some() && !self.steps_by_stated_interval(column);
            (!after_index && !is_channel && is_axis && !stated && self.is_ordered(column, true))
                .then_some(column)
        };
        leading.or_else(marked).or_else(unmarked)
    }

    fn steps_by_stated_interval(&self, column: usize) -> bool {
        let numbers = self.numbers(column);
        let (Some(interval), [first, .., last]) = (self.settings.interval(), &numbers[..]) else {
            return false;
        };
        ((last - first) / (numbers.len() - 1) as f64 / interval - 1.0).abs() < 0.1
    }

    /// Whether `column` is the time column of a further block, as `time` is of the first.
    fn repeats_time(&self, time: usize, column: usize) -> bool {
        let same_times =
            self.data.len() > 2 && self.data.iter().all(|row| row.texts.get(column) == row.texts.get(time));
        let unnamed = self.headings[column].name == self.headings[time].name;
        let same_kind = self.is_stamped(column) == self.is_stamped(time);
        (same_times && unnamed) || (same_kind && self.is_named_time(column) && self.is_ordered(column, true))
    }

    /// A second way of telling the time, which nobody wants to see as a ramp.
    fn is_other_time(&self, column: usize, time: Option<usize>) -> bool {
        self.is_stamped(column)
            || (time.is_some() && self.is_named_time(column) && self.is_ordered(column, true))
    }

    fn describe(&self, column: usize) -> Heading {
        let (name, unit) = (self.headings[column].name.clone(), self.unit(column));
        Heading {
            name: if name.is_empty() { self.settings.name(column).unwrap_or(name) } else { name },
            unit: if unit.is_empty() { self.settings.unit(column).unwrap_or(unit) } else { unit },
        }
    }

    fn clock(&mut self, column: usize) -> Clock {
        if self.is_stamped(column) {
            return self.stamped_clock(column);
        }
        let stated = self.time_unit(column).or(self.settings.time_unit());
        let seconds = stated.or(self.steps_by_stated_interval(column).then_some(1.0)).unwrap_or_else(|| {
            // Epoch times of this century tell their unit by their size.
            let first = self.numbers(column).first().copied().unwrap_or(0.0);
            let is_epoch = |seconds: &f64| (9e8..5e9).contains(&(first * seconds));
            let seconds = [1e-3, 1e-6, 1e-9].into_iter().find(is_epoch).unwrap_or(1.0);
            let (number, unit) = (column + 1, Si(seconds, "s"));
            self.warnings.push(format!(
                "Column {number} was taken as the time in units of {unit}; the file does not say."
            ));
            seconds
        });
        Clock::Numbers { column, start: 0.0, seconds }
    }

    fn stamped_clock(&mut self, first: usize) -> Clock {
        let holds = |column: usize, date: bool| {
            let only = |stamp: &Stamp| stamp.date.is_some() == date && stamp.clock.is_some() != date;
            self.is_stamped(column) && self.stamps(column).iter().all(only)
        };
        let (column, clock_column) = match (holds(first, true), holds(first, false)) {
            (true, _) if holds(first + 1, false) => (first, Some(first + 1)),
            (_, true) if holds(first + 1, true) => (first + 1, Some(first)),
            _ => (first, None),
        };
        let stamps = self.stamps(column);
        if clock_column.is_none() && stamps.iter().any(|stamp| stamp.two_part_clock) {
            self.warnings.push("Times such as 12:34 were read as hours and minutes.".into());
        }
        // Of two possible readings, the one in which the dates lie closer together is the likelier.
        let spread = |day_first: bool| {
            let days: Option<Vec<_>> =
                stamps.iter().filter_map(|stamp| stamp.date).map(|date| date.days(day_first)).collect();
            days.map_or(i64::MAX, |days| days.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum())
        };
        let slashed = stamps.iter().any(|stamp| stamp.date.is_some_and(|date| date.slashed));
        let day_first = spread(true) < spread(false) || (spread(true) == spread(false) && !slashed);
        Clock::Stamps { column, clock_column, day_first }
    }

    /// The clock of a table with no time column.
    fn stated_clock(&mut self, index: Option<usize>) -> Clock {
        let in_unit_row = index.and_then(|column| units::measured(&self.headings[column].unit));
        let in_unit_row = in_unit_row.filter(|&(_, unit)| unit == "s").map(|(interval, _)| interval);
        let interval = in_unit_row.or(self.settings.interval()).unwrap_or_else(|| {
            let numbered = index
                .map_or(String::new(), |column| format!(" Column {} was taken to number them.", column + 1));
            self.warnings
                .push(format!("The file gives no time base, so samples were placed 1 s apart.{numbered}"));
            1.0
        });
        let start = self.settings.start().unwrap_or(0.0);
        index.map_or(Clock::Counted { start, interval }, |column| Clock::Numbers {
            column,
            start,
            seconds: interval,
        })
    }

    fn warn_of_ambiguous_commas(&mut self, dialect: Dialect) {
        let with_comma = || self.data.iter().flat_map(|row| &row.texts).filter(|text| text.contains(&b','));
        let could_group = |text: &&[u8]| matches!(text.strip_prefix(b"-").unwrap_or(text), [b'1'..=b'9', rest @ .., b',', _, _, _] if rest.len() < 3);
        if dialect.mark == b',' && with_comma().next().is_some() && with_comma().all(could_group) {
            self.warnings
                .push("Commas as in 1,234 were read as decimal marks, not as thousands separators.".into());
        }
    }
}
