//! The oscilloscope's front panel.

use core::ops::{Deref, DerefMut};

use flyback_core::scope::WAVEFORMS;
use flyback_signals::generator::Wave;
use flyback_signals::limits;

use crate::prelude::*;
use crate::runtime::control::Control;
use crate::runtime::knobs::{Choice, Field, Knobs as _, buttons, choice, controls};

choice! {
    pub enum Slope { Rising = "rising", Falling = "falling" }
}

choice! {
    pub enum Menu { None = "none", Time = "time", Vertical = "vertical", Signal = "signal", Trigger = "trigger" }
}

choice! {
    pub enum NewSweep { Overwrite = "overwrite", Erase = "erase" }
}

choice! {
    pub enum Layout { Stacked = "stacked", Overlaid = "overlaid" }
}

choice! {
    pub enum FaceKind { Instrument = "instrument", Figure = "figure" }
}

impl Choice for Wave {
    const OPTIONS: &[Self] = &Wave::ALL;
    const NAMES: &[&str] = &Wave::NAMES;
}

controls! {
    pub struct Knobs;
    "Time" {
        run: bool = true => "run", "Run", "Acquires new sweeps; off keeps the last one.";
        time_per_div: f64 = 2e-4 => "time-per-div", "Time per division", [Scale(1e-19, 1e18), "s"], "The time across one of the ten divisions.";
        start: f64 = 0.0 => "start", "Left edge", [Number(-1e18, 1e18, 0.0), "s"], "The time at the left edge, from the trigger or in the recording.";
        split: bool = false => "split", "Split screen", "Shows odd channels above and even ones below.";
    }
    "Trigger" {
        trigger_source: usize = 1 => "trigger-source", "Source", [Integer(1, 8), ""], "The generator that starts each sweep.";
        trigger_level: f64 = 0.0 => "trigger-level", "Level", [Number(-10.0, 10.0, 0.1), "V"], "The voltage that it must cross.";
        trigger_slope: Slope = Slope::Rising => "trigger-slope", "Slope", "The direction in which it must cross.";
    }
    "Measure" {
        selected: usize = 1 => "selected", "Channel", [Integer(1, 8), ""], "The channel that the touch menus and measurements refer to.";
        cursors: bool = false => "cursors", "Cursors", "Shows two cursors that can be dragged along the selected channel.";
        cursor_a: f64 = 2.5 => "cursor-a", "Cursor A", [Number(0.0, 10.0, 0.01), "div"], "The first cursor's place.";
        cursor_b: f64 = 7.5 => "cursor-b", "Cursor B", [Number(0.0, 10.0, 0.01), "div"], "The second cursor's place.";
    }
    "Figure" {
        face: FaceKind = FaceKind::Instrument => "face", "Face", "The screen of 1986, or a figure with axes that follows its element's size and colours.";
        line_width: f64 = 1.0 => "line-width", "Line width", [Number(0.5, 4.0, 0.25), "px"], "The weight of a figure's traces, in CSS pixels.";
    }
    "Circuit" {
        graphics: bool = true => "graphics", "Bit map", "Off blanks the bit-map plane and leaves only the waveform registers.";
        menu: Menu = Menu::None => "menu", "Pop-up menu", "The menu that is open on the screen.";
        clipper: bool = true => "clipper", "Clip words", "Off lets the traces show through pop-up menus.";
        sweep: NewSweep = NewSweep::Overwrite => "sweep", "New sweep", "Whether a sweep writes over the last or starts from null codes.";
        columns: usize = 512 => "columns", "Columns", [Integer(512, 2048), ""], "Columns in the waveform area; the frame is 40 pixels wider. A figure has as many as fit.";
    }
    "Recordings" {
        layout: Layout = Layout::Stacked => "layout", "Autoscale layout", "Whether autoscaling gives each channel a lane of its own.";
        push_rate: f64 = 1000.0 => "push-rate", "Rate of new records", [Scale(1e-6, 1e12), "Hz"], "The sample rate when push() or update() finds no record.";
    }
    last traces: Traces;
}

controls! {
    pub struct Trace;
    "" {
        on: bool = true => "on", "Shown", "Whether the channel is drawn.";
        scale: f64 = 2.0 => "scale", "Per division", [Scale(1e-30, 1e38), "V"], "Volts, or the recording's units, in one of the eight divisions.";
        position: f64 = 0.0 => "position", "Position", [Number(-8.0, 8.0, 0.25), "div"], "The height of the channel's centre value above the middle.";
        centre: f64 = 0.0 => "centre", "Centre value", [Number(-3.5e38, 3.5e38, 0.0), "V"], "The value that is drawn at the channel's position.";
        colour: usize = 1 => "colour", "Colour code", [Integer(1, 7), ""], "Where traces cross, the higher code wins.";
        source: usize = 1 => "source", "Recorded channel", [Integer(1, limits::CHANNELS as i32), ""], "Which of a recording's channels is shown here.";
        wave: Wave = Wave::Sine => "wave", "Wave", "The generator's shape.";
        frequency: f64 = 1000.0 => "frequency", "Frequency", [Scale(0.01, 1e9), "Hz"], "The generator's repetition rate.";
        amplitude: f64 = 0.8 => "amplitude", "Amplitude", [Number(0.0, 20.0, 0.1), "V"], "The generator's peak voltage.";
        offset: f64 = 0.0 => "offset", "Offset", [Number(-10.0, 10.0, 0.1), "V"], "The voltage added to the generator's.";
    }
}

buttons! {
    pub enum Button {
        Autoscale => "autoscale", "Autoscale", "Fits the signals to the screen.";
        ZoomIn => "zoom-in", "Zoom in", "The next shorter time of 1, 2 or 5 a division, about the middle.";
        ZoomOut => "zoom-out", "Zoom out", "The next longer one.";
        Demo => "demo", "Generators", "Puts the recording away and returns to the generators.";
    }
}

impl Knobs {
    /// Whether the two differ in more than what the bit map and the clip words show.
    pub fn acquires_unlike(&self, other: &Self) -> bool {
        let Self { run, selected, cursors, cursor_a, cursor_b, graphics, menu, clipper, .. } = *other;
        Self { run, selected, cursors, cursor_a, cursor_b, graphics, menu, clipper, ..self.clone() } != *other
    }

    pub fn cursor_places(&self) -> [f64; 2] {
        [self.cursor_a, self.cursor_b]
    }
}

/// The controls of all eight channels, named `ch1-…` to `ch8-…`.
#[derive(Clone, Debug, PartialEq)]
pub struct Traces([Trace; WAVEFORMS]);

impl Default for Traces {
    fn default() -> Self {
        // Some frequencies are a little off the trigger's multiples, so that they drift across the screen.
        const GENERATORS: [(Wave, f64); WAVEFORMS] = [
            (Wave::Sine, 1000.0),
            (Wave::Square, 2000.0),
            (Wave::Triangle, 2000.1),
            (Wave::Pulse, 3000.25),
            (Wave::Am, 999.9),
            (Wave::Chirp, 1000.0),
            (Wave::Noise, 2000.0),
            (Wave::Ringing, 1000.0),
        ];
        Self(core::array::from_fn(|index| {
            let ((wave, frequency), position) = (GENERATORS[index], 3.5 - index as f64);
            Trace { position, colour: index % 7 + 1, source: index + 1, wave, frequency, ..Trace::default() }
        }))
    }
}

impl Traces {
    fn describe(&self) -> Vec<Control> {
        let of_channel = |(trace, number): (&Trace, usize)| {
            // The table is made once, and lasts as long as the program.
            let group = &*format!("Channel {number}").leak();
            let named = move |control: Control| Control {
                name: format!("ch{number}-{}", control.name).leak(),
                group,
                ..control
            };
            trace.describe().into_iter().map(named)
        };
        self.iter().zip(1..).flat_map(of_channel).collect()
    }

    fn fields(&self) -> impl Iterator<Item = &dyn Field> {
        self.iter().flat_map(Trace::fields)
    }

    fn fields_mut(&mut self) -> impl Iterator<Item = &mut dyn Field> {
        self.iter_mut().flat_map(Trace::fields_mut)
    }
}

impl Deref for Traces {
    type Target = [Trace; WAVEFORMS];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Traces {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
