//! Silos on the corner values of a grid cell.
//!
//! The butterfly takes a difference, as `from_corners` does, and uses it at once:
//! `(a, b) → (a + t·(b − a), b − a)`. So t = 0 gives `a` exactly, and so does `b = a`. The axes run
//! first to last. With two axes, at t = (0.5, 0.25):
//!
//! ```text
//! corners     after axis 0    after axis 1
//!  1   3        3   7           4   4        the value, and the slope along axis 1
//!  5  11        4   8           5   4        the slope along axis 0, and the mixed derivative
//! ```
//!
//! Each line there is a *pair*: two values that are adjacent in memory, and share a vector. So the
//! silos of all axes but the last are a cube of pairs, and the last silo is inside each pair.

use super::grid::Corners;
use crate::kernels::cube::{CubeSilos, Depth, Depth3, Depth4, cube_silos, with_depth};
use crate::kernels::order::Order;
use crate::kernels::parts::run_in_parts;
use crate::kernels::silo::Silo;
use crate::kernels::staged::{RunCube, Staged};
use crate::lanes::{LaneType, Packed as _, Vector};

/// A larger cube of pairs is done in a loop over parts of this depth, which keeps the code short.
type Part = Depth4;

/// The silo of one axis, which holds t.
#[derive(Clone, Copy)]
struct Interpolation<V>(V);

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
///
/// The offset on the last axis counts towards the later entry of a pair, from that entry if
/// `from_later`, and otherwise from the earlier one.
#[inline(always)]
pub fn interpolate<V: Vector, O: Order, const N: usize>(
    _: LaneType<V>,
    corners: &Corners<'_, V::Elem, N>,
    offsets: &[V::Elem; N],
    from_later: bool,
    mut store: impl FnMut(usize, V::Elem),
) {
    let mut last_silo = inlined!(|set: usize, pair: V::Paired| {
        let (earlier, later): (V::Elem, V::Elem) = (pair.lanes()[0], pair.lanes()[1]);
        let (near, difference): (V::Elem, V::Elem) =
            (if from_later { later } else { earlier }, later - earlier);
        let value: V = V::splat(difference).mul_add(V::splat(offsets[N - 1]), V::splat(near));
        store(set, value.lanes()[0]);
        if (set.count_ones() as usize) < O::MAX {
            store(set | 1 << (N - 1), difference);
        }
    });
    let silos = inlined!(|first: usize| {
        cube_silos(inlined!(|axis| Interpolation(V::Paired::splat(offsets[(first + axis) % N]))))
    });
    if const { N - 1 <= Part::VARIABLES } {
        let load = inlined!(|corner| corners.pair(corner));
        with_depth!(N - 1, |D: Depth0 Depth1 Depth2 Depth3 Depth4| {
            silos(0).run_cube::<D, O>(load, &mut last_silo)
        });
    } else {
        let load = inlined!(|part: usize, half: usize, corner: usize| {
            corners.face((2 * part + half) << Depth3::VARIABLES, Depth3::VARIABLES).pair(corner)
        });
        with_depth!(N.saturating_sub(1 + Part::VARIABLES), |Rest: Depth1 Depth2 Depth3| {
            run_in_parts::<_, Depth3, Rest, O, _, { 1 << Rest::VARIABLES }>(load, inlined!(|part| part), silos, last_silo)
        });
    }
}
