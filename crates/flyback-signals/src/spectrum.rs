//! The amplitude at each frequency, by RustFFT.

use core::f64::consts::TAU;

use crate::prelude::*;
use crate::{Channel, Result, View, limits, require};

/// A longer view is averaged over segments of the second length.
const LONGEST: usize = 1 << 20;
const SEGMENT: usize = 1 << 18;
const MOST_SEGMENTS: usize = 8;

/// What the samples are weighted by, so that the ends of the view make no lines of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    /// Narrow peaks, whose height is up to 15 % low between two bins.
    Hann,
    /// Wide peaks, whose height is right to 0.2 %.
    FlatTop,
}

impl Window {
    /// From the cosine of the angle that goes once round over the window.
    fn weight(self, cosine: f64) -> f64 {
        // The five-term flat top is that of D'Antona and Ferrero.
        let terms: &[f64] = match self {
            Self::Hann => &[0.5, -0.5],
            Self::FlatTop => &[0.215_578_95, -0.416_631_58, 0.277_263_158, -0.083_578_947, 0.006_947_368],
        };
        let multiples = core::iter::successors(Some((1.0, cosine)), |&(one, next)| {
            Some((next, 2.0 * cosine * next - one))
        });
        terms.iter().zip(multiples).map(|(term, (cosine, _))| term * cosine).sum()
    }
}

/// A one-sided spectrum.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spectrum {
    /// From one bin to the next.
    pub bin_hz: f64,
    /// The peak amplitude of a sine at each bin, in the channel's unit. Bin 0 has the size of the mean.
    pub amplitude: Vec<f32>,
    /// What had to be done to the samples first.
    pub notes: Vec<String>,
}

impl Spectrum {
    /// The frequency and the amplitude of the highest peak above 0 Hz, between bins if need be.
    pub fn peak(&self) -> Option<(f64, f64)> {
        let bins = &self.amplitude;
        let top = (1..bins.len())
            .max_by(|&one, &other| bins[one].total_cmp(&bins[other]))
            .filter(|&top| bins[top] > 0.0)?;
        // The flanks place a flat top better than its summit does.
        let half = bins[top] / 2.0;
        let flank = |inner: usize, outer: usize| {
            inner as f64
                + (outer as f64 - inner as f64)
                    * f64::from((bins[inner] - half) / (bins[inner] - bins[outer]))
        };
        let below = (1..top).rfind(|&bin| bins[bin] < half).map(|bin| flank(bin + 1, bin));
        let above = (top..bins.len()).find(|&bin| bins[bin] < half).map(|bin| flank(bin - 1, bin));
        let place = below.zip(above).map_or(top as f64, |(below, above)| below.midpoint(above));
        let [left, middle, right] =
            [top - 1, top, top + 1].map(|bin| f64::from(*bins.get(bin).unwrap_or(&bins[top])));
        let is_summit = top > 1 && 2.0 * middle > left + right;
        let gain = if is_summit {
            (left - right) * (left - right) / (8.0 * (2.0 * middle - left - right))
        } else {
            0.0
        };
        Some((place * self.bin_hz, middle + gain))
    }
}

#[cfg(feature = "spectrum")]
fn transform(length: usize) -> Result<impl Fn(&[f32], &mut [f32])> {
    use rustfft::num_complex::Complex;
    use rustfft::{Fft, FftDirection, algorithm::Radix4};

    let fft = Radix4::new(length, FftDirection::Forward);
    Ok(move |values: &[f32], powers: &mut [f32]| {
        let mut bins: Vec<_> = values.iter().map(Complex::from).collect();
        bins.resize(length, Complex::ZERO);
        fft.process(&mut bins);
        powers.iter_mut().zip(bins).for_each(|(power, bin)| *power += bin.norm_sqr());
    })
}

#[cfg(not(feature = "spectrum"))]
type Transform = fn(&[f32], &mut [f32]);

#[cfg(not(feature = "spectrum"))]
fn transform(_: usize) -> Result<Transform> {
    Err(crate::error!("this build has no FFT; it needs the feature `spectrum` of flyback-signals"))
}

impl Channel {
    /// The spectrum of the samples within `view`, padded with zeros to at least `fewest_bins`.
    pub fn spectrum(&self, view: View, window: Window, fewest_bins: usize) -> Result<Spectrum> {
        let (range, mut notes) = (self.range(view), Vec::new());
        let extent = self.extent(range.clone());
        require!(range.len() >= 4 && !extent.is_empty(), "a spectrum needs at least 4 samples in view");
        let (first, span) = (
            self.timebase.time(range.start),
            self.timebase.time(range.end - 1) - self.timebase.time(range.start),
        );
        require!(span > 0.0, "a spectrum needs samples at different times");
        let (count, interval) = match self.timebase.interval() {
            Some(interval) => (range.len(), interval),
            None => {
                notes.push("Uneven steps were interpolated to even ones.".into());
                // Straight lines between the samples are better followed than skipped over.
                let count = (4 * range.len()).min(LONGEST).max(range.len());
                (count, span / (count - 1) as f64)
            }
        };
        let (length, segments) =
            if count <= LONGEST { (count, 1) } else { (SEGMENT, count.div_ceil(SEGMENT).min(MOST_SEGMENTS)) };
        notes.extend(
            (segments > 1).then(|| format!("Averaged over {segments} stretches of {SEGMENT} samples.")),
        );
        let padded = length.max(2 * fewest_bins).next_power_of_two();
        limits::check_room(40 * padded)?;
        let add_powers = transform(padded)?;

        let (turn, mut phase) = (libm::sincos(TAU / length as f64), (0.0, 1.0));
        let mut weight = |_| {
            let (sine, cosine) = phase;
            phase = (sine * turn.1 + cosine * turn.0, cosine * turn.1 - sine * turn.0);
            window.weight(cosine)
        };
        let weights: Vec<_> = (0..length).map(&mut weight).collect();
        // Scaled to about 1, the powers can neither overflow nor vanish.
        let scale = f64::from(extent.high.abs().max(extent.low.abs()).clamp(f32::MIN_POSITIVE, f32::MAX));
        let (mut powers, mut means, mut used, mut missing) = (vec![0.0; padded / 2 + 1], 0.0, 0.0, 0);
        for segment in 0..segments {
            let start = (count - length) / (segments - 1).max(1) * segment;
            let value = |at: usize| match self.timebase.interval() {
                Some(_) => self.samples()[range.start + at],
                None => self.value_after(first + at as f64 * interval),
            };
            let mut values: Vec<_> = (start..start + length).map(value).collect();
            let present = || values.iter().zip(&weights).filter(|(value, _)| value.is_finite());
            let (sum, gain) = present().fold((0.0, 0.0), |(sum, gain), (&value, weight)| {
                (sum + weight * f64::from(value), gain + weight)
            });
            missing += length - present().count();
            if gain < 0.02 * length as f64 {
                continue;
            }
            // Left in, the mean would spread over the lowest bins.
            for (value, weight) in values.iter_mut().zip(&weights) {
                let weighted = (f64::from(*value) - sum / gain) * weight * 2.0 / gain / scale;
                *value = if value.is_finite() { weighted as f32 } else { 0.0 };
            }
            add_powers(&values, &mut powers);
            (means, used) = (means + sum / gain, used + 1.0);
        }
        require!(used > 0.0, "too much of the view is missing for a spectrum");
        notes.extend(
            (missing > 0)
                .then(|| format!("{missing} missing samples were left out, which spreads the peaks.")),
        );
        let mut amplitude: Vec<_> =
            powers.into_iter().map(|power| ((f64::from(power) / used).sqrt() * scale) as f32).collect();
        (amplitude[0], amplitude[padded / 2]) = ((means / used).abs() as f32, amplitude[padded / 2] / 2.0);
        Ok(Spectrum { bin_hz: 1.0 / (interval * padded as f64), amplitude, notes })
    }
}
