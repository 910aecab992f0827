//! Tektronix's .wfm, versions 1 to 3, with FastFrame.

use super::binary::{BinaryReader, Coding, Fields, Frames, Signal, end_to_end, foreign_axis, frames_to_read};
use super::text::unit_symbol;
use crate::prelude::*;
use crate::{Channel, Result, Timebase, error, limits, require};

const VECTOR: u64 = 2;
const DIGITAL: u64 = 6;
const MIN_MAX: u64 = 1;
/// Newer instruments add named settings within this many bytes of the end.
const TRAILER: usize = 4096;

pub fn recognises(bytes: &[u8]) -> bool {
    matches!(bytes.get(..2), Some([0x0f, 0x0f] | [0xf0, 0xf0]))
        && bytes.windows(4).take(4).any(|word| word == b"WFM#")
}

fn coding(format: u64, width: u64) -> Result<Coding> {
    Ok(match (format, width) {
        (0, 2) | (1, 4) | (7 | 8, 1) => Coding::Signed(width as usize),
        (2, 4) | (3, 8) | (6, 1) => Coding::Unsigned(width as usize),
        (4, 4) => Coding::Float32,
        (5, 8) => Coding::Float64,
        _ => return Err(error!("points of format {format} in {width} bytes cannot be read")),
    })
}

pub fn open(bytes: &[u8]) -> Result<BinaryReader> {
    // Where the values' dimension, the times' dimension and the curve are described.
    let (values, times, curve) = match bytes.iter().take(10).rfind(|byte| byte.is_ascii_digit()) {
        Some(b'1') => (166, 478, 790),
        Some(b'2') => (168, 480, 792),
        Some(b'3') => (168, 488, 808),
        _ => {
            return Err(error!(
                "this version of Tektronix's .wfm cannot be read; save the waveform as ISF or CSV"
            ));
        }
    };
    let big_endian = bytes[0] == 0xf0;
    let fields = Fields::new(bytes, 0, curve + 30, big_endian, "Tektronix header")?;
    let (kind, width) = (fields.integer(122, 4), fields.integer(15, 1));
    let is_iq = bytes[bytes.len().saturating_sub(TRAILER)..].windows(13).any(|word| word == b"IQ_sampleRate");
    require!(
        matches!(kind, VECTOR | DIGITAL) && !is_iq,
        "this Tektronix file holds a pixel map, a histogram or IQ data, which cannot be read; save the waveform as CSV"
    );
    let coding = coding(fields.integer(values + 72, 4), width)?;
    // Each frame has some points before and after its own, for interpolation.
    let [first, end, frame_end] = [14, 18, 26].map(|at| fields.integer(curve + at, 4) / width);
    require!(first < end, "byte {}: the curve ends before it begins", curve + 14);
    let (claimed, stride) = (fields.integer(72, 4) + 1, frame_end.max(end));
    limits::check_size(0, claimed.saturating_mul(end - first))?;
    let offset = fields.integer(16, 4).saturating_add(first * width).min(bytes.len() as u64) as usize;
    let (present, mut warnings) = (coding.samples(bytes.len() - offset), Vec::new());
    warnings.extend(foreign_axis(&fields.text(times + 20, 20)));
    warnings.extend(end_to_end(claimed, "frames"));

    let parts =
        if fields.integer(values + 76, 4) == MIN_MAX && claimed == 1 { &[" min", " max"][..] } else { &[""] };
    let (stride, per_frame, count) = match (claimed, parts.len() as u64) {
        (1, parts) => {
            (parts, 1, frames_to_read((end - first) / parts, present / parts, "points", &mut warnings))
        }
        _ => (
            stride,
            end - first,
            frames_to_read(claimed, (present + stride - (end - first)) / stride, "frames", &mut warnings),
        ),
    };
    let (gain, level) =
        if kind == DIGITAL { (1.0, 0.0) } else { (fields.double(values), fields.double(values + 8)) };
    require!(gain.is_normal(), "byte {values}: the vertical scale is out of range");
    let coding = if kind == DIGITAL { Coding::Unsigned(width as usize) } else { coding };
    let frames = Frames { file: 0, offset, coding, big_endian, width: stride as usize, count };
    let signal = |(first, part): (usize, &&str)| {
        let mut channel = Channel::new(Vec::new(), Timebase::Even(fields.double(times) * parts.len() as f64));
        let unit = if kind == DIGITAL { String::new() } else { fields.text(values + 20, 20) };
        (channel.name, channel.start) =
            ((fields.text(40, 32) + part).trim().into(), fields.double(times + 8));
        channel.unit = unit_symbol(&unit).unwrap_or(&unit).into();
        Signal {
            per_frame: per_frame as usize,
            zero: -level / gain,
            gain,
            is_upper_bound: first == 1,
            ..Signal::new(channel, frames, first)
        }
    };
    BinaryReader::new(parts.iter().enumerate().map(signal).collect(), warnings)
}
