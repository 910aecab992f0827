//! Each shown trace's spectrum, as a channel that the same circuit draws.

use flyback_core::scope::WAVEFORMS;
use flyback_signals::notation::split_prefix;
use flyback_signals::{Channel, Extent, Timebase};

use super::Scope;
use super::controls::{Amplitudes, Traces};
use crate::prelude::*;
use crate::screen::axis::round_step;

/// Decibels are shown this far below the highest.
const DEPTH: f32 = 110.0;
/// The span that is fitted holds what is above this share of the highest peak.
const MATTERS: f32 = 0.003;

#[derive(Debug, Default)]
pub struct Spectra {
    /// A channel's times are frequencies.
    pub channels: [Option<Channel>; WAVEFORMS],
    /// The frequency and the amplitude, in the signal's unit.
    pub peaks: [Option<(f64, f64)>; WAVEFORMS],
    pub notes: [String; WAVEFORMS],
    pub traces: Traces,
    pub highest: f64,
    pub fitting_span: f64,
}

impl Amplitudes {
    /// What is plotted for an amplitude in this unit.
    pub fn scale(self, unit: &str) -> impl Fn(f32) -> f32 {
        let is_power = matches!(split_prefix(unit), Some((_, "W")))
            || ["V²", "A²"].iter().any(|square| unit.ends_with(square));
        let per_decade = if is_power { 10.0 } else { 20.0 };
        move |amplitude| match self {
            Self::Decibels => per_decade * libm::log10f(amplitude.max(f32::MIN_POSITIVE)),
            Self::Linear => amplitude,
        }
    }
}

impl Scope {
    pub(super) fn take_spectra(&self) -> Spectra {
        let (knobs, mut spectra) = (&self.panel.settings, Spectra::default());
        let (mut extents, mut reach) = ([Extent::EMPTY; WAVEFORMS], 0.0_f64);
        for trace in self.panel.shown() {
            let Some((signal, view)) = self.signal_in_view(trace) else { continue };
            // Bins closer together than the window needs give a peak its true shape.
            let bins = (2 * signal.range(view).len()).clamp(2048, 1 << 18);
            let mut spectrum = match signal.spectrum(view, knobs.window, bins) {
                Ok(spectrum) => spectrum,
                Err(error) => {
                    spectra.notes[trace] = format!("No spectrum: {error}.");
                    continue;
                }
            };
            (spectra.peaks[trace], spectra.notes[trace]) = (spectrum.peak(), spectrum.notes.join(" "));
            let (hertz, height) = spectra.peaks[trace].unwrap_or_default();
            let last = spectrum
                .amplitude
                .iter()
                .rposition(|&amplitude| amplitude > MATTERS * height as f32)
                .unwrap_or(0);
            reach = reach.max(last as f64 * spectrum.bin_hz).max(4.0 * hertz);
            spectra.highest = spectra.highest.max((spectrum.amplitude.len() - 1) as f64 * spectrum.bin_hz);

            let plotted = knobs.amplitudes.scale(self.panel.signal_unit(trace));
            let high = plotted(Extent::of(&spectrum.amplitude).high);
            let (low, unit) = match knobs.amplitudes {
                Amplitudes::Decibels => (high - DEPTH, format!("dB{}", self.panel.signal_unit(trace))),
                Amplitudes::Linear => (0.0, self.panel.signal_unit(trace).into()),
            };
            spectrum.amplitude.iter_mut().for_each(|bin| *bin = plotted(*bin).max(low));
            // Room is left for the peak's label.
            extents[trace] =
                Extent { low: Extent::of(&spectrum.amplitude).low, high: high + (high - low) / 20.0 };
            let channel = spectra.channels[trace]
                .insert(Channel::new(spectrum.amplitude, Timebase::Even(spectrum.bin_hz)));
            channel.unit = unit;
        }
        let unit = |trace: usize| spectra.channels[trace].as_ref().map_or("", |channel| &channel.unit);
        spectra.traces = self.panel.fitted(&extents, &unit);
        spectra.highest = if spectra.highest > 0.0 { spectra.highest } else { 1.0 };
        spectra.fitting_span =
            if reach > 0.0 { round_step(reach).min(spectra.highest) } else { spectra.highest };
        spectra
    }
}
