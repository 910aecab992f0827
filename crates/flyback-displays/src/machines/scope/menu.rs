//! The touch buttons and their pop-up menus: what they are and where.

use embedded_graphics::prelude::Point;
use embedded_graphics::primitives::Rectangle;
use flyback_core::scope::WAVEFORMS;

use super::controls::Menu;
use super::geometry::{FOOT, MARGIN, button};
use super::panel::Panel;
use crate::runtime::knobs::Field;
use crate::screen::pen::rectangle;

pub const MOST_ROWS: usize = 4;
pub const ROW_HEIGHT: i32 = 52;
pub const ARROW_WIDTH: i32 = 64;
const POPUP_WIDTH: i32 = 288;

/// A button of the lower row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Run,
    Menu(Menu),
    Split,
    Autoscale,
}

pub const COMMANDS: [(&str, Command); 7] = [
    ("Run", Command::Run),
    ("Time", Command::Menu(Menu::Time)),
    ("Vertical", Command::Menu(Menu::Vertical)),
    ("Signal", Command::Menu(Menu::Signal)),
    ("Trigger", Command::Menu(Menu::Trigger)),
    ("Split", Command::Split),
    ("Auto", Command::Autoscale),
];

/// An open menu: a column of controls, each between a down and an up arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Popup {
    pub area: Rectangle,
    rows: [usize; MOST_ROWS],
    count: usize,
}

impl Popup {
    pub fn open(panel: &Panel) -> Option<Self> {
        if !panel.has_soft_keys() {
            return None;
        }
        let (knobs, trace) = (&panel.settings, &panel.settings.traces[panel.selected()]);
        let controls: &[&dyn Field] = match knobs.menu {
            Menu::None => return None,
            Menu::Time => &[&knobs.time_per_div, &knobs.start, &knobs.sweep],
            Menu::Vertical => &[&trace.scale, &trace.position, &trace.colour],
            Menu::Signal if panel.record.is_some() => &[&trace.source, &knobs.layout, &knobs.cursors],
            Menu::Signal => &[&trace.wave, &trace.frequency, &trace.amplitude, &trace.offset],
            Menu::Trigger => &[&knobs.trigger_source, &knobs.trigger_level, &knobs.trigger_slope],
        };
        let rows = core::array::from_fn(|row| controls.get(row).map_or(0, |&field| knobs.index_of(field)));
        let opener = COMMANDS.iter().position(|&(_, command)| command == Command::Menu(knobs.menu))?;
        let above = button(panel.width(), 1, opener, COMMANDS.len()).center().x;
        let left = (above - POPUP_WIDTH / 2).clamp(MARGIN as i32 + 8, panel.width() as i32 - POPUP_WIDTH - 8);
        let height = controls.len() as i32 * ROW_HEIGHT + 8;
        let area = rectangle(left, FOOT - height, POPUP_WIDTH, height);
        Some(Self { area, rows, count: controls.len() })
    }

    /// Each row's control and place.
    pub fn rows(&self) -> impl Iterator<Item = (usize, Rectangle)> {
        let Point { x, y } = self.area.top_left;
        let place =
            move |row: usize| rectangle(x + 4, y + 4 + row as i32 * ROW_HEIGHT, POPUP_WIDTH - 8, ROW_HEIGHT);
        (0..self.count).map(move |row| (self.rows[row], place(row)))
    }
}

/// What lies under a finger.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Trace(usize),
    Command(Command),
    /// A control, and whether to turn it up.
    Arrow(usize, bool),
}

pub fn target(panel: &Panel, point: Point) -> Option<Target> {
    if !panel.has_soft_keys() {
        return None;
    }
    let pressed = |row: i32, count: usize| {
        (0..count).find(|&index| button(panel.width(), row, index, count).contains(point))
    };
    let arrow = || {
        let (control, row) = Popup::open(panel)?.rows().find(|(_, row)| row.contains(point))?;
        Some(Target::Arrow(control, point.x > row.center().x))
    };
    let command = || pressed(1, COMMANDS.len()).map(|index| Target::Command(COMMANDS[index].1));
    pressed(0, WAVEFORMS).map(Target::Trace).or_else(command).or_else(arrow)
}
