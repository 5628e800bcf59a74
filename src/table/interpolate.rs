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

use crate::kernels::cube::{CubeSilos, Depth, Depth3, Depth4, cube_silos, with_depth};
use crate::kernels::order::Order;
use crate::kernels::parts::run_in_parts;
use crate::kernels::silo::Silo;
use crate::kernels::staged::{RunCube, Staged};
use crate::lanes::{LaneType, Packed as _, Vector};

/// The silo of one axis, which holds t.
#[derive(Clone, Copy)]
pub struct Interpolation<V>(pub V);

impl<V: Vector> Silo<V> for Interpolation<V> {
    #[inline(always)]
    fn butterfly(self, near: V, far: V) -> (V, V) {
        let difference: V = far - near;
        (difference.mul_add(self.0, near), difference)
    }
}

impl<V: Vector> RunCube<V> for CubeSilos<Interpolation<V>> {
    type Entry = V;

    #[inline(always)]
    fn entry(value: V) -> V {
        value
    }

    #[inline(always)]
    fn value(entry: V) -> V {
        entry
    }

    #[inline(always)]
    fn run<D: Staged, O: Order>(&self, load: impl Fn(usize) -> V + Copy) -> D::Cube<V> {
        D::run::<V, O>(0, load, self)
    }

    #[inline(always)]
    fn join<D: Staged, O: Order>(&self, [lower, upper]: &mut [D::Cube<V>; 2]) {
        D::join::<V, O>(lower, upper, self[D::VARIABLES]);
    }
}

/// Hands `store` each set of at most `O::MAX` axes, as bits, with the derivative by their `offsets`.
/// `corner` gives the value one step along each axis in a set.
#[inline(always)]
pub fn interpolate<V: Vector, O: Order, const N: usize>(
    _: LaneType<V>,
    corner: impl Fn(usize) -> V::Elem + Copy,
    offsets: &[V::Elem; N],
    mut store: impl FnMut(usize, V::Elem),
) {
    let pair =
        inlined!(|set: usize| V::Paired::repeated([corner(set), corner(set | 1 << (N - 1))]));
    let mut last_silo = inlined!(|set: usize, pair: V::Paired| {
        let (near, far): (V, V) = (V::splat(pair.lanes()[0]), V::splat(pair.lanes()[1]));
        let (value, difference): (V, V) =
            Interpolation(V::splat(offsets[N - 1])).butterfly(near, far);
        store(set, value.lanes()[0]);
        if (set.count_ones() as usize) < O::MAX {
            store(set | 1 << (N - 1), difference.lanes()[0]);
        }
    });
    let silos = inlined!(|first: usize| {
        cube_silos(inlined!(|axis| Interpolation(V::Paired::splat(offsets[(first + axis) % N]))))
    });
    if const { N - 1 <= Depth4::VARIABLES } {
        with_depth!(N - 1, |D: Depth0 Depth1 Depth2 Depth3 Depth4| {
            silos(0).run_cube::<D, O>(pair, &mut last_silo)
        });
    } else {
        // A loop over parts of four axes keeps the code short.
        let load = inlined!(|part: usize, half: usize, set: usize| pair(
            (2 * part + half) << Depth3::VARIABLES | set
        ));
        with_depth!(N.saturating_sub(1 + Depth4::VARIABLES), |Rest: Depth1 Depth2 Depth3| {
            run_in_parts::<_, Depth3, Rest, O, _, { 1 << Rest::VARIABLES }>(load, inlined!(|part| part), silos, last_silo)
        });
    }
}
