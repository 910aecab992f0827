use flyback_core::i8008::*;

struct Board {
    memory: [u8; MEMORY],
    sent: Vec<(u8, u8)>,
}

impl Bus for Board {
    fn read(&mut self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    fn write(&mut self, address: u16, byte: u8) {
        self.memory[usize::from(address)] = byte;
    }

    fn input(&mut self, port: u8) -> u8 {
        0x40 + port
    }

    fn output(&mut self, port: u8, byte: u8) {
        self.sent.push((port, byte));
    }
}

/// Runs one instruction from address 0x100, and returns its states.
fn execute(bytes: &[u8], prepare: impl FnOnce(&mut Cpu)) -> (Cpu, Board, usize) {
    let (mut cpu, mut board) = (Cpu::new(0x100), Board { memory: [0; MEMORY], sent: Vec::new() });
    board.memory[0x100..][..bytes.len()].copy_from_slice(bytes);
    prepare(&mut cpu);
    let states = (1..).find(|_| cpu.tick(&mut board)).unwrap();
    (cpu, board, states)
}

fn run(text: &str) -> (Cpu, Board) {
    let (mut cpu, mut board) = (Cpu::new(0), Board { memory: crate::image(text).bytes, sent: Vec::new() });
    (0..10_000).for_each(|_| _ = cpu.tick(&mut board));
    (cpu, board)
}

#[test]
fn every_opcode_takes_the_data_sheets_states() {
    // The first pattern to match counts. The two figures are for all flags clear and all set.
    let sheet = [
        ("0000000x", 4, 4),
        ("11111111", 4, 4),
        ("0011100x", 0, 0),
        ("001xx010", 0, 0),
        ("11111xxx", 7, 7),
        ("11xxx111", 8, 8),
        ("11xxxxxx", 5, 5),
        ("00111110", 9, 9),
        ("00xxx110", 8, 8),
        ("00xxx00x", 5, 5),
        ("10xxx111", 8, 8),
        ("10xxxxxx", 5, 5),
        ("00xxx100", 8, 8),
        ("000xx010", 5, 5),
        ("01xxx1x0", 11, 11),
        ("010xx0x0", 11, 9),
        ("011xx0x0", 9, 11),
        ("00xxx111", 5, 5),
        ("000xx011", 5, 3),
        ("001xx011", 3, 5),
        ("00xxx101", 5, 5),
        ("0100xxx1", 8, 8),
        ("01xxxxx1", 6, 6),
    ];
    let mut undefined = Vec::new();
    for opcode in 0..=255_u8 {
        let fits = |pattern: &str| {
            pattern.chars().zip(format!("{opcode:08b}").chars()).all(|(want, bit)| want == 'x' || want == bit)
        };
        let &(_, when_clear, when_set) = sheet.iter().find(|(pattern, ..)| fits(pattern)).unwrap();
        for (all, expected) in [(false, when_clear), (true, when_set)] {
            let (cpu, _, states) =
                execute(&[opcode], |cpu| cpu.flags = Flags { carry: all, zero: all, sign: all, parity: all });
            match expected {
                0 => assert_eq!((cpu.stop(), cpu.pc()), (Some(Stop::Undefined(opcode)), 0x100)),
                _ => assert_eq!(
                    (states, cpu.stop().is_some()),
                    (expected, expected == 4),
                    "opcode {opcode:03o}"
                ),
            }
        }
        undefined.extend((when_clear == 0).then_some(opcode));
    }
    assert_eq!(undefined, [0o042, 0o052, 0o062, 0o070, 0o071, 0o072]);
}

#[test]
fn the_alu_agrees_with_arithmetic() {
    for (a, b, carry) in (0..256).flat_map(|a| (0..256).step_by(17).flat_map(move |b| [(a, b, 0), (a, b, 1)]))
    {
        for (operation, result) in
            [a + b, a + b + carry, a - b, a - b - carry, a & b, a ^ b, a | b, a - b].into_iter().enumerate()
        {
            let (cpu, ..) = execute(&[0o004 | (operation as u8) << 3, b as u8], |cpu| {
                (cpu.registers[0], cpu.flags.carry) = (a as u8, carry == 1)
            });
            let byte = i32::rem_euclid(result, 256);
            let parity = format!("{byte:b}").matches('1').count().is_multiple_of(2);
            assert_eq!(cpu.flags, Flags { carry: byte != result, zero: byte == 0, sign: byte > 127, parity });
            assert_eq!(i32::from(cpu.registers[0]), if operation == 7 { a } else { byte });
        }
    }
}

#[test]
fn counting_leaves_carry_alone_and_rotating_changes_only_carry() {
    assert_eq!(run("LBI 255\nINB").0.flags, Flags { carry: false, zero: true, sign: false, parity: true });
    assert_eq!(
        run("SUI 1\nLBI 2\nDCB").0.flags,
        Flags { carry: true, zero: false, sign: false, parity: false }
    );
    for (name, a, carry) in [
        ("RLC", 0b0000_0101, true),
        ("RRC", 0b0100_0001, false),
        ("RAL", 0b0000_0100, true),
        ("RAR", 0b0100_0001, false),
    ] {
        let (cpu, _) = run(&format!("XRA\nLAI 0b10000010\n{name}"));
        assert_eq!(
            (cpu.registers[0], cpu.flags),
            (a, Flags { carry, zero: true, sign: false, parity: true }),
            "{name}"
        );
    }
    assert_eq!(run("SUI 1\nLAI 0\nRAR").0.registers[0], 0x80);
}

#[test]
fn every_load_moves_its_byte_and_m_ignores_the_top_bits_of_h() {
    for (to, from) in (0..8).flat_map(|to| (0..8).map(move |from| (to, from))).filter(|&pair| pair != (7, 7))
    {
        let before = [10, 11, 12, 13, 14, 0xc1, 1, 99];
        let (cpu, board, _) =
            execute(&[0o300 | to << 3 | from, 99], |cpu| cpu.registers.copy_from_slice(&before[..7]));
        let mut expected = before;
        expected[usize::from(to)] = before[usize::from(from)];
        assert_eq!([&cpu.registers[..], &[board.memory[0x101]]].concat(), expected);
    }
}

#[test]
fn each_condition_tests_its_own_flag() {
    for flag in 0..4 {
        let flags = Flags { carry: flag == 0, zero: flag == 1, sign: flag == 2, parity: flag == 3 };
        for tested in 0..4 {
            let (cpu, ..) = execute(&[0o140 | tested << 3, 0x34, 0xd2], |cpu| cpu.flags = flags);
            assert_eq!(cpu.pc(), if tested == flag { 0x1234 } else { 0x103 });
        }
    }
}

#[test]
fn seven_calls_return_and_an_eighth_overwrites_the_first() {
    let nested = |depth: usize| {
        let levels: String = (1..depth).map(|level| format!("L{level}: CAL L{}\nRET\n", level + 1)).collect();
        run(&format!("CAL L1\nLAI 1\nHLT\n{levels}L{depth}: RET\nLAI 2\nHLT")).0.registers[0]
    };
    assert_eq!((nested(7), nested(8)), (1, 2));
}

#[test]
fn restarts_ports_and_the_end_of_memory() {
    let (cpu, board) =
        run("RST 2\nOUT 31\nJMP 77/377\nORG 16\nINP 5\nOUT 8\nLHI 0\nLLI 0\nLMI 255\nRET\nORG 0x3FFF\nINB");
    assert_eq!((board.sent, cpu.registers[1], cpu.pc()), (vec![(8, 0x45), (31, 0x45)], 1, 1));
}
