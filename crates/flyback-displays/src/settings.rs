use alloc::rc::Rc;

use flyback_signals::prelude::*;
use flyback_signals::{Result, error};

use crate::control::{list, quote};
use crate::{Control, Kind, Value};

/// The present value of each of a display's controls.
#[derive(Clone, Debug)]
pub struct Settings {
    pub controls: &'static [Control],
    values: Vec<f64>,
    /// A display has at most one text control.
    text: Rc<str>,
    /// Counts the changes.
    pub revision: u32,
}

impl Settings {
    pub fn new(controls: &'static [Control]) -> Self {
        let text = |control: &Control| if let Kind::Text(_, text) = control.kind { Some(text) } else { None };
        Self {
            controls,
            values: controls.iter().map(|control| control.default).gather(),
            text: controls.iter().find_map(text).unwrap_or_default().into(),
            revision: 0,
        }
    }

    pub fn find(&self, name: &str) -> Result<usize> {
        self.controls.iter().position(|control| control.name == name).ok_or_else(|| {
            let names = list(self.controls.len(), &|index| self.controls[index].name.into());
            error!("there is no control {}; the controls are {names}", quote(name))
        })
    }

    pub fn value(&self, index: usize) -> Value {
        match self.controls[index].kind {
            Kind::Text(..) => Value::Text(self.text.as_ref().into()),
            _ => self.controls[index].decode(self.values[index]),
        }
    }

    pub fn number(&self, id: impl Into<usize>) -> f64 {
        self.values[id.into()]
    }

    /// A whole number, or a choice's index.
    pub fn index(&self, id: impl Into<usize>) -> usize {
        self.number(id) as usize
    }

    pub fn on(&self, id: impl Into<usize>) -> bool {
        self.number(id) != 0.0
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn set_text(&mut self, text: Rc<str>) {
        self.text = text;
        self.revision = self.revision.wrapping_add(1);
    }

    /// Stores the nearest allowed number.
    pub fn put(&mut self, id: impl Into<usize>, stored: f64) {
        let index = id.into();
        let stored = self.controls[index].clamp(stored);
        if self.values[index] != stored {
            self.values[index] = stored;
            self.revision = self.revision.wrapping_add(1);
        }
    }

    pub fn nudged(&self, id: impl Into<usize>, up: bool) -> f64 {
        let index = id.into();
        self.controls[index].nudged(self.values[index], up)
    }
}
