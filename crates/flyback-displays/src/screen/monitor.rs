//! The recorder's screen. It shows only what the beam has lit in the last refresh's time.

use super::Screen;
use super::chart::{CLIP_REACH, CLIPPED, Look, MARGIN, WIDTH};
use crate::prelude::*;

/// Places are counted in this many parts of a pixel, each way.
pub const SUBPIXELS: usize = 2;
/// The spot's light in the nearer and the further pixel beside its centre, by the subpixels from a
/// pixel's centre to the end of a stroke. It is the spot that exposes the paper.
const SPOT: [[u8; 2]; 2] = [[242, 104], [104, 36]];

/// A stretch of one sweep, or of several that fall together, for which the beam was on. In subpixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glint {
    pub x: u16,
    pub top: u16,
    /// Just below its last subpixel.
    pub bottom: u16,
    pub clipped: bool,
}

impl Glint {
    /// Calls `visit` with each pixel that it lights, and its light there.
    #[inline]
    pub fn spread(self, height: usize, mut visit: impl FnMut(usize, usize, u8)) {
        let [x, top, bottom] = [self.x, self.top, self.bottom].map(usize::from);
        let near = x / SUBPIXELS;
        let far = if x % SUBPIXELS == 0 { near.wrapping_sub(1) } else { near + 1 };
        for y in top.saturating_sub(1) / SUBPIXELS..(bottom / SUBPIXELS + 1).min(height) {
            let beyond = usize::from(!(top..=bottom).contains(&(SUBPIXELS * y + 1)));
            for (x, spot) in [near, far].into_iter().zip(SPOT) {
                if x < WIDTH {
                    visit(x, y, spot[beyond]);
                }
            }
        }
    }

    fn spread_clip_mark(self, height: usize, mut visit: impl FnMut(usize, usize)) {
        let (x, y) = (usize::from(self.x) / SUBPIXELS, usize::from(self.top) / SUBPIXELS);
        if self.clipped && x < WIDTH {
            (y.saturating_sub(CLIP_REACH)..height.min(y + CLIP_REACH + 1)).for_each(|y| visit(x, y));
        }
    }
}

/// The glints that are on the frame, to be wiped off before the next are drawn.
#[derive(Clone, Debug, Default)]
pub struct PaintedGlints(Vec<Glint>);

/// Paints the glints in place of the last. The grid is on the glass, and stands still.
pub fn paint(
    glints: impl Iterator<Item = Glint>,
    look: Look,
    height: usize,
    afresh: bool,
    screen: &mut Screen,
) {
    let (inks, rules, stride) = (look.inks(), look.row_rules(), screen.width);
    // The grid is square, so the rows' rules serve the columns too.
    let ink = |x: usize, y: usize, light: u8| inks[usize::from(rules[x].max(rules[y]))][usize::from(light)];
    let (pixels, PaintedGlints(painted)) = (&mut screen.pixels[MARGIN..], &mut screen.painted.glints);
    if afresh {
        for y in 0..height {
            (0..WIDTH).for_each(|x| pixels[y * stride + x] = ink(x, y, 0));
        }
        painted.clear();
    }
    for glint in painted.drain(..) {
        glint.spread(height, |x, y, _| pixels[y * stride + x] = ink(x, y, 0));
        glint.spread_clip_mark(height, |x, y| pixels[y * stride + x] = ink(x, y, 0));
    }
    painted.extend(glints);
    for glint in painted.iter() {
        // The phosphor saturates, so the brighter light stands. More light raises every primary.
        glint.spread(height, |x, y, light| {
            pixels[y * stride + x] = pixels[y * stride + x].max(ink(x, y, light))
        });
    }
    for glint in painted.iter() {
        glint.spread_clip_mark(height, |x, y| pixels[y * stride + x] = CLIPPED);
    }
}
