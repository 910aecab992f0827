//! The recorder's screen. It shows only what the beam has lit in the last refresh's time.

use flyback_kernels::monitor::{Glint, SUBPIXELS};

use super::chart::{CLIP_REACH, CLIPPED, Chart};
use super::{Area, Screen};
use crate::prelude::*;

/// What a refresh has lit, of which the eye still sees all from this subpixel on.
pub type Seen<'a> = (&'a [Glint], u16);

pub fn glints<'a>(seen: [Seen<'a>; 2]) -> impl Iterator<Item = &'a Glint> {
    seen.into_iter().flat_map(|(glints, first)| glints.iter().filter(move |glint| glint.x >= first))
}

/// What it takes to wipe the last painting.
#[derive(Clone, Debug, Default)]
pub struct LitRows {
    is_lit: Vec<bool>,
    dark: [Vec<u32>; 3],
}

fn area(is_lit: &[bool], chart: &Chart) -> Area {
    let (first, last) = (is_lit.iter().position(|&lit| lit), is_lit.iter().rposition(|&lit| lit));
    let rows = first.zip(last).map_or(0..0, |(first, last)| first..last + 1);
    Area { columns: chart.margin..chart.margin + chart.width, rows }
}

/// Paints the glints in place of the last.
pub fn paint(seen: [Seen; 2], chart: &Chart, afresh: bool, screen: &mut Screen) {
    let (glass, stride) = (chart.glass(), screen.width);
    if afresh {
        screen.painted.lit_rows = LitRows { is_lit: vec![true; chart.height], dark: glass.dark_rows() };
    }
    let (pixels, LitRows { is_lit, dark }) =
        (&mut screen.pixels[chart.margin..], &mut screen.painted.lit_rows);
    let wiped = area(is_lit, chart);
    for ((row, is_lit), &rule) in pixels.chunks_mut(stride).zip(&mut *is_lit).zip(&*chart.rules) {
        if core::mem::take(is_lit) {
            row[..chart.width].copy_from_slice(&dark[usize::from(rule)]);
        }
    }
    for (glints, first) in seen {
        glass.light(glints, first, pixels, stride, is_lit);
    }
    for glint in glints(seen).filter(|glint| glint.clipped) {
        let [x, level] = [glint.x, glint.top].map(|place| usize::from(place) / SUBPIXELS);
        let rows = level.saturating_sub(CLIP_REACH)..chart.height.min(level + CLIP_REACH + 1);
        for y in rows.filter(|_| x < chart.width) {
            (pixels[y * stride + x], is_lit[y]) = (CLIPPED, true);
        }
    }
    if !afresh {
        screen.repainted = wiped.union(&area(is_lit, chart));
    }
}
