//! Samples stored as frames of fixed size. Every binary format is a header that describes these.

mod coding;
mod fields;

use alloc::collections::VecDeque;
use alloc::rc::Rc;

pub use self::coding::{Coding, unsigned};
pub use self::fields::Fields;
use super::{File, Reader, SLICE};
use crate::prelude::*;
use crate::recording::{check_interval, check_start};
use crate::{Channel, LocatedError, Recording, Result, limits, require};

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
    /// The value so far, if what is stored is each sample's difference from the last.
    pub sum: Option<f64>,
    /// It and the signal before it are an envelope, whose pairs may be stored in either order.
    pub is_upper_bound: bool,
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
            sum: None,
            is_upper_bound: false,
            done: 0,
        }
    }

    fn stored(&self) -> usize {
        self.frames.count * self.per_frame
    }

    /// The channel's length, gaps included.
    pub fn length(&self) -> u64 {
        self.onsets
            .last()
            .map_or(self.stored() as u64, |last| ((last + 1.0) * self.per_frame as f64).round() as u64)
    }

    /// Appends to `samples`, in which the signal's own begin at `origin`.
    fn read_until(&mut self, end: usize, files: &[File], samples: &mut Vec<f32>, origin: usize) {
        let Frames { file, offset, coding, big_endian, width, .. } = self.frames;
        let data = &files[file].bytes[offset..];
        let (mut frame, mut within) = (self.done / self.per_frame, self.done % self.per_frame);
        samples.resize(samples.len().max(origin), f32::NAN);
        while self.done < end {
            if within == 0
                && let Some(onset) = self.onsets.get(frame)
            {
                samples.resize(samples.len().max((onset * self.per_frame as f64).round() as usize), f32::NAN);
            }
            let mut stored = coding.read(data, frame * width + self.first + within, big_endian);
            if let Some(sum) = &mut self.sum {
                *sum += stored;
                stored = *sum;
            }
            let value = ((stored - self.zero) * self.gain) as f32;
            if self.done >= self.skew {
                samples.push(if value.is_finite() && stored != self.invalid { value } else { f32::NAN });
            }
            (self.done, within) = (self.done + 1, within + 1);
            if within == self.per_frame {
                (frame, within) = (frame + 1, 0);
            }
        }
    }
}

/// A signal as a stretch of a channel.
pub struct Piece {
    pub signal: Signal,
    pub channel: usize,
    /// The channel's sample at which it begins.
    pub origin: u64,
}

pub struct BinaryReader {
    /// Each with its length.
    channels: Vec<(Channel, u64)>,
    /// The pieces of a segment are read side by side, since they may share their frames.
    segments: VecDeque<Vec<Piece>>,
    warnings: Vec<String>,
    /// Of the first segment.
    slices_done: u64,
    /// In all segments.
    samples_done: u64,
    samples_stored: u64,
}

fn stored_in(segment: &[Piece]) -> u64 {
    segment.iter().map(|piece| piece.signal.stored() as u64).sum()
}

impl BinaryReader {
    /// A channel for each signal.
    pub fn new(signals: Vec<Signal>, warnings: Vec<String>) -> Result<Self> {
        let channels = signals.iter().map(|signal| (signal.channel.clone(), signal.length())).collect();
        let pieces = (0..).zip(signals).map(|(channel, signal)| Piece { signal, channel, origin: 0 });
        Self::of_segments(channels, vec![pieces.collect()], warnings)
    }

    /// The segments are in order, and each piece fits its channel's length.
    pub fn of_segments(
        mut channels: Vec<(Channel, u64)>,
        segments: Vec<Vec<Piece>>,
        warnings: Vec<String>,
    ) -> Result<Self> {
        limits::check_size(
            channels.len(),
            channels.iter().map(|(_, length)| *length).fold(0, u64::saturating_add),
        )?;
        let samples_stored = segments.iter().map(|segment| stored_in(segment)).sum();
        require!(samples_stored > 0, "the file has a header but no samples");
        for (channel, length) in &mut channels {
            check_interval(channel.timebase.mean_interval())?;
            check_start(channel.start)?;
            limits::reserve(channel.samples_mut(), *length as usize)?;
        }
        Ok(Self {
            channels,
            segments: segments.into(),
            warnings,
            slices_done: 0,
            samples_done: 0,
            samples_stored,
        })
    }

    fn read_slice(&mut self, files: &[File]) {
        let segment = &mut self.segments[0];
        let slices = stored_in(segment).div_ceil(SLICE as u64 / 4).max(1);
        self.slices_done += 1;
        for Piece { signal, channel, origin } in segment {
            let (before, end) = (signal.done, (signal.stored() as u64 * self.slices_done / slices) as usize);
            let (earlier, own) = self.channels.split_at_mut(*channel);
            let samples = own[0].0.samples_mut();
            let from = samples.len();
            signal.read_until(end, files, samples, *origin as usize);
            self.samples_done += (end - before) as u64;
            if let Some((lower, _)) = earlier.last_mut().filter(|_| signal.is_upper_bound) {
                let pairs = lower.samples_mut().iter_mut().zip(samples).skip(from);
                pairs.filter(|(low, high)| low > high).for_each(|(low, high)| core::mem::swap(low, high));
            }
        }
        if self.slices_done == slices {
            self.segments.pop_front();
            self.slices_done = 0;
        }
    }
}

impl Reader for BinaryReader {
    fn advance(&mut self, files: &[File]) -> Result<f64, LocatedError> {
        if !self.segments.is_empty() {
            self.read_slice(files);
        }
        Ok(self.samples_done as f64 / self.samples_stored as f64)
    }

    fn finish(self: Box<Self>) -> Result<Recording, LocatedError> {
        let filled = |(mut channel, length): (Channel, u64)| {
            channel.samples_mut().resize(length as usize, f32::NAN);
            channel
        };
        let channels = self.channels.into_iter().filter(|(_, length)| *length > 0).map(filled).collect();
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

/// The warning for an axis that is not one of time.
pub fn foreign_axis(unit: &str) -> Option<String> {
    (!unit.is_empty() && !unit.eq_ignore_ascii_case("s"))
        .then(|| format!("The horizontal unit is {unit:.8}, and is shown as seconds."))
}

/// The warning for a capture that was triggered several times.
pub fn end_to_end(count: u64, what: &str) -> Option<String> {
    (count > 1).then(|| format!("The {count} {what} are shown end to end, without the time between them."))
}
