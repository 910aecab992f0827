//! One line from a serial port or its log: `1,2`, `a:1,b:2` or `Temp = 21.5 °C`, perhaps after a stamp.

use super::calendar::{self, Stamp};
use super::cell::Cell;
use super::encoding::decode;
use super::{number, units};
use crate::prelude::*;

/// A longer line is no reading.
pub const LONGEST_LINE: usize = 4096;
const LONGEST_LABEL: usize = 40;
const LONGEST_UNIT: usize = 8;
const SEPARATORS: [char; 5] = [',', ';', '|', ' ', '\t'];

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// Empty for a bare number.
    pub label: String,
    pub value: f64,
    pub unit: String,
}

#[derive(Clone, Debug, Default)]
pub struct Line {
    pub stamp: Option<Stamp>,
    /// None if the line is chatter.
    pub fields: Vec<Field>,
    /// It is of a form that no table has.
    pub is_of_log: bool,
}

/// Without the sequences that colour a terminal's text.
fn plain(bytes: &[u8]) -> String {
    let mut parts = bytes.split(|&byte| byte == 0x1b);
    let mut kept = parts.next().unwrap_or_default().to_vec();
    for part in parts {
        kept.extend(part.iter().skip_while(|byte| !byte.is_ascii_alphabetic()).skip(1));
    }
    // A tab would become a blank, and join a label to the unit before it.
    decode(&kept.iter().map(|&byte| if byte == b'\t' { b';' } else { byte }).collect::<Vec<_>>())
}

/// The stamp that a serial monitor puts before a line, whether it is set apart as in no table, and the rest.
fn stamped(text: &str) -> Option<(Stamp, bool, &str)> {
    let stamp = |text: &str| calendar::parse(text.trim().as_bytes()).filter(|stamp| stamp.clock.is_some());
    for joint in ["->", "]", ">", "→", ": ", " - "] {
        if let Some((before, rest)) =
            text.split_once(joint).filter(|(_, rest)| !rest.starts_with([',', ';', '\'']))
            && let Some(stamp) = stamp(before)
        {
            return Some((stamp, true, rest));
        }
    }
    // A date, a clock time and AM or PM are three words at most.
    let ends = text.match_indices([' ', ',', ';']).take(3).filter(|&(end, _)| text[..end].contains(':'));
    let (stamp, end, joint) =
        ends.filter_map(|(end, joint)| Some((stamp(&text[..end])?, end, joint))).last()?;
    Some((stamp, joint == " " && text[end..].contains(", "), &text[end..]))
}

/// A number or a mark that stands for none, and the text after it.
fn value(text: &str, mark: u8) -> Option<(f64, &str)> {
    let word = text.split(SEPARATORS).next()?.trim_end_matches('%');
    match number::leading(text.as_bytes(), mark) {
        // An address, a version, a date or a time is not a reading.
        Some((_, length))
            if text[length..].starts_with(['.', ':', '-', '/', 'x']) && text.len() > length + 1 =>
        {
            None
        }
        Some((value, length)) => Some((value, &text[length..])),
        None if word == "ovf" || Cell::mark(word).is_some() => {
            word.contains(char::is_alphabetic).then_some((f64::NAN, &text[word.len()..]))
        }
        None => None,
    }
}

fn fields(mut text: &str, mark: u8) -> Option<Vec<Field>> {
    let mut fields = Vec::new();
    loop {
        text = text.trim_start_matches(SEPARATORS);
        if text.is_empty() {
            return Some(fields);
        }
        let labelled = text.split_once([':', '=']).filter(|(label, _)| {
            let is_name = !label.contains([',', ';', '|'])
                && value(label, mark)
                    .is_none_or(|(_, rest)| rest.starts_with(char::is_alphabetic) && !rest.contains(' '));
            is_name && label.contains(char::is_alphabetic) && label.len() <= LONGEST_LABEL
        });
        let (label, rest) = labelled.unwrap_or(("", text));
        let (value, rest) = value(rest.trim_start_matches([' ', ';']), mark)?;
        // A word after a blank is the next label if a value follows it.
        let spaced = rest.trim_start_matches(' ');
        let word = spaced.split(SEPARATORS).next().unwrap_or("");
        let after = spaced[word.len()..].trim_start_matches(' ');
        let is_unit = || {
            spaced.len() == rest.len()
                || units::symbol(word).is_some()
                || units::among(word, "C *C F *F K g m")
        };
        let ends_field = after.is_empty() || after.starts_with([',', ';', '|']);
        let is_word =
            !word.contains([':', '=']) && !after.starts_with([':', '=']) && self::value(word, mark).is_none();
        let unit = if is_word && (is_unit() || (ends_field && !label.is_empty())) { word } else { "" };
        if unit.chars().count() > LONGEST_UNIT {
            return None;
        }
        text = if unit.is_empty() { rest } else { after };
        let label = label.trim_matches(['>', '"', '{', ' ']);
        let (label, bracketed) = label
            .strip_suffix([')', ']'])
            .and_then(|open| open.rsplit_once(['(', '[']))
            .unwrap_or((label, ""));
        let unit = if unit.is_empty() { bracketed } else { unit }.replace('*', "°");
        fields.push(Field {
            label: label.trim().into(),
            value,
            unit: units::symbol(&unit).unwrap_or(&unit).into(),
        });
    }
}

pub fn parse(bytes: &[u8]) -> Line {
    if bytes.len() > LONGEST_LINE {
        return Line::default();
    }
    let text = plain(bytes);
    let (stamp, is_set_apart, rest) =
        stamped(&text).map_or((None, false, &*text), |(stamp, apart, rest)| (Some(stamp), apart, rest));
    let (rest, is_object) = rest.trim().strip_suffix('}').map_or((rest, false), |rest| (rest, true));
    // Where numbers are parted by something else, or each has a label, a comma in one is its decimal mark.
    let has_labels = rest.contains([':', '=']);
    let with_commas = || {
        let found =
            fields(rest, b',').filter(|_| !rest.contains('.') && (has_labels || rest.contains(';')))?;
        found.iter().all(|field| field.label.is_empty() != has_labels).then_some(found)
    };
    let fields = with_commas().or_else(|| fields(rest, b'.')).unwrap_or_default();
    let is_of_log = is_set_apart || is_object || fields.iter().any(|field| !field.label.is_empty());
    Line { stamp, fields, is_of_log }
}
