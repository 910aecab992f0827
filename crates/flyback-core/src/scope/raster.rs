//! Display controller 24's timing: load the registers in retrace, then scan the column.

use core::ops::Range;

use super::{
    CLOCKS_PER_COLUMN, Colour, Column, Controller, Mode, Pixels, RETRACE, START, Video, WAVEFORMS,
    scan_column,
};

/// What the controller reads during a scan.
#[derive(Clone, Copy, Debug)]
pub struct Memories<'a> {
    /// VRS memory 26. Its length is the width of the screen.
    pub vrs: &'a [Column],
    /// Bit map 32. Columns beyond its end are blank.
    pub bit_map: &'a [Pixels],
    /// The counter's MODE input.
    pub mode: Mode,
}

impl Memories<'_> {
    fn graphics(&self, x: usize) -> &Pixels {
        self.bit_map.get(x).unwrap_or(&[0; _])
    }

    /// Scans `columns` into the same columns of `screen`, by the column path.
    pub fn scan(&self, columns: Range<usize>, screen: &mut [Pixels]) {
        let all = self.vrs.iter().zip(screen).enumerate();
        for (x, (words, pixels)) in all.take(columns.end).skip(columns.start) {
            scan_column(words, self.mode, self.graphics(x), pixels);
        }
    }
}

/// The controller and the beam's place on the screen.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Raster {
    controller: Controller,
    video: Video,
    column: usize,
    clock: usize,
}

impl Raster {
    /// One clock. `screen` takes the pixel, if the beam is not in retrace.
    pub fn tick(&mut self, memories: Memories, screen: &mut [Pixels]) {
        let words = memories.vrs.get(self.column).unwrap_or(&Column::EMPTY);
        self.video = Video::default();
        match self.clock {
            register @ 0..WAVEFORMS => self.controller.registers[register].load(words.pairs[register]),
            WAVEFORMS => self.controller.clipper.load(words.clip),
            clock if clock < RETRACE => self.controller.init(),
            clock => {
                let y = clock - RETRACE;
                let graphics = Colour::new(memories.graphics(self.column)[y]);
                self.video = self.controller.tick(y >= START, memories.mode, graphics);
                if let Some(pixels) = screen.get_mut(self.column) {
                    pixels[y] = self.video.output.code();
                }
            }
        }
        self.clock += 1;
        if self.clock == CLOCKS_PER_COLUMN {
            self.clock = 0;
            self.column = if self.column + 1 < memories.vrs.len() { self.column + 1 } else { 0 };
        }
    }

    /// The same as `clocks` ticks. Whole columns take the column path, but for the last, which is
    /// clocked so that every flip-flop ends as it should.
    pub fn run(&mut self, mut clocks: u64, memories: Memories, screen: &mut [Pixels]) {
        const COLUMN: u64 = CLOCKS_PER_COLUMN as u64;
        while clocks > 0 {
            let ahead = memories.vrs.len().saturating_sub(self.column);
            let whole = (clocks / COLUMN).saturating_sub(1).min(ahead as u64) as usize;
            if self.clock == 0 && whole > 0 {
                memories.scan(self.column..self.column + whole, screen);
                self.column = if whole == ahead { 0 } else { self.column + whole };
                clocks -= whole as u64 * COLUMN;
            } else {
                self.tick(memories, screen);
                clocks -= 1;
            }
        }
    }

    /// The column that the next clock belongs to.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Clocks gone by in this column, retrace included.
    pub fn clock(&self) -> usize {
        self.clock
    }

    /// The controller's registers and flip-flops.
    pub fn controller(&self) -> &Controller {
        &self.controller
    }

    /// The colour buses as the last clock left them.
    pub fn video(&self) -> Video {
        self.video
    }
}
