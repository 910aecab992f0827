//! Assemblers' listings and plain dumps: on each line an address, and then bytes.

use super::Cause;
use super::load::Target;
use super::source::{is_blank, is_remark, lines};

#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// `1/ 100 : 06 81`, from Macro Assembler AS.
    As,
    /// `1 01-000 006 201`, from AS8.
    As8,
    /// `0100   06 81`, from ASM80 and A08.
    Hexadecimal,
    /// `001 000  006 201` or `001000: 006 201`.
    Octal,
}

/// An address, the text after it, and the radix of its bytes.
type Entry<'a> = (i32, &'a str, u32);

fn number(text: &str, radix: u32) -> Option<i32> {
    i32::from_str_radix(text, radix).ok().filter(|_| text.bytes().all(|digit| digit.is_ascii_alphanumeric()))
}

fn paged(page: &str, place: &str) -> Option<i32> {
    let place = number(place, 8).filter(|&low| place.len() == 3 && low < 256)?;
    Some(number(page, 8).filter(|_| page.len() <= 3)? * 256 + place)
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(is_blank).unwrap_or(text.len()))
}

/// Bytes stand one blank apart, and the source that may follow them is further off.
fn bytes(text: &str, radix: u32) -> impl Iterator<Item = u8> {
    let byte = move |word: &str| {
        u8::try_from(number(word, radix).filter(|_| word.len() == if radix == 8 { 3 } else { 2 })?).ok()
    };
    text.trim_start().split(is_blank).map_while(byte)
}

impl Layout {
    /// The layout that most lines have, and how many.
    pub fn of(text: &str) -> Option<(Self, usize)> {
        let has_bytes = |layout: Self, line| {
            layout.entry(line).is_some_and(|(_, rest, radix)| bytes(rest, radix).next().is_some())
        };
        let counted = |layout| (layout, lines(text).filter(|line| has_bytes(layout, line)).count());
        [Self::Octal, Self::Hexadecimal, Self::As8, Self::As]
            .map(counted)
            .into_iter()
            .filter(|&(_, count)| count > 0)
            .max_by_key(|&(_, count)| count)
    }

    pub fn has_source(self) -> bool {
        matches!(self, Self::As | Self::As8)
    }

    fn entry(self, line: &str) -> Option<Entry<'_>> {
        let (first, rest) = Some(line)
            .filter(|line| matches!(line.as_bytes(), [b'0'..=b'9' | b'(' | b'A'..=b'F', ..]))
            .map(first_word)?;
        match self {
            Self::As => {
                // The depth of an include, the line's number and the address. A line that goes on has only the last.
                let (place, rest) = line.split_once(" : ")?;
                let (counts, address) = place.split_once('/').unwrap_or(("", place));
                let radix = if first_word(rest).0.len() == 3 { 8 } else { 16 };
                let is_numbered = counts.bytes().all(|byte| b"0123456789() ".contains(&byte));
                Some((number(address.trim(), radix)?, rest, radix))
                    .filter(|_| is_numbered && !rest.starts_with(is_blank))
            }
            Self::As8 => {
                let (address, rest) = if first.contains('-') { (first, rest) } else { first_word(rest) };
                let (page, place) =
                    address.split_once('-').filter(|_| first.contains('-') || number(first, 10).is_some())?;
                Some((paged(page, place)?, rest, 8)).filter(|_| !rest.starts_with("  "))
            }
            Self::Hexadecimal => {
                let address = Some(first.trim_end_matches(':'))
                    .filter(|address| address.len() == 4 && *address < "4")?;
                Some((number(address, 16)?, rest, 16)).filter(|_| !rest.starts_with("      "))
            }
            Self::Octal => {
                let word = |text| {
                    Some(first_word(text)).map(|(word, _): (&str, &str)| word.split(':').next().unwrap_or(""))
                };
                let (one, after) = (word(line)?, |text, length: usize| {
                    str::trim_start(text)[length..].trim_start_matches(':')
                });
                let (address, rest) = match one.len() {
                    6 => (paged(one.get(..3)?, one.get(3..)?)?, after(line, 6)),
                    length if first.contains(':') => (number(one, 8)?, after(line, length)),
                    _ => (paged(one, word(rest)?)?, after(rest, 3)),
                };
                Some((address, rest, 8))
            }
        }
    }

    pub fn load<'a>(self, text: &'a str, target: &mut Target<'a, '_>) -> Result<(), Cause<'a>> {
        let mut next = None;
        target.each_line(text, &mut |raw, target| {
            let line = raw.trim_matches(is_blank);
            // Older releases of AS go on with a long line's bytes without any address.
            let is_all_bytes = |radix| bytes(line, radix).count() == line.split_whitespace().count();
            let goes_on = next.filter(|&(_, radix)| self == Self::As && is_all_bytes(radix));
            let entry = self.entry(line).or(goes_on.map(|(address, radix)| (address, line, radix)));
            let Some((mut address, rest, radix)) = entry else {
                let is_damaged = self == Self::Octal
                    && !is_remark(line)
                    && line.starts_with(|first: char| first.is_ascii_digit());
                return if is_damaged {
                    Err(Cause::Text(line, "does not begin with an octal address"))
                } else {
                    Ok(true)
                };
            };
            let mut put = |byte: u8| {
                address += 1;
                target.put(address - 1, byte)
            };
            if self == Self::Octal {
                for word in rest
                    .split_whitespace()
                    .take_while(|word| word.starts_with(|first: char| first.is_ascii_digit()))
                {
                    put(bytes(word, 8)
                        .next()
                        .ok_or(Cause::Text(word, "is not an octal number from 000 to 377"))?)?;
                }
            } else {
                // A dump may part its bytes into two groups, and has no source after them.
                let (one, other) = rest
                    .trim_start()
                    .split_once("  ")
                    .filter(|(one, _)| bytes(one, radix).count() == 8)
                    .unwrap_or((rest, ""));
                let other = Some(other).filter(|other| bytes(other, radix).count() > 1);
                bytes(one, radix).chain(bytes(other.unwrap_or(""), radix)).try_for_each(put)?;
            }
            next = Some((address, radix));
            Ok(true)
        })
    }
}
