//! The opcode map, and each instruction's length and states, from Intel's data sheet.

/// The register number that means the memory byte at H and L.
pub const M: u8 = 7;

/// A test of one flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    /// 0 to 3 for carry, zero, sign and parity.
    pub flag: u8,
    /// The value that it must have.
    pub value: bool,
}

/// A decoded opcode. Registers are numbered 0 to 7 for A, B, C, D, E, H, L and M.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// HLT.
    Halt,
    /// Lrr: to the first register from the second.
    Load(u8, u8),
    /// LrI.
    LoadImmediate(u8),
    /// INr.
    Increment(u8),
    /// DCr.
    Decrement(u8),
    /// Operation 0 to 7 (AD, AC, SU, SB, ND, XR, OR, CP) on a register, or on the next byte.
    Alu(u8, Option<u8>),
    /// 0 to 3 for RLC, RRC, RAL and RAR.
    Rotate(u8),
    /// JMP, JFc and JTc.
    Jump(Option<Condition>),
    /// CAL, CFc and CTc.
    Call(Option<Condition>),
    /// RET, RFc and RTc.
    Return(Option<Condition>),
    /// RST: a call to eight times this.
    Restart(u8),
    /// INP from port 0 to 7.
    Input(u8),
    /// OUT to port 8 to 31.
    Output(u8),
    /// One of the six opcodes that the data sheet leaves out.
    Undefined,
}

impl Instruction {
    /// Decodes an opcode by its three octal digits.
    pub const fn decode(opcode: u8) -> Self {
        let (middle, low) = (opcode >> 3 & 7, opcode & 7);
        let condition = Some(Condition { flag: middle & 3, value: middle >= 4 });
        match (opcode >> 6, middle, low) {
            (0, 0, 0 | 1) | (3, M, M) => Self::Halt,
            (0, M, 0 | 1) | (0, 4.., 2) => Self::Undefined,
            (0, _, 0) => Self::Increment(middle),
            (0, _, 1) => Self::Decrement(middle),
            (0, _, 2) => Self::Rotate(middle),
            (0, _, 3) => Self::Return(condition),
            (0, _, 4) => Self::Alu(middle, None),
            (0, _, 5) => Self::Restart(middle),
            (0, _, 6) => Self::LoadImmediate(middle),
            (0, ..) => Self::Return(None),
            (1, _, 0) => Self::Jump(condition),
            (1, _, 2) => Self::Call(condition),
            (1, _, 4) => Self::Jump(None),
            (1, _, 6) => Self::Call(None),
            (1, 0 | 1, _) => Self::Input(opcode >> 1 & 7),
            (1, ..) => Self::Output(opcode >> 1 & 31),
            (2, ..) => Self::Alu(middle, Some(low)),
            _ => Self::Load(middle, low),
        }
    }

    /// Its bytes, the opcode included.
    pub const fn length(self) -> u16 {
        match self {
            Self::LoadImmediate(_) | Self::Alu(_, None) => 2,
            Self::Jump(_) | Self::Call(_) => 3,
            _ => 1,
        }
    }

    /// Its condition, if it has one.
    pub const fn condition(self) -> Option<Condition> {
        match self {
            Self::Jump(condition) | Self::Call(condition) | Self::Return(condition) => condition,
            _ => None,
        }
    }

    /// Its states, given whether its condition is met.
    pub const fn states(self, met: bool) -> u8 {
        match self {
            Self::Return(Some(_)) if !met => 3,
            Self::Jump(Some(_)) | Self::Call(Some(_)) if !met => 9,
            Self::Halt | Self::Undefined => 4,
            Self::Output(_) => 6,
            Self::Load(M, _) => 7,
            Self::LoadImmediate(M) => 9,
            Self::Load(_, M) | Self::LoadImmediate(_) | Self::Alu(_, None | Some(M)) | Self::Input(_) => 8,
            Self::Jump(_) | Self::Call(_) => 11,
            _ => 5,
        }
    }
}
