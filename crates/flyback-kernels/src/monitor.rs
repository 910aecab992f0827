//! The recorder's screen: what a refresh lights, and that light as pixels.

use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use flyback_core::recorder::{CHANNELS, COUNTS, Memory, Refresh, Sweep};

use crate::Float;
use crate::paper::Inks;

/// Places are counted in this many parts of a pixel, each way.
pub const SUBPIXELS: usize = 2;
const PITCH_BITS: u32 = 32;
/// The spot's light in the nearer and the further pixel beside its centre, by the subpixels from a
/// pixel's centre to the end of a stroke. It is the spot that exposes the paper.
const SPOT: [[u8; 2]; 2] = [[242, 104], [104, 36]];

/// A stretch of one sweep, or of several that fall together, for which the beam was on. In subpixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Glint {
    /// Its column.
    pub x: u16,
    /// Its first row.
    pub top: u16,
    /// Just below its last.
    pub bottom: u16,
    /// Whether it is a level stretch at the converter's limit.
    pub clipped: bool,
}

/// Where the beam falls on the screen, in subpixels, in each sweep and at each count.
#[derive(Clone, Debug)]
pub struct Deflection {
    /// From one sweep of a channel to its next, with `PITCH_BITS` below the point.
    pitch: u64,
    /// The first sweep in each column that has any.
    columns: Vec<u32>,
    /// For each channel, the row just below each count.
    rows: Vec<[u16; COUNTS as usize + 1]>,
}

impl Deflection {
    /// For `sweeps` that are `pitch` pixels apart. Each of `lanes` gives a channel's row of pixels at a count.
    pub fn new(pitch: f64, sweeps: u64, lanes: impl Iterator<Item = impl Fn(f32) -> f32>) -> Self {
        let pitch = (pitch * ((SUBPIXELS as u64) << PITCH_BITS) as f64).ceil() as u64;
        let starts = (0..).map(|column: u64| (column << PITCH_BITS).div_ceil(pitch));
        let mut columns: Vec<_> =
            starts.take_while(|&sweep| sweep < sweeps).map(|sweep| sweep as u32).collect();
        columns.dedup();
        let rows = lanes.map(|row| from_fn(|count| (row(count as f32) * SUBPIXELS as f32 + 0.5) as u16));
        Self { pitch, columns, rows: rows.collect() }
    }

    /// The column of a sweep.
    #[inline]
    pub fn column(&self, sweep: u64) -> u16 {
        ((sweep * self.pitch) >> PITCH_BITS) as u16
    }

    /// Runs a refresh, and adds what it lights to `lit`.
    #[inline(never)]
    pub fn gather(&self, refresh: &mut Refresh, clocks: u64, memories: &[Memory], lit: &mut Vec<Glint>) {
        let mut latest = [usize::MAX; CHANNELS];
        let light = |Sweep { channel, number, lit: counts, clipped }| {
            if counts.start >= counts.end {
                return;
            }
            let [top, bottom] =
                [counts.end, counts.start].map(|count| self.rows[channel][usize::from(count)]);
            let glint = Glint { x: self.column(number), top, bottom, clipped: clipped && counts.len() <= 2 };
            match lit.get_mut(latest[channel]).filter(|last| last.x == glint.x) {
                Some(last) if *last == glint => {}
                Some(last) if top <= last.bottom && last.top <= bottom && !last.clipped && !glint.clipped => {
                    (last.top, last.bottom) = (last.top.min(top), last.bottom.max(bottom));
                }
                _ => {
                    latest[channel] = lit.len();
                    lit.push(glint);
                }
            }
        };
        refresh.run(clocks, memories, &self.columns, light);
    }
}

/// The screen's size, its beam and its grid, which is on the glass and stands still.
#[derive(Clone, Copy)]
pub struct Glass<'a> {
    /// Its columns.
    pub width: usize,
    /// Its rows.
    pub height: usize,
    /// The beam's radius, in pixels.
    pub spot: f32,
    /// As for [`crate::paper::paint`]. The grid is square, so the rows' rules serve the columns too.
    pub rules: &'a [u8],
    /// The colours.
    pub inks: &'a Inks,
}

impl Glass<'_> {
    /// The subpixels by which the spot is wider each way than that of the table.
    fn wider(&self) -> usize {
        ((self.spot - 0.7) * SUBPIXELS as f32 + 0.5) as usize
    }

    /// Calls `visit` with each pixel that a glint lights, and its light there.
    pub fn spread(&self, glint: Glint, mut visit: impl FnMut(usize, usize, u8)) {
        let wider = self.wider();
        let left = usize::from(glint.x).saturating_sub(wider);
        let right = usize::from(glint.x) + 1 + wider;
        for x in reach(left, right, self.width) {
            let lights = SPOT[usize::from(!(left / SUBPIXELS..right.div_ceil(SUBPIXELS)).contains(&x))];
            self.rows(glint, wider).for_each(|(y, beyond)| visit(x, y, lights[beyond]));
        }
    }

    /// The rows that a glint lights, each with 1 if it lies beyond the stroke's end.
    #[inline]
    fn rows(&self, glint: Glint, wider: usize) -> impl Iterator<Item = (usize, usize)> {
        let (top, bottom) = (usize::from(glint.top).saturating_sub(wider), usize::from(glint.bottom) + wider);
        reach(top, bottom, self.height)
            .map(move |y| (y, usize::from((SUBPIXELS * y + 1).wrapping_sub(top) > bottom - top)))
    }

    /// Paints the glints from subpixel `first` on, and notes their rows in `is_lit`.
    #[inline(never)]
    pub fn light(
        &self,
        glints: &[Glint],
        first: u16,
        pixels: &mut [u32],
        stride: usize,
        is_lit: &mut [bool],
    ) {
        let inks: [[[u32; 2]; 2]; 4] =
            from_fn(|rule| SPOT.map(|lights| lights.map(|light| self.inks[rule.min(2)][usize::from(light)])));
        let inner = if self.wider() == 0 { 1..SUBPIXELS * self.width - 1 } else { 0..0 };
        let (rules, is_lit) = (&self.rules[..self.height], &mut is_lit[..self.height]);
        for &glint in glints.iter().filter(|glint| glint.x >= first) {
            let x = usize::from(glint.x);
            // The phosphor saturates, so the brighter light stands. More light raises every primary.
            if inner.contains(&x) {
                // The usual spot lights two columns, which go down together.
                let (left, is_left_further) = ((x - 1) / SUBPIXELS, (x - 1) % SUBPIXELS);
                let columns =
                    [(self.rules[left], is_left_further), (self.rules[left + 1], 1 - is_left_further)];
                for (y, beyond) in self.rows(glint, 0) {
                    is_lit[y] = true;
                    let rule = rules[y];
                    for (pixel, (column, further)) in pixels[y * stride + left..][..2].iter_mut().zip(columns)
                    {
                        *pixel = (*pixel).max(inks[usize::from(rule.max(column)) % 4][further][beyond]);
                    }
                }
            } else {
                self.spread(glint, |x, y, light| {
                    let ink = self.inks[usize::from(self.rules[x].max(self.rules[y]))][usize::from(light)];
                    (pixels[y * stride + x], is_lit[y]) = (pixels[y * stride + x].max(ink), true);
                });
            }
        }
    }

    /// A row without light, for each rule that it may lie on.
    pub fn dark_rows(&self) -> [Vec<u32>; 3] {
        let ink = |rule: usize, column: u8| self.inks[rule.max(column.into())][0];
        from_fn(|rule| self.rules[..self.width].iter().map(|&column| ink(rule, column)).collect())
    }
}

/// The pixels that the spot reaches from a stretch of subpixels.
#[inline]
fn reach(from: usize, to: usize, limit: usize) -> Range<usize> {
    from.saturating_sub(1) / SUBPIXELS..(to / SUBPIXELS + 1).min(limit)
}
