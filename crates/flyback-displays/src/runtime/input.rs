use alloc::rc::Rc;

use flyback_signals::{Recording, Result, View, error};

use super::words::quote;

/// What can be done to a display, other than streaming samples to it. Keeping these lets its past be replayed.
#[derive(Clone, Debug)]
pub enum Input {
    /// A control, by index, takes a number that it allows.
    Set(usize, f64),
    /// The text control takes new text.
    Text(Rc<str>),
    /// A button is pressed.
    Act(&'static str),
    /// The pointer does something at x and y, in the frame's pixels.
    Pointer(Phase, f32, f32),
    /// The picture is magnified about x by a factor.
    Zoom(f32, f64),
    /// A key is pressed.
    Key(Key),
    /// A stretch of time is to be shown.
    View(View),
    /// The recorder is to be wound to a time.
    Seek(f64),
    /// A recording is to be shown.
    Load(Rc<Recording>),
    /// A program is to be run, from an entry address or else from its lowest.
    Program(Rc<str>, Option<u16>),
    /// A port is sent a byte.
    Out(u8, u8),
    /// The cell at x and y is to be on or off.
    Write(usize, usize, bool),
}

/// What the pointer does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// It is pressed.
    Down,
    /// It moves, pressed or not.
    Move,
    /// It is released.
    Up,
    /// It leaves, or its gesture is taken over.
    Leave,
}

impl Phase {
    /// Reads `down`, `move`, `up` or `leave`.
    pub fn parse(name: &str) -> Result<Self> {
        match name {
            "down" => Ok(Self::Down),
            "move" => Ok(Self::Move),
            "up" => Ok(Self::Up),
            "leave" => Ok(Self::Leave),
            _ => Err(error!(
                "a pointer's phase must be \"down\", \"move\", \"up\" or \"leave\", not {}",
                quote(name)
            )),
        }
    }
}

/// A key that some display has a use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// An arrow, as steps right and down.
    Arrow(i8, i8),
    /// Home.
    Home,
    /// Escape.
    Escape,
    /// Backspace.
    Backspace,
    /// A character; Enter is a line feed.
    Character(char),
}

impl Key {
    /// Reads the name that a browser gives a key.
    pub fn parse(name: &str) -> Option<Self> {
        Some(match name {
            "ArrowLeft" => Self::Arrow(-1, 0),
            "ArrowRight" => Self::Arrow(1, 0),
            "ArrowUp" => Self::Arrow(0, -1),
            "ArrowDown" => Self::Arrow(0, 1),
            "Home" => Self::Home,
            "Escape" => Self::Escape,
            "Backspace" => Self::Backspace,
            "Enter" => Self::Character('\n'),
            _ => Self::Character(name.parse().ok()?),
        })
    }
}
