//! Intel's later mnemonics, which it made to match the 8080's, in both directions.

use core::fmt;

use super::{Condition, Instruction};

pub(super) const REGISTERS: [&str; 8] = ["A", "B", "C", "D", "E", "H", "L", "M"];
const WITH_REGISTER: [&str; 8] = ["ADD", "ADC", "SUB", "SBB", "ANA", "XRA", "ORA", "CMP"];
const WITH_BYTE: [&str; 8] = ["ADI", "ACI", "SUI", "SBI", "ANI", "XRI", "ORI", "CPI"];
const CONDITIONS: [&str; 8] = ["NC", "NZ", "P", "PO", "C", "Z", "M", "PE"];

/// An opcode, and the registers that are to be added to it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Plain(u8),
    /// In the middle digit.
    To(u8),
    /// In the last digit.
    From(u8),
    Move,
    /// AS's `LXI`, which is two `MVI`.
    Pair,
}

pub(super) fn form(word: &str) -> Option<Form> {
    let place = |names: &[&str], word: &str| {
        (0..).zip(names).find(|(_, name)| name.eq_ignore_ascii_case(word)).map(|(at, _): (u8, _)| at)
    };
    let branch = || {
        let (kind, condition) = word.split_at_checked(1)?;
        Some(
            [0o100, 0o102, 0o003][usize::from(place(&["J", "C", "R"], kind)?)]
                | place(&CONDITIONS, condition)? << 3,
        )
    };
    let others = [
        Form::Move,
        Form::To(0o006),
        Form::To(0),
        Form::To(1),
        Form::Plain(0o106),
        Form::Plain(0o101),
        Form::Pair,
    ];
    place(&["MOV", "MVI", "INR", "DCR", "CALL", "IN", "LXI"], word)
        .map(|at| others[usize::from(at)])
        .or_else(|| place(&WITH_REGISTER, word).map(|operation| Form::From(0o200 | operation << 3)))
        .or_else(|| {
            place(&WITH_BYTE, word).map(|operation| 0o004 | operation << 3).or_else(branch).map(Form::Plain)
        })
}

/// Like [`Disassembly`](super::Disassembly), in the later mnemonics and in hexadecimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LaterDisassembly(pub [u8; 3]);

impl fmt::Display for LaterDisassembly {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [opcode, low, high] = self.0;
        let (name, address) =
            (|register: u8| REGISTERS[usize::from(register)], u16::from_le_bytes([low, high & 0o77]));
        let test = |Condition { flag, value }| CONDITIONS[usize::from(flag + 4 * u8::from(value))];
        let digits = if low < 0xa0 { 2 } else { 3 };
        match Instruction::decode(opcode) {
            Instruction::Load(to, from) => write!(out, "MOV {},{}", name(to), name(from)),
            Instruction::LoadImmediate(to) => write!(out, "MVI {},{low:0digits$X}H", name(to)),
            Instruction::Increment(register) => write!(out, "INR {}", name(register)),
            Instruction::Decrement(register) => write!(out, "DCR {}", name(register)),
            Instruction::Alu(kind, Some(from)) => {
                write!(out, "{} {}", WITH_REGISTER[usize::from(kind)], name(from))
            }
            Instruction::Alu(kind, None) => write!(out, "{} {low:0digits$X}H", WITH_BYTE[usize::from(kind)]),
            Instruction::Jump(condition) => write!(out, "J{} {address:04X}H", condition.map_or("MP", test)),
            Instruction::Call(condition) => write!(out, "C{} {address:04X}H", condition.map_or("ALL", test)),
            Instruction::Return(condition) => write!(out, "R{}", condition.map_or("ET", test)),
            Instruction::Input(port) => write!(out, "IN {port}"),
            Instruction::Output(port) => write!(out, "OUT {port}"),
            Instruction::Undefined => write!(out, "DB {opcode:02X}H"),
            Instruction::Halt | Instruction::Rotate(_) | Instruction::Restart(_) => {
                super::Disassembly(self.0).fmt(out)
            }
        }
    }
}
