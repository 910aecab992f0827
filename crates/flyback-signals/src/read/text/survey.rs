//! What the head of a table says about each of its columns.

use super::calendar::Stamp;
use super::cell::Cell;
use super::dialect::Row;
use super::heading::Heading;
use super::number::Instant;
use super::units::{self, among};
use crate::prelude::*;

const TIME_WORDS: &str = "time times timestamp datetime elapsed epoch unixtime zeit temps tiempo tempo tijd tid czas \
    čas aika время 时间 時間";
const INDEX_WORDS: &str =
    "index idx sequence seq sample samples point points no nr number n i row scan record";

/// Near enough for finding words in a heading, without Unicode's tables: beyond Latin-1, all but the
/// blocks of punctuation and symbols.
fn is_letter(character: char) -> bool {
    match character {
        '×'
        | '÷'
        | '\u{2000}'..='\u{303f}'
        | '・'
        | '\u{fe10}'..='\u{ff65}'
        | '\u{ffe0}'..='\u{ffff}'
        | '\u{1f000}'..='\u{1ffff}' => false,
        _ => character.is_ascii_alphabetic() || matches!(character, 'ª' | 'µ' | 'º' | 'À'..),
    }
}

#[derive(Default)]
pub struct Column {
    pub heading: Heading,
    pub numbers: Vec<f64>,
    /// Empty unless most of its cells are dates or clock times.
    pub stamps: Vec<Stamp>,
    /// Whether an `f64` would lose some of its digits.
    pub needs_digits: bool,
    /// Steps from one number to the next: down, level, up by other than 1, and up by 1.
    steps: [usize; 4],
}

impl Column {
    pub fn new(data: &[&Row], index: usize, mut heading: Heading) -> Self {
        let (mut column, mut last) = (Self::default(), None);
        for row in data {
            match *row.cell(index) {
                Cell::Stamp(stamp) => column.stamps.push(stamp),
                Cell::Measured(_) if heading.unit.is_empty() => {
                    heading.unit = units::measured(&row.text(index)).map_or("", |(_, unit)| unit).into();
                }
                _ => {}
            }
            if let Some(number) = row.cell(index).number(heading.per_base_unit()) {
                let instant = Instant::of(number, row.texts[index]);
                column.needs_digits |= instant.whole != 0 && (instant.rest != 0.0 || number > 9e15);
                if let Some(step) = last.replace(instant).map(|last| instant.since(last)) {
                    column.steps
                        [usize::from(step >= 0.0) + usize::from(step > 0.0) + usize::from(step == 1.0)] += 1;
                }
                column.numbers.push(number);
            }
        }
        if column.stamps.len() * 2 <= data.len() {
            column.stamps.clear();
        }
        Self { heading, ..column }
    }

    pub fn is_stamped(&self) -> bool {
        !self.stamps.is_empty()
    }

    pub fn has_word(&self, words: &str) -> bool {
        self.heading.name.split(|character| !is_letter(character)).any(|word| among(word, words))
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
        self.has_word("date datetime datum fecha")
            && self.numbers.first().is_some_and(|days| (25_000.0..75_000.0).contains(days))
    }

    pub fn is_named_time(&self) -> bool {
        self.time_unit().is_some()
            || self.is_serial_date()
            || (units::symbol(&self.heading.unit).is_none() && self.has_time_word())
    }

    fn rises_and_falls(&self) -> (usize, usize) {
        let [falls, _, rises, counts] = self.steps;
        ((rises + counts).max(falls), (rises + counts).min(falls))
    }

    /// Whether it moves one way, but for the jumps back of repeated runs.
    pub fn is_ordered(&self) -> bool {
        let (most, fewest) = self.rises_and_falls();
        self.numbers.len() == 1 || (most > 0 && fewest * 3 <= most)
    }

    /// Whether nearly every step is the same way.
    pub fn is_strictly_ordered(&self) -> bool {
        let (most, _) = self.rises_and_falls();
        most > 0 && (self.numbers.len() - 1 - most) * 20 <= most
    }

    /// Whether it often holds one time for several rows, as a clock that is too coarse does.
    pub fn repeats(&self) -> bool {
        self.steps[1] * 3 > self.numbers.len()
            || self.stamps.windows(2).filter(|pair| pair[0] == pair[1]).count() * 3 > self.stamps.len()
    }

    pub fn is_index(&self) -> bool {
        let named = self.heading.name == "#" || self.has_word(INDEX_WORDS);
        let Some(steps) = self.numbers.len().checked_sub(1) else { return false };
        let counts =
            if named { self.steps[3] * 2 >= steps } else { steps > 0 && self.steps[3] * 10 >= steps * 9 };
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
