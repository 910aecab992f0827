//! Samples stored as frames of fixed size. Every binary format is a header that describes these.

use super::{File, Reader, SLICE};
use crate::recording::check_interval;
use crate::{Channel, Recording, Result, limits, require};

/// How one sample is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    /// Two's complement, in this many bytes.
    Signed(usize),
    Unsigned(usize),
    Float32,
    Float64,
}

impl Coding {
    /// The bytes that this many samples take.
    pub fn bytes(self, samples: u64) -> u64 {
        match self {
            Self::Signed(width) | Self::Unsigned(width) => samples * width as u64,
            Self::Float32 => samples * 4,
            Self::Float64 => samples * 8,
        }
    }

    #[inline]
    fn read(self, frame: &[u8], index: usize, big_endian: bool) -> f64 {
        let bits = |width: usize| unsigned(&frame[index * width..][..width], big_endian);
        match self {
            Self::Signed(width) => ((bits(width) << (64 - 8 * width)) as i64 >> (64 - 8 * width)) as f64,
            Self::Unsigned(width) => bits(width) as f64,
            Self::Float32 => f32::from_bits(bits(4) as u32).into(),
            Self::Float64 => f64::from_bits(bits(8)),
        }
    }
}

/// Up to eight bytes as a number.
#[inline]
pub fn unsigned(bytes: &[u8], big_endian: bool) -> u64 {
    let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
    if big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

/// A run of frames in one file.
#[derive(Clone, Copy, Debug)]
pub struct Frames {
    pub file: usize,
    /// The byte at which the first frame begins.
    pub offset: usize,
    pub coding: Coding,
    pub big_endian: bool,
    /// Samples in a frame, of all signals.
    pub width: usize,
    /// The file holds at least this many frames.
    pub count: usize,
}

/// Where one channel's samples are, and how to scale them.
#[derive(Clone, Debug)]
pub struct Signal {
    /// The channel, without its samples.
    pub channel: Channel,
    pub frames: Frames,
    /// The signal's first sample within a frame.
    pub first: usize,
    /// How many of its samples follow one another there.
    pub per_frame: usize,
    /// A value is (stored − `zero`) × `gain`.
    pub zero: f64,
    pub gain: f64,
}

impl Signal {
    fn length(&self) -> usize {
        self.frames.count * self.per_frame
    }

    fn read_until(&mut self, end: usize, files: &[File]) {
        let Frames { file, offset, coding, big_endian, width, .. } = self.frames;
        let data = &files[file].bytes[offset..];
        let samples = self.channel.samples_mut();
        let (mut frame, mut within) = (samples.len() / self.per_frame, samples.len() % self.per_frame);
        samples.extend((samples.len()..end).map(|_| {
            let stored = coding.read(data, frame * width + self.first + within, big_endian);
            within += 1;
            if within == self.per_frame {
                (frame, within) = (frame + 1, 0);
            }
            let value = ((stored - self.zero) * self.gain) as f32;
            if value.is_finite() { value } else { f32::NAN }
        }));
    }
}

pub struct BinaryReader {
    signals: Vec<Signal>,
    warnings: Vec<String>,
    slices: u64,
    slices_done: u64,
}

impl BinaryReader {
    pub fn new(mut signals: Vec<Signal>, warnings: Vec<String>) -> Result<Self> {
        let total: u64 = signals.iter().map(|signal| signal.length() as u64).sum();
        limits::check_size(signals.len(), total)?;
        require!(total > 0, "the file has a header but no samples");
        for signal in &mut signals {
            check_interval(signal.channel.timebase.mean_interval())?;
            let length = signal.length();
            limits::reserve(signal.channel.samples_mut(), length)?;
        }
        Ok(Self { signals, warnings, slices: total.div_ceil(SLICE as u64 / 4), slices_done: 0 })
    }
}

impl Reader for BinaryReader {
    fn advance(&mut self, files: &[File]) -> Result<f64> {
        self.slices_done = self.slices.min(self.slices_done + 1);
        for signal in &mut self.signals {
            signal.read_until((signal.length() as u64 * self.slices_done / self.slices) as usize, files);
        }
        Ok(self.slices_done as f64 / self.slices as f64)
    }

    fn finish(self: Box<Self>) -> Result<Recording> {
        let channels = self.signals.into_iter().map(|signal| signal.channel).collect();
        Ok(Recording { channels, warnings: self.warnings })
    }
}

/// The number of frames to read when a header claims `claimed` and the file holds `present`.
pub fn frames_to_read(claimed: u64, present: u64, what: &str, warnings: &mut Vec<String>) -> usize {
    if present < claimed {
        warnings.push(format!("The file is cut off: it holds {present} of its {claimed} {what}."));
    }
    claimed.min(present) as usize
}
