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
    /// The share of Y's movement that is added to X's.
    pub tilt: f32,
}

impl Default for Trimmers {
    fn default() -> Self {
        Self { width: 1.0, left_right: 0.0, up_down: 0.0, tilt: 0.0 }
    }
}

/// The outputs of the X and Y integrators.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Integrators(pub [f32; 2]);

impl Integrators {
    /// Lets a step's currents flow for one state.
    pub fn integrate(&mut self, step: Step, trimmers: &Trimmers) {
        let current = |drive: i8, imbalance: f32| f32::from(drive) + f32::from(drive.abs()) * imbalance / 2.0;
        let rise = current(step.y, trimmers.up_down);
        self.0[0] += current(step.x, trimmers.left_right) * trimmers.width + rise * trimmers.tilt;
        self.0[1] += rise;
    }
}

/// The line DAC's output, in lines below the first. Its resistors are stock values, not exactly binary.
pub fn line_level(line: u8) -> f32 {
    const KILOHMS: [f32; 4] = [10.0, 4.7, 2.2, 1.5];
    (0..4).filter(|bit| line >> bit & 1 == 1).map(|bit| KILOHMS[0] / KILOHMS[bit]).sum()
}
