//! Long text in UTF-16 or UTF-32, which is made narrow a slice at a time before it is read.

use super::choices::{Choices, Table};
use super::encoding::{Wide, after_marks, is_binary};
use crate::prelude::*;
use crate::read::{File, Reader, SLICE};
use crate::{LocatedError, Recording};

/// The share of the progress that is given to the conversion.
const CONVERTING: f64 = 0.25;

pub struct WideReader {
    wide: Wide,
    choices: Choices,
    at: usize,
    narrow: Vec<u8>,
    /// Until all is converted, a reader of the head alone, which knows the table.
    reader: Box<dyn Reader>,
}

impl WideReader {
    /// None for a file that is short or narrow, or whose head cannot be read alone.
    pub fn open(bytes: &[u8], choices: Choices) -> Option<Self> {
        let (wide, mut narrow) = (Wide::of(bytes).filter(|_| bytes.len() > 4 * SLICE)?, Vec::new());
        let at = wide.narrow(bytes, SLICE, &mut narrow).ok().filter(|_| !is_binary(&narrow))?;
        let reader = super::open(&narrow, after_marks(&narrow), choices).ok()?;
        Some(Self { wide, choices, at, narrow, reader })
    }
}

impl Reader for WideReader {
    fn advance(&mut self, files: &[File]) -> Result<f64, LocatedError> {
        let bytes = &files[0].bytes;
        if self.at < bytes.len() {
            self.at += self.wide.narrow(&bytes[self.at..], SLICE, &mut self.narrow)?;
            if self.at == bytes.len() {
                self.reader = super::open(&self.narrow, after_marks(&self.narrow), self.choices)?;
            }
            return Ok(CONVERTING * self.at as f64 / bytes.len() as f64);
        }
        let share = self.reader.advance(&[File { name: String::new(), bytes: (&self.narrow).into() }])?;
        if share >= 1.0 {
            self.narrow = Vec::new();
        }
        Ok(CONVERTING + (1.0 - CONVERTING) * share)
    }

    fn table(&self) -> Option<&Table> {
        self.reader.table()
    }

    fn finish(self: Box<Self>) -> Result<Recording, LocatedError> {
        self.reader.finish()
    }
}
