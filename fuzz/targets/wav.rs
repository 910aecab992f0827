#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| flyback_fuzz::signed(b"RIFF", bytes));
