//! SCELBI's character generator, on an 8008 and an oscilloscope. A tick is one processor state.

mod framing;
mod inspect;
mod page;
mod refresh;

use alloc::rc::Rc;

use flyback_core::i8008::STATES_PER_SECOND;
use flyback_core::starburst::{Generator, LINES, PORT_B, STATES_PER_CHARACTER, Stroke, Trimmers, Wiring};
use flyback_signals::Result;
use flyback_signals::notation::Si;
use flyback_signals::prelude::*;

use crate::lazy::Lazy;

pub use inspect::trace_glyph;

use self::framing::Framing;
use self::page::{COLUMNS, CONSTANTS, Page};
use self::refresh::Refresh;
use crate::computer::{Computer, CpuId, Example, Program, RESET};
use crate::control::controls;
use crate::machine::{Machine, Probes, Readings, Stride, unused};
use crate::screen::Screen;
use crate::screen::tube::{self, Tube, TubeId};
use crate::settings::Settings;
use crate::{Action, Control, Input, Key, Picture, Shape, Unit};

const GREETING: &str =
    "* SCELBI 1973 *\n\nNO SCREEN MEMORY\nAN 8008 DRAWS ALL\nOF THIS AGAIN 50\nTIMES A SECOND\n\nTYPE HERE ";

controls! {
    Id at CpuId::END;
    "Text" {
        Text "text" "Text" Text(LINES * (COLUMNS + 2), GREETING), 0, "", "What the driver draws: up to 16 lines, wrapped at 40 characters.";
        Fit "fit" "Fit to the text" Switch, 1, "", "Sets the oscilloscope's gain and intensity to suit the text.";
    }
    "Board" {
        Wiring "wiring" "Wiring" Choice(&["notes", "board"]), 0, "", "In the notes 1 is lit and B7 = 0 homes; on the real board both are inverted.";
        Width "char-width" "Width" Number(0.4, 1.5, 0.01), 1, "", "The trimmer for the length of a step along X.";
        LeftRight "left-right" "Left/right balance" Number(-0.1, 0.1, 0.002), 0, "", "The share by which steps right are longer than steps left.";
        UpDown "up-down" "Up/down balance" Number(-0.05, 0.05, 0.001), 0, "", "The share by which steps up are longer than steps down.";
        Tilt "tilt" "Tilt" Number(-0.5, 0.5, 0.01), 0, "", "The share of Y that is fed into X.";
    }
}

static CONTROLS: Lazy<Vec<Control>> =
    Lazy::new(|| [TubeId::CONTROLS, CpuId::CONTROLS, Id::CONTROLS].concat());

const EXAMPLES: &[Example] = &[
    Example { name: "Text driver", text: include_str!("programs/driver.asm") },
    Example { name: "Typewriter", text: include_str!("programs/typewriter.asm") },
    Example { name: "Too hasty", text: include_str!("programs/hasty.asm") },
];

#[derive(Clone)]
pub struct Starburst {
    settings: Settings,
    computer: Computer,
    generator: Generator,
    page: Rc<Page>,
    framing: Framing,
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
        let settings = Settings::new(&CONTROLS);
        let mut starburst = Self {
            computer: Computer::new(Program::built_in(EXAMPLES[0], CONSTANTS)),
            generator: Generator::default(),
            page: Page::new(GREETING).unwrap_or_default().into(),
            framing: Framing::default(),
            refresh: Refresh::default(),
            tube: Tube::new(&settings),
            states: 0,
            characters: 0,
            unlit_states: 0,
            quiet: 0,
            settings,
        };
        starburst.restart();
        starburst
    }

    pub fn strokes(&self) -> &[Stroke] {
        &self.refresh.since_home
    }

    /// Whether the program draws the `text` control, which it can find only through `PAGE`.
    fn draws_page(&self) -> bool {
        Page::is_used_by(&self.computer.program)
    }

    fn adjust(&mut self) {
        let number = |id: Id| self.settings.number(id) as f32;
        self.generator.wiring = if self.settings.on(Id::Wiring) { Wiring::Board } else { Wiring::Notes };
        self.generator.trimmers = Trimmers {
            width: number(Id::Width),
            left_right: number(Id::LeftRight),
            up_down: number(Id::UpDown),
            tilt: number(Id::Tilt),
        };
        self.framing = Framing::new((self.settings.on(Id::Fit) && self.draws_page()).then_some(&self.page));
        self.refresh.forget_marks();
        self.tube.adjust(&self.settings);
    }

    fn restart(&mut self) {
        self.adjust();
        self.computer.reset();
        self.page.store(self.generator.wiring, &mut self.computer);
    }

    fn set_text(&mut self, text: Rc<str>) -> Result<()> {
        self.page = Page::new(&text)?.into();
        self.settings.set_text(text);
        if !self.draws_page() {
            self.computer.program = Program::built_in(EXAMPLES[0], CONSTANTS);
        }
        self.restart();
        Ok(())
    }

    fn type_key(&mut self, character: char) {
        if !self.draws_page() {
            return self.computer.type_key(character);
        }
        let mut text = String::from(self.settings.text());
        if character == '\x08' {
            text.pop();
        } else {
            text.push(character);
        }
        // A full page takes no more keys.
        let _ = self.set_text(text.into());
    }

    fn output(&mut self, port: u8, byte: u8) {
        self.generator.write(port, byte);
        if port == PORT_B && self.generator.home() {
            self.refresh.home(self.states);
        }
    }

    fn is_computing(&self) -> bool {
        self.settings.on(CpuId::Cpu) && !self.computer.is_halted()
    }

    fn states_per_light(&self) -> u64 {
        self.ticks_per_second().div_ceil(tube::TICKS_PER_SECOND)
    }
}

impl Machine for Starburst {
    fn copy(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn actions(&self) -> &'static [Action] {
        &[RESET]
    }

    fn size(&self) -> (usize, usize) {
        (tube::SIDE, tube::SIDE)
    }

    fn ticks_per_second(&self) -> u64 {
        (f64::from(STATES_PER_SECOND) * self.settings.number(CpuId::Speed)).round() as u64
    }

    fn run(&mut self, mut states: u64) {
        let (running, per_light) = (self.settings.on(CpuId::Cpu), self.states_per_light());
        while states > 0 {
            states -= 1;
            self.states += 1;
            if self.generator.is_busy() {
                self.characters += u64::from(self.generator.position() + 1 == STATES_PER_CHARACTER.into());
                if let Some(stroke @ Stroke { lit: true, .. }) = self.generator.tick() {
                    self.refresh.add(stroke);
                }
            }
            if running && let Some((port, byte)) = self.computer.tick() {
                self.output(port, byte);
            }
            self.unlit_states += 1;
            if self.unlit_states >= per_light {
                let steady = !self.settings.on(TubeId::Flicker);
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
    fn patience(&self) -> u64 {
        u64::from(STATES_PER_SECOND) / if self.is_computing() { 1 } else { 50 }
    }

    fn is_still(&self) -> bool {
        // Any other program may draw something new at any time.
        let repeats = &*self.computer.program.text == EXAMPLES[0].text && self.refresh.is_steady();
        (repeats || !self.is_computing()) && self.quiet > tube::TICKS_PER_SECOND / 2 && self.tube.is_settled()
    }

    fn input(&mut self, input: &Input) -> Result<bool> {
        match *input {
            Input::Set(control, stored) => {
                let rewired = control == Id::Wiring.into() && stored != self.settings.number(control);
                self.settings.put(control, stored);
                self.adjust();
                if rewired {
                    self.page.store(self.generator.wiring, &mut self.computer);
                }
            }
            Input::Text(ref text) => self.set_text(text.clone())?,
            Input::Program(..) | Input::Act(_) => {
                if let Input::Program(text, entry) = input {
                    self.computer.program = Program::new(text.clone(), *entry, CONSTANTS)?;
                }
                self.settings.put(CpuId::Cpu, 1.0);
                self.restart();
            }
            Input::Out(port, byte) => self.output(port, byte),
            Input::Key(Key::Character(character)) => self.type_key(character),
            Input::Key(Key::Backspace) => self.type_key('\x08'),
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
        self.rasterise()
    }

    fn probes(&self, probes: &mut Probes) {
        self.report(probes);
    }

    fn readings(&self, readings: &mut Readings) {
        self.computer.status(self.settings.on(CpuId::Cpu), readings);
        let period = self.refresh.period(self.states, self.states_per_light());
        match period {
            Some(period) => {
                readings.add("Refresh", &Si(self.ticks_per_second() as f64 / period as f64, "Hz"))
            }
            None => readings.add("Refresh", &"none"),
        }
        readings.add("Lit steps", &period.map_or(0, |_| self.refresh.last.len()));
    }

    fn explain(&self, x: usize, y: usize) -> String {
        self.explain_pixel(x as f32, y as f32)
    }

    fn shapes(&self) -> Vec<Shape> {
        self.beam_shapes()
    }
}
