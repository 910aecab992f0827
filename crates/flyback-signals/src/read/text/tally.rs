use crate::prelude::*;
use crate::read::excerpt;

/// Something that may happen on many lines, and is reported once.
#[derive(Clone, Default)]
pub struct Tally {
    count: usize,
    first: String,
}

impl Tally {
    pub fn add(&mut self, line: usize, text: &[u8]) {
        if self.count == 0 {
            self.first = format!("line {line}: {}", excerpt(text));
        }
        self.count += 1;
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub fn report(&self, what: &str, warnings: &mut Vec<String>) {
        match self.count {
            0 => {}
            1 => warnings.push(format!("{what}, on {}.", self.first)),
            count => warnings.push(format!("{what}, {count} times, first on {}.", self.first)),
        }
    }
}
