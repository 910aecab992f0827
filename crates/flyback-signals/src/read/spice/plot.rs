//! The header of one plot in a SPICE raw file.

use crate::prelude::*;
use crate::read::binary::Coding;
use crate::read::text::decode;
use crate::{Result, error, limits, require};

/// LTspice lists a subcircuit's parameters on one line.
const LONGEST_LINE: usize = 1 << 16;
const MOST_LINES: usize = 1 << 17;

/// The lines of a header, whose characters have one byte or, from LTspice, two.
pub struct Lines<'a> {
    bytes: &'a [u8],
    pub at: usize,
    is_wide: bool,
}

impl<'a> Lines<'a> {
    pub fn new(bytes: &'a [u8], at: usize) -> Self {
        Self { bytes, at, is_wide: bytes.get(at + 3) == Some(&0) }
    }
}

impl Iterator for Lines<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        let (rest, width) = (&self.bytes[self.at..], 1 + usize::from(self.is_wide));
        let length = width
            * rest
                .chunks_exact(width)
                .take(LONGEST_LINE)
                .position(|unit| matches!(unit, [b'\n'] | [b'\n', 0]))?;
        self.at += length + width;
        let units = rest[..length].chunks_exact(2).map(|unit| u16::from_le_bytes([unit[0], unit[1]]));
        let wide = || char::decode_utf16(units).filter_map(Result::ok).collect::<String>();
        Some(if self.is_wide { decode(wide().as_bytes()) } else { decode(&rest[..length]) })
    }
}

#[derive(Default)]
pub struct Plot {
    pub name: String,
    /// In lower case.
    flags: String,
    is_from_ltspice: bool,
    /// The name and the type of each. The first is the axis.
    pub variables: Vec<(String, String)>,
    /// 0 if the simulator was stopped before it could say.
    pub points: u64,
    /// To be added to each time.
    pub time_offset: f64,
    pub is_binary: bool,
    /// The byte at which its values begin.
    pub offset: usize,
}

impl Plot {
    pub fn parse(bytes: &[u8], at: usize) -> Result<Self> {
        let (mut lines, mut plot, mut count) = (Lines::new(bytes, at), Self::default(), 0);
        let mut is_listing = false;
        for _ in 0..MOST_LINES {
            let Some(line) = lines.next() else { break };
            let (key, value) = line.split_once(':').map_or(("", &*line), |(key, value)| (key, value.trim()));
            let mut entry = is_listing.then_some(&*line);
            match &*key.to_ascii_lowercase() {
                "plotname" => plot.name = value.chars().take(60).collect(),
                "flags" => plot.flags = value.to_ascii_lowercase(),
                "command" => {
                    plot.is_from_ltspice = value.contains("LTspice") || value.contains("Linear Technology")
                }
                "no. variables" => count = value.parse().unwrap_or(0),
                "no. points" => plot.points = value.parse().unwrap_or(0),
                "offset" => plot.time_offset = value.parse().unwrap_or(0.0),
                "variables" => (is_listing, entry) = (true, Some(value)),
                kind @ ("binary" | "values") => {
                    let listed = plot.variables.len();
                    require!(
                        count > 0 && count == listed,
                        "byte {at}: the plot announces {count} variables, but lists {listed}"
                    );
                    return Ok(Self { is_binary: kind == "binary", offset: lines.at, ..plot });
                }
                _ => {}
            }
            if let [_, name, kind, ..] = entry.unwrap_or("").split_whitespace().collect::<Vec<_>>()[..] {
                plot.variables.push((name.into(), kind.to_ascii_lowercase()));
            }
        }
        Err(error!("the file ends within the SPICE header at byte {at}"))
    }

    pub fn has_flag(&self, flag: &str) -> bool {
        self.flags.split(' ').any(|own| own == flag)
    }

    pub fn is_transient(&self) -> bool {
        let (name, kind) = &self.variables[0];
        (kind == "time" || name.eq_ignore_ascii_case("time")) && !self.has_flag("complex")
    }

    /// How each variable but the axis is stored, given the bytes from `offset` to the end of the file.
    pub fn coding(&self, rest: usize) -> Coding {
        let in_singles = self.points.saturating_mul(self.row_bytes(Coding::Float32));
        let is_single = (self.is_from_ltspice && !self.has_flag("double")) || in_singles == rest as u64;
        if is_single { Coding::Float32 } else { Coding::Float64 }
    }

    pub fn row_bytes(&self, coding: Coding) -> u64 {
        8 + coding.bytes(self.variables.len() as u64 - 1)
    }

    /// The points to read when the file can hold `present`.
    pub fn points_within(&self, present: u64) -> Result<usize> {
        let count = if self.points == 0 { present } else { self.points.min(present) };
        limits::check_size(self.variables.len() - 1, count * (self.variables.len() as u64 - 1))?;
        Ok(count as usize)
    }
}

/// The unit of a type of variable.
pub fn unit(kind: &str) -> &'static str {
    match kind {
        "voltage" | "v" => "V",
        "power" | "w" => "W",
        "time" | "s" => "s",
        "temperature" => "°C",
        _ if kind == "a" || kind.ends_with("current") => "A",
        _ => "",
    }
}
