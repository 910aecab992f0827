//! WFDB and EDF+ annotations, in files written here from annot(5) and the EDF+ specification.

use flyback_signals::Recording;

use crate::{assert_warns, read_all};

fn word(code: u16, field: u16) -> Vec<u8> {
    (code << 10 | field).to_le_bytes().into()
}

fn aux(text: &str) -> Vec<u8> {
    [word(63, text.len() as u16), text.into(), vec![0; text.len() % 2]].concat()
}

fn skip(ticks: i32) -> Vec<u8> {
    [word(59, 0), ((ticks >> 16) as u16).to_le_bytes().into(), (ticks as u16).to_le_bytes().into()].concat()
}

fn with_record(name: &str, bytes: &[u8]) -> Recording {
    read_all(&[(name, bytes), ("r.hea", b"r 1 100 80000\nr.dat 80\n"), ("r.dat", &[128; 80_000])]).unwrap()
}

fn noted(recording: &Recording) -> Vec<String> {
    recording
        .annotations()
        .iter()
        .map(|one| format!("{} {} {} {}", one.time, one.duration, one.label, one.note))
        .collect()
}

pub fn beats() -> Vec<u8> {
    [
        word(28, 5),
        aux("(N\0"),
        word(1, 45),
        word(61, 1),
        word(62, 1),
        word(60, 3),
        skip(70_000),
        word(5, 50),
        aux("<b>"),
        word(0, 0),
    ]
    .concat()
}

#[test]
fn every_kind_of_word_is_read() {
    assert_eq!(noted(&with_record("r.atr", &beats())), ["0.05 0 + (N", "0.5 0 N ", "701 0 V <b>"]);
    assert_eq!(noted(&with_record("r.mine", &beats())).len(), 3);
}

#[test]
fn a_file_may_state_its_resolution_and_its_own_labels() {
    let note = |text: &str| [word(22, 0), aux(text)].concat();
    let settings =
        ["## time resolution: 1000", "## annotation type definitions", "42 X mine", "## end of definitions"]
            .map(note);
    let file = [settings.concat(), skip(-1), word(0, 1), word(42, 250), word(43, 250), word(0, 0)].concat();
    assert_eq!(noted(&with_record("other.x", &file)), ["0.25 0 X ", "0.5 0 [43] "]);
}

#[test]
fn a_damaged_file_gives_a_warning_and_leaves_the_signal() {
    for length in 0..beats().len() {
        let recording = with_record("r.atr", &beats()[..length]);
        assert_warns(&recording, "r.atr");
        assert_eq!(recording.channels.len(), 1);
    }
    assert_warns(&with_record("r.atr", &[word(1, 9), word(55, 0)].concat()), "At byte 2");
    assert!(read_all(&[("r.atr", &beats())]).unwrap_err().0.contains("together with r.hea"));
}

/// One record of a second, with a signal of two samples if `has_signal`.
pub fn edf_plus(start: &str, has_signal: bool, lists: &str) -> Vec<u8> {
    let signals = [
        ["EEG", "", "uV", "-1", "1", "-1", "1", "", "2", ""],
        ["EDF Annotations", "", "", "-1", "1", "-32768", "32767", "", "60", ""],
    ];
    let signals = &signals[usize::from(!has_signal)..];
    let mut file = format!(
        "{:168}01.02.03{start}{:<8}{:44}{:<8}{:<8}{:<4}",
        "0",
        256 * (signals.len() + 1),
        "EDF+C",
        1,
        1,
        signals.len()
    );
    for (field, width) in [16, 80, 8, 8, 8, 8, 8, 80, 8, 32].into_iter().enumerate() {
        file.extend(signals.iter().map(|signal| format!("{:width$}", signal[field])));
    }
    let lists = format!("+0||\0{lists}").replace('|', "\x14").replace('~', "\x15");
    [
        file.into_bytes(),
        vec![0; 4 * usize::from(has_signal)],
        lists.clone().into(),
        vec![0; 120 - lists.len()],
    ]
    .concat()
}

#[test]
fn edf_annotations_come_from_the_file_itself_and_from_one_beside_it() {
    let signal = edf_plus("10.00.00", true, "+0.5~0.25|仰卧|Lights off|\0");
    let stages = edf_plus("09.59.58", false, "+2.25~30|Sleep stage W|\0+x|\0");
    let recording = read_all(&[("stages.edf", &stages), ("night.edf", &signal)]).unwrap();
    assert_eq!(noted(&recording), ["0.25 30 Sleep stage W ", "0.5 0.25 仰卧 ", "0.5 0.25 Lights off "]);
    assert_warns(&recording, "stages.edf: Annotations that are damaged");
    assert_eq!(recording.corrected(Some(1.0), None).unwrap().annotations()[0].time, 0.5);
}
