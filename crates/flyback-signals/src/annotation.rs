use crate::prelude::*;

/// Something that was noted about a moment or a stretch of a recording.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Annotation {
    /// When, in seconds.
    pub time: f64,
    /// For how long; 0 for a moment.
    pub duration: f64,
    /// What it is: one of WFDB's mnemonics, or the text of an EDF+ annotation.
    pub label: String,
    /// Any text that goes with a mnemonic.
    pub note: String,
}

impl Annotation {
    /// One without a note.
    pub fn new(time: f64, duration: f64, label: String) -> Self {
        Self { time, duration, label, note: String::new() }
    }

    /// Whether its label is one of those that PhysioNet gives to heartbeats.
    pub fn is_beat(&self) -> bool {
        matches!(self.label.as_bytes(), [code] if b"NLRBAaJSVrFejnE/fQ?!".contains(code))
            && self.duration == 0.0
    }

    /// The rhythm that begins here, and lasts until the next.
    pub fn rhythm(&self) -> Option<&str> {
        self.note.strip_prefix('(').filter(|_| self.label == "+")
    }
}
