//! Numbers as an instrument writes them: to significant digits, with SI prefixes and no trailing zeros.

use core::fmt::{self, Display, Formatter};

use crate::prelude::*;

pub use flyback_kernels::table::shift;

/// The power of ten of a positive number's first digit.
pub fn decade(value: f64) -> i32 {
    let below =
        (f64::from((value.to_bits() >> 52) as i32 - 1023) * core::f64::consts::LOG10_2).floor() as i32;
    below + i32::from(shift(value, -below) >= 10.0)
}

/// A number rounded to some significant digits, as `digits` × 10^`exponent` with no trailing zero.
struct Rounded {
    digits: u64,
    exponent: i32,
}

impl Rounded {
    fn new(value: f64, significant: u32) -> Self {
        if value.abs() < 1e-280 {
            return Self { digits: 0, exponent: 0 };
        }
        let mut exponent = decade(value.abs()) + 1 - significant.clamp(1, 15) as i32;
        let mut digits = shift(value.abs(), -exponent).round() as u64;
        while digits > 0 && digits.is_multiple_of(10) {
            digits /= 10;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    fn decade(&self) -> i32 {
        self.digits.checked_ilog10().map_or(0, |log| log as i32 + self.exponent)
    }

    /// Writes the number divided by ten to `scale`.
    fn write(&self, out: &mut Formatter, negative: bool, scale: i32) -> fmt::Result {
        let sign = if negative && self.digits > 0 { "-" } else { "" };
        let exponent = self.exponent - scale;
        let power = 10_u64.saturating_pow(exponent.unsigned_abs());
        if exponent >= 0 {
            write!(out, "{sign}{}", self.digits * power)
        } else {
            write!(out, "{sign}{}.{:02$}", self.digits / power, self.digits % power, -exponent as usize)
        }
    }
}

/// A number to six significant digits, or to the format's precision: `0.25`, `1e-9`.
#[derive(Clone, Copy, Debug)]
pub struct Plain(pub f64);

impl Display for Plain {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if !self.0.is_finite() {
            return out.write_str(if self.0.is_nan() {
                "NaN"
            } else if self.0 < 0.0 {
                "-Infinity"
            } else {
                "Infinity"
            });
        }
        let rounded = Rounded::new(self.0, out.precision().unwrap_or(6) as u32);
        let scale = if (-4..9).contains(&rounded.decade()) { 0 } else { rounded.decade() };
        rounded.write(out, self.0 < 0.0, scale)?;
        if scale == 0 { Ok(()) } else { write!(out, "e{scale}") }
    }
}

/// The SI prefixes, a thousandfold apart.
pub const PREFIXES: [&str; 10] = ["f", "p", "n", "µ", "m", "", "k", "M", "G", "T"];
/// The place in [`PREFIXES`] that stands for none.
pub const UNPREFIXED: i32 = 5;
/// The units that take a prefix.
pub const PREFIXABLE: [&str; 9] = ["V", "A", "s", "Hz", "W", "Pa", "Ω", "F", "T"];

/// Splits a unit such as `mV` into its power of ten and its base, if it takes SI prefixes.
pub fn split_prefix(unit: &str) -> Option<(i32, &'static str)> {
    PREFIXABLE.iter().find_map(|&base| {
        let prefix = match unit.strip_suffix(base)? {
            "u" | "μ" => "µ",
            prefix => prefix,
        };
        let index = PREFIXES.iter().position(|&known| known == prefix)?;
        Some((3 * (index as i32 - UNPREFIXED), base))
    })
}

/// A quantity to three significant digits, or to the format's precision, with the SI prefix that
/// suits it: `Si(0.25, "mV")` is `250 µV`. A unit that takes no prefix is kept as it is.
#[derive(Clone, Copy, Debug)]
pub struct Si<'a>(pub f64, pub &'a str);

impl Display for Si<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let significant = out.precision().unwrap_or(3);
        if let Some((power, base)) = split_prefix(self.1).filter(|_| self.0.is_finite()) {
            let rounded = Rounded::new(shift(self.0, power), significant as u32);
            // Nobody speaks of kiloseconds.
            let long_time = base == "s" && (3..9).contains(&rounded.decade());
            let thousands = if long_time { 0 } else { rounded.decade().div_euclid(3) };
            if let Some(prefix) = PREFIXES.get((thousands + UNPREFIXED) as usize) {
                rounded.write(out, self.0 < 0.0, 3 * thousands)?;
                return write!(out, " {prefix}{base}");
            }
        }
        let space = if self.1.is_empty() { "" } else { " " };
        write!(out, "{:.significant$}{space}{}", Plain(self.0), self.1)
    }
}
