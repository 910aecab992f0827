use super::instruction::M;
use super::{Condition, Instruction, MEMORY};

const ADDRESS: u16 = MEMORY as u16 - 1;

/// Everything outside the processor. Addresses have 14 bits.
pub trait Bus {
    /// Reads memory.
    fn read(&mut self, address: u16) -> u8;
    /// Writes memory.
    fn write(&mut self, address: u16, byte: u8);
    /// Reads port 0 to 7.
    fn input(&mut self, port: u8) -> u8;
    /// Writes port 8 to 31.
    fn output(&mut self, port: u8, byte: u8);
}

/// The four condition flip-flops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    /// Carry or borrow.
    pub carry: bool,
    /// The result was zero.
    pub zero: bool,
    /// Its top bit was set.
    pub sign: bool,
    /// It had an even number of ones.
    pub parity: bool,
}

/// Why the processor has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It executed HLT.
    Halted,
    /// It fetched this undefined opcode, at which the PC still points.
    Undefined(u8),
}

/// The processor.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cpu {
    /// A, B, C, D, E, H and L.
    pub registers: [u8; 7],
    /// The flags.
    pub flags: Flags,
    stack: [u16; 8],
    level: usize,
    /// States of the present instruction that have gone by.
    state: u8,
    opcode: u8,
    length: u8,
    stop: Option<Stop>,
}

impl Cpu {
    /// A cleared processor about to fetch from `entry`.
    pub fn new(entry: u16) -> Self {
        let mut cpu = Self::default();
        cpu.stack[0] = entry & ADDRESS;
        cpu
    }

    /// A processor between instructions, with these address registers and this one as its PC.
    pub fn resumed(stack: [u16; 8], level: usize, halted: bool) -> Self {
        let stack = stack.map(|address| address & ADDRESS);
        Self { stack, level: level & 7, stop: halted.then_some(Stop::Halted), ..Self::default() }
    }

    /// The address of the instruction in progress, or of the next.
    pub fn pc(&self) -> u16 {
        self.stack[self.level & 7]
    }

    /// The address registers, and which of them is the PC.
    pub fn stack(&self) -> ([u16; 8], usize) {
        (self.stack, self.level)
    }

    /// States of the present instruction that have gone by; 0 between instructions.
    pub fn state(&self) -> u8 {
        self.state
    }

    /// Why it has stopped, if it has.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }

    /// One state. Returns whether it completed an instruction.
    #[inline]
    pub fn tick(&mut self, bus: &mut dyn Bus) -> bool {
        if self.stop.is_some() {
            return false;
        }
        if self.state == 0 {
            self.fetch(bus);
        }
        self.state += 1;
        let completes = self.state == self.length;
        if completes {
            self.state = 0;
            self.execute(bus);
        }
        completes
    }

    fn fetch(&mut self, bus: &mut dyn Bus) {
        self.opcode = bus.read(self.pc());
        let instruction = Instruction::decode(self.opcode);
        self.length = instruction.states(self.meets(instruction.condition()));
    }

    fn meets(&self, condition: Option<Condition>) -> bool {
        let Flags { carry, zero, sign, parity } = self.flags;
        condition.is_none_or(|Condition { flag, value }| {
            [carry, zero, sign, parity][usize::from(flag & 3)] == value
        })
    }

    fn execute(&mut self, bus: &mut dyn Bus) {
        let (instruction, at) = (Instruction::decode(self.opcode), self.pc());
        if instruction == Instruction::Undefined {
            self.stop = Some(Stop::Undefined(self.opcode));
            return;
        }
        let mut operand = [0; 2];
        for offset in 1..instruction.length() {
            operand[usize::from(offset - 1)] = bus.read((at + offset) & ADDRESS);
        }
        self.jump(at + instruction.length());
        if !self.meets(instruction.condition()) {
            return;
        }
        match instruction {
            Instruction::Halt | Instruction::Undefined => self.stop = Some(Stop::Halted),
            Instruction::Load(to, from) => {
                let byte = self.get(from, bus);
                self.put(to, byte, bus);
            }
            Instruction::LoadImmediate(to) => self.put(to, operand[0], bus),
            Instruction::Increment(register) => self.count(register, 1),
            Instruction::Decrement(register) => self.count(register, 0xff),
            Instruction::Alu(operation, from) => {
                self.alu(operation, from.map_or(operand[0], |from| self.get(from, bus)))
            }
            Instruction::Rotate(kind) => self.rotate(kind),
            Instruction::Jump(_) => self.jump(u16::from_le_bytes(operand)),
            Instruction::Call(_) => self.call(u16::from_le_bytes(operand)),
            Instruction::Restart(number) => self.call(u16::from(number) * 8),
            Instruction::Return(_) => self.level = (self.level + 7) & 7,
            Instruction::Input(port) => self.registers[0] = bus.input(port),
            Instruction::Output(port) => bus.output(port, self.registers[0]),
        }
    }

    fn jump(&mut self, address: u16) {
        self.stack[self.level & 7] = address & ADDRESS;
    }

    fn call(&mut self, address: u16) {
        self.level = (self.level + 1) & 7;
        self.jump(address);
    }

    fn m(&self) -> u16 {
        u16::from_be_bytes([self.registers[5], self.registers[6]]) & ADDRESS
    }

    fn get(&self, register: u8, bus: &mut dyn Bus) -> u8 {
        if register == M { bus.read(self.m()) } else { self.registers[usize::from(register)] }
    }

    fn put(&mut self, register: u8, byte: u8, bus: &mut dyn Bus) {
        if register == M { bus.write(self.m(), byte) } else { self.registers[usize::from(register)] = byte }
    }

    fn set_flags(&mut self, result: u8, carry: bool) {
        self.flags = Flags {
            carry,
            zero: result == 0,
            sign: result >= 0x80,
            parity: result.count_ones().is_multiple_of(2),
        };
    }

    fn count(&mut self, register: u8, by: u8) {
        let result = self.registers[usize::from(register)].wrapping_add(by);
        self.registers[usize::from(register)] = result;
        self.set_flags(result, self.flags.carry);
    }

    fn alu(&mut self, operation: u8, operand: u8) {
        let (a, b, carry) = (u16::from(self.registers[0]), u16::from(operand), u16::from(self.flags.carry));
        let result = match operation {
            0 => a + b,
            1 => a + b + carry,
            2 | 7 => a.wrapping_sub(b),
            3 => a.wrapping_sub(b + carry),
            4 => a & b,
            5 => a ^ b,
            _ => a | b,
        };
        self.set_flags(result as u8, result > 0xff);
        if operation != 7 {
            self.registers[0] = result as u8;
        }
    }

    fn rotate(&mut self, kind: u8) {
        let (a, carry) = (self.registers[0], u8::from(self.flags.carry));
        (self.registers[0], self.flags.carry) = match kind {
            0 => (a.rotate_left(1), a >= 0x80),
            1 => (a.rotate_right(1), a & 1 == 1),
            2 => (a << 1 | carry, a >= 0x80),
            _ => (a >> 1 | carry << 7, a & 1 == 1),
        };
    }
}
