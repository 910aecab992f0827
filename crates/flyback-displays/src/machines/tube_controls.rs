//! The front of the oscilloscope that both 8008 displays draw on.

use crate::prelude::*;
use crate::runtime::knobs::{choice, controls};
use crate::screen::tube::{Adjustments, PhosphorType};

choice! { impl PhosphorType { P1 = "P1", P4 = "P4", P7 = "P7", P31 = "P31" } }

controls! {
    pub struct TubeKnobs;
    "Tube" {
        phosphor: PhosphorType = PhosphorType::P31 => "phosphor", "Phosphor", "P1 and P31 are green and P4 white; P7 flashes blue and glows yellow for seconds.";
        intensity: f64 = 1.0 => "intensity", "Intensity", [Number(0.0, 4.0, 0.05), ""], "The beam current.";
        focus: f64 = 0.76 => "focus", "Focus", [Number(0.0, 1.0, 0.02), ""], "1 gives the smallest spot.";
        glow: f64 = 0.4 => "glow", "Glow", [Number(0.0, 1.0, 0.02), ""], "How much light the glass scatters.";
        graticule: f64 = 0.3 => "graticule", "Graticule", [Number(0.0, 1.0, 0.02), ""], "The brightness of the graticule's lamps.";
        flicker: bool = false => "flicker", "True flicker", "Shows each sixtieth of a second as it was lit. The picture will flash.";
    }
}

impl TubeKnobs {
    pub fn adjustments(&self) -> Adjustments {
        Adjustments {
            phosphor: self.phosphor,
            intensity: self.intensity as f32,
            focus: self.focus as f32,
            glow: self.glow as f32,
            graticule: self.graticule as f32,
        }
    }
}
