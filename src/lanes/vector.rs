//! The arithmetic that kernels ask of a vector.

use core::ops::{Add, Div, Mul, Sub};

use num_traits::float::FloatCore;

use super::{HELIUM, MICROCONTROLLER, Number, Packed, Real, Single, native};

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
    /// See [`Lanes::Narrow`].
    type Narrow: Vector<Elem = Self::Elem>;

    /// Whether [`Self::mul_add`] rounds once.
    const IS_FUSED: bool = native::FUSED && !cfg!(feature = "reproducible");
    /// Whether it has [`Self::masked_mul_add`].
    const HAS_MASKS: bool = false;

    /// [`Self::native_mul_add`] in the set of `lanes`, and `addend` in the others.
    #[inline(always)]
    fn masked_mul_add(self, _factor: Self, addend: Self, _lanes: u16) -> Self {
        addend
    }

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
        Self::from_fn(inlined!(|lane: usize| {
            if self.lane(lane) < other.lane(lane) { self.lane(lane) } else { other.lane(lane) }
        }))
    }

    /// The set of lanes that are negative or NaN.
    #[inline(always)]
    fn below_zero(self) -> usize {
        // The compiler tests all lanes at once, but builds a set bit by bit.
        let mut set = 0;
        let mut none = Self::WIDTH > 1;
        unroll!(lane < Self::WIDTH => none &= self.lane(lane) >= Self::Elem::ZERO);
        if none {
            return 0;
        }
        core::hint::cold_path();
        for lane in 0..Self::WIDTH {
            set |= usize::from(self.lanes()[lane] >= Self::Elem::ZERO) << lane;
        }
        set ^ ((1 << Self::WIDTH) - 1)
    }
}

/// Entries, real or complex, that can be multiplied by a variable.
pub trait Lanes: Packed<Elem: Number> {
    /// The type of `x[k]`.
    type Variable: Number;
    /// A variable, spread over the lanes.
    type Factor: Copy;
    /// These lanes, or half as many if they hold two rows.
    type Narrow: Lanes<Elem = Self::Elem, Variable = Self::Variable>;

    /// `x` in every lane.
    fn factor(x: Self::Variable) -> Self::Factor;

    /// Each real number without its sign.
    fn magnitudes(self) -> Self;

    /// `self + factor * upper`.
    fn add_scaled(self, factor: Self::Factor, upper: Self) -> Self;

    /// [`Self::add_scaled`] on each two lanes that differ in bit `K`.
    ///
    /// Without masks, the upper lanes add (−0)·(+0) = −0, which changes no value, not even −0 or ∞. That saves a
    /// blend. A zero factor alone would not do: 0·∞ is NaN.
    fn within<const K: usize>(self, factor: Self::Factor) -> Self;

    /// The first step of [`Self::add_scaled`], in lanes that take two. Others leave it all to the second.
    #[inline(always)]
    fn scaled(self, _factor: Self::Factor) -> Self {
        self
    }

    /// The second step, on the result of [`Self::scaled`].
    #[inline(always)]
    fn add_prescaled(self, factor: Self::Factor, scaled: Self) -> Self {
        self.add_scaled(factor, scaled)
    }
}

/// Whether the products and sums of `V` are separate scalar instructions.
const TWO_STEPS: bool = MICROCONTROLLER && !native::FUSED;

impl<V: Vector> Lanes for V {
    type Variable = V::Elem;
    type Factor = V;
    type Narrow = <V as Vector>::Narrow;

    #[inline(always)]
    fn factor(x: V::Elem) -> V {
        V::splat(x)
    }

    #[inline(always)]
    fn magnitudes(self) -> V {
        V::from_fn(inlined!(|lane| self.lane(lane).abs()))
    }

    #[inline(always)]
    fn add_scaled(self, factor: V, upper: V) -> V {
        upper.mul_add(factor, self)
    }

    #[inline(always)]
    fn within<const K: usize>(self, factor: V) -> V {
        // In Helium each lane is a scalar register too, so this takes no shuffle.
        if const { HELIUM } {
            let single = inlined!(|lane| Single(self.lane(lane)));
            return V::from_fn(inlined!(|lane: usize| match lane >> K & 1 {
                0 => single(lane).add_scaled(Single(factor.lane(0)), single(lane | 1 << K)).0,
                _ => self.lane(lane),
            }));
        }
        if const { V::HAS_MASKS && !cfg!(feature = "reproducible") } {
            return self.highs::<K>(self).masked_mul_add(
                factor,
                self,
                [0x5555, 0x3333, 0x0f0f, 0x00ff][K],
            );
        }
        let neutral = V::splat(-V::Elem::ZERO);
        let zero = V::splat(V::Elem::ZERO);
        self.add_scaled(factor.lows::<K>(neutral), self.highs::<K>(zero))
    }

    #[inline(always)]
    fn scaled(self, factor: V) -> V {
        if TWO_STEPS { self * factor } else { self }
    }

    #[inline(always)]
    fn add_prescaled(self, factor: V, scaled: V) -> V {
        if TWO_STEPS { scaled + self } else { scaled.mul_add(factor, self) }
    }
}
