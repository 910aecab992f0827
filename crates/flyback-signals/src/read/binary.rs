//! Samples stored as frames of fixed size. Every binary format is a header that describes these.

use alloc::rc::Rc;

use super::{File, Reader, SLICE};
use crate::prelude::*;
use crate::recording::check_interval;
use crate::{Channel, LocatedError, Recording, Result, limits, require};

/// How one sample is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    /// Two's complement, in this many bytes.
    Signed(usize),
    Unsigned(usize),
    Float32,
    Float64,
    /// WFDB's format 212: two samples of twelve bits in three bytes.
    Packed12,
}

impl Coding {
    /// The bytes that this many samples take.
    pub fn bytes(self, samples: u64) -> u64 {
        match self {
            Self::Signed(width) | Self::Unsigned(width) => samples * width as u64,
            Self::Float32 => samples * 4,
            Self::Float64 => samples * 8,
            Self::Packed12 => (samples * 3).div_ceil(2),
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
            Self::Packed12 => {
                let (group, odd) = (&frame[index / 2 * 3..], index % 2);
                let high = (group[1] << (4 - 4 * odd)) as i8 >> 4;
                (i16::from(high) << 8 | i16::from(group[2 * odd])).into()
            }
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
    /// The stored value that stands for no sample.
    pub invalid: f64,
    /// Samples to pass over at the start; as many are missing at the end.
    pub skew: usize,
    /// Where each frame begins, in frames since the first. Empty if each follows the last.
    pub onsets: Rc<Vec<f64>>,
    /// Samples read from the file.
    pub done: usize,
}

impl Signal {
    /// One sample in each frame, unscaled.
    pub fn new(channel: Channel, frames: Frames, first: usize) -> Self {
        Self {
            channel,
            frames,
            first,
            per_frame: 1,
            zero: 0.0,
            gain: 1.0,
            invalid: f64::NAN,
            skew: 0,
            onsets: Rc::default(),
            done: 0,
        }
    }

    fn stored(&self) -> usize {
        self.frames.count * self.per_frame
    }

    /// The channel's length, gaps included.
    fn length(&self) -> u64 {
        self.onsets
            .last()
            .map_or(self.stored() as u64, |last| ((last + 1.0) * self.per_frame as f64).round() as u64)
    }

    fn read_until(&mut self, end: usize, files: &[File]) {
        let Frames { file, offset, coding, big_endian, width, .. } = self.frames;
        let (data, samples) = (&files[file].bytes[offset..], self.channel.samples_mut());
        self.done = self.done.max(self.skew.min(end));
        let (mut frame, mut within) = (self.done / self.per_frame, self.done % self.per_frame);
        while self.done < end {
            if within == 0
                && let Some(onset) = self.onsets.get(frame)
            {
                samples.resize((onset * self.per_frame as f64).round() as usize, f32::NAN);
            }
            let stored = coding.read(data, frame * width + self.first + within, big_endian);
            let value = ((stored - self.zero) * self.gain) as f32;
            samples.push(if value.is_finite() && stored != self.invalid { value } else { f32::NAN });
            (self.done, within) = (self.done + 1, within + 1);
            if within == self.per_frame {
                (frame, within) = (frame + 1, 0);
            }
        }
    }

    fn finish(mut self) -> Channel {
        let length = self.length() as usize;
        self.channel.samples_mut().resize(length, f32::NAN);
        self.channel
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
        let total: u64 = signals.iter().map(Signal::length).fold(0, u64::saturating_add);
        limits::check_size(signals.len(), total)?;
        require!(total > 0, "the file has a header but no samples");
        for signal in &mut signals {
            check_interval(signal.channel.timebase.mean_interval())?;
            let length = signal.length() as usize;
            limits::reserve(signal.channel.samples_mut(), length)?;
        }
        Ok(Self { signals, warnings, slices: total.div_ceil(SLICE as u64 / 4), slices_done: 0 })
    }
}

impl Reader for BinaryReader {
    fn advance(&mut self, files: &[File]) -> Result<f64, LocatedError> {
        self.slices_done = self.slices.min(self.slices_done + 1);
        for signal in &mut self.signals {
            signal.read_until((signal.stored() as u64 * self.slices_done / self.slices) as usize, files);
        }
        Ok(self.slices_done as f64 / self.slices as f64)
    }

    fn finish(self: Box<Self>) -> Result<Recording, LocatedError> {
        let channels = self.signals.into_iter().map(Signal::finish).collect();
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

/// The warning for a file that goes on after its samples should have ended.
pub fn unexplained(bytes: usize) -> String {
    format!("{bytes} bytes beyond the length that the header gives were left out.")
}
