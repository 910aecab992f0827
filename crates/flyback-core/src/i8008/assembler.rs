//! Assembles Intel's mnemonics of 1972, and those of Hogenson's graphics board.

use super::error::within;
use super::expression::{Cursor, Parsed, Scope};
use super::source::{each_line, is_remark};
use super::{Cause, Image, Instruction, LoadError, MEMORY, Mnemonic};
use crate::dots;

const MOST_NAMES: usize = 1024;
/// The first pass finds the labels, the second the constants made from them, and the last emits.
const PASSES: u8 = 3;
const LAI: u8 = 0o006;

#[derive(Clone, Copy, PartialEq)]
enum Directive {
    Origin,
    Bytes,
    Words,
    Space,
    Constant,
    Radix,
    End,
}

const DIRECTIVES: [(&str, Directive); 9] = [
    ("ORG", Directive::Origin),
    ("DB", Directive::Bytes),
    ("DATA", Directive::Bytes),
    ("DEF", Directive::Bytes),
    ("DW", Directive::Words),
    ("DS", Directive::Space),
    ("EQU", Directive::Constant),
    ("RADIX", Directive::Radix),
    ("END", Directive::End),
];

fn look_up<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, value)| value)
}

fn is_operation(word: &str) -> bool {
    Mnemonic::opcode(word).is_some()
        || look_up(&DIRECTIVES, word).is_some()
        || look_up(&dots::MNEMONICS, word).is_some()
}

struct Assembler<'a, 'b> {
    image: &'b mut Image,
    constants: &'b [(&'a str, i32)],
    /// Each name's value, if that is known yet, and the last pass that defined it.
    names: [(&'a str, (Option<i32>, u8)); MOST_NAMES],
    count: usize,
    pass: u8,
    address: i32,
    line_address: i32,
    radix: u32,
    /// A name that this line used before its value was known.
    unknown: Option<&'a str>,
}

pub fn assemble<'a>(
    text: &'a str,
    constants: &[(&'a str, i32)],
    image: &mut Image,
) -> Result<(), LoadError<'a>> {
    let names = [("", (None, 0)); MOST_NAMES];
    let mut assembler = Assembler {
        image,
        constants,
        names,
        count: 0,
        pass: 0,
        address: 0,
        line_address: 0,
        radix: 10,
        unknown: None,
    };
    for pass in 1..=PASSES {
        (assembler.pass, assembler.address, assembler.radix) = (pass, 0, 10);
        each_line(text, &mut |line| assembler.line(line))?;
    }
    Ok(())
}

impl<'a> Scope<'a> for Assembler<'a, '_> {
    fn value_of(&mut self, name: &'a str) -> Parsed<'a, i32> {
        let own = look_up(&self.names[..self.count], name);
        let constant = self
            .constants
            .iter()
            .position(|(known, _)| known.eq_ignore_ascii_case(name))
            .filter(|_| own.is_none());
        if let Some(index @ 0..32) = constant.filter(|_| self.pass == PASSES) {
            self.image.constants_used |= 1 << index;
        }
        let built_in = || {
            constant.map(|index| self.constants[index].1).or(look_up(&dots::MNEMONICS, name).map(i32::from))
        };
        let value = own.map_or_else(built_in, |(value, _)| value);
        match value.or((name == "$").then_some(self.line_address)) {
            Some(value) => Ok(value),
            None if self.pass == PASSES => Err(Cause::Text(name, "is not defined")),
            None => {
                self.unknown = Some(name);
                Ok(0)
            }
        }
    }

    fn radix(&self) -> u32 {
        self.radix
    }
}

impl<'a> Assembler<'a, '_> {
    /// Returns false at END.
    fn line(&mut self, line: &'a str) -> Parsed<'a, bool> {
        if is_remark(line) {
            return Ok(true);
        }
        (self.line_address, self.unknown) = (self.address, None);
        let mut cursor = Cursor(line);
        let mut word = cursor.word();
        if word.is_empty() && cursor.eat("*") {
            cursor.eat("=");
            self.directive(Directive::Origin, &mut cursor)?;
            return finished(cursor);
        }
        let next = { cursor }.word();
        let unmarked_label = is_operation(next) && (!is_operation(word) || next.eq_ignore_ascii_case("EQU"));
        if !word.is_empty() && (cursor.eat(":") || cursor.eat(",") || unmarked_label || { cursor }.eat("=")) {
            let label = word;
            word = if cursor.eat("=") { "EQU" } else { cursor.word() };
            if word.eq_ignore_ascii_case("EQU") {
                let value = cursor.expression(self)?;
                self.define(label, self.unknown.is_none().then_some(value))?;
                return finished(cursor);
            }
            self.define(label, Some(self.address))?;
            if word.is_empty() && cursor.at_end() {
                return Ok(true);
            }
        }
        if let Some(opcode) = Mnemonic::opcode(word) {
            self.instruction(opcode, &mut cursor)?;
        } else if let Some(command) = look_up(&dots::MNEMONICS, word) {
            let place =
                if command < dots::DCY { self.operand(&mut cursor, "a coordinate", 0, 63)? } else { 0 };
            self.emit(&[LAI, command | place as u8, 0o101 | dots::PORT << 1])?;
        } else if word.is_empty() && cursor.0.trim_start().starts_with('(') {
            self.bytes(&mut cursor)?;
        } else {
            let unknown = Cause::Text(
                if word.is_empty() { line } else { word },
                "is not an instruction of the 1972 set",
            );
            match look_up(&DIRECTIVES, word).ok_or(unknown)? {
                Directive::End => {
                    if !cursor.at_end() {
                        self.image.start =
                            Some(self.operand(&mut cursor, "an address", 0, MEMORY as i32 - 1)? as u16);
                    }
                    return finished(cursor).map(|_| false);
                }
                directive => self.directive(directive, &mut cursor)?,
            }
        }
        finished(cursor)
    }

    fn define(&mut self, name: &'a str, value: Option<i32>) -> Parsed<'a, ()> {
        if name.as_bytes()[0].is_ascii_digit() {
            return Err(Cause::Text(name, "cannot be a name, since it begins with a digit"));
        }
        let index = self.names[..self.count].iter().position(|(known, _)| known.eq_ignore_ascii_case(name));
        let index = index.unwrap_or(self.count);
        within("the number of names", index as i32 + 1, 0, MOST_NAMES as i32)?;
        if self.names[index].1.1 == self.pass {
            return Err(Cause::Text(name, "is defined twice"));
        }
        self.names[index] = (name, (value, self.pass));
        self.count = self.count.max(index + 1);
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
        if self.pass == PASSES { within(what, value, least, most) } else { Ok(least) }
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

    fn emit(&mut self, bytes: &[u8]) -> Parsed<'a, ()> {
        for &byte in bytes {
            within("an address", self.address, 0, MEMORY as i32 - 1)?;
            if self.pass == PASSES {
                self.image.put(self.address, byte)?;
            }
            self.address += 1;
        }
        Ok(())
    }

    fn instruction(&mut self, opcode: u8, cursor: &mut Cursor<'a>) -> Parsed<'a, ()> {
        let instruction = Instruction::decode(opcode);
        let (field, operand) = match (instruction, instruction.length()) {
            (Instruction::Input(_), _) => (self.operand(cursor, "an input port", 0, 7)? << 1, 0),
            (Instruction::Output(_), _) => ((self.operand(cursor, "an output port", 8, 31)? - 8) << 1, 0),
            // RST takes its number, or the address that it calls.
            (Instruction::Restart(_), _) => match self.operand(cursor, "a restart", 0, 0o70)? {
                address if address >= 8 && address % 8 == 0 => (address, 0),
                number => (within("a restart", number, 0, 7)? << 3, 0),
            },
            (_, 2) => (0, self.operand(cursor, "a byte", -128, 255)?),
            (_, 3) => (0, self.operand(cursor, "an address", 0, MEMORY as i32 - 1)?),
            _ => (0, 0),
        };
        self.emit(&[opcode + field as u8, operand as u8, (operand >> 8) as u8][..instruction.length().into()])
    }

    fn bytes(&mut self, cursor: &mut Cursor<'a>) -> Parsed<'a, ()> {
        let mut after_string = *cursor;
        if let Some(text) = after_string.string()?.filter(|text| text.len() != 1) {
            *cursor = after_string;
            return self.emit(text.as_bytes());
        }
        let byte = self.operand(cursor, "a byte", -128, 255)?;
        self.emit(&[byte as u8])
    }

    fn directive(&mut self, directive: Directive, cursor: &mut Cursor<'a>) -> Parsed<'a, ()> {
        loop {
            match directive {
                Directive::Origin => self.address = self.known(cursor, "an address", 0, MEMORY as i32 - 1)?,
                Directive::Space => {
                    self.address += self.known(cursor, "a length", 0, MEMORY as i32 - self.address)?
                }
                Directive::Radix => {
                    self.radix = 10;
                    self.radix = self.known(cursor, "a radix", 2, 10)? as u32;
                }
                Directive::Bytes => self.bytes(cursor)?,
                Directive::Words => {
                    let word = self.operand(cursor, "a word", -0x8000, 0xffff)?;
                    self.emit(&(word as u16).to_le_bytes())?;
                }
                Directive::Constant | Directive::End => {
                    return Err(Cause::Line("EQU needs a name before it"));
                }
            }
            if !(matches!(directive, Directive::Bytes | Directive::Words) && cursor.eat(",")) {
                return Ok(());
            }
        }
    }
}

fn finished(cursor: Cursor<'_>) -> Parsed<'_, bool> {
    if cursor.at_end() {
        Ok(true)
    } else {
        Err(Cause::Text(cursor.0.trim(), "was not expected; a comment begins with a semicolon"))
    }
}
