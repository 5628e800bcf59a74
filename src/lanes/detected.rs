//! AVX2 and AVX-512, which `wide` cannot choose at run time.
//!
//! The processor decides the lanes. It is asked only for what the build's flags do not already promise.
//!
//! Kernels learn the vector types here only from [`Avx2::lanes`] and [`Avx512::lanes`], so their
//! instructions run only on a processor that has them.

use core::arch::x86_64::*;
use core::marker::PhantomData;
use core::ops::{Add, Div, Mul, Sub};

use super::{InstructionSet, LaneType, Packed, Real, Vector};

/// Whether lanes may be chosen at run time.
pub const ACTIVE: bool = true;
/// Whether the native lanes are already those of [`Avx2`], and can be inlined into any caller.
pub const AVX2_IS_NATIVE: bool = cfg!(all(target_feature = "avx2", target_feature = "fma"));
/// Whether the native lanes are only for processors that lack those.
pub const HAS_FALLBACK: bool = !AVX2_IS_NATIVE;

/// The best instruction set that was found at run time, if there is one.
#[inline(always)]
pub fn in_use() -> Option<InstructionSet> {
    Avx512::detect().map(|_| InstructionSet::Avx512).or(Avx2::detect().map(|_| InstructionSet::Avx2))
}

/// Whether the processor has all these features. Without `detect`, only the flags can say so.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(all(feature = "detect", any(unix, windows)))]
        cpufeatures::new!(check, $($feature),*);
        cfg_select! {
            all(feature = "detect", any(unix, windows)) => check::get(),
            _ => cfg!(all($(target_feature = $feature),*)),
        }
    }};
}

macro_rules! proof {
    ($proof:ident, $lanes:ident, [$($feature:tt),*], $gains:expr) => {
        /// Proof that the processor and the operating system support these instructions.
        #[derive(Clone, Copy)]
        pub struct $proof(());

        impl $proof {
            #[inline(always)]
            pub fn detect() -> Option<Self> {
                (has!($($feature),*) && $gains).then_some(Self(()))
            }

            #[inline(always)]
            pub fn lanes<T: Real>(self) -> LaneType<T::$lanes> {
                LaneType(PhantomData)
            }

            /// Runs `job`, compiled for these instructions as far as it is inlined.
            #[inline(never)]
            $(#[target_feature(enable = $feature)])*
            fn run<A, B, R>(a: A, b: B, job: impl FnOnce(A, B) -> R) -> R {
                job(a, b)
            }
        }
    };
}

proof!(Avx2, Avx2, ["avx2", "fma"], true);
// VBMI2 leaves out the first processors with AVX-512, which slow their clocks for it. The last test leaves out Zen 4,
// which runs it in two halves and then takes longer over all orders.
proof!(
    Avx512,
    Avx512,
    ["avx2", "fma", "avx512f", "avx512dq", "avx512vl", "avx512vbmi2"],
    has!("avxvnni") || !has!("avx512bf16")
);

impl<V: Packed> LaneType<V> {
    /// See [`Packed::outlined`].
    #[inline(always)]
    pub fn outlined<A, R>(self, arguments: A, job: impl FnOnce(Self, A) -> R) -> R {
        V::outlined(self, arguments, job)
    }
}

/// Evaluates `$body` with `$lanes` naming the best vector of `$real`. Two variables may be named after it, which then
/// pass in registers, as do two more that `$body` captures.
macro_rules! with_lanes {
    ($real:ty, |$lanes:ident $(, $argument:ident)*| $body:expr) => {
        if const { $crate::lanes::detected::AVX2_IS_NATIVE } {
            let $lanes = $crate::lanes::native::<$real>();
            $body
        } else if let Some(avx2) = $crate::lanes::detected::Avx2::detect() {
            $crate::lanes::with_lanes!(@ avx2.lanes::<$real>(), |$lanes $(, $argument)*| $body)
        } else {
            // A function of its own keeps the fallback's code and stack frame out of the caller.
            $crate::lanes::with_lanes!(@ $crate::lanes::native::<$real>(), |$lanes $(, $argument)*| $body)
        }
    };
    (@ $found:expr, |$lanes:ident $(, $argument:ident)*| $body:expr) => {
        $found.outlined(($($argument),*), #[inline(always)] move |$lanes, ($($argument),*)| $body)
    };
}
pub(crate) use with_lanes;

/// [`with_lanes`] for a large job, where AVX-512 gains. A condition may say whether it is large.
macro_rules! with_avx512 {
    ($real:ty, $(if $is_large:expr,)? |$($name:ident),*| $body:expr) => {
        if $($is_large &&)? let Some(avx512) = $crate::lanes::detected::Avx512::detect() {
            $crate::lanes::with_lanes!(@ avx512.lanes::<$real>(), |$($name),*| $body)
        } else {
            $crate::lanes::with_lanes!($real, |$($name),*| $body)
        }
    };
}
pub(crate) use with_avx512;

macro_rules! vector {
    ($vector:ident($register:ty) of $real:ty, or $narrow:ty, by $proof:ident: $fma:ident $(or $masked:ident)?, $min:ident,
     $($operator:ident $method:ident $intrinsic:ident),*) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub struct $vector($register);

        // SAFETY: the register type has the layout of an array, and allows any bits.
        unsafe impl Packed for $vector {
            type Elem = $real;

            #[inline(always)]
            fn outlined<A, B, R>(a: A, b: B, job: impl FnOnce(A, B) -> R) -> R {
                // SAFETY: reached only with its proof in hand.
                unsafe { $proof::run(a, b, job) }
            }
        }

        impl Vector for $vector {
            type Paired = Self;
            type Narrow = $narrow;
            const IS_FUSED: bool = !cfg!(feature = "reproducible");

            #[inline(always)]
            fn native_mul_add(self, factor: Self, addend: Self) -> Self {
                // SAFETY: reached only with its proof in hand.
                Self(unsafe { $fma(self.0, factor.0, addend.0) })
            }

            $(
                const HAS_MASKS: bool = true;

                #[inline(always)]
                fn masked_mul_add(self, factor: Self, addend: Self, mut lanes: u16) -> Self {
                    // SAFETY: reached only with its proof in hand. The assembly is empty, and hides the mask: the optimiser
                    // would turn a known one into a shuffle, which takes a third longer.
                    unsafe {
                        core::arch::asm!("/* {0:x} */", inout(reg) lanes, options(pure, nomem, nostack, preserves_flags));
                        Self($masked(self.0, factor.0, addend.0, lanes as _))
                    }
                }
            )?

            #[inline(always)]
            fn smaller(self, other: Self) -> Self {
                // SAFETY: reached only with its proof in hand.
                Self(unsafe { $min(self.0, other.0) })
            }
        }

        $(impl $operator for $vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                // SAFETY: reached only with its proof in hand.
                Self(unsafe { $intrinsic(self.0, other.0) })
            }
        })*
    };
}

vector!(F32(__m256) of f32, or Self, by Avx2: _mm256_fmadd_ps, _mm256_min_ps,
    Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps, Div div _mm256_div_ps);
vector!(F64(__m256d) of f64, or Self, by Avx2: _mm256_fmadd_pd, _mm256_min_pd,
    Add add _mm256_add_pd, Sub sub _mm256_sub_pd, Mul mul _mm256_mul_pd, Div div _mm256_div_pd);
vector!(Avx512F32(__m512) of f32, or F32, by Avx512: _mm512_fmadd_ps or _mm512_mask3_fmadd_ps, _mm512_min_ps,
    Add add _mm512_add_ps, Sub sub _mm512_sub_ps, Mul mul _mm512_mul_ps, Div div _mm512_div_ps);
vector!(Avx512F64(__m512d) of f64, or Self, by Avx512: _mm512_fmadd_pd or _mm512_mask3_fmadd_pd, _mm512_min_pd,
    Add add _mm512_add_pd, Sub sub _mm512_sub_pd, Mul mul _mm512_mul_pd, Div div _mm512_div_pd);
