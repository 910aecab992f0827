use alloc::rc::Rc;

use crate::notation::Plain;
use crate::prelude::*;
use crate::{Annotation, Calendar, Channel, Result, Timebase, View, limits, require};

/// Signals that were recorded together.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    /// The signals, in the file's order.
    pub channels: Vec<Channel>,
    /// Whatever the reader assumed or skipped.
    pub warnings: Vec<String>,
}

impl Recording {
    /// A recording that starts at time 0, with `interval` seconds between samples.
    pub fn from_samples(channels: Vec<Vec<f32>>, interval: f64) -> Result<Self> {
        check_interval(interval)?;
        Self::check_lengths(channels.iter().map(Vec::len))?;
        let channel = |samples| Channel::new(samples, Timebase::Even(interval));
        Ok(Self { channels: channels.into_iter().map(channel).collect(), warnings: Vec::new() })
    }

    /// Refuses channels of these lengths if there are none or they pass the limits.
    pub fn check_lengths(lengths: impl ExactSizeIterator<Item = usize>) -> Result<()> {
        require!(lengths.len() > 0, "a recording needs at least one channel");
        limits::check_size(lengths.len(), lengths.map(|length| length as u64).sum())
    }

    /// A copy with the first channel's interval, or every channel's unit, put right. Other
    /// channels keep their rates in proportion.
    pub fn corrected(&self, interval: Option<f64>, unit: Option<&str>) -> Result<Self> {
        let present = self.channels.first().map_or(1.0, |channel| channel.timebase.mean_interval());
        let stretch =
            interval.map_or(Ok(1.0), |interval| check_interval(interval).map(|()| interval / present))?;
        let stretched = |noted: &Annotation| Annotation {
            time: noted.time * stretch,
            duration: noted.duration * stretch,
            ..noted.clone()
        };
        let (mut channels, annotations) = (Vec::new(), self.annotations().iter().map(stretched).collect());
        for channel in &self.channels {
            let timebase = match &channel.timebase {
                Timebase::Even(even) => {
                    Timebase::Even(interval.filter(|_| *even == present).unwrap_or(even * stretch))
                }
                Timebase::Listed(times) => {
                    limits::check_room(size_of_val(&times[..]))?;
                    Timebase::Listed(Rc::new(times.iter().map(|time| time * stretch).collect()))
                }
            };
            check_interval(timebase.mean_interval())?;
            let mut copy = channel.with_samples(limits::copied(channel.samples())?);
            (copy.start, copy.timebase) = (channel.start * stretch, timebase);
            if interval.is_some() {
                copy.calendar = Calendar::Elapsed;
            }
            copy.annotations = Rc::clone(&annotations);
            copy.unit = unit.map_or(copy.unit, String::from);
            channels.push(copy);
        }
        Ok(Self { channels, warnings: Vec::new() })
    }

    /// Adds channels after its own. Dated ones line up with the first by the clock.
    pub(crate) fn append(&mut self, channels: Vec<Channel>) {
        for mut channel in channels {
            if let (Some(Calendar::Date(first)), Calendar::Date(own)) =
                (self.channels.first().map(|first| first.calendar), channel.calendar)
            {
                (channel.start, channel.calendar) = (channel.start + (own - first), Calendar::Date(first));
            }
            self.channels.push(channel);
        }
    }

    /// What has been noted about it, in time order.
    pub fn annotations(&self) -> &[Annotation] {
        self.channels.first().map_or(&[], |channel| &channel.annotations)
    }

    /// From the earliest sample to the latest. A single instant is given the length of an interval.
    pub fn whole(&self) -> View {
        let start = self.channels.iter().map(|channel| channel.start).reduce(f64::min).unwrap_or(0.0);
        let length = |channel: &Channel| {
            channel.start - start + channel.timebase.time(channel.samples().len().max(2) - 1)
        };
        View { start, span: self.channels.iter().map(length).reduce(f64::max).unwrap_or(1.0) }
    }
}

/// Refuses a sampling interval that no display could show.
pub fn check_interval(interval: f64) -> Result<()> {
    require!(
        (1e-18..=1e9).contains(&interval),
        "the sampling interval must be from 1e-18 to 1e9 seconds, not {}",
        Plain(interval)
    );
    Ok(())
}

/// Refuses a start from which an `f64` could not place samples.
pub fn check_start(start: f64) -> Result<()> {
    require!(start.abs() < 1e15, "the signal starts at {} s, which is too far from time 0", Plain(start));
    Ok(())
}
