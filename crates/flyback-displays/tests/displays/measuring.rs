//! Cursors, the trigger on samples, derived channels and the spectrum, on either face.

use std::f64::consts::TAU;

use flyback_displays::screen::MarkKind;
use flyback_displays::{Display, Input, Key, Phase, Streaming};
use flyback_signals::measure::Quantity;

use crate::figure::{figure, texts};
use crate::{Drive, display};

fn wave(range: std::ops::Range<usize>, signal: impl Fn(f64) -> f64) -> Vec<f32> {
    range.map(|at| signal(at as f64) as f32).collect()
}

/// 0 to 3 V, rising in 10 ms from each whole second, and falling as fast half way through it.
fn trapezoid() -> Vec<f32> {
    wave(0..10_001, |ms| 0.3 * (ms % 1000.0).min(510.0 - ms % 1000.0).clamp(0.0, 10.0))
}

fn press(scope: &mut Display, keys: &str) {
    keys.chars().for_each(|key| assert!(scope.input(Input::Key(Key::Character(key))).unwrap()));
}

#[track_caller]
fn assert_near(actual: f64, wanted: f64) {
    assert!((actual - wanted).abs() < 1e-6 * wanted.abs().max(1.0), "{actual} is not {wanted}");
}

#[test]
fn a_chosen_measurement_is_marked_where_it_was_taken() {
    let mut scope = figure(856, 400).with("measure=rise-time");
    scope.show(vec![trapezoid()], 1e-3);
    scope.view(0.98, 1.06).unwrap();
    scope.frames(2);
    assert_eq!(texts(&mut scope, MarkKind::Tag), ["Rise time: 8 ms"]);
    // 10 pixels to a millisecond, from x = 48.
    let dots: Vec<_> = scope
        .marks()
        .iter()
        .filter(|mark| mark.kind == MarkKind::Dot)
        .map(|mark| mark.place[0].round())
        .collect();
    assert_eq!(dots, [258.0, 338.0]);
    assert_eq!(scope.reading("Frequency"), "too few edges");
    scope.act("autoscale").unwrap();
    assert_eq!(
        ["Frequency", "Duty", "Peak to peak", "Overshoot"].map(|name| scope.reading(name)),
        ["1 Hz", "50 %", "3", "0 %"]
    );
}

#[test]
fn the_instrument_draws_the_mark_in_its_bit_map() {
    let mut scope = display("scope").with("run=false");
    scope.frames(1);
    let plain = scope.picture();
    scope.change("measure=period");
    scope.frames(1);
    assert_ne!(scope.picture(), plain);
    assert_eq!(scope.reading("Period"), "1 ms");
}

#[test]
fn cursors_stay_on_their_data() {
    let mut scope = figure(856, 400).with("cursors=true");
    scope.show(vec![trapezoid()], 1e-3);
    scope.change("cursor-a=2.2 cursor-b=2.7");
    let moves: [fn(&mut Display); 5] = [
        |scope| scope.view(2.0, 3.0).unwrap(),
        |scope| scope.change("start=7 time-per-div=0.001"),
        |scope| scope.act("zoom-out").unwrap(),
        |scope| scope.act("next-edge").unwrap(),
        |scope| scope.act("autoscale").unwrap(),
    ];
    for (index, go) in moves.into_iter().enumerate() {
        go(&mut scope);
        assert_eq!([scope.reading("Δt"), scope.reading("ΔV")], ["500 ms", "-3"]);
        if index == 0 {
            assert_near(scope.number("cursor-a"), 2.0);
            assert_eq!(texts(&mut scope, MarkKind::Tag)[1..], ["A 2.2 s", "3", "B 2.7 s", "0"]);
        }
    }
}

#[test]
fn cursors_are_back_on_their_data_after_a_look_at_the_spectrum() {
    let mut scope = figure(856, 400).with("cursors=true level-cursors=true");
    scope.show(vec![trapezoid()], 1e-3);
    scope.change("cursor-a=2.2 cursor-b=8.7 level-a=1 level-b=2.5");
    scope.view(4.0, 6.0).unwrap();
    press(&mut scope, "f");
    assert_eq!([scope.number("cursor-a"), scope.number("cursor-b")], [2.5, 7.5]);
    press(&mut scope, "]>f0");
    assert_eq!([scope.reading("Δt"), scope.reading("Δ level")], ["6.5 s", "1.5"]);
    assert_near(scope.number("cursor-a"), 2.2);
}

#[test]
fn a_cursor_that_is_called_into_view_keeps_off_the_other() {
    let mut scope = figure(856, 400).with("cursor-a=-3 cursor-b=2.5");
    press(&mut scope, "c");
    assert_eq!([scope.number("cursor-a"), scope.number("cursor-b")], [7.5, 2.5]);
}

#[test]
fn level_cursors_cover_no_reading() {
    let mut scope = figure(856, 400).with("cursors=true level-cursors=true measure=maximum");
    scope.show(vec![trapezoid()], 1e-3);
    scope.change("cursor-a=-1 cursor-b=1");
    for level in (0..=60).map(|step| f64::from(step) / 20.0) {
        scope.change(&format!("level-a={level} level-b={}", level - 0.05));
        scope.frames(1);
        let marks = scope.marks().to_vec();
        let tags = || marks.iter().filter(|mark| mark.kind == MarkKind::Tag);
        // The levels' tags come after those of the time cursors.
        for name in ["A ", "B "] {
            let own = tags().rfind(|mark| mark.text.starts_with(name)).unwrap();
            let [x, y, width, height] = own.place;
            for other in tags().filter(|&other| other != own) {
                let [left, top, across, down] = other.place;
                let is_apart =
                    left >= x + width || x >= left + across || top >= y + height || y >= top + down;
                assert!(is_apart, "{} lies on {}", own.text, other.text);
            }
        }
        let across = marks.iter().rposition(|mark| mark.kind == MarkKind::Line && mark.place[2] > 700.0);
        assert!(across.unwrap() < marks.iter().position(|mark| mark.kind == MarkKind::Tag).unwrap());
    }
}

#[test]
fn cursors_snap_by_pointer_and_by_key() {
    let mut scope = figure(856, 400).with("cursors=true snap=true level-cursors=true");
    scope.show(vec![trapezoid()], 1e-3);
    for (phase, x) in [(Phase::Down, 248.0), (Phase::Move, 295.0), (Phase::Up, 295.0)] {
        scope.point(phase, x, 200.0);
    }
    assert_near(scope.number("cursor-a"), 3.005);
    press(&mut scope, "]]][{");
    assert_near(scope.number("cursor-a"), 4.005);
    assert_near(scope.number("cursor-b"), 7.005);
    scope.change("level-a=1 level-b=2.5");
    assert_eq!(scope.reading("Δ level"), "1.5");
    press(&mut scope, ">");
    assert!(scope.number("level-b") > 2.5);
}

#[test]
fn the_trigger_steps_through_a_recordings_edges() {
    let mut scope = display("scope");
    scope.show(vec![trapezoid()], 1e-3);
    scope.view(0.2, 0.3).unwrap();
    let middle = |scope: &Display| scope.number("start") + 0.05;
    for (keys, wanted) in [("n", 1.005), ("nn", 3.005), ("p", 2.005)] {
        press(&mut scope, keys);
        assert_near(middle(&scope), wanted);
    }
    scope.change("trigger-slope=falling trigger-level=0.6");
    press(&mut scope, "n");
    assert_near(middle(&scope), 2.508);
    press(&mut scope, "ppp");
    assert_near(middle(&scope), 0.508);
    assert_eq!(scope.reading("Note"), "There is no earlier edge.");
}

#[test]
fn pushed_samples_stand_still_on_an_edge_unless_the_trigger_is_off() {
    for (settings, phase) in [
        ("", Some(0.0)),
        ("trigger-level=0.5 trigger-slope=falling", Some(5.0 / 12.0)),
        ("trigger=off", None),
    ] {
        let mut scope = display("scope").with("push-rate=48000").with(settings);
        for block in 0..20 {
            let samples = wave(1024 * block..1024 * (block + 1), |at| (TAU * 440.0 * at / 48e3).sin());
            scope.stream(Streaming::Push, &vec![samples]).unwrap();
            let (view, end) = (scope.in_view().unwrap(), (1024 * block + 1023) as f64 / 48e3);
            match phase.filter(|_| block > 3) {
                Some(phase) => {
                    assert!(((440.0 * view.start - phase + 0.5).fract() - 0.5).abs() < 1e-3, "{settings}");
                    assert!((0.0..2.0 / 440.0).contains(&(end - view.end())));
                }
                None if block > 3 => assert_near(view.end(), end),
                None => {}
            }
        }
    }
}

#[test]
fn a_derived_channel_follows_its_operands_and_their_offsets() {
    let mut scope = figure(856, 400).with("math=a-b selected=3");
    scope.show(vec![wave(0..101, |at| at), wave(0..101, |at| at / 2.0)], 1.0);
    scope.change("selected=3");
    assert_eq!([scope.reading("Channel"), scope.reading("Maximum")], ["3 1 − 2", "50"]);
    scope.change("ch2-delay=20");
    assert_eq!([scope.reading("Minimum"), scope.reading("Maximum")], ["20", "60"]);
    assert!(scope.to_csv().unwrap().lines().next().unwrap().ends_with(",1 − 2 ()"));
    scope.change("math-b=5");
    assert!(scope.reading("Note").contains("no channel 5"));
    let product = display("scope").with("math=a*b math-b=1 selected=8");
    assert!((product.measure().unwrap().value(Quantity::Mean).unwrap() - 0.32).abs() < 1e-3);
}

#[test]
fn the_spectrum_goes_through_the_circuit_with_its_peak_marked() {
    let mut scope = figure(856, 400).with("domain=spectrum window=flat-top amplitudes=linear");
    scope.show(vec![wave(0..8000, |at| 2.0 * (TAU * 0.05 * at).sin() + 0.5 * (TAU * 0.15 * at).sin())], 1e-4);
    scope.change("frequency-span=2000");
    assert_eq!(texts(&mut scope, MarkKind::Tag), ["500 Hz, 2"]);
    let (picture, plot) = (scope.picture(), scope.plot());
    let height = |hertz: usize| {
        let x = plot.columns.start + hertz * plot.columns.len() / 2000;
        plot.rows.clone().position(|y| picture.data[y * picture.width + x] == 1).unwrap() as f64
    };
    assert!(((height(1000) - height(500)) / (height(1000) - height(1500)) - 4.0).abs() < 0.1);
    scope.act("zoom-in").unwrap();
    scope.change("domain=time");
    assert_near(scope.in_view().unwrap().span, 0.7999);
}
