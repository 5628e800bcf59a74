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
use crate::kernels::cube::{CubeSilos, Depth, Depth4, MAX_DEPTH, for_each_set, with_depth};
use crate::kernels::order::{Order, with_order};
use crate::kernels::sets::set_count;
use crate::kernels::silo::Silo;
use crate::lanes::{LaneType, Number, Packed as _, Vector, prevent_unrolling};

/// A larger cube of pairs is done in a loop over parts of this depth, which keeps the code short.
type Part = Depth4;
/// The parts in a cell of eight axes.
const MAX_PARTS: usize = 8;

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
    if const { N - 1 <= Part::VARIABLES } {
        let load = inlined!(|corner| corners.pair(corner));
        with_depth!(N - 1, |D| run_cube::<_, D, O>(offsets, load, &mut last_silo));
    } else if const { O::MAX == 0 } {
        in_parts::<_, O, N, { set_count(Part::VARIABLES, 0) }>(corners, offsets, last_silo);
    } else if const { O::MAX == 1 } {
        in_parts::<_, O, N, { set_count(Part::VARIABLES, 1) }>(corners, offsets, last_silo);
    } else {
        in_parts::<_, O, N, { set_count(Part::VARIABLES, 2) }>(corners, offsets, last_silo);
    }
}

/// All silos but the last, in two steps. The first four axes leave `SETS` derivatives of each part.
/// The other axes then combine the parts, one derivative at a time.
#[inline(always)]
fn in_parts<P: Vector, O: Order, const N: usize, const SETS: usize>(
    corners: &Corners<'_, P::Elem, N>,
    offsets: &[P::Elem; N],
    mut store: impl FnMut(usize, P),
) {
    let mut parts: [[[P::Elem; 2]; SETS]; MAX_PARTS] = [[[P::Elem::ZERO; 2]; SETS]; MAX_PARTS];
    for part in 0..1 << N.saturating_sub(1 + Part::VARIABLES) {
        prevent_unrolling();
        let corners: Corners<'_, P::Elem, N> =
            corners.face(part << Part::VARIABLES, Part::VARIABLES);
        let mut position: usize = 0;
        let mut keep = inlined!(|_, pair: P| {
            parts[part][position % SETS] = [pair.lanes()[0], pair.lanes()[1]];
            position += 1;
        });
        run_cube::<P, Part, O>(offsets, inlined!(|corner| corners.pair(corner)), &mut keep);
    }
    let later_offsets: &[P::Elem] = offsets.get(Part::VARIABLES..).unwrap_or_default();
    for_each_set::<Part, O>(inlined!(|position: usize, set: usize| {
        let load = inlined!(|part: usize| P::repeated(parts[part % MAX_PARTS][position % SETS]));
        let mut store = inlined!(|more: usize, pair| store(set | more << Part::VARIABLES, pair));
        with_depth!(N.saturating_sub(1 + Part::VARIABLES), |D| {
            with_order!(O::MAX - set.count_ones() as usize, |Rest| {
                run_cube::<P, D, Rest>(later_offsets, load, &mut store)
            })
        });
    }));
}

/// The silos of the first `D` of `offsets`.
#[inline(always)]
fn run_cube<P: Vector, D: Depth, O: Order>(
    offsets: &[P::Elem],
    load: impl Fn(usize) -> P + Copy,
    store: &mut impl FnMut(usize, P),
) {
    let mut silos: CubeSilos<Interpolation<P>> = [Interpolation(P::splat(offsets[0])); MAX_DEPTH];
    for axis in 1..D::VARIABLES {
        silos[axis] = Interpolation(P::splat(offsets[axis]));
    }
    D::visit::<P, O>(&D::run::<P, O>(0, load, &silos), 0, store);
}
