//! Samples that arrive while a display runs.

use alloc::rc::Rc;

use flyback_signals::{Channel, Recording, Result, Timebase, limits, require};

use crate::prelude::*;

/// When a channel that is being pushed to passes this many samples, the older half is dropped.
const PUSHED_SAMPLES: usize = 1 << 22;

/// Channels of samples that may live outside this module's memory.
pub trait Samples {
    /// How many channels there are.
    fn channels(&self) -> usize;
    /// How many samples one has.
    fn length(&self, channel: usize) -> usize;
    /// Copies them to the end of `into`.
    fn append(&self, channel: usize, into: &mut Vec<f32>) -> Result<()>;
}

impl Samples for Vec<Vec<f32>> {
    fn channels(&self) -> usize {
        self.len()
    }

    fn length(&self, channel: usize) -> usize {
        self[channel].len()
    }

    fn append(&self, channel: usize, into: &mut Vec<f32>) -> Result<()> {
        into.extend(&self[channel]);
        Ok(())
    }
}

/// What to do with new samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Streaming {
    /// They replace the record.
    Update,
    /// They are appended to it.
    Push,
}

impl Streaming {
    pub(crate) fn method(self) -> &'static str {
        match self {
            Self::Update => "update",
            Self::Push => "push",
        }
    }

    pub(crate) fn check(self, record: Option<&Recording>, samples: &dyn Samples) -> Result<()> {
        let count = samples.channels();
        Recording::check_lengths((0..count).map(|channel| samples.length(channel)))?;
        if let (Self::Push, Some(record)) = (self, record) {
            let present = record.channels.len();
            require!(count == present, "push() needs {present} channels, as the record has, not {count}");
            let even = record.channels.iter().all(|channel| channel.timebase.interval().is_some());
            require!(even, "push() cannot append to a record whose time step varies");
        }
        Ok(())
    }

    /// Changes `record`, or starts one at `interval` if there is none. A recording that others
    /// still hold is left as it is, and so is the record if there is no room.
    pub(crate) fn apply(
        self,
        record: &mut Option<Rc<Recording>>,
        samples: &dyn Samples,
        interval: f64,
    ) -> Result<()> {
        if let Some(own) = record.as_mut().and_then(Rc::get_mut) {
            return self.change(&mut own.channels, samples, interval);
        }
        let kept = |channel: &Channel| {
            Ok(channel.with_samples(if self == Self::Push {
                limits::copied(channel.samples())?
            } else {
                Vec::new()
            }))
        };
        let mut channels =
            record.iter().flat_map(|shared| &shared.channels).map(kept).collect::<Result<_>>()?;
        self.change(&mut channels, samples, interval)?;
        *record = Some(Rc::new(Recording { channels, warnings: Vec::new() }));
        Ok(())
    }

    fn change(self, channels: &mut Vec<Channel>, samples: &dyn Samples, interval: f64) -> Result<()> {
        let (before, count) = (channels.len(), samples.channels());
        while channels.len() < count {
            let mut added = Channel::new(Vec::new(), Timebase::Even(interval));
            if let Some(first) = channels.first() {
                (added.start, added.timebase) = (first.start, first.timebase.clone());
            }
            channels.push(added);
        }
        (0..count)
            .try_for_each(|index| self.reserve(channels[index].samples_mut(), samples.length(index), count))
            .inspect_err(|_| channels.truncate(before))?;
        channels.truncate(count);
        for (index, channel) in channels.iter_mut().enumerate() {
            let length = samples.length(index);
            let dropped = self.dropped(channel.samples().len(), length, count);
            if self == Self::Push {
                channel.start += channel.timebase.time(dropped);
            }
            channel.samples_mut().drain(..dropped);
            if matches!(&channel.timebase, Timebase::Listed(times) if times.len() != length) {
                channel.timebase = Timebase::Even(channel.timebase.mean_interval());
            }
            samples.append(index, channel.samples_mut())?;
        }
        Ok(())
    }

    /// How many old samples make way for new ones. Endless pushing needs only bounded memory.
    fn dropped(self, length: usize, arriving: usize, channels: usize) -> usize {
        let most = PUSHED_SAMPLES.min(limits::SAMPLES as usize / 4 / channels);
        match self {
            Self::Update => length,
            Self::Push if length + arriving > most => length - (length / 2).min(most / 2),
            Self::Push => 0,
        }
    }

    fn reserve(self, samples: &mut Vec<f32>, arriving: usize, channels: usize) -> Result<()> {
        let length = samples.len();
        let needed = length - self.dropped(length, arriving, channels) + arriving;
        if needed <= samples.capacity() {
            return Ok(());
        }
        // Growing by half keeps many small pushes cheap.
        limits::reserve(samples, (needed - length).max(if self == Self::Push { length / 2 } else { 0 }))
    }
}
