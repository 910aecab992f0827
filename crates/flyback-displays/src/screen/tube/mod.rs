//! The oscilloscope tube that both 8008 displays draw on.
//!
//! A display says where the beam spent its time, as marks. Only the marks that differ from the last
//! tick's are laid down again, and only the tiles whose light is still changing are worked on.

mod phosphor;

use alloc::rc::Rc;

use flyback_kernels::Bounded;
use flyback_kernels::TILE;
use flyback_kernels::tube::{self, Excitation, GLOW_SIDE, GLOW_STEP, Layer, Spot};
use flyback_signals::prelude::*;

pub use flyback_kernels::tube::{Mark, SIDE};
use libm::expf;
pub use phosphor::BORDER;

use self::phosphor::{FACEPLATE, NAMES, PHOSPHORS};
use super::Screen;
use crate::control::controls;
use crate::settings::Settings;

controls! {
    TubeId at 0;
    "Tube" {
        Phosphor "phosphor" "Phosphor" Choice(&NAMES), 3, "", "P1 and P31 are green and P4 white; P7 flashes blue and glows yellow for seconds.";
        Intensity "intensity" "Intensity" Number(0.0, 4.0, 0.05), 1, "", "The beam current.";
        Focus "focus" "Focus" Number(0.0, 1.0, 0.02), 0.76, "", "1 gives the smallest spot.";
        Glow "glow" "Glow" Number(0.0, 1.0, 0.02), 0.4, "", "How much light the glass scatters.";
        Graticule "graticule" "Graticule" Number(0.0, 1.0, 0.02), 0.3, "", "The brightness of the graticule's lamps.";
        Flicker "flicker" "True flicker" Switch, 0, "", "Shows each sixtieth of a second as it was lit. The picture will flash.";
    }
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
    knobs: [f64; TubeId::END],
    spots: Rc<[Spot; 2]>,
    sigma: f32,
    tones: Rc<Vec<u32>>,
}

fn gaussian(distance: f32) -> f32 {
    expf(-0.5 * distance * distance)
}

impl Tube {
    pub fn new(settings: &Settings) -> Self {
        let mut tube = Self {
            marks: Vec::new(),
            laid: Vec::new(),
            direct: vec![0; SIDE * SIDE],
            glow: vec![0; GLOW_SIDE * GLOW_SIDE],
            layers: Vec::new(),
            tiles: vec![(false, 0); TILES * TILES],
            version: 0,
            knobs: [f64::NAN; TubeId::END],
            spots: Rc::new([GLOW_SIGMA; 2].map(|sigma| Spot::new(sigma, gaussian))),
            sigma: GLOW_SIGMA,
            tones: Rc::default(),
        };
        tube.adjust(settings);
        tube
    }

    /// Follows any change in the tube's controls.
    pub fn adjust(&mut self, settings: &Settings) {
        let before = core::mem::replace(&mut self.knobs, core::array::from_fn(|id| settings.number(id)));
        let turned = |id: TubeId| before[id as usize] != settings.number(id);
        let phosphor = &PHOSPHORS[settings.index(TubeId::Phosphor)];
        if turned(TubeId::Phosphor) {
            let light = self.layers.first().map_or(vec![0.0; SIDE * SIDE], |layer| layer.light.clone());
            self.layers.clear();
            for (seconds, share) in phosphor.decays() {
                self.layers.push(Layer {
                    light: light.clone(),
                    rate: 1.0 - expf(-1.0 / TICKS_PER_SECOND as f32 / seconds),
                    share,
                });
            }
        }
        if turned(TubeId::Phosphor) || turned(TubeId::Graticule) {
            self.tones = phosphor.tones(settings.number(TubeId::Graticule) as f32).into();
        }
        if turned(TubeId::Focus) {
            let blur = 1.0 - settings.number(TubeId::Focus) as f32;
            self.sigma = 0.8 + 2.2 * blur;
            self.spots = Rc::new([self.sigma, GLOW_SIGMA].map(|sigma| Spot::new(sigma, gaussian)));
            self.wipe();
        }
        if before != self.knobs {
            self.version += 1;
            self.tiles.fill((true, self.version));
        }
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
            index += tube::alike(&self.laid[index..], self.marks.get(index..).unwrap_or(&[]));
            let Some(&old) = self.laid.get(index) else { break };
            let new = self.marks.get(index).copied().unwrap_or_default();
            self.lay(old, -1.0);
            self.lay(new, 1.0);
            self.laid[index] = new;
            index += 1;
        }
        self.laid.truncate(self.marks.len());

        let intensity = self.knobs[TubeId::Intensity as usize] as f32 / COUNTS;
        let glow = 0.5 * self.knobs[TubeId::Glow as usize] as f32 / (GLOW_STEP * GLOW_STEP) as f32;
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
        let reach = (halo.radius() + 1) * GLOW_STEP;
        let tiles = |axis: usize| {
            let tile = |at: f32| (at as usize).div_ceil(TILE).min(TILES);
            tile(from[axis].min(to[axis]) - (reach + TILE) as f32)
                ..tile(from[axis].max(to[axis]) + reach as f32)
        };
        if power == 0.0 || tiles(0).is_empty() || tiles(1).is_empty() {
            return;
        }
        let (across, down) = (to[0] - from[0], to[1] - from[1]);
        let length = (across * across + down * down).sqrt();
        for (spot, image, side, step, sigma) in [
            (spot, &mut self.direct, SIDE, 1.0, self.sigma),
            (halo, &mut self.glow, GLOW_SIDE, GLOW_STEP as f32, GLOW_SIGMA),
        ] {
            let spots = (length / step / sigma).ceil().bounded(1.0, SIDE as f32);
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
        screen.memo.resize(4 * self.tiles.len(), 0);
        for (index, ((_, version), painted)) in
            self.tiles.iter().zip(screen.memo.as_chunks_mut().0).enumerate()
        {
            if core::mem::replace(painted, version.to_ne_bytes()) != version.to_ne_bytes() {
                tube::tone(
                    &self.layers,
                    &FACEPLATE,
                    &self.tones,
                    index % TILES * TILE,
                    index / TILES * TILE,
                    &mut screen.pixels,
                );
            }
        }
    }
}
