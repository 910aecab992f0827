//! The oscilloscope tube that both 8008 displays draw on.
//!
//! A display says where the beam spent its time, as marks. Only the marks that differ from the last
//! tick's are laid down again, and only the tiles whose light is still changing are worked on.

mod phosphor;

use alloc::rc::Rc;

use flyback_kernels::TILE;
use flyback_kernels::tube::{self, Excitation, GLOW_SIDE, GLOW_STEP, Layer, Spot};

pub use flyback_kernels::tube::{Mark, SIDE};
use libm::expf;
pub use phosphor::{BORDER, PhosphorType};

use self::phosphor::FACEPLATE;
use super::Screen;
use super::squares::Squares;
use crate::prelude::*;

/// What the knobs on the oscilloscope's front do to its light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Adjustments {
    pub phosphor: PhosphorType,
    pub intensity: f32,
    pub focus: f32,
    pub glow: f32,
    pub graticule: f32,
}

/// The light moves on this often, in emulated time.
pub const TICKS_PER_SECOND: u64 = 60;
const TILES: usize = SIDE / TILE;
/// Counts of the excitation images in one unit of light.
const COUNTS: f32 = 8192.0;
/// Keeps a parked beam within the images' range; it is far beyond white already.
const MOST_POWER: f32 = 3000.0;
const GLOW_SIGMA: f32 = 1.2;

#[derive(Clone)]
pub struct Tube {
    /// The marks for the next tick, for the display to fill in.
    pub marks: Vec<Mark>,
    laid: Vec<Mark>,
    direct: Vec<i32>,
    glow: Vec<i32>,
    layers: Vec<Layer>,
    /// Whether each tile's light is still changing, and the version that it last changed in.
    tiles: Vec<(bool, u32)>,
    version: u32,

    /// The controls that the rest of these were made for.
    adjustments: Adjustments,
    spots: Rc<[Spot; 2]>,
    tones: Rc<Vec<u32>>,
}

fn gaussian(distance: f32) -> f32 {
    expf(-0.5 * distance * distance)
}

fn spot_sigma(focus: f32) -> f32 {
    0.8 + 2.2 * (1.0 - focus)
}

/// The beam's spot and its halo.
fn spots(focus: f32) -> Rc<[Spot; 2]> {
    Rc::new([spot_sigma(focus), GLOW_SIGMA].map(|sigma| Spot::new(sigma, gaussian)))
}

impl Tube {
    pub fn new(adjustments: Adjustments) -> Self {
        let mut tube = Self {
            marks: Vec::new(),
            laid: Vec::new(),
            direct: vec![0; SIDE * SIDE],
            glow: vec![0; GLOW_SIDE * GLOW_SIDE],
            layers: Vec::new(),
            tiles: vec![(true, 1); TILES * TILES],
            version: 1,
            adjustments,
            spots: spots(adjustments.focus),
            tones: adjustments.phosphor.properties().tones(adjustments.graticule).into(),
        };
        tube.coat();
        tube
    }

    /// Follows any change in the tube's controls.
    pub fn adjust(&mut self, now: Adjustments) {
        let before = core::mem::replace(&mut self.adjustments, now);
        if before.phosphor != now.phosphor {
            self.coat();
        }
        if (before.phosphor, before.graticule) != (now.phosphor, now.graticule) {
            self.tones = now.phosphor.properties().tones(now.graticule).into();
        }
        if before.focus != now.focus {
            self.spots = spots(now.focus);
            self.wipe();
        }
        if before != now {
            self.version += 1;
            self.tiles.fill((true, self.version));
        }
    }

    /// Gives the screen its phosphor's layers, which start from the light that is there.
    fn coat(&mut self) {
        let light = self.layers.first().map_or_else(|| vec![0.0; SIDE * SIDE], |layer| layer.light.clone());
        let layer = |(seconds, share): (f32, f32)| Layer {
            light: light.clone(),
            rate: 1.0 - expf(-1.0 / TICKS_PER_SECOND as f32 / seconds),
            share,
        };
        self.layers = self.adjustments.phosphor.properties().decays().map(layer).collect();
    }

    fn wipe(&mut self) {
        self.laid.clear();
        self.direct.fill(0);
        self.glow.fill(0);
    }

    /// Light given longer ago than this can no longer be seen, so a long run need not compute it.
    pub fn memory_seconds(&self) -> u64 {
        if self.layers.len() > 1 { 12 } else { 3 }
    }

    pub fn is_settled(&self) -> bool {
        self.tiles.iter().all(|&(changing, _)| !changing)
    }

    /// Lights the screen with `marks` for one tick.
    pub fn tick(&mut self) {
        let length = self.marks.len().max(self.laid.len());
        self.laid.resize(length, Mark::default());
        let mut index = 0;
        loop {
            index += tube::common_prefix_len(&self.laid[index..], self.marks.get(index..).unwrap_or(&[]));
            let Some(&old) = self.laid.get(index) else { break };
            let new = self.marks.get(index).copied().unwrap_or_default();
            self.lay(old, -1.0);
            self.lay(new, 1.0);
            self.laid[index] = new;
            index += 1;
        }
        self.laid.truncate(self.marks.len());

        let intensity = self.adjustments.intensity / COUNTS;
        let glow = 0.5 * self.adjustments.glow / (GLOW_STEP * GLOW_STEP) as f32;
        let excitation =
            Excitation { direct: (&self.direct, intensity), glow: (&self.glow, intensity * glow) };
        self.version = self.version.wrapping_add(1);
        for (index, tile) in self.tiles.iter_mut().enumerate().filter(|(_, (changing, _))| *changing) {
            let arrived =
                tube::relax(excitation, &mut self.layers, index % TILES * TILE, index / TILES * TILE);
            *tile = (!arrived, self.version);
        }
    }

    /// Integrates the spot along a mark, so that a slow beam is brighter than a fast one.
    fn lay(&mut self, Mark { from, to, power }: Mark, sign: f32) {
        let [spot, halo] = &*self.spots;
        // The halo's nodes lie within its radius of the node before the mark, and each lights a step to either side.
        let tiles = |axis: usize| {
            let node = |at: f32| (at / GLOW_STEP as f32 + 1.0 / 16.0).floor();
            let reach = halo.radius() as f32;
            let tile = |node: f32| node * (GLOW_STEP as f32 / TILE as f32);
            let (first, last) =
                (node(from[axis].min(to[axis])) - reach, node(from[axis].max(to[axis])) + reach + 1.0);
            (tile(first) as usize).min(TILES)..(tile(last).ceil() as usize).min(TILES)
        };
        if power == 0.0 || tiles(0).is_empty() || tiles(1).is_empty() {
            return;
        }
        let (across, down) = (to[0] - from[0], to[1] - from[1]);
        let length = (across * across + down * down).sqrt();
        for (spot, image, side, step, sigma) in [
            (spot, &mut self.direct, SIDE, 1.0, spot_sigma(self.adjustments.focus)),
            (halo, &mut self.glow, GLOW_SIDE, GLOW_STEP as f32, GLOW_SIGMA),
        ] {
            let spots = (length / step / sigma).ceil().clamp(1.0, SIDE as f32);
            for index in 0..spots as usize {
                let share = (index as f32 + 0.5) / spots;
                let centre = [(from[0] + across * share) / step, (from[1] + down * share) / step];
                spot.add(image, side, centre, sign * power.min(MOST_POWER * spots) * COUNTS / spots);
            }
        }
        for y in tiles(1) {
            self.tiles[y * TILES..][tiles(0)].iter_mut().for_each(|(changing, _)| *changing = true);
        }
    }

    pub fn paint(&self, screen: &mut Screen) {
        screen.painted.tile_versions.resize(self.tiles.len(), 0);
        let mut squares = Squares::default();
        for (index, (&(_, version), painted)) in
            self.tiles.iter().zip(&mut screen.painted.tile_versions).enumerate()
        {
            if core::mem::replace(painted, version) != version {
                let (left, top) = (index % TILES * TILE, index / TILES * TILE);
                tube::tone(&self.layers, &FACEPLATE, &self.tones, left, top, &mut screen.pixels);
                squares.add_pixel(left, top);
            }
        }
        screen.add_squares(squares);
    }
}
