//! A record's files, parted by form feeds.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let names = ["r.hea", "r.dat", "r.atr", "a.hea", "b.hea"];
    flyback_fuzz::exercise(&names.into_iter().zip(bytes.split(|&byte| byte == 0x0c)).collect::<Vec<_>>());
});
