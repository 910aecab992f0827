//! Formats that people drop by mistake, so that the refusal can name them.

const SIGNATURES: [(&[u8], &str); 17] = [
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
    (b"<!doctype html", "a web page"),
    (b"<html", "a web page"),
];

pub fn name_of(bytes: &[u8]) -> Option<&'static str> {
    let begins = |signature: &[u8]| {
        bytes.get(..signature.len()).is_some_and(|head| head.eq_ignore_ascii_case(signature))
    };
    SIGNATURES.iter().find(|(signature, _)| begins(signature)).map(|&(_, name)| name)
}
