//! The name and unit of each column, from the rows above the data.

use super::cell::Cell;
use super::dialect::{Dialect, Row};
use super::layout::Layout;
use super::{settings, units};

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub name: String,
    pub unit: String,
}

/// One heading for each column of the table; empty where the file has none.
pub fn read(head: &[Row], layout: &Layout, dialect: Dialect) -> Vec<Heading> {
    // LTspice puts a line between the headings and each run, so look a little further up.
    let above = head[..layout.first].iter().rev().take(3).map(|row| labels(row, layout, dialect));
    let mut rows = above.skip_while(Option::is_none).map_while(|labels| labels);
    let (lower, upper) = (rows.next().unwrap_or_default(), rows.next());
    let label = |labels: &[String], column: usize| labels.get(column).cloned().unwrap_or_default();
    let count =
        |test: fn(&str) -> bool| layout.filled.iter().filter(|&&column| test(&label(&lower, column))).count();
    let (as_units, written) = (count(is_unit), count(|label| !label.is_empty()));
    let unit_row = match upper {
        Some(_) => as_units * 2 >= written,
        None => as_units == layout.filled.len() && count(|label| label.len() > 1) > 0,
    };
    let heading = |column: usize| {
        if !unit_row {
            return split(&label(&lower, column));
        }
        let unit = label(&lower, column);
        let name = upper.as_ref().map_or(String::new(), |names| label(names, column));
        if unit.is_empty() {
            split(&name)
        } else {
            Heading { name, unit: tidy(bracketed(&unit).unwrap_or(&unit)) }
        }
    };
    (0..layout.width).map(heading).collect()
}

/// A row's cells, if it can be a row of headings.
fn labels(row: &Row, layout: &Layout, dialect: Dialect) -> Option<Vec<String>> {
    let mut labels: Vec<_> = (0..row.cells.len()).map(|column| row.text(column)).collect();
    if dialect.separator == b' ' && labels.len() != layout.width {
        labels = regroup(row, &labels, layout.width)?;
    }
    let written = |column: &&usize| labels.get(**column).is_some_and(|label| !label.is_empty());
    let (count, filled) = (layout.filled.iter().filter(written).count(), layout.filled.len());
    let spans = labels.len() > layout.filled[filled - 1] && count * 2 >= filled;
    let first = labels.get(layout.filled[0])?;
    let is_title = filled > 1 && count == 1 && !first.is_empty() && !is_unit(first);
    let assigns = first.contains('=') || (first.is_empty() && row.raw.contains(&b'=') && count == 1);
    let is_setting = first.ends_with(':') || assigns || (filled == 1 && first.contains(": "));
    let is_pair = filled <= 2 && row.cell(layout.filled[0] + 1) != Cell::Text && settings::is_key(first);
    (spans && !is_title && !is_setting && !is_pair).then_some(labels)
}

/// Where blanks part the cells, headings with blanks in them must be put together again.
fn regroup(row: &Row, words: &[String], width: usize) -> Option<Vec<String>> {
    let line = super::decode(row.raw);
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
fn split(label: &str) -> Heading {
    let heading = |name: &str, unit: &str| Heading { name: name.trim().into(), unit: tidy(unit.trim()) };
    if let Some(open) = label.rfind(['(', '['])
        && let Some(inside) = bracketed(&label[open..])
    {
        let name = &label[..open];
        // A simulator's V(out) and I(R1) name a node or a part.
        let is_probe = matches!(name, "V" | "I" | "v" | "i") && !units::among(inside, "V mV A mA");
        let set_apart = name.ends_with(' ') || label.ends_with(']');
        let plausible =
            inside.chars().count() <= 12 && !inside.contains(": ") && inside.parse::<u32>().is_err();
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
        if let Some((name, unit)) = spaced.rsplit_once(joint)
            && (joint == " in " || !name.is_empty())
            && units::symbol(unit.trim()).is_some()
            && !lettered(unit)
            && !units::among(unit, "min counts")
        {
            return heading(name, unit);
        }
    }
    let name = label.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let glued =
        name.ends_with(|last: char| last.is_ascii_digit()) && name.to_ascii_lowercase().starts_with("ch");
    if glued && matches!(&label[name.len()..], "V" | "mV" | "A" | "mA" | "W") {
        return heading(name, &label[name.len()..]);
    }
    heading(label, "")
}
