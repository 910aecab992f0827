//! Seeded randomness that is the same on every target.

/// Scrambles `key` into 64 well-mixed bits, by the SplitMix64 function of Steele, Lea and Flood.
///
/// Having no state lets a signal's noise be looked up at any instant, in any order.
pub const fn hash(key: u64) -> u64 {
    let mut bits = key.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}

/// A bell-shaped value for `key`, with mean 0, within ±1, and with a standard deviation of 0.29.
pub fn bell(key: u64) -> f32 {
    let bits = hash(key);
    let sum: u32 = (0..4).map(|part| u32::from((bits >> (16 * part)) as u16)).sum();
    sum as f32 / 131_070.0 - 1.0
}
