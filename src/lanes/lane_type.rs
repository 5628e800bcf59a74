//! A value that carries a vector type into a kernel.

use core::marker::PhantomData;

use super::{Interleaved, Real, Scalar, Single, Vector};

/// Names the lanes that a kernel runs in. [`with_lanes`](super::with_lanes) hands it out.
#[derive(Clone, Copy)]
pub struct LaneType<V>(pub(super) PhantomData<fn() -> V>);

/// The lanes chosen at compile time.
#[inline(always)]
pub fn native<T: Real>() -> LaneType<T::Native> {
    LaneType(PhantomData)
}

/// One lane. It rounds as the others do only on a microcontroller.
#[inline(always)]
#[allow(dead_code, reason = "only Helium and the tests use it")]
pub fn single<T: Real>() -> LaneType<Single<T>> {
    LaneType(PhantomData)
}

/// [`with_lanes`](super::with_lanes) for a job of `$n` variables. Helium leaves the smallest to
/// scalar code, and AVX-512 takes those whose coefficients fill 32 of its vectors.
macro_rules! with_lanes_for {
    ($real:ty, $n:expr, |$lanes:ident $(, $argument:ident)*| $body:expr) => {
        if const { $crate::lanes::HELIUM && $n < 3 } {
            // Even a branch that is never taken has its kernels checked, so elsewhere it names the same ones.
            let $lanes = cfg_select! {
                fmpd_helium_simd => $crate::lanes::single::<$real>(),
                _ => $crate::lanes::native::<$real>(),
            };
            $body
        } else if const { size_of::<$real>() << $n >= 32 * 64 } {
            $crate::lanes::with_avx512!($real, |$lanes $(, $argument)*| $body)
        } else {
            $crate::lanes::with_lanes!($real, |$lanes $(, $argument)*| $body)
        }
    };
}
pub(crate) use with_lanes_for;

impl<V: Vector> LaneType<V> {
    /// At least two lanes.
    #[inline(always)]
    pub fn paired(self) -> LaneType<V::Paired> {
        LaneType(PhantomData)
    }

    /// The same registers, holding entries of type `C` for real variables.
    #[inline(always)]
    pub fn of<C: Scalar<Real = V::Elem>>(self) -> LaneType<C::Lanes<V>> {
        LaneType(PhantomData)
    }

    /// The same registers, holding complex entries for variables of type `X`.
    #[inline(always)]
    pub fn complex<X: Scalar<Real = V::Elem>>(self) -> LaneType<Interleaved<V::Paired, X>> {
        LaneType(PhantomData)
    }
}
