//! An eight-channel oscilloscope around the vertical raster scan controller.

mod acquisition;
mod controls;
mod face;
mod geometry;
mod input;
mod inspect;
mod keep;
mod measure;
mod menu;
mod panel;
mod playback;
mod sources;

use alloc::rc::Rc;

use flyback_core::scope::{
    CLOCKS_PER_COLUMN, Clip, ColourTable, Column, HEIGHT, Memories, Pixels, Raster, WAVEFORMS,
};
use flyback_kernels::columns;
use flyback_signals::Extent;

use self::acquisition::Acquisition;
use self::controls::Knobs;
use self::face::Face;
use self::geometry::MARGIN;
use self::input::Grip;
use self::menu::Popup;
use self::panel::Panel;
use self::playback::Playback;
use crate::prelude::*;
use crate::runtime::abilities::{Abilities, ShowsRecordings};
use crate::runtime::machine::Circuit;
use crate::runtime::time::{Stride, Unit};
use crate::screen::{Screen, rgb};

const FIELDS_PER_SECOND: u64 = 60;

const COLOURS: ColourTable<u32> = ColourTable([
    rgb(0x070a0f),
    rgb(0xffd84a),
    rgb(0x45d9ff),
    rgb(0xff74b8),
    rgb(0x5cf08c),
    rgb(0xff9848),
    rgb(0x7d8cf0),
    rgb(0xe9eef5),
]);

#[derive(Clone)]
pub struct Scope {
    panel: Panel,
    /// The settings to return to when the recording is put away.
    live_settings: Option<Knobs>,
    acquisition: Acquisition,
    playback: Playback,
    /// What each trace has spanned, while pushed samples still set their own scales.
    ranging: Option<[Extent; WAVEFORMS]>,

    vrs: Vec<Column>,
    bit_map: Rc<Vec<Pixels>>,
    raster: Raster,
    screen: Vec<Pixels>,
    /// Fields scanned since power-on.
    fields: u64,
    /// The field at whose start the last sample was due, or 0 if a stopped sweep was sampled whole.
    sampled_until: u64,

    /// The acquisition no longer fits the settings.
    signal_is_stale: bool,
    /// A field has ended, and the digitizer has not caught up.
    samples_are_due: bool,
    face_is_stale: bool,
    /// Clocks until every pixel has been scanned from the present memories.
    unsettled: u64,
    face: Option<Face>,
    grip: Option<Grip>,
    /// The pointer's place across the waveform area.
    hover: Option<f64>,
}

impl Scope {
    pub fn new() -> Self {
        let mut scope = Self {
            panel: Panel::new(),
            live_settings: None,
            acquisition: Acquisition::default(),
            playback: Playback::default(),
            ranging: None,
            vrs: Vec::new(),
            bit_map: Rc::default(),
            raster: Raster::default(),
            screen: Vec::new(),
            fields: 0,
            sampled_until: 0,
            signal_is_stale: true,
            samples_are_due: false,
            face_is_stale: true,
            unsettled: 0,
            face: None,
            grip: None,
            hover: None,
        };
        scope.fit_memories();
        scope.run(scope.field_clocks());
        scope
    }

    fn field_clocks(&self) -> u64 {
        (self.vrs.len() * CLOCKS_PER_COLUMN) as u64
    }

    fn clocks_into_field(&self) -> u64 {
        (self.raster.column() * CLOCKS_PER_COLUMN + self.raster.clock()) as u64
    }

    fn is_live(&self) -> bool {
        self.panel.record.is_none() && self.panel.settings.run
    }

    fn fit_memories(&mut self) {
        let width = self.panel.width();
        if self.vrs.len() != width {
            self.vrs = vec![Column::EMPTY; width];
            self.screen = vec![[0; HEIGHT]; width];
            (self.bit_map, self.face) = (Rc::new(self.screen.clone()), None);
            self.raster = Raster::default();
        }
    }

    fn signal_changed(&mut self) {
        self.signal_is_stale = true;
    }

    /// The display controller's work before a scan: brings both memories up to date.
    fn update_memories(&mut self) {
        let samples_are_due = core::mem::take(&mut self.samples_are_due) && self.is_live();
        let signal_is_stale = core::mem::take(&mut self.signal_is_stale);
        if samples_are_due || signal_is_stale {
            let was_triggered = self.acquisition.triggered;
            self.make_pairs(signal_is_stale);
            self.face_is_stale |=
                signal_is_stale || was_triggered != self.acquisition.triggered || self.hover.is_some();
            self.unsettled = self.field_clocks();
        }
        if core::mem::take(&mut self.face_is_stale) {
            self.make_clip_words();
            let face = Face::new(&self.panel, self.state(), self.pointed());
            if self.face.as_ref() != Some(&face) {
                face.draw(self.face.as_ref(), Rc::make_mut(&mut self.bit_map).as_mut_slice());
                self.face = Some(face);
            }
            self.unsettled = self.field_clocks();
        }
    }

    fn make_pairs(&mut self, afresh: bool) {
        let columns = &mut self.vrs[MARGIN..];
        if self.panel.record.is_some() {
            return self.playback.make_pairs(&self.panel, columns);
        }
        let [since, now] =
            [self.fields, self.fields + 1].map(|field| field as f64 / FIELDS_PER_SECOND as f64);
        self.sampled_until = if self.panel.settings.run { self.fields + 1 } else { 0 };
        if afresh {
            self.acquisition.restart(&self.panel, since, now);
        } else {
            self.acquisition.advance(&self.panel, since, now);
        }
        self.acquisition.make_pairs(&self.panel, columns);
    }

    fn make_clip_words(&mut self) {
        self.vrs.iter_mut().enumerate().for_each(|(x, column)| column.clip = Clip { c: 0, all: x < MARGIN });
        if let Some(Popup { area, .. }) = Popup::open(&self.panel).filter(|_| self.panel.settings.clipper) {
            area.columns().for_each(|x| self.vrs[x as usize].clip.c = area.size.height as u16);
        }
    }

    fn state(&self) -> &'static str {
        match (&self.panel.record, self.is_live(), self.acquisition.triggered) {
            (Some(_), ..) => "Recording",
            (None, false, _) => "Stopped",
            (None, true, true) => "Triggered",
            (None, true, false) => "Running free",
        }
    }
}

impl Circuit for Scope {
    fn size(&self) -> (usize, usize) {
        (self.panel.width(), HEIGHT)
    }

    fn ticks_per_second(&self) -> u64 {
        self.field_clocks() * FIELDS_PER_SECOND
    }

    fn run(&mut self, mut clocks: u64) {
        while clocks > 0 {
            self.update_memories();
            let (field, to_end) = (self.field_clocks(), self.field_clocks() - self.clocks_into_field());
            let now = clocks.min(to_end);
            clocks -= now;
            // A field that a later one will wholly cover need not be scanned.
            if now < field || clocks < field {
                let bit_map = if self.panel.settings.graphics { &self.bit_map[..] } else { &[] };
                self.raster.run(
                    now,
                    Memories { vrs: &self.vrs, bit_map, mode: self.panel.mode() },
                    &mut self.screen,
                );
            }
            self.unsettled = self.unsettled.saturating_sub(now);
            if now == to_end {
                self.fields += 1;
                self.samples_are_due = true;
            }
        }
    }

    fn stride(&self, unit: Unit) -> Option<Stride> {
        match unit {
            Unit::Clock => Some(Stride::Ticks(1)),
            Unit::Line => Some(Stride::Ticks(CLOCKS_PER_COLUMN as u64)),
            Unit::Frame => Some(Stride::Ticks(self.field_clocks())),
            Unit::Instruction => None,
        }
    }

    fn field(&self) -> Option<(u64, u64)> {
        Some((self.field_clocks(), self.clocks_into_field()))
    }

    fn is_still(&self) -> bool {
        !(self.is_live() || self.signal_is_stale || self.face_is_stale || self.unsettled > 0)
    }

    fn paint(&self, screen: &mut Screen) {
        columns::paint(&self.screen, &COLOURS, &mut screen.painted.column_codes, &mut screen.pixels);
    }
}

impl Abilities for Scope {
    fn recordings(&self) -> Option<&dyn ShowsRecordings> {
        Some(self)
    }

    fn recordings_mut(&mut self) -> Option<&mut dyn ShowsRecordings> {
        Some(self)
    }
}
