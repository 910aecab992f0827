//! Wide encodings become UTF-8. Narrow ones stay as they are, since numbers are ASCII in all.

use alloc::borrow::Cow;

use crate::prelude::*;
use crate::read::binary::unsigned;
use crate::{Result, limits, require};

const PROBE: usize = 4096;

/// Makes `bytes` a narrow encoding, and returns where the text begins.
pub fn normalise(bytes: &mut Cow<[u8]>) -> Result<usize> {
    if let Some((width, big_endian)) = wide_encoding(bytes) {
        let mut length = 0;
        characters(bytes, width, big_endian).for_each(|character| length += character.len_utf8());
        let mut narrow = Vec::new();
        limits::reserve(&mut narrow, length)?;
        for character in characters(bytes, width, big_endian) {
            match character {
                '\0'..='\x7f' => narrow.push(character as u8),
                _ => narrow.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        *bytes = narrow.into();
    }
    let probe = &bytes[..bytes.len().min(PROBE)];
    let controls = probe.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    require!(controls * 50 <= probe.len(), "this is not text, nor a binary format that can be read");
    let marks = bytes.chunks(3).take_while(|&mark| mark == "\u{feff}".as_bytes()).count();
    Ok(3 * marks)
}

/// The width of a code unit and its byte order, from the mark or from where the zero bytes are.
fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    let probe = &bytes[..bytes.len().min(PROBE)];
    let zeros = |parity: usize| probe.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let only = |parity: usize| zeros(parity) * 3 > probe.len() && zeros(1 - parity) * 20 < probe.len();
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => Some((4, false)),
        [0, 0, 0xfe, 0xff, ..] => Some((4, true)),
        [0xff, 0xfe, ..] => Some((2, false)),
        [0xfe, 0xff, ..] => Some((2, true)),
        _ => (only(0) || only(1)).then(|| (2, only(0))),
    }
}

fn characters(bytes: &[u8], width: usize, big_endian: bool) -> impl Iterator<Item = char> {
    let mut units = bytes.chunks_exact(width).map(move |unit| unsigned(unit, big_endian) as u32).peekable();
    core::iter::from_fn(move || {
        let mut code = units.next()?;
        if (0xd800..0xdc00).contains(&code)
            && let Some(low) = units.next_if(|unit| (0xdc00..0xe000).contains(unit))
        {
            code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
        }
        Some(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
    })
}

/// Reads a name as UTF-8 if it is that, and otherwise as Windows-1252. Control characters go.
pub fn decode(bytes: &[u8]) -> String {
    const FROM_0X80: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
    let mut text = String::new();
    let mut add = |character: char| match character {
        '\0' | '\u{feff}' => {}
        '\0'..' ' | '\x7f'..='\u{a0}' | '\u{202f}' => text.push(' '),
        // Full-width forms of ASCII.
        '！'..='～' => text.push(char::from((character as u32 - 0xfee0) as u8)),
        _ => text.push(character),
    };
    if let Ok(unicode) = str::from_utf8(bytes) {
        unicode.chars().for_each(add);
    } else {
        for &byte in bytes {
            let special = (0x80..).zip(FROM_0X80.chars()).find(|&(code, _)| code == byte);
            add(special.map_or(byte.into(), |(_, character)| character));
        }
    }
    text.trim().into()
}
