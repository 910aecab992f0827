//! What a line may say other than an instruction.

use super::cursor::{Cursor, Parsed};
use super::{Assembler, LAST_ADDRESS, look_up};
use crate::i8008::error::within;
use crate::i8008::load::Target;
use crate::i8008::{Cause, Dialect, MEMORY};

#[derive(Clone, Copy, PartialEq)]
pub enum Directive {
    Origin,
    Bytes,
    Words,
    Space,
    Constant,
    /// A constant that may be given another value.
    Variable,
    Radix,
    Align,
    Processor,
    If,
    IfDefined(bool),
    ElseIf,
    EndIf,
    End,
    /// It only shapes the listing.
    Ignored,
    Error,
    Include,
    Macro,
}

use Directive::*;

const DEEPEST_DUP: u8 = 4;

const COMMON: [(&str, Directive); 9] = [
    ("ORG", Origin),
    ("DB", Bytes),
    ("DATA", Bytes),
    ("DEF", Bytes),
    ("DW", Words),
    ("DS", Space),
    ("EQU", Constant),
    ("RADIX", Radix),
    ("END", End),
];

/// In Flyback's own dialect these are ordinary names.
#[rustfmt::skip]
const FOREIGN: [(&str, Directive); 27] = [
    ("SET", Variable), ("EVAL", Variable), ("ALIGN", Align), ("CPU", Processor), ("ERROR", Error),
    ("IF", If), ("IFDEF", IfDefined(true)), ("IFNDEF", IfDefined(false)), ("ELSE", ElseIf), ("ELSEIF", ElseIf), ("ENDIF", EndIf),
    ("PAGE", Ignored), ("NEWPAGE", Ignored), ("TITLE", Ignored), ("TITL", Ignored), ("LISTING", Ignored), ("MACEXP", Ignored),
    ("RELAXED", Ignored), ("MESSAGE", Ignored), ("WARNING", Ignored), ("OUTRADIX", Ignored),
    ("INCLUDE", Include), ("INCL", Include), ("BINCLUDE", Include), ("MACRO", Macro), ("REPT", Macro), ("FUNCTION", Macro),
];

impl Directive {
    pub fn named(word: &str, dialect: Dialect) -> Option<Self> {
        let word = word.strip_prefix('.').unwrap_or(word);
        look_up(&COMMON, word).or_else(|| look_up(&FOREIGN, word).filter(|_| dialect != Dialect::Flyback))
    }

    /// The refusal of a word that stands for other text.
    pub fn refusal(word: &str) -> Option<Cause<'_>> {
        let problem = match Self::named(word, Dialect::As)? {
            Include => {
                "includes another file, which cannot be done here; assemble it elsewhere and load the HEX"
            }
            Macro => "begins a macro, which cannot be assembled here; assemble it elsewhere and load the HEX",
            _ => return None,
        };
        Some(Cause::Text(word, problem))
    }

    pub fn is_conditional(self) -> bool {
        matches!(self, If | IfDefined(_) | ElseIf | EndIf)
    }
}

/// The IFs that a line stands in.
#[derive(Clone, Copy, Default)]
pub struct Conditions {
    pub depth: u32,
    /// From this depth in, lines are passed over.
    skipped: Option<u32>,
    /// The IF at that depth has had its true branch.
    is_decided: bool,
}

impl Conditions {
    pub fn skip(self) -> bool {
        self.skipped.is_some()
    }
}

impl<'a> Assembler<'a, '_> {
    pub(super) fn conditional(&mut self, directive: Directive, cursor: &mut Cursor<'a>) -> Parsed<'a, ()> {
        let Conditions { depth, skipped, is_decided } = self.conditions;
        let mut holds = |assembler: &mut Self| match directive {
            IfDefined(wanted) => {
                Ok(assembler.name(cursor.word()).is_some_and(|name| name.pass == assembler.pass) == wanted)
            }
            ElseIf if cursor.at_end() => Ok(true),
            _ => Ok(assembler.known(cursor, "a condition", i32::MIN, i32::MAX)? != 0),
        };
        let unless = |holds: bool, depth: u32| Conditions {
            depth,
            skipped: (!holds).then_some(depth),
            is_decided: false,
        };
        self.conditions = match directive {
            ElseIf | EndIf if depth == 0 => return Err(Cause::Line("there is no IF above this")),
            EndIf => {
                Conditions { depth: depth - 1, skipped: skipped.filter(|&from| from < depth), is_decided }
            }
            ElseIf if skipped.is_none() => Conditions { depth, skipped: Some(depth), is_decided: true },
            ElseIf if skipped == Some(depth) && !is_decided => unless(holds(self)?, depth),
            ElseIf => self.conditions,
            _ if skipped.is_some() => Conditions { depth: depth + 1, ..self.conditions },
            _ => unless(holds(self)?, depth + 1),
        };
        // A condition that did not matter was not read.
        if skipped.is_some() || self.conditions.skip() {
            cursor.0 = "";
        }
        Ok(())
    }

    /// One item of DB or DW: a value, a string, `?` for room, or `count DUP (items)`.
    pub(super) fn item(
        &mut self,
        directive: Directive,
        cursor: &mut Cursor<'a>,
        target: &mut Target<'a, '_>,
        depth: u8,
    ) -> Parsed<'a, ()> {
        let (mut after, width) = (*cursor, if directive == Words { 2 } else { 1 });
        if let Some(mut bytes) =
            after.string()?.filter(|bytes| directive == Bytes && bytes.clone().count() != 1)
        {
            *cursor = after;
            return bytes.try_for_each(|byte| self.emit(&[byte], target));
        }
        let mut after = *cursor;
        let word = after.word();
        if let Some(text) = look_up(self.strings, word).flatten().filter(|_| directive == Bytes) {
            *cursor = after;
            return self.emit(text.as_bytes(), target);
        }
        if cursor.1 == Dialect::As && cursor.eat("?") {
            return self.reserve(width as i32);
        }
        let mut after = *cursor;
        if cursor.1 != Dialect::Flyback && after.expression(self).is_ok() && after.eat("DUP") {
            self.unknown = None;
            let count = self.known(cursor, "a count", 1, MEMORY as i32)?;
            let depth = depth.checked_sub(1).ok_or(Cause::Line("DUP may be nested at most four deep"))?;
            let is_list = after.eat("(");
            for _ in 0..count {
                *cursor = after;
                if is_list {
                    self.items(directive, cursor, target, depth)?;
                } else {
                    self.repeated_item(directive, cursor, target, depth)?;
                }
            }
            return if !is_list || cursor.eat(")") {
                Ok(())
            } else {
                Err(Cause::Line("a bracket is not closed"))
            };
        }
        let value =
            if width == 2 { self.operand(cursor, "a word", -0x8000, 0xffff)? } else { self.byte(cursor)? };
        self.emit(&(value as u16).to_le_bytes()[..width], target)
    }

    /// Inside DUP an item must take room, or nested counts would run for ever.
    fn repeated_item(
        &mut self,
        directive: Directive,
        cursor: &mut Cursor<'a>,
        target: &mut Target<'a, '_>,
        depth: u8,
    ) -> Parsed<'a, ()> {
        let before = self.address;
        self.item(directive, cursor, target, depth)?;
        if depth < DEEPEST_DUP && self.address == before {
            return Err(Cause::Line("DUP has nothing to repeat"));
        }
        Ok(())
    }

    fn items(
        &mut self,
        directive: Directive,
        cursor: &mut Cursor<'a>,
        target: &mut Target<'a, '_>,
        depth: u8,
    ) -> Parsed<'a, ()> {
        loop {
            self.repeated_item(directive, cursor, target, depth)?;
            // AS8 needs no commas, and allows one at the end.
            if !(cursor.eat(",") || cursor.1.is_as8()) || (cursor.1.is_as8() && cursor.at_end()) {
                return Ok(());
            }
        }
    }

    fn reserve(&mut self, length: i32) -> Parsed<'a, ()> {
        self.address += within("a length", length, 0, MEMORY as i32 - self.address)?;
        Ok(())
    }

    pub(super) fn directive(
        &mut self,
        directive: Directive,
        word: &'a str,
        cursor: &mut Cursor<'a>,
        target: &mut Target<'a, '_>,
    ) -> Parsed<'a, ()> {
        match directive {
            Origin => self.address = self.known(cursor, "an address", 0, LAST_ADDRESS)?,
            Bytes if cursor.1.is_as8() && cursor.eat("*") => {
                // This count is decimal even where other numbers are octal.
                let mut decimal = Cursor(cursor.0, Dialect::As8);
                let length = self.known(&mut decimal, "a length", 0, MEMORY as i32)?;
                cursor.0 = decimal.0;
                self.reserve(length)?;
            }
            Bytes | Words => self.items(directive, cursor, target, DEEPEST_DUP)?,
            Space => self.address += self.known(cursor, "a length", 0, MEMORY as i32 - self.address)?,
            Align => {
                let step = self.known(cursor, "an alignment", 1, MEMORY as i32)?;
                self.reserve((step - self.address % step) % step)?;
            }
            Radix => {
                self.radix = 10;
                self.radix =
                    self.known(cursor, "a radix", 2, if cursor.1 == Dialect::Flyback { 10 } else { 16 })?
                        as u32;
            }
            Processor => {
                let name = cursor.word();
                if !["8008", "8008new", "i8008"].iter().any(|known| known.eq_ignore_ascii_case(name)) {
                    return Err(Cause::Text(name, "is not the 8008"));
                }
            }
            End if cursor.at_end() => {}
            End => {
                let start = self.operand(cursor, "an address", 0, LAST_ADDRESS)? as u16;
                target.image.start = target.image.start.or(self.is_last_pass().then_some(start));
            }
            Ignored => cursor.0 = "",
            // Of this file, which comes with AS, programs use only hi() and lo().
            Include if cursor.0.contains("bitfuncs") => cursor.0 = "",
            Include | Macro => Directive::refusal(word).map_or(Ok(()), Err)?,
            Error => return Err(Cause::Text(cursor.0.trim(), "is an error that the program itself raises")),
            Constant | Variable => return Err(Cause::Line("EQU needs a name before it")),
            If | IfDefined(_) | ElseIf | EndIf => self.conditional(directive, cursor)?,
        }
        Ok(())
    }
}
