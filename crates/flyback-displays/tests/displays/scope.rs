use flyback_displays::{Display, Input, Phase, Picture, Streaming, Unit, Value};

use crate::{Drive, display};

const ONLY_CHANNEL_1: &str = "graphics=false ch1-position=0 ch2-on=false ch3-on=false ch4-on=false ch5-on=false \
                              ch6-on=false ch7-on=false ch8-on=false";

fn next_picture(scope: &mut Display) -> Picture {
    scope.frames(1);
    scope.picture()
}

/// The top and bottom rows that have `code`, for each of the waveform area's columns.
fn spans(picture: &Picture, code: u8) -> Vec<Option<(usize, usize)>> {
    let span = |x: usize| {
        let mut rows = (16..560).filter(|y| picture.data[y * picture.width + x] == code);
        rows.next().map(|top| (top, rows.next_back().unwrap_or(top)))
    };
    (40..picture.width).map(span).collect()
}

fn dark_columns(scope: &mut Display) -> Vec<usize> {
    let spans = spans(&next_picture(scope), 1);
    (0..spans.len()).filter(|&column| spans[column].is_none()).collect()
}

#[test]
fn the_demonstration_draws_all_eight_channels_in_every_column() {
    let picture = next_picture(&mut display("scope").with("graphics=false"));
    assert_eq!((picture.width, picture.height), (552, 704));
    for (lane, code) in [1, 2, 3, 4, 5, 6, 7, 1].into_iter().enumerate() {
        let rows = 48 + 64 * lane..48 + 64 * (lane + 1);
        assert!((40..552).all(|x| rows.clone().any(|y| picture.data[y * 552 + x] == code)), "lane {lane}");
    }
}

#[test]
fn volts_time_position_and_trigger_scale_the_trace() {
    let mut scope = display("scope")
        .with(ONLY_CHANNEL_1)
        .with("ch1-amplitude=2 ch1-scale=1 ch1-position=1 time-per-div=1e-4");
    // One period, two divisions high, about a centre 64 pixels above the middle at 303.5.
    let spans = spans(&next_picture(&mut scope), 1);
    assert_eq!((spans[127].unwrap().0, spans[383].unwrap().1), (111, 367));
    scope.change("trigger-level=1 trigger-slope=falling");
    let (top, bottom) = self::spans(&next_picture(&mut scope), 1)[0].unwrap();
    assert!((175..=176).contains(&top) && bottom > top);
    scope.change("trigger-level=3");
    scope.frames(1);
    assert_eq!(scope.probe("triggered"), 0.0);
}

#[test]
fn a_slow_sweep_fills_in_and_then_a_gap_travels() {
    let mut scope = display("scope").with(ONLY_CHANNEL_1).with("time-per-div=0.1 ch1-frequency=1000");
    scope.frames(29);
    let dark = dark_columns(&mut scope);
    assert!((255..=256).contains(&dark[0]) && dark.len() == 512 - dark[0], "{dark:?}");
    scope.frames(45);
    let (first, second) = (dark_columns(&mut scope), dark_columns(&mut scope));
    assert!(
        first.len() == 1 && second.len() == 1 && (8..=9).contains(&(second[0] - first[0])),
        "{first:?} {second:?}"
    );
}

#[test]
fn only_the_erasing_sweep_starts_from_null_codes() {
    let dark = ["sweep=overwrite", "sweep=erase"].map(|sweep| {
        let mut scope =
            display("scope").with(ONLY_CHANNEL_1).with("time-per-div=0.1 ch1-frequency=1000").with(sweep);
        // Half way through the second sweep.
        scope.frames(89);
        dark_columns(&mut scope).len()
    });
    assert!(dark[0] == 1 && (250..=265).contains(&dark[1]), "{dark:?}");
}

#[test]
fn a_recording_bypasses_the_acquisition_memory() {
    let mut scope = display("scope").with("graphics=false");
    let taken = scope.probe("samples");
    // A sweep of 100 seconds would have filled one column by now.
    scope.show(vec![vec![0.0; 101]], 1.0);
    assert_eq!((dark_columns(&mut scope), scope.probe("samples")), (vec![], taken));
}

#[test]
fn an_overdriven_signal_is_clipped_at_the_limit_and_dark_beyond_it() {
    let mut scope =
        display("scope").with(ONLY_CHANNEL_1).with("ch1-amplitude=8 ch1-scale=1 time-per-div=1e-4");
    let spans = spans(&next_picture(&mut scope), 1);
    // The sine leaves the range from 30° to 150°, which is columns 42.7 to 213.3.
    assert_eq!((spans[42].unwrap().0, spans[213].unwrap().0), (48, 48));
    assert!(spans[43..213].iter().all(Option::is_none));
}

#[test]
fn stop_keeps_the_last_sweep() {
    let mut scope = display("scope");
    assert!(next_picture(&mut scope) != next_picture(&mut scope));
    scope.tap(40.0, 670.0);
    assert!(next_picture(&mut scope) == next_picture(&mut scope) && scope.is_still());
}

#[test]
fn a_touch_menu_hides_traces_through_the_clip_word() {
    let mut scope = display("scope");
    scope.tap(118.0, 670.0);
    assert_eq!(scope.get("menu"), Ok(Value::Text("time".into())));
    let yellow_in_window = |scope: &mut Display| {
        let picture = next_picture(scope);
        (400..560)
            .flat_map(|y| (50..330).map(move |x| y * 552 + x))
            .filter(|&at| picture.data[at] == 1)
            .count()
    };
    assert_eq!(yellow_in_window(&mut scope), 0);
    scope.change("clipper=false");
    assert!(yellow_in_window(&mut scope) > 280);
    scope.tap(300.0, 425.0);
    assert_eq!(scope.number("time-per-div"), 5e-4);
}

#[test]
fn split_screen_keeps_each_channel_in_its_half() {
    let picture = next_picture(
        &mut display("scope").with("graphics=false split=true ch3-amplitude=20 ch2-amplitude=20"),
    );
    assert!(spans(&picture, 3).iter().flatten().all(|&(_, bottom)| bottom <= 271));
    assert!(spans(&picture, 2).iter().flatten().all(|&(top, _)| top >= 304));
    assert!(picture.data[272 * 552..304 * 552].iter().all(|&code| code == 0));
}

#[test]
fn the_beam_builds_a_new_picture_column_by_column() {
    let mut scope = display("scope").with(ONLY_CHANNEL_1);
    scope.frames(1);
    scope.change("ch1-colour=2");
    scope.step(Unit::Line, 140.0).unwrap();
    let lit = |code| spans(&scope.picture(), code).iter().flatten().count();
    assert_eq!((lit(2), lit(1)), (100, 412));
}

#[test]
fn play_stops_between_fields_and_keeps_time() {
    let mut scope = display("scope");
    let first = scope.probe("fields");
    for _ in 0..144 {
        scope.play(1000.0 / 144.0).unwrap();
        assert_eq!((scope.probe("column"), scope.probe("clock")), (0.0, 0.0));
    }
    assert_eq!(scope.probe("fields") - first, 60.0);
}

#[test]
fn a_recording_is_shown_whole_and_autoscaled_with_gaps_for_nan() {
    let mut scope = display("scope").with("graphics=false");
    scope.show(
        vec![(0..513).map(|index| if index == 100 { f32::NAN } else { 175_000.0 + index as f32 }).collect()],
        1e-3,
    );
    assert_eq!(dark_columns(&mut scope), [99, 100]);
    let spans = spans(&scope.picture(), 1);
    assert!(spans[0].unwrap().1 - spans[511].unwrap().0 > 350);
}

#[test]
fn a_spike_in_ten_million_samples_shows_at_every_zoom_under_the_graticule() {
    let mut samples = vec![0.0; 10_000_000];
    samples[7_654_321] = 1.0;
    let mut scope = display("scope");
    scope.show(vec![samples], 1.0);
    for halvings in 0..22 {
        for share in [0.0005, 0.5, 0.9995] {
            let span = 1e7 / f64::from(1 << halvings);
            scope.view(7_654_321.0 - share * span, 7_654_321.0 + (1.0 - share) * span).unwrap();
            let top = spans(&next_picture(&mut scope), 1).iter().flatten().map(|span| span.0).min();
            assert!(top < Some(130), "{span} {share}: {top:?}");
        }
    }
}

#[test]
fn zooming_holds_the_point_under_the_pointer_and_dragging_moves_it() {
    let mut scope = display("scope");
    scope.show(vec![vec![0.0; 1001]], 1.0);
    scope.input(Input::Zoom(40.0 + 128.0, 2.0)).unwrap();
    assert_eq!((scope.number("start"), scope.number("time-per-div")), (125.0, 50.0));
    scope.point(Phase::Down, 296.0, 100.0);
    scope.point(Phase::Move, 168.0, 100.0);
    assert_eq!(scope.number("start"), 250.0);
}

#[test]
fn update_keeps_the_scales_and_push_follows_the_end() {
    let mut scope = display("scope").with("graphics=false");
    scope.show(vec![vec![-1.0, 1.0, -1.0]], 1.0);
    scope.stream(Streaming::Update, &vec![vec![0.0; 3]]).unwrap();
    assert!(spans(&next_picture(&mut scope), 1).iter().all(|&span| span == Some((303, 303))));
    scope.stream(Streaming::Push, &vec![vec![1.0; 4]]).unwrap();
    assert_eq!((scope.number("start"), scope.number("time-per-div")), (4.0, 0.2));
    assert!(scope.stream(Streaming::Push, &vec![vec![1.0]; 2]).unwrap_err().0.contains("needs 1 channels"));
}

#[test]
fn any_eight_channels_can_be_shown_across_more_columns() {
    let mut scope = display("scope").with("graphics=false columns=1000");
    scope.show((0..20).map(|channel| vec![channel as f32, 2.0 * channel as f32]).collect(), 1.0);
    scope.change("ch1-source=20");
    assert_eq!((scope.reading("Maximum").as_str(), scope.size()), ("38", (1040, 704)));
    assert_eq!(dark_columns(&mut scope), []);
}

#[test]
fn cursors_and_the_pointer_read_the_samples() {
    let mut scope = display("scope").with("cursors=true cursor-a=2");
    scope.show(vec![(0..=1000).map(|index| index as f32 / 2.0).collect()], 1e-6);
    scope.point(Phase::Down, 424.0, 100.0);
    scope.point(Phase::Move, 40.0 + 256.0, 100.0);
    assert_eq!(
        ["Δt", "1/Δt", "ΔV", "Pointer"].map(|name| scope.reading(name)),
        ["300 µs", "3.3333 kHz", "150", "500 µs, 250"]
    );
}

#[test]
fn a_pixel_is_explained_from_the_registers() {
    let mut scope = display("scope").with("graphics=false layout=overlaid");
    scope.show(vec![vec![0.0; 513]; 3], 1.0);
    scope.frames(1);
    assert_eq!(
        scope.explain(212.0, 303.0).unwrap(),
        "Column 212, count 257: register 3 spans 257 to 257, and colour 3 beats colour 2."
    );
}

#[test]
fn a_record_that_begins_with_small_pushes_scales_itself() {
    let mut scope = display("scope").with("graphics=false");
    for block in 0..200 {
        let samples = (0..16).map(|index| ((16 * block + index) as f32 / 200.0).sin()).collect();
        scope.stream(Streaming::Push, &vec![samples]).unwrap();
    }
    assert_eq!(dark_columns(&mut scope), []);
    // A push that is refused leaves even the past as it was.
    assert!(scope.stream(Streaming::Push, &vec![vec![0.0]; 2]).is_err());
    scope.frames(-1);
}
