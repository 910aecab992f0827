//! Looking inside the recorder.

use flyback_core::recorder::{BeamComparator, COUNTS, LEVELS, Method, Word, interpolate};
use flyback_kernels::monitor::SUBPIXELS;
use flyback_signals::notation::Si;

use super::StripRecorder;
use super::legend::clock_label;
use super::monitor::REFRESHES_PER_SECOND;
use super::words::Words;
use crate::prelude::*;
use crate::runtime::abilities::Magnified;
use crate::runtime::machine::{Circuit, Inspect};
use crate::runtime::probes::{Picture, Probes, Readings, Shape, ShapeKind};
use crate::screen::monitor::glints;

/// Intervals that the magnifier shows.
const MAGNIFIED: u64 = 8;
/// Dots this many counts apart just touch.
const SPOT_COUNTS: usize = 2;

/// The beam stays off for a step to or from a missing sample.
fn is_drawn(from: Word, to: Word) -> bool {
    !from.is_missing() && !to.is_missing()
}

impl StripRecorder {
    /// The lit counts of each sweep from one stored word to the next.
    fn segments(&self, method: Method, from: Word, to: Word) -> Vec<Option<(u16, u16)>> {
        let sweeps = self.transport.layout.fraction + to.distance();
        let to = if method == Method::Dots { from } else { to };
        let mut ends =
            interpolate(from.value(), to.value(), if method == Method::Interpolated { sweeps } else { 0 });
        let (mut comparator, mut segments) = (BeamComparator::default(), Vec::new());
        comparator.ends[1] = ends.next().unwrap_or(0);
        for _ in 0..1 << sweeps {
            segments.push(ends.next().filter(|_| is_drawn(from, to)).map(|end| {
                comparator.ends = [comparator.ends[1], end];
                let span = comparator.span();
                (span.start, span.end)
            }));
        }
        segments
    }

    /// Counted from the first of some words.
    fn interval_at(&self, x: usize, words: &Words) -> Option<f64> {
        let chart = &self.layout().chart;
        Some(
            self.transport.interval_at(x.checked_sub(chart.margin).filter(|&x| x < chart.width)?)?
                - words.first as f64,
        )
    }

    pub(super) fn magnified_sweeps(&self) -> Vec<Magnified> {
        let (layout, words, oldest) =
            (self.layout(), self.transport.words_in_view(self.inputs()), self.transport.oldest());
        let pointed =
            self.hover.and_then(|(x, y)| Some((self.interval_at(x, &words)? as u64, self.lane_at(y))));
        let steepest = || {
            words
                .steps(0, oldest)
                .max_by_key(|&(_, from, to)| (is_drawn(from, to), from.value().abs_diff(to.value())))
                .map_or(0, |(at, ..)| at)
        };
        let (centre, chosen) = pointed.unwrap_or_else(|| (steepest(), 0));
        // To stay full, the window stops at the strip's ends and, unless it is pointed, where the samples do.
        let (mut earliest, mut end) = (0, words.intervals());
        for (at, from, to) in words.steps(chosen, oldest) {
            if pointed.is_none() && !is_drawn(from, to) {
                if at < centre {
                    break;
                }
                end = at;
            }
            earliest = at;
        }
        let latest = end.saturating_sub(MAGNIFIED + 1);
        let first = centre.saturating_sub(MAGNIFIED / 2).min(latest).max(earliest) << layout.fraction;
        let mut magnified = Vec::new();
        for lane in (0..layout.count).filter(|&lane| lane == chosen || self.settings.compare) {
            for (at, from, to) in
                words.steps(lane, oldest).filter(|(at, ..)| at.abs_diff(centre) <= 3 * MAGNIFIED)
            {
                for (index, &lit) in self.segments(layout.lanes()[lane].method, from, to).iter().enumerate() {
                    let sweep = ((at << layout.fraction) + index as u64).wrapping_sub(first);
                    if sweep <= MAGNIFIED << layout.fraction {
                        magnified.push(Magnified {
                            lane,
                            sweep,
                            word: (index == 0 && !from.is_missing()).then_some(from.value()),
                            lit,
                        });
                    }
                }
            }
        }
        magnified
    }
}

impl Inspect for StripRecorder {
    fn picture(&self) -> Picture {
        let (transport, chart) = (&self.transport, &self.layout().chart);
        let (width, height) = (chart.width, chart.height);
        let Some(monitor) = &transport.monitor else {
            return Picture::from_fn(width, height, |x, y| transport.strip.is_exposed(x, y).into());
        };
        let mut data = vec![0; width * height];
        glints(monitor.seen()).for_each(|&glint| {
            chart.glass().spread(glint, |x, y, light| data[y * width + x] |= u8::from(light >= 128))
        });
        Picture { width, height, data }
    }

    fn explain(&self, x: usize, y: usize) -> String {
        let (chart, words) = (&self.layout().chart, self.transport.words_in_view(self.inputs()));
        let Some(interval) = self.interval_at(x, &words).filter(|_| y < chart.height) else {
            return "The beam does not write here.".into();
        };
        let (lane, layout) = (self.lane_at(y), &self.transport.layout);
        let step = words.steps(lane, self.transport.oldest()).find(|&(at, ..)| at as f64 <= interval);
        let found = step.and_then(|(at, from, to)| {
            let segments = self.segments(layout.lanes()[lane].method, from, to);
            let index =
                (((interval - at as f64) * f64::from(1 << layout.fraction)) as usize).min(segments.len() - 1);
            let index = if segments[index].is_some() { index } else { 0 };
            Some((
                from.value(),
                to.value(),
                index + 1,
                segments.iter().filter(|lit| lit.is_some()).count(),
                segments[index]?,
            ))
        });
        let Some((from, to, number, count, (on, off))) = found else {
            return "The memory has no sample for this moment, so the beam stayed off.".into();
        };
        let is_lit = self.picture().data[y * chart.width + x - chart.margin] == 1;
        let outcome = match (is_lit, &self.transport.monitor) {
            (true, None) => "This pixel is exposed",
            (true, Some(_)) => "Every refresh lights this pixel again",
            (false, _) => "No segment reached this pixel",
        };
        format!(
            "Channel {}: the words here are {from} and {to}. Segment {number} of {count} turned the beam on at count {on} and off at {off}. {outcome}.",
            lane + 1
        )
    }

    fn readings(&self, readings: &mut Readings) {
        let (layout, in_view) = (self.layout(), self.transport.words_in_view(self.inputs()));
        let (mut words, mut sweeps, mut steepest, mut clipped) = (0_usize, 0, 0, false);
        for lane in 0..layout.count {
            for (_, from, to) in in_view.steps(lane, self.transport.oldest()) {
                clipped |= from.is_clipped();
                if lane == 0 && is_drawn(from, to) {
                    (words, sweeps) = (words + 1, sweeps + (1_usize << (layout.fraction + to.distance())));
                    steepest = steepest.max(usize::from(from.value().abs_diff(to.value())) >> to.distance());
                }
            }
        }
        readings.add("Time", clock_label(self.elapsed()));
        if let Some(whole) = self.source.whole() {
            readings.add("Length", clock_label(whole.span.round()));
        }
        let intervals: Vec<_> = self.beats().map(|[from, to]| 1e3 * (to - from)).collect();
        if !intervals.is_empty() {
            let mean = intervals.iter().sum::<f64>() / intervals.len() as f64;
            let [mean_ms, least, most] = [
                mean,
                intervals.iter().copied().fold(mean, f64::min),
                intervals.iter().copied().fold(mean, f64::max),
            ]
            .map(|ms| ms.round() as u32);
            readings.add("Heart rate", format_args!("{} /min", (60e3 / mean).round() as u32));
            readings.add("RR", format_args!("{mean_ms} ms ({least} to {most})"));
        }
        readings.add("Word rate", Si(1.0 / layout.seconds(1), "Hz"));
        readings.add("Words a lead", words);
        if self.settings.compare {
            // Connected sampling needs a word for each sweep, and dots enough of them to touch.
            let dots = sweeps.max((sweeps >> layout.fraction) * steepest.div_ceil(SPOT_COUNTS));
            readings.add(
                "For a trace as smooth as the interpolated one",
                format_args!("dots need {dots} words, connected {sweeps}"),
            );
        }
        if self.transport.monitor.is_some() {
            readings.add(
                "Refresh",
                format_args!(
                    "{REFRESHES_PER_SECOND} Hz, {} sweeps each",
                    self.ticks_per_second() / REFRESHES_PER_SECOND / u64::from(COUNTS)
                ),
            );
        }
        if clipped {
            readings.add("Clipping", "marked in red; lower the gain");
        }
        if !self.source.unknown.is_empty() {
            readings.add("No such lead", &self.source.unknown);
        }
        if self.settings.calipers {
            readings.add("Calipers", self.caliper_reading());
        }
        if let Some((.., text)) = self.pointed() {
            readings.add("Pointer", text);
        }
    }

    fn probes(&self, probes: &mut Probes) {
        let circuit = self.transport.circuit();
        let ((segment, interpolator), comparator) = (circuit.segment(), circuit.comparator());
        let ([from, to], (crossed, one_shot)) = (interpolator.latches(), comparator.signals());
        probes.bus("count", 11, circuit.count().into(), "The divide-by-1140 counter.");
        probes.wire(
            "retrace",
            circuit.count() >= LEVELS,
            "Counts 1024 to 1139, when latches and accumulator may change.",
        );
        probes.bus("channel", 4, circuit.sweep().channel, "The channel being served, from 0.");
        probes.bus("channels", 4, self.layout().count, "How many are served in turn.");
        probes.bus("segment", 8, segment as usize, "Its segment, from 0.");
        probes.bus("y1", 10, from.into(), "The latch that holds Yn.");
        probes.bus("y2", 10, to.into(), "The latch that holds Yn+1.");
        probes.bus("delta", 11, interpolator.difference().into(), "Their difference, in two's complement.");
        probes.bus("sum", 18, interpolator.sum() as usize, "The second adder's output.");
        probes.bus(
            "accumulator",
            18,
            interpolator.accumulator() as usize,
            "The accumulator, with its fraction bits.",
        );
        probes.bus(
            "selector",
            10,
            circuit.selector().into(),
            "The data selector's top ten bits, which feed the comparator.",
        );
        probes.bus("end1", 10, comparator.ends[0].into(), "The segment's first end.");
        probes.bus("end2", 10, comparator.ends[1].into(), "Its second end.");
        probes.wire("crossed1", crossed[0], "The sweep has crossed the first end.");
        probes.wire("crossed2", crossed[1], "It has crossed the second.");
        probes.wire("coincided", comparator.coincided(), "Flip-flop 37: it has met both at once.");
        probes.wire("one_shot", one_shot, "That flip-flop has just been set, which makes a dot.");
        probes.wire("beam", circuit.beam(), "The beam is on.");
        probes.quantity("time", "s", self.transport.time(), "The time in the signal that is being written.");
        let (memory, monitor) = (&self.transport.words.memories[0], self.transport.monitor.as_ref());
        let read = monitor
            .map_or_else(|| memory.address(circuit.latched()), |monitor| monitor.refresh.address(memory));
        probes.bus("refresh_word", 14, read, "The address of the word that the beam is drawing.");
        probes.bus(
            "write_word",
            14,
            memory.next_address(),
            "The address of the oldest word, which the next will displace.",
        );
        probes.quantity(
            "pixels_per_mm",
            "",
            self.layout().chart.pixels_per_mm,
            "The scale of the paper in the frame.",
        );
        let lamp = if monitor.is_none() && self.clocks_to_go() > 0 { self.settings.lamp() } else { 0.0 };
        probes.quantity("lamp", "×", lamp.into(), "The latensifier's intensity, against that for 25 mm/s.");
    }

    fn shapes(&self) -> Vec<Shape> {
        let (circuit, chart) = (self.transport.circuit(), &self.layout().chart);
        let lane = &self.transport.layout.lanes()[circuit.sweep().channel];
        let (count, retrace) = (f32::from(circuit.count()), f32::from(COUNTS - LEVELS));
        let height = if circuit.count() < LEVELS {
            count
        } else {
            f32::from(LEVELS) * (1.0 - (count - f32::from(LEVELS)) / retrace)
        };
        let Some(monitor) = &self.transport.monitor else {
            return vec![Shape::beam(
                circuit.beam(),
                (chart.margin + chart.width - 1) as f32,
                lane.row(height),
            )];
        };
        let x = chart.margin as f32 + f32::from(monitor.beam_x()) / SUBPIXELS as f32;
        let ahead =
            [x + 1.0, 0.0, ((chart.margin + chart.width) as f32 - x - 1.0).max(0.0), chart.height as f32];
        vec![Shape(ShapeKind::Ahead, ahead), Shape::beam(circuit.beam(), x, lane.row(height))]
    }
}
