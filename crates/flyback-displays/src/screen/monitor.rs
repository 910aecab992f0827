//! The recorder's screen. It shows only what the beam has lit in the last refresh's time.

use super::Screen;
use super::chart::{CLIP_REACH, CLIPPED, Chart};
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
    /// Calls `visit` with each pixel that it lights, and its light there. It stands for this many
    /// glints alike, side by side.
    #[inline]
    pub fn spread(self, width: usize, chart: &Chart, mut visit: impl FnMut(usize, usize, u8)) {
        // A wider spot is that of the table, moved about.
        let wider = ((chart.spot - 0.7) * SUBPIXELS as f32 + 0.5) as usize;
        let [left, top] = [self.x, self.top].map(|edge| usize::from(edge).saturating_sub(wider));
        let (right, bottom) = (usize::from(self.x) + width + wider, usize::from(self.bottom) + wider);
        let near = left / SUBPIXELS..right.div_ceil(SUBPIXELS);
        for y in top.saturating_sub(1) / SUBPIXELS..(bottom / SUBPIXELS + 1).min(chart.height) {
            let beyond = usize::from(!(top..=bottom).contains(&(SUBPIXELS * y + 1)));
            for x in left.saturating_sub(1) / SUBPIXELS..(right / SUBPIXELS + 1).min(chart.width) {
                visit(x, y, SPOT[usize::from(!near.contains(&x))][beyond]);
            }
        }
    }

    fn spread_clip_mark(self, &Chart { width, height, .. }: &Chart, mut visit: impl FnMut(usize, usize)) {
        let (x, y) = (usize::from(self.x) / SUBPIXELS, usize::from(self.top) / SUBPIXELS);
        if x < width {
            (y.saturating_sub(CLIP_REACH)..height.min(y + CLIP_REACH + 1)).for_each(|y| visit(x, y));
        }
    }
}

/// The frame's pixels that are lit, each with its colour when dark, to be wiped before the next painting.
#[derive(Clone, Debug, Default)]
pub struct LitPixels(Vec<(u32, u32)>);

/// Paints the glints in place of the last. The grid is on the glass, and stands still.
pub fn paint(glints: impl Iterator<Item = Glint> + Clone, chart: &Chart, afresh: bool, screen: &mut Screen) {
    let (inks, rules, stride) = (chart.inks(), &chart.rules[..], screen.width);
    // The grid is square, so the rows' rules serve the columns too.
    let inks_at = |x: usize, y: usize| &inks[usize::from(rules[x].max(rules[y]))];
    let (pixels, LitPixels(lit)) = (&mut screen.pixels[chart.margin..], &mut screen.painted.lit_pixels);
    lit.drain(..).for_each(|(at, dark)| pixels[at as usize] = dark);
    if afresh {
        for y in 0..chart.height {
            (0..chart.width).for_each(|x| pixels[y * stride + x] = inks_at(x, y)[0]);
        }
    }
    let mut rest = glints.clone().peekable();
    while let Some(glint) = rest.next() {
        let mut width = 1;
        while rest.next_if_eq(&Glint { x: glint.x + width, ..glint }).is_some() {
            width += 1;
        }
        glint.spread(width.into(), chart, |x, y, light| {
            let (at, inks) = (y * stride + x, inks_at(x, y));
            lit.push((at as u32, inks[0]));
            // The phosphor saturates, so the brighter light stands. More light raises every primary.
            pixels[at] = pixels[at].max(inks[usize::from(light)]);
        });
    }
    for glint in glints.filter(|glint| glint.clipped) {
        glint.spread_clip_mark(chart, |x, y| {
            lit.push(((y * stride + x) as u32, inks_at(x, y)[0]));
            pixels[y * stride + x] = CLIPPED;
        });
    }
}
