//! What the pointer and the keys do.

use flyback_core::plasma::{Lines, SIDE};
use flyback_kernels::neon::CELL;

use super::Plasma;
use super::controls::{Id, place};
use super::drawing::{self, CHARACTER};
use crate::{Key, Phase};

const DRAWS: usize = 1;
const ERASES: usize = 2;
const WATCHES: usize = 3;
/// Cells that an arrow key moves the cursor by.
const ARROW_STEP: isize = 4;
/// The column that Enter returns to.
const MARGIN: usize = 24;

impl Plasma {
    fn move_to(&mut self, x: isize, y: isize) {
        self.settings.put(Id::Demo, 0.0);
        self.settings.put(Id::X, x as f64);
        self.settings.put(Id::Y, y as f64);
    }

    fn use_tool(&mut self, from: (usize, usize)) {
        let to = place(&self.settings);
        match self.settings.index(Id::Tool) {
            DRAWS => self.host.line(from, to, 2, true),
            ERASES => self.host.line(from, to, 15, false),
            WATCHES => {
                for (id, value) in [(Id::Follow, 0), (Id::WatchX, to.0), (Id::WatchY, to.1)] {
                    self.settings.put(id, value as f64);
                }
            }
            _ => {}
        }
    }

    pub(super) fn point(&mut self, phase: Phase, x: f32, y: f32) {
        let from = place(&self.settings);
        if phase != Phase::Leave {
            self.move_to(x as isize / CELL as isize, y as isize / CELL as isize);
        }
        if self.pressed && matches!(phase, Phase::Move | Phase::Up) {
            self.use_tool(from);
        }
        self.pressed = phase == Phase::Down || (phase == Phase::Move && self.pressed);
    }

    fn erase_character(&mut self) {
        let (x, y) = place(&self.settings);
        self.host.write(Lines::span(y..y + CHARACTER.1), Lines::span(x..x + CHARACTER.0), false);
    }

    pub(super) fn key(&mut self, key: Key) -> bool {
        let from @ (x, y) = place(&self.settings);
        let (column, row, width) = (x as isize, y as isize, CHARACTER.0 as isize);
        match key {
            Key::Arrow(right, down) => {
                self.move_to(column + ARROW_STEP * isize::from(right), row + ARROW_STEP * isize::from(down));
                self.use_tool(from);
            }
            Key::Backspace => {
                self.move_to(column - width, row);
                self.erase_character();
            }
            Key::Character('\n') => {
                let next = y + CHARACTER.1 + 3;
                self.move_to(MARGIN as isize, if next + CHARACTER.1 <= SIDE { next as isize } else { 0 });
            }
            Key::Character(_) if x + CHARACTER.0 > SIDE => {
                return self.key(Key::Character('\n')) && self.key(key);
            }
            Key::Character(character) => {
                self.erase_character();
                self.host.stamp(&drawing::character(character), CHARACTER.1, x, y);
                self.move_to(column + width, row);
            }
            Key::Home | Key::Escape => return false,
        }
        true
    }
}
