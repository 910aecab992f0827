//! Tektronix's ISF: what an oscilloscope answers to `WAVFrm?`, a preamble and then a curve.

use alloc::borrow::Cow;
use core::ops::Range;

use flyback_kernels::table;

use super::binary::{BinaryReader, Coding, Frames, Signal, foreign_axis, frames_to_read, unexplained};
use super::text::{decode, leading_number};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, error, limits, require};

const LONGEST_PREAMBLE: usize = 4096;

pub fn recognises(bytes: &[u8]) -> bool {
    let mut lines = bytes[..bytes.len().min(LONGEST_PREAMBLE)].split(|&byte| byte == b'\n');
    let [first, second] = [(); 2].map(|()| lines.next().unwrap_or_default());
    let has = |line: &[u8], word: &[u8]| line.windows(word.len()).any(|text| text == word);
    bytes.starts_with(b":WFM") || (has(first, b"BYT_N") && (has(first, b"CURV") || has(second, b"CURV")))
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

/// Where a curve's points are, and where the curve ends.
struct Points {
    offset: usize,
    coding: Coding,
    big_endian: bool,
    /// In bytes.
    claimed: u64,
    present: usize,
    end: usize,
}

/// A block as in IEEE 488.2: `#`, the digits of its length, and its length; or `#0` and all up to a last line feed.
fn block(bytes: &[u8], at: usize, preamble: &Preamble) -> Result<Points> {
    let found = || {
        let mark = at + bytes[at..].iter().take(8).position(|&byte| byte == b'#')?;
        let offset = mark + 2 + char::from(*bytes.get(mark + 1)?).to_digit(16)? as usize;
        Some((offset, leading_number(&decode(bytes.get(mark + 2..offset)?))))
    };
    let (offset, size) =
        found().ok_or_else(|| error!("byte {at}: the curve does not begin with # and its length"))?;
    let coding = match (preamble.text("BN_F").unwrap_or("RI"), preamble.needed("BYT_NR", 5)? as usize) {
        ("RI", width @ 1..=4) => Coding::Signed(width),
        ("RP", width @ 1..=4) => Coding::Unsigned(width),
        ("FP", 4) => Coding::Float32,
        ("FP", 8) => Coding::Float64,
        (format, width) => {
            return Err(error!("ISF samples of format {format:.8} in {width} bytes cannot be read"));
        }
    };
    let rest = &bytes[offset..];
    let has_terminator = rest.ends_with(b"\n") && ((rest.len() - 1) as u64).is_multiple_of(coding.bytes(1));
    let claimed = size.map_or((rest.len() - usize::from(has_terminator)) as u64, |size| size as u64);
    let present = claimed.min(rest.len() as u64) as usize;
    Ok(Points {
        offset,
        coding,
        big_endian: preamble.text("BYT_O") != Some("LSB"),
        claimed,
        present,
        end: offset + present,
    })
}

/// Numbers parted by commas. They are put after the file's `length` bytes, as floats.
fn list(bytes: &mut Cow<[u8]>, length: usize, at: usize, preamble: &Preamble) -> Result<Points> {
    let (text, mut floats) = (&bytes[..length], Vec::new());
    let mut end = at + text[at..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
    limits::check_room(length + 12 * table::count(&text[at..], b','))?;
    loop {
        end += text[end..].iter().take_while(|byte| b", \r\n".contains(byte)).count();
        let Some((number, digits)) = table::number(&text[end..], b'.') else { break };
        floats.extend((number as f32).to_le_bytes());
        end += digits;
    }
    require!(!floats.is_empty(), "byte {end}: the ASCII curve does not begin with a number");
    let claimed = (preamble.number("NR_P").unwrap_or(0.0) as u64).saturating_mul(4).max(floats.len() as u64);
    let points = Points {
        offset: bytes.len(),
        coding: Coding::Float32,
        big_endian: false,
        claimed,
        present: floats.len(),
        end,
    };
    bytes.to_mut().append(&mut floats);
    Ok(points)
}

/// Reads the curve that `place` begins with, and returns where it ends.
fn curve(
    bytes: &mut Cow<[u8]>,
    place: Range<usize>,
    signals: &mut Vec<Signal>,
    warnings: &mut Vec<String>,
) -> Result<usize> {
    let head = &bytes[place.start..place.end.min(place.start + LONGEST_PREAMBLE)];
    let length = head
        .windows(4)
        .position(|word| word == b"CURV")
        .ok_or_else(|| error!("the ISF preamble is not followed by a curve"))?;
    let parted: Vec<_> = head[..length].iter().map(|&byte| if byte == b'\n' { b';' } else { byte }).collect();
    let preamble = Preamble(decode(&parted));
    let says = |key: &str, start: &str| preamble.text(key).is_some_and(|value| value.starts_with(start));
    let Points { offset, coding, big_endian, claimed, present, end } = if says("ENC", "ASC") {
        list(bytes, place.end, place.start + length, &preamble)?
    } else {
        block(&bytes[..place.end], place.start + length, &preamble)?
    };
    // An envelope is a minimum and a maximum for each pair of points.
    let parts = if says("PT_F", "ENV") { &[" min", " max"][..] } else { &[""] };
    let frame_bytes = coding.bytes(parts.len() as u64);
    limits::check_size(signals.len(), claimed / frame_bytes)?;
    let count = frames_to_read(claimed / frame_bytes, present as u64 / frame_bytes, "points", warnings);
    let frames = Frames { file: 0, offset, coding, big_endian, width: parts.len(), count };

    let (interval, gain) = (preamble.needed("XINCR", 3)?, preamble.needed("YMULT", 3)?);
    let optional = |key| preamble.number(key).unwrap_or(0.0);
    warnings.extend(preamble.text("XUN").and_then(foreign_axis));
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
            is_upper_bound: first == 1,
            ..Signal::new(channel, frames, first)
        });
    }
    Ok(end)
}

pub fn open(bytes: &mut Cow<[u8]>) -> Result<BinaryReader> {
    let (mut signals, mut warnings, mut at, length) = (Vec::new(), Vec::new(), 0, bytes.len());
    while recognises(&bytes[at..length]) {
        at = curve(bytes, at..length, &mut signals, &mut warnings)?;
        at += bytes[at..length].iter().take_while(|byte| b";\r\n".contains(byte)).count();
    }
    warnings.extend((at < length).then(|| unexplained(length - at)));
    BinaryReader::new(signals, warnings)
}
