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
    if let Some(wide) = Wide::of(bytes) {
        let mut narrow = Vec::new();
        wide.narrow(bytes, bytes.len(), &mut narrow)?;
        *bytes = narrow.into();
    }
    Ok(after_marks(bytes))
}

/// Where UTF-8 begins, after any byte-order marks.
pub fn after_marks(bytes: &[u8]) -> usize {
    3 * bytes.chunks(3).take_while(|&mark| mark == "\u{feff}".as_bytes()).count()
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

/// UTF-16 or UTF-32.
#[derive(Clone, Copy)]
pub struct Wide {
    /// Bytes in a code unit.
    width: usize,
    big_endian: bool,
}

impl Wide {
    /// Known from the mark, or from where the zero bytes are.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let probe = &bytes[..bytes.len().min(PROBE)];
        let zeros = |parity: usize| probe.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
        let only = |parity: usize| {
            ZEROS_OF_ASCII.exceeded(zeros(parity), probe.len())
                && !STRAY_ZEROS.reached(zeros(1 - parity), probe.len())
        };
        let (width, big_endian) = match bytes {
            [0xff, 0xfe, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] => (4, true),
            [0xff, 0xfe, ..] => (2, false),
            [0xfe, 0xff, ..] => (2, true),
            _ => (only(0) || only(1)).then(|| (2, only(0)))?,
        };
        Some(Self { width, big_endian })
    }

    /// Appends characters as UTF-8 until `least` bytes have been read, and returns how many were.
    pub fn narrow(self, bytes: &[u8], least: usize, narrow: &mut Vec<u8>) -> Result<usize> {
        let unit = |at: usize| Some(unsigned(bytes.get(at..at + self.width)?, self.big_endian) as u32);
        let mut at = 0;
        while at < least {
            let Some(mut code) = unit(at) else { return Ok(bytes.len()) };
            at += self.width;
            if (0xd800..0xdc00).contains(&code)
                && let Some(low @ 0xdc00..0xe000) = unit(at)
            {
                (code, at) = (0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00), at + self.width);
            }
            if narrow.capacity() - narrow.len() < size_of::<char>() {
                // The rest is likely to be ASCII.
                limits::reserve(
                    narrow,
                    (bytes.len() - at) / self.width + narrow.len() / 8 + size_of::<char>(),
                )?;
            }
            match char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER) {
                character @ '\0'..='\x7f' => narrow.push(character as u8),
                character => narrow.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        Ok(at)
    }
}

/// Reads a name as UTF-8 if it is that, and otherwise as Windows-1252. Control characters go.
pub fn decode(bytes: &[u8]) -> String {
    const FROM_0X80: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
    if let Some(text) =
        str::from_utf8(bytes).ok().filter(|_| bytes.iter().all(|byte| (b' '..=b'~').contains(byte)))
    {
        return text.trim().into();
    }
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
