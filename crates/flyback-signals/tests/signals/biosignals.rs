use flyback_signals::read::{File, companions};
use flyback_signals::{Recording, Result};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{assert_timing, assert_warns, listing, read, refusal};

fn wfdb(header: &str, signals: &[(&str, &[u8])]) -> Result<Recording> {
    let files = signals.iter().copied().chain([("r.hea", header.as_bytes())]);
    flyback_signals::read::read(
        files.map(|(name, bytes)| File { name: name.into(), bytes: bytes.into() }).collect(),
    )
}

#[test]
fn each_wfdb_format_gives_its_values_and_its_invalid_sample() {
    let formats: [(u32, &[u8]); 7] = [
        (16, &[6, 0, 0xfe, 0xff, 0, 0x80]),
        (24, &[6, 0, 0, 0xfe, 0xff, 0xff, 0, 0, 0x80]),
        (32, &[6, 0, 0, 0, 0xfe, 0xff, 0xff, 0xff, 0, 0, 0, 0x80]),
        (61, &[0, 6, 0xff, 0xfe, 0x80, 0]),
        (80, &[134, 126, 0]),
        (160, &[6, 0x80, 0xfe, 0x7f, 0, 0]),
        (212, &[6, 0xf0, 0xfe, 0, 0x08]),
    ];
    for (format, bytes) in formats {
        let recording = wfdb(
            &format!("# made up\r\nr 1 500/10(3) 3\r\nr.dat {format} 4(2)/uV 12 0 0 0 0 lead one\r\n"),
            &[("r.dat", bytes)],
        )
        .unwrap();
        assert_eq!(listing(&recording), ["lead one [uV] [1.0, -1.0, NaN]"], "format {format}");
        assert_timing(&recording, 0.0, 0.002);
    }
}

#[test]
fn wfdb_offsets_frames_skew_and_several_files() {
    let header = "r 3 100 2\na.dat 80x2+3 1 8 10 0 0 0 fast\na.dat 80:1+3 1 8 0 0 0 0 late\nb.dat 16 2\n";
    assert_eq!(companions(header.as_bytes()), ["a.dat", "b.dat"]);
    let recording = wfdb(
        header,
        &[("b.dat", &[2, 0, 4, 0]), ("r.atr", &[9]), ("a.dat", &[0, 0, 0, 139, 140, 135, 141, 142, 136])],
    )
    .unwrap();
    assert_eq!(
        listing(&recording),
        ["fast [mV] [1.0, 2.0, 3.0, 4.0]", "late [mV] [8.0, NaN]", " [mV] [1.0, 2.0]"]
    );
    assert_timing(&recording, 0.0, 0.005);
}

#[test]
fn wfdb_refusals_name_their_cause() {
    let refused = |header: &str| wfdb(header, &[("r.dat", &[0; 8])]).unwrap_err().0;
    assert_eq!(
        refused("r 1\nother.dat 16\n"),
        "r.hea: line 2: the signal file other.dat is missing; open it together with the header"
    );
    assert!(refused("r 1\nr.dat 310\n").contains("format 310 cannot be read"));
    assert!(refused("r/2 1 360 20\nr_1 10\nr_2 10\n").contains("several segments"));
    assert!(refused("r 1 360 99999999999\nr.dat 16\n").contains("over the limit"));
    assert_warns(
        &wfdb("r 1 360 9\nr.dat 16 200\n", &[("r.dat", &[0; 8])]).unwrap(),
        "4 of its 9 frames in r.dat",
    );
}

/// Records of half a second: two samples of one signal, an annotation, and one sample of another.
pub fn edf(kind: &str, onsets: &[&str]) -> Vec<u8> {
    let wide = kind.starts_with('B');
    let mut header = format!("{:184}{:8}{kind:44}{:<8}{:8}{:4}", "0", "1024", onsets.len(), "0.5", "3");
    let annotations = format!("{}DF Annotations", &kind[..1]);
    for (width, fields) in [
        (16, ["ECG", &annotations, "Resp"]),
        (80, [""; 3]),
        (8, ["mV", "", "%"]),
        (8, ["-5", "-1", "100"]),
        (8, ["15", "1", "0"]),
        (8, ["-10", "-32768", "0"]),
        (8, ["30", "32767", "10"]),
        (80, [""; 3]),
        (8, ["2", "4", "1"]),
        (32, [""; 3]),
    ] {
        header.extend(fields.map(|field| format!("{field:width$}")));
    }
    let (mut bytes, width) = (header.into_bytes(), if wide { 3 } else { 2 });
    if wide {
        bytes[..8].copy_from_slice(b"\xffBIOSEMI");
    }
    for (record, onset) in (0_i32..).zip(onsets) {
        let sample = |value: i32| value.to_le_bytes()[..width].to_vec();
        bytes.extend(
            [
                sample(-4),
                sample(2 * record),
                format!("{:\0<1$}", format!("{onset}\x14\x14"), 4 * width).into(),
                sample(record + 1),
            ]
            .concat(),
        );
    }
    bytes
}

#[test]
fn edf_and_bdf_have_a_rate_for_each_signal_and_no_annotation_channel() {
    for kind in ["EDF+C", "BDF+C"] {
        let recording = read(edf(kind, &["+0.25", "+0.75"]));
        assert_eq!(listing(&recording), ["ECG [mV] [-2.0, 0.0, -2.0, 1.0]", "Resp [%] [90.0, 80.0]"]);
        assert_timing(&recording, 0.25, 0.25);
        assert_eq!(recording.channels[1].timebase.interval(), Some(0.5));
    }
}

#[test]
fn a_discontinuous_file_has_gaps() {
    let recording = read(edf("EDF+D", &["+0", "+1"]));
    assert_eq!(
        listing(&recording),
        ["ECG [mV] [-2.0, 0.0, NaN, NaN, -2.0, 1.0]", "Resp [%] [90.0, NaN, 80.0]"]
    );
    assert!(refusal(edf("EDF+D", &["+1", "+0"])).contains("record 2 begins before"));
    assert!(refusal(edf("EDF+D", &["+0", "+9e9"])).contains("over the limit"));
}

#[test]
fn a_cut_off_edf_gives_its_whole_records() {
    let whole = edf("EDF+C", &["+0", "+0.5"]);
    assert_warns(&read(&whole[..whole.len() - 1]), "1 of its 2 records");
    assert!(refusal(&whole[..500]).contains("ends within the header"));
}

proptest! {
    #![proptest_config(crate::support::seeded(5000))]

    #[test]
    fn no_wfdb_header_causes_a_panic(
        record in "r [0-3] (0|1e99|360) (0|3|1e30|-1)",
        signals in vec((select(vec!["r.dat", "~"]), "(16|212|80|24)(x(0|3|1e20))?(:(2|1e20|-1))?(\\+(1|7|1e20))? (0|2|1e-320)(\\(1e99\\))?"), 0..4),
        length in 0..12_usize,
    ) {
        let lines: String = signals.iter().map(|(file, rest)| format!("{file} {rest}\n")).collect();
        match wfdb(&format!("{record}\n{lines}"), &[("r.dat", &vec![7; length])]) {
            Ok(recording) => crate::robustness::exercise(&recording),
            Err(error) => prop_assert!(error.0.starts_with("r.")),
        }
    }
}
