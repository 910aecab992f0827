//! Formats that people drop by mistake, so that the refusal can name them.

use crate::prelude::*;

const SIGNATURES: [(&[u8], &str); 15] = [
    (b"PK\x03\x04", "a ZIP archive or a spreadsheet workbook"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"%PDF", "a PDF document"),
    (b"ID3\x03", "MP3 audio"),
    (b"ID3\x04", "MP3 audio"),
    (b"fLaC", "FLAC audio"),
    (b"OggS", "Ogg audio"),
    (b"FORM\0", "AIFF audio"),
    (b"MATLAB 5", "a MATLAB file"),
    (b"\x89HDF", "an HDF5 file"),
    (b"\x93NUMPY", "a NumPy array"),
    (b"<?xml", "an XML document"),
];

/// Whether a file is HTML, which some hosts send in place of a file that they lack.
pub fn is_web_page(bytes: &[u8]) -> bool {
    const TAGS: [&str; 12] = [
        "!doctype html",
        "html",
        "head",
        "body",
        "meta",
        "title",
        "script",
        "link",
        "style",
        "div",
        "h1",
        "p",
    ];
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
    let mut rest = head.trim_start_matches('\u{feff}').trim_start();
    while let Some(end) = [("<!--", "-->"), ("<?", "?>")]
        .iter()
        .find_map(|(open, close)| rest.strip_prefix(open)?.split_once(close))
    {
        rest = end.1.trim_start();
    }
    let begins = |tag: &&str| {
        rest.strip_prefix('<')
            .and_then(|rest| rest.strip_prefix(tag))
            .is_some_and(|rest| rest.starts_with(['>', ' ', '\t', '\r', '\n']))
    };
    TAGS.iter().any(begins)
}

pub fn name_of(bytes: &[u8]) -> Option<&'static str> {
    if is_web_page(bytes) {
        return Some("a web page");
    }
    let begins = |signature: &[u8]| {
        bytes.get(..signature.len()).is_some_and(|head| head.eq_ignore_ascii_case(signature))
    };
    SIGNATURES.iter().find(|(signature, _)| begins(signature)).map(|&(_, name)| name)
}
