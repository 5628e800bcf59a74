//! Silos on the corner values of a grid cell.
//!
//! The butterfly takes a difference, as `from_corners` does, and uses it at once:
//! `(a, b) → (a + t·(b − a), b − a)`. So t = 0 gives `a` exactly, and so does `b = a`. For t below 1,
//! the product is at least one rounding short of the difference, so the result cannot pass `b`. The axes run
//! first to last. With two axes, at t = (0.5, 0.25):
//!
//! ```text
//! corners     after axis 0    after axis 1
//!  1   3        3   7           4   4        the value, and the slope along axis 1
//!  5  11        4   8           5   4        the slope along axis 0, and the mixed derivative
//! ```
//!
//! Each line there is a *pair*: two values that differ only on the last axis, and share a vector. So the
//! silos of all axes but the last are a cube of pairs, and the last silo is inside each pair.

use core::ops::{Add, Mul};

use super::element::Scaling;
use crate::kernels::silo::{PerLane, Silo};
use crate::kernels::{assert_sizes, codelets};
use crate::lanes::{LaneType, Packed, Vector};

/// The silo of one axis, which holds t.
pub type Interpolation<V> = PerLane<V, true>;

/// Hands `store` each set of at most `ORDER` axes, as bits, with the derivative by their `offsets`.
/// `pair` gives the pair that is one step along each axis in a set.
#[inline(always)]
pub fn interpolate<V: Vector, const ORDER: usize, const N: usize>(
    _: LaneType<V>,
    pair: impl Fn(usize) -> [V::Elem; 2],
    offsets: &[V::Elem; N],
    mut store: impl FnMut(usize, V::Elem),
) {
    let mut x = [V::Paired::splat(offsets[0]); N];
    unroll!(axis < N => x[axis] = V::Paired::splat(offsets[axis]));
    let load = inlined!(|set: usize| V::Paired::repeated(pair(set)));
    let last_silo = inlined!(|_, set: usize, pair: V::Paired| {
        let silo = Interpolation::new(V::splat(offsets[N - 1]));
        let (value, difference) = silo.butterfly(V::splat(pair.lane(0)), V::splat(pair.lane(1)));
        store(set, value.lane(0));
        if (set.count_ones() as usize) < ORDER {
            store(set | 1 << (N - 1), difference.lane(0));
        }
    });
    let codelet = const { codelets::cube::<Interpolation<_>, _, _>(true, N - 1, ORDER) };
    assert_sizes(codelet(&x, load, last_silo));
}

/// Turns the derivative of the stored numbers by the offsets of the at most two axes in `set` into that of the table by
/// their coordinates. `R` is a number, or a vector of them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn in_units<R: Copy + Add<Output = R> + Mul<Output = R>>(
    set: usize,
    mut result: R,
    scaling: Option<Scaling<R>>,
    slopes: &[R],
) -> R {
    if let Some(Scaling { scale, offset }) = scaling {
        result = if set == 0 { result * scale + offset } else { result * scale };
    }
    let times = inlined!(|result: R, set: usize| match slopes.get(set.trailing_zeros() as usize) {
        Some(&slope) if set != 0 => result * slope,
        _ => result,
    });
    times(times(result, set), set & set.wrapping_sub(1))
}
