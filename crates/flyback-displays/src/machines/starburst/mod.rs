//! SCELBI's character generator, on an 8008 and an oscilloscope. A tick is one processor state.

mod controls;
mod framing;
mod input;
mod inspect;
mod keep;
mod page;
mod refresh;

use alloc::rc::Rc;

use flyback_core::i8008::STATES_PER_SECOND;
use flyback_core::starburst::{Generator, Ports, STATES_PER_CHARACTER, Stroke};

pub use self::inspect::trace_glyph;

use self::controls::Knobs;
use self::framing::{Extent, Framing};
use self::page::{CONSTANTS, Page};
use self::refresh::Refresh;
use crate::prelude::*;
use crate::runtime::abilities::{Abilities, DrawsVectors, HasProcessor};
use crate::runtime::computer::{ACKNOWLEDGE_PORT, Computer};
use crate::runtime::machine::Circuit;
use crate::runtime::program::{Example, Library, Program};
use crate::runtime::settings::Settings;
use crate::runtime::time::{Stride, Unit};
use crate::runtime::unconnected::Unconnected;
use crate::screen::Screen;
use crate::screen::tube::{self, Tube};

const EXAMPLES: &[Example] = &[
    Example { name: "Text driver", text: include_str!("programs/driver.asm") },
    Example { name: "Typewriter", text: include_str!("programs/typewriter.asm") },
    Example { name: "Too hasty", text: include_str!("programs/hasty.asm") },
];
const LIBRARY: Library = Library { examples: EXAMPLES, constants: CONSTANTS };

/// So many more homes than characters are no accident.
const TELLING_HOMES: i8 = 8;

#[derive(Clone)]
pub struct Starburst {
    settings: Settings<Knobs>,
    computer: Computer,
    /// The program has been given keys since it started.
    typed_to: bool,
    generator: Generator,
    unconnected: Unconnected,
    page: Rc<Page>,
    framing: Framing,
    /// The most that a program without a page has drawn in one refresh, since it last drew nothing.
    drawn: Option<Extent>,
    /// The refresh in progress began at a home, with the program and the trimmers as they are now.
    refresh_is_whole: bool,
    /// By how many the latest words that sent the beam home outnumber those that began a character.
    homes_ahead: i8,
    refresh: Refresh,
    tube: Tube,
    states: u64,
    characters: u64,
    /// States since the last tick of the light.
    unlit_states: u64,
    /// Ticks of the light since anything was changed from outside.
    quiet: u64,
}

impl Starburst {
    pub fn new() -> Self {
        let settings = Settings::<Knobs>::default();
        let mut starburst = Self {
            computer: Computer::new(Program::demonstration(settings.cpu.dialect, LIBRARY)),
            typed_to: false,
            generator: Generator::default(),
            page: Page::new(&settings.text).unwrap_or_default().into(),
            unconnected: Unconnected::default(),
            framing: Framing::default(),
            drawn: None,
            refresh_is_whole: false,
            homes_ahead: 0,
            refresh: Refresh::default(),
            tube: Tube::new(settings.tube.adjustments()),
            states: 0,
            characters: 0,
            unlit_states: 0,
            quiet: 0,
            settings,
        };
        starburst.restart();
        starburst
    }

    /// Whether the program draws the `text` control, which it can find only through `PAGE`.
    fn draws_page(&self) -> bool {
        Page::is_used_by(&self.computer.program)
    }

    fn adjust(&mut self) {
        (self.generator.wiring, self.generator.trimmers) = (self.settings.wiring, self.settings.trimmers());
        (self.generator.vertical, self.generator.ports) =
            (self.settings.vertical_trimmers(), self.settings.ports());
        self.frame();
        self.tube.adjust(self.settings.tube.adjustments());
        self.quiet = 0;
    }

    fn frame(&mut self) {
        let extent = if self.draws_page() { Some(Extent::of(&self.page)) } else { self.drawn };
        self.framing = Framing::new(self.generator.vertical.line_pitch, extent.filter(|_| self.settings.fit));
        self.refresh.forget_marks();
    }

    fn frame_afresh(&mut self, drawn: Option<Extent>) {
        (self.drawn, self.refresh_is_whole) = (drawn, false);
        self.frame();
    }

    fn follow_drawing(&mut self) {
        if self.draws_page() || !core::mem::replace(&mut self.refresh_is_whole, true) {
            return;
        }
        let extent = self.refresh.extent(self.drawn);
        if core::mem::replace(&mut self.drawn, extent) != extent {
            self.frame();
        }
    }

    fn restart(&mut self) {
        self.homes_ahead = 0;
        self.frame_afresh(None);
        self.adjust();
        self.computer.reset();
        (self.unconnected, self.typed_to) = (Unconnected::default(), false);
        self.page.store(self.generator.wiring, &mut self.computer);
    }

    fn output(&mut self, port: u8, byte: u8) {
        self.generator.write(port, byte);
        let Ports { a, b } = self.generator.ports;
        if port == b {
            self.homes_ahead =
                (self.homes_ahead + if self.generator.home() { 1 } else { -2 }).clamp(0, 2 * TELLING_HOMES);
        }
        if port == b && self.generator.home() {
            self.refresh.home(self.states);
            self.follow_drawing();
        }
        let is_wired = port == a || port == b || self.computer.has_acknowledged(port);
        match port {
            _ if is_wired => {}
            ACKNOWLEDGE_PORT => self.unconnected.print(port, byte),
            _ => self.unconnected.note(port, byte),
        }
    }

    fn is_computing(&self) -> bool {
        self.settings.cpu.running && !self.computer.is_halted()
    }

    fn states_per_light(&self) -> u64 {
        self.ticks_per_second().div_ceil(tube::TICKS_PER_SECOND)
    }
}

impl Circuit for Starburst {
    fn size(&self) -> (usize, usize) {
        (tube::SIDE, tube::SIDE)
    }

    fn ticks_per_second(&self) -> u64 {
        (f64::from(STATES_PER_SECOND) * self.settings.cpu.speed).round() as u64
    }

    fn run(&mut self, mut states: u64) {
        let (running, per_light) = (self.settings.cpu.running, self.states_per_light());
        let drifts = self.settings.slope != 0.0;
        while states > 0 {
            states -= 1;
            self.states += 1;
            if self.generator.is_busy() || drifts {
                self.characters +=
                    u64::from(self.generator.position() + 1 == usize::from(STATES_PER_CHARACTER));
                if let Some(stroke @ Stroke { lit: true, .. }) = self.generator.tick() {
                    self.refresh.add(stroke);
                }
            }
            if running && let Some((port, byte)) = self.computer.tick() {
                self.output(port, byte);
            }
            self.unlit_states += 1;
            if self.unlit_states >= per_light {
                let steady = !self.settings.tube.flicker;
                self.refresh.develop(
                    steady,
                    self.states,
                    self.unlit_states,
                    &self.framing,
                    &mut self.tube.marks,
                );
                (self.unlit_states, self.quiet) = (0, self.quiet + 1);
                if states <= self.tube.memory_seconds() * self.ticks_per_second() {
                    self.tube.tick();
                }
            }
        }
    }

    fn stride(&self, unit: Unit) -> Option<Stride> {
        Some(match unit {
            Unit::Clock => Stride::Ticks(1),
            Unit::Line => Stride::Counted(self.characters),
            Unit::Frame => Stride::Counted(self.refresh.count),
            Unit::Instruction => Stride::Counted(self.computer.instructions),
        })
    }

    /// With the processor stopped, a step lasts about as long as a refresh would.
    fn step_timeout_ticks(&self) -> u64 {
        u64::from(STATES_PER_SECOND) / if self.is_computing() { 1 } else { 50 }
    }

    fn is_still(&self) -> bool {
        // Any other program may draw something new at any time.
        let repeats = &*self.computer.program.text == EXAMPLES[0].text && self.refresh.is_steady();
        (repeats || !self.is_computing()) && self.quiet > tube::TICKS_PER_SECOND / 2 && self.tube.is_settled()
    }

    fn paint(&self, screen: &mut Screen) {
        self.tube.paint(screen);
    }
}

impl Abilities for Starburst {
    fn processor(&self) -> Option<&dyn HasProcessor> {
        Some(self)
    }

    fn processor_mut(&mut self) -> Option<&mut dyn HasProcessor> {
        Some(self)
    }

    fn vectors(&self) -> Option<&dyn DrawsVectors> {
        Some(self)
    }
}
