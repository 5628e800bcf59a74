//! The butterfly on values at corners, which measures from the nearer one:
//!
//! ```text
//! (a, b) → (near + (x − corner)·(b − a), b − a)        (near, corner) is (a, 0), or (b, 1) if x > 1/2
//! ```
//!
//! A blend can pick `near`. It is cheaper to *reflect* the index that a kernel reads, so that the nearer
//! corner always comes first, but each reflected variable needs its own addresses. Scalar code has no
//! blend, and reflects them all. A reflection gives b − a the wrong sign, which is mended once for each result.
//!
//! For x in [0, 1], the distance t to the nearer corner is exact and at most 1/2. So t·|far − near| is at most
//! (1 − t)·|near| + t·|far|, and each of three roundings is at most u of that sum. The error of any derivative is then
//! at most (3n + 1)·u times the same derivative of the corners' magnitudes, with each b − a replaced by b + a. For the
//! same reason a result stays between `near` and `far`, and is `near` at t = 0.

use super::silo::Silo;
use crate::lanes::{Float, HELIUM, Lanes, Number, ROW_LEN, Vector};

/// The variables that pruned kernels reflect: the first two silos have most of their butterflies.
pub const FIRST_SILOS: usize = 3 * ROW_LEN;
/// Those that all orders reflect, whose loops keep their addresses.
pub const BETWEEN_ROWS: usize = !(ROW_LEN - 1);

/// `REFLECTED` is one of the two sets above.
#[derive(Clone, Copy)]
pub struct NearerCorner<V, const REFLECTED: usize> {
    multiplier: V,
    /// Negative if the upper entry is the nearer. After a reflection it is a constant, and the blend compiles away.
    side: V,
}

impl<V: Vector, const REFLECTED: usize> Silo for NearerCorner<V, REFLECTED> {
    type Lanes = V;
    type Variable = V::Elem;
    type Narrow = NearerCorner<V::Narrow, REFLECTED>;
    const TRADES: bool = !HELIUM;
    const REFLECTED: usize = match (V::WIDTH, REFLECTED) {
        (1, _) => usize::MAX,
        (_, BETWEEN_ROWS) => usize::MAX << V::INNER_VARIABLES,
        _ => REFLECTED,
    };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(k: usize, x: V::Elem) -> Self {
        let (spread, zero, one) = (V::splat(x), V::splat(V::Elem::ZERO), V::splat(V::Elem::ONE));
        if const { V::WIDTH == 1 } {
            let side = usize::from(x.is_above_half());
            Self { multiplier: (spread - V::splat(V::Elem::CORNERS[side])) * sign(side), side: one }
        } else if Self::REFLECTED >> k & 1 == 1 {
            Self { multiplier: spread.smaller(one - spread), side: one }
        } else {
            let side = V::splat(V::Elem::from_f64(0.5)) - spread;
            Self { multiplier: spread - side.by_sign(zero, one), side }
        }
    }

    #[inline(always)]
    fn slope(lower: V, upper: V) -> V {
        upper - lower
    }

    #[inline(always)]
    fn product(self, slope: V) -> V {
        slope.scaled(self.multiplier)
    }

    #[inline(always)]
    fn sum(self, lower: V, upper: V, product: V) -> V {
        let near = if const { V::WIDTH == 1 } { lower } else { self.side.by_sign(lower, upper) };
        near.add_prescaled(self.multiplier, product)
    }

    #[inline(always)]
    fn reflection(x: &[V::Elem]) -> usize {
        let end = x.len().min(const { Self::REFLECTED.ilog2() as usize + 1 });
        let mut set = 0;
        for k in Self::REFLECTED.trailing_zeros() as usize..end {
            set |= usize::from(x[k].is_above_half()) << k;
        }
        set
    }

    /// Adding +0 clears the sign of a zero, which would depend on the reflection.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finished(results: V, _: &[V::Elem], reflection: usize, base: usize, index: usize) -> V {
        let flips =
            inlined!(|set: usize| (set & reflection & Self::REFLECTED).count_ones() as usize % 2);
        // In scalar code, a product leaves the signs by `index` outside the loop, which then fits the cache.
        let sign: V = if const { V::WIDTH == 1 } {
            sign::<V>(flips(base)) * sign(flips(index))
        } else {
            sign(flips(base) ^ flips(index))
        };
        results.native_mul_add(sign, V::splat(V::Elem::ZERO))
    }
}

/// 1 for an even `count`, and −1 for an odd one. A select would branch on some processors.
#[inline(always)]
fn sign<V: Vector>(count: usize) -> V {
    V::splat(V::Elem::SIGNS[count % 2])
}
