//! PhysioNet's WFDB records: a text header that describes one or more signal files.

use super::binary::{BinaryReader, Coding, Frames, Signal, frames_to_read};
use super::text::{decode, leading_number};
use super::{File, Reader, excerpt, is_web_page};
use crate::error::require_at;
use crate::prelude::*;
use crate::{Channel, LocatedError, Result, Timebase, error, limits, require};

/// The most bytes in a WFDB header; anything longer is some other text.
pub const LONGEST_HEADER: usize = 1 << 20;
const DEFAULT_RATE: f64 = 250.0;
const DEFAULT_GAIN: f64 = 200.0;

/// A header's lines that are not comments, each with its number and its words.
pub struct Header(Vec<(usize, Vec<String>)>);

impl Header {
    /// Recognises a header: a record's name and number of signals, then lines that name files.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let (mut lines, text) = (Vec::new(), Some(bytes).filter(|bytes| bytes.len() <= LONGEST_HEADER)?);
        let line_end = if text.contains(&b'\n') { b'\n' } else { b'\r' };
        for (index, line) in text.split(|&byte| byte == line_end).enumerate() {
            let line = decode(line);
            if !line.is_empty() && !line.starts_with('#') {
                let words: Vec<_> =
                    line.split(' ').filter(|word| !word.is_empty()).map(String::from).collect();
                let is_count =
                    words.get(1).is_some_and(|word| word.starts_with(|first: char| first.is_ascii_digit()));
                if lines.len() < 2 && !is_count {
                    return None;
                }
                lines.push((index + 1, words));
            }
        }
        let [(_, record), (_, signal), ..] = &lines[..] else { return None };
        let names_file = signal[0] == "~"
            || signal[0]
                .rsplit_once('.')
                .is_some_and(|(_, kind)| kind.starts_with(|first: char| first.is_ascii_alphabetic()));
        let is_name = record[0].bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-/.".contains(&byte));
        (is_name
            && record[1].parse::<usize>().is_ok()
            && (names_file || record[0].contains('/') && lines.len() > 2 && signal.len() == 2))
            .then_some(Self(lines))
    }

    /// The signal files that it names.
    pub fn companions(&self) -> Vec<String> {
        let mut names = Vec::new();
        let count = self.0[0].1[1].parse().unwrap_or(0).min(limits::CHANNELS);
        for (_, words) in self.0.iter().skip(1).take(count).filter(|_| !self.0[0].1[0].contains('/')) {
            if words[0] != "~" && !names.contains(&words[0]) {
                names.push(words[0].clone());
            }
        }
        names
    }

    /// The frames in a second, if it gives a sound number.
    pub fn rate(&self) -> Option<f64> {
        self.0[0].1.get(2).map_or(Some(DEFAULT_RATE), |rate| leading_number(rate).filter(|&rate| rate > 0.0))
    }

    /// Takes the files that it names from among others.
    pub fn take_files<'a>(&self, files: &mut [Option<File<'a>>]) -> Vec<File<'a>> {
        let take =
            |name: String| files.iter_mut().find_map(|file| file.take_if(|file| is_named(file, &name)));
        self.companions().into_iter().filter_map(take).collect()
    }
}

fn is_named(file: &File, name: &str) -> bool {
    base_name(&file.name).eq_ignore_ascii_case(base_name(name))
}

/// The headers among some files, each with its place.
pub fn outermost_first(headers: &[Option<Header>]) -> impl Iterator<Item = (usize, &Header)> {
    headers.iter().enumerate().filter_map(|(at, header)| Some((at, header.as_ref()?)))
}

/// The number after `mark` in a field such as `212x4:2+512` or `200(1024)/mV`.
fn after(field: &str, mark: char) -> Option<f64> {
    leading_number(field.split_once(mark)?.1)
}

/// The coding, its byte order, and what is subtracted to make it signed.
fn format(number: u32) -> Result<(Coding, bool, f64)> {
    Ok(match number {
        16 => (Coding::Signed(2), false, 0.0),
        24 => (Coding::Signed(3), false, 0.0),
        32 => (Coding::Signed(4), false, 0.0),
        61 => (Coding::Signed(2), true, 0.0),
        80 => (Coding::Unsigned(1), false, 128.0),
        160 => (Coding::Unsigned(2), false, 32768.0),
        212 => (Coding::Packed12, false, 0.0),
        _ => return Err(error!("WFDB format {number} cannot be read; 16, 24, 32, 61, 80, 160 and 212 can")),
    })
}

pub fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// A signal, but for its place in its frame and the number of frames.
fn signal(words: &[String], rate: f64, files: &[File]) -> Result<Signal> {
    let word = |index: usize| words.get(index).map_or("", String::as_str);
    let number = |index: usize, what: &str| match word(index) {
        "" => Ok(0.0),
        text => leading_number(text)
            .ok_or_else(|| error!("the {what} {} is not a number", excerpt(text.as_bytes()))),
    };
    let (coding, big_endian, bias) = format(number(1, "format")? as u32)?;
    let file = files.iter().position(|file| is_named(file, word(0)));
    let file = file
        .ok_or_else(|| error!("the signal file {} is missing; open it together with the header", word(0)))?;
    require!(!is_web_page(&files[file].bytes), "the signal file {} is a web page, not a signal", word(0));
    let per_frame = after(word(1), 'x').map_or(1, |count| (count as usize).max(1));
    limits::check_size(0, (per_frame as u64).saturating_mul(limits::CHANNELS as u64))?;
    let (scale, unit) = word(2).split_once('/').unwrap_or((word(2), "mV"));
    let gain = Some(number(2, "gain")?).filter(|&gain| gain != 0.0).unwrap_or(DEFAULT_GAIN);

    let mut channel = Channel::new(Vec::new(), Timebase::Even(1.0 / (rate * per_frame as f64)));
    (channel.name, channel.unit) = (words.get(8..).unwrap_or(&[]).join(" "), unit.into());
    let offset = (after(word(1), '+').unwrap_or(0.0) as usize).min(files[file].bytes.len());
    Ok(Signal {
        per_frame,
        zero: bias + after(scale, '(').map_or_else(|| number(4, "ADC zero"), Ok)?,
        gain: 1.0 / gain,
        // The lowest value of each format marks an invalid sample.
        invalid: bias - (1_u64 << (coding.bytes(8) - 1)) as f64,
        skew: (after(word(1), ':').unwrap_or(0.0) as usize).saturating_mul(per_frame),
        ..Signal::new(channel, Frames { file, offset, coding, big_endian, width: 0, count: 0 }, 0)
    })
}

pub fn open(header: &Header, files: &[File]) -> Result<Box<dyn Reader>, LocatedError> {
    let (line, record) = &header.0[0];
    require_at!(
        *line,
        !record[0].contains('/'),
        "line {line}: a record of several segments cannot be read; open one segment's header"
    );
    let count = record[1].parse().unwrap_or(0);
    limits::check_size(count, 0)?;
    require_at!(
        *line,
        count < header.0.len(),
        "line {line} announces {count} signals, but only {} follow",
        header.0.len() - 1
    );
    let rate = header
        .rate()
        .ok_or_else(|| error!("line {line}: the sampling frequency is not a number above 0").at(*line))?;
    let claimed = record
        .get(3)
        .and_then(|length| leading_number(length))
        .map(|length| length as u64)
        .filter(|&length| length > 0);
    limits::check_size(0, claimed.unwrap_or(0).saturating_mul(count as u64))?;

    let (mut signals, mut warnings) = (Vec::new(), Vec::new());
    for (line, words) in header.0[1..=count].iter().filter(|(_, words)| words[0] != "~") {
        let signal = signal(words, rate, files).map_err(|cause| error!("line {line}: {cause}").at(*line))?;
        if words.get(2).and_then(|gain| leading_number(gain)).unwrap_or(0.0) == 0.0 {
            warnings.push(format!(
                "The signal on line {line} is uncalibrated; 200 counts to a unit were assumed."
            ));
        }
        signals.push(signal);
    }
    for (file, File { name, bytes }) in files.iter().enumerate() {
        let Some(mut frames) = signals.iter().map(|signal| signal.frames).find(|frames| frames.file == file)
        else {
            continue;
        };
        for signal in signals.iter_mut().filter(|signal| signal.frames.file == file) {
            require_at!(
                None,
                signal.frames.coding == frames.coding,
                "the signals of {name} have different formats"
            );
            signal.first = frames.width;
            frames.width += signal.per_frame;
        }
        let present = (bytes.len() - frames.offset) as u64 * 8 / frames.coding.bytes(8) / frames.width as u64;
        frames.count =
            frames_to_read(claimed.unwrap_or(present), present, &format!("frames in {name}"), &mut warnings);
        signals
            .iter_mut()
            .filter(|signal| signal.frames.file == file)
            .for_each(|signal| signal.frames = frames);
    }
    Ok(Box::new(BinaryReader::new(signals, warnings)?))
}
