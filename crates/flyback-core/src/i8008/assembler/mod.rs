//! Assembles both of Intel's sets of mnemonics, and those of Hogenson's graphics board, in several dialects.

mod cursor;
mod directives;
mod expression;
mod instructions;
mod names;
mod temporaries;

use self::cursor::{Cursor, Parsed};
use self::directives::{Conditions, Directive};
use self::expression::Scope;
use self::names::{Name, Names};
use self::temporaries::Place;
use super::error::within;
use super::later::{self, Form};
use super::load::{Note, Target};
use super::source::{is_blank, is_remark, lines};
use super::{Cause, Dialect, Instruction, MEMORY, Mnemonic};
use crate::dots;

/// The first pass finds the labels, the second the constants made from them, and the last emits.
const PASSES: u8 = 3;
const LAST_ADDRESS: i32 = MEMORY as i32 - 1;
/// Names that AS knows by itself.
const AS_NUMBERS: [(&str, i32); 3] = [("TRUE", 1), ("FALSE", 0), ("MOMCPU", 0x8008)];
/// These never change, so that a text always gives the same bytes.
const AS_STRINGS: [(&str, &str); 2] = [("DATE", "01/01/1970"), ("TIME", "00:00:00")];

fn look_up<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, value)| value)
}

struct Assembler<'a, 'b> {
    constants: &'b [(&'a str, i32)],
    /// A bit for each of the first 32 that has been used.
    constants_used: u32,
    dialect: Dialect,
    names: &'b mut Names<'a>,
    pass: u8,
    address: i32,
    line_address: i32,
    radix: u32,
    conditions: Conditions,
    /// The predefined strings, less any whose name the program takes for itself.
    strings: &'b [(&'static str, Option<&'static str>)],
    has_slash_labels: bool,
    place: Place,
    /// A name that this line used before its value was known.
    unknown: Option<&'a str>,
}

pub fn assemble<'a>(
    text: &'a str,
    constants: &[(&'a str, i32)],
    dialect: Dialect,
    target: &mut Target<'a, '_>,
) -> Parsed<'a, ()> {
    let names = &mut Names::new();
    let has_slash_labels = dialect == Dialect::As && temporaries::has_slash_labels(text);
    let is_free =
        |name: &str| !lines(text).any(|line| Cursor(line, dialect).word().eq_ignore_ascii_case(name));
    let strings =
        &AS_STRINGS.map(|(name, text)| (name, (dialect == Dialect::As && is_free(name)).then_some(text)));
    for pass in 1..=PASSES {
        let mut assembler = Assembler {
            constants,
            constants_used: 0,
            dialect,
            names,
            pass,
            address: 0,
            line_address: 0,
            radix: 10,
            conditions: Conditions::default(),
            strings,
            has_slash_labels,
            place: Place::default(),
            unknown: None,
        };
        target.each_line(text, &mut |line, target| assembler.line(line, target))?;
        target.image.constants_used |= assembler.constants_used;
        if assembler.conditions.depth > 0 {
            return Err(Cause::Line("an IF above this has no ENDIF"));
        }
    }
    Ok(())
}

impl<'a> Scope<'a> for Assembler<'a, '_> {
    fn value_of(&mut self, name: &'a str) -> Parsed<'a, i32> {
        let own = self.name(name).map(|name| name.value);
        let constant = self
            .constants
            .iter()
            .position(|(known, _)| known.eq_ignore_ascii_case(name))
            .filter(|_| own.is_none());
        if let Some(index @ 0..32) = constant.filter(|_| self.is_last_pass()) {
            self.constants_used |= 1 << index;
        }
        let built_in = || {
            constant
                .map(|index| self.constants[index].1)
                .or(look_up(&dots::MNEMONICS, name).map(i32::from))
                .or(look_up(&AS_NUMBERS, name).filter(|_| self.dialect == Dialect::As))
        };
        match own.unwrap_or_else(built_in).or((name == "$").then_some(self.line_address)) {
            Some(value) => Ok(value),
            None if self.is_last_pass() => Err(Cause::Text(name, "is not defined")),
            None => {
                self.unknown = Some(name);
                Ok(0)
            }
        }
    }

    fn radix(&self) -> u32 {
        self.radix
    }

    fn is_sure(&self) -> bool {
        self.unknown.is_none()
    }
}

impl<'a> Assembler<'a, '_> {
    fn is_last_pass(&self) -> bool {
        self.pass == PASSES
    }

    fn name(&self, text: &'a str) -> Option<&Name<'a>> {
        self.names.get(self.key_of(text))
    }

    fn is_early_operation(&self, word: &str) -> bool {
        Mnemonic::opcode(word).is_some()
            || Directive::named(word, self.dialect).is_some()
            || look_up(&dots::MNEMONICS, word).is_some()
    }

    fn is_operation(&self, word: &str) -> bool {
        self.is_early_operation(word) || later::form(word).is_some()
    }

    /// Whether a line's first word is a label, though no colon says so. `cursor` stands after it.
    fn is_bare_label(&self, word: &'a str, mut cursor: Cursor<'a>, is_indented: bool) -> Parsed<'a, bool> {
        let (is_alone, next) = (cursor.at_end(), cursor.word());
        let defines =
            matches!(Directive::named(next, self.dialect), Some(Directive::Constant | Directive::Variable));
        if defines && (self.dialect == Dialect::Flyback || !cursor.at_end()) {
            return Ok(true);
        }
        // A mnemonic that is the line's last word is an operand to anything that needs one, as in `CALL SUB`.
        let takes_operand = |form| !matches!(form, Form::Plain(opcode) if matches!(Instruction::decode(opcode), Instruction::Return(_)));
        let has_operand = later::form(word).is_some_and(takes_operand)
            && (cursor.at_end() || cursor.0.trim_start().starts_with(['+', '-']));
        let is_foreign = self.dialect != Dialect::Flyback;
        // In the first column, even a mnemonic is a label if a whole instruction follows it.
        if is_foreign
            && !is_indented
            && Mnemonic::opcode(word).is_some()
            && self.is_operation(next)
            && cursor.0.trim_start().starts_with(char::is_alphanumeric)
        {
            return Ok(true);
        }
        // So is a directive that would pass over the rest of the line.
        if !is_indented
            && Directive::named(word, self.dialect) == Some(Directive::Ignored)
            && self.is_operation(next)
        {
            return Ok(true);
        }
        if self.is_early_operation(word) || has_operand {
            return Ok(false);
        }
        if !self.is_operation(next) {
            return Ok(is_alone && is_foreign && !is_indented && !self.is_operation(word));
        }
        if cursor.at_end() && (is_indented || !is_foreign) && self.name(next).is_some() {
            return Err(Cause::Text(word, "is not an instruction; if it is a label, put a colon after it"));
        }
        Ok(true)
    }

    /// Returns false at END.
    fn line(&mut self, raw: &'a str, target: &mut Target<'a, '_>) -> Parsed<'a, bool> {
        let raw = if self.conditions.skip() { raw } else { self.nameless_label(raw)? };
        let line = raw.trim_matches(is_blank);
        if is_remark(line) {
            return Ok(true);
        }
        (self.line_address, self.unknown) = (self.address, None);
        // A string that is left open has the blanks at the line's end.
        let mut cursor = Cursor(
            if self.dialect == Dialect::Flyback { line } else { raw.trim_start_matches(is_blank) },
            self.dialect,
        );
        let mut word = cursor.word();
        if self.conditions.skip() {
            let directive =
                Directive::named(word, self.dialect).filter(|directive| directive.is_conditional());
            return directive
                .map_or(Ok(()), |directive| self.conditional(directive, &mut cursor))
                .map(|()| true);
        }
        if word.is_empty() && cursor.eat("*") {
            cursor.eat("=");
            word = "ORG";
        }
        let assigns = { cursor }.eat("=") || { cursor }.eat(":=");
        let is_label = !word.is_empty()
            && (assigns
                || cursor.eat(":")
                || cursor.eat(",")
                || self.is_bare_label(word, cursor, raw.starts_with(is_blank))?);
        if is_label {
            let label = word;
            word = if cursor.eat("=") {
                "EQU"
            } else if cursor.eat(":=") {
                "SET"
            } else {
                cursor.word()
            };
            match Directive::named(word, self.dialect) {
                Some(kind @ (Directive::Constant | Directive::Variable)) => {
                    let value = cursor.expression(self)?;
                    self.define(label, self.is_sure().then_some(value), kind == Directive::Variable)?;
                    return finished(cursor);
                }
                Some(Directive::Macro)
                    if ["hi", "lo"].iter().any(|name| label.eq_ignore_ascii_case(name)) =>
                {
                    return Ok(true);
                }
                Some(Directive::Origin) if self.dialect.is_as8() => {
                    self.directive(Directive::Origin, word, &mut { cursor }, target)?
                }
                _ => {}
            }
            self.define(label, Some(self.address), false)?;
            if self.is_last_pass() {
                (target.note)(Note::Label(label, self.address as u16));
            }
            if word.is_empty() && cursor.at_end() {
                return Ok(true);
            }
        }
        if word.is_empty() && cursor.0.trim_start().starts_with('(') {
            self.item(Directive::Bytes, &mut cursor, target, 0)?;
        } else if let Some(directive) = Directive::named(word, self.dialect) {
            self.directive(directive, word, &mut cursor, target)?;
            // AS8 goes on after END.
            return Ok(finished(cursor)? && (directive != Directive::End || self.dialect.is_as8()));
        } else if !self.instruction(word, &mut cursor, target)? {
            let refusal =
                [word, cursor.word(), line.trim_start_matches('.').split(is_blank).next().unwrap_or("")]
                    .into_iter()
                    .find_map(Directive::refusal);
            return Err(refusal.unwrap_or(Cause::Text(
                if word.is_empty() { line } else { word },
                "is not an instruction of the 8008",
            )));
        }
        finished(cursor)
    }

    fn define(&mut self, text: &'a str, value: Option<i32>, may_change: bool) -> Parsed<'a, ()> {
        if text.as_bytes()[0].is_ascii_digit() {
            return Err(Cause::Text(text, "cannot be a name, since it begins with a digit"));
        }
        let key = self.defining_key(text)?;
        let name = self.names.entry(key)?;
        if name.pass == self.pass && !may_change {
            return Err(Cause::Text(text, "is defined twice"));
        }
        (name.value, name.pass) = (value, self.pass);
        Ok(())
    }

    /// A value that may depend on later lines, and so is checked in the last pass.
    fn operand(
        &mut self,
        cursor: &mut Cursor<'a>,
        what: &'static str,
        least: i32,
        most: i32,
    ) -> Parsed<'a, i32> {
        let value = cursor.expression(self)?;
        if self.is_last_pass() { within(what, value, least, most) } else { Ok(least) }
    }

    fn byte(&mut self, cursor: &mut Cursor<'a>) -> Parsed<'a, i32> {
        self.operand(cursor, "a byte", if self.dialect == Dialect::A08 { -256 } else { -128 }, 255)
    }

    /// A value that later addresses depend on.
    fn known(
        &mut self,
        cursor: &mut Cursor<'a>,
        what: &'static str,
        least: i32,
        most: i32,
    ) -> Parsed<'a, i32> {
        let value = cursor.expression(self)?;
        self.unknown.map_or(within(what, value, least, most), |name| {
            Err(Cause::Text(name, "must be defined above this line"))
        })
    }

    fn emit(&mut self, bytes: &[u8], target: &mut Target) -> Parsed<'a, ()> {
        for &byte in bytes {
            within("an address", self.address, 0, LAST_ADDRESS)?;
            if self.is_last_pass() {
                target.put(self.address, byte)?;
            }
            self.address += 1;
        }
        Ok(())
    }
}

fn finished(cursor: Cursor<'_>) -> Parsed<'_, bool> {
    if cursor.at_end() {
        Ok(true)
    } else {
        Err(Cause::Text(cursor.0.trim(), "was not expected; a comment begins with a semicolon"))
    }
}
