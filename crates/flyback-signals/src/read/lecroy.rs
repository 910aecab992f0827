//! LeCroy's .trc: a descriptor, laid out by a template that it names, and then arrays.

use core::ops::Range;

use super::binary::{BinaryReader, Coding, Fields, Frames, Signal, end_to_end, foreign_axis, frames_to_read};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, limits, require};

/// Where a descriptor has its fields.
struct Template {
    length: usize,
    /// The sizes of the blocks before the samples. Those of the two arrays of samples follow.
    blocks: Range<usize>,
    label: usize,
    /// The first point that was sent, and then the step between those sent.
    first_point: Option<usize>,
    segments: usize,
    /// Followed by the vertical offset.
    gain: usize,
    /// Followed by the time of the first point.
    interval: usize,
    /// Followed by the horizontal unit.
    unit: usize,
    kind: usize,
}

const VERSION_1: Template = Template {
    length: 320,
    blocks: 36..48,
    label: 76,
    first_point: None,
    segments: 108,
    gain: 120,
    interval: 134,
    unit: 154,
    kind: 270,
};
const VERSION_2: Template = Template {
    length: 346,
    blocks: 36..60,
    label: 96,
    first_point: Some(132),
    segments: 144,
    gain: 156,
    interval: 176,
    unit: 196,
    kind: 316,
};

const HISTOGRAM: u64 = 2;
const COMPLEX: u64 = 5;
const EXTREMA: u64 = 6;

/// The answer to a query has the command and a length before it.
fn descriptor(bytes: &[u8]) -> Option<usize> {
    let at = bytes.windows(8).take(64).position(|word| word == b"WAVEDESC")?;
    bytes.get(at + 16..)?.starts_with(b"LECROY_").then_some(at)
}

pub fn recognises(bytes: &[u8]) -> bool {
    descriptor(bytes).is_some()
}

pub fn open(bytes: &[u8]) -> Result<BinaryReader> {
    let start = descriptor(bytes).unwrap_or(0);
    let template = if bytes.get(start + 23) == Some(&b'1') { VERSION_1 } else { VERSION_2 };
    let big_endian = bytes.get(start + 34) == Some(&0);
    let fields = Fields::new(bytes, start, template.length, big_endian, "LeCroy descriptor")?;
    let (kind, width) = (fields.integer(template.kind, 2), if fields.integer(32, 2) == 0 { 1 } else { 2 });
    require!(
        !matches!(kind, HISTOGRAM | COMPLEX),
        "this LeCroy trace is a histogram or a complex spectrum, which cannot be read; save the waveform itself"
    );
    let [first, step] =
        [0, 4].map(|at| template.first_point.map_or(0.0, |field| fields.integer(field + at, 4) as f64));
    let (interval, gain) = (fields.single(template.interval), fields.single(template.gain));
    require!(gain.is_normal(), "byte {}: the vertical gain is out of range", start + template.gain);

    let (mut signals, mut warnings) = (Vec::new(), Vec::new());
    warnings.extend(foreign_axis(&fields.text(template.unit + 48, 48)));
    warnings.extend(end_to_end(fields.integer(template.segments, 4), "segments"));
    let mut offset =
        start as u64 + template.blocks.clone().step_by(4).map(|at| fields.integer(at, 4)).sum::<u64>();
    for (array, bound) in if kind == EXTREMA { &[" max", " min"][..] } else { &[""] }.iter().enumerate() {
        let (size, at) =
            (fields.integer(template.blocks.end + 4 * array, 4), offset.min(bytes.len() as u64) as usize);
        limits::check_size(0, size / width)?;
        let count = frames_to_read(size / width, (bytes.len() - at) as u64 / width, "points", &mut warnings);
        let frames = Frames {
            file: 0,
            offset: at,
            coding: Coding::Signed(width as usize),
            big_endian,
            width: 1,
            count,
        };
        let mut channel = Channel::new(Vec::new(), Timebase::Even(interval * step.max(1.0)));
        (channel.name, channel.unit) =
            ((fields.text(template.label, 16) + bound).trim().into(), fields.text(template.unit, 48));
        channel.start = fields.double(template.interval + 4) + first * interval;
        signals.push(Signal {
            zero: fields.single(template.gain + 4) / gain,
            gain,
            ..Signal::new(channel, frames, 0)
        });
        offset += size;
    }
    BinaryReader::new(signals, warnings)
}
