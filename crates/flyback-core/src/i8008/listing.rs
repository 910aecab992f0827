//! Listings as magazines printed them: `00/344 = 006  LAI`, an octal page, address and byte.
//! Whatever stands around such entries is ignored, so labels, comments and columns may be pasted.

use super::image::{is_remark, lines};
use super::{Cause, Image};
use crate::text::{DIGITS, Text};

fn digits(text: &str) -> usize {
    text.len() - text.without_leading(DIGITS).len()
}

fn is_byte(word: &str) -> bool {
    word.len() == 3 && digits(word) == 3
}

fn code(line: &str) -> &str {
    let begins_comment =
        |at: &usize| matches!(line.as_bytes()[*at..], [b';', _, ..] | [b' ' | b'\t' | b'/', b'/', ..]);
    if is_remark(line) { "" } else { &line[..(0..line.len()).find(begins_comment).unwrap_or(line.len())] }
}

/// The page, the address and the rest of the line, for each `00/344` in it.
fn entries(mut line: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    core::iter::from_fn(move || {
        loop {
            let before;
            (before, line) = line.cut("/")?;
            let (page, after) = (&before[before.without_trailing(DIGITS).len()..], line.trim_start());
            if (1..=3).contains(&page.len()) && digits(after) == 3 {
                return Some((page, &after[..3], after[3..].trim_start()));
            }
        }
    })
}

/// Takes the first word off a text; empty if there is none.
fn take_word<'a>(text: &mut &'a str) -> &'a str {
    let start = text.trim_start();
    let word;
    (word, *text) = start.split_at(start.find(char::is_whitespace).unwrap_or(start.len()));
    word
}

pub fn recognises(text: &str) -> bool {
    let has_byte = |(.., rest): (&str, &str, &str)| rest.starts_with('=') || digits(rest) == 3;
    lines(text).any(|line| entries(code(line)).any(has_byte))
}

fn octal(text: &str) -> Result<u8, Cause<'_>> {
    let byte = text.whole_number(8).and_then(|number| number.try_into().ok());
    byte.ok_or(Cause::Text(text, "is not an octal number from 000 to 377"))
}

fn holds_only_bytes(mut text: &str) -> bool {
    loop {
        let word = take_word(&mut text);
        if !is_byte(word) {
            return word.is_empty();
        }
    }
}

/// How many entries a line seems to have, whether or not their addresses can be read.
fn apparent_entries(line: &str) -> usize {
    let (mut assignments, mut words) = (0, code(line));
    let (mut word_has_slash, mut word_has_ended) = (false, false);
    for (at, character) in words.char_indices() {
        if character == '=' && word_has_slash && digits(line[at + 1..].trim_start()) == 3 {
            assignments += 1;
        }
        if !character.is_whitespace() {
            word_has_slash = character == '/' || (word_has_slash && !word_has_ended);
        }
        word_has_ended = character.is_whitespace();
    }
    take_word(&mut words);
    let has_byte = (1..=3).contains(&digits(line)) && (0..3).any(|_| is_byte(take_word(&mut words)));
    assignments.max(has_byte.into())
}

pub fn read_line<'a>(line: &'a str, image: &mut Image) -> Result<bool, Cause<'a>> {
    let mut read = 0;
    for (page, address, rest) in entries(code(line)) {
        // An address with no byte after it is part of a comment, unless the line is only that.
        let assigns = matches!(rest.as_bytes(), [b'=' | b':', ..]);
        if !assigns && digits(rest) != 3 && !(read == 0 && line.starts_with(page)) {
            continue;
        }
        let mut address = i32::from(u16::from_be_bytes([octal(page)?, octal(address)?]));
        let mut words = rest.without_leading("=:");
        let mut word = take_word(&mut words);
        if word.is_empty() {
            return Err(Cause::Text(line, "has an address but no byte"));
        }
        // After "= 006", a further number begins a comment unless the line is nothing but numbers.
        let more = !rest.starts_with('=') || holds_only_bytes(words);
        loop {
            image.put(address, octal(word)?)?;
            (address, word) = (address + 1, take_word(&mut words));
            if !(more && is_byte(word)) {
                break;
            }
        }
        read += 1;
    }
    // A misread digit in an address must not silently drop a byte.
    if apparent_entries(line) > read {
        return Err(Cause::Text(line, "has an address that is not like 00/344"));
    }
    Ok(true)
}
