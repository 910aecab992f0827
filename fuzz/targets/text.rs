//! Tables, serial logs, LabVIEW, OpenSignals and OpenBCI.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flyback_fuzz::exercise(&[("file", bytes)]));
