//! The annotations of EDF+.

use core::ops::Range;

use super::{PART, recognises};
use crate::prelude::*;
use crate::read::text::{decode, leading_number};
use crate::{Annotation, limits};

/// Where each signal of annotations lies in a record, the bytes in a record, and the number of signals.
fn annotation_signals(bytes: &[u8]) -> Option<(Vec<Range<usize>>, usize, usize)> {
    let count = leading_number(&decode(bytes.get(252..PART)?))? as usize;
    let (header, width) =
        (bytes.get(..PART * (count.min(limits::CHANNELS) + 1))?, if bytes[0] == 0xff { 3 } else { 2 });
    let (mut lists, mut length) = (Vec::new(), 0_usize);
    for index in 0..count {
        let samples = leading_number(&decode(header.get(PART + 216 * count + 8 * index..)?.get(..8)?))?;
        let end = length.checked_add((samples as usize).checked_mul(width)?)?;
        lists.extend(header[PART + 16 * index + 1..].starts_with(b"DF Annotations").then_some(length..end));
        length = end;
    }
    Some((lists, length, count))
}

pub fn holds_only_annotations(bytes: &[u8]) -> bool {
    let is_named_so = || bytes.get(PART + 1..).is_some_and(|label| label.starts_with(b"DF Annotations"));
    recognises(bytes)
        && annotation_signals(bytes)
            .map_or_else(is_named_so, |(lists, _, count)| count > 0 && lists.len() == count)
}

/// The time-stamped annotation lists of EDF+: `+onset`, perhaps byte 21 and a duration, then texts that
/// each end in byte 20, and a zero.
pub fn annotations(bytes: &[u8], warnings: &mut Vec<String>) -> Vec<Annotation> {
    let Some((places, length, count)) = annotation_signals(bytes) else {
        warnings.push("The header is damaged, so no annotations were read.".into());
        return Vec::new();
    };
    let (mut found, mut damaged) = (Vec::new(), None);
    for (record, data) in
        bytes[PART * (count + 1)..].chunks(length.max(1)).enumerate().filter(|_| !places.is_empty())
    {
        let lists = places.iter().flat_map(|place| {
            data[place.start.min(data.len())..place.end.min(data.len())].split(|&byte| byte == 0)
        });
        for list in lists.filter(|list| !list.is_empty()) {
            let mut texts = list.split(|&byte| byte == 20);
            let stamp = decode(texts.next().unwrap_or_default());
            let (onset, duration) = stamp.split_once(' ').unwrap_or((&stamp, "0"));
            match leading_number(onset).zip(leading_number(duration)) {
                Some((onset, duration))
                    if duration >= 0.0 && list.ends_with(&[20]) && found.len() < limits::ANNOTATIONS =>
                {
                    let labels = texts.map(decode).filter(|label| !label.is_empty());
                    found.extend(labels.map(|label| Annotation::new(onset, duration, label)));
                }
                _ => damaged = damaged.or(Some(record + 1)),
            }
        }
    }
    warnings.extend(damaged.map(|record| {
        format!("Annotations that are damaged or too many were left out, first in record {record}.")
    }));
    found
}
