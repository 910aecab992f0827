use flyback_core::starburst::font::glyph;
use flyback_displays::{Display, Input, Key, Unit, Value, trace_glyph};

use crate::{Drive, colour, display, glowing, run_example};

fn showing(text: &str) -> Display {
    let mut starburst = display("starburst");
    starburst.set("text", Value::Text(text.into())).unwrap();
    starburst.advance(700.0).unwrap();
    starburst
}

/// Reads the screen back, by matching the strokes in each cell against the font's.
fn read_back(starburst: &mut Display) -> String {
    starburst.frames(2);
    starburst.step(Unit::Clock, -1.0).unwrap();
    let strokes = starburst.strokes().unwrap();
    let cell = |line: u8, column: usize| {
        let left = 3.0 * column as f32;
        let within = strokes
            .iter()
            .filter(|stroke| stroke.line == line && (left..left + 2.5).contains(&stroke.from[0]));
        let steps: Vec<_> = within.map(|stroke| stroke.step).collect();
        let steps_of = |character: &char| {
            trace_glyph(glyph(*character))
                .filter(|(stroke, _)| stroke.lit)
                .map(|(stroke, _)| stroke.step)
                .collect::<Vec<_>>()
        };
        (' '..='_').find(|character| steps_of(character) == steps).unwrap_or('¤')
    };
    let line = |line: u8| (0..40).map(|column| cell(line, column)).collect::<String>().trim_end().to_string();
    (0..16).map(line).collect::<Vec<_>>().join("\n").trim_end().into()
}

fn refresh_rate(starburst: &Display) -> f64 {
    starburst.reading("Refresh").strip_suffix(" Hz").unwrap().parse().unwrap()
}

#[test]
fn the_driver_draws_the_text_in_both_wirings() {
    let mut starburst = showing("\nHello,\r\n\n\n wörld!");
    for wiring in ["wiring=board", "wiring=notes"] {
        starburst.change(wiring);
        assert_eq!(read_back(&mut starburst), "\nHELLO,\n\n\n W¤RLD!");
    }
    let full = ["0123456789".repeat(4).as_str(); 16].join("\n");
    assert_eq!(read_back(&mut showing(&full.replace('\n', ""))), full);
}

#[test]
fn a_seventeenth_line_is_refused() {
    let mut starburst = showing("A");
    assert!(starburst.set("text", Value::Text("B\n".repeat(17))).unwrap_err().0.contains("needs 17 lines"));
    assert_eq!(read_back(&mut starburst), "A");
}

#[test]
fn more_text_is_refreshed_less_often() {
    // 49 states for each character, new line and home, at 4 µs a state.
    for lines in [5, 10] {
        let expected = 250_000.0 / (49.0 * 21.0 * lines as f64);
        let rate = refresh_rate(&showing(&"ABCDEFGHIJKLMNOPQRST\n".repeat(lines)));
        assert!((0.97..1.0).contains(&(rate / expected)), "{rate}");
    }
}

#[test]
fn the_text_is_steady_until_the_processor_stops_and_then_fades() {
    let mut starburst = showing("HELLO");
    let lit = glowing(&mut starburst);
    starburst.advance(23.0).unwrap();
    assert!(lit > 1000 && glowing(&mut starburst) == lit && starburst.is_still());
    starburst.change("cpu=false");
    starburst.advance(250.0).unwrap();
    assert_eq!(glowing(&mut starburst), 0);
}

#[test]
fn a_slower_stroke_is_brighter() {
    let mut starburst = showing("K").with("glow=0 graticule=0 intensity=0.2");
    starburst.advance(500.0).unwrap();
    let picture = starburst.picture();
    let lit: Vec<_> =
        (0..picture.data.len()).filter(|&at| picture.data[at] == 1).map(|at| (at % 576, at / 576)).collect();
    let in_row: Vec<_> = lit.iter().filter(|point| point.1 == lit[0].1 + 20).collect();
    let [upright, diagonal] =
        [in_row[0], in_row[in_row.len() - 1]].map(|&(x, y)| colour(&mut starburst, x, y)[1]);
    assert!(upright > diagonal && diagonal > 60, "{upright} {diagonal}");
}

#[test]
fn a_hasty_driver_loses_the_inner_segments() {
    let mut starburst = showing("LATE");
    run_example(&mut starburst, "Too hasty");
    assert_eq!(read_back(&mut starburst), "L¤¤C");
}

#[test]
fn keys_reach_the_text_or_a_programs_keyboard_port() {
    let type_keys = |starburst: &mut Display| {
        for key in [
            Key::Character('o'),
            Key::Character('x'),
            Key::Backspace,
            Key::Character('\n'),
            Key::Character('k'),
        ] {
            starburst.input(Input::Key(key)).unwrap();
        }
        starburst.advance(200.0).unwrap();
    };
    let mut starburst = showing("G");
    type_keys(&mut starburst);
    assert_eq!(read_back(&mut starburst), "GO\nK");
    run_example(&mut starburst, "Typewriter");
    type_keys(&mut starburst);
    assert_eq!(read_back(&mut starburst), "TYPE HERE\nO\nK_");
}

#[test]
fn steps_are_undone_as_they_were_taken_even_with_the_processor_held() {
    for setting in ["cpu=true", "cpu=false", "speed=0.01"] {
        let mut starburst = showing("HELLO").with(setting);
        let before = starburst.probes();
        for (unit, count) in [
            (Unit::Frame, 2.0),
            (Unit::Clock, 5.0),
            (Unit::Line, 4.0),
            (Unit::Line, -4.0),
            (Unit::Clock, -5.0),
            (Unit::Frame, -1.0),
            (Unit::Frame, -1.0),
        ] {
            starburst.step(unit, count).unwrap();
        }
        assert_eq!(starburst.probes(), before, "{setting}");
    }
}

#[test]
fn a_program_that_does_not_ask_for_the_page_has_memory_and_keyboard_to_itself() {
    let mut starburst = showing("A");
    crate::run_program(
        &mut starburst,
        "; no (PAGE) here\nLHI 077\nLLI 255\nLBM\nwait: INP 4\nNDA\nJFS wait\nHLT",
    );
    starburst.input(Input::Key(Key::Character('a'))).unwrap();
    starburst.advance(1.0).unwrap();
    assert_eq!(["b", "a", "halted"].map(|name| starburst.probe(name)), [0.0, 193.0, 1.0]);
}

/// The runs of rows that the last refresh lit, each as its top and bottom.
fn bands(starburst: &Display) -> Vec<(usize, usize)> {
    let picture = starburst.picture();
    let rows: Vec<_> = (0..576).filter(|y| picture.data[y * 576..][..576].contains(&1)).collect();
    rows.chunk_by(|above, below| above + 1 == *below).map(|band| (band[0], band[band.len() - 1])).collect()
}

#[test]
fn each_of_16_lines_clears_the_one_before() {
    for fit in ["fit=true", "fit=false"] {
        assert_eq!(bands(&showing(&["H"; 16].join("\n")).with(fit)).len(), 16);
    }
    let tops: Vec<_> = (0..16)
        .map(|line| bands(&showing(&format!("{}H", "\n".repeat(line))).with("fit=false"))[0])
        .collect();
    assert!(tops.windows(2).all(|pair| pair[0].1 < pair[1].0), "{tops:?}");
}

#[test]
fn the_height_and_pitch_trimmers_each_scale_their_own_distance() {
    let measured = |settings: &str| {
        let mut starburst = showing("H\nH").with(settings);
        starburst.advance(100.0).unwrap();
        let bands = bands(&starburst);
        [bands[0].1 - bands[0].0, bands[1].1 - bands[0].1].map(|pixels| pixels as f64)
    };
    let usual = measured("");
    for (settings, shares) in [("char-height=0.5", [0.5, 1.0]), ("line-pitch=0.8", [1.0, 0.8])] {
        let now = measured(settings);
        assert!(
            (0..2).all(|at| (now[at] - usual[at] * shares[at]).abs() <= 1.5),
            "{settings}: {now:?} {usual:?}"
        );
    }
}

#[test]
fn the_offset_builds_up_between_characters_too() {
    let mut starburst = showing("__").with("slope=0.002");
    read_back(&mut starburst);
    let strokes = starburst.strokes().unwrap();
    // The driver spends 49 states on each.
    assert!((strokes[3].from[1] - strokes[0].from[1] - 49.0 * 0.002).abs() < 1e-4);
}

#[test]
fn a_driver_for_other_ports_is_reported_until_the_board_is_moved_there() {
    let mut starburst = display("starburst");
    let program =
        "again: XRA\nOUT 15\nLAI 0x7F\nOUT 14\nLAI 0x80\nOUT 15\nLBI 0\nwait: DCB\nJFZ wait\nJMP again";
    crate::run_program(&mut starburst, program);
    starburst.advance(300.0).unwrap();
    assert_eq!(
        starburst.reading("Unconnected"),
        "Writes to ports 14 (octal 16), 15 (octal 17) reach nothing. The board is on ports 8 (octal 10), 9 (octal 11)."
    );
    starburst.change("port-a=14 port-b=15");
    assert_eq!(read_back(&mut starburst), "O");
    assert!(starburst.readings().iter().all(|(name, _)| name != "Unconnected"));
}
