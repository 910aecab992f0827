use flyback_core::i8008::OUTPUT_PORTS;

use super::probes::Readings;
use super::words::list;
use crate::prelude::*;

/// The output ports that have been written to with nothing plugged into them.
#[derive(Clone, Copy, Default)]
pub struct Unconnected(u32);

impl Unconnected {
    pub fn note(&mut self, port: u8) {
        self.0 |= 1 << port;
    }

    /// `board` has the ports that the board is on.
    pub fn report(self, board: &[u8], readings: &mut Readings) {
        let named = |ports: u32| {
            let numbers = OUTPUT_PORTS.filter(|port| ports >> port & 1 == 1);
            let numbers = list(numbers.map(|port| format!("{port} (octal {port:o})")));
            format!("port{} {numbers}", if ports.count_ones() > 1 { "s" } else { "" })
        };
        if self.0 != 0 {
            let board = named(board.iter().fold(0, |ports, port| ports | 1 << port));
            readings.add(
                "Unconnected",
                format!("Writes to {} reach nothing. The board is on {board}.", named(self.0)),
            );
        }
    }
}
