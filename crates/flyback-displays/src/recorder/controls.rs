//! The recorder's front panel.

use crate::Action;
use crate::control::controls;

pub const SLOWEST: f64 = 0.05;
pub const FASTEST: f64 = 1000.0;

controls! {
    Id at 0;
    "Recorder" {
        Run "run" "Run" Switch, 1, "", "Moves the paper.";
        Speed "speed" "Speed" Dial(SLOWEST, FASTEST, &[0.25, 1.0, 5.0, 10.0, 12.5, 25.0, 50.0, 100.0, 200.0]), 25, "mm/s", "The paper's speed, which also sets the rate of words.";
        Gain "gain" "Gain" Dial(1e-6, 1e6, &[0.001, 0.01, 0.1, 1.0, 2.5, 5.0, 10.0, 20.0, 40.0, 100.0, 500.0]), 10, "mm/mV", "The height of a millivolt.";
        Medium "medium" "Medium" Choice(&["paper", "scroll", "erase-bar"]), 0, "", "Photosensitive paper, a scrolling screen, or a fixed screen with a moving bar.";
    }
    "Interpolation" {
        Method "method" "Method" Choice(&["dots", "connected", "interpolated"]), 2, "", "The two earlier ways to draw stored words, and the patent's.";
        Segments "segments" "Segments" Steps(&[1.0, 2.0, 4.0, 8.0, 16.0]), 4, "", "Sweeps from one word to the next.";
        Density "words-per-mm" "Words a millimetre" Steps(&[0.35, 0.7, 1.4, 3.5, 7.0, 14.0, 28.0]), 28, "", "How much memory the trace gets, within 3.5 to 700 words a second.";
        Spacing "spacing" "Stored points" Choice(&["even", "unequal"]), 0, "", "Unequal leaves out the words that interpolation gives back.";
        Compare "compare" "All three methods" Switch, 0, "", "Draws the first lead three ways from the same words.";
    }
    "Leads" {
        Leads "leads" "Leads" Text(200, ""), 0, "", "Up to 12 names or numbers, such as II, V5 or 1-12. Empty chooses for you.";
        Grid "grid" "Grid" Switch, 1, "", "Millimetre lines, which the patent's paper did not have.";
        PushRate "push-rate" "Rate of new records" Scale(1e-6, 1e12), 1000, "Hz", "The sample rate when push() or update() finds no record.";
    }
    "Synthetic ECG" {
        Rate "heart-rate" "Heart rate" Number(30.0, 200.0, 1.0), 72, "bpm", "Beats a minute, on average.";
        Ectopics "ectopics" "Ectopic beats" Switch, 1, "", "Makes one beat in 14 premature.";
        Noise "noise" "Noise" Number(0.0, 1.0, 0.05), 0, "", "Muscle noise, mains hum and a wandering baseline.";
    }
}

pub const ACTIONS: &[Action] = &[
    Action {
        name: "compare",
        label: "Compare methods",
        help: "Draws one lead three ways from a small memory, or goes back.",
    },
    Action {
        name: "demo",
        label: "Synthetic ECG",
        help: "Puts the recording away and returns to the synthetic ECG.",
    },
];
