//! What a silo does to each pair of entries.

use crate::lanes::{HELIUM, Lanes, Number, Vector};

/// The silo of one variable, as it is kept in registers.
pub trait Silo<E>: Copy {
    /// The new values of two entries whose indices differ only in that variable.
    fn butterfly(self, lower: E, upper: E) -> (E, E);
}

/// All the silos of one transform.
pub trait Silos<V: Lanes>: Copy {
    type Silo: Silo<V>;

    /// The number of silos.
    fn variables(self) -> usize;

    /// See [`Lanes::reflection`].
    #[inline(always)]
    fn reflection(self) -> usize {
        0
    }

    /// The silo of `variable`, between the matching lanes of two vectors.
    fn silo(self, variable: usize) -> Self::Silo;

    /// The silo of variable `K`, for [`Self::within_vector`].
    fn silo_within_vector<const K: usize>(self) -> Self::Silo;

    /// Butterflies between the lanes of one vector whose indices differ in bit `K`.
    fn within_vector<const K: usize>(silo: Self::Silo, vector: V) -> V;

    /// Whether [`Self::finished`] does anything.
    const FINISHES: bool = false;

    /// The last step for the results from `index` on.
    #[inline(always)]
    fn finished(self, _index: usize, _reflection: usize, vector: V) -> V {
        vector
    }
}

/// The division-free silo, `lower += x[k] * slope`. For coefficients, the slope is the upper entry.
#[derive(Clone, Copy)]
pub struct MultiplyAdd<V: Lanes>(pub V::Factor);

impl<V: Lanes> Silo<V> for MultiplyAdd<V> {
    #[inline(always)]
    fn butterfly(self, lower: V, upper: V) -> (V, V) {
        let slope: V = lower.slope(upper);
        (lower.origin(self.0, upper).add_scaled(self.0, slope), slope)
    }
}

/// The division-free silos at a point.
#[derive(Clone, Copy)]
pub struct AtPoint<'a, X>(pub &'a [X]);

impl<X: Number> AtPoint<'_, X> {
    /// Kernels fetch a fixed number of silos, and may use fewer.
    #[inline(always)]
    pub fn get(self, variable: usize) -> X {
        if variable < self.0.len() { self.0[variable] } else { X::ZERO }
    }
}

impl<V: Lanes> Silos<V> for AtPoint<'_, V::Variable> {
    type Silo = MultiplyAdd<V>;

    #[inline(always)]
    fn variables(self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn reflection(self) -> usize {
        V::reflection(self.0)
    }

    #[inline(always)]
    fn silo(self, variable: usize) -> MultiplyAdd<V> {
        MultiplyAdd(V::factor_of(variable, self.get(variable)))
    }

    #[inline(always)]
    fn silo_within_vector<const K: usize>(self) -> MultiplyAdd<V> {
        MultiplyAdd(V::lower_factor::<K>(self.get(K)))
    }

    #[inline(always)]
    fn within_vector<const K: usize>(silo: MultiplyAdd<V>, vector: V) -> V {
        vector.butterflies_within::<K>(silo.0)
    }

    const FINISHES: bool = V::CORNERS;

    #[inline(always)]
    fn finished(self, index: usize, reflection: usize, vector: V) -> V {
        vector.oriented(index, reflection)
    }
}

/// A silo with no multiplication: one entry of each pair is added to the other, or subtracted.
#[derive(Clone, Copy)]
pub struct Sum<const INTO_UPPER: bool, const SUBTRACT: bool>;

/// The paper's GetPartialSums.
pub const SUPERSET_SUMS: Sum<false, false> = Sum;
/// The inverse of [`SUPERSET_SUMS`].
pub const SUPERSET_DIFFERENCES: Sum<false, true> = Sum;
/// Coefficients to values at the corners of the unit cube.
pub const SUBSET_SUMS: Sum<true, false> = Sum;
/// Values at the corners to coefficients.
pub const SUBSET_DIFFERENCES: Sum<true, true> = Sum;

impl<const INTO_UPPER: bool, const SUBTRACT: bool> Sum<INTO_UPPER, SUBTRACT> {
    #[inline(always)]
    fn combine<V: Vector>(total: V, term: V) -> V {
        if SUBTRACT { total - term } else { total + term }
    }
}

impl<V: Vector, const INTO_UPPER: bool, const SUBTRACT: bool> Silo<V>
    for Sum<INTO_UPPER, SUBTRACT>
{
    #[inline(always)]
    fn butterfly(self, lower: V, upper: V) -> (V, V) {
        if INTO_UPPER {
            (lower, Self::combine(upper, lower))
        } else {
            (Self::combine(lower, upper), upper)
        }
    }
}

/// The same [`Sum`] for each of this many variables.
#[derive(Clone, Copy)]
pub struct Sums<const INTO_UPPER: bool, const SUBTRACT: bool>(
    pub Sum<INTO_UPPER, SUBTRACT>,
    pub usize,
);

impl<V: Vector, const INTO_UPPER: bool, const SUBTRACT: bool> Silos<V>
    for Sums<INTO_UPPER, SUBTRACT>
{
    type Silo = Sum<INTO_UPPER, SUBTRACT>;

    #[inline(always)]
    fn variables(self) -> usize {
        self.1
    }

    #[inline(always)]
    fn silo(self, _: usize) -> Self::Silo {
        self.0
    }

    #[inline(always)]
    fn silo_within_vector<const K: usize>(self) -> Self::Silo {
        self.0
    }

    #[inline(always)]
    fn within_vector<const K: usize>(silo: Self::Silo, vector: V) -> V {
        if const { HELIUM } {
            return vector.lane_by_lane::<K>(inlined!(|lower, upper| silo.butterfly(lower, upper)));
        }
        // The zero that leaves both zeros as they are.
        let neutral: V = V::splat(if SUBTRACT { V::Elem::ZERO } else { -V::Elem::ZERO });
        let term: V =
            if INTO_UPPER { neutral.lows::<K>(vector) } else { vector.highs::<K>(neutral) };
        Self::Silo::combine(vector, term)
    }
}
