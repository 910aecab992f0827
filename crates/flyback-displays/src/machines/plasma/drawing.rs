//! What the host has to say: the demonstration picture, and typed characters.

use flyback_core::plasma::SIDE;
use flyback_core::scope::{BitMap, Colour, HEIGHT, Pixels};
use flyback_signals::generator::sine;

use crate::prelude::*;
use crate::screen::pen::{Align, LARGE, Pen, SMALL, TEXT, rectangle};

/// The cells that a typed character takes.
pub const CHARACTER: (usize, usize) = (9, 15);

pub fn character(character: char) -> Vec<Pixels> {
    let mut drawing = vec![[0; HEIGHT]; CHARACTER.0];
    let area = rectangle(0, 0, CHARACTER.0 as i32, 0);
    Pen(&mut BitMap(&mut drawing)).text(character.encode_utf8(&mut [0; 4]), LARGE, area, Align::Left, TEXT);
    drawing
}

pub fn demonstration() -> Vec<Pixels> {
    let mut drawing = vec![[0; HEIGHT]; SIDE];
    let pen = &mut Pen(&mut BitMap(&mut drawing));
    let line = |y: i32| rectangle(24, y, 464, 0);
    pen.fill(rectangle(16, 16, 480, 31), TEXT);
    pen.text("AC PLASMA PANEL", LARGE, line(24), Align::Left, Colour::BACKGROUND);
    pen.text("512 x 512", LARGE, line(24), Align::Right, Colour::BACKGROUND);
    pen.text("Nothing refreshes this picture.", LARGE, line(62), Align::Left, TEXT);
    pen.text("Each dot is its own memory.", LARGE, line(80), Align::Left, TEXT);
    ripples(pen);

    pen.outline(rectangle(16, 408, 480, 88), 1, TEXT);
    pen.text("The cursor borrows its cells", LARGE, rectangle(28, 432, 270, 0), Align::Left, TEXT);
    pen.text("and gives them back unharmed.", LARGE, rectangle(28, 454, 270, 0), Align::Left, TEXT);
    let level = |step: usize| 464 - 20 * [0, -1, -1, 1, 2, 0, -1, -1, 0][step];
    for step in 1..8 {
        let (x, y, next) = (312 + 21 * step as i32, level(step), level(step + 1));
        pen.fill(rectangle(x, y, 22, 2), TEXT);
        pen.fill(rectangle(x + 21, y.min(next), 2, (y - next).abs() + 2), TEXT);
    }
    pen.text("2Vs", SMALL, rectangle(424, 417, 30, 0), Align::Left, TEXT);
    pen.text("Vs", SMALL, rectangle(357, 437, 30, 0), Align::Left, TEXT);
    drawing
}

/// A drop's ripples, drawn from front to back so that nearer lines hide farther ones.
fn ripples(pen: &mut Pen) {
    const LINES: i32 = 22;
    let mut horizon = [i32::MAX; SIDE];
    for line in (-LINES..=LINES).rev() {
        let (depth, mut last) = (line as f32 / LINES as f32, None);
        let half_width = (228.0 * (1.0 - depth * depth * 0.98).sqrt()) as i32;
        for x in 256 - half_width..=256 + half_width {
            let across = (x - 256) as f32 / 228.0;
            let radius = (across * across + depth * depth).sqrt();
            let height =
                158.0 * sine(3.1 * radius + 0.25) / (1.0 + 34.0 * radius * radius) * (1.0 - radius * radius);
            let y = (284.0 + 104.0 * depth - height) as i32;
            let (before, hidden_from) = (last.replace(y).unwrap_or(y), &mut horizon[x as usize]);
            (y.min(before + 1)..=y.max(before - 1).min(*hidden_from - 1)).for_each(|y| pen.dot(x, y, TEXT));
            *hidden_from = y.min(*hidden_from);
        }
    }
}
