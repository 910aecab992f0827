//! A saved log of a serial port: labelled values, or lines after a monitor's stamps.

use super::calendar::Order;
use super::clock::{Clock, Source, likeliest_order};
use super::dialect::{line_at, trim};
use super::line::{self, Line};
use super::listener::Sorter;
use super::number::Instant;
use super::share::HALF;
use super::sniff::is_numeric;
use super::tally::Tally;
use super::timing::{self, Times};
use super::units;
use crate::error::require_at;
use crate::prelude::*;
use crate::read::{File, Reader, SLICE};
use crate::{Channel, LocatedError, Recording, Timebase, limits};

/// It is known by this many lines, or as many as these bytes have.
const HEAD_LINES: usize = 400;
const HEAD_BYTES: usize = 1 << 17;
/// Labels that carry the device's own time.
const TIME_LABELS: &str = "t time timestamp millis micros ms";

#[derive(Default)]
struct Series {
    samples: Vec<f32>,
    times: Times,
    /// Where in the file each sample stands, counted in lines of readings.
    lines: Vec<u32>,
}

#[derive(Default)]
pub struct LogReader {
    at: usize,
    line: usize,
    readings: u32,
    sorter: Sorter,
    /// None if its lines have no stamps.
    order: Option<Order>,
    series: Vec<Series>,
    skipped: Tally,
}

impl LogReader {
    pub fn recognise(bytes: &[u8], start: usize) -> Option<Self> {
        let (mut at, mut sorter, mut readings, mut rows) = (start, Sorter::default(), Vec::new(), 0);
        for _ in 0..HEAD_LINES {
            let (raw, next) = line_at(&bytes[..bytes.len().min(HEAD_BYTES)], at);
            let line = line::parse(raw);
            // Settings above a table look like a log's lines, but its rows outnumber them.
            rows += usize::from(!line.is_of_log && is_numeric(raw));
            readings.extend(sorter.sort(line).into_iter().filter(|line| line.is_of_log));
            at = next.min(bytes.len()).min(HEAD_BYTES);
        }
        let stamps: Vec<_> = readings.iter().filter_map(|line| line.stamp).collect();
        let order = HALF.exceeded(stamps.len(), readings.len()).then(|| likeliest_order(&stamps));
        (readings.len() > 2 * rows).then(|| Self { at: start, order, ..Self::default() })
    }

    fn take(&mut self, line: &Line) -> Result<(), LocatedError> {
        let instant = self.order.map(|order| line.stamp.and_then(|stamp| stamp.instant(order)));
        self.series.resize_with(self.sorter.headings().len(), Series::default);
        for (channel, value) in self.sorter.values(line).filter(|_| instant != Some(None)) {
            let series = &mut self.series[channel];
            if series.samples.len() == series.samples.capacity() {
                limits::check_room(32 * series.samples.len())?;
            }
            series.samples.push(value);
            series.lines.push(self.readings);
            if let Some(instant) = instant.flatten() {
                series.times.wraps_at_midnight = line.stamp.is_some_and(|stamp| stamp.date.is_none());
                series.times.push(instant, 0)?;
            }
        }
        self.readings += 1;
        Ok(())
    }

    /// Without stamps, samples take the times of a label such as `t`, or count in the commonest label's.
    fn time_by_lines(&mut self, warnings: &mut Vec<String>) -> (f64, Option<usize>) {
        let rises = |series: &Series| series.samples.len() > 1 && series.samples.is_sorted();
        let mut labelled =
            self.sorter.headings().zip(&self.series).enumerate().filter(|_| self.series.len() > 1);
        let timed =
            labelled.find(|(_, ((name, _), series))| units::among(name, TIME_LABELS) && rises(series));
        let stated =
            timed.and_then(|(_, ((name, unit), _))| units::seconds_in(unit).or(units::seconds_in(name)));
        let time = timed.map(|(at, _)| at);
        warnings.extend(stated.is_none().then(|| match timed {
            Some((_, ((name, _), _))) => {
                format!("{name} was taken as the time in units of 1 s; the file does not say.")
            }
            None => "The file gives no time base, so samples were placed 1 s apart.".into(),
        }));
        let Some(pace) =
            time.or((0..self.series.len()).rev().max_by_key(|&at| self.series[at].samples.len()))
        else {
            return (1.0, None);
        };
        let Series { lines, samples: values, .. } = &self.series[pace];
        let mut all_times = Vec::new();
        for Series { lines: own, .. } in &self.series {
            // Labels that come in turn go together, whichever of them the log happens to begin with.
            let (keeps_pace, mut times) = (own.len() + 1 >= lines.len(), Times::default());
            // Samples that are merely counted need no times.
            let timed = if keeps_pace && time.is_none() { &[] } else { &own[..] };
            for (index, line) in timed.iter().enumerate() {
                let row =
                    if keeps_pace { index } else { lines.partition_point(|other| other <= line).max(1) - 1 };
                let rest = if time.is_some() { values[row.min(values.len() - 1)].into() } else { row as f64 };
                let _ = times.push(Instant { whole: 0, rest }, own.len());
            }
            all_times.push(times);
        }
        self.series.iter_mut().zip(all_times).for_each(|(series, times)| series.times = times);
        (stated.unwrap_or(1.0), time)
    }
}

impl Reader for LogReader {
    fn advance(&mut self, files: &[File]) -> Result<f64, LocatedError> {
        let (bytes, end) = (&files[0].bytes[..], self.at + SLICE / 16);
        while self.at < end.min(bytes.len()) {
            let (raw, next) = line_at(bytes, self.at);
            let line = line::parse(raw);
            (self.at, self.line) = (next, self.line + 1);
            if line.fields.is_empty() && trim(raw).iter().any(u8::is_ascii_alphanumeric) {
                self.skipped.add(self.line, raw);
            }
            for line in self.sorter.sort(line) {
                self.take(&line)?;
            }
        }
        Ok(self.at as f64 / bytes.len() as f64)
    }

    fn finish(mut self: Box<Self>) -> Result<Recording, LocatedError> {
        let mut recording = Recording::default();
        self.skipped.report("A line that is not a reading was passed over", &mut recording.warnings);
        let (source, (seconds, time)) = match self.order {
            Some(order) => (Source::Stamps(0, None, order), (1.0, None)),
            None => (Source::Numbers(0), self.time_by_lines(&mut recording.warnings)),
        };
        for (at, ((name, unit), Series { samples, times, .. })) in
            self.sorter.headings().zip(self.series).enumerate()
        {
            let mut channel = Channel::new(samples, Timebase::Even(1.0));
            (channel.name, channel.unit) = (name.into(), unit.into());
            if time != Some(at) && !channel.samples().is_empty() {
                let clock = Clock::new(if times.is_empty() { Source::Counted } else { source }, seconds);
                let placed = timing::place(vec![channel], times, &clock, &mut recording.warnings)?;
                recording.append(placed);
            }
        }
        recording.warnings.dedup();
        require_at!(None, !recording.channels.is_empty(), "the log holds no readings");
        Ok(recording)
    }
}
