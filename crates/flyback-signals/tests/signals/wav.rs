use crate::{assert_timing, assert_warns, read, refusal};

/// A WAV file whose `samples` are given with their most significant byte first.
pub fn wav(magic: &str, tag: u16, channels: u16, samples: &[&[u8]]) -> Vec<u8> {
    let ordered = |bytes: &[u8]| -> Vec<u8> {
        if magic == "RIFX" { bytes.to_vec() } else { bytes.iter().rev().copied().collect() }
    };
    let (short, long) =
        (|number: u16| ordered(&number.to_be_bytes()), |number: u32| ordered(&number.to_be_bytes()));
    let chunk = |name: &str, body: &[u8]| {
        [name.as_bytes(), &long(body.len() as u32), body, &[0][..body.len() % 2]].concat()
    };
    let width = samples[0].len() as u16;
    let extensible = channels > 2;
    let mut format = [
        short(if extensible { 0xfffe } else { tag }),
        short(channels),
        long(8000),
        long(0),
        short(width * channels),
        short(width * 8),
    ]
    .concat();
    if extensible {
        format.extend([short(22), short(width * 8), long(0), long(tag.into()), vec![0; 12]].concat());
    }
    let data: Vec<u8> = samples.iter().flat_map(|sample| ordered(sample)).collect();
    let mut chunks =
        [chunk("JUNK", b"odd"), chunk("fmt ", &format), chunk("data", &data), chunk("LIST", b"INFO")];
    if magic == "RF64" {
        chunks[0] = chunk("ds64", &[[0; 8], (data.len() as u64).to_le_bytes(), [0; 8]].concat());
        chunks[2][4..8].fill(0xff);
    }
    [magic.as_bytes(), &[0xff; 4], b"WAVE", &chunks.concat()].concat()
}

#[test]
fn every_width_reads_the_same_in_every_container() {
    let codings: [(u16, [&[u8]; 3]); 6] = [
        (1, [&[0], &[0xc0], &[0x80]]),
        (1, [&[0x80, 0], &[0x40, 0], &[0, 0]]),
        (1, [&[0x80, 0, 0], &[0x40, 0, 0], &[0, 0, 0]]),
        (1, [&[0x80, 0, 0, 0], &[0x40, 0, 0, 0], &[0; 4]]),
        (3, [&(-1_f32).to_be_bytes(), &0.5_f32.to_be_bytes(), &[0; 4]]),
        (3, [&(-1_f64).to_be_bytes(), &0.5_f64.to_be_bytes(), &[0; 8]]),
    ];
    for magic in ["RIFF", "RIFX", "RF64"] {
        for (tag, samples) in &codings {
            let mono = read(wav(magic, *tag, 1, samples));
            assert_eq!(mono.channels[0].samples(), [-1.0, 0.5, 0.0]);
            assert_timing(&mono, 0.0, 1.0 / 8000.0);
            assert!(mono.warnings.is_empty());
            assert_eq!(
                crate::listing(&read(wav(magic, *tag, 3, samples))),
                [" [] [-1.0]", " [] [0.5]", " [] [0.0]"]
            );
        }
    }
}

#[test]
fn a_cut_off_file_gives_its_whole_frames() {
    let whole = wav("RIFF", 1, 2, &[&[0x40, 0][..]; 8]);
    let recording = read(&whole[..whole.len() - 12 - 5]);
    assert_eq!(recording.channels[1].samples(), [0.5; 2]);
    assert_warns(&recording, "2 of its 4 frames");
}

#[test]
fn what_cannot_be_read_is_named() {
    assert!(refusal(wav("RIFF", 0x11, 1, &[&[0]])).contains("ADPCM"));
    assert!(refusal(b"RIFF\0\0\0\0AVI LIST").contains("not WAV"));
    assert!(refusal(wav("RIFF", 1, 2000, &[&[0]])).contains("2000 channels are over the limit"));
    let mut boastful = wav("RF64", 1, 1, &[&[0]]);
    boastful[32] = 9;
    assert!(refusal(boastful).contains("samples are over the limit"));
}

#[test]
fn g711_gives_the_ends_and_the_smallest_steps_of_its_tables() {
    let scaled = |tag, codes: [&[u8]; 4]| {
        read(wav("RIFF", tag, 1, &codes)).channels[0]
            .samples()
            .iter()
            .map(|sample| sample * 32_768.0)
            .collect::<Vec<_>>()
    };
    // The standard's 4032 and 1 of 4096, and 8031 and 2 of 8192.
    assert_eq!(scaled(6, [&[0xaa], &[0x2a], &[0xd5], &[0x55]]), [32_256.0, -32_256.0, 8.0, -8.0]);
    assert_eq!(scaled(7, [&[0x80], &[0x00], &[0xfe], &[0xff]]), [32_124.0, -32_124.0, 8.0, 0.0]);
}

#[test]
fn twenty_four_bits_may_lie_at_either_end_of_four_bytes() {
    let step = 1.0 / 8_388_608.0;
    for samples in [
        [&[0, 0x40, 0, 1][..], &[0xff, 0xc0, 0, 0]],
        [&[0, 0x40, 0, 1], &[0, 0xc0, 0, 0]],
        [&[0x40, 0, 1, 0], &[0xc0, 0, 0, 0]],
    ] {
        let mut bytes = wav("RIFF", 1, 1, &samples);
        let bits = bytes.windows(4).position(|name| name == b"fmt ").unwrap() + 22;
        bytes[bits] = 24;
        assert_eq!(read(bytes).channels[0].samples(), [0.5 + step, -0.5]);
    }
}
