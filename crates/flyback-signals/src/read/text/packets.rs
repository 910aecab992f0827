//! Stamps that tell when a packet of samples arrived, and not when each was taken.

use super::share::Share;
use crate::notation::Si;
use crate::prelude::*;

/// Rows of one packet are stamped within this share of the mean step.
const SAME_PACKET: f64 = 0.2;
/// This many steps must be so short.
const WITHIN_PACKETS: Share = Share(2, 5);
/// A packet may arrive this many packets' time early or late, and a wait of twice as long is a gap.
const JITTER: f64 = 2.0;
/// A stated interval is believed if the stamps agree with it to this share.
const STATED_TOLERANCE: f64 = 0.1;

/// Spreads piled rows at the `stated` interval, or at the pace of the packets. If it has, it returns
/// any warning of a guess. Only a computer's clock `may_creep` within a packet; other steps that are short are meant.
pub fn spread(
    times: &mut [f64],
    stated: Option<f64>,
    may_creep: bool,
    seconds: f64,
) -> Option<Option<String>> {
    let mean = (times.last()? - times[0]) / (times.len() - 1) as f64;
    let close = if may_creep || stated.is_some() { SAME_PACKET * stated.unwrap_or(mean) } else { 0.0 };
    let piled = times.windows(2).filter(|pair| pair[1] - pair[0] <= close).count();
    if piled < 4
        || !WITHIN_PACKETS.reached(piled, times.len())
        || (piled + 1 == times.len() && stated.is_none())
    {
        return None;
    }
    let starts: Vec<_> =
        (0..times.len()).filter(|&row| row == 0 || times[row] - times[row - 1] > close).collect();
    // The first packet may be only the end of one.
    let whole = &starts[usize::from(starts.len() > 2)..];
    let steps = || whole.windows(2).map(|pair| (times[pair[1]] - times[pair[0]], (pair[1] - pair[0]) as f64));
    let mut waits: Vec<_> = steps().map(|(wait, _)| wait).collect();
    waits.sort_unstable_by(f64::total_cmp);
    let usual = waits
        .get(waits.len() * 9 / 10)
        .copied()
        .unwrap_or(0.0)
        .min(4.0 * waits.get(waits.len() / 2).unwrap_or(&0.0));
    let (waited, rows) = steps()
        .filter(|&(wait, _)| wait <= 2.0 * JITTER * usual)
        .fold((0.0, 0.0), |all, one| (all.0 + one.0, all.1 + one.1));
    let stated =
        stated.filter(|stated| waits.len() < 2 || (waited / rows / stated - 1.0).abs() <= STATED_TOLERANCE);
    let step = stated.unwrap_or(waited / rows);
    // Uneven rows that merely lie close together are no packets.
    let is_exact = times.windows(2).filter(|pair| pair[1] == pair[0]).count() == piled;
    let is_steady =
        steps().filter(|&(wait, rows)| (wait / rows / step - 1.0).abs() < 0.5).count() * 4 >= 3 * waits.len();
    if !(step > 0.0 && (stated.is_some() || is_exact || (is_steady && waits.len() > 4))) {
        return None;
    }

    let (mut anchor, mut anchor_row, mut last_stamp) = (times[0], 0, times[0]);
    let mut packet_row = 0;
    for (row, time) in times.iter_mut().enumerate() {
        let (due, wait) = (anchor + (row - anchor_row) as f64 * step, *time - last_stamp);
        last_stamp = *time;
        // Times that are printed to a few digits make longer packets the larger they are.
        let length = usual.max((row - packet_row) as f64 * step);
        packet_row = if wait > close { row } else { packet_row };
        if wait > 2.0 * JITTER * length && *time > due + JITTER * length {
            (anchor, anchor_row) = (*time, row);
        }
        *time = anchor + (row - anchor_row) as f64 * step;
    }
    let guess =
        || format!("Rows that share a time were spread evenly, {:.6} apart.", Si(step * seconds, "s"));
    Some(stated.is_none().then(guess))
}
