//! The oscilloscope's front panel.

use flyback_core::scope::WAVEFORMS;
use flyback_signals::generator::Wave;
use flyback_signals::limits;
use flyback_signals::prelude::*;

use crate::control::controls;
use crate::lazy::Lazy;
use crate::{Action, Control};

controls! {
    Id at 0;
    "Time" {
        Run "run" "Run" Switch, 1, "", "Acquires new sweeps; off keeps the last one.";
        TimePerDiv "time-per-div" "Time per division" Scale(1e-19, 1e18), 2e-4, "s", "The time across one of the ten divisions.";
        Start "start" "Left edge" Number(-1e18, 1e18, 0.0), 0, "s", "The time at the left edge, from the trigger or in the recording.";
        Split "split" "Split screen" Switch, 0, "", "Shows odd channels above and even ones below.";
    }
    "Trigger" {
        TriggerSource "trigger-source" "Source" Integer(1, 8), 1, "", "The generator that starts each sweep.";
        TriggerLevel "trigger-level" "Level" Number(-10.0, 10.0, 0.1), 0, "V", "The voltage that it must cross.";
        TriggerSlope "trigger-slope" "Slope" Choice(&["rising", "falling"]), 0, "", "The direction in which it must cross.";
    }
    "Measure" {
        Selected "selected" "Channel" Integer(1, 8), 1, "", "The channel that the touch menus and measurements refer to.";
        Cursors "cursors" "Cursors" Switch, 0, "", "Shows two cursors that can be dragged along the selected channel.";
        CursorA "cursor-a" "Cursor A" Number(0.0, 10.0, 0.01), 2.5, "div", "The first cursor's place.";
        CursorB "cursor-b" "Cursor B" Number(0.0, 10.0, 0.01), 7.5, "div", "The second cursor's place.";
    }
    "Circuit" {
        Graphics "graphics" "Bit map" Switch, 1, "", "Off blanks the bit-map plane and leaves only the waveform registers.";
        Menu "menu" "Pop-up menu" Choice(&["none", "time", "vertical", "signal", "trigger"]), 0, "", "The menu that is open on the screen.";
        Clipper "clipper" "Clip words" Switch, 1, "", "Off lets the traces show through pop-up menus.";
        Sweep "sweep" "New sweep" Choice(&["overwrite", "erase"]), 0, "", "Whether a sweep writes over the last or starts from null codes.";
        Columns "columns" "Columns" Integer(512, 2048), 512, "", "Columns in the waveform area; the frame is 40 pixels wider.";
    }
    "Recordings" {
        Layout "layout" "Autoscale layout" Choice(&["stacked", "overlaid"]), 0, "", "Whether autoscaling gives each channel a lane of its own.";
        PushRate "push-rate" "Rate of new records" Scale(1e-6, 1e12), 1000, "Hz", "The sample rate when push() or update() finds no record.";
    }
}

controls! {
    Trace at Id::END;
    "" {
        On "on" "Shown" Switch, 1, "", "Whether the channel is drawn.";
        Scale "scale" "Per division" Scale(1e-30, 1e38), 2, "V", "Volts, or the recording's units, in one of the eight divisions.";
        Position "position" "Position" Number(-8.0, 8.0, 0.25), 0, "div", "The height of the channel's centre value above the middle.";
        Centre "centre" "Centre value" Number(-3.5e38, 3.5e38, 0.0), 0, "V", "The value that is drawn at the channel's position.";
        Colour "colour" "Colour code" Integer(1, 7), 1, "", "Where traces cross, the higher code wins.";
        Source "source" "Recorded channel" Integer(1, limits::CHANNELS as i32), 1, "", "Which of a recording's channels is shown here.";
        Wave "wave" "Wave" Choice(&Wave::NAMES), 0, "", "The generator's shape.";
        Frequency "frequency" "Frequency" Scale(0.01, 1e9), 1000, "Hz", "The generator's repetition rate.";
        Amplitude "amplitude" "Amplitude" Number(0.0, 20.0, 0.1), 0.8, "V", "The generator's peak voltage.";
        Offset "offset" "Offset" Number(-10.0, 10.0, 0.1), 0, "V", "The voltage added to the generator's.";
    }
}

impl Trace {
    /// The index of this control of a channel.
    pub fn of(self, channel: usize) -> usize {
        usize::from(self) + channel * Self::CONTROLS.len()
    }
}

/// Some are a little off the trigger's multiples, so that they drift across the screen.
const FREQUENCIES: [f64; WAVEFORMS] = [1000.0, 2000.0, 2000.1, 3000.25, 999.9, 1000.0, 2000.0, 1000.0];

pub static CONTROLS: Lazy<Vec<Control>> = Lazy::new(|| {
    let mut controls = Id::CONTROLS.to_vec();
    for (channel, frequency) in FREQUENCIES.into_iter().enumerate() {
        let group = &*format!("Channel {}", channel + 1).leak();
        let named = |control: &Control| Control {
            name: format!("ch{}-{}", channel + 1, control.name).leak(),
            group,
            ..*control
        };
        Trace::CONTROLS.iter().for_each(|control| controls.push(named(control)));
        let number = channel as f64;
        for (id, default) in [
            (Trace::Position, 3.5 - number),
            (Trace::Colour, (channel % 7 + 1) as f64),
            (Trace::Source, number + 1.0),
            (Trace::Wave, number),
            (Trace::Frequency, frequency),
        ] {
            controls[id.of(channel)].default = default;
        }
    }
    controls
});

pub const ACTIONS: &[Action] = &[
    Action { name: "autoscale", label: "Autoscale", help: "Fits the signals to the screen." },
    Action {
        name: "demo",
        label: "Generators",
        help: "Puts the recording away and returns to the generators.",
    },
];
