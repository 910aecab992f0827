//! The raw files of Berkeley SPICE and its descendants: a header, and then values, for each plot.

mod plot;

use alloc::borrow::Cow;

use flyback_kernels::table;

use self::plot::{Lines, Plot};
use super::binary::{Coding, frames_to_read};
use super::text::normalise;
use super::{File, Reader, SLICE, excerpt};
use crate::error::require_at;
use crate::prelude::*;
use crate::recording::{check_interval, check_start};
use crate::{Channel, LocatedError, Recording, Result, Timebase, error, limits, require};

/// Steps that agree to this share of their length are even.
const EVEN: f64 = 1e-6;

pub fn recognises(bytes: &[u8]) -> bool {
    let lines: Vec<_> = Lines::new(&bytes[..bytes.len().min(1 << 14)], 0).take(12).collect();
    ["Plotname:", "No. Variables:"].iter().all(|key| lines.iter().any(|line| line.starts_with(key)))
}

/// A transient analysis, and as much of it as has been read.
struct Transient {
    plot: Plot,
    /// The next byte of text, and the byte after the last value.
    at: usize,
    end: usize,
    /// No more than these are there.
    count: usize,
    times: Vec<f64>,
    columns: Vec<Vec<f32>>,
}

impl Transient {
    fn new(plot: Plot, end: usize) -> Result<Self> {
        require!(
            !plot.has_flag("compressed"),
            "this raw file is compressed in an old way; simulate again with .options plotwinsize=0"
        );
        let (size, width) = (end - plot.offset, plot.variables.len());
        let least_row = if plot.is_binary { plot.row_bytes(plot.coding(size)) } else { 2 * width as u64 + 1 };
        let count = plot.points_within(size as u64 / least_row)?;
        require!(
            !plot.has_flag("fastaccess") || count as u64 == plot.points,
            "the file is cut off, and its values are stored a variable at a time"
        );
        let (mut times, mut columns) = (Vec::new(), vec![Vec::new(); width - 1]);
        limits::reserve(&mut times, count)?;
        columns.iter_mut().try_for_each(|column| limits::reserve(column, count))?;
        Ok(Self { at: plot.offset, plot, end, count, times, columns })
    }

    fn read_binary(&mut self, bytes: &[u8], rows: usize) {
        let data = &bytes[self.at..self.end];
        let (coding, by_columns) = (self.plot.coding(data.len()), self.plot.has_flag("fastaccess"));
        let (width, row_bytes) = (coding.bytes(1) as usize, self.plot.row_bytes(coding) as usize);
        let time = |row: usize, big_endian| {
            Coding::Float64.read(&data[row * if by_columns { 8 } else { row_bytes }..], 0, big_endian)
        };
        // Spectre writes the high byte first.
        let is_sane = |big_endian| {
            [self.count / 2, self.count - 1]
                .iter()
                .all(|&row| check_interval(time(row, big_endian).abs()).is_ok())
        };
        let big_endian = !is_sane(false) && is_sane(true);
        for row in self.times.len()..rows {
            self.times.push(time(row, big_endian));
            for (index, column) in self.columns.iter_mut().enumerate() {
                let before = 8 + index * width;
                let at =
                    if by_columns { before * self.count + row * width } else { row * row_bytes + before };
                column.push(coding.read(&data[at..], 0, big_endian) as f32);
            }
        }
    }

    /// None at the end.
    fn number(&mut self, bytes: &[u8]) -> Result<Option<f64>> {
        let rest = bytes[self.at..self.end].trim_ascii_start();
        let word = rest.split(u8::is_ascii_whitespace).next().unwrap_or_default();
        self.at = self.end - rest.len() + word.len();
        let is_absent = || {
            [&b"nan"[..], b"inf", b"1.#"]
                .iter()
                .any(|mark| word.to_ascii_lowercase().windows(3).any(|text| text == *mark))
        };
        match table::number(word, b'.').filter(|&(_, length)| length == word.len()) {
            Some((number, _)) => Ok(Some(number)),
            None if is_absent() => Ok(Some(f64::NAN)),
            None if self.at == self.end => Ok(None),
            None => Err(error!("byte {}: {} is not a number", self.at - word.len(), excerpt(word))),
        }
    }

    /// Each point is its number, its time, and its values.
    fn read_text(&mut self, bytes: &[u8], rows: usize) -> Result<()> {
        let mut row = vec![0.0; self.columns.len() + 2];
        while self.times.len() < rows {
            for cell in &mut row {
                let Some(number) = self.number(bytes)? else {
                    self.count = self.times.len();
                    return Ok(());
                };
                *cell = number;
            }
            self.times.push(row[1]);
            self.columns.iter_mut().zip(&row[2..]).for_each(|(column, &value)| column.push(value as f32));
        }
        Ok(())
    }

    /// Adds channels for each of its runs while there is room, and counts the runs.
    fn finish(mut self, recording: &mut Recording, runs: &mut usize) -> Result<()> {
        frames_to_read(self.plot.points, self.count as u64, "points", &mut recording.warnings);
        // LTspice marks some points in the sign of their time.
        self.times.iter_mut().for_each(|time| *time = time.abs());
        let mut first = 0;
        for times in self.times.chunk_by(|earlier, later| earlier <= later) {
            let rows = first..first + times.len();
            (first, *runs) = (rows.end, *runs + 1);
            if recording.channels.len() + self.columns.len() > limits::CHANNELS {
                continue;
            }
            let (start, timebase) = (times[0] + self.plot.time_offset, timebase(times)?);
            check_start(start)?;
            for ((name, kind), column) in self.plot.variables[1..].iter().zip(&mut self.columns) {
                let mut samples = if rows.len() == column.len() {
                    core::mem::take(column)
                } else {
                    limits::copied(&column[rows.clone()])?
                };
                samples
                    .iter_mut()
                    .filter(|sample| sample.is_infinite())
                    .for_each(|sample| *sample = f32::NAN);
                let mut channel = Channel::new(samples, timebase.clone());
                channel.name = if *runs > 1 { format!("{name} (run {runs})") } else { name.clone() };
                (channel.unit, channel.start) = (plot::unit(kind).into(), start);
                recording.channels.push(channel);
            }
        }
        Ok(())
    }
}

fn timebase(times: &[f64]) -> Result<Timebase> {
    let [first, .., last] = *times else { return Ok(Timebase::Even(1.0)) };
    let step = (last - first) / (times.len() - 1) as f64;
    check_interval(step)?;
    if times.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() <= EVEN * step) {
        return Ok(Timebase::Even(step));
    }
    let mut offsets = limits::copied(times)?;
    offsets.iter_mut().for_each(|time| *time -= first);
    Ok(Timebase::Listed(offsets.into()))
}

pub struct SpiceReader {
    transients: Vec<Transient>,
    warnings: Vec<String>,
}

/// Where the plot after this one begins.
fn next_plot(bytes: &[u8], plot: &Plot) -> Option<usize> {
    let least_row =
        if plot.is_binary { plot.row_bytes(Coding::Float32) } else { 2 * plot.variables.len() as u64 };
    let from =
        plot.points.saturating_mul(least_row).saturating_add(plot.offset as u64).min(bytes.len() as u64)
            as usize;
    let begins = |&at: &usize| [&b"Title:"[..], b"Plotname:"].iter().any(|key| bytes[at..].starts_with(key));
    (from..bytes.len()).filter(|&at| matches!(bytes[at], b'T' | b'P')).find(begins)
}

pub fn open(bytes: &mut Cow<[u8]>) -> Result<SpiceReader> {
    if !Plot::parse(bytes, 0)?.is_binary {
        normalise(bytes)?;
    }
    let (mut transients, mut others, mut next) = (Vec::new(), Vec::new(), Some(0));
    while let Some(at) = next {
        let plot = Plot::parse(bytes, at)?;
        next = next_plot(bytes, &plot);
        if plot.is_transient() {
            transients.push(Transient::new(plot, next.unwrap_or(bytes.len()))?);
        } else if others.len() < 4 && !others.contains(&plot.name) {
            others.push(plot.name);
        }
    }
    let others = others.join(", ");
    require!(
        !transients.is_empty(),
        "this SPICE file holds only “{others}”; run a transient analysis, or export it as text"
    );
    let left_out =
        (!others.is_empty()).then(|| format!("Only the transient analysis is shown, not “{others}”."));
    Ok(SpiceReader { transients, warnings: left_out.into_iter().collect() })
}

impl Reader for SpiceReader {
    fn advance(&mut self, files: &[File]) -> Result<f64, LocatedError> {
        if let Some(own) = self.transients.iter_mut().find(|own| own.times.len() < own.count) {
            let rows = own.count.min(own.times.len() + 1 + SLICE / 32 / own.plot.variables.len());
            if own.plot.is_binary {
                own.read_binary(&files[0].bytes, rows)
            } else {
                own.read_text(&files[0].bytes, rows)?
            }
        }
        let sum =
            |part: fn(&Transient) -> usize| 1.0 + self.transients.iter().map(part).sum::<usize>() as f64;
        Ok(sum(|own| own.times.len()) / sum(|own| own.count))
    }

    fn finish(self: Box<Self>) -> Result<Recording, LocatedError> {
        let (mut recording, mut runs) = (Recording { channels: Vec::new(), warnings: self.warnings }, 0);
        let width = self.transients[0].columns.len().max(1);
        self.transients.into_iter().try_for_each(|own| own.finish(&mut recording, &mut runs))?;
        require_at!(None, !recording.channels.is_empty(), "the file has a header but no samples");
        let shown = recording.channels.len() / width;
        recording
            .warnings
            .extend((shown < runs).then(|| format!("Only the first {shown} of the {runs} runs are shown.")));
        Ok(recording)
    }
}
