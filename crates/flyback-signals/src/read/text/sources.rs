//! Tables in which each source writes rows of its own: under its label, or with the others' cells empty.

use super::PIECE;
use super::cell::Cell;
use super::clock::Source;
use super::dialect::Row;
use super::plan::Block;
use super::share::Share;
use super::survey::Column;
use crate::prelude::*;
use crate::{Channel, Result, limits};

const MOST_LABELS: usize = 32;
/// Labels that change on fewer rows than this tell of states or events.
const TURNS: Share = Share(1, 2);
/// It takes this many gaps in a channel to make a habit.
const FEWEST_GAPS: usize = 3;
/// A channel is compared with no more others than these.
const MOST_COMPARED: usize = 16;

/// Gives each label a block, if a column before the values has a few labels that take turns.
pub fn by_label(mut blocks: Vec<Block>, data: &[&Row], columns: &[Column]) -> Vec<Block> {
    let [Block { channels, clock, .. }] = &mut blocks[..] else { return blocks };
    let (values, texts): (Vec<_>, Vec<_>) =
        channels.iter().cloned().partition(|(at, _)| !columns[*at].numbers.is_empty());
    let labelling = |at: usize| {
        let text = |row: &&Row| (row.cell(at) == Cell::Text).then(|| row.texts[at].to_vec());
        let all: Vec<_> = data.iter().map(text).collect::<Option<_>>()?;
        let mut labels = Vec::new();
        for label in &all {
            if !labels.contains(label) && labels.len() <= MOST_LABELS {
                labels.push(label.clone());
            }
        }
        let turns = all.windows(2).filter(|pair| pair[0] != pair[1]).count();
        (labels.len() <= MOST_LABELS.min(all.len() / 3) && TURNS.exceeded(turns, all.len()))
            .then_some((at, labels))
    };
    let mut before_values =
        texts.iter().map(|&(at, _)| at).filter(|at| values.last().is_some_and(|(last, _)| at < last));
    let Some((at, labels)) = before_values.find_map(labelling).filter(|_| clock.source != Source::Counted)
    else {
        return blocks;
    };
    let block = |label: Vec<u8>| {
        let (name, mut channels) = (super::decode(&label), values.clone());
        for (_, heading) in &mut channels {
            heading.name = if values.len() == 1 { name.clone() } else { format!("{name} {}", heading.name) };
        }
        Block { channels, label: Some((at, label)), ..Block::new(clock.clone()) }
    };
    labels.into_iter().map(block).collect()
}

pub fn has_gaps(channel: &Channel) -> bool {
    #[inline(never)]
    fn in_piece(samples: &[f32]) -> bool {
        samples.iter().fold(0, |any, sample| any | u32::from(sample.is_nan())) != 0
    }
    channel.samples().chunks(PIECE).any(in_piece)
}

/// Which channels have readings only on rows of their own, so that the other rows are no gaps in them.
pub fn with_own_rows(channels: &[Channel]) -> Vec<bool> {
    let habit = |channel: &Channel| {
        let samples = channel.samples();
        let runs = || samples.split(|sample| sample.is_nan()).filter(|run| !run.is_empty());
        let count = if has_gaps(channel) { runs().count() } else { 0 };
        (count >= FEWEST_GAPS).then(|| 4 * runs().filter(|run| run.len() == 1).count() > 3 * count)
    };
    // None if it has few gaps, and otherwise whether nearly all its samples stand alone.
    let habits: Vec<_> = channels.iter().map(habit).collect();
    let avoids_another = |own: &Channel| {
        let mut others =
            channels.iter().zip(&habits).filter(|(_, habit)| habit.is_some()).take(MOST_COMPARED);
        others.any(|(other, _)| {
            own.samples().iter().zip(other.samples()).all(|(one, other)| one.is_nan() || other.is_nan())
        })
    };
    channels
        .iter()
        .zip(&habits)
        .map(|(own, habit)| habit.is_some_and(|is_lone| is_lone || avoids_another(own)))
        .collect()
}

/// Leaves a channel only its readings, and returns their times.
pub fn compact(channel: &mut Channel, time_of: impl Fn(usize) -> f64) -> Result<Vec<f64>> {
    let (samples, mut times) = (channel.samples_mut(), Vec::new());
    let rows = || (0..samples.len()).filter(|&row| !samples[row].is_nan());
    limits::reserve(&mut times, rows().count())?;
    times.extend(rows().map(time_of));
    samples.retain(|sample| !sample.is_nan());
    samples.shrink_to_fit();
    Ok(times)
}
