//! How a display describes its knobs. Panels, links and attributes are all made from these tables.

use flyback_signals::notation::{Plain, decade, shift};
use flyback_signals::{Error, Result, error};

use super::words::{list, quote};
use crate::prelude::*;

/// What a control is set to.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// On or off.
    Switch(bool),
    /// A quantity.
    Number(f64),
    /// A choice, or free text.
    Text(String),
}

/// What a control may be set to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// On or off.
    Switch,
    /// From a minimum to a maximum. The third number is a slider's step, or 0 for no slider.
    Number(f64, f64, f64),
    /// A whole number from a minimum to a maximum.
    Integer(i32, i32),
    /// From a minimum to a maximum, turned in steps of 1, 2 and 5.
    Scale(f64, f64),
    /// From a minimum to a maximum, turned through these detents.
    Dial(f64, f64, &'static [f64]),
    /// One of these numbers.
    Steps(&'static [f64]),
    /// One of these names.
    Choice(&'static [&'static str]),
    /// At most this many characters, and at first this text.
    Text(usize, &'static str),
}

/// One knob or switch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Control {
    /// Its name in `get`, `set` and attributes.
    pub name: &'static str,
    /// Its name on a panel.
    pub label: &'static str,
    /// The part of the panel that it belongs to.
    pub group: &'static str,
    /// One sentence on what it does.
    pub help: &'static str,
    /// The unit of a number.
    pub unit: &'static str,
    /// What it may be set to.
    pub kind: Kind,
    /// A number; 0 or 1 for a switch; a choice's index.
    pub(crate) default: f64,
}

/// A button that does something once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action {
    /// Its name in `act`.
    pub name: &'static str,
    /// Its name on a panel.
    pub label: &'static str,
    /// One sentence on what it does.
    pub help: &'static str,
}

impl Control {
    /// Its value at power-on.
    pub fn default_value(&self) -> Value {
        match self.kind {
            Kind::Text(_, text) => Value::Text(text.into()),
            _ => self.decode(self.default),
        }
    }

    pub(crate) fn decode(&self, stored: f64) -> Value {
        match self.kind {
            Kind::Switch => Value::Switch(stored != 0.0),
            Kind::Choice(names) => Value::Text(names[stored as usize].into()),
            _ => Value::Number(stored),
        }
    }

    /// The number to store for `value`, if the control allows it.
    pub(crate) fn encode(&self, value: &Value) -> Result<f64> {
        let stored = match (self.kind, value) {
            (Kind::Switch, &Value::Switch(on)) => Some(f64::from(on)),
            (
                Kind::Number(min, max, _) | Kind::Scale(min, max) | Kind::Dial(min, max, _),
                &Value::Number(number),
            ) => (min..=max).contains(&number).then_some(number),
            (Kind::Integer(min, max), &Value::Number(number)) => {
                (number.fract() == 0.0 && (min.into()..=max.into()).contains(&number)).then_some(number)
            }
            (Kind::Steps(steps), &Value::Number(number)) => {
                steps.iter().copied().find(|&step| step == number)
            }
            (Kind::Choice(names), Value::Text(text)) => {
                names.iter().position(|name| name == text).map(|index| index as f64)
            }
            (Kind::Text(most, _), Value::Text(text)) => (text.chars().count() <= most).then_some(0.0),
            _ => None,
        };
        stored.ok_or_else(|| self.refusal(value))
    }

    /// What it may be set to, in words.
    pub fn allowed(&self) -> String {
        let unit = if self.unit.is_empty() { String::new() } else { format!(" ({})", self.unit) };
        match self.kind {
            Kind::Switch => "true or false".into(),
            Kind::Number(min, max, _) | Kind::Scale(min, max) | Kind::Dial(min, max, _) => {
                format!("a number from {} to {}{unit}", Plain(min), Plain(max))
            }
            Kind::Integer(min, max) => format!("a whole number from {min} to {max}{unit}"),
            Kind::Steps(steps) => {
                format!("one of {}{unit}", list(steps.iter().copied().map(Plain)))
            }
            Kind::Choice(names) => format!("one of {}", list(names.iter().copied().map(quote))),
            Kind::Text(most, _) => format!("text of at most {most} characters"),
        }
    }

    fn refusal(&self, value: &Value) -> Error {
        let given = match value {
            Value::Switch(on) => on.to_string(),
            Value::Number(number) => Plain(*number).to_string(),
            Value::Text(text) => quote(text),
        };
        error!("{} must be {}, not {given}", self.name, self.allowed())
    }

    /// The nearest allowed number.
    pub(crate) fn clamp(&self, stored: f64) -> f64 {
        match self.kind {
            _ if stored.is_nan() => self.default,
            Kind::Number(min, max, _) | Kind::Scale(min, max) | Kind::Dial(min, max, _) => {
                stored.clamp(min, max)
            }
            Kind::Integer(min, max) => stored.round().clamp(min.into(), max.into()),
            _ => stored,
        }
    }

    /// The stored number one click up or down. Switches and choices go round.
    pub(crate) fn nudged(&self, stored: f64, up: bool) -> f64 {
        let sign = if up { 1.0 } else { -1.0 };
        self.clamp(match self.kind {
            Kind::Switch => 1.0 - stored,
            Kind::Number(_, _, step) if step > 0.0 => ((stored / step).round() + sign) / (1.0 / step),
            Kind::Integer(..) => stored + sign,
            Kind::Scale(..) => next_on_ladder(stored, &[1.0, 2.0, 5.0], up),
            Kind::Steps(steps) | Kind::Dial(.., steps) if up => {
                steps.iter().copied().find(|&step| step > stored).unwrap_or(stored)
            }
            Kind::Steps(steps) | Kind::Dial(.., steps) => {
                steps.iter().copied().rfind(|&step| step < stored).unwrap_or(stored)
            }
            Kind::Choice(names) => ((stored + sign) as isize).rem_euclid(names.len() as isize) as f64,
            Kind::Number(..) | Kind::Text(..) => stored,
        })
    }
}

/// The next number above or below `value` whose leading digits are one of `rungs`.
pub(crate) fn next_on_ladder(value: f64, rungs: &[f64], up: bool) -> f64 {
    let mut below = value;
    for power in decade(value) - 1..decade(value) + 2 {
        for &rung in rungs {
            match shift(rung, power) {
                rung if up && rung > value * 1.001 => return rung,
                rung if !up && rung < value * 0.999 => below = rung,
                _ => {}
            }
        }
    }
    below
}
