//! The most that a recording may hold. WebAssembly addresses 4 GiB in all.

use crate::prelude::*;
use crate::{Error, Result, error, require};

/// Bytes in the files of one recording.
pub const BYTES: u64 = 512 << 20;
/// Samples in all channels together.
pub const SAMPLES: u64 = 128 << 20;
/// Channels.
pub const CHANNELS: usize = 1024;
/// Annotations in one file.
pub const ANNOTATIONS: usize = 2 << 20;

/// Refuses files that are too large.
pub fn check_bytes(bytes: u64) -> Result<()> {
    require!(bytes <= BYTES, "{} MiB is over the limit of {} MiB", bytes.div_ceil(1 << 20), BYTES >> 20);
    Ok(())
}

/// Refuses too many channels or samples.
pub fn check_size(channels: usize, samples: u64) -> Result<()> {
    require!(channels <= CHANNELS, "{channels} channels are over the limit of {CHANNELS}");
    require!(samples <= SAMPLES, "{samples} samples are over the limit of {SAMPLES}");
    Ok(())
}

/// Memory that samples must leave free, so that the displays can go on working.
const HEADROOM: usize = 8 << 20;

fn full() -> Error {
    error!("memory is full; free other recordings or displays first")
}

/// Whether this many more bytes can be allocated.
pub fn has_room(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let fits = probe.try_reserve_exact(bytes).is_ok();
    // An allocation that is never used could be optimised away.
    core::hint::black_box(probe);
    fits
}

/// Refuses work that needs this many bytes, before an allocation that fails would abort it.
pub fn check_room(bytes: usize) -> Result<()> {
    if has_room(bytes.saturating_add(HEADROOM)) { Ok(()) } else { Err(full()) }
}

/// Makes room for `more` items, or says that memory has run out where `reserve` would abort.
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    let capacity = items.capacity();
    items.try_reserve_exact(more).map_err(|_| full())?;
    if items.capacity() == capacity {
        return Ok(());
    }
    check_room(0).inspect_err(|_| items.shrink_to(capacity))
}

/// A copy of some items, if there is room for one.
pub fn copied<T: Copy>(items: &[T]) -> Result<Vec<T>> {
    let mut copy = Vec::new();
    reserve(&mut copy, items.len())?;
    copy.extend(items);
    Ok(copy)
}
