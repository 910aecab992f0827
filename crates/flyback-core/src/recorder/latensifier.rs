//! Latensifier 19: the lamp that develops the latent image, and what logic 12 sets it to.

/// The length of paper that lies under the lamp, just after the tube, in millimetres.
pub const LAMP_LENGTH: f32 = 14.0;
/// The paper speed at which an intensity of 1 gives a dose of 1, which develops the trace fully.
const RATED_SPEED: f32 = 25.0;

/// The intensity that the logic sets for a paper speed in mm/s. Faster paper spends less time under
/// the lamp, so it needs a brighter one for the same dose.
pub fn lamp_intensity(speed: f32) -> f32 {
    speed / RATED_SPEED
}

/// The dose that paper under the lamp gets in some time.
pub fn lamp_dose(intensity: f32, seconds: f32) -> f32 {
    intensity * seconds * RATED_SPEED / LAMP_LENGTH
}
