//! An eight-channel oscilloscope around the vertical raster scan controller.

mod acquisition;
mod analysis;
mod controls;
mod cursors;
mod face;
mod figure;
mod geometry;
mod input;
mod inspect;
mod keep;
mod measure;
mod menu;
mod overlay;
mod panel;
mod playback;
mod signals;
mod sources;
mod spectra;
mod trigger;
mod view;

use alloc::rc::Rc;

use flyback_core::scope::{Clip, Column, Raster, WAVEFORMS};
use flyback_kernels::pairs::thicken;
use flyback_kernels::strips::{Glass, Plane, Rules};
use flyback_signals::Extent;

use self::acquisition::Acquisition;
use self::controls::Knobs;
use self::face::Face;
use self::figure::Figure;
use self::geometry::Plot;
use self::input::Grip;
use self::measure::Marked;
use self::menu::Popup;
use self::overlay::Sheet;
use self::panel::Panel;
use self::playback::Playback;
use crate::prelude::*;
use crate::runtime::abilities::{Abilities, IsFigure, ShowsRecordings};
use crate::runtime::machine::Circuit;
use crate::runtime::time::{Stride, Unit};
use crate::screen::annotations::Annotations;
use crate::screen::lettering::Lettering;
use crate::screen::{Look, Screen, rgb};

const FIELDS_PER_SECOND: u64 = 60;

/// The colour table, from the background up.
const COLOURS: [u32; 8] = [0x070a0f, 0xffd84a, 0x45d9ff, 0xff74b8, 0x5cf08c, 0xff9848, 0x7d8cf0, 0xe9eef5];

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
    bit_map: Rc<Plane>,
    raster: Raster,
    glass: Glass,
    /// Fields scanned since power-on.
    fields: u64,
    /// The field at whose start the last sample was due, or 0 if a stopped sweep was sampled whole.
    sampled_until: u64,

    /// The acquisition no longer fits the settings.
    signal_is_stale: bool,
    /// A field has ended, and the digitizer has not caught up.
    samples_are_due: bool,
    face_is_stale: bool,
    /// The same samples are to be paired for another waveform area.
    shape_is_stale: bool,
    /// Clocks until every pixel has been scanned from the present memories.
    unsettled: u64,
    face: Option<Face>,
    figure: Figure,
    grip: Option<Grip>,
    /// The pointer's place across the waveform area, and its y.
    hover: Option<(f64, f32)>,
    /// Samples have been streamed since the record was loaded.
    streamed: bool,
    /// The trigger is holding pushed samples still.
    holds_edge: bool,
    annotations: Annotations,
    /// The controls that the derived channel and the spectra were made for, if there are any.
    analysed: Option<Rc<Knobs>>,
    marked: Marked,
    /// Whether each cursor has a place in the data yet.
    pinned_cursors: [bool; 2],
    /// The controls as they were when the visitor turned to the spectrum.
    before_spectrum: Option<Rc<Knobs>>,
    /// Why the last thing that was asked for did nothing.
    notice: &'static str,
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
            glass: Glass::default(),
            fields: 0,
            sampled_until: 0,
            signal_is_stale: true,
            samples_are_due: false,
            face_is_stale: true,
            shape_is_stale: false,
            unsettled: 0,
            face: None,
            figure: Figure::default(),
            grip: None,
            hover: None,
            streamed: false,
            holds_edge: false,
            annotations: Annotations::default(),
            analysed: None,
            marked: Marked::default(),
            pinned_cursors: [false; 2],
            before_spectrum: None,
            notice: "",
        };
        scope.fit_memories();
        scope.run(scope.field_clocks());
        scope
    }

    fn column_clocks(&self) -> usize {
        self.panel.plot.format.clocks_per_column()
    }

    fn field_clocks(&self) -> u64 {
        (self.vrs.len() * self.column_clocks()) as u64
    }

    fn clocks_into_field(&self) -> u64 {
        (self.raster.column() * self.column_clocks() + self.raster.clock()) as u64
    }

    fn is_live(&self) -> bool {
        self.panel.record.is_none() && self.panel.settings.run
    }

    fn memories_are_stale(&self) -> bool {
        self.signal_is_stale || self.shape_is_stale || self.face_is_stale || self.marked.is_stale
    }

    /// Whether the pairs come from stored samples, and not from acquisition memory.
    fn plays_samples(&self) -> bool {
        self.panel.record.is_some() || self.panel.spectra.is_some()
    }

    /// Gives the waveform area the place that the settings leave it, and the memories its shape.
    fn fit_memories(&mut self) {
        let before = self.panel.plot;
        if self.panel.is_figure() {
            self.figure.lay_out(&mut self.panel, self.streamed, self.annotations.rows());
        } else {
            self.panel.plot = Plot::of_instrument(self.panel.settings.columns);
        }
        let Plot { width, format, .. } = self.panel.plot;
        if self.glass.size() != (width, format.height) {
            self.glass = Glass::new(width, format.height);
            (self.bit_map, self.face) = (Rc::new(Plane::new(width, format.height)), None);
        } else if before == self.panel.plot {
            return;
        }
        (self.vrs, self.raster) = (vec![Column::EMPTY; width], Raster::new(format));
        (self.shape_is_stale, self.face_is_stale) = (true, true);
    }

    fn signal_changed(&mut self) {
        (self.signal_is_stale, self.notice) = (true, "");
        self.analyse(false);
        // A figure's margins depend on what its axes say.
        if self.panel.is_figure() {
            self.fit_memories();
        }
    }

    /// The display controller's work before a scan: brings both memories up to date.
    fn update_memories(&mut self) {
        let samples_are_due = core::mem::take(&mut self.samples_are_due) && self.is_live();
        let signal_is_stale = core::mem::take(&mut self.signal_is_stale);
        let shape_is_stale = core::mem::take(&mut self.shape_is_stale);
        if samples_are_due || signal_is_stale || shape_is_stale {
            let was_triggered = self.acquisition.triggered;
            if self.panel.record.is_none() {
                self.acquire(signal_is_stale, shape_is_stale, samples_are_due);
                self.analyse(true);
                self.face_is_stale |= self.panel.spectra.is_some() || self.panel.settings.cursors;
            }
            self.make_pairs();
            self.face_is_stale |=
                signal_is_stale || was_triggered != self.acquisition.triggered || self.hover.is_some();
            self.unsettled = self.field_clocks();
        }
        self.update_marked(samples_are_due || signal_is_stale);
        if core::mem::take(&mut self.face_is_stale) {
            self.pinned_cursors = [self.panel.settings.cursors; 2];
            self.make_clip_words();
            self.draw_face();
            self.unsettled = self.field_clocks();
        }
    }

    fn draw_face(&mut self) {
        if self.panel.is_figure() {
            return self.draw_figure();
        }
        let mut lettering =
            Lettering { look: Look { ratio: 1.0, paper: COLOURS[0], ink: COLOURS[7] }, marks: Vec::new() };
        let (rows, colour) =
            (self.panel.plot.area(self.panel.mode()).rows, self.panel.colour(self.panel.selected()));
        self.draw_overlay(Sheet {
            lettering: &mut lettering,
            colour: COLOURS[usize::from(colour.code())],
            axis: rows.end as f32 - 12.0,
            annotations: (rows.start as f32 - 32.0).max(16.0),
            row: (rows.start as f32 - 16.0).max(28.0) + 16.0 * self.annotations.rows() as f32,
        });
        let face = Face::new(&self.panel, self.state(), self.pointed(), lettering.marks);
        if self.face.as_ref() != Some(&face) {
            face.draw(self.face.as_ref(), Rc::make_mut(&mut self.bit_map));
            self.face = Some(face);
        }
    }

    fn acquire(&mut self, afresh: bool, again: bool, further: bool) {
        let seconds = |field: u64| field as f64 / FIELDS_PER_SECOND as f64;
        let (since, now) = (seconds(self.fields), seconds(self.fields + 1));
        if afresh {
            self.acquisition.restart(&self.panel, since, now);
        } else if again {
            let until = if self.sampled_until == 0 { f64::INFINITY } else { seconds(self.sampled_until) };
            self.acquisition.take_again(&self.panel, until);
        }
        if further && !afresh {
            self.acquisition.advance(&self.panel, since, now);
        }
        if afresh || further {
            self.sampled_until = if self.panel.settings.run { self.fields + 1 } else { 0 };
        }
    }

    fn make_pairs(&mut self) {
        let plays_samples = self.plays_samples();
        let (panel, Plot { left, columns, .. }) = (&self.panel, self.panel.plot);
        let columns = &mut self.vrs[left..left + columns];
        match plays_samples {
            true => self.playback.make_pairs(panel, columns),
            false => self.acquisition.make_pairs(panel, columns),
        }
        let weight = self.figure.look().pixels(panel.settings.line_width as f32);
        if panel.is_figure() && weight > 1 {
            panel.shown().for_each(|trace| thicken(&panel.digitizer(trace), weight, trace, columns));
        }
    }

    fn make_clip_words(&mut self) {
        let area = self.panel.plot.area(self.panel.mode()).columns;
        self.vrs
            .iter_mut()
            .enumerate()
            .for_each(|(x, column)| column.clip = Clip { c: 0, all: !area.contains(&x) });
        if let Some(Popup { area, .. }) = Popup::open(&self.panel).filter(|_| self.panel.settings.clipper) {
            area.columns().for_each(|x| self.vrs[x as usize].clip.c = area.size.height as u16);
        }
    }

    /// Scans a whole field of what has been sampled, as if no time went by.
    fn rescan(&mut self) {
        let (fields, due) = (self.fields, core::mem::take(&mut self.samples_are_due));
        self.raster = Raster::new(self.panel.plot.format);
        self.run(self.field_clocks());
        (self.fields, self.samples_are_due) = (fields, due);
    }

    fn state(&self) -> &'static str {
        match (&self.panel.record, self.is_live(), self.acquisition.triggered) {
            _ if self.panel.spectra.is_some() => "Spectrum",
            (Some(_), ..) if self.holds_edge => "Triggered",
            (Some(_), ..) => "Recording",
            (None, false, _) => "Stopped",
            (None, true, true) => "Triggered",
            (None, true, false) => "Running free",
        }
    }
}

impl Circuit for Scope {
    fn size(&self) -> (usize, usize) {
        self.glass.size()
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
                let bit_map = self.panel.has_soft_keys().then_some(&*self.bit_map);
                self.glass.run(&mut self.raster, now, &self.vrs, self.panel.mode(), bit_map);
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
            Unit::Line => Some(Stride::Ticks(self.column_clocks() as u64)),
            Unit::Frame => Some(Stride::Ticks(self.field_clocks())),
            Unit::Instruction => None,
        }
    }

    fn field(&self) -> Option<(u64, u64)> {
        Some((self.field_clocks(), self.clocks_into_field()))
    }

    fn is_still(&self) -> bool {
        !(self.is_live() || self.memories_are_stale() || self.unsettled > 0)
    }

    fn paint(&self, screen: &mut Screen) {
        if self.panel.is_figure() {
            return self.figure.paint(&self.glass, screen);
        }
        let colours = core::array::from_fn(|code| rgb(COLOURS[code % COLOURS.len()]));
        screen.painted.traces[1] = Default::default();
        screen.repainted =
            screen.painted.traces[0].paint(&self.glass, &Rules::default(), &colours, &mut screen.pixels);
    }
}

impl Abilities for Scope {
    fn figure(&self) -> Option<&dyn IsFigure> {
        Some(self)
    }

    fn figure_mut(&mut self) -> Option<&mut dyn IsFigure> {
        Some(self)
    }

    fn recordings(&self) -> Option<&dyn ShowsRecordings> {
        Some(self)
    }

    fn recordings_mut(&mut self) -> Option<&mut dyn ShowsRecordings> {
        Some(self)
    }
}
