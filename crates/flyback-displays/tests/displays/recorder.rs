use flyback_displays::{Display, Input, Phase, Streaming, Unit, Value};

use crate::{Drive, colour, display};

/// The top and bottom exposed rows of each column.
fn spans(recorder: &Display) -> Vec<Option<(usize, usize)>> {
    let picture = recorder.picture();
    let span = |x: usize| {
        let mut rows = (0..picture.height).filter(|y| picture.data[y * picture.width + x] == 1);
        rows.next().map(|top| (top, rows.next_back().unwrap_or(top)))
    };
    (0..picture.width).map(span).collect()
}

/// A minute of pulses of 1 mV and 0.2 s, one at each whole second.
fn pulses() -> Display {
    let mut recorder = display("recorder");
    recorder.show(vec![(0..60_000).map(|ms| f32::from(ms % 1000 < 200)).collect()], 1e-3);
    recorder
}

/// The columns at which a pulse rises.
fn rises(recorder: &Display) -> Vec<usize> {
    let high: Vec<_> = spans(recorder).iter().map(|span| span.is_some_and(|(top, _)| top < 280)).collect();
    (1..high.len()).filter(|&x| high[x] && !high[x - 1]).collect()
}

#[test]
fn a_second_is_25_mm_and_a_millivolt_10_at_five_pixels_a_millimetre() {
    let mut recorder = pulses();
    recorder.advance(10_500.0).unwrap();
    let (rises, spans) = (rises(&recorder), spans(&recorder));
    assert!(rises.len() == 8 && rises.windows(2).all(|pair| pair[1] - pair[0] == 125), "{rises:?}");
    assert_eq!(spans[rises[0] + 60].unwrap().0 - spans[rises[0] + 12].unwrap().0, 50);
    recorder.change("speed=50 gain=20");
    let (rises, spans) = (self::rises(&recorder), self::spans(&recorder));
    assert_eq!(
        (rises[1] - rises[0], spans[rises[0] + 120].unwrap().0 - spans[rises[0] + 24].unwrap().0),
        (250, 100)
    );
}

#[test]
fn the_grid_and_the_calibration_mark_are_to_scale() {
    let mut recorder = pulses();
    let greens: Vec<_> = (0..51).map(|y| colour(&mut recorder, 2, y)[1]).collect();
    assert!(
        (0..51).all(|y| greens[y]
            == greens[if y % 25 == 0 {
                0
            } else if y % 5 == 0 {
                5
            } else {
                1
            }])
            && greens[0] < greens[5]
            && greens[5] < greens[1]
    );
    let inked: Vec<_> = (0..512).filter(|&y| colour(&mut recorder, 25, y)[0] < 100).collect();
    assert!((250..=300).all(|y| inked.contains(&y)) && !inked.contains(&249) && !inked.contains(&301));
    let mut plain = pulses().with("grid=false");
    assert!((0..51).all(|y| colour(&mut plain, 2, y)[1] == greens[1]));
}

#[test]
fn the_latensifier_darkens_the_trace_as_it_moves_on() {
    let mut recorder = pulses().with("grid=false");
    recorder.advance(9990.0).unwrap();
    let reds = [1072, 1045, 1010, 990].map(|x| colour(&mut recorder, x, 300)[0]);
    assert!(reds.is_sorted_by(|newer, older| newer > older) && reds[0] > 180 && reds[3] < 80, "{reds:?}");
}

#[test]
fn the_scrolling_screen_moves_and_the_other_stands_still() {
    let moved = |medium: &str| {
        let mut recorder = pulses().with(medium);
        recorder.advance(10_500.0).unwrap();
        let before = rises(&recorder)[5];
        // Twelve refreshes are a fifth of a second, and 5 mm.
        recorder.frames(12);
        (before - rises(&recorder)[5], spans(&recorder).iter().filter(|span| span.is_none()).count())
    };
    assert_eq!(moved("medium=scroll"), (25, 0));
    // The spot reaches into the bar's 23 pixels.
    assert!(matches!(moved("medium=erase-bar"), (0, 22 | 23)));
}

#[test]
fn winding_back_shows_what_was_there() {
    for setting in ["spacing=even", "spacing=unequal", "medium=erase-bar"] {
        let mut recorder = display("recorder").with(setting);
        (0..600).for_each(|_| _ = (recorder.advance(20.0), recorder.frame()));
        let seen = recorder.frame().rgba().to_vec();
        recorder.advance(100_000.0).unwrap();
        recorder.view(12.0, 20.0).unwrap();
        assert!(recorder.frame().rgba() == seen, "{setting}");
    }
    let mut recorder = pulses();
    recorder.input(Input::Seek(30.0)).unwrap();
    recorder.point(Phase::Down, 200.0, 100.0);
    recorder.point(Phase::Move, 450.0, 100.0);
    assert!((recorder.probe("time") - 28.0).abs() < 1e-3);
}

#[test]
fn the_paper_stops_after_the_record_and_waits_for_pushed_samples() {
    let mut recorder = pulses();
    recorder.advance(100_000.0).unwrap();
    assert!(recorder.is_still() && (60.0..61.0).contains(&recorder.probe("time")));
    let mut live = display("recorder");
    for _ in 0..30 {
        live.stream(Streaming::Push, &vec![vec![0.5; 100]]).unwrap();
        live.advance(150.0).unwrap();
    }
    assert!(spans(&live)[630..].iter().all(|span| span.is_some_and(|(top, _)| top.abs_diff(275) <= 1)));
}

#[test]
fn only_interpolation_joins_a_small_memorys_words() {
    let gaps = |method: &str| {
        spans(&display("recorder").with("leads=II speed=100 words-per-mm=0.7 segments=8").with(method))
            .iter()
            .filter(|span| span.is_none())
            .count()
    };
    assert!(gaps("method=dots") > 600 && gaps("method=connected") > 600 && gaps("method=interpolated") == 0);
}

#[test]
fn the_magnifier_shows_segments_that_touch() {
    let mut sweeps = display("recorder").with("words-per-mm=3.5").magnify().unwrap();
    sweeps.sort_by_key(|sweep| sweep.sweep);
    assert_eq!((sweeps.len(), sweeps.iter().filter(|sweep| sweep.word.is_some()).count()), (33, 9));
    assert!(
        sweeps
            .windows(2)
            .all(|pair| pair[0].lit.zip(pair[1].lit).is_some_and(|(a, b)| a.0 <= b.1 && b.0 <= a.1))
    );
}

#[test]
fn the_magnifier_is_full_wherever_the_steepest_step_is() {
    for medium in ["paper", "scroll", "erase-bar"] {
        let mut recorder = display("recorder").with(&format!("words-per-mm=1.4 segments=4 medium={medium}"));
        // One edge, at 12 s, which comes in at the head and leaves at the far end.
        recorder.show(vec![(0..30_000).map(|ms| f32::from(ms >= 12_000)).collect()], 1e-3);
        recorder.input(Input::Seek(11.9)).unwrap();
        for _ in 0..420 {
            recorder.advance(20.0).unwrap();
            let lit = recorder.magnify().unwrap().iter().filter(|sweep| sweep.lit.is_some()).count();
            assert_eq!(lit, 8 * 4 + 1, "{medium} at {}", recorder.reading("Time"));
        }
    }
}

#[test]
fn the_magnifier_is_full_where_the_samples_begin_and_end() {
    let edge_at = |edge: usize, gap: std::ops::Range<usize>| -> Vec<f32> {
        (0..4000).map(|ms| if gap.contains(&ms) { f32::NAN } else { f32::from(ms >= edge) }).collect()
    };
    for (name, samples) in [
        ("flat", edge_at(0, 0..0)),
        ("an edge at the start", edge_at(3, 0..0)),
        ("an edge at the end", edge_at(3996, 0..0)),
        ("an edge before a gap", edge_at(1996, 2000..2500)),
        ("an edge after a gap", edge_at(2503, 2000..2500)),
    ] {
        for medium in ["paper", "scroll", "erase-bar"] {
            let mut recorder = display("recorder").with(&format!("segments=4 medium={medium}"));
            recorder.show(vec![samples.clone()], 1e-3);
            recorder.input(Input::Seek(4.0)).unwrap();
            recorder.advance(100.0).unwrap();
            let lit: Vec<_> = recorder.magnify().unwrap().iter().filter_map(|sweep| sweep.lit).collect();
            assert_eq!(lit.len(), 8 * 4 + 1, "{name}, {medium}");
            let shows_edge = lit.iter().any(|(on, off)| off - on > 4);
            assert_eq!(shows_edge, name != "flat", "{name}, {medium}");
        }
    }
}

#[test]
fn clipping_is_marked_and_named() {
    let mut recorder = pulses().with("gain=100");
    recorder.advance(10_500.0).unwrap();
    let x = 75 + rises(&recorder)[0] + 12;
    assert_eq!(
        (colour(&mut recorder, x, 1), recorder.reading("Clipping").as_str()),
        ([0xe0, 0x20, 0x20], "marked in red; lower the gain")
    );
}

#[test]
fn up_to_twelve_leads_can_be_chosen() {
    let mut recorder = display("recorder").with("leads=1-12");
    assert_eq!(recorder.size(), (1075, 12 * 75 + 37 + 25));
    assert!(recorder.set("leads", Value::Text("1-12, II".into())).unwrap_err().0.contains("at most 12"));
    recorder.change("leads=avf,V9");
    assert_eq!((recorder.size().1, recorder.reading("No such lead").as_str()), (537, "V9"));
}

#[test]
fn the_synthetic_heart_beats_at_its_rate() {
    for (rate, beats) in [(60, 8), (120, 16)] {
        let mut recorder = display("recorder").with(&format!("leads=II ectopics=false heart-rate={rate}"));
        recorder.advance(250.0).unwrap();
        assert_eq!(rises(&recorder).len(), beats);
    }
}

#[test]
fn the_trace_develops_with_its_dose_and_the_logic_sets_the_lamp_by_the_speed() {
    let developed = |settings: &str| {
        let mut recorder = display("recorder").with("grid=false").with(settings);
        recorder.show(vec![vec![0.0; 1000]], 1.0);
        recorder.advance(60_000.0).unwrap();
        (recorder.probe("lamp"), colour(&mut recorder, 500, 300)[0])
    };
    let [slow, usual, fast] = [5, 25, 100].map(|speed| developed(&format!("speed={speed}")));
    assert_eq!([slow.0, usual.0, fast.0].map(|lamp| (lamp * 25.0).round()), [5.0, 25.0, 100.0]);
    assert!([slow.1, usual.1, fast.1].iter().all(|&red| red < 80));
    let [half, quarter, none] =
        ["speed=50 latensifier=fixed", "speed=100 latensifier=fixed", "latensifier=off"];
    let reds = [usual.1, developed(half).1, developed(quarter).1, developed(none).1];
    assert!(reds.is_sorted_by(|more, less| more + 15 < *less) && reds[3] < 240, "{reds:?}");
}

#[test]
fn a_screen_is_redrawn_from_every_stored_word_60_times_a_second() {
    let mut recorder = pulses().with("medium=erase-bar words-per-mm=0.7 segments=2");
    recorder.advance(10_000.0).unwrap();
    // 200 mm hold 140 words, and each has two sweeps of 1,140 counts.
    assert_eq!((1.0 / 60.0 / recorder.clock_seconds()).round(), 140.0 * 2.0 * 1140.0);
    let mut read = Vec::new();
    for _ in 0..140 {
        read.push(recorder.probe("refresh_word"));
        recorder.step(Unit::Line, 2.0).unwrap();
    }
    assert_eq!(read, (0..140).map(f64::from).collect::<Vec<_>>());
}

#[test]
fn a_screen_stepped_clock_by_clock_shows_what_the_bulk_refresh_shows() {
    for medium in ["medium=scroll", "medium=erase-bar"] {
        let small = "leads=II,V1 speed=200 words-per-mm=0.35 segments=2";
        let [mut slow, mut fast] = [0, 1].map(|_| display("recorder").with(small).with(medium));
        let before = slow.picture();
        // A step shorter than a sweep leaves the bulk path nothing to do.
        (0..1200).for_each(|_| slow.step(Unit::Clock, 601.0).unwrap());
        fast.step(Unit::Clock, 1200.0 * 601.0).unwrap();
        assert!(slow.frame().rgba() == fast.frame().rgba() && slow.probes() == fast.probes(), "{medium}");
        assert!(slow.picture() != before);
    }
}

#[test]
fn a_file_opens_with_the_strip_full_and_without_the_last_files_leads() {
    let mut recorder = display("recorder");
    recorder.show(vec![vec![0.0; 100]; 12], 1.0);
    recorder.change("leads=2,12");
    recorder.show(vec![vec![0.0; 100]; 4], 1.0);
    assert_eq!(recorder.get("leads"), Ok(Value::Text("2".into())));
    assert!(recorder.number("start") == 0.0 && spans(&recorder).iter().all(Option::is_some));
}
