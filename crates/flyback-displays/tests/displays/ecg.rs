//! Reading an ECG on the recorder: sizes, winding, annotations, calipers and the page of twelve leads.

use std::rc::Rc;

use flyback_core::random::hash;
use flyback_displays::screen::{Look, MarkKind};
use flyback_displays::{Display, Input, Key, Phase};
use flyback_signals::{Annotation, Recording};

use crate::figure::texts;
use crate::{Drive, display};

const TWELVE: [&str; 12] = ["I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"];

fn paper(width: usize, height: usize, ratio: f32) -> Display {
    let mut recorder = display("recorder").with("run=false");
    recorder.set_look(Look { ratio, ..Look::default() }).unwrap();
    recorder.resize(width, height).unwrap();
    recorder
}

/// Pulses of 1 mV and 200 ms, every 800 ms from 0.4 s, each with a label. The fourth is a V.
fn beats(seconds: usize) -> Rc<Recording> {
    let mut record = Recording::from_samples(
        vec![(0..seconds * 500).map(|at| f32::from((200..300).contains(&(at % 400)))).collect()],
        0.002,
    )
    .unwrap();
    let beat = |index: usize| {
        Annotation::new(0.4 + 0.8 * index as f64, 0.0, if index == 3 { "V" } else { "N" }.into())
    };
    let mut rhythm = Annotation::new(0.1, 0.0, "+".into());
    rhythm.note = "(AFIB".into();
    record.channels[0].annotations = [rhythm].into_iter().chain((0..seconds * 5 / 4).map(beat)).collect();
    Rc::new(record)
}

fn exposed_rows(recorder: &Display, x: usize) -> Vec<usize> {
    let picture = recorder.picture();
    (0..picture.height).filter(|y| picture.data[y * picture.width + x] == 1).collect()
}

fn middle(rows: &[usize]) -> f64 {
    rows.iter().sum::<usize>() as f64 / rows.len() as f64
}

#[test]
fn a_millivolt_is_ten_millimetres_and_a_second_25_at_any_size() {
    for (width, height, ratio, per_mm) in [
        (1075, 537, 1.0, 5.0),
        (700, 350, 1.0, 3.0),
        (1080, 900, 3.0, 9.0),
        (3000, 1500, 2.0, 10.0),
        (240, 120, 1.0, 3.0),
    ] {
        let mut recorder = paper(width, height, ratio);
        recorder.input(Input::Load(beats(60))).unwrap();
        assert_eq!((recorder.frame().size(), recorder.probe("pixels_per_mm")), ((width, height), per_mm));
        let row = |seconds: f64| middle(&exposed_rows(&recorder, (seconds * 25.0 * per_mm) as usize));
        assert!((row(0.37) - row(0.43) - 10.0 * per_mm).abs() <= 1.0, "{width}");
        assert_eq!((row(1.37), row(1.43)), (row(0.43), row(0.37)));
    }
}

#[test]
fn winding_gives_the_paper_that_recording_afresh_gives() {
    for (settings, size) in [
        ("noise=0.3", None),
        ("spacing=unequal leads=1-12", None),
        ("gain=40 method=dots", Some((901, 333))),
        ("compare=true speed=100 words-per-mm=1.4", Some((1500, 700))),
    ] {
        let [mut wound, mut fresh] = [(); 2].map(|()| {
            let mut recorder = size.map_or(display("recorder"), |(width, height)| paper(width, height, 1.5));
            recorder.change(&format!("run=false {settings} start=100"));
            recorder
        });
        let mut x = 400.0;
        wound.point(Phase::Down, x, 100.0);
        for step in 0..12 {
            x += f32::from(hash(step) as u8 % 70) - if step % 3 == 0 { 60.0 } else { 25.0 };
            wound.point(Phase::Move, x, 100.0);
            fresh.input(Input::Seek(wound.probe("time"))).unwrap();
            assert!(wound.frame().rgba() == fresh.frame().rgba(), "{settings}, step {step}");
            assert_eq!(wound.reading("Words a lead"), fresh.reading("Words a lead"));
        }
    }
}

#[test]
fn labels_stand_above_their_beats_with_the_intervals_between() {
    let mut recorder = paper(1075, 537, 1.0);
    recorder.input(Input::Load(beats(60))).unwrap();
    let marks = recorder.marks().into_owned();
    let places = |text: &str| -> Vec<_> {
        marks.iter().filter(|mark| mark.text == text).map(|mark| mark.place[0].round()).collect()
    };
    // 125 pixels to a second, from x = 75.
    assert_eq!((places("V"), &places("N")[..2], places("800")[0]), (vec![425.0], &[125.0, 225.0][..], 175.0));
    assert_eq!((places("AFIB").len(), places("0:02")), (1, vec![325.0]));
    assert_eq!(
        ["Heart rate", "RR", "Length"].map(|name| recorder.reading(name)),
        ["75 /min", "800 ms (800 to 800)", "1:00"]
    );
    recorder.act("page-forward").unwrap();
    assert!(
        (recorder.number("start") - 8.0).abs() < 0.01
            && texts(&mut recorder, MarkKind::Left).contains(&"AFIB".into())
    );
    // The overview is at the foot, and its middle is 30 s.
    recorder.tap(537.5, 530.0);
    assert!((recorder.number("start") - 26.0).abs() < 0.01);

    let mut scope = crate::figure::figure(900, 400);
    scope.input(Input::Load(beats(10))).unwrap();
    assert!(
        texts(&mut scope, MarkKind::Centre).contains(&"V".into())
            && texts(&mut scope, MarkKind::Left).contains(&"AFIB".into())
    );
}

#[test]
fn calipers_give_time_rate_and_voltage_and_march() {
    let mut recorder = paper(1075, 537, 1.0);
    recorder.input(Input::Load(beats(60))).unwrap();
    recorder.change("calipers=true caliper-a=1 caliper-b=2");
    let baseline = middle(&exposed_rows(&recorder, 10)) as f32;
    for (phase, x) in [(Phase::Down, 325.0), (Phase::Move, 237.5), (Phase::Up, 237.5)] {
        recorder.point(phase, x, baseline);
    }
    assert_eq!(recorder.reading("Calipers"), "300 ms, 200 /min, 1 mV");
    assert_eq!(
        (texts(&mut recorder, MarkKind::Tag), recorder.number("start")),
        (vec![recorder.reading("Calipers")], 0.0)
    );
    for key in ['.', 'm'] {
        recorder.input(Input::Key(Key::Character(key))).unwrap();
    }
    assert_eq!(recorder.reading("Calipers"), "300 ms, 200 /min, -1 mV");
    let steps =
        recorder.marks().iter().filter(|mark| mark.kind == MarkKind::Line && mark.place[3] > 50.0).count();
    assert_eq!(steps, 27);
    recorder.point(Phase::Move, 137.0, baseline);
    assert_eq!(recorder.reading("Pointer"), "1 0:00.500, 1 mV");
}

#[test]
fn twelve_leads_make_a_page_with_all_ten_seconds() {
    // Each lead is level, at a tenth of a millivolt for each place in the usual order. The file has them backwards.
    let mut record =
        Recording::from_samples((0..12).rev().map(|lead| vec![lead as f32 / 10.0; 5001]).collect(), 0.002)
            .unwrap();
    record
        .channels
        .iter_mut()
        .zip(TWELVE.iter().rev())
        .for_each(|(channel, name)| channel.name = name.to_uppercase());
    let mut recorder = paper(1325, 700, 1.0).with("run=true");
    recorder.input(Input::Load(Rc::new(record))).unwrap();
    recorder.advance(3000.0).unwrap();
    assert_eq!((recorder.in_view().unwrap().span, recorder.number("start")), (10.0, 0.0));
    let traces = |column: usize| -> Vec<_> {
        exposed_rows(&recorder, 150 + 312 * column)
            .chunk_by(|one, next| next - one == 1)
            .map(middle)
            .collect()
    };
    for (column, row) in (1..4).flat_map(|column| (0..4).map(move |row| (column, row))) {
        let rise = if row == 3 { 0.0 } else { 15.0 * column as f64 };
        assert!((traces(0)[row] - traces(column)[row] - rise).abs() <= 0.5);
    }
    let names = texts(&mut recorder, MarkKind::Left);
    assert_eq!(names[..12], ["I", "AVR", "V1", "V4", "II", "AVL", "V2", "V5", "III", "AVF", "V3", "V6"]);
    recorder.change("layout=strips");
    assert_eq!(recorder.probe("channels"), 12.0);
}
