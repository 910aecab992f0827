//! A cathode-ray tube's light: laying down a Gaussian spot, letting it decay, and toning it.

use alloc::vec::Vec;

use crate::{Float, TILE};

/// Pixels along each side of the screen.
pub const SIDE: usize = 576;
/// The glow is kept at one node for each square of this many pixels.
pub const GLOW_STEP: usize = 8;
/// Nodes along each side.
pub const GLOW_SIDE: usize = SIDE / GLOW_STEP + 1;
/// Steps in a row of the tone table.
pub const TONES: usize = 1024;
/// The light at a step of the tone table is the square of the step over this.
pub const TONES_PER_ROOT: f32 = 180.0;
/// Rows of the tone table for different shares of afterglow.
pub const TINTS: usize = 12;
/// The bit of a faceplate pixel that marks the graticule. The rest are stray light.
pub const GRATICULE: u8 = 0x80;
/// The light of one count of stray light.
pub const STRAY: f32 = 1.0 / 24_000.0;

/// The spot's centre is placed to this share of a pixel.
const PHASES: usize = 8;
const WIDEST: usize = 24;
/// Light within this share of its target has arrived: less than one step of the brightest tones, and about one of the darkest.
const NEAR: f32 = 0.004;
const DARK: f32 = 0.05;

/// A straight piece of the beam's path, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Mark {
    /// Where it begins.
    pub from: [f32; 2],
    /// Where it ends.
    pub to: [f32; 2],
    /// Its light.
    pub power: f32,
}

/// How many marks are the same from the start of both lists.
pub fn common_prefix_len(old: &[Mark], new: &[Mark]) -> usize {
    old.iter().zip(new).take_while(|(old, new)| old == new).count()
}

pub use common_prefix_len as alike;

/// A round spot of unit energy.
#[derive(Clone, Debug)]
pub struct Spot {
    profiles: [[f32; WIDEST]; PHASES],
    radius: usize,
}

impl Spot {
    /// `gaussian` gives e to the power of minus half the square of its argument.
    pub fn new(sigma: f32, gaussian: fn(f32) -> f32) -> Self {
        let radius = ((4.0 * sigma).ceil() as usize).clamp(1, WIDEST / 2);
        let mut profiles = [[0.0; WIDEST]; PHASES];
        for (phase, profile) in profiles.iter_mut().enumerate() {
            let centre = (radius - 1) as f32 + phase as f32 / PHASES as f32;
            let profile = &mut profile[..2 * radius];
            for (at, weight) in profile.iter_mut().enumerate() {
                *weight = gaussian((at as f32 - centre) / sigma);
            }
            let sum: f32 = profile.iter().sum();
            profile.iter_mut().for_each(|weight| *weight /= sum);
        }
        Self { profiles, radius }
    }

    /// No light falls further from the centre than this.
    pub fn radius(&self) -> usize {
        self.radius
    }

    /// Adds the spot to a square image. Amounts are whole numbers, so a negative `energy` takes
    /// away exactly what the positive one added.
    pub fn add(&self, image: &mut [i32], side: usize, [x, y]: [f32; 2], energy: f32) {
        let window = |centre: f32| {
            let place = (centre.clamp(-99.0, side as f32 + 99.0) * PHASES as f32).round_ties_even() as isize;
            let first = place.div_euclid(PHASES as isize) + 1 - self.radius as isize;
            let [from, to] = [first, first + 2 * self.radius as isize].map(|at| at.clamp(0, side as isize));
            let weights = self.profiles[place.rem_euclid(PHASES as isize) as usize]
                .get((from - first) as usize..(to - first) as usize);
            (from as usize, weights.unwrap_or(&[]))
        };
        let ((left, across), (top, down)) = (window(x), window(y));
        for (row, weight) in image[top * side..].chunks_exact_mut(side).zip(down) {
            for (pixel, other) in row[left..].iter_mut().zip(across) {
                *pixel = pixel.wrapping_add((energy * weight * other) as i32);
            }
        }
    }
}

/// One exponential of the decay of phosphor and eye.
#[derive(Clone, Debug)]
pub struct Layer {
    /// The light that it would give if it were the only one, tile after tile.
    pub light: Vec<f32>,
    /// The share of the way to the present excitation that it goes in a tick.
    pub rate: f32,
    /// Its share of the light.
    pub share: f32,
}

impl Layer {
    /// The rows of the tile at `left` and `top`.
    fn tile(&self, left: usize, top: usize) -> &[[f32; TILE]] {
        &self.light[top * SIDE + left * TILE..].as_chunks().0[..TILE]
    }

    fn tile_mut(&mut self, left: usize, top: usize) -> &mut [[f32; TILE]] {
        &mut self.light[top * SIDE + left * TILE..].as_chunks_mut().0[..TILE]
    }
}

/// What falls on the screen now, in whole numbers, and the light that one count of each gives.
#[derive(Clone, Copy, Debug)]
pub struct Excitation<'a> {
    /// The beam itself.
    pub direct: (&'a [i32], f32),
    /// Its halo in the glass, by nodes.
    pub glow: (&'a [i32], f32),
}

/// Moves the light of the tile at `left` and `top` on by one tick. Returns true once it has arrived.
pub fn relax(Excitation { direct, glow }: Excitation, layers: &mut [Layer], left: usize, top: usize) -> bool {
    let node =
        |x: usize, y: usize| glow.0[(top / GLOW_STEP + y) * GLOW_SIDE + left / GLOW_STEP + x] as f32 * glow.1;
    let between = |a: f32, b: f32, at: usize| a + (b - a) * ((at % GLOW_STEP) as f32 / GLOW_STEP as f32);
    let mut halo = [[0.0; TILE]; TILE / GLOW_STEP + 1];
    for (y, row) in halo.iter_mut().enumerate() {
        for (x, stretch) in row.as_chunks_mut::<GLOW_STEP>().0.iter_mut().enumerate() {
            let (from, to) = (node(x, y), node(x + 1, y));
            (0..GLOW_STEP).for_each(|at| stretch[at] = between(from, to, at));
        }
    }
    let mut targets = [[0.0; TILE]; TILE];
    for (y, target) in targets.iter_mut().enumerate() {
        let counts = direct.0[(top + y) * SIDE + left..].first_chunk().copied().unwrap_or([0; TILE]);
        let (above, below) = (halo[y / GLOW_STEP], halo[y / GLOW_STEP + 1]);
        (0..TILE).for_each(|x| target[x] = counts[x] as f32 * direct.1 + between(above[x], below[x], y));
    }
    let mut arrived = true;
    for layer in layers.iter_mut() {
        let rate = layer.rate;
        arrived &= approach(layer.tile_mut(left, top), &targets, rate);
    }
    for layer in layers.iter_mut().filter(|_| arrived) {
        layer.tile_mut(left, top).copy_from_slice(&targets);
    }
    arrived
}

/// Moves each light by `rate` of the way to its target. Returns whether all were near it already.
pub fn approach_plain(lights: &mut [[f32; TILE]], targets: &[[f32; TILE]; TILE], rate: f32) -> bool {
    let mut is_far = false;
    for (light, target) in lights.as_flattened_mut().iter_mut().zip(targets.as_flattened()) {
        let gap = target - *light;
        is_far |= gap.abs() > NEAR * (target + DARK);
        *light += gap * rate;
    }
    !is_far
}

#[cfg(not(target_feature = "simd128"))]
pub use approach_plain as approach;

/// The same as [`approach_plain`], four pixels at a time.
#[cfg(target_feature = "simd128")]
#[inline]
pub fn approach(lights: &mut [[f32; TILE]], targets: &[[f32; TILE]; TILE], rate: f32) -> bool {
    use core::arch::wasm32::*;

    use bytemuck::cast;

    let mut far = u32x4_splat(0);
    for (row, targets) in lights.iter_mut().zip(targets) {
        let [mut lights, targets]: [[v128; 4]; 2] = [cast(*row), cast(*targets)];
        for (light, target) in lights.iter_mut().zip(targets) {
            let gap = f32x4_sub(target, *light);
            let near = f32x4_mul(f32x4_splat(NEAR), f32x4_add(target, f32x4_splat(DARK)));
            far = v128_or(far, f32x4_gt(f32x4_abs(gap), near));
            *light = f32x4_add(*light, f32x4_mul(gap, f32x4_splat(rate)));
        }
        *row = cast(lights);
    }
    !v128_any_true(far)
}

/// Paints a tile. Layers after the first are afterglow. `tones` has a row for each tint, or one row
/// if there is no afterglow, and then as many again for pixels under the graticule.
pub fn tone(layers: &[Layer], faceplate: &[u8], tones: &[u32], left: usize, top: usize, pixels: &mut [u32]) {
    match (layers, <&[u32; 2 * TONES]>::try_from(tones)) {
        // Most phosphors have no afterglow. Their table's size is then known, which saves a check for each pixel.
        ([flash], Ok(tones)) => {
            tone_with(flash, &[], faceplate, TONES, [left, top], pixels, |step| tones[step % tones.len()])
        }
        ([flash, afterglow @ ..], _) => {
            let colour = |step: usize| tones.get(step).copied().unwrap_or(0);
            tone_with(flash, afterglow, faceplate, tones.len() / 2, [left, top], pixels, colour)
        }
        ([], _) => {}
    }
}

#[inline(always)]
fn tone_with(
    flash: &Layer,
    later: &[Layer],
    faceplate: &[u8],
    bank: usize,
    [left, top]: [usize; 2],
    pixels: &mut [u32],
    colour: impl Fn(usize) -> u32,
) {
    let rows = faceplate[top * SIDE + left..].chunks(SIDE).zip(pixels[top * SIDE + left..].chunks_mut(SIDE));
    for (y, (light, (glass, pixels))) in flash.tile(left, top).iter().zip(rows).enumerate() {
        let (Some(glass), Some(pixels)) = (glass.first_chunk(), pixels.first_chunk_mut::<TILE>()) else {
            return;
        };
        let mut afterglow = [0.0; TILE];
        (0..TILE).for_each(|x| afterglow[x] = f32::from(glass[x] & !GRATICULE) * STRAY);
        for layer in later {
            let light = &layer.tile(left, top)[y];
            (0..TILE).for_each(|x| afterglow[x] += light[x] * layer.share);
        }
        let mut sum = [0.0; TILE];
        (0..TILE).for_each(|x| sum[x] = light[x] * flash.share + afterglow[x] + 1e-9);
        let steps = tone_steps(&sum, &afterglow, glass, bank);
        (0..TILE).for_each(|x| pixels[x] = colour(steps[x] as usize));
    }
}

/// Each pixel's place in a tone table whose graticule half begins at `bank`.
pub fn tone_steps_plain(
    light: &[f32; TILE],
    afterglow: &[f32; TILE],
    glass: &[u8; TILE],
    bank: usize,
) -> [u32; TILE] {
    core::array::from_fn(|x| {
        let step = ((light[x].sqrt() * TONES_PER_ROOT) as usize).min(TONES - 1);
        let tint = afterglow[x] / light[x] * (bank / TONES - 1) as f32 + 0.5;
        (step + tint as usize * TONES + usize::from(glass[x] >= GRATICULE) * bank) as u32
    })
}

#[cfg(not(target_feature = "simd128"))]
pub use tone_steps_plain as tone_steps;

/// The same as [`tone_steps_plain`], four pixels at a time.
#[cfg(target_feature = "simd128")]
#[inline]
pub fn tone_steps(
    light: &[f32; TILE],
    afterglow: &[f32; TILE],
    glass: &[u8; TILE],
    bank: usize,
) -> [u32; TILE] {
    use core::arch::wasm32::*;

    use bytemuck::cast;

    // Adding 2^23 leaves a small whole number in the low bits of a float.
    let whole = |value: v128, most: usize| {
        let bounded = f32x4_pmin(f32x4_pmax(f32x4_splat(0.0), value), f32x4_splat(most as f32));
        v128_and(f32x4_add(f32x4_floor(bounded), f32x4_splat(8_388_608.0)), u32x4_splat(0xffff))
    };
    let [light, afterglow]: [[v128; 4]; 2] = [cast(*light), cast(*afterglow)];
    let ruled = i8x16_lt(cast(*glass), u8x16_splat(0));
    let [left, right] = [i16x8_extend_low_i8x16(ruled), i16x8_extend_high_i8x16(ruled)];
    let mut steps = [
        i32x4_extend_low_i16x8(left),
        i32x4_extend_high_i16x8(left),
        i32x4_extend_low_i16x8(right),
        i32x4_extend_high_i16x8(right),
    ];
    let tints = bank / TONES - 1;
    for (at, steps) in steps.iter_mut().enumerate() {
        let step = whole(f32x4_mul(f32x4_sqrt(light[at]), f32x4_splat(TONES_PER_ROOT)), TONES - 1);
        *steps = u32x4_add(step, v128_and(*steps, u32x4_splat(bank as u32)));
        if tints > 0 {
            let share = f32x4_mul(f32x4_div(afterglow[at], light[at]), f32x4_splat(tints as f32));
            let tint = whole(f32x4_add(share, f32x4_splat(0.5)), tints);
            *steps = u32x4_add(*steps, u32x4_shl(tint, TONES.ilog2()));
        }
    }
    cast(steps)
}
