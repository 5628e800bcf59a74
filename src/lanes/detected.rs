//! AVX2 and FMA, chosen at run time. `wide` can only choose at compile time.
//!
//! Kernels learn the vector types here only from [`Avx2::lanes`], so their instructions run only
//! on a processor that has them.

use core::arch::x86_64::*;
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};

use super::{LaneType, Packed, Real, Vector};

cpufeatures::new!(processor, "avx2", "fma");

/// Whether AVX2 and FMA were chosen at run time.
#[inline(always)]
pub fn in_use() -> bool {
    processor::get()
}

/// Proof that the processor and the operating system support AVX2 and FMA.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        in_use().then_some(Self(()))
    }

    #[inline(always)]
    pub fn lanes<T: Real>(self) -> LaneType<T::Detected> {
        LaneType(PhantomData)
    }

    /// Runs `job`, compiled for AVX2 and FMA as far as it is inlined.
    #[inline(always)]
    pub fn run<R>(self, job: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<R>(job: impl FnOnce() -> R) -> R {
            job()
        }
        // SAFETY: `self` proves that the features are there.
        unsafe { enabled(job) }
    }
}

/// Keeps the fallback's code and stack frame out of the caller.
#[inline(never)]
pub fn run_fallback<R>(job: impl FnOnce() -> R) -> R {
    job()
}

/// Evaluates `$body` with `$lanes` naming the best vector of `$real`.
macro_rules! with_lanes {
    ($real:ty, |$lanes:ident| $body:expr) => {
        match $crate::lanes::detected::Avx2::detect() {
            Some(avx2) => avx2.run(
                #[inline(always)]
                move || {
                    let $lanes = avx2.lanes::<$real>();
                    $body
                },
            ),
            None => $crate::lanes::detected::run_fallback(
                #[inline(always)]
                move || {
                    let $lanes = $crate::lanes::native::<$real>();
                    $body
                },
            ),
        }
    };
}
pub(crate) use with_lanes;

macro_rules! vector {
    ($vector:ident($register:ty) of $real:ty: $splat:ident, $fma:ident, $blend:ident, $min:ident,
     $($operator:ident $method:ident $intrinsic:ident),*) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub struct $vector($register);

        // SAFETY: the register type has the layout of an array, and allows any bits.
        unsafe impl Packed for $vector {
            type Elem = $real;

            #[inline(always)]
            fn splat(element: $real) -> Self {
                // SAFETY: reached only with an `Avx2` in hand.
                Self(unsafe { $splat(element) })
            }
        }

        impl Vector for $vector {
            type Paired = Self;

            #[inline(always)]
            fn native_mul_add(self, factor: Self, addend: Self) -> Self {
                // SAFETY: reached only with an `Avx2` in hand.
                Self(unsafe { $fma(self.0, factor.0, addend.0) })
            }

            #[inline(always)]
            fn smaller(self, other: Self) -> Self {
                // SAFETY: reached only with an `Avx2` in hand.
                Self(unsafe { $min(self.0, other.0) })
            }

            #[inline(always)]
            fn by_sign(self, positive: Self, negative: Self) -> Self {
                // SAFETY: reached only with an `Avx2` in hand.
                Self(unsafe { $blend(positive.0, negative.0, self.0) })
            }
        }

        $(impl $operator for $vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: reached only with an `Avx2` in hand.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        })*
    };
}

vector!(F32(__m256) of f32: _mm256_set1_ps, _mm256_fmadd_ps, _mm256_blendv_ps, _mm256_min_ps,
    Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps, Div div _mm256_div_ps);
vector!(F64(__m256d) of f64: _mm256_set1_pd, _mm256_fmadd_pd, _mm256_blendv_pd, _mm256_min_pd,
    Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd, Div div _mm256_div_pd);
