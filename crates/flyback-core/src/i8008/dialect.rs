//! The assemblers whose source can be read, and the marks that tell them apart.

use super::source::{is_remark, lines};

/// Whose rules assembly follows. They differ in numbers, operators and directives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// Whichever the text shows marks of, or else Flyback's.
    #[default]
    Auto,
    /// Flyback's own, in which a leading zero means octal.
    Flyback,
    /// Alfred Arnold's Macro Assembler AS.
    As,
    /// Thomas Jones's AS8.
    As8,
    /// The same with its option that makes three digits octal.
    As8Octal,
    /// William Colley's cross-assembler for the 8008.
    A08,
}

fn is_word_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// A line up to its comment or its first string.
fn code(line: &str) -> &str {
    let code = &line[..line.find([';', '"', '\'']).unwrap_or(line.len())];
    if is_remark(line) {
        ""
    } else {
        code.split(" /").next().and_then(|code| code.split("\t/").next()).unwrap_or("")
    }
}

/// Each word of some code, with what follows it.
fn words(code: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = code;
    core::iter::from_fn(move || {
        let text = &rest[rest.find(is_word_part)?..];
        let (word, after) = text.split_at(text.find(|next| !is_word_part(next)).unwrap_or(text.len()));
        rest = after;
        Some((word, after))
    })
}

/// How sure a mark is, and whose it is. None of them is in anything that Flyback's own rules take.
fn mark(line: &str) -> Option<(u8, Dialect)> {
    let code = code(line);
    let is_open_string = line[code.len()..].strip_prefix('"').is_some_and(|text| !text.contains('"'));
    let marks = words(code).enumerate().filter_map(|(place, (word, rest))| {
        let (is, next) = (|names: &[&str]| names.iter().any(|name| word.eq_ignore_ascii_case(name)), rest.trim_start());
        let is_numeric = next.starts_with(|first: char| first.is_ascii_digit());
        let before_operand = next.len() < rest.len() && next.starts_with(|first| is_word_part(first) || first == '(');
        let is_before_register = matches!(next.as_bytes(), [register, b',' | b' ', ..] if b"ABCDEHLM".contains(&register.to_ascii_uppercase()));
        let is_dotted = code[..code.len() - rest.len() - word.len()].ends_with('.');
        let reserves = next.starts_with('*') && (place == 0 || line.trim_start_matches(is_word_part).starts_with([':', ',']));
        Some(match rest.as_bytes() {
            // In AS, # gives a remainder.
            [b'#', b'0'..=b'9', ..] => (if word.len() == 3 && word.starts_with('0') { 4 } else { 2 }, Dialect::As8),
            [b'\\', ..] if is(&["HB", "LB"]) => (4, Dialect::As8),
            _ if is(&["DATA"]) && place < 2 && (reserves || (next.is_empty() && is_open_string)) => (4, Dialect::As8),
            _ if is(&["CPU"]) && (next.starts_with("8008") || next.starts_with("i8008")) => (3, Dialect::As),
            _ if place > 0 && is(&["HIGH", "LOW", "SHL", "SHR", "MOD"]) && before_operand => (2, Dialect::A08),
            [b'(', ..] if place > 0 && is(&["LSB", "MSB"]) => (2, Dialect::A08),
            _ if place == 0 && is(&["TITL"]) && next.is_empty() => (2, Dialect::A08),
            _ if (place == 0 && is(&["PAGE"]) && is_numeric) || (place > 1 && is(&["DUP"]) && next.starts_with('(')) => (1, Dialect::As),
            // Sources for ASM80 write directives so. Of these dialects, A08 has the usual ranks of operators.
            _ if is(&["ORG", "DB", "DW", "DS", "EQU"]) && is_dotted => (0, Dialect::A08),
            _ if is(&["MOV", "MVI"]) && is_before_register => (1, Dialect::As),
            _ => return None,
        })
    });
    marks.max_by_key(|&(weight, _)| weight)
}

/// Whoever pads numbers to three digits, and never writes an 8 or a 9 in one, writes octal.
fn is_octal(text: &str) -> bool {
    let triples = || {
        let all = lines(text)
            .flat_map(|line| words(code(line).split('*').next().unwrap_or("")))
            .map(|(word, _)| word);
        all.filter(|word| word.len() == 3 && word.bytes().all(|digit| digit.is_ascii_digit()))
    };
    triples().any(|word| word.starts_with('0')) && !triples().any(|word| word.contains(['8', '9']))
}

impl Dialect {
    /// This one, unless it is left to the text.
    pub(super) fn of(self, text: &str) -> Self {
        if self != Self::Auto {
            return self;
        }
        match lines(text).filter_map(mark).max_by_key(|&(weight, _)| weight) {
            Some((_, Self::As8)) if is_octal(text) => Self::As8Octal,
            Some((_, dialect)) => dialect,
            None => Self::Flyback,
        }
    }

    pub(super) fn is_as8(self) -> bool {
        matches!(self, Self::As8 | Self::As8Octal)
    }

    /// Which of the three codes for HLT it writes.
    pub(super) fn halt(self) -> u8 {
        match self {
            Self::As => 0,
            Self::As8 | Self::As8Octal => 1,
            _ => 0o377,
        }
    }
}
