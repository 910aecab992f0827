use flyback_signals::notation::{Plain, Si};

#[test]
fn quantities_take_the_prefix_that_suits_them() {
    for (value, unit, expected) in [
        (0.0, "V", "0 V"),
        (0.25, "mV", "250 µV"),
        (-1500.0, "uV", "-1.5 mV"),
        (999.96, "Hz", "1 kHz"),
        (2e-4, "s", "200 µs"),
        (3600.0, "s", "3600 s"),
        (26.256, "°C", "26.3 °C"),
        (0.05, "", "0.05"),
        (3e20, "V", "3e20 V"),
    ] {
        assert_eq!(Si(value, unit).to_string(), expected);
    }
}

#[test]
fn plain_numbers_read_back_to_their_precision() {
    for exponent in -270..300 {
        let value = 1.234_567_8 * 10_f64.powi(exponent);
        crate::assert_close(format!("{:.8}", Plain(value)).parse().unwrap(), value, 1e-12);
    }
    assert_eq!([f64::NAN, f64::NEG_INFINITY].map(|value| Plain(value).to_string()), ["NaN", "-Infinity"]);
}
