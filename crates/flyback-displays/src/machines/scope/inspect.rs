//! Looking inside the controller.

use flyback_core::scope::{Pair, RETRACE, Word, inhibit};

use super::Scope;
use super::signals::{COUNT_BITS, SIGNALS, Scan, Signal};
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
        let (controller, video) = (self.raster.controller(), self.raster.video());
        let scan = Scan {
            raster: &self.raster,
            controller: &controller,
            video: &video,
            selected: self.panel.selected(),
        };
        for Signal { name, bits, read, help } in SIGNALS {
            let bits = if self.panel.is_figure() && *bits == COUNT_BITS { 12 } else { *bits };
            probes.bus(name, bits, read(&scan), help);
        }
        probes.bus("samples", 12, self.acquisition.taken, "Samples taken in the present sweep.");
        probes.wire("age", self.acquisition.age, "The age bit of the present sweep.");
        probes.wire("triggered", self.acquisition.triggered, "The present sweep began on an edge.");
        probes.bus("fields", 32, self.fields as usize, "Screens scanned since power-on.");
    }

    /// Clocks a copy of the controller through the rest of the field, in which both memories stay as they are.
    fn ticks_before_match(&self, probe: &str, matches: &dyn Fn(f64) -> bool, most: u64) -> u64 {
        if self.samples_are_due || self.memories_are_stale() {
            return 0;
        }
        let most = most.min(self.field_clocks() - self.clocks_into_field() - 1);
        // The other probes change only between fields.
        let Some(signal) = SIGNALS.iter().find(|signal| signal.name == probe) else { return most };
        let (mut raster, mode, selected) = (self.raster.clone(), self.panel.mode(), self.panel.selected());
        let (has_bit_map, foot) =
            (self.panel.has_soft_keys() && signal.sees_bit_map(), raster.format().height - 1);
        let mut before = (signal.read)(&Scan {
            raster: &raster,
            controller: &raster.controller(),
            video: &raster.video(),
            selected,
        });
        let bit_map = |x, y| if has_bit_map { self.bit_map.get(x, foot - y) } else { 0 };
        raster.search(&self.vrs, mode, bit_map, most, |raster, controller, video| {
            let value = (signal.read)(&Scan { raster, controller, video, selected });
            core::mem::replace(&mut before, value) != value && matches(value as f64)
        })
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
