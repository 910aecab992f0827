//! The displays as a user meets them.

mod dots;
mod ecg;
mod every_display;
mod figure;
mod measuring;
mod plasma;
mod recorder;
mod scope;
mod starburst;
#[path = "../../../flyback-core/tests/support/mod.rs"]
mod support;

use std::rc::Rc;

use flyback_displays::{Display, Input, Phase, Unit, Value};
use flyback_signals::Recording;

/// Shorter ways to drive a display, which panic on an error.
trait Drive {
    fn with(self, settings: &str) -> Self;
    fn change(&mut self, settings: &str);
    fn number(&self, name: &str) -> f64;
    fn probe(&self, name: &str) -> f64;
    fn reading(&self, name: &str) -> String;
    fn frames(&mut self, count: i32);
    fn point(&mut self, phase: Phase, x: f32, y: f32);
    fn tap(&mut self, x: f32, y: f32);
    fn show(&mut self, channels: Vec<Vec<f32>>, interval: f64);
}

impl Drive for Display {
    fn with(mut self, settings: &str) -> Self {
        self.change(settings);
        self
    }

    /// Takes `name=value` pairs parted by spaces.
    #[track_caller]
    fn change(&mut self, settings: &str) {
        for (name, text) in settings.split_whitespace().map(|setting| setting.split_once('=').unwrap()) {
            let value = text.parse().map(Value::Switch).or(text.parse().map(Value::Number));
            self.set(name, value.unwrap_or(Value::Text(text.into()))).unwrap();
        }
    }

    fn number(&self, name: &str) -> f64 {
        let Ok(Value::Number(number)) = self.get(name) else { panic!("{name} is not a number") };
        number
    }

    #[track_caller]
    fn probe(&self, name: &str) -> f64 {
        self.probes().iter().find(|probe| probe.name == name).unwrap().value
    }

    #[track_caller]
    fn reading(&self, name: &str) -> String {
        self.readings().into_iter().find(|(known, _)| known == name).unwrap().1
    }

    #[track_caller]
    fn frames(&mut self, count: i32) {
        self.step(Unit::Frame, count.into()).unwrap();
    }

    fn point(&mut self, phase: Phase, x: f32, y: f32) {
        self.input(Input::Pointer(phase, x, y)).unwrap();
    }

    fn tap(&mut self, x: f32, y: f32) {
        for phase in [Phase::Down, Phase::Up, Phase::Leave] {
            self.point(phase, x, y);
        }
    }

    fn show(&mut self, channels: Vec<Vec<f32>>, interval: f64) {
        self.input(Input::Load(Rc::new(Recording::from_samples(channels, interval).unwrap()))).unwrap();
    }
}

fn display(name: &str) -> Display {
    Display::new(name).unwrap()
}

fn run_program(display: &mut Display, text: &str) {
    display.input(Input::Program(text.into(), None)).unwrap();
}

fn run_example(display: &mut Display, name: &str) {
    run_program(display, display.examples().iter().find(|example| example.name == name).unwrap().text);
}

/// The frame's colour at a pixel.
fn colour(display: &mut Display, x: usize, y: usize) -> [u8; 3] {
    let width = display.size().0;
    *display.frame().rgba()[4 * (y * width + x)..].first_chunk().unwrap()
}

/// How many of the frame's pixels have a bright green component.
fn glowing(display: &mut Display) -> usize {
    display.frame().rgba().chunks(4).filter(|pixel| pixel[1] > 128).count()
}
