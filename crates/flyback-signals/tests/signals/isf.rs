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
    assert!(refusal(isf("ENCDG ASCII", b"1,2")).contains("ASCII"));
}
