//! The European Data Format of Kemp and others, its extension EDF+, and BioSemi's 24-bit BDF.

mod annotations;
mod interruptions;

pub use self::annotations::{annotations, holds_only_annotations};
use super::binary::{BinaryReader, Coding, Frames, Signal, frames_to_read, unexplained};
use super::excerpt;
use super::text::{days_since_1970, decode, leading_number};
use crate::notation::Plain;
use crate::prelude::*;
use crate::{Channel, Result, Timebase, error, limits, require};

/// The length of the fixed header, and of each signal's share of the rest.
const PART: usize = 256;

pub fn recognises(bytes: &[u8]) -> bool {
    // A table could begin with a padded 0, but would end its first line before the header does.
    let one_line = || !bytes.iter().take(PART).any(|byte| matches!(byte, b'\n' | b'\r'));
    // Some recorders pad with zero bytes, and then the date tells.
    let is_dated = || {
        bytes
            .get(168..184)
            .is_some_and(|start| [0, 3, 6, 8, 11, 14].iter().all(|&at| start[at + 1].is_ascii_digit()))
    };
    let is_version_0 = bytes.starts_with(b"0       ")
        || (matches!(bytes, [b'0', 0 | b' ', ..]) && bytes.get(7) == Some(&0) && is_dated());
    bytes.starts_with(b"\xffBIOSEMI") || (is_version_0 && one_line())
}

fn number(bytes: &[u8], at: usize, width: usize, what: &str) -> Result<f64> {
    let field = &bytes[at..at + width];
    leading_number(&decode(field).replace(',', "."))
        .ok_or_else(|| error!("byte {at}: the {what} is {}, not a number", excerpt(field)))
}

/// The start that the header gives, in seconds since 1970.
pub fn began(bytes: &[u8]) -> Option<f64> {
    let field = |at: usize| str::from_utf8(bytes.get(168 + at..170 + at)?).ok()?.parse::<i64>().ok();
    let [day, month, year, hour, minute, second] = [0, 3, 6, 8, 11, 14].map(field);
    let days = days_since_1970(year? + if year? < 85 { 2000 } else { 1900 }, month?, day?)?;
    Some((((days * 24 + hour?) * 60 + minute?) * 60 + second?) as f64)
}

pub fn open(bytes: &[u8]) -> Result<BinaryReader> {
    require!(bytes.len() >= PART, "the file ends within its EDF header");
    let count = number(bytes, 252, 4, "number of signals")? as usize;
    limits::check_size(count, 0)?;
    let offset = PART * (count + 1);
    require!(bytes.len() >= offset, "the file ends within the header of its {count} signals");
    let (claimed, duration) =
        (number(bytes, 236, 8, "number of records")?, number(bytes, 244, 8, "record duration")?);
    let coding = Coding::Signed(if bytes[0] == 0xff { 3 } else { 2 });
    let mut frames = Frames { file: 0, offset, coding, big_endian: false, width: 0, count: 0 };

    let (mut signals, mut warnings, mut annotations) = (Vec::new(), Vec::new(), None);
    for index in 0..count {
        // The header gives each field for all the signals before the next field.
        let place = |before: usize, width: usize| PART + before * count + width * index;
        let text = |before: usize, width: usize| decode(&bytes[place(before, width)..][..width]);
        let field = |before: usize, what: &str| number(bytes, place(before, 8), 8, what);
        let (name, first, per_frame) =
            (text(0, 16), frames.width, field(216, "number of samples in a record")? as usize);
        limits::check_size(0, first as u64 + per_frame as u64)?;
        frames.width += per_frame;
        if name.get(1..) == Some("DF Annotations") {
            annotations = annotations.or(Some((first, per_frame)));
        } else if per_frame > 0 {
            let (low, high) = (field(104, "physical minimum")?, field(112, "physical maximum")?);
            let (lowest, highest) = (field(120, "digital minimum")?, field(128, "digital maximum")?);
            let mut signal = Signal::new(
                Channel::new(Vec::new(), Timebase::Even(duration / per_frame as f64)),
                frames,
                first,
            );
            if low == high || lowest == highest {
                warnings
                    .push(format!("{name} has an empty range, so it is given as stored, without a unit."));
            } else {
                signal.gain = (high - low) / (highest - lowest);
                (signal.zero, signal.channel.unit) = (lowest - low / signal.gain, text(96, 8));
            }
            (signal.per_frame, signal.channel.name) = (per_frame, name);
            signals.push(signal);
        }
    }
    require!(!signals.is_empty(), "the file holds annotations only, and no signal");
    let is_discontinuous = &bytes[193..197] == b"DF+D";
    require!(
        duration > 0.0
            || (duration == 0.0 && is_discontinuous && signals.iter().all(|signal| signal.per_frame == 1)),
        "byte 244: the records last {} s, so their samples have no times",
        Plain(duration)
    );

    let record_bytes = coding.bytes(frames.width as u64);
    let present = (bytes.len() - offset) as u64 / record_bytes;
    // A count of -1 means that the recorder never closed the file.
    let claimed = if claimed <= 0.0 { present } else { claimed as u64 };
    limits::check_size(0, claimed.saturating_mul(frames.width as u64))?;
    frames.count = frames_to_read(claimed, present, "records", &mut warnings);

    let surplus = bytes.len() - offset - frames.count * record_bytes as usize;
    warnings.extend((present >= claimed && surplus > 0).then(|| unexplained(surplus)));

    let onset = |record: usize| {
        let (first, length) = annotations?;
        let list = &bytes[offset + record * record_bytes as usize + coding.bytes(first as u64) as usize..];
        leading_number(&decode(&list[..(coding.bytes(length as u64) as usize).min(40)]))
    };
    let start =
        (frames.count > 0).then(|| onset(0)).flatten().filter(|start| start.abs() < 1e12).unwrap_or(0.0);
    for signal in &mut signals {
        (signal.frames, signal.channel.start) = (frames, start);
    }
    if is_discontinuous {
        let since_start = |record: usize| {
            let found = onset(record).map(|onset| onset - start).filter(|onset| onset.abs() < 1e12);
            found.ok_or_else(|| error!("record {} of this discontinuous file has no onset", record + 1))
        };
        let onsets = (0..frames.count).map(since_start).collect::<Result<_>>()?;
        interruptions::place(&mut signals, onsets, duration, &mut warnings)?;
    }
    BinaryReader::new(signals, warnings)
}
