//! What a silo does to each pair of entries.

use crate::lanes::{Lanes, Number, Packed, Vector};

/// What one lane of a silo holds.
pub type Entry<S> = <<S as Silo>::Lanes as Packed>::Elem;

/// The lanes of the rows that a fold leaves.
pub type Narrow<S> = <<S as Silo>::Narrow as Silo>::Lanes;

/// The silo of one variable, as it is kept in registers. Every kernel does this, or a part of it:
///
/// ```text
/// for each i:   a[i] = loaded(r[i])
/// for each k:   silo = new(x[k])
///               for each two entries whose indices differ only in bit k:
///                   s = slope(lower, upper)
///                   (lower, upper) = (silo.sum(silo.terms(lower, upper, s)), s)
/// for each i:   out[i] = finished(a[i])
/// ```
///
/// A butterfly has those three steps so that a codelet can interleave several. Only `new` and `sum` are required.
pub trait Silo: Copy {
    type Lanes: Lanes;
    type Variable: Copy;
    /// The same silo in [`Lanes::Narrow`].
    type Narrow: Silo<Lanes: Packed<Elem = Entry<Self>>, Variable = Self::Variable>;

    /// Whether a butterfly has so many operations that the optimiser would not inline it unasked.
    const IS_LONG: bool = false;

    /// Whether two vectors trade lanes for the silos inside their rows, so that no lane is idle.
    const TRADES: bool = false;

    fn new(x: Self::Variable) -> Self;

    /// The new upper entry.
    #[inline(always)]
    fn slope(_lower: Self::Lanes, upper: Self::Lanes) -> Self::Lanes {
        upper
    }

    /// The two terms of the new lower entry. A fused multiply-add leaves the second product to [`Self::sum`].
    #[inline(always)]
    fn terms(
        self,
        lower: Self::Lanes,
        upper: Self::Lanes,
        _slope: Self::Lanes,
    ) -> [Self::Lanes; 2] {
        [lower, upper]
    }

    /// The new lower entry.
    fn sum(self, terms: [Self::Lanes; 2]) -> Self::Lanes;

    /// The new values of two entries whose indices differ only in this variable.
    #[inline(always)]
    fn butterfly(self, lower: Self::Lanes, upper: Self::Lanes) -> (Self::Lanes, Self::Lanes) {
        let slope = Self::slope(lower, upper);
        (self.sum(self.terms(lower, upper, slope)), slope)
    }

    /// The butterflies between the lanes of one vector whose indices differ in bit `K`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within<const K: usize>(self, vector: Self::Lanes) -> Self::Lanes {
        let (sums, slopes) = self.butterfly(vector, vector.highs::<K>(vector));
        sums.lows::<K>(slopes)
    }

    /// The first step for each entry.
    #[inline(always)]
    fn loaded(entries: Self::Lanes) -> Self::Lanes {
        entries
    }

    /// In all orders, the last step for the results from `index` on.
    #[inline(always)]
    fn finished(results: Self::Lanes, _x: &[Self::Variable], _index: usize) -> Self::Lanes {
        results
    }
}

/// The division-free silo, `lower += x[k] * upper`. It can drop the signs of the coefficients first.
#[derive(Clone, Copy)]
pub struct MultiplyAdd<V: Lanes, const MAGNITUDES: bool = false>(V::Factor);

impl<V: Lanes, const MAGNITUDES: bool> Silo for MultiplyAdd<V, MAGNITUDES> {
    type Lanes = V;
    type Variable = V::Variable;
    type Narrow = MultiplyAdd<V::Narrow, MAGNITUDES>;
    const IS_LONG: bool = V::Variable::COMPLEX;

    #[inline(always)]
    fn new(x: V::Variable) -> Self {
        Self(V::factor(x))
    }

    #[inline(always)]
    fn terms(self, lower: V, _: V, slope: V) -> [V; 2] {
        [lower, slope.scaled(self.0)]
    }

    #[inline(always)]
    fn sum(self, [lower, product]: [V; 2]) -> V {
        lower.add_prescaled(self.0, product)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within<const K: usize>(self, vector: V) -> V {
        vector.within::<K>(self.0)
    }

    #[inline(always)]
    fn loaded(entries: V) -> V {
        if const { MAGNITUDES } { entries.magnitudes() } else { entries }
    }
}

/// A silo whose variable may differ from lane to lane. With `CORNERS`, it interpolates:
/// `(a, b) → (a + t·(b − a), b − a)`. Otherwise it is [`MultiplyAdd`].
#[derive(Clone, Copy)]
pub struct PerLane<V, const CORNERS: bool>(V);

impl<V: Vector, const CORNERS: bool> Silo for PerLane<V, CORNERS> {
    type Lanes = V;
    type Variable = V;
    type Narrow = Self;

    #[inline(always)]
    fn new(x: V) -> Self {
        Self(x)
    }

    #[inline(always)]
    fn slope(lower: V, upper: V) -> V {
        if const { CORNERS } { upper - lower } else { upper }
    }

    #[inline(always)]
    fn terms(self, lower: V, _: V, slope: V) -> [V; 2] {
        [lower, slope.scaled(self.0)]
    }

    #[inline(always)]
    fn sum(self, [lower, product]: [V; 2]) -> V {
        lower.add_prescaled(self.0, product)
    }
}

/// The paper's GetPartialSums.
pub const SUPERSET_SUMS: u8 = 0;
/// The inverse of [`SUPERSET_SUMS`].
pub const SUPERSET_DIFFERENCES: u8 = 1;
/// Coefficients to values at the corners of the unit cube.
pub const SUBSET_SUMS: u8 = 2;
/// Values at the corners to coefficients.
pub const SUBSET_DIFFERENCES: u8 = 3;

/// A silo with no variable: one entry of each pair is added to the other, or subtracted.
#[derive(Clone, Copy)]
pub struct Sum<V, const KIND: u8>(core::marker::PhantomData<V>);

impl<V: Vector, const KIND: u8> Silo for Sum<V, KIND> {
    type Lanes = V;
    type Variable = ();
    type Narrow = Sum<V::Narrow, KIND>;

    #[inline(always)]
    fn new((): ()) -> Self {
        Self(core::marker::PhantomData)
    }

    #[inline(always)]
    fn slope(lower: V, upper: V) -> V {
        match KIND {
            SUBSET_SUMS => upper + lower,
            SUBSET_DIFFERENCES => upper - lower,
            _ => upper,
        }
    }

    #[inline(always)]
    fn sum(self, [lower, upper]: [V; 2]) -> V {
        match KIND {
            SUPERSET_SUMS => lower + upper,
            SUPERSET_DIFFERENCES => lower - upper,
            _ => lower,
        }
    }
}
