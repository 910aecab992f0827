use flyback_core::i8008::OUTPUT_PORTS;

use super::probes::Readings;
use super::words::list;
use crate::prelude::*;

/// A port keeps this many characters, and then drops the older half.
const MOST_PRINTED: usize = 1 << 14;

/// The output ports that have been written to with nothing plugged into them, and what they were sent.
#[derive(Clone, Default)]
pub struct Unconnected {
    noted: u32,
    printed: Vec<(u8, String)>,
}

impl Unconnected {
    /// Prints a byte, and reports that it reached nothing.
    pub fn note(&mut self, port: u8, byte: u8) {
        self.noted |= 1 << port;
        self.print(port, byte);
    }

    /// As a Teletype would, without the parity bit.
    pub fn print(&mut self, port: u8, byte: u8) {
        let at = self.printed.iter().position(|&(known, _)| known == port).unwrap_or(self.printed.len());
        if at == self.printed.len() {
            self.printed.push((port, String::new()));
        }
        let text = &mut self.printed[at].1;
        if text.len() == MOST_PRINTED {
            text.drain(..MOST_PRINTED / 2);
        }
        text.push(char::from(byte & 0x7f));
    }

    pub fn printed(&self, port: u8) -> &str {
        self.printed.iter().find(|&&(known, _)| known == port).map_or("", |(_, text)| text)
    }

    /// `board` has the ports that the board is on.
    pub fn report(&self, board: &[u8], readings: &mut Readings) {
        let named = |ports: u32| {
            let numbers = OUTPUT_PORTS.filter(|port| ports >> port & 1 == 1);
            let numbers = list(numbers.map(|port| format!("{port} (octal {port:o})")));
            format!("port{} {numbers}", if ports.count_ones() > 1 { "s" } else { "" })
        };
        let printers = self.printed.iter().filter(|(_, text)| is_lines_of_text(text));
        let lost = printers.fold(self.noted, |ports, (port, _)| ports & !(1 << port));
        if lost != 0 {
            let board = named(board.iter().fold(0, |ports, port| ports | 1 << port));
            readings.add(
                "Unconnected",
                format!("Writes to {} reach nothing. The board is on {board}.", named(lost)),
            );
        }
    }
}

/// A program that sends this means to print it.
fn is_lines_of_text(text: &str) -> bool {
    text.contains('\n') && text.chars().all(|sent| sent.is_ascii_graphic() || sent.is_ascii_whitespace())
}
