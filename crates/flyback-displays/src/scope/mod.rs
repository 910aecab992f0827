//! An eight-channel oscilloscope around the vertical raster scan controller.

mod acquisition;
mod controls;
mod face;
mod geometry;
mod gestures;
mod inspect;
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
use flyback_signals::prelude::*;
use flyback_signals::{Extent, Recording, Result};

use self::acquisition::Acquisition;
use self::controls::{ACTIONS, Id, Trace};
use self::face::Face;
use self::geometry::MARGIN;
use self::gestures::Grip;
use self::menu::Popup;
use self::panel::Panel;
use self::playback::Playback;
use crate::machine::{Machine, Probes, Readings, Stride, unused};
use crate::screen::{Screen, rgb};
use crate::settings::Settings;
use crate::{Action, Input, Picture, Samples, Shape, Streaming, Unit};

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
    live_settings: Option<Settings>,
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
        self.panel.record.is_none() && self.panel.settings.on(Id::Run)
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

    fn set(&mut self, control: usize, stored: f64) {
        if self.panel.settings.number(control) == stored {
            return;
        }
        self.panel.settings.put(control, stored);
        self.ranging = self.ranging.filter(|_| control < Id::END);
        let is = |id: Id| control == id.into();
        let only_face = [
            Id::Run,
            Id::Selected,
            Id::Cursors,
            Id::CursorA,
            Id::CursorB,
            Id::Graphics,
            Id::Menu,
            Id::Clipper,
        ];
        self.face_is_stale = true;
        self.signal_is_stale |= !only_face.into_iter().any(is) || (is(Id::Run) && stored != 0.0);
        self.fit_memories();
        let new_source = (0..WAVEFORMS).any(|trace| control == Trace::Source.of(trace));
        if is(Id::Layout) || (new_source && self.panel.record.is_some()) {
            self.fit_values();
        }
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
        if afresh {
            self.acquisition.restart(&self.panel, since, now);
        } else {
            self.acquisition.advance(&self.panel, since, now);
        }
        self.acquisition.make_pairs(&self.panel, columns);
    }

    fn make_clip_words(&mut self) {
        self.vrs.iter_mut().enumerate().for_each(|(x, column)| column.clip = Clip { c: 0, all: x < MARGIN });
        if let Some(Popup { area, .. }) =
            Popup::open(&self.panel).filter(|_| self.panel.settings.on(Id::Clipper))
        {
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

impl Machine for Scope {
    fn copy(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn settings(&self) -> &Settings {
        &self.panel.settings
    }

    fn actions(&self) -> &'static [Action] {
        ACTIONS
    }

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
                let bit_map = if self.panel.settings.on(Id::Graphics) { &self.bit_map[..] } else { &[] };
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

    fn input(&mut self, input: &Input) -> Result<bool> {
        match *input {
            Input::Set(control, stored) => self.set(control, stored),
            Input::Act("autoscale") => self.autoscale(),
            Input::Act(_) => self.return_to_generators(),
            Input::Pointer(phase, x, y) => return Ok(self.point(phase, x, y)),
            Input::Zoom(x, factor) => self.zoom(self.place(x), factor),
            Input::Key(key) => return Ok(self.key(key)),
            Input::View(view) => {
                self.panel.set_view(view);
                self.signal_changed();
            }
            Input::Load(ref record) => self.load(Rc::clone(record)),
            _ => return unused(input),
        }
        Ok(true)
    }

    fn record(&self) -> Option<Option<&Recording>> {
        Some(self.panel.record.as_deref())
    }

    fn stream(&mut self, streaming: Streaming, samples: &dyn Samples) -> Result<()> {
        self.take_samples(streaming, samples)
    }

    fn paint(&self, screen: &mut Screen) {
        columns::paint(&self.screen, &COLOURS, &mut screen.memo, &mut screen.pixels);
    }

    fn picture(&self) -> Picture {
        Picture::from_fn(self.screen.len(), HEIGHT, &|x, y| self.screen[x][HEIGHT - 1 - y])
    }

    fn probes(&self, probes: &mut Probes) {
        inspect::probes(self, probes);
    }

    fn readings(&self, readings: &mut Readings) {
        self.measurements(readings);
    }

    fn explain(&self, x: usize, y: usize) -> String {
        inspect::explain(self, x, y)
    }

    fn shapes(&self) -> Vec<Shape> {
        inspect::shapes(self)
    }
}
