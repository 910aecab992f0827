//! The binary files of oscilloscopes, built here from their makers' tables of fields.

use crate::{assert_timing, assert_warns, listing, read, refusal};

/// A header of zeros, with these fields. Numbers are given with their least significant byte first.
fn header(length: usize, big_endian: bool, numbers: &[(usize, &[u8])], texts: &[(usize, &str)]) -> Vec<u8> {
    let mut bytes = vec![0; length];
    for &(at, number) in numbers {
        bytes[at..at + number.len()].copy_from_slice(number);
        bytes[at..at + if big_endian { number.len() } else { 0 }].reverse();
    }
    texts.iter().for_each(|&(at, text)| bytes[at..at + text.len()].copy_from_slice(text.as_bytes()));
    bytes
}

fn words(values: &[i16], big_endian: bool) -> Vec<u8> {
    values
        .iter()
        .flat_map(|value| if big_endian { value.to_be_bytes() } else { value.to_le_bytes() })
        .collect()
}

/// Its kind, and its points.
type Buffer<'a> = (u8, &'a [f32]);

/// Each waveform is a label, its segment's number, and buffers.
pub fn keysight(cookie: &str, waveforms: &[(&str, u8, &[Buffer])]) -> Vec<u8> {
    let wide = if cookie.ends_with('3') { 4 } else { 0 };
    let mut bytes = header(12 + wide, false, &[(8 + wide, &[waveforms.len() as u8])], &[(0, cookie)]);
    for &(label, segment, buffers) in waveforms {
        let times = [2e-9_f64, 1e-6].map(f64::to_le_bytes).concat();
        let fields: [(usize, &[u8]); 6] = [
            (0, &[140]),
            (8, &[buffers.len() as u8]),
            (32, &times),
            (48, &[2]),
            (52, &[4]),
            (136, &[segment]),
        ];
        bytes.extend(header(140, false, &fields, &[(112, label)]));
        for &(kind, points) in buffers {
            bytes.extend(header(
                12 + wide,
                false,
                &[(0, &[12 + wide as u8]), (4, &[kind, 0, 4, 0, 4 * points.len() as u8])],
                &[],
            ));
            bytes.extend(points.iter().flat_map(|point| point.to_le_bytes()));
        }
    }
    bytes
}

#[test]
fn keysight_and_rigol_give_each_buffer_a_channel() {
    for (cookie, start) in [("AG10", 1e-6), ("AG03", 1e-6), ("RG01", -1e-6), ("RG03", -1e-6)] {
        let bytes =
            keysight(cookie, &[("1", 0, &[(1, &[1.5, 2.0])]), ("2", 0, &[(3, &[-1.0]), (2, &[1.0])])]);
        let recording = read(&bytes);
        assert_eq!(listing(&recording), ["1 [A] [1.5, 2.0]", "2 min [A] [-1.0]", "2 max [A] [1.0]"]);
        assert_timing(&recording, start, 2e-9);
        assert!(recording.warnings.is_empty());
        assert_warns(&read(&bytes[..200]), "1 of its 2 waveforms");
    }
    let segmented = read(keysight("AG10", &[("1", 1, &[(1, &[1.0])]), ("1", 2, &[(1, &[2.0])])]));
    assert_eq!(listing(&segmented), ["1 [A] [1.0, 2.0]"]);
    assert_warns(&segmented, "2 segments");
}

pub fn lecroy(big_endian: bool) -> Vec<u8> {
    let numbers: [(usize, &[u8]); 10] = [
        (32, &[1, 0]),
        (34, &[u8::from(!big_endian), 0]),
        (36, &346_u32.to_le_bytes()),
        (40, &[3, 0, 0, 0]),
        (48, &[16, 0, 0, 0]),
        (60, &[4, 0, 0, 0]),
        (156, &0.5_f32.to_le_bytes()),
        (160, &1.0_f32.to_le_bytes()),
        (176, &0.25_f32.to_le_bytes()),
        (180, &(-3.0_f64).to_le_bytes()),
    ];
    let descriptor = header(
        346 + 3 + 16,
        big_endian,
        &numbers,
        &[(0, "WAVEDESC"), (16, "LECROY_2_3"), (96, "Clock"), (196, "V"), (244, "S")],
    );
    [b"#9000000369", &descriptor[..], &words(&[10, -300], big_endian)].concat()
}

#[test]
fn lecroy_is_gain_times_count_less_offset() {
    for recording in [false, true].map(lecroy).map(read) {
        assert_eq!(
            (listing(&recording), recording.warnings.len()),
            (vec!["Clock [V] [4.0, -151.0]".into()], 0)
        );
        assert_timing(&recording, -3.0, 0.25);
    }
}

/// Each frame has a point before its two and one after.
pub fn tektronix(version: usize, big_endian: bool, frames: u8) -> Vec<u8> {
    let (values, times, curve) = [(166, 478, 790), (168, 480, 792), (168, 488, 808)][version - 1];
    let numbers: [(usize, &[u8]); 12] = [
        (0, &[if big_endian { 0xf0 } else { 0x0f }; 2]),
        (15, &[2]),
        (16, &900_u32.to_le_bytes()),
        (72, &[frames - 1, 0, 0, 0]),
        (122, &[2, 0, 0, 0]),
        (values, &0.5_f64.to_le_bytes()),
        (values + 8, &1.0_f64.to_le_bytes()),
        (times, &1e-9_f64.to_le_bytes()),
        (times + 8, &(-2e-9_f64).to_le_bytes()),
        (curve + 14, &[2, 0, 0, 0]),
        (curve + 18, &[6, 0, 0, 0]),
        (curve + 26, &[8, 0, 0, 0]),
    ];
    let head = header(
        900,
        big_endian,
        &numbers,
        &[(2, &format!(":WFM#00{version}")), (values + 20, "Volts"), (times + 20, "s")],
    );
    [head, words(&[99, 2, -4, 99, 99, 6, 8, 99][..4 * usize::from(frames)], big_endian), vec![0; 8]].concat()
}

#[test]
fn tektronix_leaves_out_the_points_around_each_frame() {
    for (version, big_endian) in [(1, true), (2, false), (3, false), (3, true)] {
        let single = read(tektronix(version, big_endian, 1));
        assert_eq!((listing(&single), single.warnings.len()), (vec![" [V] [2.0, -1.0]".into()], 0));
        assert_timing(&single, -2e-9, 1e-9);
        assert_eq!(listing(&read(tektronix(version, big_endian, 2))), [" [V] [2.0, -1.0, 4.0, 5.0]"]);
    }
}

#[test]
fn counts_are_checked_against_the_limits_and_the_file() {
    let mut bytes = tektronix(3, false, 1);
    bytes[75] = 0x70;
    assert!(refusal(&bytes).contains("over the limit"));
    assert!(refusal(&bytes[..500]).contains("ends within the Tektronix header"));
    let mut bytes = lecroy(false);
    bytes[11 + 62] = 0x10;
    assert_warns(&read(bytes), "2 of its 524290 points");
}
