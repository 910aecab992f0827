use std::f64::consts::TAU;

use flyback_signals::spectrum::Window;

use crate::{ALL, assert_close, sampled, sampled_unevenly};

fn tones(time: f64) -> f64 {
    5.0 + 2.0 * (TAU * 1234.5 * time).sin() + 0.02 * (TAU * 3000.0 * time).cos()
}

#[test]
fn each_sine_has_its_amplitude_wherever_it_falls() {
    for count in [1000, 4096, 5001, 1_300_000] {
        let spectrum = sampled(count, 2e-5, tones).spectrum(ALL, Window::FlatTop, 0).unwrap();
        let at = |hertz: f64| f64::from(spectrum.amplitude[(hertz / spectrum.bin_hz).round() as usize]);
        for (hertz, amplitude) in [(0.0, 5.0), (1234.5, 2.0), (3000.0, 0.02)] {
            assert_close(at(hertz), amplitude, 0.01);
        }
        assert!(at(8000.0) < 2e-4 && at(spectrum.bin_hz) < 2e-3);
        assert_close((spectrum.amplitude.len() - 1) as f64 * spectrum.bin_hz, 25_000.0, 1e-9);
        assert_eq!(spectrum.notes.len(), usize::from(count > 1 << 20));
    }
}

#[test]
fn the_peak_is_found_between_bins_with_either_window() {
    for window in [Window::Hann, Window::FlatTop] {
        let (hertz, amplitude) =
            sampled(1000, 2e-5, tones).spectrum(ALL, window, 2048).unwrap().peak().unwrap();
        assert_close(hertz, 1234.5, 1e-3);
        assert_close(amplitude, 2.0, 5e-3);
    }
}

#[test]
fn gaps_and_uneven_steps_are_allowed_for_and_mentioned() {
    let mut gapped = sampled(8000, 1e-5, tones);
    gapped.samples_mut()[3000..3600].fill(f32::NAN);
    for (channel, note) in [(gapped, "600 missing"), (sampled_unevenly(8000, 1e-5, tones), "Uneven")] {
        let spectrum = channel.spectrum(ALL, Window::Hann, 16_384).unwrap();
        assert_close(spectrum.peak().unwrap().1, 2.0, 0.02);
        assert!(spectrum.notes[0].contains(note));
    }
    assert!(sampled(3, 1.0, tones).spectrum(ALL, Window::Hann, 0).is_err());
}
