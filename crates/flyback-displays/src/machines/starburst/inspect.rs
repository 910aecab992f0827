//! Looking inside the character generator.

use flyback_core::starburst::{Generator, PORT_A, PORT_B, STEPS, Stroke, Wiring};
use flyback_signals::notation::Si;

use super::Starburst;
use crate::prelude::*;
use crate::runtime::abilities::DrawsVectors;
use crate::runtime::machine::{Circuit, Inspect};
use crate::runtime::probes::{Picture, Probes, Readings, Shape, ShapeKind};
use crate::screen::tube::SIDE;

/// The beam's 22 moves for a character with these segments, each with the bit that lights it.
pub fn trace_glyph(segments: u16) -> impl Iterator<Item = (Stroke, Option<u8>)> {
    let (mut generator, [a, b]) = (Generator::default(), Wiring::Notes.character(segments));
    generator.write(PORT_B, b);
    generator.write(PORT_A, a);
    STEPS.into_iter().filter_map(move |step| Some((generator.tick()?, step.bit)))
}

impl DrawsVectors for Starburst {
    fn strokes(&self) -> &[Stroke] {
        &self.refresh.since_home
    }
}

impl Starburst {
    /// Calls `visit` with points a pixel apart along each stroke of the last refresh.
    fn walk(&self, mut visit: impl FnMut(&Stroke, f32, f32)) {
        for stroke in &self.refresh.last {
            let mark = self.framing.mark(stroke, 1);
            let (across, down) = (mark.to[0] - mark.from[0], mark.to[1] - mark.from[1]);
            let steps = across.abs().max(down.abs()).ceil().max(1.0);
            for step in 0..=steps as usize {
                visit(
                    stroke,
                    mark.from[0] + across * step as f32 / steps,
                    mark.from[1] + down * step as f32 / steps,
                );
            }
        }
    }
}

impl Inspect for Starburst {
    fn probes(&self, probes: &mut Probes) {
        let (generator, [a, b]) = (&self.generator, self.generator.latches());
        let (x, y) = generator.step().map_or((0, 0), |step| (step.x, step.y));
        probes.bus("latch_a", 8, a.into(), "Latch A: the outline and one diagonal.");
        probes.bus("latch_b", 8, b.into(), "Latch B: the inner segments, and home.");
        probes.bus("step", 5, generator.position(), "The sequencer's position; 0 at rest.");
        for (name, high) in [("xp", x > 0), ("xm", x < 0), ("yp", y > 0), ("ym", y < 0)] {
            probes.wire(name, high, "Drives an integrator up (p) or down (m).");
        }
        probes.wire("lit", generator.is_lit(), "The blanking selector lets the beam through.");
        probes.wire("home", generator.home(), "B7 holds the beam and the line counter at home.");
        probes.wire("newline", generator.newline(), "Latch A holds 55 hex.");
        probes.bus("line", 4, generator.line().into(), "The line counter.");
        probes.quantity("line_dac", "lines", generator.line_dac().into(), "The line DAC's output.");
        probes.quantity("x", "units", generator.beam()[0].into(), "The X integrator.");
        probes.quantity("y", "units", generator.beam()[1].into(), "The Y integrator.");
        probes.bus("frames", 32, self.refresh.count as u32 as usize, "Homes since power-on.");
        self.computer.probes(probes);
    }

    fn readings(&self, readings: &mut Readings) {
        self.computer.status(self.settings.cpu.running, readings);
        let period = self.refresh.period(self.states, self.states_per_light());
        match period {
            Some(period) => readings.add("Refresh", Si(self.ticks_per_second() as f64 / period as f64, "Hz")),
            None => readings.add("Refresh", "none"),
        }
        readings.add("Lit steps", period.map_or(0, |_| self.refresh.last.len()));
        self.unconnected.report(&[self.generator.ports.a, self.generator.ports.b], readings);
        if !self.is_computing() && period.is_none() {
            let state = if self.computer.is_halted() { "has halted" } else { "is held" };
            readings.add("Screen", format!("The 8008 {state}. The board stores nothing, so it shows only what is drawn again and again."));
        } else if self.homes_ahead > super::TELLING_HOMES && !self.draws_page() {
            readings.add(
                "Screen",
                "Most words send the beam home. The program may be written for the other wiring.",
            );
        }
    }

    fn picture(&self) -> Picture {
        let mut data = vec![0; SIDE * SIDE];
        self.walk(|_, x, y| {
            if x.min(y) >= 0.0 && x.max(y) < SIDE as f32 - 0.5 {
                data[y.round() as usize * SIDE + x.round() as usize] = 1;
            }
        });
        Picture { width: SIDE, height: SIDE, data }
    }

    fn explain(&self, x: usize, y: usize) -> String {
        const REACH: f32 = 6.0;
        let (x, y) = (x as f32, y as f32);
        let mut nearest = (REACH * REACH, None);
        self.walk(|stroke, across, down| {
            let distance = (across - x) * (across - x) + (down - y) * (down - y);
            if distance < nearest.0 {
                nearest = (distance, Some(*stroke));
            }
        });
        let Some(Stroke { line, step, .. }) = nearest.1 else {
            return "No lit step of the last refresh passed here. The board stores nothing, so nothing else can light it.".into();
        };
        let bit = STEPS[usize::from(step) - 1].bit.unwrap_or(0);
        let latch = if bit < 8 { 'A' } else { 'B' };
        format!(
            "Line {line}: the beam passed here in step {step} of a character, lit by bit {latch}{} for one state.",
            bit % 8
        )
    }

    fn shapes(&self) -> Vec<Shape> {
        let (line, side) = (self.generator.line(), SIDE as f32);
        let [x, y] = self.framing.pixel(line, self.generator.beam());
        let [next, top] =
            self.framing.pixel(line, [(self.generator.beam()[0] / 3.0).floor() * 3.0 + 2.5, 2.5]);
        let foot = self.framing.pixel(line, [0.0, -0.5])[1];
        vec![
            Shape(ShapeKind::Ahead, [next, top, (side - next).max(0.0), foot - top]),
            Shape(ShapeKind::Ahead, [0.0, foot, side, (side - foot).max(0.0)]),
            Shape::beam(self.generator.is_lit(), x, y),
        ]
    }
}
