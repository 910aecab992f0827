/// The lowest and highest of some samples. NaN counts for nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    /// The minimum.
    pub low: f32,
    /// The maximum.
    pub high: f32,
}

impl Extent {
    /// The extent of no samples.
    pub const EMPTY: Self = Self { low: f32::INFINITY, high: f32::NEG_INFINITY };

    /// Scans samples in independent lanes, which compiles to vector minima and maxima.
    #[inline]
    pub fn of(samples: &[f32]) -> Self {
        const LANES: usize = 16;
        let (blocks, rest) = samples.as_chunks::<LANES>();
        let Some(last) = samples.last_chunk::<LANES>() else {
            return rest.iter().fold(Self::EMPTY, |extent, &sample| extent.with(sample));
        };
        let (mut lows, mut highs) = ([Self::EMPTY.low; LANES], [Self::EMPTY.high; LANES]);
        let mut take = |block: &[f32; LANES]| {
            for lane in 0..LANES {
                lows[lane] = lower(lows[lane], block[lane]);
                highs[lane] = higher(highs[lane], block[lane]);
            }
        };
        blocks.iter().for_each(&mut take);
        take(last);
        Self { low: lows.into_iter().fold(lows[0], lower), high: highs.into_iter().fold(highs[0], higher) }
    }

    /// Widened to hold `sample`.
    #[must_use]
    #[inline]
    pub fn with(self, sample: f32) -> Self {
        self.union(Self { low: sample, high: sample })
    }

    /// Widened to hold `other`.
    #[must_use]
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self { low: lower(self.low, other.low), high: higher(self.high, other.high) }
    }

    /// Whether it holds no sample.
    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    /// Whether `other` would leave it as it is.
    pub fn covers(self, other: Self) -> bool {
        self.low <= other.low && self.high >= other.high
    }
}

// Unlike `f32::min` and `f32::max`, these are single WebAssembly instructions.
#[inline]
fn lower(known: f32, sample: f32) -> f32 {
    if sample < known { sample } else { known }
}

#[inline]
fn higher(known: f32, sample: f32) -> f32 {
    if known < sample { sample } else { known }
}
