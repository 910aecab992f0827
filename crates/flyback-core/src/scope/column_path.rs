//! The bulk path: a whole column at once, with the output of the clocked path.

use super::{COUNTS, Column, HEIGHT, Mode, Pixels, SPLIT_GAP, START, inhibit, overlay};

/// Spans are painted this many pixels at a time, which compiles to vector instructions.
const LANES: usize = 16;

/// `LANES` ones and then as many zeros: any window of it masks the head of a block.
const HEAD_MASKS: [u8; 2 * LANES] = {
    let mut masks = [0; 2 * LANES];
    let mut lane = 0;
    while lane < LANES {
        masks[lane] = 0xff;
        lane += 1;
    }
    masks
};

/// Gives every pixel of one vertical scan.
pub fn scan_column(column: &Column, mode: Mode, bit_map: &Pixels, video: &mut Pixels) {
    *video = [0; HEIGHT];
    if !column.clip.all {
        let lowest_shown = column.clip.c.saturating_add(1);
        for pair in &column.pairs {
            let (a, b) = (pair.a.magnitude(), pair.b.magnitude());
            let (low, high) = (a.min(b).max(lowest_shown), a.max(b).min(COUNTS));
            if low <= high && !inhibit(pair.a, pair.b) {
                raise(video, mode.pixel(low), mode.pixel(high) + 1, pair.colour.code());
            }
        }
        if mode == Mode::Split {
            video[START + usize::from(COUNTS / 2)..][..SPLIT_GAP].fill(0);
        }
    }
    for (pixel, &graphics) in video.iter_mut().zip(bit_map) {
        *pixel = overlay(*pixel, graphics & 7);
    }
}

/// Raises the pixels from `from` up to `end` to at least `code`. The highest count is a block's
/// length below the top of the column, so the last block always fits.
#[inline]
fn raise(video: &mut Pixels, mut from: usize, end: usize, code: u8) {
    while from < end {
        let mask = &HEAD_MASKS[LANES - (end - from).min(LANES)..][..LANES];
        for (pixel, mask) in video[from..from + LANES].iter_mut().zip(mask) {
            *pixel = (*pixel).max(code & mask);
        }
        from += LANES;
    }
}
