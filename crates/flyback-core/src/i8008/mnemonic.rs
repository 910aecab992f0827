//! Intel's mnemonics of 1972, in both directions.

use core::fmt;

use super::{Condition, Instruction};

/// Three capital letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mnemonic([u8; 3]);

impl Mnemonic {
    /// An opcode's mnemonic; `???` if it is undefined.
    pub const fn of(opcode: u8) -> Self {
        const REGISTERS: &[u8; 8] = b"ABCDEHLM";
        const OPERATIONS: [&[u8; 2]; 8] = [b"AD", b"AC", b"SU", b"SB", b"ND", b"XR", b"OR", b"CP"];
        const fn branch(always: &[u8; 3], condition: Option<Condition>) -> [u8; 3] {
            match condition {
                Some(Condition { flag, value }) => {
                    [always[0], if value { b'T' } else { b'F' }, b"CZSP"[flag as usize]]
                }
                None => *always,
            }
        }
        Self(match Instruction::decode(opcode) {
            Instruction::Halt => *b"HLT",
            Instruction::Load(to, from) => [b'L', REGISTERS[to as usize], REGISTERS[from as usize]],
            Instruction::LoadImmediate(to) => [b'L', REGISTERS[to as usize], b'I'],
            Instruction::Increment(register) => [b'I', b'N', REGISTERS[register as usize]],
            Instruction::Decrement(register) => [b'D', b'C', REGISTERS[register as usize]],
            Instruction::Alu(operation, from) => {
                let [first, second] = *OPERATIONS[operation as usize];
                [first, second, if let Some(from) = from { REGISTERS[from as usize] } else { b'I' }]
            }
            Instruction::Rotate(kind) => *[b"RLC", b"RRC", b"RAL", b"RAR"][kind as usize],
            Instruction::Jump(condition) => branch(b"JMP", condition),
            Instruction::Call(condition) => branch(b"CAL", condition),
            Instruction::Return(condition) => branch(b"RET", condition),
            Instruction::Restart(_) => *b"RST",
            Instruction::Input(_) => *b"INP",
            Instruction::Output(_) => *b"OUT",
            Instruction::Undefined => *b"???",
        })
    }

    /// The lowest opcode with this name, in any case. HLT is 377, as the period's listings have it.
    pub fn opcode(name: &str) -> Option<u8> {
        const ALL: [Mnemonic; 256] = {
            let (mut all, mut opcode) = ([Mnemonic([0; 3]); 256], 2);
            while opcode < 256 {
                all[opcode] = Mnemonic::of(opcode as u8);
                opcode += 1;
            }
            all
        };
        let name = if name.eq_ignore_ascii_case("NOP") { "LAA" } else { name };
        let letters =
            <[u8; 3]>::try_from(name.as_bytes()).ok().filter(|letters| letters[0].is_ascii_alphabetic())?;
        let wanted = Self(letters.map(|letter| letter.to_ascii_uppercase()));
        ALL.iter().position(|&known| known == wanted).map(|opcode| opcode as u8)
    }
}

impl fmt::Display for Mnemonic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(str::from_utf8(&self.0).unwrap_or_default())
    }
}

/// An opcode and the two bytes after it, which print as a line that the assembler reads back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Disassembly(pub [u8; 3]);

impl fmt::Display for Disassembly {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [opcode, low, high] = self.0;
        let (instruction, name) = (Instruction::decode(opcode), Mnemonic::of(opcode));
        match (instruction, instruction.length()) {
            (Instruction::Undefined, _) => write!(out, "DB 0{opcode:03o}"),
            (Instruction::Restart(number) | Instruction::Input(number), _) => write!(out, "{name} {number}"),
            (Instruction::Output(port), _) => write!(out, "{name} 0{port:o}"),
            (_, 2) => write!(out, "{name} 0{low:03o}"),
            (_, 3) => write!(out, "{name} {:02o}/{low:03o}", high & 0o77),
            _ => write!(out, "{name}"),
        }
    }
}
