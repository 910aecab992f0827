//! Tables, serial logs, LabVIEW, OpenSignals, OpenBCI and GW Instek.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flyback_fuzz::exercise(&[("file", bytes)]));
