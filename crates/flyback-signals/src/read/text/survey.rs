//! What the head of a table says about each of its columns.

use core::ops::Range;

use super::calendar::{self, Stamp};
use super::cell::Cell;
use super::dialect::Row;
use super::heading::Heading;
use super::number::Instant;
use super::share::{HALF, Share};
use super::units::{self, among};
use crate::prelude::*;

const TIME_WORDS: &str = "time times timestamp datetime elapsed epoch unixtime zeit temps tiempo tempo tijd tid czas \
    čas aika время Время 时间 時間 시간";
const DATE_WORDS: &str = "date datetime datum fecha data yyyymmdd 日期";
const INDEX_WORDS: &str =
    "index idx sequence seq nseq counter sample samples point points no nr number n i row scan record";

/// Spreadsheet dates from 1968 to 2105.
const SERIAL_DATES: Range<f64> = 25_000.0..75_000.0;
/// An `f64` holds whole numbers exactly up to about here; nanoseconds since 1970 are beyond it.
const EXACT_INTEGERS: f64 = 9e15;
/// Steps against the main direction that repeated runs of a few rows each may cause.
const JUMPS_BACK: Share = Share(1, 3);
/// Steps that may stand still or go back in a time that is otherwise steady.
const STRAY_STEPS: Share = Share(1, 20);
/// With more repeated times than this, the clock is coarser than the sampling.
const REPEATS: Share = Share(1, 3);
/// A column with no telling name numbers the rows if this many of its steps are 1.
const COUNTING_STEPS: Share = Share(9, 10);

/// A row number that starts again more often than this within the head is a counter.
const MOST_RUNS: usize = 5;

#[derive(Default)]
pub struct Column {
    pub heading: Heading,
    pub numbers: Vec<f64>,
    /// Empty unless most of its cells are dates or clock times.
    pub stamps: Vec<Stamp>,
    /// Whether an `f64` would lose some of its digits.
    pub needs_digits: bool,
    steps: Steps,
}

/// How often a column does each thing from one number to the next.
#[derive(Default)]
struct Steps {
    down: usize,
    level: usize,
    up: usize,
    /// Those of `up` that are exactly 1.
    by_one: usize,
}

impl Steps {
    fn count(&mut self, step: f64) {
        match step {
            0.0 => self.level += 1,
            0.0.. => self.up += 1,
            _ => self.down += 1,
        }
        self.by_one += usize::from(step == 1.0);
    }
}

impl Column {
    pub fn new(data: &[&Row], index: usize, mut heading: Heading) -> Self {
        let (mut column, mut last) = (Self { heading: heading.clone(), ..Self::default() }, None);
        // Where every number ends in m, that is as likely metres as SPICE's milli, and they stay as written.
        let ends_in_m = |row: &&Row| {
            row.texts
                .get(index)
                .and_then(|text| text.strip_suffix(b"m"))
                .is_some_and(|rest| rest.last().is_some_and(|last| !last.is_ascii_alphabetic()))
        };
        if heading.unit.is_empty()
            && !column.has_time_word()
            && !data.is_empty()
            && data.iter().all(ends_in_m)
        {
            heading.unit = "m".into();
        }
        let per_base_unit = heading.per_base_unit();
        for row in data {
            match row.cell(index) {
                Cell::Stamp(stamp) => column.stamps.push(stamp),
                Cell::Measured(_) if heading.unit.is_empty() => {
                    heading.unit = units::in_cell(&row.text(index)).map_or("", |(_, unit)| unit).into();
                }
                _ => {}
            }
            if let Some(number) = row.cell(index).number(per_base_unit) {
                let instant = Instant::of(number, row.texts[index]);
                column.needs_digits |= instant.whole != 0 && (instant.rest != 0.0 || number > EXACT_INTEGERS);
                if let Some(step) = last.replace(instant).map(|last| instant.since(last)) {
                    column.steps.count(step);
                }
                column.numbers.push(number);
            }
        }
        // Eight digits may be any count, unless the heading says that they are a date.
        let compact = |row: &&Row| {
            let stamp = calendar::compact(row.texts.get(index)?)?;
            (stamp.clock.is_some() || column.has_word(DATE_WORDS)).then_some(stamp)
        };
        if let Some(stamps) = data.iter().map(compact).collect() {
            (column.stamps, column.numbers) = (stamps, Vec::new());
        }
        if !HALF.exceeded(column.stamps.len(), data.len()) {
            column.stamps.clear();
        }
        Self { heading, ..column }
    }

    pub fn is_stamped(&self) -> bool {
        !self.stamps.is_empty()
    }

    pub fn has_word(&self, words: &str) -> bool {
        self.heading.name.split(|letter: char| !letter.is_alphabetic()).any(|word| among(word, words))
    }

    /// The seconds in its unit, if that is one of time.
    pub fn time_unit(&self) -> Option<f64> {
        units::seconds_in(&self.heading.unit)
    }

    /// The same, for a column whose whole name is a unit. "Min" and "Ps" usually mean other things,
    /// so this counts only where a time is expected.
    pub fn time_unit_or_name(&self) -> Option<f64> {
        let name = &self.heading.name;
        self.time_unit().or(units::seconds_in(name)
            .filter(|_| self.heading.unit.is_empty() && (name.len() > 1 || name == "s")))
    }

    pub fn has_time_word(&self) -> bool {
        self.heading.name == "t" || self.has_word(TIME_WORDS)
    }

    /// Whether it holds dates as spreadsheets store them, in days since 1900.
    pub fn is_serial_date(&self) -> bool {
        // Under another word for time, they are known by falling on whole seconds with more digits than seconds need.
        let are_days = || {
            let misses = |days: &f64, parts: f64| (days * parts - (days * parts).round()).abs();
            self.time_unit().is_none()
                && self.numbers.iter().all(|days| misses(days, 86_400.0) < 0.05)
                && self.numbers.iter().any(|days| misses(days, 1e4) > 1e-3)
        };
        (self.has_word("date datetime datum fecha") || (self.has_time_word() && are_days()))
            && self.numbers.first().is_some_and(|days| SERIAL_DATES.contains(days))
    }

    pub fn is_named_time(&self) -> bool {
        self.time_unit().is_some()
            || self.is_serial_date()
            || (units::symbol(&self.heading.unit).is_none() && self.has_time_word())
    }

    fn rises_and_falls(&self) -> (usize, usize) {
        let Steps { up, down, .. } = self.steps;
        (up.max(down), up.min(down))
    }

    /// Whether it moves one way, but for the jumps back of repeated runs.
    pub fn is_ordered(&self) -> bool {
        let (most, fewest) = self.rises_and_falls();
        self.numbers.len() == 1 || (most > 0 && !JUMPS_BACK.exceeded(fewest, most))
    }

    /// Whether it stands or rises, but for starting again as the parts of a date do.
    pub fn rarely_falls(&self) -> bool {
        2 * self.steps.down <= self.steps.up + self.steps.level.min(2)
    }

    /// Whether nearly every step is the same way.
    pub fn is_strictly_ordered(&self) -> bool {
        let (most, _) = self.rises_and_falls();
        most > 0 && !STRAY_STEPS.exceeded(self.numbers.len() - 1 - most, most)
    }

    /// Whether it often holds one time for several rows, as a clock that is too coarse does.
    pub fn repeats(&self) -> bool {
        let repeated_stamps = self.stamps.windows(2).filter(|pair| pair[0] == pair[1]).count();
        REPEATS.exceeded(self.steps.level, self.numbers.len())
            || REPEATS.exceeded(repeated_stamps, self.stamps.len())
    }

    /// Whether it is a counter that overflows, and not one that begins again for each run.
    pub fn wraps(&self) -> bool {
        let overflows = |pair: &[f64]| {
            pair[1] == 0.0 && (3.0..5e9).contains(&pair[0]) && (pair[0] as u64 + 1).is_power_of_two()
        };
        let is_of_usual_width = |pair: &[f64]| overflows(pair) && matches!(pair[0] as u64, 15 | 255 | 65_535);
        self.steps.down > MOST_RUNS
            || self.numbers.windows(2).any(is_of_usual_width)
            || self.numbers.windows(2).filter(|pair| overflows(pair)).count() > 1
    }

    pub fn is_index(&self) -> bool {
        let named = self.heading.name == "#" || self.has_word(INDEX_WORDS);
        let Some(steps) = self.numbers.len().checked_sub(1) else { return false };
        let counts = if named {
            HALF.reached(self.steps.by_one, steps)
        } else {
            let overflows =
                if self.wraps() && self.steps.by_one >= 3 * self.steps.down { self.steps.down } else { 0 };
            steps > 0 && COUNTING_STEPS.reached(self.steps.by_one + overflows, steps)
        };
        let is_quantity = units::symbol(&self.heading.unit).is_some()
            || self.is_named_time()
            || self.time_unit_or_name().is_some();
        counts && !is_quantity && self.numbers.iter().all(|number| number.fract() == 0.0)
    }

    /// From its first entry to its last, in its own unit or for stamps in seconds.
    pub fn span(&self) -> Option<f64> {
        match (&self.numbers[..], &self.stamps[..]) {
            (_, [first, .., last]) => {
                (0..3).find_map(|order| Some(last.instant(order)?.since(first.instant(order)?)))
            }
            ([first, .., last], _) => Some(last - first),
            _ => None,
        }
    }
}
