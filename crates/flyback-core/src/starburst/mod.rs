//! SCELBI's oscilloscope character generator, after Paul Robson's notes on its schematics.
//!
//! ```text
//! port A ─► latch A ─┬─► newline decoder ─► line counter ─► DAC ─┐
//!                    ├─► blanking selector ─► Z                  ▼
//! port B ─► latch B ─┘         ▲                  Y integrator ─► + ─► Y
//!              └─ start ─► one-hot sequencer ─► Xp Xm Yp Ym ─► X integrator ─► X
//! ```
//!
//! Not modelled: the integrators' leakage, saturation and reset time.
//!
//! ```
//! use flyback_core::starburst::{Generator, PORT_A, PORT_B, STATES_PER_CHARACTER, Wiring, font};
//!
//! let mut generator = Generator::default();
//! let [a, b] = Wiring::Notes.character(font::glyph('-'));
//! generator.write(PORT_A, a);
//! generator.write(PORT_B, b);
//! let strokes = (0..STATES_PER_CHARACTER).filter_map(|_| generator.tick());
//! // A dash is the two halves of the middle bar.
//! assert!(strokes.filter(|stroke| stroke.lit).map(|stroke| stroke.to).eq([[1.0, 1.0], [2.0, 1.0]]));
//! ```

mod analogue;
pub mod font;
mod steps;

pub use analogue::{Integrators, Trimmers, VerticalTrimmers, line_level};
pub use steps::{STEPS, Step};

/// The usual port of latch A.
pub const PORT_A: u8 = 8;
/// The usual port of latch B, which also starts a character.
pub const PORT_B: u8 = 9;
/// In latch A, in either wiring: blanks, resets the integrators and counts a line.
pub const NEWLINE: u8 = 0x55;
/// Latch bits that light a step.
pub const SEGMENTS: u8 = 15;
/// Lines that the counter tells apart.
pub const LINES: usize = 16;
/// Processor states from a start until the sequencer stops.
pub const STATES_PER_CHARACTER: u8 = 24;

/// The output ports that the latches are plugged into, which the notes leave to the user.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ports {
    /// That of latch A.
    pub a: u8,
    /// That of latch B.
    pub b: u8,
}

impl Default for Ports {
    fn default() -> Self {
        Self { a: PORT_A, b: PORT_B }
    }
}

/// How the latches are to be understood.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wiring {
    /// As in the notes: 1 is lit, and B7 = 0 homes.
    #[default]
    Notes,
    /// As a processor writes to the real board: 0 is lit, and B7 = 1 homes.
    Board,
}

impl Wiring {
    const fn inversion(self) -> u16 {
        if matches!(self, Self::Board) { 0xffff } else { 0 }
    }

    /// The bytes for A and B that draw the segments with these bits.
    pub const fn character(self, segments: u16) -> [u8; 2] {
        ((segments | 0x8000) ^ self.inversion()).to_le_bytes()
    }

    /// The bytes for A and B that send the beam home.
    pub const fn home(self) -> [u8; 2] {
        self.inversion().to_le_bytes()
    }
}

/// The beam's path during one step, in cell units with y up from its line's baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stroke {
    /// The line counter.
    pub line: u8,
    /// The sequencer's position, 1 to 22.
    pub step: u8,
    /// Whether the beam was on.
    pub lit: bool,
    /// Where it began.
    pub from: [f32; 2],
    /// Where it ended.
    pub to: [f32; 2],
}

/// Both boards, digital and analogue.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Generator {
    /// How the latches are understood.
    pub wiring: Wiring,
    /// The analogue board's adjustments.
    pub trimmers: Trimmers,
    /// Those of its Y channel.
    pub vertical: VerticalTrimmers,
    /// Where it is plugged in.
    pub ports: Ports,
    latches: [u8; 2],
    /// The shift registers, with one bit set while a character is drawn. Bit 0 is the start latch.
    sequencer: u32,
    line: u8,
    integrators: Integrators,
}

impl Generator {
    /// Takes a byte from the processor. Other ports are ignored.
    pub fn write(&mut self, port: u8, byte: u8) {
        if port == self.ports.a {
            let new_line = byte == NEWLINE && !self.newline();
            self.line = (self.line + u8::from(new_line)) % LINES as u8;
            self.latches[0] = byte;
        }
        if port == self.ports.b {
            self.latches[1] = byte;
            // Setting a start latch that is set already does nothing.
            self.sequencer = self.sequencer.max(1);
        }
        self.apply_resets();
    }

    fn apply_resets(&mut self) {
        if self.home() {
            (self.line, self.sequencer) = (0, 0);
        }
        if self.home() || self.newline() {
            self.integrators = Integrators::default();
        }
    }

    /// One processor state. Returns the stroke, if the sequencer is at one of its 22 steps.
    #[inline]
    pub fn tick(&mut self) -> Option<Stroke> {
        self.sequencer = (self.sequencer << 1) & ((1 << STATES_PER_CHARACTER) - 1);
        let (step, from) = (self.step(), self.integrators.0);
        if let Some(step) = step {
            self.integrators.integrate_to_height(step, &self.trimmers, self.vertical.height);
        }
        self.integrators.0[1] += self.vertical.offset;
        self.apply_resets();
        step.map(|_| Stroke {
            line: self.line,
            step: self.position() as u8,
            lit: self.is_lit(),
            from,
            to: self.integrators.0,
        })
    }

    /// The sequencer's position: 1 to 22 while drawing, and 0 at rest.
    pub fn position(&self) -> usize {
        self.sequencer.checked_ilog2().unwrap_or(0) as usize
    }

    /// Whether a character has been started and has not ended.
    pub fn is_busy(&self) -> bool {
        self.sequencer != 0
    }

    /// The present step.
    pub fn step(&self) -> Option<Step> {
        STEPS.get(self.position().wrapping_sub(1)).copied()
    }

    /// The blanking selector. It reads the latches as they are now, not as they were at the start.
    pub fn is_lit(&self) -> bool {
        let bit = self.step().and_then(|step| step.bit);
        !self.newline() && bit.is_some_and(|bit| self.word() >> bit & 1 == 1)
    }

    fn word(&self) -> u16 {
        u16::from_le_bytes(self.latches) ^ self.wiring.inversion()
    }

    /// Whether B7 holds the beam at home.
    pub fn home(&self) -> bool {
        self.word() >> 15 == 0
    }

    /// Whether A holds the newline pattern.
    pub fn newline(&self) -> bool {
        self.latches[0] == NEWLINE
    }

    /// Latches A and B.
    pub fn latches(&self) -> [u8; 2] {
        self.latches
    }

    /// The line counter.
    pub fn line(&self) -> u8 {
        self.line
    }

    /// The line DAC's output after its trimmer, in lines below the first.
    pub fn line_dac(&self) -> f32 {
        line_level(self.line) * self.vertical.line_pitch
    }

    /// The integrators' outputs.
    pub fn beam(&self) -> [f32; 2] {
        self.integrators.0
    }
}
