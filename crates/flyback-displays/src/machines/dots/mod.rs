//! Hogenson's graphics board, on an 8008 and an oscilloscope.
//!
//! The processor and the 555 run freely of each other, so this machine's tick is a nanosecond.

mod controls;
mod exposure;
mod input;
mod inspect;
mod keep;
mod pen;
mod timer;

use flyback_core::dots::{Board, DOTS, SIDE, ZAxis, blanking};
use flyback_core::i8008::STATES_PER_SECOND;

use self::controls::Knobs;
use self::exposure::Exposure;
use self::pen::{Place, Transcript};
use self::timer::{SECOND, Timer};
use crate::runtime::abilities::{Abilities, HasProcessor};
use crate::runtime::computer::Computer;
use crate::runtime::machine::Circuit;
use crate::runtime::program::{Example, Library, Program};
use crate::runtime::settings::Settings;
use crate::runtime::time::{Stride, Unit};
use crate::runtime::unconnected::Unconnected;
use crate::screen::Screen;
use crate::screen::tube::{self, Tube};

const EXAMPLES: &[Example] = &[
    Example { name: "Flower", text: include_str!("programs/flower.asm") },
    Example { name: "Lines", text: include_str!("programs/lines.asm") },
    Example { name: "Test pattern", text: include_str!("programs/pattern.asm") },
    Example { name: "Clear", text: include_str!("programs/clear.asm") },
    Example { name: "Snake", text: include_str!("programs/snake.asm") },
];
const LIBRARY: Library = Library { examples: EXAMPLES, constants: &[] };

/// How long an overdriven Z input keeps the beam off after a blanking pulse, in seconds.
const Z_RECOVERY: f64 = 9e-6;

#[derive(Clone)]
pub struct Dots {
    settings: Settings<Knobs>,
    computer: Computer,
    board: Board,
    /// The board as the program found it, and whether anything else has written to it since.
    first_board: Board,
    touched: bool,
    z_axis: ZAxis,
    exposure: Exposure,
    tube: Tube,
    oscillator: Timer,
    state_clock: Timer,
    light_clock: Timer,
    power_cycles: u64,
    /// Words since the program started, and the last of them.
    writes: usize,
    word: u8,
    unconnected: Unconnected,
    /// Ticks of the light since anything was changed from outside or written.
    quiet: u64,
    pen: Place,
    pen_is_down: bool,
    transcript: Transcript,
}

impl Dots {
    pub fn new() -> Self {
        let settings = Settings::<Knobs>::default();
        let mut dots = Self {
            computer: Computer::new(Program::demonstration(settings.cpu.dialect, LIBRARY)),
            board: Board::power_on(0),
            first_board: Board::power_on(0),
            touched: false,
            z_axis: ZAxis::default(),
            exposure: Exposure::new(),
            tube: Tube::new(settings.tube.adjustments()),
            oscillator: Timer::new(settings.clock),
            state_clock: Timer::new(STATES_PER_SECOND.into()),
            light_clock: Timer::new(tube::TICKS_PER_SECOND as f64),
            power_cycles: 0,
            writes: 0,
            word: 0,
            unconnected: Unconnected::default(),
            quiet: 0,
            pen: [SIDE as i8 / 2; 2],
            pen_is_down: false,
            transcript: Transcript::default(),
            settings,
        };
        dots.adjust();
        dots
    }

    fn adjust(&mut self) {
        self.oscillator.retune(self.settings.clock);
        self.state_clock.retune(f64::from(STATES_PER_SECOND) * self.settings.cpu.speed);
        self.exposure.wire(self.settings.deflections());
        self.tube.adjust(self.settings.tube.adjustments());
    }

    /// Starts the program afresh, at the same place in both clocks' cycles every time.
    fn restart(&mut self) {
        self.computer.reset();
        (self.oscillator.left, self.state_clock.left) = (self.oscillator.period, self.state_clock.period);
        (self.first_board, self.touched) = (self.board.clone(), false);
        (self.writes, self.unconnected, self.quiet) = (0, Unconnected::default(), 0);
    }

    fn is_computing(&self) -> bool {
        self.settings.cpu.running && !self.computer.is_halted()
    }

    /// Each of the 555's cycles is high and then low.
    fn timer_low_ticks(&self) -> u64 {
        (self.oscillator.period as f64 * self.settings.dim) as u64
    }

    fn timer_is_high(&self) -> bool {
        self.oscillator.left > self.timer_low_ticks()
    }

    /// In cycles of the 555.
    fn z_recovery(&self) -> f32 {
        if self.settings.blanking_carry { (Z_RECOVERY * self.settings.clock) as f32 } else { 0.0 }
    }

    /// Runs the processor, and brings the board up to the moment of each word that it sends.
    fn run_circuits(&mut self, mut ticks: u64) {
        let mut board_behind = 0;
        while self.settings.cpu.running && self.state_clock.left <= ticks {
            let step = core::mem::replace(&mut self.state_clock.left, self.state_clock.period);
            (ticks, board_behind) = (ticks - step, board_behind + step);
            if let Some((port, word)) = self.computer.tick() {
                self.run_board(core::mem::take(&mut board_behind));
                self.output(port, word);
            }
        }
        if self.settings.cpu.running {
            self.state_clock.left -= ticks;
        }
        self.run_board(board_behind + ticks);
    }

    fn run_board(&mut self, mut ticks: u64) {
        let (low, recovery) = (self.settings.dim as f32, self.z_recovery());
        while self.oscillator.left <= ticks {
            ticks -= core::mem::replace(&mut self.oscillator.left, self.oscillator.period);
            let (address, z_axis) = (self.board.counter(), &mut self.z_axis);
            let bright = self.board.is_bright(address);
            let lit = z_axis.hold(blanking(bright, true), 1.0 - low, recovery)
                + z_axis.hold(blanking(bright, false), low, recovery);
            self.exposure.expose(address, lit, self.board.scanning());
            self.board.tick();
        }
        self.oscillator.left -= ticks;
    }

    fn output(&mut self, port: u8, word: u8) {
        if port == self.settings.port() {
            self.board.write(word);
            (self.writes, self.word, self.quiet) = (self.writes.wrapping_add(1), word, 0);
        } else if !self.computer.has_acknowledged(port) {
            self.unconnected.note(port, word);
        }
    }
}

impl Circuit for Dots {
    fn size(&self) -> (usize, usize) {
        (tube::SIDE, tube::SIDE)
    }

    fn ticks_per_second(&self) -> u64 {
        SECOND
    }

    fn run(&mut self, mut ticks: u64) {
        while ticks > 0 {
            let step = ticks.min(self.light_clock.left);
            self.run_circuits(step);
            ticks -= step;
            if self.light_clock.expires_within(step) {
                self.exposure.develop(!self.settings.tube.flicker, &mut self.tube.marks);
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
        let to_edge = if self.timer_is_high() {
            self.oscillator.left - self.timer_low_ticks()
        } else {
            self.oscillator.left
        };
        if self.is_computing() { to_edge.min(self.state_clock.left) } else { to_edge }
    }

    fn step_timeout_ticks(&self) -> u64 {
        if self.is_computing() { SECOND } else { self.oscillator.period }
    }

    fn is_still(&self) -> bool {
        let steady = !self.settings.tube.flicker && self.quiet > tube::TICKS_PER_SECOND;
        steady && !self.is_computing() && self.tube.is_settled()
    }

    fn paint(&self, screen: &mut Screen) {
        self.tube.paint(screen);
    }
}

impl Abilities for Dots {
    fn processor(&self) -> Option<&dyn HasProcessor> {
        Some(self)
    }

    fn processor_mut(&mut self) -> Option<&mut dyn HasProcessor> {
        Some(self)
    }
}
