//! Lanes whose butterfly works on values at corners, and measures from the nearer one:
//!
//! ```text
//! (a, b) → (near + (corner − x)·(a − b), a − b)        (near, corner) is (a, 0), or (b, 1) if x > 1/2
//! ```
//!
//! A blend can pick `near`. It is cheaper to *reflect* the index that a kernel reads, so that the nearer
//! corner always comes first, but each reflected variable needs its own addresses. Scalar code has no
//! blend, and reflects them all. Without a reflection a − b has the wrong sign, which
//! [`Lanes::oriented`] mends once for each result.

use super::number::Float;
use super::{Lanes, Number, Packed, ROW_LEN, Real, Vector};

/// The variables that pruned kernels reflect: the first two silos have most of their butterflies.
pub const FIRST_SILOS: usize = 3 * ROW_LEN;
/// Those that all orders reflect, whose loops keep their addresses.
pub const BETWEEN_ROWS: usize = !(ROW_LEN - 1);

/// `REFLECTED` is one of the two sets above.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct AtCorners<V, const REFLECTED: usize>(V);

/// A variable, spread over the lanes.
#[derive(Clone, Copy)]
pub struct Factor<V> {
    multiplier: V,
    /// Negative if the second entry is the nearer. It is `None` if reflection rules that out.
    side: Option<V>,
}

impl<V: Vector, const REFLECTED: usize> AtCorners<V, REFLECTED> {
    const REFLECTED: usize = if V::WIDTH == 1 { usize::MAX } else { REFLECTED };
}

/// 1 if the upper corner is nearer, and otherwise 0.
#[inline(always)]
fn side<T: Real>(x: T) -> usize {
    x.is_above_half() as usize
}

/// 1 for an even `count`, and −1 for an odd one. A select would branch on some processors.
#[inline(always)]
fn sign<V: Vector>(count: usize) -> V {
    V::splat(V::Elem::SIGNS[count % 2])
}

/// The multiplier and the side for a blend.
#[inline(always)]
fn unreflected<V: Vector>(x: V::Elem) -> (V, V) {
    let (x, side): (V, V) = (V::splat(x), V::splat(V::Elem::from_f64(0.5)) - V::splat(x));
    (side.by_sign(V::splat(V::Elem::ZERO), V::splat(V::Elem::ONE)) - x, side)
}

// SAFETY: a transparent wrapper of lanes with the same elements.
unsafe impl<V: Vector, const REFLECTED: usize> Packed for AtCorners<V, REFLECTED> {
    type Elem = V::Elem;

    #[inline(always)]
    fn splat(element: V::Elem) -> Self {
        Self(V::splat(element))
    }

    #[inline(always)]
    unsafe fn read(source: *const V::Elem) -> Self {
        // SAFETY: the same bytes as the caller vouches for.
        Self(unsafe { V::read(source) })
    }

    #[inline(always)]
    unsafe fn write(self, target: *mut V::Elem) {
        // SAFETY: the same bytes as the caller vouches for.
        unsafe { self.0.write(target) }
    }
}

impl<V: Vector, const REFLECTED: usize> Lanes for AtCorners<V, REFLECTED> {
    type Variable = V::Elem;
    type Factor = Factor<V>;
    const CORNERS: bool = true;

    #[inline(always)]
    fn reflection(x: &[V::Elem]) -> usize {
        let bit =
            inlined!(|k: usize| x.get(k).map_or(0, inlined!(|&x| side(x).wrapping_shl(k as u32))));
        if const { Self::REFLECTED == FIRST_SILOS } {
            return bit(3) | bit(4);
        }
        let mut set: usize = 0;
        for k in 0..x.len() {
            set |= bit(k);
        }
        set & Self::REFLECTED
    }

    /// Adding +0 clears the sign of a zero, which would depend on the width of the lanes.
    #[inline(always)]
    fn oriented(self, index: usize, reflection: usize) -> Self {
        let count: u32 = (index & !(reflection & Self::REFLECTED)).count_ones();
        Self(self.0.native_mul_add(sign(count as usize), V::splat(V::Elem::ZERO)))
    }

    #[inline(always)]
    fn factor(x: V::Elem) -> Factor<V> {
        let (multiplier, side): (V, V) = unreflected(x);
        Factor { multiplier, side: Some(side) }
    }

    #[inline(always)]
    fn factor_of(variable: usize, x: V::Elem) -> Factor<V> {
        let (spread, one): (V, V) = (V::splat(x), V::splat(V::Elem::ONE));
        let multiplier: V = if const { V::WIDTH == 1 } {
            (V::splat(V::Elem::CORNERS[side(x)]) - spread) * sign(side(x))
        } else if REFLECTED.unbounded_shr(variable as u32) & 1 == 1 {
            spread.smaller(one - spread).negated()
        } else {
            return Self::factor(x);
        };
        Factor { multiplier, side: None }
    }

    #[inline(always)]
    fn lower_factor<const K: usize>(x: V::Elem) -> Factor<V> {
        let (multiplier, side): (V, V) = unreflected(x);
        Factor { multiplier: multiplier.lows::<K>(V::splat(V::Elem::ONE)), side: Some(side) }
    }

    #[inline(always)]
    fn origin(self, factor: Factor<V>, upper: Self) -> Self {
        match factor.side {
            Some(side) => Self(side.by_sign(self.0, upper.0)),
            None => self,
        }
    }

    #[inline(always)]
    fn slope(self, upper: Self) -> Self {
        Self(self.0 - upper.0)
    }

    #[inline(always)]
    fn add_scaled(self, factor: Factor<V>, slope: Self) -> Self {
        Self(self.0.add_scaled(factor.multiplier, slope.0))
    }

    /// With (a, b) in two lanes, this is (near, 0) + (corner − x, 1)·(a − b, b − a).
    #[inline(always)]
    fn butterflies_within<const K: usize>(self, factor: Factor<V>) -> Self {
        let swapped: Self =
            Self::from_fn(inlined!(|lane: usize| self.lanes()[(lane ^ 1 << K) % V::WIDTH]));
        let near: Self = self.origin(factor, swapped).lows::<K>(Self::splat(V::Elem::ZERO));
        near.add_scaled(factor, self.slope(swapped))
    }

    #[inline(always)]
    fn scaled(factor: Factor<V>, slope: Self) -> Self {
        Self(V::scaled(factor.multiplier, slope.0))
    }

    #[inline(always)]
    fn add_prescaled(self, factor: Factor<V>, scaled: Self) -> Self {
        Self(self.0.add_prescaled(factor.multiplier, scaled.0))
    }
}
