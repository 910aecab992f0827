use std::f64::consts::TAU;
use std::rc::Rc;

use flyback_core::random::bell;
use flyback_signals::{Channel, Timebase, View};

use crate::assert_close;

#[test]
fn a_noisy_sine_has_its_mean_rms_and_frequency() {
    let sample = |index: u32| {
        (1.0 + 2.0 * (TAU * 50.0 * f64::from(index) * 1e-5).sin()) as f32 + 0.1 * bell(index.into())
    };
    let channel = Channel::new((0..20_000).map(sample).collect(), Timebase::Even(1e-5));
    let measured = channel.statistics(View { start: 0.0, span: 0.2 }).unwrap();
    assert_close(measured.mean, 1.0, 1e-3);
    assert_close(measured.rms, 3_f64.sqrt(), 1e-3);
    assert_close(measured.frequency.unwrap(), 50.0, 1e-3);
}

#[test]
fn only_the_samples_in_view_count() {
    let channel = Channel::new(vec![9.0, 1.0, f32::NAN, 3.0, -9.0], Timebase::Even(1.0));
    let measured = channel.statistics(View { start: 0.5, span: 2.5 }).unwrap();
    assert_eq!(
        (measured.minimum, measured.maximum, measured.mean, measured.frequency),
        (1.0, 3.0, 2.0, None)
    );
    assert_eq!(channel.statistics(View { start: 7.0, span: 1.0 }), None);
    assert_eq!(channel.statistics(View { start: -7.0, span: 1.0 }), None);
}

#[test]
fn crowded_samples_count_for_less() {
    let channel =
        Channel::new(vec![0.0, 0.0, 0.0, 2.0], Timebase::Listed(Rc::new(vec![0.0, 0.5, 1.0, 10.0])));
    assert_close(channel.statistics(View { start: 0.0, span: 10.0 }).unwrap().mean, 0.9, 1e-9);
}
