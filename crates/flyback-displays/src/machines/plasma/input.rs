//! What knobs, the pointer and the keys do.

use alloc::rc::Rc;

use flyback_core::plasma::{Lines, SIDE};
use flyback_kernels::neon::CELL;
use flyback_signals::Result;

use super::Plasma;
use super::controls::{Button, Knobs, Tool, parse_mark};
use super::drawing::{self, CHARACTER};
use crate::runtime::input::{Key, Phase};
use crate::runtime::machine::Operate;
use crate::runtime::settings::Settings;

/// Cells that an arrow key moves the cursor by.
const ARROW_STEP: isize = 4;
/// The column that Enter returns to.
const MARGIN: usize = 24;
const LINE_PITCH: usize = CHARACTER.1 + 3;

/// How much typed text the plasma panel holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextPage {
    /// Cells above and to the left of the first character.
    pub margin: usize,
    /// Characters in a line.
    pub columns: usize,
    /// Lines.
    pub lines: usize,
}

/// The page that begins at the plasma panel's margin.
pub const TEXT_PAGE: TextPage = TextPage {
    margin: MARGIN,
    columns: (SIDE - MARGIN) / CHARACTER.0,
    lines: (SIDE - MARGIN - CHARACTER.1) / LINE_PITCH + 1,
};

impl Plasma {
    fn move_to(&mut self, x: isize, y: isize) {
        let [x, y] = [x, y].map(|at| at.max(0) as usize);
        self.settings.update(|knobs| (knobs.demo, knobs.cursor_x, knobs.cursor_y) = (false, x, y));
    }

    fn use_tool(&mut self, from: (usize, usize)) {
        let to @ (x, y) = self.settings.place();
        match self.settings.tool {
            Tool::Points => {}
            Tool::Draws => self.host.line(from, to, 2, true),
            Tool::Erases => self.host.line(from, to, 15, false),
            Tool::Watches => self
                .settings
                .update(|knobs| (knobs.watch_cursor, knobs.watch_x, knobs.watch_y) = (false, x, y)),
        }
    }

    fn erase_character(&mut self) {
        let (x, y) = self.settings.place();
        self.host.write(Lines::span(y..y + CHARACTER.1), Lines::span(x..x + CHARACTER.0), false);
    }
}

impl Operate for Plasma {
    type Knobs = Knobs;
    type Button = Button;

    fn settings(&self) -> &Settings<Knobs> {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings<Knobs> {
        &mut self.settings
    }

    fn follow(&mut self, _before: &Knobs) {
        self.steer();
    }

    fn set_text(&mut self, text: Rc<str>) -> Result<()> {
        self.mark = parse_mark(&text)?;
        self.settings.update(|knobs| knobs.mark = text);
        self.steer();
        Ok(())
    }

    fn press(&mut self, button: Button) {
        match button {
            Button::Redraw => self.redraw(),
            Button::Erase => self.host.write(Lines::ALL, Lines::ALL, false),
        }
        self.steer();
    }

    fn point(&mut self, phase: Phase, x: f32, y: f32) -> bool {
        let from = self.settings.place();
        if phase != Phase::Leave {
            self.move_to(x as isize / CELL as isize, y as isize / CELL as isize);
        }
        if self.pressed && matches!(phase, Phase::Move | Phase::Up) {
            self.use_tool(from);
        }
        self.pressed = phase == Phase::Down || (phase == Phase::Move && self.pressed);
        self.steer();
        false
    }

    fn key(&mut self, key: Key) -> bool {
        let from @ (x, y) = self.settings.place();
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
                let next = y + LINE_PITCH;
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
        self.steer();
        true
    }
}
