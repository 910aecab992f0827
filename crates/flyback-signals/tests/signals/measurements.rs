//! Measurements against closed forms.

use std::f64::consts::{PI, TAU};

use flyback_core::random::hash;
use flyback_signals::generator::Trigger;
use flyback_signals::measure::Absent;
use flyback_signals::measure::Quantity::{self, *};
use flyback_signals::{Channel, Timebase, View};

use crate::{ALL, sampled, sampled_unevenly};

/// Gaussian, by Box and Muller.
fn noisy(mut channel: Channel, deviation: f64, seed: u64) -> Channel {
    let uniform = |key: u64| ((hash(key ^ seed << 40) >> 11) as f64 + 0.5) / (1_u64 << 53) as f64;
    for (sample, key) in channel.samples_mut().iter_mut().zip((0..).step_by(2)) {
        *sample += (deviation * (-2.0 * uniform(key).ln()).sqrt() * (TAU * uniform(key + 1)).cos()) as f32;
    }
    channel
}

fn with(mut channel: Channel, at: std::ops::Range<usize>, value: f32) -> Channel {
    channel.samples_mut()[at].fill(value);
    channel
}

/// The same signal as it is, and with each of the things that spoil one, and how close a figure must then be.
fn spoilt(
    count: usize,
    interval: f64,
    signal: impl Fn(f64) -> f64 + Copy,
) -> Vec<(&'static str, Channel, f64)> {
    let (clean, at) = (|| sampled(count, interval, signal), |share: f64| (share * count as f64) as usize);
    vec![
        ("clean", clean(), 0.01),
        ("noise", noisy(clean(), 0.01, 1), 0.05),
        ("glitches", with(with(clean(), at(0.07)..at(0.07) + 2, 40.0), at(0.83)..at(0.83) + 1, -9.0), 0.01),
        ("gap", with(clean(), at(0.62)..at(0.74), f32::NAN), 0.01),
        ("uneven", sampled_unevenly(count, interval, signal), 0.015),
    ]
}

#[track_caller]
fn check(what: &str, channel: &Channel, quantity: Quantity, wanted: f64, tolerance: f64) {
    let found = channel.measure(ALL).get(quantity);
    let is_right = found.is_ok_and(|found| (found.value - wanted).abs() <= tolerance * wanted.abs());
    assert!(
        is_right,
        "{what} of {} samples: {quantity:?} is {found:?}, not {wanted}",
        channel.samples().len()
    );
}

fn square(hertz: f64, duty: f64) -> impl Fn(f64) -> f64 + Copy {
    move |time| f64::from((time * hertz + 0.3003).fract() < duty)
}

#[test]
fn an_rc_step_rises_in_tau_ln_9() {
    for count in [2000, 400_000] {
        for (what, channel, tolerance) in
            spoilt(count, 2e-3 / count as f64, |time| 1.0 - (-(time - 4e-4).max(0.0) / 5e-5).exp())
        {
            check(what, &channel, RiseTime, 5e-5 * 9_f64.ln(), tolerance);
            let measured = channel.measure(ALL);
            assert!(measured.value(Overshoot).unwrap() < 0.005, "{what}");
            assert_eq!([Frequency, FallTime].map(|quantity| measured.value(quantity)), [None; 2], "{what}");
        }
    }
}

#[test]
fn a_second_order_step_overshoots_by_its_damping() {
    for (damping, count) in [(0.1_f64, 4000), (0.3, 4000), (0.5, 2000), (0.3, 500_000)] {
        let root = (1.0 - damping * damping).sqrt();
        let step = |time: f64| {
            let angle = (time - 30.0).max(0.0);
            1.0 - (-damping * angle).exp() * (root * angle + damping.acos()).sin() / root
        };
        let reaches = |level: f64| {
            (0..).map(|at| 30.0 + f64::from(at) * 1e-4).find(|&time| step(time) >= level).unwrap()
        };
        for (what, channel, tolerance) in spoilt(count, 160.0 / count as f64, step) {
            check(what, &channel, Overshoot, (-PI * damping / root).exp(), 2.0 * tolerance);
            check(what, &channel, RiseTime, reaches(0.9) - reaches(0.1), tolerance);
        }
    }
}

#[test]
fn pwm_has_its_frequency_and_duty() {
    for (duty, count) in [(0.5, 5000), (0.25, 50_000), (0.01, 50_000), (0.9, 1_000_000)] {
        for (what, channel, tolerance) in spoilt(count, 1e-6, square(1000.0, duty)) {
            // A pulse that is rarer than any glitch cannot be told from one.
            if duty > 0.02 || what != "glitches" {
                check(what, &channel, Frequency, 1000.0, 1e-3);
                check(what, &channel, Duty, duty, tolerance.max(3e-4 / duty));
                assert_eq!(channel.measure(ALL).get(RiseTime), Err(Absent::TooFast), "{what}");
            }
        }
    }
}

#[test]
fn glitches_of_any_height_leave_a_clock_its_frequency() {
    for (height, count) in [(1.0, 600), (1.0, 100_000), (3.0, 2000), (50.0, 100_000)] {
        let clock = with(with(sampled(count, 1e-6, square(1e4, 0.5)), 145..147, height), 444..445, height);
        check("glitches", &clock, Frequency, 1e4, 1e-4);
    }
}

#[test]
fn a_sine_and_a_triangle_have_their_edges() {
    for count in [3000, 3_000_000] {
        for (what, channel, tolerance) in
            spoilt(count, 0.01 / count as f64, |time| (TAU * 1000.0 * time).sin())
        {
            check(what, &channel, Period, 1e-3, 1e-3);
            check(what, &channel, FallTime, 0.8_f64.asin() / PI / 1000.0, 2.0 * tolerance);
        }
    }
    check(
        "triangle",
        &sampled(3000, 1.0, |time| ((time / 500.0).fract() - 0.5).abs()),
        RiseTime,
        200.0,
        0.01,
    );
    for samples in [2.7, 4.0, 7.3, 20_000.0] {
        check(
            "dense",
            &sampled(2_000_000, 1.0 / samples, |time| (TAU * time + 0.4).sin()),
            Frequency,
            1.0,
            1e-3,
        );
    }
}

#[test]
fn a_noisy_sine_has_its_frequency() {
    for (count, periods) in
        [(2000, 10.0), (48_000, 1000.0), (5000, 3.0), (2_000_000, 5.0), (2_000_000, 20_000.0)]
    {
        for (seed, deviation) in [0.05, 0.15, 0.3, 0.45].into_iter().enumerate() {
            let sine = sampled(count, periods / 1000.0 / count as f64, |time| (TAU * 1000.0 * time).sin());
            check(
                &format!("noise of {deviation}"),
                &noisy(sine, deviation, seed as u64),
                Frequency,
                1000.0,
                0.01,
            );
        }
    }
}

#[test]
fn rows_that_are_missing_are_no_period() {
    let times: Vec<_> =
        (0..600).filter(|at| !(230..470).contains(at)).map(|at| f64::from(at) * 1e-5).collect();
    let samples = times.iter().map(|time| (TAU * 1000.0 * time).sin() as f32).collect();
    check("lost rows", &Channel::new(samples, Timebase::Listed(times.into())), Frequency, 1000.0, 1e-3);
}

#[test]
fn what_has_no_period_is_given_none() {
    for (seed, count) in (0..60).zip([50, 300, 2000, 20_000, 1000, 200_000].into_iter().cycle()) {
        let white = noisy(sampled(count, 1e-6, |_| 0.0), 1.0, seed);
        let filtered = |memory: f32| {
            let samples = white.samples().iter().scan(0.0, |last, sample| {
                *last = memory * *last + sample;
                Some(*last)
            });
            white.with_samples(samples.collect())
        };
        for quantity in [Frequency, Period, Duty, RiseTime, FallTime, Overshoot] {
            assert_eq!(white.measure(ALL).value(quantity), None, "{quantity:?}, seed {seed}");
        }
        for memory in [0.9, 1.0] {
            assert_eq!(filtered(memory).measure(ALL).value(Frequency), None, "memory {memory}, seed {seed}");
        }
    }
    let chirp = sampled(5000, 1e-3, |time| (TAU * time * time).sin());
    let data = sampled(5000, 0.02, |time| (hash(time as u64) % 2) as f64);
    for channel in [chirp, data] {
        assert_eq!(channel.measure(ALL).get(Frequency), Err(Absent::Irregular));
    }
    for channel in [sampled(100, 1.0, |_| 2.0), sampled(100, 0.008, |time| (TAU * time).sin())] {
        assert_eq!(channel.measure(ALL).get(Frequency), Err(Absent::TooFewEdges));
    }
}

#[test]
fn a_long_view_has_the_mean_and_the_extremes_of_its_samples() {
    let channel = with(noisy(sampled(300_000, 1.0, |time| time / 1e5), 1.0, 5), 70_000..70_300, f32::NAN);
    let inside: Vec<_> = channel.samples()[1234..=290_001]
        .iter()
        .map(|&sample| f64::from(sample))
        .filter(|sample| !sample.is_nan())
        .collect();
    let measured = channel.measure(View { start: 1233.5, span: 288_768.0 });
    let mean = inside.iter().sum::<f64>() / inside.len() as f64;
    assert!((measured.value(Mean).unwrap() - mean).abs() < 1e-9);
    let (time, highest) = measured.get(Maximum).unwrap().points[0];
    assert_eq!(
        (highest, f64::from(channel.value_at(time))),
        (inside.iter().copied().fold(0.0, f64::max), highest)
    );
}

#[test]
fn the_trigger_visits_each_edge_once_either_way() {
    let sine = with(noisy(sampled(5500, 1e-3, |time| (TAU * time).sin()), 0.02, 3), 2900..3100, f32::NAN);
    let trigger = Trigger { level: 0.0, rising: true };
    let walk = |from: f64, to: f64| -> Vec<_> {
        std::iter::successors(Some(from), |&time| sine.edge(time, to, trigger, 0.2)).skip(1).collect()
    };
    let (forward, mut back) = (walk(0.0, 9.0), walk(9.0, 0.0));
    back.reverse();
    assert_eq!(forward, back);
    assert_eq!(
        forward.iter().map(|time| (time * 20.0).round() / 20.0).collect::<Vec<_>>(),
        [1.0, 2.0, 4.0, 5.0]
    );
}
