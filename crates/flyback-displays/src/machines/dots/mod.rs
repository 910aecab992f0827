//! Hogenson's graphics board, on an 8008 and an oscilloscope.
//!
//! The processor and the 555 run freely of each other, so this machine's tick is a nanosecond.

mod controls;
mod exposure;
mod input;
mod inspect;
mod pen;
mod timer;

use flyback_core::dots::{Board, DOTS, PORT, SIDE, ZAxis};
use flyback_core::i8008::STATES_PER_SECOND;

use self::controls::Knobs;
use self::exposure::Exposure;
use self::pen::{Place, Transcript};
use self::timer::{SECOND, Timer};
use crate::runtime::abilities::{Abilities, HasProcessor};
use crate::runtime::computer::{Computer, Example, Program};
use crate::runtime::machine::Circuit;
use crate::runtime::settings::Settings;
use crate::runtime::time::{Stride, Unit};
use crate::screen::Screen;
use crate::screen::tube::{self, Tube};

const EXAMPLES: &[Example] = &[
    Example { name: "Flower", text: include_str!("programs/flower.asm") },
    Example { name: "Lines", text: include_str!("programs/lines.asm") },
    Example { name: "Test pattern", text: include_str!("programs/pattern.asm") },
    Example { name: "Clear", text: include_str!("programs/clear.asm") },
];

const CARRIED_BLANKING: f32 = 0.9;

#[derive(Clone)]
pub struct Dots {
    settings: Settings<Knobs>,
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
        let settings = Settings::<Knobs>::default();
        let mut dots = Self {
            computer: Computer::new(Program::built_in(EXAMPLES[0], &[])),
            board: Board::power_on(0),
            z_axis: ZAxis::default(),
            exposure: Exposure::new(),
            tube: Tube::new(settings.tube.adjustments()),
            oscillator: Timer::new(settings.clock),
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

    fn adjust(&mut self) {
        self.oscillator.retune(self.settings.clock);
        self.state_clock.retune(f64::from(STATES_PER_SECOND) * self.settings.cpu.speed);
        self.exposure.wire(self.settings.dacs());
        self.tube.adjust(self.settings.tube.adjustments());
    }

    fn is_computing(&self) -> bool {
        self.settings.cpu.running && !self.computer.is_halted()
    }

    fn output(&mut self, port: u8, word: u8) {
        if port == PORT {
            self.board.write(word);
            (self.writes, self.word, self.quiet) = (self.writes.wrapping_add(1), word, 0);
        } else {
            self.stray_port = Some(port);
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
        let (dim, carry) =
            (self.settings.dim as f32, if self.settings.blanking_carry { CARRIED_BLANKING } else { 0.0 });
        let running = self.settings.cpu.running;
        while ticks > 0 {
            let next_state = if running { self.state_clock.left } else { u64::MAX };
            let step = ticks.min(self.light_clock.left).min(self.oscillator.left).min(next_state);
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
        if self.is_computing() {
            self.oscillator.left.min(self.state_clock.left)
        } else {
            self.oscillator.left
        }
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
