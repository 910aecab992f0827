use flyback_displays::{Display, Input, Key, Kind, Phase, Unit, Value, names};
use proptest::{collection::vec, prelude::*, sample::Index, sample::select};

use crate::{Drive, display};

fn state(display: &mut Display) -> (Vec<f64>, Vec<u8>, Vec<u8>) {
    let probes = display.probes().iter().map(|probe| probe.value).collect();
    (probes, display.picture().data, display.frame().rgba().to_vec())
}

#[test]
fn monitors_of_any_rate_run_the_same() {
    for name in names() {
        let after_two_seconds = |rate: u32| {
            let mut display = display(name);
            for _ in 0..2 * rate {
                display.advance(1000.0 / f64::from(rate)).unwrap();
                display.frame();
            }
            state(&mut display)
        };
        let at_once = after_two_seconds(1);
        for rate in [60, 75, 144] {
            assert!(after_two_seconds(rate) == at_once, "{name} at {rate} Hz");
        }
    }
}

#[test]
fn steps_back_undo_steps_forward() {
    for name in names() {
        let mut display = display(name);
        display.advance(1703.3).unwrap();
        for (unit, count) in [(Unit::Clock, 37.0), (Unit::Line, 5.0), (Unit::Frame, 3.0)] {
            let before = state(&mut display);
            display.step(unit, count).unwrap();
            let after = state(&mut display);
            assert!(after != before, "{name} {unit:?} did nothing");
            display.step(unit, -1.0).unwrap();
            display.step(unit, 1.0 - count).unwrap();
            assert!(state(&mut display) == before, "{name} {unit:?} back");
            display.step(unit, count).unwrap();
            assert!(state(&mut display) == after, "{name} {unit:?} forward again");
        }
    }
}

#[test]
fn two_seconds_back_across_copies_and_inputs_gives_the_frames_that_were_seen() {
    for name in names() {
        let mut display = display(name);
        let clocks_per_tenth = (0.1 / display.clock_seconds()).round();
        let mut seen = Vec::new();
        for tenth in 0..55_u8 {
            // A drag, with now and then a key: every machine takes one or the other.
            let phase = [Phase::Down, Phase::Move, Phase::Up][usize::from(tenth % 3)];
            display.point(phase, 100.0 + 5.0 * f32::from(tenth), 300.0 - 3.0 * f32::from(tenth));
            display
                .input(Input::Key(if tenth % 7 == 0 { Key::Character('2') } else { Key::Escape }))
                .unwrap();
            display.step(Unit::Clock, clocks_per_tenth - 1.0).unwrap();
            seen.push(state(&mut display));
            display.step(Unit::Clock, 1.0).unwrap();
        }
        display.step(Unit::Clock, -1.0).unwrap();
        for (tenths, back) in [(3.0, 3), (9.0, 12), (8.0, 20)] {
            display.step(Unit::Clock, -tenths * clocks_per_tenth).unwrap();
            assert!(state(&mut display) == seen[54 - back], "{name}, {back} tenths back");
        }
        assert!(seen[34].2 != seen[54].2, "{name} stood still");
    }
}

#[test]
fn a_step_beyond_the_past_changes_nothing() {
    for name in names() {
        let mut display = display(name);
        display.advance(5000.0).unwrap();
        let before = state(&mut display);
        assert!(display.step(Unit::Clock, -1e12).unwrap_err().0.contains("too far back"));
        assert!(state(&mut display) == before);
    }
}

#[test]
fn an_input_that_names_no_control_or_button_is_refused() {
    for name in names() {
        let mut display = display(name);
        assert!(display.input(Input::Act("launch")).unwrap_err().0.contains("no action \"launch\""));
        assert!(display.input(Input::Set(9999, 1.0)).is_err());
    }
}

#[test]
fn going_back_undoes_inputs_and_going_on_redoes_them() {
    let mut scope = display("scope");
    scope.frames(2);
    scope.change("split=true");
    scope.frames(2);
    let split = state(&mut scope);
    scope.frames(1);
    scope.change("ch1-on=false");
    scope.frames(1);
    scope.frames(-2);
    assert!(state(&mut scope) == split);
    assert_eq!(scope.get("ch1-on"), Ok(Value::Switch(true)));
    scope.frames(2);
    assert_eq!(scope.get("ch1-on"), Ok(Value::Switch(false)));
    scope.frames(-2);
    scope.change("ch2-on=false");
    scope.frames(2);
    assert_eq!(scope.get("ch1-on"), Ok(Value::Switch(true)));
}

#[test]
fn going_back_past_a_program_never_loses_it() {
    for meanwhile in ["", "intensity=2"] {
        let mut dots = display("dots");
        dots.frames(1);
        crate::run_program(&mut dots, "HLT");
        dots.step(Unit::Clock, -1.0).unwrap();
        dots.change(meanwhile);
        dots.step(Unit::Clock, 1.0).unwrap();
        assert_eq!(&*dots.program().unwrap().text, "HLT");
    }
}

#[test]
fn a_damaged_drawing_is_refused_or_shown_but_never_a_panic() {
    for name in names() {
        let mut display = display(name);
        if name == "starburst" {
            crate::run_example(&mut display, "Typewriter");
        }
        display.input(Input::Key(Key::Character('x'))).unwrap();
        display.advance(100.0).unwrap();
        let drawing = display.drawing(true).unwrap_or_default();
        for length in [0, drawing.len() / 2, drawing.len().saturating_sub(1)] {
            assert!(display.set_drawing(&drawing[..length]).unwrap_err().0.contains("damaged"), "{name}");
        }
        for filler in [0xff, 0x7f, 0x41] {
            let spoilt: Vec<_> =
                drawing.iter().enumerate().map(|(at, &byte)| if at == 0 { byte } else { filler }).collect();
            let _ = display.set_drawing(&spoilt);
            display.advance(20.0).unwrap();
            display.frame();
        }
    }
}

#[test]
fn refusals_name_what_is_allowed_and_change_nothing() {
    assert!(Display::new("teletype").err().unwrap().0.contains("\"scope\""));
    for name in names() {
        let mut display = display(name);
        for control in display.controls() {
            assert_eq!(display.get(control.name), Ok(control.default_value()));
            for wrong in [Value::Number(f64::NAN), Value::Number(-1e300), Value::Text("?".repeat(99_999))] {
                let refusal = display.set(control.name, wrong).unwrap_err().0;
                assert!(
                    refusal.starts_with(control.name) && refusal.contains(&control.allowed()),
                    "{refusal}"
                );
            }
        }
        for ms in [-1.0, f64::NAN, 1e12] {
            assert!(display.advance(ms).is_err());
        }
        assert!(display.step(Unit::Frame, 0.5).is_err() && display.step(Unit::Frame, 1e15).is_err());
        assert!(state(&mut display) == state(&mut crate::display(name)));
    }
}

/// A value from a control's range, often from one of its ends.
fn allowed(kind: Kind, pick: Index) -> Value {
    let within =
        |min: f64, max: f64| [min, max, min + (max - min) / 3.0, 1_f64.clamp(min, max)][pick.index(4)];
    match kind {
        Kind::Switch => Value::Switch(pick.index(2) == 1),
        Kind::Number(min, max, _) | Kind::Scale(min, max) | Kind::Dial(min, max, _) => {
            Value::Number(within(min, max))
        }
        Kind::Integer(min, max) => Value::Number(within(min.into(), max.into()).round()),
        Kind::Steps(steps) => Value::Number(*pick.get(steps)),
        Kind::Choice(names) => Value::Text(pick.get(names).to_string()),
        Kind::Text(most, _) => Value::Text("é\n\tW".chars().cycle().take(pick.index(most)).collect()),
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(150))]

    #[test]
    fn no_allowed_settings_or_gestures_cause_a_panic(
        name in select(names().collect::<Vec<_>>()),
        samples in prop::option::of(vec(vec(prop::num::f32::ANY, 0..9), 1..4)),
        moves in vec((any::<[Index; 3]>(), -50.0..1100.0_f32, -50.0..1100.0_f32), 1..25),
    ) {
        let mut display = display(name);
        if let Some(samples) = samples.filter(|_| ["scope", "recorder"].contains(&name)) {
            display.show(samples, 1e-3);
        }
        for ([control, value, other], x, y) in moves {
            let control = control.get(display.controls());
            // Some settings are refused for what another stands at.
            let _ = display.set(control.name, allowed(control.kind, value));
            display.input(match other.index(9) {
                0 => Input::Zoom(x, f64::from(y).exp2().clamp(1e-300, 1e300)),
                1 => Input::Act(value.get(display.actions()).name),
                2 => Input::Key(*value.get(&[Key::Arrow(1, 0), Key::Arrow(0, -1), Key::Home, Key::Backspace, Key::Character('\n'), Key::Character('ß')])),
                _ => Input::Pointer(*other.get(&[Phase::Down, Phase::Move, Phase::Move, Phase::Up]), x, y),
            }).unwrap();
            display.advance(f64::from(x.abs()) / 50.0).unwrap();
            let (width, height) = display.size();
            prop_assert_eq!(display.frame().rgba().len(), 4 * width * height);
            prop_assert_eq!(display.explain(x.into(), y.into()).is_ok(), (0.0..width as f32).contains(&x) && (0.0..height as f32).contains(&y));
            let _ = (display.readings(), display.probes(), display.shapes());
        }
    }
}

#[test]
fn a_trace_is_what_stepping_clock_by_clock_sees() {
    for name in names() {
        let mut display = display(name);
        display.advance(1201.7).unwrap();
        let mut seen = Vec::new();
        for _ in 0..300 {
            display.step(Unit::Clock, 1.0).unwrap();
            seen.extend(display.probes().iter().map(|probe| probe.value));
        }
        assert!(display.trace(300).unwrap() == seen && display.trace(300).unwrap() == seen, "{name}");
    }
}

#[test]
fn run_until_stops_on_the_clock_at_which_a_probe_takes_a_value() {
    let mut scope = display("scope");
    assert!(scope.run_until("count", &[300.0], 1.0).unwrap());
    assert_eq!((scope.probe("column"), scope.probe("clock")), (0.0, 16.0 + 144.0 + 300.0));
    assert!(!scope.run_until("count", &[513.0], 0.1).unwrap());
    assert!(scope.run_until("voltage", &[1.0], 1.0).unwrap_err().0.contains("the probes are column, clock"));
}

#[test]
fn run_until_finds_the_same_clock_as_stepping_does() {
    let (mut watched, mut stepped) = (display("scope").with("menu=time"), display("scope").with("menu=time"));
    // It starts two columns before a field ends, and goes on across the left margin.
    for scope in [&mut watched, &mut stepped] {
        scope.step(Unit::Line, 550.0).unwrap();
    }
    let wanted = [
        ("fields", 2.0),
        ("bit_map", 6.0),
        ("clip_all", 0.0),
        ("video3", 3.0),
        ("lit", 1.0),
        ("lit", 1.0),
        ("priority", 7.0),
        ("video", 4.0),
        ("passed_b", 0.0),
        ("count", 512.0),
        ("column", 44.0),
    ];
    for (probe, value) in wanted {
        assert!(watched.run_until(probe, &[value], 20.0).unwrap(), "{probe}");
        let mut before = value;
        while core::mem::replace(&mut before, stepped.probe(probe)) == value || before != value {
            stepped.step(Unit::Clock, 1.0).unwrap();
        }
        assert!(state(&mut watched) == state(&mut stepped), "{probe}");
    }
}

#[test]
fn patches_bring_a_copy_of_the_frame_up_to_date() {
    for name in ["dots", "starburst", "plasma"] {
        let mut display = display(name);
        let (width, height) = display.size();
        let (mut copy, mut copied) = (vec![0; 4 * width * height], 0);
        for round in 0..40 {
            // Some frames are painted and not taken.
            for _ in 0..=round % 3 {
                display.advance(17.0).unwrap();
                display.frame();
            }
            let frame = display.frame().rgba().to_vec();
            copied = 0;
            for patch in display.take_patches(&[]).unwrap() {
                for y in patch.rows {
                    let row = 4 * (y * width + patch.columns.start)..4 * (y * width + patch.columns.end);
                    copy[row.clone()].copy_from_slice(&frame[row]);
                    copied += patch.columns.len();
                }
            }
            assert!(copy == frame, "{name}, round {round}");
        }
        assert!(copied < width * height / 2, "{name}");
    }
}
