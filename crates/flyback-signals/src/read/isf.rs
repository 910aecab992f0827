//! Tektronix's ISF: what an oscilloscope answers to `WAVFrm?`, a preamble and then a curve.

use super::binary::{BinaryReader, Coding, Frames, Signal, frames_to_read};
use super::text::{decode, leading_number};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, error, limits, require};

const LONGEST_PREAMBLE: usize = 4096;

pub fn recognises(bytes: &[u8]) -> bool {
    let first_line =
        bytes[..bytes.len().min(LONGEST_PREAMBLE)].split(|&byte| byte == b'\n').next().unwrap_or(&[]);
    let has = |word: &[u8]| first_line.windows(word.len()).any(|text| text == word);
    bytes.starts_with(b":WFM") || (has(b"BYT_N") && has(b"CURV"))
}

/// Settings, whose keys may be spelled out or cut to their first letters.
struct Preamble(String);

impl Preamble {
    fn text(&self, key: &str) -> Option<&str> {
        let settings = self.0.split(';').filter_map(|setting| setting.trim().split_once(' '));
        let mut named = settings.filter(|(path, _)| {
            path.rsplit(':').next().is_some_and(|name| name.starts_with(key) && !name.starts_with("PT_OR"))
        });
        named.next_back().map(|(_, value)| value.trim_matches(['"', ' ']))
    }

    fn number(&self, key: &str) -> Option<f64> {
        leading_number(self.text(key)?)
    }

    fn needed(&self, name: &str, letters: usize) -> Result<f64> {
        self.number(&name[..letters]).ok_or_else(|| error!("the ISF preamble gives no {name}"))
    }
}

/// Reads the curve that begins at `start`, and returns where it ends.
fn curve(bytes: &[u8], start: usize, signals: &mut Vec<Signal>, warnings: &mut Vec<String>) -> Result<usize> {
    let head = &bytes[start..bytes.len().min(start + LONGEST_PREAMBLE)];
    let length = head
        .windows(4)
        .position(|word| word == b"CURV")
        .ok_or_else(|| error!("the ISF preamble is not followed by a curve"))?;
    let preamble = Preamble(decode(&head[..length]));
    require!(
        !preamble.text("ENC").is_some_and(|encoding| encoding.starts_with("ASC")),
        "an ISF curve in ASCII cannot be read; save it in binary"
    );
    let block = || {
        let mark = length + head[length..].iter().take(8).position(|&byte| byte == b'#')?;
        let digits = char::from(*head.get(mark + 1)?).to_digit(16)? as usize;
        Some((
            start + mark + 2 + digits,
            leading_number(&decode(head.get(mark + 2..mark + 2 + digits)?)).map(|size| size as u64),
        ))
    };
    let (offset, size) = block()
        .ok_or_else(|| error!("byte {}: the curve does not begin with # and its length", start + length))?;
    let coding = match (preamble.text("BN_F").unwrap_or("RI"), preamble.needed("BYT_NR", 5)? as usize) {
        ("RI", width @ 1..=4) => Coding::Signed(width),
        ("RP", width @ 1..=4) => Coding::Unsigned(width),
        ("FP", 4) => Coding::Float32,
        (format, width) => {
            return Err(error!("ISF samples of format {format:.8} in {width} bytes cannot be read"));
        }
    };
    // An envelope is a minimum and a maximum for each pair of points.
    let parts = if preamble.text("PT_F") == Some("ENV") { &[" min", " max"][..] } else { &[""] };
    let frame_bytes = coding.bytes(parts.len() as u64);
    let present = (bytes.len() - offset) as u64 / frame_bytes;
    let claimed = size.map_or(present, |size| size / frame_bytes);
    limits::check_size(signals.len(), claimed)?;
    let count = frames_to_read(claimed, present, "points", warnings);
    let frames = Frames {
        file: 0,
        offset,
        coding,
        big_endian: preamble.text("BYT_O") != Some("LSB"),
        width: parts.len(),
        count,
    };

    let (interval, gain) = (preamble.needed("XINCR", 3)?, preamble.needed("YMULT", 3)?);
    let optional = |key| preamble.number(key).unwrap_or(0.0);
    if let Some(unit) = preamble.text("XUN").filter(|&unit| unit != "s") {
        warnings.push(format!("The horizontal unit is {unit:.8}, and is shown as seconds."));
    }
    for (first, part) in parts.iter().enumerate() {
        let mut channel = Channel::new(Vec::new(), Timebase::Even(interval * parts.len() as f64));
        channel.name =
            format!("{}{part}", preamble.text("WFI").and_then(|id| id.split(',').next()).unwrap_or(""));
        channel.unit =
            preamble.text("YUN").map_or("", |unit| if unit == "Volts" { "V" } else { unit }).into();
        channel.start = optional("XZE") - optional("PT_O") * interval;
        require!(
            channel.start.abs() < 1e15 && gain != 0.0,
            "the ISF preamble's XZERO or YMULT is out of range"
        );
        signals.push(Signal {
            zero: optional("YOF") - optional("YZE") / gain,
            gain,
            ..Signal::new(channel, frames, first)
        });
    }
    Ok(offset + count * frame_bytes as usize)
}

pub fn open(bytes: &[u8]) -> Result<BinaryReader> {
    let (mut signals, mut warnings, mut at) = (Vec::new(), Vec::new(), 0);
    while recognises(&bytes[at..]) {
        at = curve(bytes, at, &mut signals, &mut warnings)?;
        at += bytes[at..].iter().take_while(|byte| b";\r\n".contains(byte)).count();
    }
    BinaryReader::new(signals, warnings)
}
