//! The computer that writes to the panel. It keeps no picture, except for the earlier kind of
//! cursor, which cannot do without one.

use alloc::collections::VecDeque;

use flyback_core::plasma::{Lines, SIDE};
use flyback_core::scope::{HEIGHT, Pixels};

use crate::prelude::*;

/// Turns the cells where these rows cross these columns on or off.
#[derive(Clone, Copy, Debug)]
pub struct Write {
    pub selected: [Lines; 2],
    pub on: bool,
}

impl Write {
    fn cells(&self) -> usize {
        self.selected[0].count() * self.selected[1].count()
    }
}

#[derive(Clone, Default)]
pub struct Host {
    /// Writes that wait for a schedule boundary.
    queue: VecDeque<Write>,
    /// For the earlier cursor: the picture by rows, the cells that it now covers, and the repairs.
    copy: Vec<Lines>,
    covered: Vec<[Lines; 2]>,
    pub rewrites: usize,
}

impl Host {
    pub fn waiting(&self) -> usize {
        self.queue.len()
    }

    pub fn take_write(&mut self) -> Option<Write> {
        self.queue.pop_front()
    }

    pub fn write(&mut self, rows: Lines, columns: Lines, on: bool) {
        self.queue.push_back(Write { selected: [rows, columns], on });
        if !self.copy.is_empty() {
            for y in rows.iter() {
                self.copy[y] =
                    self.copy[y] ^ (self.copy[y] & columns) ^ if on { columns } else { Lines::NONE };
            }
        }
    }

    /// Writes the top `height` rows of a drawing, a row at a time.
    pub fn stamp(&mut self, drawing: &[Pixels], height: usize, left: usize, top: usize) {
        for y in 0..height {
            let mut columns = Lines::NONE;
            drawing
                .iter()
                .enumerate()
                .for_each(|(x, pixels)| columns.set(left + x, pixels[HEIGHT - 1 - y] != 0));
            if columns != Lines::NONE {
                self.write(Lines::one(top + y), columns, true);
            }
        }
    }

    pub fn line(&mut self, (x0, y0): (usize, usize), (x1, y1): (usize, usize), thickness: usize, on: bool) {
        let steps = x0.abs_diff(x1).max(y0.abs_diff(y1)).max(1);
        for step in 0..=steps {
            let around = |from: usize, to: usize| {
                let centre = (from * (steps - step) + to * step + steps / 2) / steps;
                Lines::span(centre.saturating_sub(thickness / 2)..centre + thickness.div_ceil(2))
            };
            self.write(around(y0, y1), around(x0, x1), on);
        }
    }

    pub fn copy(&self) -> Option<&[Lines]> {
        self.has_copy().then_some(&self.copy)
    }

    pub fn has_copy(&self) -> bool {
        !self.copy.is_empty()
    }

    /// Starts the earlier cursor, with the copy that its host would have kept all along.
    pub fn keep_copy(&mut self, is_on: impl Fn(usize, usize) -> bool) {
        self.copy = vec![Lines::NONE; SIDE];
        for (y, row) in self.copy.iter_mut().enumerate() {
            (0..SIDE).for_each(|x| row.set(x, is_on(x, y)));
        }
        self.rewrites = 0;
    }

    pub fn drop_copy(&mut self) {
        self.cover(&[]);
        self.copy = Vec::new();
    }

    /// Moves the earlier cursor: erases it, writes back what it covered, and writes it anew.
    pub fn cover(&mut self, parts: &[[Lines; 2]]) {
        if self.covered == parts {
            return;
        }
        for &selected @ [rows, columns] in &self.covered {
            self.queue.push_back(Write { selected, on: false });
            // Rows that need the same columns can be written together.
            let first_repair = self.queue.len();
            for y in rows.iter().filter(|&y| self.copy[y] & columns != Lines::NONE) {
                let repair = Write { selected: [Lines::one(y), self.copy[y] & columns], on: true };
                self.rewrites += repair.cells();
                match self
                    .queue
                    .range_mut(first_repair..)
                    .next_back()
                    .filter(|last| last.selected[1] == repair.selected[1])
                {
                    Some(last) => last.selected[0].set(y, true),
                    None => self.queue.push_back(repair),
                }
            }
        }
        self.covered.clear();
        for &selected in parts {
            self.queue.push_back(Write { selected, on: true });
            self.covered.push(selected);
        }
    }
}
