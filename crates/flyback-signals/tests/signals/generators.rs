use flyback_signals::generator::{Generator, Trigger, Wave};

use crate::assert_close;

fn generator(wave: Wave) -> Generator {
    Generator { wave, frequency: 50.0, amplitude: 2.0, offset: 1.0, seed: 0 }
}

#[test]
fn simple_shapes_have_their_textbook_values() {
    let eighths = |wave| {
        [0.5, 2.0, 6.0].map(|eighth| (generator(wave).value_at(eighth / 400.0) * 1000.0).round() / 1000.0)
    };
    assert_eq!(eighths(Wave::Sine), [1.765, 3.0, -1.0]);
    assert_eq!(eighths(Wave::Square), [3.0, 3.0, -1.0]);
    assert_eq!(eighths(Wave::Triangle), [1.5, 3.0, -1.0]);
    assert_eq!(eighths(Wave::Pulse), [3.0, -1.0, -1.0]);
}

#[test]
fn every_shape_stays_within_its_amplitude_and_uses_most_of_it() {
    for wave in Wave::ALL {
        let peak = (0..50_000)
            .map(|step| (generator(wave).value_at(f64::from(step) * 1.01e-5) - 1.0).abs())
            .fold(0.0, f32::max);
        assert!((1.6..=2.0001).contains(&peak), "{wave:?} peaks at {peak}");
    }
}

#[test]
fn the_glitch_comes_about_once_in_200_periods() {
    let glitches = (0..20_000)
        .filter(|&period| generator(Wave::Ringing).value_at((f64::from(period) + 0.37) / 50.0) < 1.0)
        .count();
    assert!((70..130).contains(&glitches), "{glitches}");
}

#[test]
fn the_trigger_finds_the_level_on_the_right_slope() {
    let find = |level, rising| Trigger { level, rising }.find(&generator(Wave::Sine), 0.0);
    // 1 + 2 sin reaches 2 at 30° and at 150°.
    assert_close(find(2.0, true).unwrap(), 0.02 / 12.0, 1e-5);
    assert_close(find(2.0, false).unwrap(), 0.02 * 5.0 / 12.0, 1e-5);
    assert_eq!(find(3.5, true), None);
}
