//! Hogenson's graphics board, on an 8008 and an oscilloscope.
//!
//! The processor and the 555 run freely of each other, so this machine's tick is a nanosecond.

mod exposure;
mod pen;
mod timer;

use flyback_core::dots::{Board, DOTS, Dac, PORT, SIDE, ZAxis};
use flyback_core::i8008::STATES_PER_SECOND;
use flyback_signals::Result;
use flyback_signals::notation::Si;
use flyback_signals::prelude::*;

use self::exposure::{Exposure, PITCH};
use self::pen::{Place, Transcript, place_at};
use self::timer::{SECOND, Timer};
use crate::computer::{Computer, CpuId, Example, Program, RESET};
use crate::control::controls;
use crate::lazy::Lazy;
use crate::machine::{Machine, Probes, Readings, Stride, unused};
use crate::screen::Screen;
use crate::screen::tube::{self, BORDER, Tube, TubeId};
use crate::settings::Settings;
use crate::{Action, Control, Input, Key, Phase, Picture, Shape, ShapeKind, Unit};

controls! {
    Id at CpuId::END;
    "Board" {
        Clock "clock" "555 clock" Number(20_000.0, 250_000.0, 1000.0), 100_000, "Hz", "The rate at which the scan moves from dot to dot.";
        Dim "dim" "Off dots" Number(0.0, 0.5, 0.005), 0.025, "", "The brightness of an off dot against an on dot.";
        Pen "pen" "Pointer" Choice(&["draw", "erase"]), 0, "", "What dragging on the screen, or an arrow key, does.";
    }
    "Faults" {
        Nonlinearity "nonlinearity" "DAC non-linearity" Switch, 0, "", "Wrong bit weights leave gaps and overlaps between dots.";
        Reversed "reversed-bits" "Reversed DAC bits" Choice(&["none", "x", "y", "both"]), 0, "", "A converter wired in the wrong order chops the picture up.";
        Carry "blanking-carry" "Blanking carries over" Switch, 0, "", "An overdriven Z input dims the dot after each off dot.";
    }
}

static CONTROLS: Lazy<Vec<Control>> =
    Lazy::new(|| [TubeId::CONTROLS, CpuId::CONTROLS, Id::CONTROLS].concat());

const ACTIONS: &[Action] = &[
    RESET,
    Action {
        name: "power-cycle",
        label: "Power off and on",
        help: "Holds the 8008 and brings the board up at random.",
    },
];

const EXAMPLES: &[Example] = &[
    Example { name: "Flower", text: include_str!("programs/flower.asm") },
    Example { name: "Lines", text: include_str!("programs/lines.asm") },
    Example { name: "Test pattern", text: include_str!("programs/pattern.asm") },
    Example { name: "Clear", text: include_str!("programs/clear.asm") },
];

const CARRIED_BLANKING: f32 = 0.9;

#[derive(Clone)]
pub struct Dots {
    settings: Settings,
    computer: Computer,
    board: Board,
    z_axis: ZAxis,
    exposure: Exposure,
    tube: Tube,
    oscillator: Timer,
    state_clock: Timer,
    light_clock: Timer,
    power_cycles: u64,
    /// Words since the program started, the last of them, and any port that has nothing on it.
    writes: usize,
    word: u8,
    stray_port: Option<u8>,
    /// Ticks of the light since anything was changed from outside or written.
    quiet: u64,
    pen: Place,
    pen_is_down: bool,
    transcript: Transcript,
}

impl Dots {
    pub fn new() -> Self {
        let settings = Settings::new(&CONTROLS);
        let mut dots = Self {
            computer: Computer::new(Program::built_in(EXAMPLES[0], &[])),
            board: Board::power_on(0),
            z_axis: ZAxis::default(),
            exposure: Exposure::new(),
            tube: Tube::new(&settings),
            oscillator: Timer::new(settings.number(Id::Clock)),
            state_clock: Timer::new(STATES_PER_SECOND.into()),
            light_clock: Timer::new(tube::TICKS_PER_SECOND as f64),
            power_cycles: 0,
            writes: 0,
            word: 0,
            stray_port: None,
            quiet: 0,
            pen: [SIDE as i8 / 2; 2],
            pen_is_down: false,
            transcript: Transcript::default(),
            settings,
        };
        dots.adjust();
        dots
    }

    fn dacs(&self) -> [Dac; 2] {
        let nonlinearity = self.settings.number(Id::Nonlinearity) as f32;
        [1, 2].map(|axis| Dac { nonlinearity, reversed: self.settings.index(Id::Reversed) & axis != 0 })
    }

    fn adjust(&mut self) {
        self.oscillator.retune(self.settings.number(Id::Clock));
        self.state_clock.retune(f64::from(STATES_PER_SECOND) * self.settings.number(CpuId::Speed));
        self.exposure.wire(self.dacs());
        self.tube.adjust(&self.settings);
    }

    fn is_computing(&self) -> bool {
        self.settings.on(CpuId::Cpu) && !self.computer.is_halted()
    }

    fn output(&mut self, port: u8, word: u8) {
        if port == PORT {
            self.board.write(word);
            (self.writes, self.word, self.quiet) = (self.writes.wrapping_add(1), word, 0);
        } else {
            self.stray_port = Some(port);
        }
    }

    fn send_by_hand(&mut self, word: u8) {
        self.output(PORT, word);
        self.transcript.add(word);
    }

    fn start(&mut self) {
        self.computer.reset();
        self.settings.put(CpuId::Cpu, 1.0);
        (self.writes, self.stray_port) = (0, None);
    }

    fn draw_to(&mut self, place: Place) {
        // The board has one counter, so a program that ran on would spoil the line and be spoilt.
        self.settings.put(CpuId::Cpu, 0.0);
        for word in pen::line(self.pen, place, !self.settings.on(Id::Pen)) {
            self.send_by_hand(word);
        }
        self.pen = place;
    }

    fn point(&mut self, phase: Phase, place: Place) {
        match phase {
            Phase::Down => self.pen = place,
            Phase::Move if self.pen_is_down && place != self.pen => self.draw_to(place),
            Phase::Up if self.pen_is_down => self.draw_to(place),
            _ => {}
        }
        self.pen_is_down = phase == Phase::Down || (phase == Phase::Move && self.pen_is_down);
    }
}

impl Machine for Dots {
    fn copy(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn actions(&self) -> &'static [Action] {
        ACTIONS
    }

    fn size(&self) -> (usize, usize) {
        (tube::SIDE, tube::SIDE)
    }

    fn ticks_per_second(&self) -> u64 {
        SECOND
    }

    fn run(&mut self, mut ticks: u64) {
        let (dim, carry) =
            (self.settings.number(Id::Dim) as f32, self.settings.number(Id::Carry) as f32 * CARRIED_BLANKING);
        let running = self.settings.on(CpuId::Cpu);
        while ticks > 0 {
            let mut step = if ticks < self.light_clock.left { ticks } else { self.light_clock.left };
            step = if self.oscillator.left < step { self.oscillator.left } else { step };
            step = if running && self.state_clock.left < step { self.state_clock.left } else { step };
            ticks -= step;
            if self.oscillator.expires_within(step) {
                let address = self.board.counter();
                let current = self.z_axis.tick(self.board.is_bright(address), dim, carry);
                self.exposure.expose(address, current, self.board.scanning());
                self.board.tick();
            }
            if running
                && self.state_clock.expires_within(step)
                && let Some((port, word)) = self.computer.tick()
            {
                self.output(port, word);
            }
            if self.light_clock.expires_within(step) {
                self.exposure.develop(!self.settings.on(TubeId::Flicker), &mut self.tube.marks);
                self.quiet += 1;
                if ticks <= self.tube.memory_seconds() * SECOND {
                    self.tube.tick();
                }
            }
        }
    }

    fn stride(&self, unit: Unit) -> Option<Stride> {
        Some(match unit {
            Unit::Clock => Stride::Ticks(self.oscillator.period),
            Unit::Line => Stride::Ticks(self.oscillator.period * SIDE as u64),
            Unit::Frame => Stride::Ticks(self.oscillator.period * DOTS as u64),
            Unit::Instruction => Stride::Counted(self.computer.instructions),
        })
    }

    fn ticks_to_next_event(&self) -> u64 {
        if self.is_computing() {
            self.oscillator.left.min(self.state_clock.left)
        } else {
            self.oscillator.left
        }
    }

    fn patience(&self) -> u64 {
        if self.is_computing() { SECOND } else { self.oscillator.period }
    }

    fn is_still(&self) -> bool {
        let steady = !self.settings.on(TubeId::Flicker) && self.quiet > tube::TICKS_PER_SECOND;
        steady && !self.is_computing() && self.tube.is_settled()
    }

    fn input(&mut self, input: &Input) -> Result<bool> {
        match *input {
            Input::Set(control, stored) => {
                self.settings.put(control, stored);
                self.adjust();
            }
            Input::Act("reset") => self.start(),
            Input::Act(_) => {
                self.power_cycles += 1;
                self.board = Board::power_on(self.power_cycles);
                self.settings.put(CpuId::Cpu, 0.0);
            }
            Input::Program(ref text, entry) => {
                self.computer.program = Program::new(text.clone(), entry, &[])?;
                self.start();
            }
            Input::Out(PORT, word) => self.send_by_hand(word),
            Input::Out(port, word) => self.output(port, word),
            Input::Pointer(phase, x, y) => {
                self.point(phase, place_at(x, y));
                return Ok(false);
            }
            Input::Key(Key::Arrow(right, down)) => {
                self.draw_to([self.pen[0] + right, self.pen[1] + down].map(|at| at.clamp(0, SIDE as i8 - 1)));
            }
            _ => return unused(input),
        }
        self.quiet = 0;
        Ok(true)
    }

    fn computer(&self) -> Option<(&Computer, &'static [Example])> {
        Some((&self.computer, EXAMPLES))
    }

    fn paint(&self, screen: &mut Screen) {
        self.tube.paint(screen);
    }

    fn picture(&self) -> Picture {
        Picture::from_fn(SIDE, SIDE, &|x, y| self.board.is_bright(y * SIDE + x).into())
    }

    fn probes(&self, probes: &mut Probes) {
        let ((x, y), [x_dac, y_dac]) = (self.board.place(), self.dacs());
        probes.bus("word", 8, self.word.into(), "The last word sent to the board.");
        probes.bus("writes", 32, self.writes, "Words sent since the program started.");
        probes.wire(
            "scan",
            self.board.scanning(),
            "The scan flip-flop, which lets the 555 clock the counter.",
        );
        probes.bus(
            "counter",
            12,
            self.board.counter(),
            "The counter that addresses the memory and both DACs.",
        );
        probes.bus("x", 6, x, "Its low six bits.");
        probes.bus("y", 6, y, "Its high six bits.");
        probes.quantity("x_dac", "steps", x_dac.output(x).into(), "The horizontal ramp.");
        probes.quantity("y_dac", "steps", y_dac.output(y).into(), "The vertical ramp.");
        probes.wire(
            "blank",
            !self.board.is_bright(self.board.counter()),
            "The memory's output: 1 dims the dot.",
        );
        self.computer.probes(probes);
    }

    fn readings(&self, readings: &mut Readings) {
        self.computer.status(self.settings.on(CpuId::Cpu), readings);
        let rate = Si(self.settings.number(Id::Clock) / DOTS as f64, "Hz");
        readings.add("Refresh", if self.exposure.is_scanning() { &rate } else { &"scan off" });
        readings.add("Words sent", &self.writes);
        if let Some(port) = self.stray_port {
            readings
                .add("Unconnected", &format_args!("port {port}; the board is on port 8, or 010 in octal"));
        }
        if !self.transcript.is_empty() {
            readings.add("Sent by hand", &self.transcript);
        }
    }

    fn explain(&self, x: usize, y: usize) -> String {
        let code = |axis: usize, at: usize| {
            self.exposure.places[axis].iter().position(|place| (place - at as f32).abs() <= PITCH / 2.0)
        };
        let (Some(x), Some(y)) = (code(0, x), code(1, y)) else {
            return "The DACs put no dot here; any light is the glow of others.".into();
        };
        let address = y * SIDE + x;
        let (bit, look) = if self.board.is_bright(address) { (0, "bright") } else { (1, "dim") };
        let scan =
            if self.exposure.is_scanning() { "" } else { " The scan is off, so the beam does not come by." };
        format!(
            "Dot {x}, {y}: memory address {address:04o} (octal) holds a {bit}, which makes it {look}.{scan}"
        )
    }

    fn shapes(&self) -> Vec<Shape> {
        let (column, row) = self.board.place();
        let (x, y, end) =
            (self.exposure.places[0][column], self.exposure.places[1][row], (tube::SIDE - BORDER) as f32);
        let (right, below, left) = (x + PITCH / 2.0, y + PITCH / 2.0, BORDER as f32);
        let mut shapes = Vec::new();
        if self.board.scanning() && !self.settings.on(Id::Reversed) {
            shapes.push(Shape(ShapeKind::Ahead, [right, below - PITCH, (end - right).max(0.0), PITCH]));
            shapes.push(Shape(ShapeKind::Ahead, [left, below, end - left, (end - below).max(0.0)]));
        }
        shapes.push(Shape::beam(self.board.is_bright(self.board.counter()), x, y));
        shapes
    }
}
