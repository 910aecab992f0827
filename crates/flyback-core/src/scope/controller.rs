//! Fig. 6: the controller, one pixel at a time.

use super::{Clip, Colour, Comparator, Counter, Format, Mode, WAVEFORMS, WaveformRegister};

/// Fig. 9: decoders 84, OR gates 86 and encoder 88 pick the highest code present.
pub fn priority(video: [Colour; WAVEFORMS]) -> Colour {
    let lines = video.iter().fold(1_u8, |lines, colour| lines | 1 << colour.code());
    Colour::new(lines.ilog2() as u8)
}

/// Gates 51 to 53: a non-zero bit-map pixel replaces the waveform.
pub const fn overlay(waveform: u8, bit_map: u8) -> u8 {
    (if bit_map == 0 { waveform } else { 0 }) | bit_map
}

/// Fig. 10: hides the waveforms from the foot of the column up to count C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clipper {
    /// Comparator 90.
    pub c: Comparator,
    /// Flip-flop 92.
    pub clip_all: bool,
}

impl Clipper {
    /// LOAD: takes the clipping word from the bus.
    pub fn load(&mut self, clip: Clip) {
        self.c.load(clip.c);
        self.clip_all = clip.all;
    }

    /// AND gate 94.
    pub fn passes(&self, in_waveform_area: bool) -> bool {
        self.c.passed() & !self.clip_all & in_waveform_area
    }
}

/// The colour buses during one pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Video {
    /// The priority circuit's output.
    pub priority: Colour,
    /// Bus 50, the clipper's output.
    pub clipped: Colour,
    /// Bus 54, from the bit map.
    pub bit_map: Colour,
    /// Bus 56, which addresses the colour table.
    pub output: Colour,
}

/// VRS controller 12.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Controller {
    /// Waveform registers 34.
    pub registers: [WaveformRegister; WAVEFORMS],
    /// Counter 36.
    pub counter: Counter,
    /// Clipper 40.
    pub clipper: Clipper,
}

impl Controller {
    /// INIT: resets the counter and every comparator.
    pub fn init(&mut self) {
        self.counter.init();
        self.clipper.c.init();
        self.registers.iter_mut().for_each(WaveformRegister::init);
    }

    /// One CLOCK, which moves the beam up to the next pixel.
    pub fn tick(&mut self, start: bool, mode: Mode, bit_map: Colour) -> Video {
        self.tick_in(&Format::STANDARD, start, mode, bit_map)
    }

    /// The same, in a column of any format.
    pub fn tick_in(&mut self, format: &Format, start: bool, mode: Mode, bit_map: Colour) -> Video {
        let before = self.counter.count();
        self.registers.iter_mut().for_each(|register| register.clock(before));
        self.clipper.c.clock(before);
        self.counter.clock_in(format, start, mode);

        let count = self.counter.count();
        self.video(priority(self.registers.map(|register| register.video(count))), bit_map)
    }

    /// How many counts lie between the present one and the next that any comparator holds.
    pub(super) fn unmatched_counts(&self) -> usize {
        let words =
            self.registers.iter().flat_map(|register| [register.a, register.b]).chain([self.clipper.c]);
        let ahead = words.map(|word| word.data().wrapping_sub(self.counter.count())).min();
        ahead.unwrap_or(0).saturating_sub(1).into()
    }

    /// The buses after the priority circuit.
    #[inline]
    pub(super) fn video(&self, priority: Colour, bit_map: Colour) -> Video {
        let clipped =
            if self.clipper.passes(self.counter.counting()) { priority } else { Colour::BACKGROUND };
        Video { priority, clipped, bit_map, output: Colour::new(overlay(clipped.code(), bit_map.code())) }
    }
}
