//! Measurements of a stretch of a channel.

use crate::measure::Quantity;
use crate::{Channel, View};

/// What an oscilloscope's measurement menu gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Statistics {
    /// The lowest sample.
    pub minimum: f64,
    /// The highest sample.
    pub maximum: f64,
    /// The mean. Where the time step varies, each sample counts for the time around it.
    pub mean: f64,
    /// The root mean square, weighted in the same way.
    pub rms: f64,
    /// Periods a second, if they are regular.
    pub frequency: Option<f64>,
}

impl Channel {
    /// The commonest of [`Self::measure`]'s figures, if there are samples within `view`.
    pub fn statistics(&self, view: View) -> Option<Statistics> {
        let measured = self.measure(view);
        Some(Statistics {
            minimum: measured.value(Quantity::Minimum)?,
            maximum: measured.value(Quantity::Maximum)?,
            mean: measured.value(Quantity::Mean)?,
            rms: measured.value(Quantity::Rms)?,
            frequency: measured.value(Quantity::Frequency),
        })
    }
}
