//! Intel HEX.

use super::source::{is_remark, lines};
use super::{Cause, Image};

pub fn recognises(text: &str) -> bool {
    lines(text).find(|line| !is_remark(line)).is_some_and(|line| line.starts_with(':'))
}

/// Returns false at the end-of-file record.
pub fn read_line<'a>(line: &'a str, image: &mut Image) -> Result<bool, Cause<'a>> {
    if is_remark(line) {
        return Ok(true);
    }
    let digits =
        line.strip_prefix(':').filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
    let digits =
        digits.ok_or(Cause::Text(line, "is not an Intel HEX record: a colon, then hexadecimal digits"))?;
    let byte = |index: usize| {
        digits.get(2 * index..2 * index + 2).and_then(|pair| u8::from_str_radix(pair, 16).ok()).unwrap_or(0)
    };
    let count = usize::from(byte(0));
    if digits.len() != 2 * (count + 5) {
        return Err(Cause::Line("the record's length differs from its byte count"));
    }
    if (0..count + 5).map(byte).fold(0, u8::wrapping_add) != 0 {
        return Err(Cause::Line("the record's checksum is wrong"));
    }
    let address = i32::from(u16::from_be_bytes([byte(1), byte(2)]));
    match byte(3) {
        0 => (0..count).try_for_each(|index| image.put(address + index as i32, byte(4 + index)))?,
        1 => return Ok(false),
        2 | 4 if (4..4 + count).any(|index| byte(index) != 0) => {
            return Err(Cause::Line("the record's address is beyond the 8008's 16 KiB"));
        }
        2..=5 => {}
        other => return Err(Cause::Range("a record's type", other.into(), 0, 5)),
    }
    Ok(true)
}
