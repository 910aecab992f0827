//! Where the records of a discontinuous EDF+ file lie in time.

use alloc::rc::Rc;

use crate::prelude::*;
use crate::read::binary::Signal;
use crate::{Result, Timebase, limits, require};

/// Gaps are filled with missing samples unless they would be more than these, and more than the rest.
const MOST_FILLED: f64 = 4e6;

/// `onsets` are in seconds from the first, and each record lasts `duration`.
pub fn place(
    signals: &mut [Signal],
    mut onsets: Vec<f64>,
    duration: f64,
    warnings: &mut Vec<String>,
) -> Result<()> {
    let tolerance = duration / signals.iter().map(|signal| signal.per_frame).max().unwrap_or(1) as f64 / 2.0;
    let (mut follows_gap, mut overlaps, mut stated) = (vec![false; onsets.len()], 0, 0.0);
    for record in 1..onsets.len() {
        let (onset, due) = (onsets[record], onsets[record - 1] + duration);
        require!(
            onset >= stated + duration / 2.0,
            "record {} begins before the one before it has ended",
            record + 1
        );
        overlaps += usize::from(onset < stated + duration - tolerance);
        follows_gap[record] = duration > 0.0 && onset > due + tolerance;
        (stated, onsets[record]) = (onset, if onset > due + tolerance { onset } else { due });
    }
    let gaps = follows_gap.iter().filter(|&&follows| follows).count();
    warnings.extend(
        (gaps > 0).then(|| format!("The recording has {gaps} interruptions, which are shown as gaps.")),
    );
    warnings.extend(
        (overlaps > 0)
            .then(|| format!("{overlaps} records overlap the one before, and were moved to its end.")),
    );

    let (records, width) =
        (onsets.len() as f64, signals.iter().map(|signal| signal.per_frame).sum::<usize>() as f64);
    let empty = onsets.last().map_or(0.0, |last| last / duration + 1.0 - records);
    if duration > 0.0 && (empty <= records || empty * width <= MOST_FILLED) {
        let in_records = Rc::new(onsets.iter().map(|onset| onset / duration).collect());
        signals.iter_mut().for_each(|signal| signal.onsets = Rc::clone(&in_records));
        return Ok(());
    }
    for at in 0..signals.len() {
        let per_frame = signals[at].per_frame;
        (signals[at].onsets, signals[at].channel.timebase) =
            match signals[..at].iter().find(|other| other.per_frame == per_frame) {
                Some(alike) => (Rc::clone(&alike.onsets), alike.channel.timebase.clone()),
                None => listed(&onsets, &follows_gap, duration, per_frame)?,
            };
    }
    Ok(())
}

/// Each record's place, and each sample's time, where one missing sample stands for a whole gap.
fn listed(
    onsets: &[f64],
    follows_gap: &[bool],
    duration: f64,
    per_frame: usize,
) -> Result<(Rc<Vec<f64>>, Timebase)> {
    let (mut places, mut times, interval) = (Vec::new(), Vec::<f64>::new(), duration / per_frame as f64);
    limits::reserve(&mut times, onsets.len() * (per_frame + 1))?;
    for (&onset, &follows) in onsets.iter().zip(follows_gap) {
        times.extend(times.last().filter(|_| follows).map(|last| onset.min(last + interval)));
        places.push(times.len() as f64 / per_frame as f64);
        times.extend((0..per_frame).map(|sample| onset + sample as f64 * interval));
    }
    Ok((places.into(), if times.len() > 1 { Timebase::Listed(times.into()) } else { Timebase::Even(1.0) }))
}
