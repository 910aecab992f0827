use core::ops::Deref;

use super::control::{Control, Value};
use super::knobs::{Field, Knobs};

/// A machine's controls. They are read as fields, and changed only in ways that keep them in range.
#[derive(Clone, Debug, Default)]
pub struct Settings<K> {
    knobs: K,
    revision: u32,
}

impl<K> Deref for Settings<K> {
    type Target = K;

    fn deref(&self) -> &K {
        &self.knobs
    }
}

impl<K: Knobs> Settings<K> {
    /// Counts the changes.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// Changes some fields, each to the nearest value that its control allows.
    pub fn update(&mut self, change: impl FnOnce(&mut K)) {
        let before = self.knobs.clone();
        change(&mut self.knobs);
        self.settle(&before);
    }

    fn settle(&mut self, before: &K) {
        for (field, control) in self.knobs.fields_mut().zip(K::controls()) {
            field.store(control.clamp(field.stored()));
        }
        self.revision = self.revision.wrapping_add((self.knobs != *before).into());
    }

    /// The place in the table of one of these fields.
    pub fn index_of(&self, wanted: &dyn Field) -> usize {
        self.fields().position(|field| core::ptr::addr_eq(field, wanted)).expect("a field of these settings")
    }

    fn entry(&self, index: usize) -> (&dyn Field, &Control) {
        self.fields().zip(K::controls()).nth(index).expect("a place in the table")
    }

    pub fn value(&self, index: usize) -> Value {
        let (field, control) = self.entry(index);
        field.text().map_or_else(|| control.decode(field.stored()), |text| Value::Text(text.into()))
    }

    pub fn stored(&self, index: usize) -> f64 {
        self.entry(index).0.stored()
    }

    /// What would be stored one click up or down.
    pub fn nudged(&self, index: usize, up: bool) -> f64 {
        let (field, control) = self.entry(index);
        control.nudged(field.stored(), up)
    }

    pub fn store(&mut self, index: usize, stored: f64) {
        self.update(|knobs| {
            if let Some(field) = knobs.fields_mut().nth(index) {
                field.store(K::controls()[index].clamp(stored));
            }
        });
    }
}
