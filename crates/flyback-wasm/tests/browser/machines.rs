//! Each machine, stepped and drawn. Places come from the geometry in its page of the manual.

use flyback_wasm::{RawDisplay, RawReading, RawRecording};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::canvas::drawn;

fn read(csv: &str) -> RawRecording {
    let mut reading = RawReading::new("capture.csv", csv.len() as f64).unwrap();
    reading.add("capture.csv".into(), csv.len()).unwrap();
    reading.append(&csv.as_bytes().into());
    reading.finish().unwrap()
}

#[wasm_bindgen_test]
fn the_scope_draws_a_file_column_by_column() {
    let mut scope = RawDisplay::new("scope").unwrap();
    scope.load(&read("Time (ms),Supply (V)\n0,1\n1,1\n2,-2\n3,-2\n")).unwrap();
    scope.change("graphics", &false.into()).unwrap();
    for (name, value) in [("ch1-scale", 1.0), ("ch1-centre", 0.0), ("ch1-position", 0.0)] {
        scope.change(name, &value.into()).unwrap();
    }
    // A division is 64 counts, 0 V is count 257, and count 1 is row 559.
    let row = |volts: i32| vec![(559 - 256 - 64 * volts) as usize];
    scope.step("line", 300.0).unwrap();
    let part = drawn(&mut scope);
    assert_eq!(part.lit_rows(100, 0..704), row(1));
    assert!(part.lit_rows(500, 0..704).len() > 8, "the beam has not reached the generators' traces");
    scope.step("line", 252.0).unwrap();
    assert_eq!(drawn(&mut scope).lit_rows(500, 0..704), row(-2));
}

#[wasm_bindgen_test]
fn dots_lights_the_dot_that_a_program_sets() {
    let mut dots = RawDisplay::new("dots").unwrap();
    let clear = "LCI 16\nclear: ZFI\nDCB\nJFZ clear\nDCC\nJFZ clear";
    dots.run(&format!("TSF\n{clear}\nSTX 10\nSTY 20\nZON\nTSN\nHLT"), None).unwrap();
    dots.step("frame", 30.0).unwrap();
    let pixels = drawn(&mut dots);
    // Dots are 8 pixels apart, inside a border of 32.
    let places = (0..64).flat_map(|y| (0..64).map(move |x| (x, y)));
    let lit: Vec<_> = places.filter(|(x, y)| pixels.is_lit(36 + 8 * x, 36 + 8 * y)).collect();
    assert_eq!(lit, [(10, 20)]);
}

#[wasm_bindgen_test]
fn the_starburst_draws_one_bar_for_a_dash_and_two_for_an_equals_sign() {
    for (text, bars) in [("------", 1), ("======", 2)] {
        let mut starburst = RawDisplay::new("starburst").unwrap();
        starburst.change("text", &text.into()).unwrap();
        starburst.change("intensity", &0.5.into()).unwrap();
        starburst.step("frame", 200.0).unwrap();
        // Through the first character.
        let rows = drawn(&mut starburst).lit_rows(60, 0..576);
        assert_eq!(rows.chunk_by(|above, below| above + 1 == *below).count(), bars, "{text}");
    }
}

#[wasm_bindgen_test]
fn the_plasma_cursor_lights_its_cells_and_leaves_them_as_they_were() {
    let mut plasma = RawDisplay::new("plasma").unwrap();
    plasma.act("erase").unwrap();
    plasma.write(102, 101, true).unwrap();
    let mut lit_cells_under = |cursor: &str| {
        plasma.change("cursor", &cursor.into()).unwrap();
        // A cell is two pixels each way.
        plasma.pointer("move", 200.0, 200.0).unwrap();
        plasma.step("frame", 3.0).unwrap();
        let pixels = drawn(&mut plasma);
        (0..512 * 512).filter(|cell| pixels.is_lit(cell % 512 * 2, cell / 512 * 2)).collect::<Vec<_>>()
    };
    assert_eq!(lit_cells_under("block").len(), 9 * 15);
    assert_eq!(lit_cells_under("none"), [101 * 512 + 102]);
}

#[wasm_bindgen_test]
fn the_recorder_draws_a_millivolt_ten_millimetres_high() {
    let rows: String = (0..800).map(|row| format!("{},{}\n", row * 10, u8::from(row >= 400))).collect();
    let mut recorder = RawDisplay::new("recorder").unwrap();
    recorder.load(&read(&format!("Time (ms),II (mV)\n{rows}"))).unwrap();
    // Eight seconds of words, at 700 a second.
    recorder.step("frame", 5600.0).unwrap();
    let pixels = drawn(&mut recorder);
    let trace = |x| (0..512).min_by_key(|&y| pixels.brightness(x, y)).unwrap();
    // Five pixels to a millimetre.
    assert_eq!(trace(300) - trace(800), 50);
}

#[wasm_bindgen_test]
fn a_file_that_is_refused_gives_its_line() {
    let (mut reading, header) = (RawReading::new("a.hea", 0.0).unwrap(), "# remark\na 1 -5\na.dat 16\n");
    reading.add("a.hea".into(), header.len()).unwrap();
    reading.append(&header.as_bytes().into());
    assert_eq!(reading.finish().err().unwrap().line, Some(2));
}
