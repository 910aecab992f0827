//! A block's times and samples as they are read, and the channels that they become.

use super::plan::Block;
use super::tally::Tally;
use super::timing::{self, Times};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, limits};

const LAST_EXACT_COUNT: f32 = (1 << f32::MANTISSA_DIGITS) as f32;

/// Room is made once, for as many rows as the file has lines.
#[derive(Clone, Copy)]
pub struct Room {
    pub rows: usize,
    /// Samples that room has been made for, in all channels.
    pub claimed: u64,
}

#[derive(Clone, Default)]
pub struct Values {
    /// Empty until the column has a number, and short of any missing samples at its end.
    samples: Vec<f32>,
    pub words: Tally,
}

impl Values {
    /// The samples, ready for the one of this row to be appended.
    pub fn up_to(&mut self, row: usize, room: &mut Room) -> Result<&mut Vec<f32>> {
        if self.samples.capacity() == 0 {
            room.claimed += room.rows as u64 - 1;
            limits::check_size(0, room.claimed)?;
            limits::reserve(&mut self.samples, room.rows)?;
        }
        self.samples.resize(row, f32::NAN);
        Ok(&mut self.samples)
    }
}

#[derive(Clone, Default)]
pub struct Store {
    pub rows: usize,
    pub times: Times,
    pub channels: Vec<Values>,
}

/// A warning if a counter of rows skips. It may be as short as four bits, so it cannot tell how many were lost.
fn losses(counts: &[f32]) -> Option<String> {
    let exact = &counts[..counts.iter().position(|&count| count >= LAST_EXACT_COUNT).unwrap_or(counts.len())];
    let overflows =
        |before: f32, after: f32| after == 0.0 && before >= 15.0 && (before as u32 + 1).is_power_of_two();
    let mut skips = (2..)
        .zip(exact.windows(2))
        .filter(|(_, pair)| (pair[1] < pair[0] || pair[1] > pair[0] + 1.0) && !overflows(pair[0], pair[1]));
    let (first, _): (usize, _) = skips.next()?;
    let later = match skips.count() {
        0 => String::new(),
        count => format!(" and in {count} more place{}", if count > 1 { "s" } else { "" }),
    };
    Some(format!(
        "Rows were lost before row {first} of the data{later}, so later samples are shown too early."
    ))
}

impl Store {
    pub fn new(block: &Block) -> Self {
        Self { channels: vec![Values::default(); block.channels.len()], ..Self::default() }
    }

    pub fn into_channels(self, block: Block, warnings: &mut Vec<String>) -> Result<Vec<Channel>> {
        let (mut channels, mut gains) = (Vec::new(), block.gains.into_iter());
        for ((column, heading), Values { mut samples, words }) in
            block.channels.into_iter().zip(self.channels)
        {
            if block.counter == Some(column) {
                warnings.extend(losses(&samples));
                continue;
            }
            if let Some(gain) = gains.next() {
                samples.iter_mut().for_each(|sample| *sample = (f64::from(*sample) * gain) as f32);
            }
            let named = if heading.name.is_empty() { String::new() } else { format!(" ({})", heading.name) };
            if samples.is_empty() {
                if !(named.is_empty() && words.is_empty()) && block.label.is_none() {
                    warnings.push(format!("Column {}{named} holds no numbers and was left out.", column + 1));
                }
                continue;
            }
            words.report(&format!("Text in column {}{named} was left as a gap", column + 1), warnings);
            samples.resize(self.rows, f32::NAN);
            let mut channel = Channel::new(samples, Timebase::Even(1.0));
            (channel.name, channel.unit) = (heading.name, heading.unit);
            channels.push(channel);
        }
        if channels.is_empty() {
            Ok(channels)
        } else {
            timing::place(channels, self.times, &block.clock, warnings)
        }
    }
}
