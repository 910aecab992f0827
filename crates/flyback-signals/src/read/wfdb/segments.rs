//! A record of several segments, each a record itself. Their signals are matched by name.

use super::header::{Header, Line, is_named};
use super::{channel, rate, signals};
use crate::error::require_at;
use crate::notation::{shift, split_prefix};
use crate::prelude::*;
use crate::read::binary::{BinaryReader, Piece, Signal};
use crate::read::{File, in_file};
use crate::{Channel, LocatedError, Result, error, limits};

/// The whole record's channels, each with its samples in a frame.
#[derive(Default)]
struct Layout(Vec<(Channel, usize)>);

impl Layout {
    /// The channel of this name and rate that is not yet `taken`, or else a new one.
    fn place(&mut self, wanted: &Channel, per_frame: usize, taken: &[usize]) -> Result<usize> {
        let fits = |&at: &usize| {
            let (known, known_per_frame) = &self.0[at];
            known.name == wanted.name
                && *known_per_frame == per_frame
                && factor(&wanted.unit, &known.unit).is_some()
                && !taken.contains(&at)
        };
        let at = (0..self.0.len()).find(fits).unwrap_or(self.0.len());
        if at == self.0.len() {
            self.0.push((wanted.clone(), per_frame));
        }
        limits::check_size(self.0.len(), 0).map(|()| at)
    }
}

/// What turns a value in one unit into another, if they differ only in prefix.
fn factor(from: &str, to: &str) -> Option<f64> {
    let scaled = split_prefix(from).zip(split_prefix(to)).filter(|(from, to)| from.1 == to.1);
    scaled.map(|(from, to)| shift(1.0, from.0 - to.0)).or(from.eq_ignore_ascii_case(to).then_some(1.0))
}

pub fn open(header: &Header, count: usize, files: &[File]) -> Result<BinaryReader, LocatedError> {
    let (first, frame_rate) = (header.record.number, rate(header)?);
    require_at!(
        first,
        count <= header.lines.len(),
        "line {first} announces {count} segments, but only {} follow",
        header.lines.len()
    );
    let (mut layout, mut segments, mut warnings, mut frame) = (Layout::default(), Vec::new(), Vec::new(), 0);
    for line @ Line { number, .. } in &header.lines[..count] {
        let length = line
            .word(1)
            .parse::<u32>()
            .map_err(|_| error!("line {number} gives no length for its segment").at(*number))?;
        let (name, origin) = (format!("{}.hea", line.word(0)), frame);
        frame += u64::from(length);
        limits::check_size(0, frame)?;
        if line.word(0) == "~" {
            continue;
        }
        let file = files.iter().find(|file| is_named(file, &name));
        let file = file.ok_or_else(|| {
            error!("line {number}: the segment {name} is missing; open it together with the header")
                .at(*number)
        })?;
        let own = Header::parse(&file.bytes).filter(|own| own.segment_count().is_none());
        let own =
            own.ok_or_else(|| error!("line {number}: {name} is not the header of a segment").at(*number))?;
        let (mut taken, mut pieces) = (Vec::new(), Vec::new());
        // A segment without samples only lists the record's signals.
        for line in own.lines.iter().take(own.signal_count()).filter(|_| length == 0) {
            let (channel, per_frame) = channel(line, frame_rate)?;
            taken.push(layout.place(&channel, per_frame, &taken)?);
        }
        if length > 0 && own.signal_count() > 0 {
            let is_alike = own.rate().is_some_and(|rate| (rate / frame_rate - 1.0).abs() < 1e-6);
            require_at!(
                *number,
                is_alike,
                "line {number}: {name} has another sampling frequency than the record"
            );
            for signal in signals(&own, Some(length.into()), files, &mut warnings)
                .map_err(|cause| in_file(&name, cause))?
            {
                let channel = layout.place(&signal.channel, signal.per_frame, &taken)?;
                let gain =
                    signal.gain * factor(&signal.channel.unit, &layout.0[channel].0.unit).unwrap_or(1.0);
                taken.push(channel);
                pieces.push(Piece {
                    origin: origin * signal.per_frame as u64,
                    channel,
                    signal: Signal { gain, ..signal },
                });
            }
        }
        segments.push(pieces);
    }
    warnings.dedup();
    let channels =
        layout.0.into_iter().map(|(channel, per_frame)| (channel, frame * per_frame as u64)).collect();
    Ok(BinaryReader::of_segments(channels, segments, warnings)?)
}
