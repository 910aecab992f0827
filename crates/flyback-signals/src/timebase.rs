use alloc::rc::Rc;

use flyback_kernels::envelope::snapped;

use crate::prelude::*;

/// When a channel's samples were taken, in seconds after its first.
#[derive(Clone, Debug, PartialEq)]
pub enum Timebase {
    /// At this interval.
    Even(f64),
    /// At these times, which start at 0 and never fall. Channels of one table share them.
    Listed(Rc<Vec<f64>>),
}

impl Timebase {
    /// The interval, unless it varies.
    pub fn interval(&self) -> Option<f64> {
        match self {
            Self::Even(interval) => Some(*interval),
            Self::Listed(_) => None,
        }
    }

    /// The time of a sample.
    pub fn time(&self, index: usize) -> f64 {
        match self {
            Self::Even(interval) => index as f64 * interval,
            Self::Listed(times) => times.get(index).or(times.last()).copied().unwrap_or(0.0),
        }
    }

    /// The fractional sample number at a time. Outside the record it is outside the samples.
    #[inline]
    pub fn place(&self, time: f64) -> f64 {
        snapped(match self {
            Self::Even(interval) => time / interval,
            Self::Listed(times) => match times.partition_point(|&known| known <= time) {
                0 => time / self.mean_interval(),
                next if next == times.len() => {
                    (next - 1) as f64 + (time - times[next - 1]) / self.mean_interval()
                }
                next => (next - 1) as f64 + (time - times[next - 1]) / (times[next] - times[next - 1]),
            },
        })
    }

    /// The interval, or its mean where it varies.
    pub fn mean_interval(&self) -> f64 {
        match self {
            Self::Even(interval) => *interval,
            Self::Listed(times) => self.time(times.len()) / (times.len().max(2) - 1) as f64,
        }
    }
}
