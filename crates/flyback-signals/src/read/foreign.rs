//! Formats that people drop by mistake, so that the refusal can name them.

use super::binary::Fields;
use crate::prelude::*;
use crate::{Error, error};

const AS_CSV: &str = "export it as CSV";
const AS_WAV: &str = "convert it to WAV";
const AS_EDF: &str = "export it as EDF or CSV";
const UNPACK: &str = "unpack it first";
const SAMPLES: &str = "save the samples themselves, as CSV";

/// Where a signature stands, what it is, what the file then is, and what to do.
const SIGNATURES: [(usize, &[u8], &str, &str); 40] = [
    (
        0,
        b"PK\x03\x04",
        "a ZIP archive, a spreadsheet workbook or a sigrok session",
        "unpack it, or export it as CSV",
    ),
    (0, b"\xd0\xcf\x11\xe0", "an Excel workbook", AS_CSV),
    (0, b"\x1f\x8b\x08", "a gzip archive", "unpack it first, or use Recording.open"),
    (4, b"1AY&SY", "a bzip2 archive", UNPACK),
    (0, b"\xfd7zXZ", "an xz archive", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", UNPACK),
    (257, b"ustar", "a tar archive", UNPACK),
    (0, b"\x89PNG", "a PNG picture", SAMPLES),
    (0, b"\xff\xd8\xff", "a JPEG picture", SAMPLES),
    (0, b"GIF8", "a GIF picture", SAMPLES),
    (0, b"%PDF", "a PDF document", SAMPLES),
    (0, b"ID3\x03", "MP3 audio", AS_WAV),
    (0, b"ID3\x04", "MP3 audio", AS_WAV),
    (0, b"fLaC", "FLAC audio", AS_WAV),
    (0, b"OggS", "Ogg audio", AS_WAV),
    (0, b"FORM\0", "AIFF audio", AS_WAV),
    (4, b"ftyp", "MP4 audio or video", AS_WAV),
    (0, b"MATLAB 5", "a MATLAB file", AS_CSV),
    (0, b"MATLAB 7", "a MATLAB file", AS_CSV),
    (0, b"\x89HDF", "an HDF5 file", AS_CSV),
    (0, b"\x93NUMPY", "a NumPy array", AS_CSV),
    (0, b"PAR1\x15", "a Parquet table", AS_CSV),
    (0, b"SQLite format", "an SQLite database", AS_CSV),
    (0, b"<?xml", "an XML document", AS_CSV),
    (128, b"DICM", "a DICOM file", AS_EDF),
    (16, b"SCPECG", "an SCP-ECG file", AS_EDF),
    (0, b"ISHNE1", "an ISHNE Holter file", AS_EDF),
    (0, b"GDF 2.", "a GDF file", AS_EDF),
    (0, b"XDF:", "an XDF file", AS_EDF),
    (0, b"ABF2\0", "an Axon file", AS_CSV),
    (0, b"TDSm", "a LabVIEW TDMS file", "export it as .lvm or CSV"),
    (0, b"<SALEAE>", "a Saleae binary export", AS_CSV),
    (0, b"SPBXDS", "an OWON capture", AS_CSV),
    (0, b"%WDF", "a Yokogawa capture", AS_CSV),
    (0, b"\xa5\xa5\0\0", "a Rigol .wfm file", "save it as .bin or CSV"),
    (0, b"\xa5\xa5\x38\0", "a Rigol .wfm file", "save it as .bin or CSV"),
    (0, b"LLWFM", "an early Tektronix .wfm file", "save it as ISF or CSV"),
    (0, b"MAGIC 1000", "a Tektronix generator's .wfm file", AS_CSV),
];

/// Binary files without a signature, by their extensions.
const EXTENSIONS: [(&str, &str, &str); 7] = [
    (
        "bin",
        "a .bin file that is neither Keysight's nor Rigol's, perhaps Siglent's or a program's image",
        AS_CSV,
    ),
    ("wfm", "a .wfm file that is not Tektronix's, perhaps Rigol's", "save it as .bin or CSV"),
    ("psdata", "a PicoScope file", AS_CSV),
    ("mat", "a MATLAB file", AS_CSV),
    ("raw", "binary data without a header", AS_WAV),
    ("mp3", "MP3 audio", AS_WAV),
    ("bmp", "a picture", SAMPLES),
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

/// MAT version 4 begins with five numbers: a type, rows, columns, whether it is complex, and its name's length.
fn is_old_matlab(bytes: &[u8]) -> bool {
    [false, true].into_iter().filter_map(|big_endian| Fields::new(bytes, 0, 20, big_endian, "").ok()).any(|fields| {
        let name = bytes[20..].get(..fields.integer(16, 4).min(64) as usize).unwrap_or_default();
        fields.integer(0, 4) < 1060
            && fields.integer(12, 4) < 2
            && matches!(name, [first, rest @ .., 0] if first.is_ascii_alphabetic() && rest.iter().all(u8::is_ascii_graphic))
    })
}

fn refusal(format: &str, advice: &str) -> Error {
    error!("this is {format}, which cannot be read; {advice}")
}

/// The refusal of a file that announces a format which is not read.
pub fn by_signature(bytes: &[u8]) -> Option<Error> {
    let stands = |at: usize, signature: &[u8]| bytes.get(at..at + signature.len()) == Some(signature);
    let signed = SIGNATURES.iter().find(|&&(at, signature, ..)| stands(at, signature));
    signed
        .map(|(.., format, advice)| refusal(format, advice))
        .filter(|_| !is_web_page(bytes))
        .or_else(|| is_web_page(bytes).then(|| refusal("a web page", "give the address of the file itself")))
        .or_else(|| is_old_matlab(bytes).then(|| refusal("a MATLAB file of version 4", AS_CSV)))
}

/// The refusal of a binary file that announces nothing.
pub fn by_name(name: &str) -> Error {
    let (record, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    match EXTENSIONS.iter().find(|(known, ..)| extension.eq_ignore_ascii_case(known)) {
        Some((_, format, advice)) => refusal(format, advice),
        None if extension.eq_ignore_ascii_case("dat") => {
            error!("this is not text. If it is a WFDB signal file, open it together with {record}.hea")
        }
        None => error!("this is not text, nor a binary format that can be read; export it as CSV or WAV"),
    }
}
