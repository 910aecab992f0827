//! Numbers in their plain and their rarer spellings.

pub use flyback_kernels::table::number as leading;

use crate::prelude::*;

/// No number, date or mark is spelled with more bytes than this.
pub const LONGEST_CELL: usize = 64;
/// Times above this, such as epoch seconds, are split so that their decimals survive.
const LARGE_TIME: f64 = 1e6;

/// Reads text that is one number and nothing else.
pub fn whole(text: &[u8], mark: u8) -> Option<f64> {
    leading(text, mark).filter(|&(_, length)| length == text.len()).map(|(number, _)| number)
}

/// Reads the rarer spellings: `0x1F`, `−1.5`, `+ 1.5`, `1,234.5`, `1 234,5`, `(1.5)`, `1.5-`, and the other decimal mark.
pub fn unusual(text: &[u8], mark: u8) -> Option<f64> {
    let other_mark = if mark == b'.' { b',' } else { b'.' };
    let text = super::encoding::decode(Some(text).filter(|text| text.len() <= LONGEST_CELL)?);
    if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        return u32::from_str_radix(digits, 16).ok().map(f64::from);
    }
    let plain = |character: char| match character {
        '−' | '–' => b'-',
        '\u{202f}' | '\u{2009}' | '’' | '\'' => b' ',
        _ => u8::try_from(character).unwrap_or(b'?'),
    };
    let mut bytes = Vec::new();
    for byte in text.chars().map(plain) {
        bytes.extend((byte != b' ' || !matches!(bytes[..], [b'+' | b'-'])).then_some(byte));
    }
    let text = match &bytes[..] {
        [b'(', size @ .., b')'] | [size @ .., b'-'] if size.first().is_some_and(u8::is_ascii_digit) => {
            [b"-", size].concat()
        }
        _ => bytes,
    };
    whole(&text, mark)
        .or_else(|| whole(&ungrouped(&text, mark, other_mark)?, mark))
        .or_else(|| whole(&text, other_mark))
}

/// `text` without its thousands separators, if they stand where such separators do.
fn ungrouped(text: &[u8], mark: u8, separator: u8) -> Option<Vec<u8>> {
    let is_separator = |byte: &u8| *byte == separator || *byte == b' ';
    let integer = text.split(|&byte| byte == mark).next()?;
    let mut groups = integer.strip_prefix(b"-").unwrap_or(integer).split(is_separator);
    let leads = matches!(groups.next()?, [b'1'..=b'9', rest @ ..] if rest.len() < 3);
    (leads && groups.all(|group| group.len() == 3)).then(|| {
        integer.iter().filter(|byte| !is_separator(byte)).chain(&text[integer.len()..]).copied().collect()
    })
}

/// A time kept as two parts, since an `f64` holds today's epoch seconds only to 0.2 µs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Instant {
    pub whole: i64,
    pub rest: f64,
}

impl Instant {
    /// Splits `value`, which was read from `text`, without losing any of the text's digits.
    #[inline]
    pub fn of(value: f64, text: &[u8]) -> Self {
        let exact = || {
            let (integer, fraction) =
                text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
            let rest = match fraction {
                [] | [b'.'] => 0.0,
                [mark @ (b'.' | b','), digits @ ..] if digits.iter().all(u8::is_ascii_digit) => {
                    whole(fraction, *mark)?
                }
                _ => return None,
            };
            Some(Self { whole: str::from_utf8(integer).ok()?.parse().ok()?, rest })
        };
        (value > LARGE_TIME).then(exact).flatten().unwrap_or(Self { whole: 0, rest: value })
    }

    #[inline]
    pub fn since(self, origin: Self) -> f64 {
        self.whole.saturating_sub(origin.whole) as f64 + (self.rest - origin.rest)
    }

    pub fn value(self) -> f64 {
        self.since(Self::default())
    }
}
