//! Complex entries in real vectors, laid out as in memory: re, im, re, im.

use core::marker::PhantomData;

use num_complex::Complex;
use num_traits::One;

use super::{Lanes, Number, Packed, Scalar, Vector};

/// Half as many complex numbers as `V` has lanes, for variables of type `X`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Interleaved<V, X>(V, PhantomData<X>);

impl<V: Vector, X> Interleaved<V, X> {
    #[inline(always)]
    fn new(parts: V) -> Self {
        const { assert!(V::WIDTH >= 2) };
        Self(parts, PhantomData)
    }
}

// SAFETY: `Complex<T>` is `repr(C)` with two `T`, and `Vector::Paired` has an even width.
unsafe impl<V: Vector, X: Copy> Packed for Interleaved<V, X> {
    type Elem = Complex<V::Elem>;
    const IS_FALLBACK: bool = V::IS_FALLBACK;

    #[inline(always)]
    fn outlined<A, B, R>(a: A, b: B, job: impl FnOnce(A, B) -> R) -> R {
        V::outlined(a, b, job)
    }

    #[inline(always)]
    fn splat(element: Self::Elem) -> Self {
        Self::new(V::splat(element.re).lows::<0>(V::splat(element.im)))
    }

    #[inline(always)]
    unsafe fn read(source: *const Self::Elem) -> Self {
        // SAFETY: the same bytes as the caller vouches for.
        Self::new(unsafe { V::read(source.cast()) })
    }

    #[inline(always)]
    unsafe fn write(self, target: *mut Self::Elem) {
        // SAFETY: the same bytes as the caller vouches for.
        unsafe { self.0.write(target.cast()) }
    }

    #[inline(always)]
    fn lows<const K: usize>(self, other: Self) -> Self {
        Self::new(if K == 0 { self.0.lows::<1>(other.0) } else { self.0.lows::<2>(other.0) })
    }

    #[inline(always)]
    fn highs<const K: usize>(self, other: Self) -> Self {
        Self::new(if K == 0 { self.0.highs::<1>(other.0) } else { self.0.highs::<2>(other.0) })
    }
}

impl<V: Vector, X: Scalar<Real = V::Elem>> Lanes for Interleaved<V, X> {
    type Variable = X;
    /// The multipliers of (re, im) and of (im, re).
    type Factor = [Self; 2];
    type Narrow = Self;

    #[inline(always)]
    fn factor(x: X) -> [Self; 2] {
        let x = x.to_complex();
        let signs = V::repeated([-V::Elem::one(), V::Elem::one()]);
        [Self::new(V::splat(x.re)), Self::new(V::splat(x.im) * signs)]
    }

    #[inline(always)]
    fn magnitudes(self) -> Self {
        Self::new(self.0.magnitudes())
    }

    #[inline(always)]
    fn within<const K: usize>(self, [straight, crossed]: [Self; 2]) -> Self {
        let neutral = Self::new(V::splat(-V::Elem::ZERO));
        let zero = Self::splat(Number::ZERO);
        self.add_scaled(
            [straight.lows::<K>(neutral), crossed.lows::<K>(neutral)],
            self.highs::<K>(zero),
        )
    }

    #[inline(always)]
    fn add_scaled(self, [straight, crossed]: [Self; 2], upper: Self) -> Self {
        let sum = upper.0.mul_add(straight.0, self.0);
        if !X::COMPLEX {
            return Self::new(sum);
        }
        let swapped = upper.0.highs::<0>(upper.0).lows::<0>(upper.0);
        Self::new(swapped.mul_add(crossed.0, sum))
    }
}
