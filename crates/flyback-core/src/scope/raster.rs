//! Display controller 24's timing: load the registers in retrace, then scan the column.

use core::ops::Range;

use super::{
    CLOCKS_PER_COLUMN, Colour, Column, Controller, Format, HEIGHT, Mode, Pixels, RETRACE, Video, WAVEFORMS,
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

/// The controller's flip-flops and the buses that they drive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Signals {
    controller: Controller,
    video: Video,
}

impl Signals {
    fn tick(&mut self, format: &Format, clock: usize, words: &Column, mode: Mode, graphics: Colour) {
        self.video = Video::default();
        match clock {
            0..WAVEFORMS => self.controller.registers[clock].load(words.pairs[clock]),
            WAVEFORMS => self.controller.clipper.load(words.clip),
            _ if clock < RETRACE => self.controller.init(),
            _ => {
                self.video = self.controller.tick_in(format, clock >= RETRACE + format.start, mode, graphics)
            }
        }
    }
}

/// The controller and the beam's place on the screen.
#[derive(Clone, Debug, Default)]
pub struct Raster {
    format: Format,
    signals: Signals,
    /// The words, mode and top bit-map pixel of the last column, if it took the column path. It is
    /// clocked through the flip-flops only when they are next wanted.
    unclocked: Option<(Column, Mode, Colour)>,
    column: usize,
    clock: usize,
}

impl PartialEq for Raster {
    fn eq(&self, other: &Self) -> bool {
        (self.column, self.clock, self.signals()) == (other.column, other.clock, other.signals())
    }
}

impl Eq for Raster {}

impl Raster {
    /// At the start of a field of any format, for [`Self::tick_with`] and [`Self::pass`].
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// The shape of its columns.
    pub fn format(&self) -> &Format {
        &self.format
    }

    /// One clock. `screen` takes the pixel, if the beam is not in retrace.
    pub fn tick(&mut self, memories: Memories, screen: &mut [Pixels]) {
        let graphics = |x: usize, y: usize| memories.graphics(x).get(y).copied().unwrap_or(0);
        if let Some((x, y, colour)) = self.tick_with(memories.vrs, memories.mode, graphics)
            && let Some(pixel) = screen.get_mut(x).and_then(|pixels| pixels.get_mut(y))
        {
            *pixel = colour.code();
        }
    }

    /// One clock, with a bit map of any kind. Returns the pixel's column, height and colour, unless
    /// the beam is in retrace.
    pub fn tick_with(
        &mut self,
        vrs: &[Column],
        mode: Mode,
        bit_map: impl Fn(usize, usize) -> u8,
    ) -> Option<(usize, usize, Colour)> {
        if self.unclocked.is_some() {
            (self.signals, self.unclocked) = (self.signals(), None);
        }
        let (x, y) = (self.column, self.clock.checked_sub(RETRACE));
        let graphics = Colour::new(y.map_or(0, |y| bit_map(x, y)));
        self.signals.tick(&self.format, self.clock, vrs.get(x).unwrap_or(&Column::EMPTY), mode, graphics);
        self.clock += 1;
        if self.clock == self.format.clocks_per_column() {
            (self.clock, self.column) = (0, if x + 1 < vrs.len() { x + 1 } else { 0 });
        }
        y.map(|y| (x, y, self.signals.video.output))
    }

    /// Runs up to `most` clocks as [`Self::tick_with`] does, and stops after one at which `is_found`. Returns how many
    /// went before that one. Between the counts that its comparators hold, no register needs to be clocked.
    pub fn search(
        &mut self,
        vrs: &[Column],
        mode: Mode,
        bit_map: impl Fn(usize, usize) -> u8,
        most: u64,
        mut is_found: impl FnMut(&Self, &Controller, &Video) -> bool,
    ) -> u64 {
        let (started, mut unmatched) = (RETRACE + self.format.start, 0);
        for gone in 0..most {
            if unmatched > 0 {
                let Signals { controller, video } = &mut self.signals;
                controller.counter.clock_in(&self.format, self.clock >= started, mode);
                *video =
                    controller.video(video.priority, Colour::new(bit_map(self.column, self.clock - RETRACE)));
                (self.clock, unmatched) = (self.clock + 1, unmatched - 1);
            } else {
                self.tick_with(vrs, mode, &bit_map);
                unmatched = match self.clock.checked_sub(started) {
                    Some(_) => self.signals.controller.unmatched_counts(),
                    // The count stays at 0 until START, and one clock has done all that it can.
                    None if self.clock > RETRACE => started - self.clock,
                    None => 0,
                }
                .min(self.format.clocks_per_column() - 1 - self.clock);
            }
            if is_found(self, &self.signals.controller, &self.signals.video) {
                return gone;
            }
        }
        most
    }

    /// Moves on past the column `last`, which a bulk path has scanned with those before it. `top` is
    /// its highest pixel in the bit map.
    pub fn pass(&mut self, last: usize, vrs: &[Column], mode: Mode, top: Colour) {
        self.unclocked = vrs.get(last).map(|&words| (words, mode, top));
        (self.clock, self.column) = (0, if last + 1 < vrs.len() { last + 1 } else { 0 });
    }

    /// The same as `clocks` ticks. Whole columns take the column path.
    pub fn run(&mut self, mut clocks: u64, memories: Memories, screen: &mut [Pixels]) {
        const COLUMN: u64 = CLOCKS_PER_COLUMN as u64;
        while clocks > 0 {
            let ahead = memories.vrs.len().saturating_sub(self.column);
            let whole = (clocks / COLUMN).min(ahead as u64) as usize;
            if self.clock == 0 && whole > 0 {
                let last = self.column + whole - 1;
                memories.scan(self.column..last + 1, screen);
                let top = Colour::new(memories.graphics(last)[HEIGHT - 1]);
                self.pass(last, memories.vrs, memories.mode, top);
                clocks -= whole as u64 * COLUMN;
            } else {
                self.tick(memories, screen);
                clocks -= 1;
            }
        }
    }

    fn signals(&self) -> Signals {
        let mut signals = self.signals.clone();
        if let Some((words, mode, top)) = &self.unclocked {
            (0..self.format.clocks_per_column())
                .for_each(|clock| signals.tick(&self.format, clock, words, *mode, *top));
        }
        signals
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
    pub fn controller(&self) -> Controller {
        self.signals().controller
    }

    /// The colour buses as the last clock left them.
    pub fn video(&self) -> Video {
        self.signals().video
    }
}
