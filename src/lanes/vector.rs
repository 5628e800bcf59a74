//! The arithmetic that kernels ask of a vector.

use core::ops::{Add, Div, Mul, Sub};

use super::{Number, Packed, Real};

/// Real numbers with lane-wise arithmetic.
pub trait Vector:
    Packed<Elem: Real>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
{
    /// A vector with at least two lanes, to hold complex numbers.
    type Paired: Vector<Elem = Self::Elem>;

    /// `self * factor + addend`, rounded once if the instruction set can.
    #[inline(always)]
    fn native_mul_add(self, factor: Self, addend: Self) -> Self {
        self * factor + addend
    }

    /// `self * factor + addend`, rounded as [`backend`](super::backend) says.
    #[inline(always)]
    fn mul_add(self, factor: Self, addend: Self) -> Self {
        if cfg!(feature = "reproducible") {
            self * factor + addend
        } else {
            self.native_mul_add(factor, addend)
        }
    }
}

/// Entries, real or complex, that a butterfly can work on.
pub trait Lanes: Packed<Elem: Number> {
    /// The type of `x[k]`.
    type Variable: Number;
    /// A variable, spread over the lanes.
    type Factor: Copy;

    /// `x` in every lane.
    fn factor(x: Self::Variable) -> Self::Factor;

    /// `x` in the lanes whose index has bit `K` clear, and −0 in the others.
    fn lower_factor<const K: usize>(x: Self::Variable) -> Self::Factor;

    /// `self + factor * upper`.
    fn add_scaled(self, factor: Self::Factor, upper: Self) -> Self;

    /// The first step of [`Self::add_scaled`], in lanes that take two. Others leave it all to the second.
    #[inline(always)]
    fn scaled(_factor: Self::Factor, upper: Self) -> Self {
        upper
    }

    /// The second step, on the result of [`Self::scaled`].
    #[inline(always)]
    fn add_prescaled(self, factor: Self::Factor, scaled: Self) -> Self {
        self.add_scaled(factor, scaled)
    }
}

impl<V: Vector> Lanes for V {
    type Variable = V::Elem;
    type Factor = V;

    #[inline(always)]
    fn factor(x: V::Elem) -> V {
        V::splat(x)
    }

    #[inline(always)]
    fn lower_factor<const K: usize>(x: V::Elem) -> V {
        V::splat(x).lows::<K>(V::splat(-V::Elem::ZERO))
    }

    #[inline(always)]
    fn add_scaled(self, factor: V, upper: V) -> V {
        upper.mul_add(factor, self)
    }

    // A single lane never fuses.
    #[inline(always)]
    fn scaled(factor: V, upper: V) -> V {
        if const { V::WIDTH == 1 } { upper * factor } else { upper }
    }

    #[inline(always)]
    fn add_prescaled(self, factor: V, scaled: V) -> V {
        if const { V::WIDTH == 1 } { scaled + self } else { scaled.mul_add(factor, self) }
    }
}
