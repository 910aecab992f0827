use flyback_core::random::hash;

use crate::{read_all, refusal};

#[test]
fn what_is_not_read_is_named_with_what_to_do() {
    let old_matlab = [&[0_u32, 1, 1, 0, 2].map(u32::to_le_bytes).concat()[..], b"x\0", &[0; 8]].concat();
    for (bytes, words) in [
        ([&[0; 128][..], b"DICM"].concat(), "a DICOM file, which cannot be read; export it as EDF or CSV"),
        (old_matlab, "MATLAB file of version 4"),
        (b"TDSm\x0e\0\0\0".to_vec(), "TDMS file, which cannot be read; export it as .lvm"),
    ] {
        assert!(refusal(bytes).contains(words), "{words}");
    }
}

#[test]
fn binary_noise_is_neither_read_nor_quoted() {
    let kinds: [fn(u64) -> u8; 4] = [
        |at| hash(at) as u8,
        |at| if hash(at).is_multiple_of(5) { hash(at + 1) as u8 } else { 0 },
        |at| 0xa0 + hash(at) as u8 % 64,
        |at| if at % 2 == 0 { hash(at) as u8 } else { 3 },
    ];
    for (seed, kind) in (0..200).flat_map(|seed| kinds.map(|kind| (seed, kind))) {
        let bytes: Vec<_> = (0..600).map(|at| kind(seed * 1000 + at)).collect();
        for (name, words) in [("s.bin", "Siglent"), ("100.dat", "together with 100.hea"), ("x", "not text")] {
            let message = read_all(&[(name, &bytes)]).unwrap_err().0;
            assert!(message.contains(words), "{message}");
        }
    }
}
