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
    assert!(refused("r 1\nr.dat 516\n").contains("format 516, which is FLAC, cannot be read"));
    assert!(refused("r/2 1 360 20\nr_1 10\nr_2 10\n").contains("line 2: the segment r_1.hea is missing"));
    assert!(refusal("r 0 250 1000\n# notes\n").contains("has no signals"));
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
    // Hours between two sweeps take one missing sample, and not millions.
    let far = read(edf("EDF+D", &["+0", "+9e6"]));
    assert_eq!(listing(&far)[0], "ECG [mV] [-2.0, 0.0, NaN, -2.0, 1.0]");
    assert_eq!(far.channels[0].timebase.time(4), 9e6 + 0.25);
    // The tolerance is half a sample, and an overlap loses none.
    assert!(read(edf("EDF+D", &["+0", "+0.6"])).warnings.is_empty());
    assert_warns(&read(edf("EDF+D", &["+0", "+0.7"])), "1 interruptions");
    let overlapping = read(edf("EDF+D", &["+0", "+0.3"]));
    assert_warns(&overlapping, "overlap");
    assert_eq!(listing(&overlapping)[0], "ECG [mV] [-2.0, 0.0, -2.0, 1.0]");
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

#[test]
fn differences_and_triples_of_ten_bits_are_unpacked() {
    let (a, b, c) = (5_u32, 1024 - 3, 1024 - 100);
    let in_310 = (a << 1 | (c & 31) << 11 | b << 17 | (c >> 5) << 27).to_le_bytes();
    let in_311 = (a | b << 10 | c << 20).to_le_bytes();
    for (format, bytes) in [
        (8, vec![0, -8_i8 as u8, -97_i8 as u8, 105]),
        (310, [&in_310[..], &in_310[..2]].concat()),
        (311, [&in_311[..], &in_311[..2]].concat()),
    ] {
        let recording =
            wfdb(&format!("folder/r 1 100\nfolder/r_0 {format} 1 10 0 5\n"), &[("r_0", &bytes)]).unwrap();
        assert_eq!(listing(&recording), [" [mV] [5.0, -3.0, -100.0, 5.0]"], "{format}");
    }
}

#[test]
fn skew_counts_a_signals_own_samples() {
    let recording =
        wfdb("r 1 100 3\nr.dat 80x2:1 1\n", &[("r.dat", &[129, 130, 131, 132, 133, 134])]).unwrap();
    assert_eq!(listing(&recording), [" [mV] [2.0, 3.0, 4.0, 5.0, 6.0, NaN]"]);
}

pub const SEGMENTED: [(&str, &[u8]); 6] = [
    ("a.hea", b"a 1 100 2\na.dat 80 2/mV 8 0 0 0 0 II\n"),
    ("a.dat", &[130, 132]),
    ("r.hea", b"r/4 2 100 4\nlayout 0\na 2\n~ 1\nb 1\n"),
    ("layout.hea", b"layout 2 100 0\n~ 0 1/mmHg 8 0 0 0 0 ABP\n~ 0 1/mV 8 0 0 0 0 II\n"),
    ("b.hea", b"b 2 100 1\nb.dat 80 0.01/uV 8 0 0 0 0 II\nb.dat 80 1/mmHg 8 0 0 0 0 ABP\n"),
    ("b.dat", &[133, 218]),
];

#[test]
fn segments_are_joined_by_their_signals_names() {
    let recording = crate::read_all(&SEGMENTED).unwrap();
    assert_eq!(listing(&recording), ["ABP [mmHg] [NaN, NaN, NaN, 90.0]", "II [mV] [1.0, 2.0, NaN, 0.5]"]);
    assert_eq!(
        (recording.warnings.len(), companions(SEGMENTED[2].1).join(" ")),
        (0, "layout.hea a.hea b.hea".into())
    );
}

#[test]
fn surplus_bytes_are_mentioned() {
    assert_warns(&wfdb("r 1 100 2\nr.dat 16 1\n", &[("r.dat", &[0; 14])]).unwrap(), "10 bytes beyond");
    assert_warns(&read([edf("EDF+C", &["+0"]), vec![0; 3]].concat()), "3 bytes beyond");
    assert_warns(&read([crate::isf::isf("BN_FMT RI", &[0; 4]), vec![1; 5]].concat()), "5 bytes beyond");
}
