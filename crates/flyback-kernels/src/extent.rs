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

    /// The extent of some samples.
    pub fn of_plain(samples: &[f32]) -> Self {
        samples.iter().fold(Self::EMPTY, |extent, &sample| extent.with(sample))
    }

    /// The same as [`Self::of_plain`], sixteen samples at a time where there are vectors.
    pub fn of(samples: &[f32]) -> Self {
        #[cfg(target_feature = "simd128")]
        if let Some(last) = samples.last_chunk() {
            return Self::of_blocks(samples.as_chunks().0, last);
        }
        Self::of_plain(samples)
    }

    /// `last` overlaps the blocks, which is harmless and spares a scalar tail.
    #[cfg(target_feature = "simd128")]
    fn of_blocks(blocks: &[[f32; 16]], last: &[f32; 16]) -> Self {
        use core::arch::wasm32::*;

        let (mut lows, mut highs) = ([f32x4_splat(Self::EMPTY.low); 4], [f32x4_splat(Self::EMPTY.high); 4]);
        let mut take = |block: &[f32; 16]| {
            for (lane, samples) in bytemuck::cast::<_, [v128; 4]>(*block).into_iter().enumerate() {
                lows[lane] = f32x4_pmin(lows[lane], samples);
                highs[lane] = f32x4_pmax(highs[lane], samples);
            }
        };
        blocks.iter().for_each(&mut take);
        take(last);
        let fold = |[a, b, c, d]: [v128; 4], pick: fn(v128, v128) -> v128| {
            let four = pick(pick(a, b), pick(c, d));
            let two = pick(four, i32x4_shuffle::<2, 3, 0, 1>(four, four));
            f32x4_extract_lane::<0>(pick(two, i32x4_shuffle::<1, 0, 3, 2>(two, two)))
        };
        Self { low: fold(lows, |a, b| f32x4_pmin(a, b)), high: fold(highs, |a, b| f32x4_pmax(a, b)) }
    }

    /// The union of some extents, four at a time where there are vectors.
    #[inline]
    pub fn spanning(blocks: &[Self]) -> Self {
        #[cfg(target_feature = "simd128")]
        if let Some(last) = blocks.last_chunk::<4>() {
            use core::arch::wasm32::*;

            // With the highs negated, one minimum serves both.
            let signs = f32x4(0.0, -0.0, 0.0, -0.0);
            let two = |a: Self, b: Self| v128_xor(bytemuck::cast([a.low, a.high, b.low, b.high]), signs);
            let four = |&[a, b, c, d]: &[Self; 4]| f32x4_pmin(two(a, b), two(c, d));
            let all = blocks.as_chunks().0.iter().fold(four(last), |all, next| f32x4_pmin(all, four(next)));
            let all = v128_xor(f32x4_pmin(all, i32x4_shuffle::<2, 3, 0, 1>(all, all)), signs);
            return Self { low: f32x4_extract_lane::<0>(all), high: f32x4_extract_lane::<1>(all) };
        }
        blocks.iter().fold(Self::EMPTY, |all, &block| all.union(block))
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

// `f32::min` and `f32::max` would be library calls in WebAssembly.
#[inline]
fn lower(known: f32, sample: f32) -> f32 {
    if sample < known { sample } else { known }
}

#[inline]
fn higher(known: f32, sample: f32) -> f32 {
    if known < sample { sample } else { known }
}
