//! WAV in its RIFF, RIFX and RF64 forms. Written here because the WAV crates lack the last two.

use super::binary::{BinaryReader, Coding, Frames, Signal, frames_to_read, unexplained, unsigned};
use crate::prelude::*;
use crate::{Channel, Result, Timebase, error, limits, require};

const PCM: u64 = 1;
const FLOAT: u64 = 3;
const A_LAW: u64 = 6;
const MU_LAW: u64 = 7;
const EXTENSIBLE: u64 = 0xfffe;
/// RF64, and programs that write to a pipe, put a number from here up in place of the data's size.
const SIZE_ELSEWHERE: u64 = 0x7fff_0000;

pub fn recognises(bytes: &[u8]) -> bool {
    matches!(bytes.get(..4), Some(b"RIFF" | b"RIFX" | b"RF64" | b"BW64"))
}

struct Chunks<'a> {
    format: &'a [u8],
    data_offset: usize,
    /// None if the writer never came back to fill it in.
    data_size: Option<u64>,
}

/// Whether a chunk's name could begin here.
fn is_name(bytes: &[u8], at: usize) -> bool {
    bytes.get(at..at + 4).is_some_and(|name| name.iter().all(|byte| (32..127).contains(byte)))
}

fn find_chunks(bytes: &[u8], big_endian: bool) -> Result<Chunks<'_>> {
    require!(bytes.get(8..12) == Some(b"WAVE"), "this RIFF file is not WAV audio: byte 8 is not “WAVE”");
    let (mut format, mut data, mut long_size) = (None, None, None);
    // Quiet samples of eight bits can spell a name, but not a size that fits.
    let is_chunk = |at: usize| {
        let size = bytes.get(at + 4..at + 8).map(|size| unsigned(size, big_endian));
        is_name(bytes, at) && size.is_some_and(|size| size <= (bytes.len() - at - 8) as u64)
    };
    let mut at = 12;
    while let Some(header) = bytes.get(at..at + 8).filter(|_| format.is_none() || data.is_none()) {
        let (body, size) = (at + 8, unsigned(&header[4..], big_endian));
        let end = (body as u64 + size).min(bytes.len() as u64) as usize;
        match &header[..4] {
            b"fmt " => format = Some(&bytes[body..end]),
            b"ds64" => long_size = bytes.get(body + 8..body + 16).map(|size| unsigned(size, false)),
            b"data" if size >= SIZE_ELSEWHERE && end == bytes.len() => data = Some((body, long_size)),
            b"data" => data = Some((body, Some(size).filter(|&size| size > 0 || is_chunk(body)))),
            _ => {}
        }
        // An odd chunk should be padded, but some writers leave the pad out.
        at = end + usize::from(size % 2 == 1 && !is_name(bytes, end));
    }
    let format = format.ok_or_else(|| error!("the WAV header has no “fmt” chunk"))?;
    let (data_offset, data_size) = data.ok_or_else(|| error!("the WAV file ends before its “data” chunk"))?;
    Ok(Chunks { format, data_offset, data_size })
}

fn coding(tag: u64, width: usize) -> Result<Coding> {
    let name = match (tag, width) {
        (PCM, 1) => return Ok(Coding::Unsigned(1)),
        (PCM, 2..=4) => return Ok(Coding::Signed(width)),
        (FLOAT, 4) => return Ok(Coding::Float32),
        (FLOAT, 8) => return Ok(Coding::Float64),
        (A_LAW, 1) => return Ok(Coding::ALaw),
        (MU_LAW, 1) => return Ok(Coding::MuLaw),
        (PCM | FLOAT | A_LAW | MU_LAW, _) => format!("samples of {width} bytes"),
        (2 | 0x11, _) => "ADPCM".into(),
        (0x31, _) => "GSM".into(),
        (0x55, _) => "MP3".into(),
        _ => format!("format {tag}"),
    };
    Err(error!("WAV with {name} cannot be read; save it as 8 to 32-bit PCM or as float"))
}

/// The standard puts 24 bits at the top of four bytes, so that the lowest is zero. ALSA puts them at the bottom.
fn is_low_aligned(data: &[u8], big_endian: bool) -> bool {
    let words =
        || data.chunks_exact(4).map(|word| unsigned(word, big_endian)).filter(|&word| word != 0).take(4096);
    words().all(|word| matches!(word >> 24, 0 | 0xff)) && words().any(|word| word & 0xff != 0)
}

pub fn open(bytes: &[u8]) -> Result<BinaryReader> {
    let big_endian = bytes.starts_with(b"RIFX");
    let Chunks { format, data_offset, data_size } = find_chunks(bytes, big_endian)?;
    let field = |at: usize, width: usize| {
        let field = format.get(at..at + width).ok_or_else(|| error!("the WAV “fmt” chunk is too short"))?;
        Ok(unsigned(field, big_endian))
    };
    let tag = if field(0, 2)? == EXTENSIBLE { field(24, 4)? & 0xffff } else { field(0, 2)? };
    let (channels, rate, frame_bytes) = (field(2, 2)? as usize, field(4, 4)?, field(12, 2)?);
    require!(channels > 0 && rate > 0, "the WAV header gives {channels} channels at {rate} Hz");
    limits::check_size(channels, 0)?;
    let width = frame_bytes as usize / channels;
    let coding = coding(tag, width)?;
    let bits = field(14, 2)?;
    require!(
        coding.bytes(channels as u64) == frame_bytes && bits <= 8 * width as u64,
        "the WAV header's frame of {frame_bytes} bytes does not fit {channels} channels of {bits} bits"
    );

    let mut warnings = Vec::new();
    let present = (bytes.len() - data_offset) as u64 / frame_bytes;
    let claimed = data_size.map_or(present, |size| size / frame_bytes);
    if data_size.is_none() {
        warnings.push("The header gives no length, so the samples were read to the end of the file.".into());
    }
    limits::check_size(channels, claimed.saturating_mul(channels as u64))?;
    let count = frames_to_read(claimed, present, "frames", &mut warnings);

    let end = data_offset + count * frame_bytes as usize;
    if bytes.len() - end > 8 + frame_bytes as usize && ![end, end + 1].iter().any(|&at| is_name(bytes, at)) {
        warnings.push(unexplained(bytes.len() - end));
    }

    let is_low =
        (coding, bits) == (Coding::Signed(4), 24) && is_low_aligned(&bytes[data_offset..end], big_endian);
    let coding = if is_low { Coding::Low24 } else { coding };
    let frames = Frames { file: 0, offset: data_offset, coding, big_endian, width: channels, count };
    let full_scale = match coding {
        Coding::Float32 | Coding::Float64 => 1.0,
        Coding::ALaw | Coding::MuLaw => 32_768.0,
        Coding::Low24 => 8_388_608.0,
        _ => (1_u64 << (8 * width - 1)) as f64,
    };
    let signal = |first| Signal {
        zero: if coding == Coding::Unsigned(1) { full_scale } else { 0.0 },
        gain: 1.0 / full_scale,
        ..Signal::new(Channel::new(Vec::new(), Timebase::Even(1.0 / rate as f64)), frames, first)
    };
    BinaryReader::new((0..channels).map(signal).collect(), warnings)
}
