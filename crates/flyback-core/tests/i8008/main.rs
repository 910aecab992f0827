//! The 8008 against Intel's data sheet, and the loaders.

mod dialects;
mod loading;
mod processor;
#[path = "../support/mod.rs"]
mod support;

use flyback_core::i8008::Image;

#[track_caller]
fn image(text: &str) -> Image {
    let mut image = Image::new();
    image.load(text, &[]).unwrap_or_else(|error| panic!("{error}"));
    image
}
