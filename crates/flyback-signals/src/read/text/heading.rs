//! The name and unit of each column, from the rows above the data.

use super::cell::Cell;
use super::dialect::{Dialect, Row};
use super::layout::Layout;
use super::share::HALF;
use super::survey::Column;
use super::{keys, units};
use crate::prelude::*;

/// Rows above the data that may hold headings: names, units, and a rule or a title between.
const HEADING_ROWS: usize = 4;
/// More characters than this in brackets after a name are a remark, not a unit.
const LONGEST_UNIT: usize = 12;
/// As in "rad/s"; a longer word before a slash is part of the name.
const LONGEST_NUMERATOR: usize = 3;

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub name: String,
    pub unit: String,
}

impl Heading {
    /// How many of its unit make one without a prefix.
    pub fn per_base_unit(&self) -> f64 {
        units::in_cell(&format!("1 {}", self.unit)).map_or(1.0, |(base, _)| 1.0 / base)
    }
}

/// One heading for each column of the table; empty where the file has none.
pub fn read(head: &[Row], layout: &Layout, dialect: Dialect) -> Vec<Heading> {
    let label = |labels: &[String], column: usize| labels.get(column).cloned().unwrap_or_default();
    let first_column = Column::new(&layout.data(head), 0, Heading::default());
    // The rows of labels, from the bottom up.
    let mut rows: Vec<Vec<String>> = Vec::new();
    for (distance, row) in head[..layout.first].iter().rev().take(HEADING_ROWS).enumerate() {
        // A rule or a run's title may stand between the data and headings that name a time or an index.
        let adjoins = |labels: &Vec<String>| {
            let first = split(&label(labels, layout.filled[0])).name;
            distance == rows.len()
                || !rows.is_empty()
                || units::among(&first, "time t ts timestamp index x zeit")
        };
        match labels(row, layout, dialect, (distance == 0).then_some(&first_column)).filter(adjoins) {
            Some(labels) => rows.push(labels),
            None if rows.is_empty() => {}
            None => break,
        }
    }
    let is_unit_row = |at: &usize| {
        let count = |test: fn(&str) -> bool| {
            layout.filled.iter().filter(|&&column| test(&label(&rows[*at], column))).count()
        };
        let over_time = label(&rows[*at], layout.filled[0]);
        if at + 1 == rows.len() {
            return *at == 0 && count(is_unit) == layout.filled.len() && count(|label| label.len() > 1) > 0;
        }
        HALF.reached(count(is_unit), count(|label| !label.is_empty())) && count(is_unit) > 0
            || over_time == "TS"
            || units::seconds_in(&over_time).is_some()
    };
    let unit_row = (0..rows.len().min(2)).find(is_unit_row);
    let mut headings = Vec::new();
    for column in 0..layout.width {
        let in_row = |at: usize| rows.get(at).map_or(String::new(), |labels| label(labels, column));
        let (name, unit) = unit_row.map_or((in_row(0), String::new()), |at| (in_row(at + 1), in_row(at)));
        let stated = !unit.is_empty() && !units::among(&unit, "value values ts rn -");
        headings.push(if stated {
            let (parted, unit) = (split(&name), tidy(bracketed(&unit).unwrap_or(&unit)));
            if parted.unit == unit && !parted.name.is_empty() && name.ends_with([')', ']']) {
                parted
            } else {
                Heading { name, unit }
            }
        } else {
            split(&name)
        });
    }
    headings
}

/// Whether a row that is too short for the table still names its columns, and is no title or setting.
fn are_names(row: &Row, labels: &[String], dialect: Dialect) -> bool {
    let has_unit = labels.iter().any(|label| !split(label).unit.is_empty());
    row.cells.iter().all(|&cell| cell == Cell::Text)
        && !keys::is_key(&labels[0])
        && !labels[0].contains([':', '='])
        && (has_unit || (labels.len() > 1 && dialect.separator != b' '))
}

/// A row's cells, if it can be a row of headings. The table's `first_column` is given if the row is right above it.
fn labels(
    row: &Row,
    layout: &Layout,
    dialect: Dialect,
    first_column: Option<&Column>,
) -> Option<Vec<String>> {
    let mut labels: Vec<_> = (0..row.cells.len()).map(|column| row.text(column)).collect();
    let is_one_short = labels.len() + 1 == layout.filled.len() && labels.len() + 1 == layout.width;
    if is_one_short && labels.len() > 1 && row.raw.starts_with(b"\"") {
        // R writes no heading over its row names.
        labels.insert(0, String::new());
    } else if is_one_short
        && let Some(first) = first_column
        && are_names(row, &labels, dialect)
    {
        let names_time = Column::new(&[], 0, split(&labels[0])).is_named_time();
        let lacks_first = !names_time && (first.is_stamped() || first.is_strictly_ordered());
        labels.insert(if lacks_first { 0 } else { labels.len() }, String::new());
    }
    if dialect.separator == b'\t' && labels.len() == 1 && layout.filled.len() > 1 {
        labels = regroup(row, &labels, layout.filled.len())?;
    } else if dialect.separator == b' ' && labels.len() != layout.width {
        labels = regroup(row, &labels, layout.width)?;
    }
    let written = |column: &&usize| labels.get(**column).is_some_and(|label| !label.is_empty());
    let (count, filled) = (layout.filled.iter().filter(written).count(), layout.filled.len());
    let spans = labels.len() > layout.filled[filled - 1] && HALF.reached(count, filled);
    let first = labels.get(layout.filled[0])?;
    let is_title = filled > 1 && count == 1 && !first.is_empty() && !is_unit(first);
    let assigns = first.contains('=') || (first.is_empty() && row.raw.contains(&b'=') && count == 1);
    let is_setting = first.trim_end_matches(',').ends_with(':')
        || first.starts_with("--")
        || first.starts_with("{\"")
        || assigns
        || (filled == 1 && first.contains(": "));
    let is_pair = filled <= 2
        && row.cell(layout.filled[0] + 1) != Cell::Text
        && keys::is_key(first.split(',').next().unwrap_or(""));
    let is_value = |&column: &usize| {
        matches!(row.cell(column), Cell::Stamp(_))
            || matches!(row.cell(column), Cell::Number(value) if value.fract() != 0.0)
    };
    (spans && !layout.filled.iter().any(is_value) && !is_title && !is_setting && !is_pair).then_some(labels)
}

/// Where blanks part the cells, headings with blanks in them must be put together again.
fn regroup(row: &Row, words: &[String], width: usize) -> Option<Vec<String>> {
    let line = super::encoding::decode(row.raw);
    let widely: Vec<_> =
        line.split("  ").map(str::trim).filter(|label| !label.is_empty()).map(String::from).collect();
    let mut joined: Vec<String> = Vec::new();
    for word in words {
        match joined.last_mut() {
            Some(label) if word.starts_with(['(', '[']) || word.parse::<u8>().is_ok() => {
                *label = format!("{label} {word}")
            }
            _ => joined.push(word.clone()),
        }
    }
    [widely, joined].into_iter().find(|labels| labels.len() == width)
}

fn bracketed(text: &str) -> Option<&str> {
    Some(text.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?.trim())
}

fn is_unit(label: &str) -> bool {
    bracketed(label).is_some() || units::symbol(label).is_some() || units::measured(label).is_some()
}

fn tidy(unit: &str) -> String {
    units::symbol(unit).unwrap_or(unit).into()
}

/// Parts `CH1 (V)`, `CH1 [V]`, `C1 in V`, `Temp, °C`, `U/mV`, `time_ms` and `CH1V`.
pub fn split(label: &str) -> Heading {
    // An apostrophe keeps a spreadsheet from taking what follows for a formula.
    let label =
        label.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@'])).unwrap_or(label);
    let heading = |name: &str, unit: &str| Heading { name: name.trim().into(), unit: tidy(unit.trim()) };
    if let Some(open) = label.rfind(['(', '['])
        && let Some(inside) = bracketed(&label[open..])
    {
        let name = &label[..open];
        // A simulator's V(out) and I(R1) name a node or a part.
        let is_probe = matches!(name, "V" | "I" | "v" | "i") && !units::among(inside, "V mV A mA");
        let set_apart = name.ends_with(' ')
            || label.ends_with(']')
            || (name.len() > 2
                && (inside.contains(['/', '°', '%', '^', '²', '³', '·']) || units::is_letter_unit(inside)));
        let plausible = inside.chars().count() <= LONGEST_UNIT
            && !inside.contains(": ")
            && inside.parse::<u32>().is_err();
        if !is_probe
            && (set_apart && plausible
                || units::symbol(inside).or(units::seconds_in(inside).and(Some(""))).is_some())
        {
            return heading(name, inside);
        }
        let without_remark = split(name.trim());
        return if without_remark.unit.is_empty() { heading(label, "") } else { without_remark };
    }
    let spaced = format!(" {label}");
    for joint in [" in ", ", ", "/", "_", " "] {
        // "Channel A" and "Sensor_T" end in a letter, not in a unit.
        let lettered =
            |unit: &str| matches!(joint, "_" | " ") && unit.len() == 1 && !matches!(unit, "V" | "s" | "%");
        // "Speed m/s" ends in a rate, where "Delay/s" ends in its unit.
        let is_rate = |name: &str, unit: &str| {
            let numerator = name.trim().rsplit_once([' ', '_']).map(|(_, last)| last);
            joint == "/"
                && units::seconds_in(unit.trim()).is_some()
                && numerator.is_some_and(|last| last.chars().count() <= LONGEST_NUMERATOR && last != "t")
        };
        if let Some((name, unit)) = spaced.rsplit_once(joint)
            && (joint == " in " || !name.is_empty())
            && units::symbol(unit.trim()).is_some()
            && !lettered(unit)
            && !is_rate(name, unit)
            && !units::among(unit, "min counts")
        {
            return heading(name, unit);
        }
    }
    let timed = ["timestamp", "time"].iter().find_map(|word| {
        label.split_at_checked(word.len()).filter(|(head, _)| head.eq_ignore_ascii_case(word))
    });
    if let Some((name, unit)) = timed.filter(|(_, unit)| unit.len() > 1 && units::seconds_in(unit).is_some())
    {
        return heading(name, unit);
    }
    let name = label.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let glued =
        name.ends_with(|last: char| last.is_ascii_digit()) && name.to_ascii_lowercase().starts_with("ch");
    if glued && matches!(&label[name.len()..], "V" | "mV" | "A" | "mA" | "W") {
        return heading(name, &label[name.len()..]);
    }
    heading(label, "")
}
