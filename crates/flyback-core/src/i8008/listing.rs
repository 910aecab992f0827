//! Listings as magazines printed them: `00/344 = 006  LAI`, an octal page, address and byte.
//! Whatever stands around such entries is ignored, so labels, comments and columns may be pasted.

use super::Cause;
use super::load::Target;
use super::source::is_remark;

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn code(line: &str) -> &str {
    if is_remark(line) {
        ""
    } else {
        &line[..line
            .as_bytes()
            .windows(2)
            .position(|pair| matches!(pair, [b';', _] | [b' ' | b'\t' | b'/', b'/']))
            .unwrap_or(line.len())]
    }
}

/// The page, the address and the rest of the line, for each `00/344` in it.
fn entries(line: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    line.match_indices('/').filter_map(move |(slash, _)| {
        let (before, after) = (&line[..slash], line[slash + 1..].trim_start());
        let page = &before[before.trim_end_matches(|character: char| character.is_ascii_digit()).len()..];
        let (address, rest) = after.split_at(digits(after));
        ((1..=3).contains(&page.len()) && address.len() == 3).then(|| (page, address, rest.trim_start()))
    })
}

pub fn has_entry(line: &str) -> bool {
    let has_byte = |(.., rest): (&str, &str, &str)| rest.starts_with('=') || digits(rest) == 3;
    entries(code(line)).any(has_byte)
}

fn octal(text: &str) -> Result<u8, Cause<'_>> {
    u8::from_str_radix(text, 8).map_err(|_| Cause::Text(text, "is not an octal number from 000 to 377"))
}

pub fn read_line<'a>(line: &'a str, target: &mut Target) -> Result<bool, Cause<'a>> {
    let mut read = 0;
    for (page, address, rest) in entries(code(line)) {
        // An address with no byte after it is part of a comment, unless the line is only that.
        if !rest.starts_with(['=', ':']) && digits(rest) != 3 && !(read == 0 && line.starts_with(page)) {
            continue;
        }
        let mut address = i32::from(u16::from_be_bytes([octal(page)?, octal(address)?]));
        let mut words = rest.trim_start_matches(['=', ':']).split_whitespace();
        target.put(address, octal(words.next().ok_or(Cause::Text(line, "has an address but no byte"))?)?)?;
        // After "= 006", a further number begins a comment unless the line is nothing but numbers.
        let is_byte = |word: &&str| word.len() == 3 && digits(word) == 3;
        let more = !rest.starts_with('=') || words.clone().all(|word| is_byte(&word));
        for word in words.take_while(|word| more && is_byte(word)) {
            address += 1;
            target.put(address, octal(word)?)?;
        }
        read += 1;
    }
    // A misread digit in an address must not silently drop a byte.
    let assigns = |(at, _): &(usize, &str)| {
        digits(line[at + 1..].trim_start()) == 3
            && line[..*at].split_whitespace().next_back().is_some_and(|word| word.contains('/'))
    };
    let looks_like_entry = (1..=3).contains(&digits(line))
        && code(line).split_whitespace().skip(1).take(3).any(|word| word.len() == 3 && digits(word) == 3);
    if code(line).match_indices('=').filter(assigns).count().max(looks_like_entry.into()) > read {
        return Err(Cause::Text(line, "has an address that is not like 00/344"));
    }
    Ok(true)
}
