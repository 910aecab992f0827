//! Samples as CSV that [`crate::read`] reads back.

use core::fmt::Write;
use core::ops::Range;

use crate::notation::{Plain, decade};
use crate::prelude::*;
use crate::{Calendar, Channel, Result, View, civil, limits, require};

/// The most times and values in one export.
pub const MOST_CELLS: usize = 25_000_000;

/// A channel as it is shown.
#[derive(Clone, Copy, Debug)]
pub struct Column<'a> {
    /// What to call it; may be empty.
    pub name: &'a str,
    /// Its samples.
    pub channel: &'a Channel,
    /// How much later they are to be.
    pub delay: f64,
}

/// Neighbouring channels that share their times, and so one column for them.
struct Block<'a> {
    channels: Vec<(String, &'a Channel)>,
    delay: f64,
    range: Range<usize>,
}

/// A spreadsheet would run a cell that begins like a formula; an apostrophe keeps it text.
fn heading(number: usize, name: &str, unit: &str) -> String {
    let mut text = if name.trim().is_empty() { format!("Channel {number}") } else { name.trim().into() };
    if text.starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    // Empty brackets keep a name such as "2" or "Flow (raw)" from being read as something else.
    let is_plain = text.starts_with(char::is_alphabetic) && text.chars().all(char::is_alphanumeric);
    if !unit.is_empty() || !(is_plain || name.is_empty()) {
        text += &format!(" ({unit})");
    }
    let text = text.replace(char::is_control, " ");
    if text.contains([',', ';', '"', '\'', '|']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

fn write_time(csv: &mut String, time: f64, channel: &Channel) {
    let step = channel.timebase.mean_interval();
    let _ = if let Calendar::Date(epoch) = channel.calendar {
        let micros = epoch.floor() as i64 * 1_000_000 + ((epoch - epoch.floor() + time) * 1e6).round() as i64;
        let (seconds, fraction) =
            (micros.div_euclid(1_000_000), format!(".{:06}", micros.rem_euclid(1_000_000)));
        let ((year, month, day), clock) = (civil(seconds.div_euclid(86_400)), seconds.rem_euclid(86_400));
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        write!(
            csv,
            "{year}-{:02}-{day:02} {:02}:{:02}:{:02}{fraction}",
            month + 1,
            clock / 3600,
            clock / 60 % 60,
            clock % 60
        )
    } else {
        // Finer digits of an even step would be only the rounding of its arithmetic.
        let finest = decade(step) - if channel.timebase.interval().is_some() { 7 } else { 12 };
        let digits = decade(time.abs().max(f64::MIN_POSITIVE)) - finest + 1;
        write!(csv, "{:.*}", digits.clamp(1, 15) as usize, Plain(if digits > 0 { time } else { 0.0 }))
    };
}

/// The samples within `view` of some channels. Channels whose times differ
/// stand side by side, each after its own column of times.
pub fn to_csv(columns: &[Column], view: View) -> Result<String> {
    let mut blocks: Vec<Block> = Vec::new();
    for (&Column { name, channel, delay }, number) in columns.iter().zip(1..) {
        let heading = heading(number, name, &channel.unit);
        let range = channel.range(View { start: view.start - delay, ..view });
        match blocks.last_mut() {
            _ if range.is_empty() => {}
            Some(Block { channels, delay: other_delay, range: same })
                if (channels[0].1.start + *other_delay, &*same) == (channel.start + delay, &range)
                    && channels[0].1.timebase == channel.timebase =>
            {
                channels.push((heading, channel));
            }
            _ => blocks.push(Block { channels: vec![(heading, channel)], delay, range }),
        }
    }
    let rows = blocks.iter().map(|block| block.range.len()).max().unwrap_or(0);
    let cells = rows.saturating_mul(blocks.iter().map(|block| block.channels.len() + 1).sum());
    require!(cells > 0, "there are no samples in view to export");
    require!(
        cells <= MOST_CELLS,
        "{cells} cells are over the limit of {MOST_CELLS} for an export; zoom in first"
    );
    limits::check_room(40 * cells)?;

    let mut csv = String::new();
    for Block { channels, .. } in &blocks {
        csv += if matches!(channels[0].1.calendar, Calendar::Date(_)) { "Time," } else { "Time (s)," };
        channels.iter().for_each(|(heading, _)| csv.extend([heading, ","]));
    }
    for row in 0..rows {
        csv.pop();
        csv.push('\n');
        for Block { channels, delay, range } in &blocks {
            let at = Some(range.start + row).filter(|at| range.contains(at));
            at.inspect(|&at| write_time(&mut csv, channels[0].1.time(at) + delay, channels[0].1));
            csv.push(',');
            for (_, channel) in channels {
                let _ = match at.map(|at| channel.samples()[at]).filter(|value| !value.is_nan()) {
                    Some(value) if value == 0.0 || (1e-4..1e9).contains(&value.abs()) => {
                        write!(csv, "{value},")
                    }
                    Some(value) => write!(csv, "{value:e},"),
                    None if at.is_some() => write!(csv, "NaN,"),
                    None => write!(csv, ","),
                };
            }
        }
    }
    csv.pop();
    Ok(csv + "\n")
}
