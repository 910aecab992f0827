//! The recorder's front panel.

use alloc::rc::Rc;

use flyback_core::recorder::{Method, lamp_intensity};

use crate::prelude::*;
use crate::runtime::knobs::{buttons, choice, controls};
use crate::screen::chart::Medium;

pub const SLOWEST: f64 = 0.05;
pub const FASTEST: f64 = 1000.0;

choice! { impl Medium { Paper = "paper", Scroll = "scroll", EraseBar = "erase-bar" } }
choice! { impl Method { Dots = "dots", Connected = "connected", Interpolated = "interpolated" } }
choice! {
    pub enum Lamp { BySpeed = "by-speed", Fixed = "fixed", Off = "off", Finished = "finished" }
}

choice! {
    pub enum Arrangement { Auto = "auto", Strips = "strips", TwelveLead = "twelve-lead" }
}

choice! {
    pub enum Spacing { Even = "even", Unequal = "unequal" }
}

controls! {
    pub struct Knobs;
    "Recorder" {
        run: bool = true => "run", "Run", "Moves the paper.";
        speed: f64 = 25.0 => "speed", "Speed", [Dial(SLOWEST, FASTEST, &[0.25, 1.0, 5.0, 10.0, 12.5, 25.0, 50.0, 100.0, 200.0]), "mm/s"], "The paper's speed, which also sets the rate of words.";
        gain: f64 = 10.0 => "gain", "Gain", [Dial(1e-6, 1e6, &[0.001, 0.01, 0.1, 1.0, 2.5, 5.0, 10.0, 20.0, 40.0, 100.0, 500.0]), "mm/mV"], "The height of a millivolt.";
        medium: Medium = Medium::Paper => "medium", "Medium", "Photosensitive paper, a scrolling screen, or a fixed screen with a moving bar.";
        latensifier: Lamp = Lamp::BySpeed => "latensifier", "Latensifier", "The lamp that develops the paper. Fixed leaves it as it is set for 25 mm/s. Finished shows paper that has already passed it.";
    }
    "Interpolation" {
        method: Method = Method::Interpolated => "method", "Method", "The two earlier ways to draw stored words, and the patent's.";
        segments: usize = 4 => "segments", "Segments", [Steps(&[1.0, 2.0, 4.0, 8.0, 16.0]), ""], "Sweeps from one word to the next.";
        words_per_mm: f64 = 28.0 => "words-per-mm", "Words a millimetre", [Steps(&[0.35, 0.7, 1.4, 3.5, 7.0, 14.0, 28.0]), ""], "How much memory the trace gets, within 3.5 to 700 words a second.";
        spacing: Spacing = Spacing::Even => "spacing", "Stored points", "Unequal leaves out the words that interpolation gives back. Only paper can use it.";
        compare: bool = false => "compare", "All three methods", "Draws the first lead three ways from the same words.";
    }
    "Leads" {
        leads: Rc<str> = "".into() => "leads", "Leads", [Text(200, ""), ""], "Up to 12 names or numbers, such as II, V5 or 1-12. Empty chooses for you.";
        arrangement: Arrangement = Arrangement::Auto => "layout", "Layout", "A strip for each lead, or a page of 3×4 with a rhythm strip. Auto gives a recording of the twelve leads that page, where there is room.";
        grid: bool = true => "grid", "Grid", "Millimetre lines, which the patent's paper did not have.";
        push_rate: f64 = 1000.0 => "push-rate", "Rate of new records", [Scale(1e-6, 1e12), "Hz"], "The sample rate when push() or update() finds no record.";
    }
    "Place" {
        start: f64 = 0.0 => "start", "Left edge", [Number(-1e18, 1e18, 0.0), "s"], "The time at the left edge, which moves on with the paper. As an attribute it may be written like 25:20.";
    }
    "Calipers" {
        calipers: bool = false => "calipers", "Calipers", "Shows two legs that can be dragged along a lead.";
        caliper_a: f64 = 0.0 => "caliper-a", "First leg", [Number(-1e18, 1e18, 0.0), "s"], "Its time.";
        caliper_b: f64 = 0.0 => "caliper-b", "Second leg", [Number(-1e18, 1e18, 0.0), "s"], "Its time.";
        caliper_strip: usize = 1 => "caliper-strip", "Strip", [Integer(1, 12), ""], "The strip that they stand on, from the top.";
        march: bool = false => "march", "March", "Repeats their span along the strip, to compare it with other beats.";
    }
    "Synthetic ECG" {
        heart_rate: f64 = 72.0 => "heart-rate", "Heart rate", [Number(30.0, 200.0, 1.0), "bpm"], "Beats a minute, on average.";
        ectopics: bool = true => "ectopics", "Ectopic beats", "Makes one beat in 14 premature.";
        noise: f64 = 0.0 => "noise", "Noise", [Number(0.0, 1.0, 0.05), ""], "Muscle noise, mains hum and a wandering baseline.";
    }
}

buttons! {
    pub enum Button {
        Compare => "compare", "Compare methods", "Draws one lead three ways from a small memory, or goes back.";
        PageBack => "page-back", "Page back", "Stops the paper, and shows the stretch before this one.";
        PageForward => "page-forward", "Page forward", "The same for the stretch after it.";
        Demo => "demo", "Synthetic ECG", "Puts the recording away and returns to the synthetic ECG.";
    }
}

impl Knobs {
    /// A screen's addresses are its time axis, so it needs every word.
    pub fn thins(&self) -> bool {
        self.spacing == Spacing::Unequal && self.medium == Medium::Paper
    }

    /// Whether the two differ in more than what is drawn over the paper.
    pub fn records_unlike(&self, other: &Self) -> bool {
        let Self { run, calipers, caliper_a, caliper_b, caliper_strip, march, .. } = *self;
        Self { run, calipers, caliper_a, caliper_b, caliper_strip, march, ..other.clone() } != *self
    }

    /// The latensifier's intensity while the paper moves.
    pub fn lamp(&self) -> f32 {
        match self.latensifier {
            Lamp::BySpeed | Lamp::Finished => lamp_intensity(self.speed as f32),
            Lamp::Fixed => 1.0,
            Lamp::Off => 0.0,
        }
    }
}
