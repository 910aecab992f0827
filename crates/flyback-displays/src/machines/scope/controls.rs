//! The oscilloscope's front panel.

use core::ops::{Deref, DerefMut};

use flyback_core::scope::WAVEFORMS;
use flyback_signals::generator::Wave;
use flyback_signals::measure::Quantity::{self, *};
use flyback_signals::spectrum::Window;
use flyback_signals::{Operation, limits};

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

choice! {
    pub enum TriggerMode { Auto = "auto", On = "on", Off = "off" }
}

choice! {
    pub enum Domain { Time = "time", Spectrum = "spectrum" }
}

choice! {
    pub enum Amplitudes { Decibels = "db", Linear = "linear" }
}

choice! { impl Window { Hann = "hann", FlatTop = "flat-top" } }

impl Choice for Option<Operation> {
    const OPTIONS: &[Self] =
        &[None, Some(Operation::Add), Some(Operation::Subtract), Some(Operation::Multiply)];
    const NAMES: &[&str] = &["none", "a+b", "a-b", "a*b"];
}

impl Choice for Option<Quantity> {
    #[rustfmt::skip]
    const OPTIONS: &[Self] = &[
        None, Some(Minimum), Some(Maximum), Some(PeakToPeak), Some(Mean), Some(Rms), Some(Frequency), Some(Period), Some(Duty),
        Some(RiseTime), Some(FallTime), Some(Overshoot),
    ];
    #[rustfmt::skip]
    const NAMES: &[&str] = &[
        "none", "minimum", "maximum", "peak-to-peak", "mean", "rms", "frequency", "period", "duty", "rise-time", "fall-time",
        "overshoot",
    ];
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
        trigger_source: usize = 1 => "trigger-source", "Source", [Integer(1, 8), ""], "The channel whose edges start each sweep, or are stepped through in a recording.";
        trigger_level: f64 = 0.0 => "trigger-level", "Level", [Number(-3.5e38, 3.5e38, 0.1), "V"], "The value that it must cross. On samples that do not swing through 0, that stands for their middle level.";
        trigger_slope: Slope = Slope::Rising => "trigger-slope", "Slope", "The direction in which it must cross.";
        trigger_mode: TriggerMode = TriggerMode::Auto => "trigger", "On live samples", "Whether pushed samples stand still on an edge or roll by. Auto triggers below 50 ms a division, or once a trigger control is turned.";
    }
    "Measure" {
        selected: usize = 1 => "selected", "Channel", [Integer(1, 8), ""], "The channel that the touch menus and measurements refer to.";
        measure: Option<Quantity> = None => "measure", "Mark", "The measurement that is marked on the trace.";
        cursors: bool = false => "cursors", "Cursors", "Shows two cursors that can be dragged along the selected channel.";
        cursor_a: f64 = 2.5 => "cursor-a", "Cursor A", [Number(-1e15, 1e15, 0.01), "div"], "The first cursor's place, with the screen from 0 to 10. It moves with the data.";
        cursor_b: f64 = 7.5 => "cursor-b", "Cursor B", [Number(-1e15, 1e15, 0.01), "div"], "The second cursor's place.";
        snap: bool = false => "snap", "Snap to edges", "Draws a cursor that is moved to the selected channel's edges.";
        level_cursors: bool = false => "level-cursors", "Level cursors", "Shows two cursors that can be dragged up and down.";
        level_a: f64 = 0.0 => "level-a", "Level A", [Number(-3.5e38, 3.5e38, 0.0), "V"], "The first one's value, in the selected channel's unit.";
        level_b: f64 = 0.0 => "level-b", "Level B", [Number(-3.5e38, 3.5e38, 0.0), "V"], "The second one's value.";
    }
    "Derived channel" {
        math: Option<Operation> = None => "math", "Show", "A channel worked out from two others. It takes the first free place, or else the eighth.";
        math_a: usize = 1 => "math-a", "Channel A", [Integer(1, 8), ""], "The first of the two.";
        math_b: usize = 2 => "math-b", "Channel B", [Integer(1, 8), ""], "The second.";
    }
    "Spectrum" {
        domain: Domain = Domain::Time => "domain", "Domain", "The signals, or the spectrum of the stretch of time that was in view.";
        window: Window = Window::Hann => "window", "Window", "Hann for narrow peaks, or flat-top for their exact heights.";
        amplitudes: Amplitudes = Amplitudes::Decibels => "amplitudes", "Amplitudes", "Peak amplitudes in the channel's unit, or in decibels above one of it.";
        frequency_start: f64 = 0.0 => "frequency-start", "Lowest frequency", [Number(-1e21, 1e21, 0.0), "Hz"], "The frequency at the left edge.";
        frequency_span: f64 = 0.0 => "frequency-span", "Span", [Number(0.0, 1e21, 0.0), "Hz"], "The frequencies across the screen; 0 fits those that matter.";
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
        delay: f64 = 0.0 => "delay", "Time offset", [Number(-1e18, 1e18, 0.0), "s"], "How much later a recorded channel is drawn.";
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
        PreviousEdge => "previous-edge", "Previous edge", "Brings the recording's last edge before the middle of the screen to the middle.";
        NextEdge => "next-edge", "Next edge", "The same for the first edge after it.";
        Demo => "demo", "Generators", "Puts the recording away and returns to the generators.";
    }
}

impl Knobs {
    /// Whether the two differ in more than what the bit map and the clip words show.
    pub fn acquires_unlike(&self, other: &Self) -> bool {
        let Self { run, selected, measure, cursors, cursor_a, cursor_b, snap, .. } = *self;
        let Self { level_cursors, level_a, level_b, graphics, menu, clipper, .. } = *self;
        let knobs = Self { run, selected, measure, cursors, cursor_a, cursor_b, snap, ..other.clone() };
        Self { level_cursors, level_a, level_b, graphics, menu, clipper, ..knobs } != *self
    }

    pub fn cursor_mut(&mut self, cursor: usize) -> &mut f64 {
        if cursor == 0 { &mut self.cursor_a } else { &mut self.cursor_b }
    }

    pub fn level_mut(&mut self, cursor: usize) -> &mut f64 {
        if cursor == 0 { &mut self.level_a } else { &mut self.level_b }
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
