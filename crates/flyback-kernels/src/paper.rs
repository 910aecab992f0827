//! A strip of paper or phosphor: exposing it a sweep at a time, and painting its columns.

use crate::Float;

/// The spot's radius, and half a pixel for its soft edge.
const REACH: f32 = 1.2;

/// Exposes one column of pixels to a vertical segment from `top` to `bottom`, whose middle is
/// `aside` pixels from the column's. The medium saturates, so a second exposure adds nothing.
pub fn expose(column: &mut [u8], aside: f32, top: f32, bottom: f32) {
    expose_to_spot(column, REACH, aside, top, bottom);
}

/// The same, for a spot whose light ends `reach` pixels from its centre.
pub fn expose_to_spot(column: &mut [u8], reach: f32, aside: f32, top: f32, bottom: f32) {
    let rows = (top - reach) as usize..column.len().min((bottom + reach + 1.0) as usize);
    for (y, pixel) in
        rows.clone().zip(column.get_mut(rows).filter(|_| aside.abs() < reach).unwrap_or_default())
    {
        let centre = y as f32 + 0.5;
        let beyond = if centre < top {
            top - centre
        } else if centre > bottom {
            centre - bottom
        } else {
            0.0
        };
        *pixel = (*pixel).max(((reach - (aside * aside + beyond * beyond).sqrt()) * 255.0) as u8);
    }
}

/// Colours for plain paper, a light line and a heavy line, each for every density of the trace.
pub type Inks = [[u32; 256]; 3];

/// Paints a column from the top of `pixels`. `rules` says for each row, and `rule` for the column,
/// whether it is plain (0), a light line (1) or a heavy one (2). `development` is out of 256.
pub fn paint(
    exposure: &[u8],
    development: u16,
    rules: &[u8],
    rule: u8,
    inks: &Inks,
    pixels: &mut [u32],
    stride: usize,
) {
    for ((pixel, &exposure), &row_rule) in pixels.iter_mut().step_by(stride).zip(exposure).zip(rules) {
        *pixel = inks[usize::from(row_rule.max(rule).min(2))]
            [usize::from(((u16::from(exposure) * development) >> 8) as u8)];
    }
}
