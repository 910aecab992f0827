//! The words, strings and numbers of a line.

use crate::i8008::{Cause, Dialect};

pub type Parsed<'a, T> = Result<T, Cause<'a>>;

/// What is left of a line.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a str, pub Dialect);

impl<'a> Cursor<'a> {
    /// In any case. A sign that is a word must be a whole one.
    pub fn eat(&mut self, sign: &str) -> bool {
        let text = self.0.trim_start();
        let found = text.get(..sign.len()).is_some_and(|start| start.eq_ignore_ascii_case(sign))
            && (!sign.starts_with(char::is_alphabetic) || { *self }.word().len() == sign.len());
        self.0 = if found { &text[sign.len()..] } else { self.0 };
        found
    }

    /// Whether one of AS's names that begin with `$$` is next.
    pub fn is_at_temporary(&self) -> bool {
        self.1 == Dialect::As && self.0.trim_start().starts_with("$$")
    }

    /// A name or a number; empty if neither is next.
    pub fn word(&mut self) -> &'a str {
        let text = self.0.trim_start();
        let belongs = |byte: &u8| {
            byte.is_ascii_alphanumeric() || *byte == b'_' || (*byte == b'.' && self.1 != Dialect::Flyback)
        };
        let prefix = if self.is_at_temporary() { "$$".len() } else { 0 };
        let (word, rest) = text.split_at(prefix + text.bytes().skip(prefix).take_while(belongs).count());
        self.0 = if word.is_empty() { self.0 } else { rest };
        word
    }

    /// Whether only a comment is left.
    pub fn at_end(&self) -> bool {
        let text = self.0.trim_start_matches(crate::i8008::source::is_blank);
        // SCELBI began comments with a slash. One that touches an operand would be taken for division.
        let touches = self.0.starts_with('/') && !self.0.starts_with("//");
        matches!(text.as_bytes(), [] | [b';', ..])
            || (self.1 == Dialect::Flyback && text.starts_with('/') && !touches)
    }

    /// The bytes between quotes, if those are next.
    pub fn string(&mut self) -> Parsed<'a, Option<Quoted<'a>>> {
        let Some(quote) = ["'", "\""].into_iter().find(|quote| self.eat(quote)) else { return Ok(None) };
        let (has_escapes, mut is_escaped) = (self.1 == Dialect::As || self.1.is_as8(), false);
        let length = self.0.bytes().position(|byte| {
            let closes = !is_escaped && byte == quote.as_bytes()[0];
            is_escaped = has_escapes && !is_escaped && byte == b'\\';
            closes
        });
        let may_stay_open = self.1.is_as8() || self.1 == Dialect::A08;
        let text = &self.0[..length
            .or(may_stay_open.then_some(self.0.len()))
            .ok_or(Cause::Text(self.0, "has no closing quote"))?];
        self.0 = self.0.get(text.len() + 1..).unwrap_or("");
        if self.1 == Dialect::As && text.split("\\\\").any(|part| part.contains("\\{")) {
            return Err(Cause::Text(text, "has a formula in it, which cannot be worked out here"));
        }
        // AS copies whatever bytes stand in the file.
        if text.is_ascii() || self.1 == Dialect::As {
            Ok(Some(Quoted { text, given: 0, dialect: self.1 }))
        } else {
            Err(Cause::Text(text, "is not ASCII"))
        }
    }
}

/// The bytes of a string.
#[derive(Clone)]
pub struct Quoted<'a> {
    pub text: &'a str,
    /// How much of the text has been read.
    given: usize,
    dialect: Dialect,
}

impl Iterator for Quoted<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        let rest = &self.text.as_bytes()[self.given..];
        // Up to three digits after a backslash, or two after `\x`.
        let digits = |from: usize, radix: u32| {
            let digits =
                rest[from..].iter().take(4 - from).map_while(|&digit| char::from(digit).to_digit(radix));
            digits.fold((0_u8, from), |(value, length), digit| {
                ((u32::from(value) * radix + digit) as u8, length + 1)
            })
        };
        let (byte, length) = match (rest, self.dialect) {
            ([b'\\', b'0', ..], Dialect::As8 | Dialect::As8Octal) => (0, 2),
            ([b'\\', b'0', ..], Dialect::As) => digits(1, 8),
            ([b'\\', b'1'..=b'9', ..], Dialect::As) => digits(1, 10),
            ([b'\\', b'x' | b'X', ..], Dialect::As) => digits(2, 16),
            ([b'\\', letter, ..], Dialect::As | Dialect::As8 | Dialect::As8Octal) => {
                let known = b"abenrthi".iter().position(|known| known.eq_ignore_ascii_case(letter));
                (known.map_or(*letter, |at| b"\x07\x08\x1b\n\r\t'\""[at]), 2)
            }
            (bytes, _) => (*bytes.first()?, 1),
        };
        self.given += length;
        Some(byte)
    }
}

pub fn number<'a>(word: &'a str, digits: &str, radix: u32) -> Parsed<'a, i32> {
    let problem = if radix == 8 { "is not an octal number" } else { "is not a number" };
    i32::from_str_radix(digits, radix).map_err(|_| Cause::Text(word, problem))
}

/// A word that begins with a digit.
pub fn literal(word: &str, default_radix: u32, dialect: Dialect) -> Parsed<'_, i32> {
    let (bytes, stem) = (word.as_bytes(), &word[..word.len() - 1]);
    let prefix = if bytes[0] == b'0' && bytes.len() > 2 { bytes[1].to_ascii_lowercase() } else { 0 };
    let last = bytes[bytes.len() - 1].to_ascii_lowercase();
    let is_octal = match dialect {
        Dialect::Flyback => bytes[0] == b'0',
        Dialect::As8Octal => bytes.len() == 3,
        _ => false,
    };
    let (digits, radix) = match (prefix, last) {
        (_, b'h') => (stem, 16),
        (b'x', _) => (&word[2..], 16),
        (b'o', _) => (&word[2..], 8),
        (_, b'o' | b'q') => (stem, 8),
        _ if default_radix == 16 => (word, 16),
        (b'b', _) => (&word[2..], 2),
        (_, b'b') => (stem, 2),
        (_, b'd') => (stem, 10),
        _ => (word, if is_octal { 8 } else { default_radix }),
    };
    number(word, digits, radix)
}
