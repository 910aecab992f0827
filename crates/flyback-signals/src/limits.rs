//! The most that a recording may hold. WebAssembly addresses 4 GiB in all.

use crate::prelude::*;
use crate::{Result, error, require};

/// Bytes in the files of one recording.
pub const BYTES: u64 = 512 << 20;
/// Samples in all channels together.
pub const SAMPLES: u64 = 128 << 20;
/// Channels.
pub const CHANNELS: usize = 1024;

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

/// Makes room for `more` items, or says that memory has run out where `reserve` would abort.
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    items.try_reserve_exact(more).map_err(|_| error!("memory is full; free other recordings first"))
}
