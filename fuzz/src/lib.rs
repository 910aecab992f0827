//! What every target does with its input.

use flyback_signals::Extent;
use flyback_signals::read::{File, read};

/// Reads files, and shows and measures whatever comes of them.
pub fn exercise(files: &[(&str, &[u8])]) {
    let files = files.iter().map(|&(name, bytes)| File { name: name.into(), bytes: bytes.into() });
    let Ok(recording) = read(files.collect()) else { return };
    let whole = recording.whole();
    assert!(whole.start.is_finite() && whole.span.is_finite() && whole.span > 0.0, "{whole:?}");
    for channel in recording.channels.iter().take(4) {
        channel.envelope(whole, None, &mut [Extent::EMPTY; 7]);
        channel.measure(whole);
    }
}

/// Keeps the input within one format, by giving it that format's signature if it has lost it.
pub fn signed(signature: &[u8], bytes: &[u8]) {
    let has_it = bytes.windows(signature.len()).take(16).any(|start| start == signature);
    exercise(&[("file", &[if has_it { &[] } else { signature }, bytes].concat())]);
}
