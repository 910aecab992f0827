//! Drawing by hand, with the instructions that a program would send.

use alloc::collections::VecDeque;
use core::fmt;

use flyback_core::dots::{DCY, MNEMONICS, SIDE, STX, STY, TSF, TSN, ZOF, ZON, command, segment};

use super::exposure::PITCH;
use crate::prelude::*;
use crate::screen::tube::BORDER;

const WORDS_SHOWN: usize = 24;

pub type Place = [i8; 2];

pub fn place_at(x: f32, y: f32) -> Place {
    [x, y].map(|pixel| ((pixel - BORDER as f32) / PITCH).clamp(0.0, SIDE as f32 - 1.0) as i8)
}

/// The words that draw a line and leave the scan running.
pub fn line(from: Place, to: Place, bright: bool) -> Vec<u8> {
    let mut words = vec![TSF, STX | from[0] as u8, STY | from[1] as u8];
    let steps = i32::from((to[0] - from[0]).abs().max((to[1] - from[1]).abs()));
    let mut here = from;
    for step in 1..=steps {
        let along = |axis: usize| {
            from[axis] + (2 * i32::from(to[axis] - from[axis]) * step + steps).div_euclid(2 * steps) as i8
        };
        let next = [along(0), along(1)];
        words.extend(segment(next[0] - here[0], next[1] - here[1], here[1] as usize, bright));
        here = next;
    }
    words.extend([if bright { ZON } else { ZOF }, TSN]);
    words
}

/// The last words that were sent by hand.
#[derive(Clone, Default)]
pub struct Transcript(VecDeque<u8>);

impl Transcript {
    pub fn add(&mut self, word: u8) {
        if self.0.len() == WORDS_SHOWN {
            self.0.pop_front();
        }
        self.0.push_back(word);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Transcript {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, &word) in self.0.iter().enumerate() {
            let name =
                MNEMONICS.iter().find(|&&(_, known)| known == command(word)).map_or("", |&(name, _)| name);
            write!(out, "{}{name}", if index == 0 { "" } else { ", " })?;
            if word < DCY {
                write!(out, "\u{a0}{}", word & 0o77)?;
            }
        }
        Ok(())
    }
}
