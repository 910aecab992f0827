//! What light does: from a circuit's output to RGBA.

pub(crate) mod annotations;
pub(crate) mod axis;
pub(crate) mod chart;
pub(crate) mod font;
mod half;
pub(crate) mod label;
pub(crate) mod lettering;
pub(crate) mod monitor;
pub(crate) mod neon;
pub(crate) mod pen;
pub(crate) mod squares;
pub(crate) mod strip;
pub(crate) mod tube;

pub use flyback_kernels::strips::Area;
use flyback_kernels::strips::Painter;

pub use self::lettering::{FONT_SIZE, Look, Mark, MarkKind};
use self::squares::Squares;
use crate::prelude::*;

/// Red, green and blue in linear units, where 1 is a comfortable full brightness.
pub(crate) type Light = [f32; 3];

/// The one step from light to a pixel. Like film, it saturates softly and whitens what is brightest.
pub(crate) fn tone_map(light: Light) -> u32 {
    let spill = 0.022 * (light[0] + light[1] + light[2]);
    let [red, green, blue] =
        light.map(|primary| ((1.0 - libm::expf(-1.3 * (primary + spill))).sqrt() * 255.0 + 0.5) as u8);
    u32::from_ne_bytes([red, green, blue, 0xff])
}

/// An opaque pixel, in the byte order of `ImageData`.
pub const fn rgb(hex: u32) -> u32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    u32::from_ne_bytes([red, green, blue, 0xff])
}

/// What each painter last painted from, so that it can repaint only the changes. Empty means nothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Painted {
    /// The scope's screen, and a figure's overview.
    pub traces: [Painter; 2],
    /// The plasma panel's brightness in each cell.
    pub cell_levels: Vec<u8>,
    /// The version of each of a tube's tiles.
    pub tile_versions: Vec<u32>,
    pub strip: Option<PaintedStrip>,
    pub lit_rows: monitor::LitRows,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PaintedStrip {
    pub epoch: u32,
    pub head: i64,
    /// The time that its footer shows.
    pub second: i64,
}

/// A frame of RGBA pixels.
#[derive(Clone, Debug, Default)]
pub struct Screen {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) pixels: Vec<u32>,
    pub(crate) painted: Painted,
    /// Where the last painting changed the frame. It is all of it, unless the painter says otherwise.
    pub(crate) repainted: Area,
    /// The same for all paintings since it was taken.
    pub(crate) changes: Area,
    /// The same more closely, from a painter that always notes its squares here.
    pub(crate) squares: Option<Squares>,
}

impl Screen {
    /// The pixels, in rows from the top.
    pub fn rgba(&self) -> &[u8] {
        bytemuck::cast_slice(&self.pixels)
    }

    /// The width and height.
    pub fn size(&self) -> (usize, usize) {
        (self.width, self.height)
    }

    pub(crate) fn whole(&self) -> Area {
        Area { columns: 0..self.width, rows: 0..self.height }
    }

    pub(crate) fn resize(&mut self, size: (usize, usize)) {
        if self.size() != size {
            (self.width, self.height) = size;
            self.changes = Area::default();
            self.pixels.reserve_exact((self.width * self.height).saturating_sub(self.pixels.len()));
            self.pixels.resize(self.width * self.height, 0);
            self.forget();
        }
    }

    pub(crate) fn add_squares(&mut self, squares: Squares) {
        self.squares = Some(self.squares.unwrap_or_default().union(squares));
    }

    pub(crate) fn forget(&mut self) {
        self.painted = Painted::default();
    }
}
