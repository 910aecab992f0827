//! The analogue board: the beam's place is a sum of charges, so errors add up along a line.

use super::Step;

/// The trimmers. The default is a board in perfect adjustment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trimmers {
    /// The length of a step along X, in cell units.
    pub width: f32,
    /// The share by which a step right is longer than a step left.
    pub left_right: f32,
    /// The share by which a step up is longer than a step down.
    pub up_down: f32,
    /// The share of Y's movement that is added to X's. This is Flyback's: the board has no such path.
    pub tilt: f32,
}

impl Default for Trimmers {
    fn default() -> Self {
        Self { width: 1.0, left_right: 0.0, up_down: 0.0, tilt: 0.0 }
    }
}

/// The trimmers of the Y channel. The default is a board in perfect adjustment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VerticalTrimmers {
    /// The length of a step along Y, in cell units.
    pub height: f32,
    /// The gain of the line DAC.
    pub line_pitch: f32,
    /// What the Y integrator's input offset adds in each state, drawing or not, in cell units.
    pub offset: f32,
}

impl Default for VerticalTrimmers {
    fn default() -> Self {
        Self { height: 1.0, line_pitch: 1.0, offset: 0.0 }
    }
}

/// The outputs of the X and Y integrators.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Integrators(pub [f32; 2]);

impl Integrators {
    /// Lets a step's currents flow for one state.
    pub fn integrate(&mut self, step: Step, trimmers: &Trimmers) {
        self.integrate_to_height(step, trimmers, 1.0);
    }

    pub(super) fn integrate_to_height(&mut self, step: Step, trimmers: &Trimmers, height: f32) {
        let current = |drive: i8, imbalance: f32| f32::from(drive) + f32::from(drive.abs()) * imbalance / 2.0;
        let rise = current(step.y, trimmers.up_down) * height;
        self.0[0] += current(step.x, trimmers.left_right) * trimmers.width + rise * trimmers.tilt;
        self.0[1] += rise;
    }
}

/// The line DAC's output, in lines below the first.
///
/// The low three bits weigh as their stock resistors do, which is not quite binary. By its 1.5 kΩ
/// alone the top bit would put lines 9 and 10 on 7 and 8. The board has pull-ups too, whose effect
/// is unmeasured, so that bit is given one line more than the others together.
pub fn line_level(line: u8) -> f32 {
    const LOW: [f32; 3] = [1.0, 10.0 / 4.7, 10.0 / 2.2];
    const WEIGHTS: [f32; 4] = [LOW[0], LOW[1], LOW[2], LOW[0] + LOW[1] + LOW[2] + 1.0];
    (0..4).filter(|bit| line >> bit & 1 == 1).map(|bit| WEIGHTS[bit]).sum()
}
