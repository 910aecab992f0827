//! Decimal numbers and rows of them, read in place with either decimal mark.
//!
//! Up to 15 digits with a small exponent are exact. Longer numbers are within a few units in the
//! last place of an `f64`, far finer than the `f32` that a sample becomes.

use alloc::vec::Vec;

/// SCPI instruments write 9.9e37 for an overload, and 9.91e37 for no reading.
pub const OVERLOAD: f64 = 9.8e37;

const EXACT_POWERS: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18,
    1e19, 1e20, 1e21, 1e22,
];

/// `value` times ten to `exponent`, rounded once where the power is exact.
#[inline]
pub fn shift(value: f64, exponent: i32) -> f64 {
    match EXACT_POWERS.get(exponent.unsigned_abs() as usize) {
        Some(power) if exponent < 0 => value / power,
        Some(power) => value * power,
        None => shift_far(value, exponent.clamp(-700, 700)),
    }
}

#[cold]
fn shift_far(value: f64, exponent: i32) -> f64 {
    shift(if exponent < 0 { value / 1e22 } else { value * 1e22 }, exponent - 22 * exponent.signum())
}

/// Reads the number that `text` begins with, and returns it with its length.
pub fn number(text: &[u8], mark: u8) -> Option<(f64, usize)> {
    number_at(text, 0, mark)
}

/// Returns the number at `start` and where it ends.
#[inline(always)]
fn number_at(text: &[u8], start: usize, mark: u8) -> Option<(f64, usize)> {
    const FULL: u64 = u64::MAX / 10 - 9;
    let digit = |at: usize| text.get(at).map(|byte| byte.wrapping_sub(b'0')).filter(|&digit| digit < 10);
    let first = *text.get(start)?;
    let start = start + usize::from((first == b'-') | (first == b'+'));
    let (mut at, mut digits, mut exponent) = (start, 0_u64, 0_i32);
    while let Some(next) = digit(at) {
        if digits < FULL {
            digits = digits * 10 + u64::from(next)
        } else {
            exponent += 1
        }
        at += 1;
    }
    // "5." is a number, but "5," is a number and a separator.
    if text.get(at) == Some(&mark) && (digit(at + 1).is_some() || (mark == b'.' && at > start)) {
        at += 1;
        while let Some(next) = digit(at) {
            if digits < FULL {
                digits = digits * 10 + u64::from(next);
                exponent -= 1;
            }
            at += 1;
        }
    }
    if at == start {
        return None;
    }
    if let Some(b'e' | b'E' | b'd' | b'D') = text.get(at) {
        let sign = text.get(at + 1).filter(|sign| matches!(sign, b'-' | b'+'));
        let (mut end, mut power) = (at + 1 + usize::from(sign.is_some()), 0);
        while let Some(next) = digit(end) {
            power = (power * 10 + i32::from(next)).min(9999);
            end += 1;
            at = end;
        }
        exponent += if sign == Some(&b'-') { -power } else { power };
    }
    // The sign is set without a branch, which noisy data would mispredict half the time.
    Some((f64::from_bits(shift(digits as f64, exponent).to_bits() | u64::from(first == b'-') << 63), at))
}

/// Where the next line begins, given where this one ends.
#[inline]
pub fn after_line_end(bytes: &[u8], end: usize) -> usize {
    match bytes[end..] {
        [b'\r', b'\r', b'\n', ..] => end + 3,
        [b'\r', b'\n', ..] => end + 2,
        [] => end,
        _ => end + 1,
    }
}

/// How many times a byte occurs.
pub fn count(bytes: &[u8], wanted: u8) -> usize {
    // A byte in each of sixteen lanes can count this many rows of them.
    let (rows, rest) = bytes.as_chunks::<16>();
    let in_rows = rows.chunks(u8::MAX.into()).map(|rows| {
        let mut lanes = [0_u8; 16];
        for row in rows {
            (0..16).for_each(|lane| lanes[lane] += u8::from(row[lane] == wanted));
        }
        lanes.into_iter().map(usize::from).sum::<usize>()
    });
    in_rows.sum::<usize>() + rest.iter().filter(|&&byte| byte == wanted).count()
}

/// The shape of a table's rows.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// What parts the cells; a space stands for any number of them.
    pub separator: u8,
    /// The decimal mark.
    pub mark: u8,
    /// Cells in a row.
    pub width: usize,
    /// The cell that every row must have.
    pub key: usize,
}

/// Fills `cells` with rows from `at` on, as long as they hold only plain numbers and empty cells,
/// which become NaN. Returns how many rows, and where the next begins.
pub fn rows(bytes: &[u8], at: usize, shape: Shape, cells: &mut [f64]) -> (usize, usize) {
    rows_with(bytes, at, shape, cells, &mut |_, _, _| None)
}

/// Gives the value of a cell that is not plain, from its column, the number that it begins with or NaN, and its rest.
pub type OtherCell<'a> = dyn FnMut(usize, f64, &[u8]) -> Option<f64> + 'a;

/// The same as [`rows`], going on for as long as `other` understands the cells that are not plain.
pub fn rows_with(
    bytes: &[u8],
    mut at: usize,
    shape: Shape,
    cells: &mut [f64],
    other: &mut OtherCell,
) -> (usize, usize) {
    let mut count = 0;
    for cells in cells.chunks_exact_mut(shape.width) {
        let Some(end) = row(bytes, at, shape, cells, other) else { break };
        (at, count) = (after_line_end(bytes, end), count + 1);
    }
    (count, at)
}

#[inline(always)]
fn row(
    bytes: &[u8],
    mut at: usize,
    Shape { separator, mark, key, .. }: Shape,
    cells: &mut [f64],
    other: &mut OtherCell,
) -> Option<usize> {
    let skip_spaces = |mut at: usize| {
        while bytes.get(at) == Some(&b' ') {
            at += 1;
        }
        at
    };
    let mut has_key = false;
    for (column, cell) in cells.iter_mut().enumerate() {
        at = skip_spaces(at);
        (*cell, at) = number_at(bytes, at, mark).unwrap_or((f64::NAN, at));
        at = if separator == b' ' { at } else { skip_spaces(at) };
        match *bytes.get(at)? {
            b'\n' | b'\r' => {}
            byte if byte == separator => at += 1,
            _ => {
                let end = at
                    + bytes[at..]
                        .iter()
                        .position(|&byte| matches!(byte, b'\n' | b'\r') || byte == separator)?;
                *cell = other(column, *cell, &bytes[at..end])?;
                (at, has_key) = (
                    end + usize::from(bytes[end] == separator && separator != b'\n'),
                    has_key || column == key,
                );
            }
        }
        if cell.abs() >= OVERLOAD {
            return None;
        }
    }
    at = skip_spaces(at);
    (matches!(bytes.get(at)?, b'\n' | b'\r') && (has_key || !cells[key].is_nan())).then_some(at)
}

/// Appends every `width`th of `cells` to `samples`.
pub fn append(cells: &[f64], width: usize, samples: &mut Vec<f32>) {
    samples.extend(cells.iter().step_by(width).map(|&cell| cell as f32));
}
