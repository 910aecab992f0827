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
        let named = |ports: &[u8]| format!("port{} {}", if ports.len() > 1 { "s" } else { "" }, list(ports));
        let written: Vec<_> = OUTPUT_PORTS.filter(|port| self.0 >> port & 1 == 1).collect();
        if !written.is_empty() {
            let octal = list(board.iter().map(|port| format!("0{port:o}")));
            readings.add(
                "Unconnected",
                format!("{}; the board is on {}, or {octal} in octal", named(&written), named(board)),
            );
        }
    }
}
