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
    /// still hold is left as it is.
    pub(crate) fn apply(
        self,
        record: &mut Option<Rc<Recording>>,
        samples: &dyn Samples,
        interval: f64,
    ) -> Result<()> {
        let count = samples.channels();
        let shared = record.get_or_insert_default();
        if Rc::get_mut(shared).is_none() {
            let kept =
                |channel: &Channel| if self == Self::Push { channel.samples().to_vec() } else { Vec::new() };
            let channels =
                shared.channels.iter().map(|channel| channel.with_samples(kept(channel))).collect();
            *shared = Rc::new(Recording { channels, warnings: Vec::new() });
        }
        let Some(Recording { channels, .. }) = Rc::get_mut(shared) else { return Ok(()) };
        channels.truncate(count);
        while channels.len() < count {
            let mut added = Channel::new(Vec::new(), Timebase::Even(interval));
            if let Some(first) = channels.first() {
                (added.start, added.timebase) = (first.start, first.timebase.clone());
            }
            channels.push(added);
        }
        for (index, channel) in channels.iter_mut().enumerate() {
            let length = samples.length(index);
            match self {
                Self::Update => channel.samples_mut().clear(),
                Self::Push => make_room(channel, length, count)?,
            }
            if matches!(&channel.timebase, Timebase::Listed(times) if times.len() != length) {
                channel.timebase = Timebase::Even(channel.timebase.mean_interval());
            }
            samples.append(index, channel.samples_mut())?;
        }
        Ok(())
    }
}

/// Drops old samples so that endless pushing needs bounded memory.
fn make_room(channel: &mut Channel, arriving: usize, channels: usize) -> Result<()> {
    let most = PUSHED_SAMPLES.min(limits::SAMPLES as usize / 4 / channels);
    let length = channel.samples().len();
    if length + arriving > most {
        let dropped = length - (length / 2).min(most / 2);
        channel.start += channel.timebase.time(dropped);
        channel.samples_mut().drain(..dropped);
    }
    let samples = channel.samples_mut();
    // Growing by half keeps many small pushes cheap.
    let spare = samples.capacity() - samples.len();
    limits::reserve(samples, if spare < arriving { arriving.max(length / 2) } else { 0 })
}
