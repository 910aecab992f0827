//! The colour of a neon discharge.

use flyback_core::plasma::Groups;
use flyback_kernels::TILE;
use flyback_kernels::neon::{self, FULL, GLOWS};

use super::squares::{SQUARE, Squares};
use super::{Light, Screen, tone_map};
use crate::lazy::Lazy;
use crate::prelude::*;

/// The level of an off cell under a cursor pulse in both half cycles, which fires four times in a cycle.
const BRIGHTEST: usize = 2 * FULL;
const NEON: Light = [1.0, 0.095, 0.0];
/// The room's light on the glass and on the electrodes' crossings.
const GLASS: Light = [0.0030, 0.0016, 0.0011];
/// How a discharge's light falls on the cell's four pixels.
const DOT: [f32; 4] = [2.6, 1.25, 1.25, 0.6];
const GLOW: f32 = 0.26;

static DOTS: Lazy<Vec<[[u32; 4]; GLOWS]>> = Lazy::new(|| {
    let mut dots = vec![[[0; 4]; GLOWS]; BRIGHTEST + 1];
    for (index, pixel) in dots.as_flattened_mut().as_flattened_mut().iter_mut().enumerate() {
        let (level, glow, share) = (index / 4 / GLOWS, index / 4 % GLOWS, DOT[index % 4]);
        let light = share * level as f32 / FULL as f32 + GLOW * glow as f32 / GLOWS as f32;
        *pixel =
            tone_map([0, 1, 2].map(|primary| light * NEON[primary] + GLASS[primary] * (0.7 + share / 4.0)));
    }
    dots
});

/// Paints a panel whose last schedule had this many cycles. Brightness is the rate of pulses.
pub fn paint(groups: &Groups, numbers: &[u16], cycles: usize, screen: &mut Screen) {
    let mut levels = [0; _];
    for (level, state) in levels.iter_mut().zip(groups.states()) {
        *level = (usize::from(state.glow()) * FULL / 2 / cycles).min(BRIGHTEST) as u8;
    }
    const { assert!(TILE * neon::CELL == SQUARE) };
    let tiles = neon::paint(numbers, &levels, &DOTS, &mut screen.painted.cell_levels, &mut screen.pixels);
    screen.add_squares(Squares(tiles));
}
