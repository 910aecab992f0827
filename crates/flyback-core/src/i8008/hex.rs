//! Intel HEX.

use super::Cause;
use super::load::Target;
use super::source::{is_blank, is_remark, lines};

pub fn recognises(text: &str) -> bool {
    lines(text).find(|line| !is_remark(line)).is_some_and(|line| line.starts_with(':'))
}

/// Files may be joined end to end, even without a line end between them. Words after an end are passed over.
pub fn load<'a>(text: &'a str, target: &mut Target<'a, '_>) -> Result<(), Cause<'a>> {
    let mut is_open = true;
    target.each_line(text, &mut |line, target| {
        let mut rest = line.trim_matches(is_blank);
        let is_record =
            |rest: &str| matches!(rest.as_bytes(), [b':', digit, ..] if digit.is_ascii_hexdigit());
        while !is_remark(rest) && (is_open || is_record(rest)) {
            let length = rest.match_indices(':').find(|&(at, _)| at > 0).map_or(rest.len(), |(at, _)| at);
            is_open = read_record(rest[..length].trim_end_matches(is_blank), target)?;
            rest = &rest[length..];
        }
        Ok(true)
    })?;
    if is_open {
        Err(Cause::Line("the HEX is cut off here: it lacks its last record, :00000001FF"))
    } else {
        Ok(())
    }
}

/// Returns false at the end-of-file record.
fn read_record<'a>(line: &'a str, target: &mut Target) -> Result<bool, Cause<'a>> {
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
        // Some tools end with a record that holds nothing.
        0 if count == 0 => return Ok(false),
        0 => (0..count).try_for_each(|index| target.put(address + index as i32, byte(4 + index)))?,
        1 => return Ok(false),
        2 | 4 if (4..4 + count).any(|index| byte(index) != 0) => {
            return Err(Cause::Line("the record's address is beyond the 8008's 16 KiB"));
        }
        2..=5 => {}
        other => return Err(Cause::Range("a record's type", other.into(), 0, 5)),
    }
    Ok(true)
}
