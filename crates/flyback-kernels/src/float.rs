//! The float methods that `core` lacks.

/// Gives floats the methods of the same names in `std`, with the same results.
#[allow(missing_docs, reason = "std documents these")]
pub trait Float: Sized {
    fn floor(self) -> Self;
    fn ceil(self) -> Self;
    fn trunc(self) -> Self;
    fn round_ties_even(self) -> Self;
    fn sqrt(self) -> Self;
    fn fract(self) -> Self;
    fn round(self) -> Self;
}

macro_rules! float {
    ($float:ty, $splat:ident, $lane:ident, $($method:ident: $instruction:ident or $portable:ident),*) => {
        impl Float for $float {
            $(
                #[inline(always)]
                fn $method(self) -> Self {
                    // Stable Rust offers these instructions only in their vector form.
                    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
                    {
                        use core::arch::wasm32::*;
                        $lane::<0>($instruction($splat(self)))
                    }
                    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
                    libm::Libm::<$float>::$portable(self)
                }
            )*

            #[inline]
            fn fract(self) -> Self {
                self - Float::trunc(self)
            }

            #[inline]
            fn round(self) -> Self {
                // The number just below a half, so that the sum never rounds up too far.
                Float::trunc(self + (0.5 as $float).next_down().copysign(self))
            }
        }
    };
}

float!(f32, f32x4_splat, f32x4_extract_lane,
    floor: f32x4_floor or floor,
    ceil: f32x4_ceil or ceil,
    trunc: f32x4_trunc or trunc,
    round_ties_even: f32x4_nearest or rint,
    sqrt: f32x4_sqrt or sqrt
);
float!(f64, f64x2_splat, f64x2_extract_lane,
    floor: f64x2_floor or floor,
    ceil: f64x2_ceil or ceil,
    trunc: f64x2_trunc or trunc,
    round_ties_even: f64x2_nearest or rint,
    sqrt: f64x2_sqrt or sqrt
);
