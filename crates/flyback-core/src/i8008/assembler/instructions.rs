//! Instructions in either of Intel's sets. Where they share a mnemonic, only the later has an operand.

use super::cursor::{Cursor, Parsed};
use super::{Assembler, LAST_ADDRESS, look_up};
use crate::dots;
use crate::i8008::error::within;
use crate::i8008::instruction::M;
use crate::i8008::later::{self, Form, REGISTERS};
use crate::i8008::load::Target;
use crate::i8008::{Cause, Instruction, Mnemonic};

const LAI: u8 = 0o006;

fn register<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, u8> {
    let word = cursor.word();
    let found = (0..).zip(REGISTERS).find(|(_, name)| name.eq_ignore_ascii_case(word));
    let problem = if word.is_empty() {
        Cause::Line("a register is missing")
    } else {
        Cause::Text(word, "is not a register")
    };
    found.map(|(number, _)| number).ok_or(problem)
}

/// A register, and the comma before another operand.
fn first_register<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, u8> {
    let number = register(cursor)?;
    if cursor.eat(",") { Ok(number) } else { Err(Cause::Line("a comma and a second operand are missing")) }
}

impl<'a> Assembler<'a, '_> {
    /// Returns false if the word is no mnemonic.
    pub(super) fn instruction(
        &mut self,
        word: &'a str,
        cursor: &mut Cursor<'a>,
        target: &mut Target<'a, '_>,
    ) -> Parsed<'a, bool> {
        let opcode = match (Mnemonic::opcode(word), later::form(word)) {
            (Some(0o377), _) => cursor.1.halt(),
            (Some(opcode), None) => opcode,
            (Some(opcode), _) if cursor.at_end() => opcode,
            (_, Some(Form::Plain(opcode))) => opcode,
            (_, Some(Form::From(opcode))) => opcode | register(cursor)?,
            (_, Some(Form::To(LAI))) => LAI | first_register(cursor)? << 3,
            (_, Some(Form::To(opcode))) => match register(cursor)? {
                0 | M => return Err(Cause::Line("the 8008 cannot increment or decrement A or M")),
                number => opcode | number << 3,
            },
            (_, Some(Form::Move)) => match (first_register(cursor)?, register(cursor)?) {
                (M, M) => return Err(Cause::Line("the 8008 cannot move M to M")),
                (to, from) => 0o300 | to << 3 | from,
            },
            (_, Some(Form::Pair)) => {
                let pair = Some(first_register(cursor)?).filter(|pair| matches!(pair, 1 | 3 | 5));
                let load = LAI | pair.ok_or(Cause::Line("LXI takes B, D or H"))? << 3;
                let [high, low] = (self.operand(cursor, "a word", -0x8000, 0xffff)? as u16).to_be_bytes();
                return self.emit(&[load, high, load + 8, low], target).map(|()| true);
            }
            (None, None) => {
                let Some(command) = look_up(&dots::MNEMONICS, word) else { return Ok(false) };
                let place =
                    if command < dots::DCY { self.operand(cursor, "a coordinate", 0, 63)? } else { 0 };
                return self
                    .emit(&[LAI, command | place as u8, 0o101 | dots::PORT << 1], target)
                    .map(|()| true);
            }
        };
        let instruction = Instruction::decode(opcode);
        let (field, operand) = match (instruction, instruction.length()) {
            (Instruction::Input(_), _) => (self.operand(cursor, "an input port", 0, 7)? << 1, 0),
            (Instruction::Output(_), _) => ((self.operand(cursor, "an output port", 8, 31)? - 8) << 1, 0),
            // RST takes its number, or the address that it calls.
            (Instruction::Restart(_), _) => match self.operand(cursor, "a restart", 0, 0o70)? {
                address if address >= 8 && address % 8 == 0 => (address, 0),
                number => (within("a restart", number, 0, 7)? << 3, 0),
            },
            (_, 2) => (0, self.byte(cursor)?),
            (_, 3) => (0, self.operand(cursor, "an address", 0, LAST_ADDRESS)?),
            _ => (0, 0),
        };
        self.emit(
            &[opcode + field as u8, operand as u8, (operand >> 8) as u8][..instruction.length().into()],
            target,
        )?;
        Ok(true)
    }
}
