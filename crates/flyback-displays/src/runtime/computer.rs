//! The 8008 computer that drives the dots and starburst boards.

use alloc::collections::VecDeque;
use core::ops::Range;

use flyback_core::i8008::{
    Address, Bus, Cpu, Dialect, Disassembly, Flags, Instruction, LaterDisassembly, MEMORY, STATES_PER_SECOND,
    Stop,
};
use flyback_signals::Result;

use super::drawing::{Bytes, flags};
use super::knobs::{choice, controls};
use super::probes::{Probes, Readings};
use super::program::Program;
use crate::prelude::*;

choice! { impl Dialect { Auto = "auto", Flyback = "flyback", As = "as", As8 = "as8", As8Octal = "as8-octal", A08 = "a08" } }

controls! {
    pub struct CpuKnobs;
    "Processor" {
        running: bool = true => "cpu", "8008 running", "Off holds the processor where it is.";
        speed: f64 = 1.0 => "speed", "Speed", [Scale(0.001, 10.0), "×"], "The processor's clock, against the standard 4 µs a state.";
        dialect: Dialect = Dialect::Auto => "dialect", "Dialect", "Whose assembly the program is written in. Auto goes by the marks in its text.";
    }
}

pub const RESET_HELP: &str = "Loads the program afresh and starts it again.";

/// SCELBI's software reads its keyboard here, with bit 7 set when a key is ready...
const KEYBOARD_PORT: u8 = 4;
/// ...and acknowledges the key here.
pub const ACKNOWLEDGE_PORT: u8 = 10;
const KEYS_AHEAD: usize = 64;

/// Everything on the processor's bus.
#[derive(Clone)]
struct Backplane {
    memory: Vec<u8>,
    keys: VecDeque<u8>,
    /// What the present state has sent to a port.
    sent: Option<(u8, u8)>,
    /// The last output took a key away.
    acknowledged: bool,
    /// The program has looked at the keyboard.
    is_polled: bool,
}

impl Bus for Backplane {
    fn read(&mut self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    fn write(&mut self, address: u16, byte: u8) {
        self.memory[usize::from(address)] = byte;
    }

    fn input(&mut self, port: u8) -> u8 {
        self.is_polled |= port == KEYBOARD_PORT;
        self.keys.front().filter(|_| port == KEYBOARD_PORT).map_or(0, |key| key | 0x80)
    }

    fn output(&mut self, port: u8, byte: u8) {
        self.sent = Some((port, byte));
        self.acknowledged = port == ACKNOWLEDGE_PORT && self.keys.pop_front().is_some();
    }
}

#[derive(Clone)]
pub struct Computer {
    pub program: Program,
    cpu: Cpu,
    bus: Backplane,
    /// States since the program started, until it halts.
    states: u64,
    /// Instructions since power-on.
    pub instructions: u64,
}

impl Computer {
    pub fn new(program: Program) -> Self {
        let bus = Backplane {
            memory: vec![0; MEMORY],
            keys: VecDeque::new(),
            sent: None,
            acknowledged: false,
            is_polled: false,
        };
        let mut computer = Self { program, cpu: Cpu::default(), bus, states: 0, instructions: 0 };
        computer.reset();
        computer
    }

    pub fn reset(&mut self) {
        self.bus.memory.copy_from_slice(&self.program.image().bytes);
        self.bus.keys.clear();
        self.bus.is_polled = false;
        (self.cpu, self.states) = (Cpu::new(self.program.entry), 0);
    }

    /// Appends the registers and the memory to a drawing. An instruction in progress will start again.
    pub fn write_to(&self, drawing: &mut Vec<u8>) {
        let (Flags { carry, zero, sign, parity }, (stack, level)) = (self.cpu.flags, self.cpu.stack());
        drawing
            .extend([flags([carry, zero, sign, parity, self.cpu.stop() == Some(Stop::Halted)]), level as u8]);
        drawing.extend(self.cpu.registers);
        drawing.extend(stack.map(u16::to_le_bytes).as_flattened());
        drawing.extend(self.states.to_le_bytes());
        drawing.extend(&self.bus.memory);
    }

    /// A copy of this computer, as [`Self::write_to`] found one.
    pub fn read_from(&self, drawing: &mut Bytes) -> Result<Self> {
        let ([carry, zero, sign, parity, halted], &[level], &registers) =
            (drawing.flags()?, drawing.take()?, drawing.take()?);
        let stack = bytemuck::cast::<[u8; 16], [[u8; 2]; 8]>(*drawing.take()?).map(u16::from_le_bytes);
        let mut copy = Self { cpu: Cpu::resumed(stack, level.into(), halted), ..self.clone() };
        (copy.cpu.registers, copy.cpu.flags) = (registers, Flags { carry, zero, sign, parity });
        copy.states = u64::from_le_bytes(*drawing.take()?).min(u64::MAX / 2);
        copy.bus.memory.copy_from_slice(drawing.take::<MEMORY>()?);
        Ok(copy)
    }

    /// Whether the program has yet to read a key that was typed.
    pub fn has_keys_waiting(&self) -> bool {
        !self.bus.keys.is_empty()
    }

    /// Whether the program is running, and has looked at the keyboard.
    pub fn takes_keys(&self) -> bool {
        self.bus.is_polled && !self.is_halted()
    }

    /// The same, or it has only just begun and seems to have an instruction to do so.
    pub fn may_read_keys(&self) -> bool {
        let reads = |(_, addresses): &(usize, Range<u16>)| {
            let bytes = &self.program.image().bytes[addresses.start.into()..addresses.end.into()];
            bytes.iter().any(|&opcode| Instruction::decode(opcode) == Instruction::Input(KEYBOARD_PORT))
        };
        self.takes_keys()
            || (self.states < u64::from(STATES_PER_SECOND) && self.program.lines().iter().any(reads))
    }

    /// Whether an output that has just been made to this port went to the keyboard.
    pub fn has_acknowledged(&self, port: u8) -> bool {
        port == ACKNOWLEDGE_PORT && self.bus.acknowledged
    }

    pub fn memory(&self) -> &[u8] {
        &self.bus.memory
    }

    /// Writes to memory, but not over the program.
    pub fn poke(&mut self, address: usize, bytes: &[u8]) {
        for (address, &byte) in
            (address..MEMORY).zip(bytes).filter(|&(address, _)| !self.program.image().gives(address))
        {
            self.bus.memory[address] = byte;
        }
    }

    /// Offers a key to the program, as a Teletype would send it.
    pub fn type_key(&mut self, character: char) {
        if character.is_ascii() && self.bus.keys.len() < KEYS_AHEAD {
            self.bus.keys.push_back(if character == '\n' {
                b'\r'
            } else {
                character.to_ascii_uppercase() as u8
            });
        }
    }

    pub fn is_halted(&self) -> bool {
        self.cpu.stop().is_some()
    }

    /// One state. Returns the port and byte of any output.
    #[inline(always)]
    pub fn tick(&mut self) -> Option<(u8, u8)> {
        self.states += u64::from(!self.is_halted());
        self.instructions += u64::from(self.cpu.tick(&mut self.bus));
        self.bus.sent.take()
    }

    pub fn status(&self, running: bool, readings: &mut Readings) {
        let at = Address(self.cpu.pc());
        let status = match self.cpu.stop() {
            Some(Stop::Halted) => format!("halted after {} states", self.states),
            Some(Stop::Undefined(opcode)) => format!("stopped by undefined opcode {opcode:03o} at {at}"),
            None if running => "running".into(),
            None => format!("held at {at}"),
        };
        readings.add("8008", status);
    }

    /// The next instructions from the PC, each with its address.
    pub fn disassemble(&self, count: usize, in_later_set: bool) -> Vec<(u16, String)> {
        let (mut lines, mut address) = (Vec::new(), self.cpu.pc());
        for _ in 0..count {
            let bytes = [0, 1, 2].map(|offset| self.bus.memory[(usize::from(address) + offset) % MEMORY]);
            lines.push((
                address,
                if in_later_set {
                    LaterDisassembly(bytes).to_string()
                } else {
                    Disassembly(bytes).to_string()
                },
            ));
            address = (address + Instruction::decode(bytes[0]).length()) % MEMORY as u16;
        }
        lines
    }

    pub fn probes(&self, probes: &mut Probes) {
        const STACK: [&str; 7] = ["stack1", "stack2", "stack3", "stack4", "stack5", "stack6", "stack7"];
        let (cpu, (stack, level)) = (&self.cpu, self.cpu.stack());
        probes.wire("halted", self.is_halted(), "The 8008 has met HLT or an undefined opcode.");
        probes.wire(
            "undefined",
            matches!(cpu.stop(), Some(Stop::Undefined(_))),
            "It has met an undefined opcode.",
        );
        probes.bus("pc", 14, cpu.pc().into(), "The address of the instruction in progress.");
        probes.bus("state", 4, cpu.state().into(), "States of that instruction gone by.");
        probes.bus("states", 32, self.states as u32 as usize, "States since the program started.");
        for (index, &register) in cpu.registers.iter().enumerate() {
            probes.bus(&"abcdehl"[index..index + 1], 8, register.into(), "A register of the 8008.");
        }
        let flags = cpu.flags;
        for (name, flag) in
            [("carry", flags.carry), ("zero", flags.zero), ("sign", flags.sign), ("parity", flags.parity)]
        {
            probes.wire(name, flag, "A flag of the 8008.");
        }
        probes.bus("level", 3, level, "Which of the eight address registers is the PC.");
        for (depth, name) in STACK.iter().enumerate() {
            probes.bus(
                name,
                14,
                stack[(level + 7 - depth) % 8].into(),
                "A return address, the latest first.",
            );
        }
    }
}
