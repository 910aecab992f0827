#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flyback_fuzz::signed(b"\x0f\x0f:WFM#00", bytes));
