//! Looking inside the controller.

use flyback_core::scope::{Pair, RETRACE, WAVEFORMS, Word, inhibit};

use super::Scope;
use crate::prelude::*;
use crate::runtime::machine::Inspect;
use crate::runtime::probes::{Picture, Probes, Readings, Shape, ShapeKind};

fn why_inhibited(Pair { a, b, .. }: Pair) -> &'static str {
    if a.has(Word::NULL) || b.has(Word::NULL) {
        "has a null sample"
    } else if a.has(Word::AGE) != b.has(Word::AGE) {
        "joins a new sample to an old one"
    } else {
        "is out of range at both ends"
    }
}

impl Inspect for Scope {
    fn picture(&self) -> Picture {
        let (width, height) = self.glass.size();
        Picture::from_fn(width, height, |x, y| self.glass.code(x, y))
    }

    fn readings(&self, readings: &mut Readings) {
        self.measurements(readings);
    }

    fn probes(&self, probes: &mut Probes) {
        const VIDEO: [&str; WAVEFORMS] =
            ["video1", "video2", "video3", "video4", "video5", "video6", "video7", "video8"];
        let (raster, video) = (&self.raster, self.raster.video());
        let controller = raster.controller();
        let (count, last_clock) = (controller.counter.count(), raster.clock().wrapping_sub(1));
        let register = &controller.registers[self.panel.selected()];
        let bits = if self.panel.is_figure() { 12 } else { 10 };
        probes.bus("column", 12, raster.column(), "The column being scanned.");
        probes.bus("clock", bits, raster.clock(), "Clocks gone by in this column; the first 16 are retrace.");
        probes.wire(
            "load",
            last_clock <= WAVEFORMS,
            "LOAD: a register or the clipper takes its word from VRS memory.",
        );
        probes.wire(
            "init",
            (WAVEFORMS + 1..RETRACE).contains(&last_clock),
            "INIT: resets the counter and comparators.",
        );
        probes.wire(
            "start",
            raster.clock() > RETRACE + raster.format().start,
            "START: the beam has reached the waveform area.",
        );
        probes.bus("count", bits, count.into(), "The VRS counter: pixels since START.");
        probes.bus("a", bits, register.a.data().into(), "Word A in the selected channel's register.");
        probes.bus("b", bits, register.b.data().into(), "Word B in the selected channel's register.");
        probes.wire("equal_a", register.a.equal(count), "The count equals A.");
        probes.wire("equal_b", register.b.equal(count), "The count equals B.");
        probes.wire("passed_a", register.a.passed(), "The count has passed A.");
        probes.wire("passed_b", register.b.passed(), "The count has passed B.");
        probes.wire("inhibit", register.inhibit, "The inhibit decoder forbids this pair.");
        probes.wire(
            "lit",
            register.video(count).code() > 0,
            "The selected channel's register gives its colour.",
        );
        for (name, register) in VIDEO.iter().zip(&controller.registers) {
            probes.bus(name, 3, register.video(count).code().into(), "A waveform register's colour code.");
        }
        probes.bus("priority", 3, video.priority.code().into(), "The highest code among the registers.");
        probes.bus("clip", bits, controller.clipper.c.data().into(), "Clipping word C.");
        probes.wire("clip_all", controller.clipper.clip_all, "CLIPALL: no waveform in this column.");
        probes.bus("clipped", 3, video.clipped.code().into(), "The clipper's output.");
        probes.bus("bit_map", 3, video.bit_map.code().into(), "The bit map's code for this pixel.");
        probes.bus("video", 3, video.output.code().into(), "The code that addresses the colour table.");
        probes.bus("samples", 12, self.acquisition.taken, "Samples taken in the present sweep.");
        probes.wire("age", self.acquisition.age, "The age bit of the present sweep.");
        probes.wire("triggered", self.acquisition.triggered, "The present sweep began on an edge.");
        probes.bus("fields", 32, self.fields as usize, "Screens scanned since power-on.");
    }

    fn shapes(&self) -> Vec<Shape> {
        let (x, height) = (self.raster.column() as f32, self.glass.size().1 as f32);
        let y = height - self.raster.clock().saturating_sub(RETRACE) as f32;
        vec![
            Shape(ShapeKind::Ahead, [x + 1.0, 0.0, self.vrs.len() as f32 - x - 1.0, height]),
            Shape(ShapeKind::Ahead, [x, 0.0, 1.0, y]),
            Shape::beam(self.raster.video().output.code() > 0, x + 0.5, y),
        ]
    }

    fn explain(&self, x: usize, y: usize) -> String {
        let (column, pixel) = (&self.vrs[x], self.glass.size().1 - 1 - y);
        let (format, graphics) =
            (self.raster.format(), if self.panel.has_soft_keys() { self.bit_map.get(x, y) } else { 0 });
        if graphics != 0 {
            return format!(
                "Column {x}: the bit map holds code {graphics} here, which replaces any waveform."
            );
        }
        let Some(count) = (1..=format.counts).find(|&count| format.pixel(self.panel.mode(), count) == pixel)
        else {
            return format!(
                "Column {x}: the counter does not count this pixel, and the bit map is empty here."
            );
        };
        if column.clip.all {
            return format!("Column {x}: CLIPALL is set, so no waveform is drawn in it.");
        }
        let ends = |pair: &Pair| {
            (pair.a.magnitude().min(pair.b.magnitude()), pair.a.magnitude().max(pair.b.magnitude()))
        };
        let spanning = || {
            column.pairs.iter().zip(1..).filter(|(pair, _)| (ends(pair).0..=ends(pair).1).contains(&count))
        };
        let lit = || spanning().filter(|(pair, _)| !inhibit(pair.a, pair.b));
        let Some((winner, register)) = lit().max_by_key(|(pair, _)| pair.colour) else {
            return match spanning().next() {
                Some((pair, register)) => format!(
                    "Column {x}, count {count}: register {register} is inhibited because its pair {}.",
                    why_inhibited(*pair)
                ),
                None => {
                    format!(
                        "Column {x}, count {count}: no register spans this count, so the background shows."
                    )
                }
            };
        };
        let ((low, high), code) = (ends(winner), winner.colour.code());
        let outcome = match lit().map(|(pair, _)| pair.colour.code()).filter(|&other| other < code).max() {
            _ if count <= column.clip.c => format!("but the clip word hides counts up to {}", column.clip.c),
            Some(other) => format!("and colour {code} beats colour {other}"),
            None => format!("in colour {code}"),
        };
        format!("Column {x}, count {count}: register {register} spans {low} to {high}, {outcome}.")
    }
}
