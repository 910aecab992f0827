//! The board's drawing: flags, and then those of its parts that the flags announce.

use flyback_core::dots::{Board, DOTS, SIDE, STX, STY, TSF, TSN, ZFI, ZNI};
use flyback_signals::Result;

use super::timer::SECOND;
use super::{Dots, EXAMPLES};
use crate::prelude::*;
use crate::runtime::drawing::{Bytes, Keep, Laid, flags, packed, unpacked};
use crate::runtime::machine::Circuit;

fn write_board(board: &Board, counter: usize, drawing: &mut Vec<u8>) {
    drawing.extend([board.scanning().into(), (counter % SIDE) as u8, (counter / SIDE) as u8]);
    drawing.extend(packed(DOTS, |address| board.is_bright(address)));
}

/// Sends a board the words that a program would.
fn read_board(drawing: &mut Bytes) -> Result<Board> {
    let (&[scanning, x, y], dots) = (drawing.take()?, drawing.take::<{ DOTS / 8 }>()?);
    let dots = (0..DOTS).map(|address| if unpacked(dots, address) { ZNI } else { ZFI });
    let ending = [STX | (x % SIDE as u8), STY | (y % SIDE as u8), if scanning == 1 { TSN } else { TSF }];
    let mut board = Board::power_on(0);
    [TSF, STX, STY].into_iter().chain(dots).chain(ending).for_each(|word| board.write(word));
    Ok(board)
}

impl Keep for Dots {
    /// A program that is left alone draws its picture again, given the board that it started on.
    fn drawing(&self, paused: bool) -> Option<Vec<u8>> {
        let (running, new) = (self.settings.cpu.running, Board::power_on(0));
        // Every example begins by filling the whole board.
        let is_example = EXAMPLES.iter().any(|example| example.text == &*self.computer.program.text);
        let first = running && !self.touched && !is_example && self.first_board != new;
        let present = (paused || self.touched || !running) && self.board != new;
        let computer = present && running;
        let mut drawing = vec![flags([first, present, computer, self.touched])];
        if first {
            write_board(&self.first_board, self.first_board.counter(), &mut drawing);
        }
        if present {
            let matters = self.is_computing() || !self.board.scanning();
            write_board(&self.board, if matters { self.board.counter() } else { 0 }, &mut drawing);
        }
        if computer {
            self.computer.write_to(&mut drawing);
        }
        (first || present).then_some(drawing)
    }

    fn lay(&mut self, mut drawing: Bytes) -> Result<Laid> {
        let [first, present, computer, touched] = drawing.flags()?;
        let first = first.then(|| read_board(&mut drawing)).transpose()?;
        let present = present.then(|| read_board(&mut drawing)).transpose()?;
        let computer = computer.then(|| self.computer.read_from(&mut drawing)).transpose()?;
        drawing.end()?;

        self.board = first.unwrap_or_else(|| Board::power_on(0));
        self.restart();
        let Some(board) = present else { return Ok(Laid::Start) };
        // The tube needs some scans to light up, in which the program must not move on.
        let running = self.settings.cpu.running;
        self.settings.update(|knobs| knobs.cpu.running = false);
        self.board = board.clone();
        self.run(2 * SECOND);
        self.settings.update(|knobs| knobs.cpu.running = running);
        (self.board, self.touched) = (board, touched);
        if let Some(computer) = computer {
            self.computer = computer;
        }
        Ok(Laid::Moment)
    }
}
