//! The plasma panel, with a host that writes to it and steers its cursor.

mod controls;
mod drawing;
mod host;
mod input;
mod inspect;
mod keep;

use flyback_core::plasma::{
    CLOCKS_PER_CYCLE, CYCLES_PER_SECOND, Driver, Groups, Lines, Operation, SIDE, Schedule, Watched,
};
use flyback_kernels::neon::CELL;
use flyback_signals::generator::sine;
use flyback_signals::{Result, require};

pub use self::input::{TEXT_PAGE, TextPage};

use self::controls::{CursorShape, Knobs};
use self::host::{Host, Write};
use crate::prelude::*;
use crate::runtime::abilities::{Abilities, HasCells, Sample};
use crate::runtime::machine::Circuit;
use crate::runtime::probes::Picture;
use crate::runtime::settings::Settings;
use crate::runtime::time::{Stride, Unit};
use crate::screen::{Screen, neon};

const CLOCKS_PER_SECOND: u64 = CYCLES_PER_SECOND * CLOCKS_PER_CYCLE as u64;
/// The host moves and blinks the cursor on a beat of 60 Hz.
const BEATS_PER_SECOND: u64 = 60;
const CLOCKS_PER_BEAT: u64 = CLOCKS_PER_SECOND / BEATS_PER_SECOND;

#[derive(Clone)]
pub struct Plasma {
    settings: Settings<Knobs>,
    driver: Driver,
    groups: Box<Groups>,
    numbers: Vec<u16>,
    host: Host,
    mark: [Lines; 2],
    /// What the driver does when there is nothing to write.
    showing: Operation,
    /// Sustain cycles in the last whole schedule that only showed the picture.
    cycles_shown: usize,
    clocks: u64,
    writes: usize,
    pressed: bool,
}

impl Plasma {
    pub fn new() -> Self {
        let settings = Settings::<Knobs>::default();
        let mut plasma = Self {
            driver: Driver::default(),
            groups: Box::new(Groups::new(SIDE)),
            numbers: vec![0; SIDE * SIDE],
            host: Host::default(),
            mark: controls::parse_mark(&settings.mark).unwrap_or_default(),
            showing: Operation::default(),
            cycles_shown: 3,
            clocks: 0,
            writes: 0,
            pressed: false,
            settings,
        };
        plasma.settings.update(|knobs| knobs.demo = false);
        plasma.redraw();
        plasma.steer();
        plasma.run(plasma.ticks_until_idle() + 2 * plasma.showing.schedule.clocks() as u64);
        plasma.settings.update(|knobs| knobs.demo = true);
        plasma.clocks = 0;
        plasma
    }

    fn cell(&self, x: usize, y: usize) -> &Watched {
        self.groups.get(self.numbers[y * SIDE + x])
    }

    fn is_on(&self, x: usize, y: usize) -> bool {
        self.cell(x, y).cell.is_on(self.driver.operation().sustain)
    }

    /// What the cells store: 1 for on.
    fn stored(&self) -> Picture {
        self.each_cell(|state| state.cell.is_on(self.driver.operation().sustain).into())
    }

    fn each_cell(&self, value: impl Fn(&Watched) -> u8) -> Picture {
        let values: Vec<_> = self.groups.states().map(value).collect();
        let data = self.numbers.iter().map(|&number| values[usize::from(number)]).collect();
        Picture { width: SIDE, height: SIDE, data }
    }

    fn redraw(&mut self) {
        self.host.write(Lines::ALL, Lines::ALL, false);
        self.host.stamp(&drawing::demonstration(), SIDE, 0, 0);
    }

    fn is_cursor_due(&self) -> bool {
        let blinked_off = self.settings.blink && self.clocks % CLOCKS_PER_SECOND >= CLOCKS_PER_SECOND / 2;
        self.settings.has_cursor() && !blinked_off
    }

    /// Works out what to show from the next boundary on.
    fn steer(&mut self) {
        let sustain = self.settings.sustain as u8;
        self.showing = if self.is_cursor_due() && !self.settings.destructive {
            let schedule = self.settings.schedule();
            Operation { schedule, selected: self.settings.selection(&self.mark), sustain }
        } else {
            Operation { sustain, ..Operation::default() }
        };
    }

    /// The host waits until the panel is idle, so that its copy is true and its queue stays short.
    fn move_earlier_cursor(&mut self) {
        if !self.settings.destructive {
            return self.host.drop_copy();
        }
        if !self.host.has_copy() {
            let picture = self.stored();
            self.host.keep_copy(|x, y| picture.data[y * SIDE + x] == 1);
        }
        let selected @ [rows, columns] = self.settings.selection(&self.mark);
        match self.settings.cursor {
            _ if !self.is_cursor_due() => self.host.cover(&[]),
            CursorShape::Crosshair => self.host.cover(&[[rows, Lines::ALL], [rows ^ Lines::ALL, columns]]),
            CursorShape::None | CursorShape::Underline | CursorShape::Block | CursorShape::Mark => {
                self.host.cover(&[selected])
            }
        }
    }

    fn beat(&mut self) {
        if self.settings.demo {
            let seconds = self.clocks as f64 / CLOCKS_PER_SECOND as f64;
            let swing = |period: f64, reach: f32| {
                (256.0 + reach * sine((seconds / period).fract() as f32)).round() as usize
            };
            self.settings
                .update(|knobs| (knobs.cursor_x, knobs.cursor_y) = (swing(13.0, 205.0), swing(17.0, 228.0)));
        }
        self.steer();
    }

    /// At a boundary, gives the driver its next operation. Returns whether it is a write.
    fn begin_next(&mut self) -> bool {
        if self.host.waiting() == 0 && (self.host.has_copy() || self.settings.destructive) {
            self.move_earlier_cursor();
        }
        let write = self.host.take_write();
        let writing =
            |Write { selected, on }| Operation { schedule: Schedule::write(on), selected, ..self.showing };
        self.groups.begin(&mut self.driver, &mut self.numbers, &write.map_or(self.showing, writing));
        self.writes = self.writes.wrapping_add(write.is_some().into());
        write.is_some()
    }

    /// Runs the host, and has `drive` run the panel between its doings.
    fn run_by(&mut self, mut clocks: u64, drive: impl Fn(&mut Self, u64)) {
        while clocks > 0 {
            let repeats = self.driver.clock() == 0 && !self.begin_next();
            let mut now = clocks.min(CLOCKS_PER_BEAT - self.clocks % CLOCKS_PER_BEAT);
            if !repeats {
                now = now.min(self.driver.clocks_left() as u64);
            }
            let schedule = &self.driver.operation().schedule;
            if schedule.shows() && now >= self.driver.clocks_left() as u64 {
                self.cycles_shown = schedule.clocks() / CLOCKS_PER_CYCLE;
            }
            drive(self, now);
            (self.clocks, clocks) = (self.clocks + now, clocks - now);
            if self.clocks.is_multiple_of(CLOCKS_PER_BEAT) {
                self.beat();
            }
        }
    }

    /// The clocked path: each cell sees what the latches switch to its own two lines.
    fn tick_every_cell(&mut self, clocks: u64) {
        let mut cells: Vec<_> = self.numbers.iter().map(|&number| *self.groups.get(number)).collect();
        (0..clocks).for_each(|_| self.driver.tick(&mut cells, SIDE));
        self.groups.regroup(&mut self.numbers, &cells);
    }
}

impl Circuit for Plasma {
    fn size(&self) -> (usize, usize) {
        (SIDE * CELL, SIDE * CELL)
    }

    fn ticks_per_second(&self) -> u64 {
        CLOCKS_PER_SECOND
    }

    fn run(&mut self, clocks: u64) {
        self.run_by(clocks, |plasma, clocks| plasma.groups.run(&mut plasma.driver, clocks));
    }

    fn run_slowly(&mut self, clocks: u64) {
        self.run_by(clocks, Self::tick_every_cell);
    }

    fn stride(&self, unit: Unit) -> Option<Stride> {
        match unit {
            Unit::Clock => Some(Stride::Ticks(1)),
            Unit::Line => Some(Stride::Ticks(CLOCKS_PER_CYCLE as u64)),
            Unit::Frame => Some(Stride::Ticks(self.showing.schedule.clocks() as u64)),
            Unit::Instruction => None,
        }
    }

    fn is_still(&self) -> bool {
        let moves = self.settings.has_cursor() && (self.settings.demo || self.settings.blink);
        let shown =
            self.host.waiting() == 0 && *self.driver.operation() == self.showing && self.groups.is_steady();
        shown && !moves && !self.settings.destructive && !self.host.has_copy()
    }

    fn paint(&self, screen: &mut Screen) {
        neon::paint(&self.groups, &self.numbers, self.cycles_shown, screen);
    }
}

impl Abilities for Plasma {
    fn cells(&self) -> Option<&dyn HasCells> {
        Some(self)
    }

    fn cells_mut(&mut self) -> Option<&mut dyn HasCells> {
        Some(self)
    }
}

impl HasCells for Plasma {
    fn write(&mut self, x: usize, y: usize, on: bool) -> Result<()> {
        require!(x < SIDE && y < SIDE, "a cell's x and y must be from 0 to {}, not {x} and {y}", SIDE - 1);
        self.host.write(Lines::one(y), Lines::one(x), on);
        self.steer();
        Ok(())
    }

    fn ticks_until_idle(&self) -> u64 {
        let present = if self.driver.clock() == 0 { 0 } else { self.driver.clocks_left() };
        (present + self.host.waiting() * Schedule::WRITE_CLOCKS) as u64
    }

    fn light(&self) -> Picture {
        self.each_cell(Watched::pulses)
    }

    fn waveform(&self, on: bool) -> Vec<Sample> {
        self.watched_waveform(on)
    }
}
