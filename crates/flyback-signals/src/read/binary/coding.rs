//! The ways in which one sample is stored.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    /// Two's complement, in this many bytes.
    Signed(usize),
    Unsigned(usize),
    Float32,
    Float64,
    /// Two's complement in the low three of four bytes.
    Low24,
    /// The two laws of ITU-T G.711, on a scale of 16 bits.
    ALaw,
    MuLaw,
    /// WFDB's format 212: two samples of twelve bits in three bytes.
    Packed212,
    /// Its formats 310 and 311: three samples of ten bits in four bytes.
    Packed310,
    Packed311,
}

impl Coding {
    /// The bytes that this many samples take.
    pub fn bytes(self, samples: u64) -> u64 {
        match self {
            Self::Signed(width) | Self::Unsigned(width) => samples * width as u64,
            Self::Float32 | Self::Low24 => samples * 4,
            Self::Float64 => samples * 8,
            Self::ALaw | Self::MuLaw => samples,
            Self::Packed212 => (samples * 3).div_ceil(2),
            Self::Packed310 => samples / 3 * 4 + samples % 3 * 2,
            Self::Packed311 => (samples * 4).div_ceil(3),
        }
    }

    /// The whole samples in this many bytes.
    pub fn samples(self, bytes: usize) -> u64 {
        let most = bytes as u64 * 6 / self.bytes(6);
        most - u64::from(self.bytes(most) > bytes as u64)
    }

    #[inline]
    pub fn read(self, data: &[u8], index: usize, big_endian: bool) -> f64 {
        let bits = |width: usize| unsigned(&data[index * width..][..width], big_endian);
        let triple = || unsigned(&data[index / 3 * 4..data.len().min(index / 3 * 4 + 4)], false);
        match self {
            Self::Signed(width) => signed(bits(width), 8 * width),
            Self::Unsigned(width) => bits(width) as f64,
            Self::Float32 => f32::from_bits(bits(4) as u32).into(),
            Self::Float64 => f64::from_bits(bits(8)),
            Self::Low24 => signed(bits(4), 24),
            Self::ALaw => a_law(data[index]).into(),
            Self::MuLaw => mu_law(data[index]).into(),
            Self::Packed212 => {
                let (group, odd) = (&data[index / 2 * 3..], index % 2);
                signed(u64::from(group[1] >> (4 * odd)) << 8 | u64::from(group[2 * odd]), 12)
            }
            Self::Packed310 if index % 3 == 2 => signed(triple() >> 11 & 31 | triple() >> 27 << 5, 10),
            Self::Packed310 => signed(triple() >> (1 + 16 * (index % 3)), 10),
            Self::Packed311 => signed(triple() >> (10 * (index % 3)), 10),
        }
    }
}

/// Up to eight bytes as a number.
#[inline]
pub fn unsigned(bytes: &[u8], big_endian: bool) -> u64 {
    let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
    if big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

/// The lowest bits of a word, in two's complement.
fn signed(word: u64, bits: usize) -> f64 {
    ((word << (64 - bits)) as i64 >> (64 - bits)) as f64
}

fn a_law(byte: u8) -> i32 {
    let code = i32::from(byte ^ 0x55);
    let (segment, middle) = (code >> 4 & 7, (code & 15) * 16 + 8);
    let size = if segment == 0 { middle } else { (middle + 256) << (segment - 1) };
    if code < 128 { -size } else { size }
}

fn mu_law(byte: u8) -> i32 {
    const BIAS: i32 = 132;
    let code = i32::from(!byte);
    let size = (((code & 15) * 8 + BIAS) << (code >> 4 & 7)) - BIAS;
    if code < 128 { size } else { -size }
}
