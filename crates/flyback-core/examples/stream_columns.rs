//! Streams the scope's columns to an embedded-graphics target, with no frame buffer.
//!
//! `cargo run -p flyback-core --example stream_columns > scope.svg`
//!
//! `draw_traces` uses neither std nor alloc, so firmware can pass it a panel's driver instead.

use std::f32::consts::TAU;
use std::io::{self, Write};

use embedded_graphics::{pixelcolor::Rgb565, pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use flyback_core::scope::{
    Acquired, COUNTS, Colour, ColourTable, Column, Digitizer, HEIGHT, Mode, Pair, Pixels, START, WAVEFORMS,
    scan_column,
};

const PANEL: Size = Size::new(320, 240);
const NO_GRAPHICS: &Pixels = &[0; HEIGHT];
const COLOURS: ColourTable<Rgb565> = ColourTable([
    Rgb565::BLACK,
    Rgb565::YELLOW,
    Rgb565::CYAN,
    Rgb565::MAGENTA,
    Rgb565::GREEN,
    Rgb565::RED,
    Rgb565::BLUE,
    Rgb565::WHITE,
]);

/// Draws one column for each sample after the first. The target's height spans -1.2 to 1.2.
fn draw_traces<Target: DrawTarget<Color = Rgb565>, const CHANNELS: usize>(
    target: &mut Target,
    samples: impl Iterator<Item = [f32; CHANNELS]>,
) -> Result<(), Target::Error> {
    const { assert!(CHANNELS < WAVEFORMS, "there are seven colours besides the background") };
    let screen = target.bounding_box();
    let rows = screen.size.height.min(COUNTS.into()) as u16;
    let digitizer = Digitizer {
        reference: 0.0,
        reference_count: f32::from(rows) / 2.0,
        gain: f32::from(rows) / 2.4,
        lowest: 1,
        highest: rows,
    };
    let digitize = |input| digitizer.word(Acquired { code: digitizer.convert(input), age: false });
    let mut words = samples.map(|sample| sample.map(digitize));
    let Some(mut before) = words.next() else { return Ok(()) };

    let mut column = Column::EMPTY;
    let mut video = [0; HEIGHT];
    for (x, now) in screen.columns().zip(words) {
        for (channel, (a, b)) in before.into_iter().zip(now).enumerate() {
            column.pairs[channel] = Pair { a, b, colour: Colour::new(channel as u8 + 1) };
        }
        before = now;
        scan_column(&column, Mode::Whole, NO_GRAPHICS, &mut video);
        // The beam climbs and a panel fills downwards. Sending the background too erases the last sweep.
        let pixels = video[START..][..rows.into()].iter().rev();
        let strip = Rectangle::new(Point::new(x, screen.top_left.y), Size::new(1, rows.into()));
        target.fill_contiguous(&strip, pixels.map(|&code| COLOURS.look_up(Colour::new(code))))?;
    }
    Ok(())
}

/// Stands in for a panel on a serial bus: it sends each pixel on, and keeps none.
struct SvgPanel<Out>(Out);

impl<Out> OriginDimensions for SvgPanel<Out> {
    fn size(&self) -> Size {
        PANEL
    }
}

impl<Out: Write> DrawTarget for SvgPanel<Out> {
    type Color = Rgb565;
    type Error = io::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(&mut self, pixels: I) -> io::Result<()> {
        // The picture starts black, so leaving black out keeps the file small.
        for Pixel(Point { x, y }, colour) in pixels.into_iter().filter(|pixel| pixel.1 != Rgb565::BLACK) {
            let rgb = Rgb888::from(colour).into_storage();
            writeln!(self.0, r##"<path d="M{x} {y}h1v1h-1" fill="#{rgb:06x}"/>"##)?;
        }
        Ok(())
    }
}

fn main() -> io::Result<()> {
    let sine_and_square = (0..).map(|sample| {
        let square = if (sample + 20) / 40 % 2 == 0 { 0.5 } else { -0.5 };
        [(sample as f32 * TAU / 160.0).sin(), square]
    });
    let Size { width, height } = PANEL;
    let mut out = io::stdout().lock();
    writeln!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">"#)?;
    writeln!(out, r#"<rect width="100%" height="100%"/>"#)?;
    draw_traces(&mut SvgPanel(&mut out), sine_and_square)?;
    writeln!(out, "</svg>")
}
