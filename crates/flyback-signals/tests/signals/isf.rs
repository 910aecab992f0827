use crate::{assert_timing, assert_warns, listing, read, refusal};

pub fn isf(settings: &str, curve: &[u8]) -> Vec<u8> {
    let scales = "XINCR 2.0E-6;XZERO 1.0E-3;PT_OFF 100;YMULT 0.5;YOFF 4;YZERO 10;YUNIT \"V\"";
    [
        format!(":WFMPRE:BYT_NR 2;{settings};WFID \"Ch3, DC\";{scales};:CURVE #2{:02}", curve.len())
            .as_bytes(),
        curve,
    ]
    .concat()
}

#[test]
fn points_are_scaled_as_the_preamble_says() {
    for (settings, curve) in [
        ("BN_FMT RI;BYT_OR MSB", [0, 6, 0xff, 0xfe]),
        ("BN_F RI;BYT_O LSB;PT_ORDER LINEAR", [6, 0, 0xfe, 0xff]),
    ] {
        let recording = read(isf(settings, &curve));
        assert_eq!(listing(&recording), ["Ch3 [V] [11.0, 7.0]"]);
        assert_timing(&recording, 8e-4, 2e-6);
    }
}

#[test]
fn an_envelope_is_two_channels() {
    let recording = read(isf("BN_FMT RP;PT_FMT ENV", &[0, 2, 0, 6, 0, 4, 0, 8]));
    assert_eq!(listing(&recording), ["Ch3 min [V] [9.0, 10.0]", "Ch3 max [V] [11.0, 12.0]"]);
    assert_timing(&recording, 8e-4, 4e-6);
}

#[test]
fn a_short_curve_warns_and_an_unknown_coding_is_named() {
    let whole = isf("BN_FMT RI", &[0; 8]);
    assert_warns(&read(&whole[..whole.len() - 3]), "2 of its 4 points");
    assert!(refusal(isf("BN_FMT FP", &[0; 4])).contains("FP in 2 bytes"));
}

#[test]
fn an_envelope_may_have_its_maximum_first() {
    let recording = read(isf("BN_FMT RP;PT_FMT ENVELOPE", &[0, 6, 0, 2, 0, 4, 0, 8]));
    assert_eq!(listing(&recording), ["Ch3 min [V] [9.0, 10.0]", "Ch3 max [V] [11.0, 12.0]"]);
}

pub const IN_ASCII: &str =
    ":WFMOUTPRE:BYT_NR 1;ENCDG ASCII;NR_PT 3;XINCR 1;YMULT 2;YUNIT \"V\"\n:CURVE 1,-2, 3\n";

#[test]
fn a_curve_may_be_text_or_have_no_length() {
    let open_ended =
        [IN_ASCII.replace("ASCII", "BIN").replace("1,-2, 3\n", "#0").as_bytes(), &[1, 254, 3, b'\n']]
            .concat();
    for recording in [read(IN_ASCII), read(open_ended)] {
        assert_eq!(
            (listing(&recording), recording.warnings.len()),
            (vec![" [V] [2.0, -4.0, 6.0]".into()], 0)
        );
    }
    assert_eq!(read(IN_ASCII.repeat(2)).channels.len(), 2);
}
