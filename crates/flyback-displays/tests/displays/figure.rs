//! The scope as a figure.

use std::rc::Rc;

use flyback_displays::screen::{Look, MarkKind};
use flyback_displays::{Display, Input, Phase, Unit, Value};
use flyback_signals::read::{File, read};

use crate::{Drive, display};

pub fn figure(width: usize, height: usize) -> Display {
    let mut scope = display("scope").with("face=figure");
    scope.resize(width, height).unwrap();
    scope
}

fn ramp(length: usize, top: f32) -> Vec<f32> {
    (0..length).map(|index| top * index as f32 / (length - 1) as f32).collect()
}

pub fn texts(scope: &mut Display, kind: MarkKind) -> Vec<String> {
    scope.frames(1);
    scope.marks().iter().filter(|mark| mark.kind == kind).map(|mark| mark.text.clone()).collect()
}

/// The rows of a column that have a code.
fn lit(scope: &Display, x: usize, code: u8) -> Vec<usize> {
    let picture = scope.picture();
    (0..picture.height).filter(|y| picture.data[y * picture.width + x] == code).collect()
}

fn drag(scope: &mut Display, from: (f32, f32), to: (f32, f32)) {
    for (phase, (x, y)) in [(Phase::Down, from), (Phase::Move, to), (Phase::Up, to), (Phase::Leave, to)] {
        scope.point(phase, x, y);
    }
}

#[test]
fn a_trace_passes_through_its_labels_at_any_size() {
    for (width, height) in [(240, 120), (701, 333), (3840, 2160)] {
        let mut scope = figure(width, height);
        // 1 V a second, so each tick of value is met at that many seconds.
        scope.show(vec![ramp(1001, 10.0)], 0.01);
        scope.frames(1);
        assert_eq!(scope.frame().size(), (width, height));
        let plot = scope.plot();
        assert!(plot.columns.len() > width - 70 && plot.rows.len() > height - 60);
        let ticks: Vec<_> =
            scope.marks().iter().filter(|mark| mark.kind == MarkKind::Right).cloned().collect();
        assert!(ticks.len() >= 3);
        for tick in ticks {
            let volts: f32 = tick.text.strip_suffix(" V").unwrap_or(&tick.text).parse().unwrap();
            let column = (volts / 10.0 * plot.columns.len() as f32) as usize;
            if (0.0..=10.0).contains(&volts) {
                let rows = lit(&scope, plot.columns.start + column.min(plot.columns.len() - 1), 1);
                assert!(
                    rows.iter().any(|&y| (y as f32 + 0.5 - tick.place[1]).abs() <= 1.0),
                    "{tick:?} {rows:?}"
                );
            }
        }
    }
}

#[test]
fn clock_by_clock_it_draws_the_same_frame() {
    let [mut bulk, mut clocked] = [(); 2].map(|()| figure(243, 131).with("split=true line-width=2"));
    let clocks = 243 * (131 + 16);
    bulk.frames(1);
    (0..clocks).for_each(|_| clocked.step(Unit::Clock, 1.0).unwrap());
    assert!(bulk.frame().rgba() == clocked.frame().rgba());
    assert_eq!(bulk.probes(), clocked.probes());
}

#[test]
fn lines_keep_their_weight_in_css_pixels() {
    for (ratio, pixels) in [(1.0, 1), (2.0, 2), (3.0, 3)] {
        let mut scope = figure(1200, 600);
        scope.set_look(Look { ratio, ..Look::default() }).unwrap();
        scope.show(vec![vec![1.0; 50]], 1.0);
        scope.frames(1);
        assert_eq!(lit(&scope, 600, 1).len(), pixels);
    }
}

#[test]
fn sizes_outside_the_range_and_the_instrument_are_refused() {
    let mut scope = figure(800, 400);
    for (width, height) in [(239, 400), (800, 119), (3841, 400), (800, 2161)] {
        assert!(scope.resize(width, height).unwrap_err().to_string().contains("240×120 to 3840×2160"));
    }
    assert_eq!(scope.size(), (800, 400));
    scope.change("face=instrument");
    assert!(scope.resize(800, 400).is_err() && display("dots").resize(800, 400).is_err());
    assert_eq!(scope.size(), (552, 704));
}

#[test]
fn ticks_are_round_and_share_a_prefix() {
    let mut scope = figure(500, 300);
    scope.show(vec![ramp(2001, 1.0)], 1e-6);
    assert_eq!(texts(&mut scope, MarkKind::Centre), ["0 ms", "0.5 ms", "1 ms", "1.5 ms", "2 ms"]);
    assert_eq!(texts(&mut scope, MarkKind::Right), ["0", "0.2", "0.4", "0.6", "0.8", "1"]);
}

#[test]
fn a_logger_gets_dates_and_clock_times() {
    let rows: String =
        (0..73).map(|hour| format!("2024-02-{} {:02}:00:00,{hour}\n", 27 + hour / 24, hour % 24)).collect();
    let text = format!("Time,Air (°C)\n{}", rows.replace("02-30", "03-01"));
    let mut scope = figure(400, 300);
    let recording = read(vec![File { name: "log.csv".into(), bytes: text.as_bytes().into() }]).unwrap();
    scope.input(Input::Load(Rc::new(recording))).unwrap();
    assert_eq!(texts(&mut scope, MarkKind::Centre), ["27 Feb", "2024", "28 Feb", "29 Feb", "1 Mar"]);
    scope.view(46.5 * 3600.0, 49.5 * 3600.0).unwrap();
    let wanted = ["23:00", "28 Feb 2024", "00:00", "29 Feb 2024", "01:00"];
    let shown = texts(&mut scope, MarkKind::Centre);
    assert!(wanted.iter().all(|text| shown.contains(&text.to_string())), "{shown:?}");
}

#[test]
fn a_box_zooms_and_the_buttons_step_by_1_2_5() {
    let mut scope = figure(856, 400);
    scope.show(vec![ramp(1001, 1.0)], 0.01);
    assert_eq!(scope.plot().columns, 48..848);
    drag(&mut scope, (248.0, 100.0), (488.0, 104.0));
    assert!((scope.number("start") - 2.5).abs() < 1e-9 && (scope.number("time-per-div") - 0.3).abs() < 1e-9);
    for (action, wanted) in [("zoom-in", 0.2), ("zoom-in", 0.1), ("zoom-in", 0.05), ("zoom-out", 0.1)] {
        scope.act(action).unwrap();
        assert_eq!(scope.number("time-per-div"), wanted);
    }
    scope.frames(1);
    // The overview has appeared below the axis. Three quarters along it is 7.5 s.
    scope.tap(648.0, 390.0);
    assert!((scope.number("start") - 7.0).abs() < 1e-9);
}

#[test]
fn the_legend_hides_a_channel_and_the_pointer_reads_the_rest() {
    let mut scope = figure(856, 400);
    scope.show(vec![ramp(1001, 1.0), ramp(1001, -8.0)], 0.01);
    scope.point(Phase::Move, 248.0, 100.0);
    assert_eq!(texts(&mut scope, MarkKind::Tag), ["0.25", "-2", "2.5 s"]);
    let [x, y, ..] = scope.marks().iter().find(|mark| mark.kind == MarkKind::Key(1)).unwrap().place;
    scope.tap(x + 5.0, y + 5.0);
    scope.frames(1);
    assert_eq!(scope.get("ch1-on").unwrap(), Value::Switch(false));
    assert!(lit(&scope, 400, 1).is_empty() && !lit(&scope, 400, 2).is_empty());
}
