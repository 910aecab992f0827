//! A frame at half its size, for a box so small that a browser would skip pixels and lose thin lines.

use crate::strips::Area;

/// The mean of each of the four bytes, rounded down.
fn mean(a: u32, b: u32) -> u32 {
    (a & b) + ((a ^ b) >> 1 & 0x7f7f_7f7f)
}

/// Averages an area of a frame, two by two, into `half`. Returns the area of `half` that it wrote.
pub fn halve(frame: &[u32], width: usize, area: &Area, half: &mut [u32]) -> Area {
    let half_width = width / 2;
    let columns = area.columns.start / 2..area.columns.end.div_ceil(2).min(half_width);
    let rows = area.rows.start / 2..area.rows.end.div_ceil(2).min(half.len() / half_width);
    for y in rows.clone().filter(|_| !columns.is_empty()) {
        let pairs = |row: usize| frame[row * width..][2 * columns.start..2 * columns.end].as_chunks::<2>().0;
        let row = &mut half[y * half_width..][columns.clone()];
        for (pixel, (upper, lower)) in row.iter_mut().zip(pairs(2 * y).iter().zip(pairs(2 * y + 1))) {
            *pixel = mean(mean(upper[0], lower[0]), mean(upper[1], lower[1]));
        }
    }
    Area { columns, rows }
}
