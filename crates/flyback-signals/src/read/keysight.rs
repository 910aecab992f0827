//! The .bin files of Keysight's and Agilent's oscilloscopes, and Rigol's, which have the same layout.

use super::binary::{
    BinaryReader, Coding, Fields, Frames, Piece, Signal, end_to_end, foreign_axis, frames_to_read,
    unexplained,
};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, error, limits, require};

/// A waveform's header, up to the end of its label, and with its segment's number.
const SHORT_HEADER: usize = 128;
const LONG_HEADER: usize = 140;
const UNITS: [&str; 7] = ["", "V", "s", "", "A", "dB", "Hz"];

pub fn recognises(bytes: &[u8]) -> bool {
    let is_binary = bytes.iter().take(16).any(|&byte| byte == 0);
    matches!(bytes, [b'A' | b'R', b'G', b'0'..=b'9', b'0'..=b'9', ..]) && is_binary
}

struct Parser<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The bytes in a size.
    size_width: usize,
    is_rigol: bool,
    warnings: Vec<String>,
}

impl<'a> Parser<'a> {
    /// A header that begins with its own size.
    fn header(&mut self, least: usize, what: &str) -> Result<(Fields<'a>, usize)> {
        let size = Fields::new(self.bytes, self.at, 4, false, what)?.integer(0, 4) as usize;
        require!(size >= least, "byte {}: the {what} claims to be only {size} bytes long", self.at);
        let fields = Fields::new(self.bytes, self.at, size, false, what)?;
        self.at += size;
        Ok((fields, size))
    }

    /// The next waveform's signals, and whether it is a later segment of a channel.
    fn waveform(&mut self) -> Result<(Vec<Signal>, bool)> {
        let (header, size) = self.header(SHORT_HEADER, "header of a waveform")?;
        require!(
            !matches!(header.integer(4, 4), 4 | 5),
            "this is a histogram, which cannot be read; save the waveform itself"
        );
        require!(
            !(self.is_rigol && size == 144 && header.double(32) == 1e-12),
            "this Rigol firmware writes .bin files without their scales; save the waveform as CSV"
        );
        let unit = |at: usize| UNITS.get(header.integer(at, 4) as usize).copied().unwrap_or("");
        self.warnings.extend(foreign_axis(unit(48)));
        let mut signals = Vec::new();
        for _ in 0..header.integer(8, 4).min(limits::CHANNELS as u64) {
            let (data, _) = self.header(8 + self.size_width, "header of a buffer")?;
            let (kind, width, size) =
                (data.integer(4, 2), data.integer(6, 2), data.integer(8, self.size_width));
            let coding = match width {
                1 | 2 => Coding::Unsigned(width as usize),
                4 if kind == 4 && !self.is_rigol => Coding::Signed(4),
                4 => Coding::Float32,
                _ => return Err(error!("byte {}: points of {width} bytes cannot be read", self.at)),
            };
            let rest = (self.bytes.len() - self.at) as u64;
            limits::check_size(0, size / width)?;
            let count = frames_to_read(size / width, rest / width, "points", &mut self.warnings);
            let mut channel = Channel::new(Vec::new(), Timebase::Even(header.double(32)));
            let bound = match kind {
                2 => " max",
                3 => " min",
                _ => "",
            };
            (channel.name, channel.unit) =
                (header.text(112, 16) + bound, if width == 4 { unit(52) } else { "" }.into());
            // Rigol gives how long before the trigger the first point is.
            channel.start = if self.is_rigol { -header.double(40) } else { header.double(40) };
            let frames = Frames { file: 0, offset: self.at, coding, big_endian: false, width: 1, count };
            signals.push(Signal::new(channel, frames, 0));
            self.at += size.min(rest) as usize;
        }
        Ok((signals, !self.is_rigol && size >= LONG_HEADER && header.integer(136, 4) > 1))
    }
}

pub fn open(bytes: &[u8]) -> Result<BinaryReader> {
    let size_width = if &bytes[2..4] == b"03" { 8 } else { 4 };
    let count = Fields::new(bytes, 0, 8 + size_width, false, "header")?.integer(4 + size_width, 4);
    let mut parser =
        Parser { bytes, at: 8 + size_width, size_width, is_rigol: bytes[0] == b'R', warnings: Vec::new() };
    let (mut channels, mut segments, mut most) = (Vec::<(Channel, u64)>::new(), Vec::new(), 1);
    for index in 0..count {
        if index > 0 && bytes.len() - parser.at < LONG_HEADER + 16 {
            parser.warnings.push(format!("The file is cut off: it holds {index} of its {count} waveforms."));
            parser.at = bytes.len();
            break;
        }
        let ((signals, is_later), mut pieces) = (parser.waveform()?, Vec::new());
        for signal in signals {
            let known = channels.iter().position(|(known, _)| is_later && known.name == signal.channel.name);
            let channel = known.unwrap_or(channels.len());
            channels.extend(known.is_none().then(|| (signal.channel.clone(), 0)));
            limits::check_size(channels.len(), 0)?;
            let origin = channels[channel].1;
            channels[channel].1 += signal.length();
            most = most.max(channels[channel].1 / signal.length().max(1));
            pieces.push(Piece { signal, channel, origin });
        }
        segments.push(pieces);
    }
    let Parser { at, mut warnings, .. } = parser;
    warnings.dedup();
    warnings.extend(end_to_end(most, "segments"));
    warnings.extend((at < bytes.len()).then(|| unexplained(bytes.len() - at)));
    BinaryReader::of_segments(channels, segments, warnings)
}
