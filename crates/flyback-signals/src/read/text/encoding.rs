//! Wide encodings become UTF-8. Narrow ones stay as they are, since numbers are ASCII in all.

use alloc::borrow::Cow;

use super::share::Share;
use crate::prelude::*;
use crate::read::binary::unsigned;
use crate::{Result, limits};

/// The encoding is judged on this many bytes.
const PROBE: usize = 4096;
/// More control characters than this mean binary data; a terminal's log has a few.
const CONTROLS: Share = Share(1, 50);
/// Text in a Western encoding has fewer bytes than this that are not UTF-8.
const FOREIGN: Share = Share(1, 4);
/// In UTF-16 without a mark, ASCII makes every second byte zero...
const ZEROS_OF_ASCII: Share = Share(1, 3);
/// ...and the bytes between them almost never.
const STRAY_ZEROS: Share = Share(1, 20);

/// Makes `bytes` a narrow encoding, and returns where the text begins.
pub fn normalise(bytes: &mut Cow<[u8]>) -> Result<usize> {
    if let Some((width, big_endian)) = wide_encoding(bytes) {
        let length = characters(bytes, width, big_endian).map(char::len_utf8).sum();
        let mut narrow = Vec::new();
        limits::reserve(&mut narrow, length)?;
        for character in characters(bytes, width, big_endian) {
            match character {
                '\0'..='\x7f' => narrow.push(character as u8),
                _ => narrow.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        *bytes = narrow.into();
    }
    let marks = bytes.chunks(3).take_while(|&mark| mark == "\u{feff}".as_bytes()).count();
    Ok(3 * marks)
}

fn is_control(byte: u8) -> bool {
    matches!(byte, 1..=8 | 14..=25 | 28..=31)
}

/// Whether bytes in a narrow encoding are no text at all. Loggers pad with zeros, so a run of them counts once.
pub fn is_binary(bytes: &[u8]) -> bool {
    let probe = &bytes[..bytes.len().min(PROBE)];
    let amid_noise = |pair: &&[u8]| is_control(pair[1]) || (pair[1] == 0 && !pair[0].is_ascii());
    CONTROLS.exceeded(probe.windows(2).filter(amid_noise).count(), probe.len())
}

/// Whether it would be of no use to quote these bytes.
pub fn has_noise(bytes: &[u8]) -> bool {
    let invalid: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let padding = bytes.iter().rev().take_while(|&&byte| byte == 0).count() % bytes.len().max(1);
    bytes[..bytes.len() - padding].iter().any(|&byte| byte == 0 || is_control(byte))
        || (invalid > 3 && FOREIGN.exceeded(invalid, bytes.len()))
}

/// The width of a code unit and its byte order, from the mark or from where the zero bytes are.
fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    let probe = &bytes[..bytes.len().min(PROBE)];
    let zeros = |parity: usize| probe.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let only = |parity: usize| {
        ZEROS_OF_ASCII.exceeded(zeros(parity), probe.len())
            && !STRAY_ZEROS.reached(zeros(1 - parity), probe.len())
    };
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
    let legacy =
        |&byte: &u8| FROM_0X80.chars().nth(usize::from(byte).wrapping_sub(0x80)).unwrap_or(byte.into());
    let text = str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), String::from);
    let plain = |character: char| match character {
        '\0' | '\u{feff}' => None,
        _ if character.is_control() || matches!(character, '\u{a0}' | '\u{202f}') => Some(' '),
        // Full-width forms of ASCII.
        '！'..='～' => char::from_u32(character as u32 - 0xfee0),
        _ => Some(character),
    };
    text.chars().filter_map(plain).collect::<String>().trim().into()
}
