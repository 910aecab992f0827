//! The assembler's operands: numbers, characters, names, and `+ - * & |` from left to right.

use super::Cause;

pub type Parsed<'a, T> = Result<T, Cause<'a>>;

/// What an expression may refer to.
pub trait Scope<'a> {
    fn value_of(&mut self, name: &'a str) -> Parsed<'a, i32>;
    /// The radix of a number that does not say.
    fn radix(&self) -> u32;
}

const DEEPEST: u8 = 16;

/// What is left of a line.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a str);

impl<'a> Cursor<'a> {
    pub fn eat(&mut self, sign: &str) -> bool {
        self.0.trim_start().strip_prefix(sign).map(|rest| self.0 = rest).is_some()
    }

    /// A name or a number; empty if neither is next.
    pub fn word(&mut self) -> &'a str {
        let text = self.0.trim_start();
        let (word, rest) = text
            .split_at(text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_').count());
        self.0 = if word.is_empty() { self.0 } else { rest };
        word
    }

    /// Whether only a comment is left.
    pub fn at_end(&self) -> bool {
        // SCELBI began comments with a slash. One that touches an operand would be taken for division.
        let touches = self.0.starts_with('/') && !self.0.starts_with("//");
        matches!(self.0.trim_start().as_bytes(), [] | [b';', ..])
            || (self.0.trim_start().starts_with('/') && !touches)
    }

    /// The text between quotes, if that is next.
    pub fn string(&mut self) -> Parsed<'a, Option<&'a str>> {
        let Some(quote) = ["'", "\""].into_iter().find(|quote| self.eat(quote)) else { return Ok(None) };
        let length = self.0.bytes().position(|byte| byte == quote.as_bytes()[0]);
        let text = &self.0[..length.ok_or(Cause::Text(self.0, "has no closing quote"))?];
        self.0 = &self.0[text.len() + 1..];
        if text.is_ascii() { Ok(Some(text)) } else { Err(Cause::Text(text, "is not ASCII")) }
    }

    pub fn expression(&mut self, scope: &mut dyn Scope<'a>) -> Parsed<'a, i32> {
        self.sum(scope, DEEPEST)
    }

    fn sum(&mut self, scope: &mut dyn Scope<'a>, depth: u8) -> Parsed<'a, i32> {
        let mut value = self.product(scope, depth)?;
        while let Some(sign) = ["+", "-", "&", "|"].into_iter().find(|sign| self.eat(sign)) {
            let other = self.product(scope, depth)?;
            value = match sign {
                "+" => value.saturating_add(other),
                "-" => value.saturating_sub(other),
                "&" => value & other,
                _ => value | other,
            };
        }
        Ok(value)
    }

    fn product(&mut self, scope: &mut dyn Scope<'a>, depth: u8) -> Parsed<'a, i32> {
        let mut value = self.term(scope, depth)?;
        while self.eat("*") {
            value = value.saturating_mul(self.term(scope, depth)?);
        }
        Ok(value)
    }

    fn term(&mut self, scope: &mut dyn Scope<'a>, depth: u8) -> Parsed<'a, i32> {
        let depth = depth.checked_sub(1).ok_or(Cause::Line("the expression is nested too deeply"))?;
        if self.eat("-") {
            return Ok(self.term(scope, depth)?.saturating_neg());
        }
        if self.eat("(") {
            let value = self.sum(scope, depth)?;
            return if self.eat(")") { Ok(value) } else { Err(Cause::Line("a bracket is not closed")) };
        }
        if let Some(text) = self.string()? {
            return if let [character] = text.as_bytes() {
                Ok((*character).into())
            } else {
                Err(Cause::Text(text, "is not one character"))
            };
        }
        if self.eat("$") {
            let digits = self.word();
            return if digits.is_empty() { scope.value_of("$") } else { number(digits, digits, 16) };
        }
        let word = self.word();
        let is = |name: &str| word.eq_ignore_ascii_case(name);
        match word.as_bytes() {
            [] if self.at_end() => Err(Cause::Line("an operand is missing")),
            [] => Err(Cause::Text(self.0.trim(), "is not a number or a name")),
            [b'0'..=b'9', ..] if matches!(self.0.as_bytes(), [b'/', b'0'..=b'9', ..]) => {
                self.eat("/");
                let low = self.word();
                Ok(number(word, word, 8)?.saturating_mul(256).saturating_add(number(low, low, 8)?))
            }
            [b'0'..=b'9', ..] => literal(word, scope.radix()),
            _ if (is("HI") || is("LO")) && self.0.starts_with('(') => {
                Ok(self.term(scope, depth)? >> if is("HI") { 8 } else { 0 } & 0xff)
            }
            _ => scope.value_of(word),
        }
    }
}

fn number<'a>(word: &'a str, digits: &str, radix: u32) -> Parsed<'a, i32> {
    let problem = if radix == 8 { "is not an octal number" } else { "is not a number" };
    i32::from_str_radix(digits, radix).map_err(|_| Cause::Text(word, problem))
}

fn literal(word: &str, default_radix: u32) -> Parsed<'_, i32> {
    let (bytes, stem) = (word.as_bytes(), &word[..word.len() - 1]);
    let prefix = if bytes[0] == b'0' && bytes.len() > 2 { bytes[1].to_ascii_lowercase() } else { 0 };
    let (digits, radix) = match (prefix, bytes[bytes.len() - 1].to_ascii_lowercase()) {
        (_, b'h') => (stem, 16),
        (b'x', _) => (&word[2..], 16),
        (b'o', _) => (&word[2..], 8),
        (b'b', _) => (&word[2..], 2),
        (_, b'o' | b'q') => (stem, 8),
        (_, b'b') => (stem, 2),
        (_, b'd') => (stem, 10),
        _ => (word, if bytes[0] == b'0' { 8 } else { default_radix }),
    };
    number(word, digits, radix)
}
