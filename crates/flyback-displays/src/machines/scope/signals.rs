//! The probes that change within a field, as a table, so that one can be watched without the others.

use flyback_core::scope::{Controller, RETRACE, Raster, Video, WAVEFORMS, WaveformRegister};

/// The patent's counter and words. A figure's are wider.
pub const COUNT_BITS: u8 = 10;

/// The circuit after some clock.
pub struct Scan<'a> {
    pub raster: &'a Raster,
    pub controller: &'a Controller,
    pub video: &'a Video,
    pub selected: usize,
}

impl Scan<'_> {
    fn last_clock(&self) -> usize {
        self.raster.clock().wrapping_sub(1)
    }

    fn count(&self) -> u16 {
        self.controller.counter.count()
    }

    fn register(&self) -> &WaveformRegister {
        &self.controller.registers[self.selected]
    }

    fn code(&self, register: usize) -> usize {
        self.controller.registers[register].video(self.count()).code().into()
    }
}

pub struct Signal {
    pub name: &'static str,
    pub bits: u8,
    pub read: fn(&Scan) -> usize,
    pub help: &'static str,
}

impl Signal {
    const fn new(name: &'static str, bits: u8, help: &'static str, read: fn(&Scan) -> usize) -> Self {
        Self { name, bits, read, help }
    }

    pub fn sees_bit_map(&self) -> bool {
        matches!(self.name, "bit_map" | "video")
    }
}

const REGISTER_CODE: &str = "A waveform register's colour code.";

pub const SIGNALS: &[Signal] = &[
    Signal::new("column", 12, "The column being scanned.", |scan| scan.raster.column()),
    Signal::new("clock", COUNT_BITS, "Clocks gone by in this column; the first 16 are retrace.", |scan| {
        scan.raster.clock()
    }),
    Signal::new("load", 1, "LOAD: a register or the clipper takes its word from VRS memory.", |scan| {
        (scan.last_clock() <= WAVEFORMS).into()
    }),
    Signal::new("init", 1, "INIT: resets the counter and comparators.", |scan| {
        (WAVEFORMS + 1..RETRACE).contains(&scan.last_clock()).into()
    }),
    Signal::new("start", 1, "START: the beam has reached the waveform area.", |scan| {
        (scan.raster.clock() > RETRACE + scan.raster.format().start).into()
    }),
    Signal::new("count", COUNT_BITS, "The VRS counter: pixels since START.", |scan| scan.count().into()),
    Signal::new("a", COUNT_BITS, "Word A in the selected channel's register.", |scan| {
        scan.register().a.data().into()
    }),
    Signal::new("b", COUNT_BITS, "Word B in the selected channel's register.", |scan| {
        scan.register().b.data().into()
    }),
    Signal::new("equal_a", 1, "The count equals A.", |scan| scan.register().a.equal(scan.count()).into()),
    Signal::new("equal_b", 1, "The count equals B.", |scan| scan.register().b.equal(scan.count()).into()),
    Signal::new("passed_a", 1, "The count has passed A.", |scan| scan.register().a.passed().into()),
    Signal::new("passed_b", 1, "The count has passed B.", |scan| scan.register().b.passed().into()),
    Signal::new("inhibit", 1, "The inhibit decoder forbids this pair.", |scan| {
        scan.register().inhibit.into()
    }),
    Signal::new("lit", 1, "The selected channel's register gives its colour.", |scan| {
        (scan.code(scan.selected) > 0).into()
    }),
    Signal::new("video1", 3, REGISTER_CODE, |scan| scan.code(0)),
    Signal::new("video2", 3, REGISTER_CODE, |scan| scan.code(1)),
    Signal::new("video3", 3, REGISTER_CODE, |scan| scan.code(2)),
    Signal::new("video4", 3, REGISTER_CODE, |scan| scan.code(3)),
    Signal::new("video5", 3, REGISTER_CODE, |scan| scan.code(4)),
    Signal::new("video6", 3, REGISTER_CODE, |scan| scan.code(5)),
    Signal::new("video7", 3, REGISTER_CODE, |scan| scan.code(6)),
    Signal::new("video8", 3, REGISTER_CODE, |scan| scan.code(7)),
    Signal::new("priority", 3, "The highest code among the registers.", |scan| {
        scan.video.priority.code().into()
    }),
    Signal::new("clip", COUNT_BITS, "Clipping word C.", |scan| scan.controller.clipper.c.data().into()),
    Signal::new("clip_all", 1, "CLIPALL: no waveform in this column.", |scan| {
        scan.controller.clipper.clip_all.into()
    }),
    Signal::new("clipped", 3, "The clipper's output.", |scan| scan.video.clipped.code().into()),
    Signal::new("bit_map", 3, "The bit map's code for this pixel.", |scan| scan.video.bit_map.code().into()),
    Signal::new("video", 3, "The code that addresses the colour table.", |scan| {
        scan.video.output.code().into()
    }),
];
