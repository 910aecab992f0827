//! PhysioNet's WFDB records: a text header that describes one or more signal files.

mod header;
mod segments;

pub use self::header::{Header, LONGEST_HEADER, base_name};
use self::header::{Line, is_named};
use super::binary::{BinaryReader, Coding, Frames, Signal, frames_to_read, unexplained};
use super::text::leading_number;
use super::{File, Reader, excerpt, is_web_page};
use crate::error::require_at;
use crate::prelude::*;
use crate::{Channel, LocatedError, Result, Timebase, error, limits, require};

const DEFAULT_GAIN: f64 = 200.0;
/// Old signal files are padded to whole blocks.
const BLOCK_BYTES: usize = 1024;

/// Takes the files that a header names from among others, and those that its segments' headers name.
pub fn take_files<'a>(header: &Header, files: &mut [Option<File<'a>>]) -> Vec<File<'a>> {
    let take = |name: String| files.iter_mut().find_map(|file| file.take_if(|file| is_named(file, &name)));
    let mut own: Vec<_> = header.companions().into_iter().filter_map(take).collect();
    let inner =
        own.iter().filter(|_| header.segment_count().is_some()).filter_map(|file| Header::parse(&file.bytes));
    let signals: Vec<_> = inner
        .filter(|inner| inner.segment_count().is_none())
        .flat_map(|inner| take_files(&inner, files))
        .collect();
    own.extend(signals);
    own
}

/// The headers among some files, each with its place. Those of whole records come before those of segments.
pub fn outermost_first(headers: &[Option<Header>]) -> impl Iterator<Item = (usize, &Header)> {
    let all = || headers.iter().enumerate().filter_map(|(at, header)| Some((at, header.as_ref()?)));
    let has_segments = |(_, header): &(usize, &Header)| header.segment_count().is_some();
    all().filter(has_segments).chain(all().filter(move |header| !has_segments(header)))
}

/// The number after `mark` in a field such as `212x4:2+512` or `200(1024)/mV`.
fn after(field: &str, mark: char) -> Option<f64> {
    leading_number(field.split_once(mark)?.1)
}

/// The coding, its byte order, its bits, and whether it is offset binary.
fn format(number: u32) -> Result<(Coding, bool, u32, bool)> {
    Ok(match number {
        8 => (Coding::Signed(1), false, 8, false),
        16 => (Coding::Signed(2), false, 16, false),
        24 => (Coding::Signed(3), false, 24, false),
        32 => (Coding::Signed(4), false, 32, false),
        61 => (Coding::Signed(2), true, 16, false),
        80 => (Coding::Unsigned(1), false, 8, true),
        160 => (Coding::Unsigned(2), false, 16, true),
        212 => (Coding::Packed212, false, 12, false),
        310 => (Coding::Packed310, false, 10, false),
        311 => (Coding::Packed311, false, 10, false),
        _ => {
            let kind = if matches!(number, 508 | 516 | 524) { ", which is FLAC," } else { "" };
            return Err(error!("WFDB format {number}{kind} cannot be read; convert the record to format 16"));
        }
    })
}

/// A signal's channel, without its samples, and how many of them each frame has.
fn channel(line: &Line, rate: f64) -> Result<(Channel, usize)> {
    let per_frame = after(line.word(1), 'x').map_or(1, |count| (count as usize).max(1));
    limits::check_size(0, (per_frame as u64).saturating_mul(limits::CHANNELS as u64))?;
    let mut channel = Channel::new(Vec::new(), Timebase::Even(1.0 / (rate * per_frame as f64)));
    channel.name = line.words.get(8..).unwrap_or(&[]).join(" ");
    channel.unit = line.word(2).split_once('/').map_or("mV", |(_, unit)| unit).into();
    Ok((channel, per_frame))
}

/// A signal, but for its place in its frame and the number of frames.
fn signal(line: &Line, rate: f64, files: &[File]) -> Result<Signal> {
    let number = |index: usize, what: &str| match line.word(index) {
        "" => Ok(0.0),
        text => leading_number(text)
            .ok_or_else(|| error!("the {what} {} is not a number", excerpt(text.as_bytes()))),
    };
    let (name, storage, format_number) = (line.word(0), line.word(1), number(1, "format")? as u32);
    let (coding, big_endian, bits, is_offset) = format(format_number)?;
    let file = files.iter().position(|file| is_named(file, name));
    let file =
        file.ok_or_else(|| error!("the signal file {name} is missing; open it together with the header"))?;
    require!(!is_web_page(&files[file].bytes), "the signal file {name} is a web page, not a signal");
    let (channel, per_frame) = channel(line, rate)?;
    let (scale, half) = (line.word(2).split('/').next().unwrap_or(""), (1_u64 << (bits - 1)) as f64);
    let (bias, adc_zero) = (if is_offset { half } else { 0.0 }, number(4, "ADC zero"));
    let initial = || if line.word(5).is_empty() { adc_zero.clone() } else { number(5, "initial value") };
    let sum = (format_number == 8).then(initial).transpose()?;
    let offset = (after(storage, '+').unwrap_or(0.0) as usize).min(files[file].bytes.len());
    Ok(Signal {
        per_frame,
        zero: bias + after(scale, '(').map_or(adc_zero, Ok)?,
        gain: 1.0 / Some(number(2, "gain")?).filter(|&gain| gain != 0.0).unwrap_or(DEFAULT_GAIN),
        // The lowest value of each format but 8 marks an invalid sample.
        invalid: if sum.is_some() { f64::NAN } else { bias - half },
        skew: after(storage, ':').unwrap_or(0.0) as usize,
        sum,
        ..Signal::new(channel, Frames { file, offset, coding, big_endian, width: 0, count: 0 }, 0)
    })
}

fn rate(header: &Header) -> Result<f64, LocatedError> {
    let line = header.record.number;
    header
        .rate()
        .ok_or_else(|| error!("line {line}: the sampling frequency is not a number above 0").at(line))
}

/// The signals of a record of one segment, with `claimed` frames if that is known.
fn signals(
    header: &Header,
    claimed: Option<u64>,
    files: &[File],
    warnings: &mut Vec<String>,
) -> Result<Vec<Signal>, LocatedError> {
    let (line, count) = (header.record.number, header.signal_count());
    limits::check_size(count, claimed.unwrap_or(0).saturating_mul(count as u64))?;
    require_at!(line, count > 0, "line {line}: this WFDB record has no signals");
    require_at!(
        line,
        count <= header.lines.len(),
        "line {line} announces {count} signals, but only {} follow",
        header.lines.len()
    );

    let (mut signals, rate) = (Vec::new(), rate(header)?);
    for line @ Line { number, .. } in header.lines[..count].iter().filter(|line| line.word(0) != "~") {
        signals
            .push(signal(line, rate, files).map_err(|cause| error!("line {number}: {cause}").at(*number))?);
        if leading_number(line.word(2)).unwrap_or(0.0) == 0.0 {
            warnings.push(format!(
                "The signal on line {number} is uncalibrated; 200 counts to a unit were assumed."
            ));
        }
    }
    for first in 0..signals.len() {
        let mut frames = signals[first].frames;
        if frames.width > 0 {
            continue;
        }
        let File { name, bytes } = &files[frames.file];
        let mut sharing: Vec<_> =
            signals.iter_mut().filter(|signal| signal.frames.file == frames.file).collect();
        for signal in &mut sharing {
            require_at!(
                None,
                signal.frames.coding == frames.coding,
                "the signals of {name} have different formats"
            );
            signal.first = frames.width;
            frames.width += signal.per_frame;
        }
        let size = bytes.len() - frames.offset;
        let present = frames.coding.samples(size) / frames.width as u64;
        frames.count =
            frames_to_read(claimed.unwrap_or(present), present, &format!("frames in {name}"), warnings);
        let surplus = size - frames.coding.bytes((frames.count * frames.width) as u64) as usize;
        let is_padding =
            surplus < 4 || (surplus < BLOCK_BYTES && bytes.len().is_multiple_of(BLOCK_BYTES / 2));
        if claimed <= Some(present) && !is_padding && sharing.iter().all(|signal| signal.skew == 0) {
            warnings.push(format!("{name}: {}", unexplained(surplus)));
        }
        sharing.into_iter().for_each(|signal| signal.frames = frames);
    }
    Ok(signals)
}

pub fn open(header: &Header, files: &[File]) -> Result<Box<dyn Reader>, LocatedError> {
    if let Some(count) = header.segment_count() {
        return Ok(Box::new(segments::open(header, count, files)?));
    }
    let mut warnings = Vec::new();
    Ok(Box::new(BinaryReader::new(signals(header, header.length(), files, &mut warnings)?, warnings)?))
}
