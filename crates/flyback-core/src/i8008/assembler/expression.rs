//! Operands, with each dialect's operators and their ranks.

use super::cursor::{Cursor, Parsed, literal, number};
use crate::i8008::{Cause, Dialect};

/// What an expression may refer to.
pub trait Scope<'a> {
    fn value_of(&mut self, name: &'a str) -> Parsed<'a, i32>;
    /// The radix of a number that does not say.
    fn radix(&self) -> u32;
    /// Whether every name so far had its value.
    fn is_sure(&self) -> bool;
}

const DEEPEST: u8 = 16;

/// Gives None for a division by zero.
type Operation = fn(i32, i32) -> Option<i32>;
/// Its sign, and its rank; a higher one binds more tightly. A sign comes before any that it begins with.
type Operator = (&'static str, u8, Operation);

const ADD: Operation = |a, b| Some(a.saturating_add(b));
const SUBTRACT: Operation = |a, b| Some(a.saturating_sub(b));
const MULTIPLY: Operation = |a, b| Some(a.saturating_mul(b));
const DIVIDE: Operation = i32::checked_div;
const REMAINDER: Operation = i32::checked_rem;
const AND: Operation = |a, b| Some(a & b);
const OR: Operation = |a, b| Some(a | b);
const XOR: Operation = |a, b| Some(a ^ b);
const LEFT: Operation = |a, b| Some(a.checked_shl(b as u32).unwrap_or(0));
const RIGHT: Operation = |a, b| Some(a.checked_shr(b as u32).unwrap_or(0));
const EQUAL: Operation = |a, b| Some((a == b).into());
const UNEQUAL: Operation = |a, b| Some((a != b).into());
const LESS: Operation = |a, b| Some((a < b).into());
const MORE: Operation = |a, b| Some((a > b).into());
const AT_MOST: Operation = |a, b| Some((a <= b).into());
const AT_LEAST: Operation = |a, b| Some((a >= b).into());

const FLYBACK: &[Operator] =
    &[("*", 2, MULTIPLY), ("+", 1, ADD), ("-", 1, SUBTRACT), ("&", 1, AND), ("|", 1, OR)];
const AS8: &[Operator] = &[
    ("+", 1, ADD),
    ("-", 1, SUBTRACT),
    ("*", 1, MULTIPLY),
    ("/", 1, DIVIDE),
    ("#", 1, |page, place| ADD(page.saturating_mul(256), place)),
];
#[rustfmt::skip]
const AS: &[Operator] = &[
    ("<<", 11, LEFT), (">>", 11, RIGHT),
    ("&&", 4, |a, b| Some((a != 0 && b != 0).into())),
    ("||", 3, |a, b| Some((a != 0 || b != 0).into())),
    ("!!", 2, |a, b| Some(((a != 0) != (b != 0)).into())),
    ("<>", 1, UNEQUAL), ("!=", 1, UNEQUAL), ("<=", 1, AT_MOST), (">=", 1, AT_LEAST), ("==", 1, EQUAL),
    ("=", 1, EQUAL), ("<", 1, LESS), (">", 1, MORE),
    ("&", 10, AND), ("|", 9, OR), ("!", 8, XOR), ("^", 7, |a, b| Some(a.saturating_pow(b.max(0) as u32))),
    ("*", 6, MULTIPLY), ("/", 6, DIVIDE), ("#", 6, REMAINDER), ("+", 5, ADD), ("-", 5, SUBTRACT),
];
#[rustfmt::skip]
const A08: &[Operator] = &[
    ("*", 6, MULTIPLY), ("/", 6, DIVIDE), ("MOD", 6, REMAINDER), ("SHL", 6, LEFT), ("SHR", 6, RIGHT),
    ("+", 5, ADD), ("-", 5, SUBTRACT),
    ("<>", 4, UNEQUAL), ("<=", 4, AT_MOST), (">=", 4, AT_LEAST), ("=", 4, EQUAL), ("<", 4, LESS), (">", 4, MORE),
    ("NE", 4, UNEQUAL), ("LE", 4, AT_MOST), ("GE", 4, AT_LEAST), ("EQ", 4, EQUAL), ("LT", 4, LESS), ("GT", 4, MORE),
    ("AND", 2, AND), ("&", 2, AND), ("OR", 1, OR), ("|", 1, OR), ("XOR", 1, XOR),
];
/// The rank of A08's NOT, and of a sign in AS, which is a subtraction from nothing.
const NOT: u8 = 3;
const AS_SIGN: u8 = 6;

impl<'a> Cursor<'a> {
    pub fn expression(&mut self, scope: &mut dyn Scope<'a>) -> Parsed<'a, i32> {
        match self.nameless_reference() {
            Some(signs) => scope.value_of(signs),
            None => self.operations(0, scope, DEEPEST),
        }
    }

    /// Goes on over the operators of at least this rank.
    fn operations(&mut self, least: u8, scope: &mut dyn Scope<'a>, depth: u8) -> Parsed<'a, i32> {
        let operators = match self.1 {
            Dialect::As => AS,
            Dialect::As8 | Dialect::As8Octal => AS8,
            Dialect::A08 => A08,
            Dialect::Auto | Dialect::Flyback => FLYBACK,
        };
        let mut value = self.term(scope, depth)?;
        while !self.at_end()
            && let Some(&(sign, rank, apply)) = operators.iter().find(|(sign, ..)| { *self }.eat(sign))
            && rank >= least
        {
            self.eat(sign);
            let other = self.operations(rank + 1, scope, depth)?;
            value = apply(value, other)
                .or((!scope.is_sure()).then_some(0))
                .ok_or(Cause::Line("this divides by zero"))?;
        }
        Ok(value)
    }

    /// A sign or a word that stands before its operand.
    fn prefixed(&mut self, scope: &mut dyn Scope<'a>, depth: u8) -> Parsed<'a, Option<i32>> {
        let dialect = self.1;
        let (high, low) = if dialect == Dialect::A08 { ("HIGH", "LOW") } else { ("\\HB\\", "\\LB\\") };
        let (rank, apply): (u8, fn(i32) -> i32) = match dialect {
            _ if self.eat("-") => {
                (if dialect == Dialect::As { AS_SIGN } else { u8::MAX }, i32::saturating_neg)
            }
            Dialect::Flyback => return Ok(None),
            _ if self.eat("+") => (u8::MAX, |value| value),
            _ if self.eat(high) => (0, |value| value >> 8 & 0xff),
            _ if self.eat(low) => (0, |value| value & 0xff),
            Dialect::A08 if self.eat("NOT") => (NOT, |value| !value),
            Dialect::As if self.eat("~~") => (u8::MAX, |value| (value == 0).into()),
            Dialect::As if self.eat("~") => (u8::MAX, |value| !value),
            _ => return Ok(None),
        };
        Ok(Some(apply(self.operations(rank, scope, depth)?)))
    }

    fn term(&mut self, scope: &mut dyn Scope<'a>, depth: u8) -> Parsed<'a, i32> {
        let depth = depth.checked_sub(1).ok_or(Cause::Line("the expression is nested too deeply"))?;
        if let Some(value) = self.prefixed(scope, depth)? {
            return Ok(value);
        }
        if self.eat("(") {
            let value = self.operations(0, scope, depth)?;
            return if self.eat(")") { Ok(value) } else { Err(Cause::Line("a bracket is not closed")) };
        }
        if let Some(mut bytes) = self.string()? {
            let problem = Cause::Text(bytes.text, "is not one character");
            return bytes.next().filter(|_| bytes.next().is_none()).map(i32::from).ok_or(problem);
        }
        if !self.is_at_temporary() && self.eat("$") {
            let digits = if self.1 != Dialect::Flyback && self.0.starts_with(' ') { "" } else { self.word() };
            return if digits.is_empty() { scope.value_of("$") } else { number(digits, digits, 16) };
        }
        let word = self.word();
        let is_call = |names: [&str; 3]| {
            names.iter().any(|name| word.eq_ignore_ascii_case(name)) && self.0.starts_with('(')
        };
        match word.as_bytes() {
            [] if self.at_end() => Err(Cause::Line("an operand is missing")),
            [] => Err(Cause::Text(self.0.trim(), "is not a number or a name")),
            [b'0'..=b'9', ..]
                if self.1 == Dialect::Flyback && matches!(self.0.as_bytes(), [b'/', b'0'..=b'9', ..]) =>
            {
                self.eat("/");
                let low = self.word();
                Ok(number(word, word, 8)?.saturating_mul(256).saturating_add(number(low, low, 8)?))
            }
            [b'0'..=b'9', ..] => literal(word, scope.radix(), self.1),
            _ if is_call(["HI", "MSB", "HIGH"]) => Ok(self.term(scope, depth)? >> 8 & 0xff),
            _ if is_call(["LO", "LSB", "LOW"]) => Ok(self.term(scope, depth)? & 0xff),
            _ => scope.value_of(word),
        }
    }
}
