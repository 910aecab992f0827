//! A block's times and samples as they are read, and the channels that they become.

use super::plan::Block;
use super::tally::Tally;
use super::timing::{self, Times};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, limits};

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

impl Store {
    pub fn new(block: &Block) -> Self {
        Self { channels: vec![Values::default(); block.channels.len()], ..Self::default() }
    }

    pub fn into_channels(self, block: Block, warnings: &mut Vec<String>) -> Result<Vec<Channel>> {
        let mut channels = Vec::new();
        for ((column, heading), Values { mut samples, words }) in
            block.channels.into_iter().zip(self.channels)
        {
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
