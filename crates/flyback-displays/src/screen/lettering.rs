//! What a figure asks its host to draw over the frame, with the host's own fonts.

use crate::prelude::*;

/// The page that a figure stands in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    /// Pixels of the frame in a CSS pixel.
    pub ratio: f32,
    /// The background, as `0xRRGGBB`.
    pub paper: u32,
    /// The colour of text.
    pub ink: u32,
}

impl Default for Look {
    fn default() -> Self {
        Self { ratio: 1.0, paper: 0xffffff, ink: 0x1d1c1a }
    }
}

/// The height of lettering, in CSS pixels.
pub const FONT_SIZE: f32 = 12.0;

impl Look {
    /// So many CSS pixels, in the frame's.
    pub(crate) fn pixels(&self, css: f32) -> usize {
        (css * self.ratio).round().max(1.0) as usize
    }

    pub(crate) fn is_dark(&self) -> bool {
        let [_, red, green, blue] = self.paper.to_be_bytes().map(u32::from);
        3 * red + 6 * green + blue < 1280
    }

    /// For what is out of the ordinary.
    pub(crate) fn accent(&self) -> u32 {
        if self.is_dark() { 0xff9848 } else { 0xb3341a }
    }

    /// The paper with a share of ink in it.
    pub(crate) fn tint(&self, share: f32) -> u32 {
        let [paper, ink] = [self.paper, self.ink].map(u32::to_be_bytes);
        u32::from_be_bytes(
            [0, 1, 2, 3]
                .map(|at| (f32::from(paper[at]) * (1.0 - share) + f32::from(ink[at]) * share + 0.5) as u8),
        )
    }

    /// Enough for some text in the usual fonts. The host squeezes what is wider.
    pub(crate) fn width_of(&self, text: &str) -> f32 {
        let em = |character: char| match character {
            ' ' | '.' | ',' | ':' | 'i' | 'l' | 'I' => 0.34,
            'A'..='Z' | 'm' | 'w' => 0.78,
            '\u{2e80}'.. => 1.05,
            _ => 0.63,
        };
        text.chars().map(em).sum::<f32>() * FONT_SIZE * self.ratio
    }
}

/// Text of at most so many characters. The end is kept, since that is often where names differ.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    let (count, tail) = (text.chars().count(), most / 3);
    if count <= most {
        return text.into();
    }
    text.chars().take(most - tail - 1).chain(['…']).chain(text.chars().skip(count - tail)).collect()
}

/// What a mark is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MarkKind {
    /// Text that begins at x, centred on y, and no wider than the width.
    Left,
    /// The same, centred on x.
    Centre,
    /// The same, ending at x.
    Right,
    /// Text in a rectangle of its own, which hides what is beneath.
    Tag,
    /// A filled rectangle.
    Fill,
    /// A rectangle that is outlined and tinted.
    Box,
    /// A line from x and y, across the width and down the height.
    Line,
    /// A disc centred on x and y, as wide as the width.
    Dot,
    /// Nothing is drawn: the place of a legend's button, for the switch with this number.
    Key(usize),
}

/// One thing to draw, in the frame's pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    /// What it is.
    pub kind: MarkKind,
    /// Its x, y, width and height.
    pub place: [f32; 4],
    /// As `0xRRGGBB`.
    pub colour: u32,
    /// Its text, if it has any.
    pub text: String,
}

/// Marks that are being made.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lettering {
    pub look: Look,
    pub marks: Vec<Mark>,
}

impl Lettering {
    pub fn add(&mut self, kind: MarkKind, place: [f32; 4], colour: u32) {
        self.marks.push(Mark { kind, place, colour, text: String::new() });
    }

    pub fn text(&mut self, kind: MarkKind, [x, y]: [f32; 2], colour: u32, text: &str) {
        self.marks.push(Mark {
            kind,
            place: [x, y, self.look.width_of(text), 0.0],
            colour,
            text: text.into(),
        });
    }

    pub fn tag_size(&self, text: &str) -> [f32; 2] {
        [self.look.width_of(text) + 10.0 * self.look.ratio, 18.0 * self.look.ratio]
    }

    /// The middle of the first place to the right of `left` where a tag would cover no other.
    pub fn room_for_tag(&self, left: f32, middle: f32, text: &str) -> [f32; 2] {
        let ([width, height], gap) = (self.tag_size(text), 4.0 * self.look.ratio);
        let mut in_row: Vec<_> = (self.marks.iter().filter(|mark| mark.kind == MarkKind::Tag))
            .map(|mark| mark.place)
            .filter(|[_, y, ..]| (y + height / 2.0 - middle).abs() < height)
            .collect();
        in_row.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let past = |left: f32, &[x, _, taken, _]: &[f32; 4]| {
            if x < left + width { left.max(x + taken + gap) } else { left }
        };
        [in_row.iter().fold(left + gap, past) + width / 2.0, middle]
    }

    /// A tag whose middle is at `centre`, or as near to it as a frame of this width allows.
    pub fn tag(&mut self, centre: [f32; 2], frame_width: usize, colour: u32, text: &str) {
        let [width, height] = self.tag_size(text);
        let left = (centre[0] - width / 2.0).min(frame_width as f32 - width).max(0.0);
        // Half a label would be misread.
        self.marks.retain(|&Mark { kind, place: [x, y, text_width, _], .. }| {
            let is_beneath = (x - left - width / 2.0).abs() < (width + text_width) / 2.0
                && (y - centre[1]).abs() < height / 2.0;
            !(kind == MarkKind::Centre && is_beneath)
        });
        self.marks.push(Mark {
            kind: MarkKind::Tag,
            place: [left, centre[1] - height / 2.0, width, height],
            colour,
            text: text.into(),
        });
    }
}
