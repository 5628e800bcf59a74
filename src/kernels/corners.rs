//! The butterfly on values at corners:
//!
//! ```text
//! (a, b) → ((1 − x)·a + x·b,  b − a)
//! ```
//!
//! For x in [0, 1], and with u the unit of rounding:
//!
//! 1. **The error.** Neither weight is negative, and a term is rounded at most three times in each silo: in 1 − x, in its
//!    product and in the sum. So the error of any derivative is at most (3n + 1)·u times the same derivative of the corners'
//!    magnitudes, with each b − a replaced by b + a. The last u covers the products of errors.
//! 2. **At a corner** the weights are exactly 1 and 0, and so the value is exact.
//! 3. **From 0 to 1.** The rounded 1 − x is off by at most u/2, so its sum with x rounds to exactly 1. Rounding is monotonic,
//!    so corners from 0 to 1 give a value from 0 to 1.
//! 4. **A variable that does not matter** has equal entries on both sides of its silo, and so a slope of exactly 0.

use super::silo::Silo;
use crate::lanes::{Float, HELIUM, Lanes, Vector};

/// The silo of one variable, which holds the weight of each corner.
#[derive(Clone, Copy)]
pub struct WeightedMean<V> {
    /// 1 − x.
    pub lower: V,
    /// x.
    pub upper: V,
}

impl<V: Vector> Silo for WeightedMean<V> {
    type Lanes = V;
    type Variable = V::Elem;
    type Narrow = WeightedMean<V::Narrow>;
    const IS_LONG: bool = true;
    const TRADES: bool = !HELIUM;

    #[inline(always)]
    fn new(x: V::Elem) -> Self {
        let upper = V::splat(x);
        Self { lower: V::splat(V::Elem::ONE) - upper, upper }
    }

    #[inline(always)]
    fn slope(lower: V, upper: V) -> V {
        upper - lower
    }

    #[inline(always)]
    fn terms(self, lower: V, upper: V, _: V) -> [V; 2] {
        [lower * self.lower, upper.scaled(self.upper)]
    }

    #[inline(always)]
    fn sum(self, [lower, upper]: [V; 2]) -> V {
        lower.add_prescaled(self.upper, upper)
    }
}
