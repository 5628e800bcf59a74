//! The arithmetic that kernels ask of a vector.

use core::ops::{Add, Div, Mul, Sub};

use super::number::Float;
use super::{HELIUM, Number, Packed, Real, Single, native};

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

    /// Each lane with the other sign. The optimiser folds this into a multiply-add.
    #[inline(always)]
    fn negated(self) -> Self {
        Self::splat(-Self::Elem::ZERO) - self
    }

    /// The smaller number in each lane. If one is NaN, it may be either.
    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        (self - other).by_sign(other, self)
    }

    /// The lanes of `negative` where `self` has its sign bit set, and elsewhere those of `positive`.
    #[inline(always)]
    fn by_sign(self, positive: Self, negative: Self) -> Self {
        Self::from_fn(inlined!(|lane: usize| {
            let choose = core::hint::select_unpredictable;
            choose(
                self.lanes()[lane].sign_bit() == 0,
                positive.lanes()[lane],
                negative.lanes()[lane],
            )
        }))
    }

    /// The set of lanes that are negative or NaN.
    #[inline(always)]
    fn below_zero(self) -> usize {
        let mut set: usize = 0;
        for lane in 0..Self::WIDTH {
            set |= usize::from(self.lanes()[lane] >= Self::Elem::ZERO) << lane;
        }
        set ^ ((1 << Self::WIDTH) - 1)
    }

    /// Runs `butterfly` on each two lanes that differ in bit `K`, in scalar code. In Helium that
    /// takes no shuffle.
    #[inline(always)]
    fn lane_by_lane<const K: usize>(
        mut self,
        butterfly: impl Fn(
            Single<Self::Elem>,
            Single<Self::Elem>,
        ) -> (Single<Self::Elem>, Single<Self::Elem>),
    ) -> Self {
        for lower in 0..Self::WIDTH {
            let upper: usize = (lower | 1 << K) % Self::WIDTH;
            if lower < upper {
                let (a, b) = butterfly(Single(self.lanes()[lower]), Single(self.lanes()[upper]));
                (self.lanes_mut()[lower], self.lanes_mut()[upper]) = (a.0, b.0);
            }
        }
        self
    }
}

/// Entries, real or complex, that a butterfly can work on.
pub trait Lanes: Packed<Elem: Number> {
    /// The type of `x[k]`.
    type Variable: Number;
    /// A variable, spread over the lanes.
    type Factor: Copy;

    /// Whether the entries are values at corners, and not coefficients.
    const CORNERS: bool = false;

    /// The variables whose silo takes the upper entry of each pair for the lower one.
    #[inline(always)]
    fn reflection(_x: &[Self::Variable]) -> usize {
        0
    }

    /// The finished derivatives from `index` on, once the silos have run under a [`Self::reflection`].
    #[inline(always)]
    fn oriented(self, _index: usize, _reflection: usize) -> Self {
        self
    }

    /// The entry that a butterfly measures from.
    #[inline(always)]
    fn origin(self, _factor: Self::Factor, _upper: Self) -> Self {
        self
    }

    /// The derivative along a variable, from the two entries that differ in it.
    #[inline(always)]
    fn slope(self, upper: Self) -> Self {
        upper
    }

    /// `x` in every lane.
    fn factor(x: Self::Variable) -> Self::Factor;

    /// The factor for the silo of `variable`, under a [`Self::reflection`].
    #[inline(always)]
    fn factor_of(_variable: usize, x: Self::Variable) -> Self::Factor {
        Self::factor(x)
    }

    /// `x` in the lanes whose index has bit `K` clear, and −0 in the others.
    fn lower_factor<const K: usize>(x: Self::Variable) -> Self::Factor;

    /// `self + factor * upper`.
    fn add_scaled(self, factor: Self::Factor, upper: Self) -> Self;

    /// The butterflies between the lanes that differ in bit `K`, by a [`Self::lower_factor`].
    #[inline(always)]
    fn butterflies_within<const K: usize>(self, factor: Self::Factor) -> Self {
        add_shuffled::<Self, K>(self, factor)
    }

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

/// The upper lanes add (−0)·(+0) = −0, which changes no value, not even −0 or ∞. That saves a
/// blend. A zero factor alone would not do: 0·∞ is NaN.
#[inline(always)]
fn add_shuffled<V: Lanes, const K: usize>(vector: V, factor: V::Factor) -> V {
    vector.add_scaled(factor, vector.highs::<K>(V::splat(V::Elem::ZERO)))
}

/// Whether `V` is one number, whose products and sums are apart.
const fn takes_two_steps<V: Vector>() -> bool {
    V::WIDTH == 1 && !native::FUSED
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

    #[inline(always)]
    fn butterflies_within<const K: usize>(self, factor: V) -> V {
        if const { HELIUM } {
            let x: Single<V::Elem> = Single(factor.lanes()[0]);
            self.lane_by_lane::<K>(inlined!(|lower, upper: Single<_>| (
                upper.mul_add(x, lower),
                upper
            )))
        } else {
            add_shuffled::<V, K>(self, factor)
        }
    }

    #[inline(always)]
    fn scaled(factor: V, upper: V) -> V {
        if const { takes_two_steps::<V>() } { upper * factor } else { upper }
    }

    #[inline(always)]
    fn add_prescaled(self, factor: V, scaled: V) -> V {
        if const { takes_two_steps::<V>() } { scaled + self } else { scaled.mul_add(factor, self) }
    }
}
