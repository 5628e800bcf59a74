//! One polynomial at a different point in each lane.

use super::cube::{CubeSilos, Depth, MAX_DEPTH, with_depth};
use super::min;
use super::order::Order;
use super::silo::MultiplyAdd;
use crate::lanes::{Number, ROW_VARIABLES, Vector};

/// The variable whose silo is number `level` of `n`.
const fn variable_at(level: usize, n: usize) -> usize {
    if level + ROW_VARIABLES < n { level + ROW_VARIABLES } else { n.saturating_sub(level + 1) }
}

/// For each entry of a cube, whose bits follow the silos, the index of its coefficient.
const fn coefficient_indices(n: usize) -> [u8; 1 << MAX_DEPTH] {
    let (mut indices, mut entry): ([u8; 1 << MAX_DEPTH], usize) = ([0; _], 1);
    while entry < 1 << n {
        let level: usize = entry.trailing_zeros() as usize;
        indices[entry] = indices[entry & (entry - 1)] | 1 << variable_at(level, n);
        entry += 1;
    }
    indices
}

/// The value in each lane and, for the first order, the gradient, for at most [`MAX_DEPTH`] variables.
#[inline(always)]
pub fn in_each_lane<V: Vector, O: Order, const LEN: usize, const N: usize>(
    r: &[V::Elem; LEN],
    x: &[V; N],
) -> (V, [V; N]) {
    let indices: &[u8; 1 << MAX_DEPTH] = &const { coefficient_indices(min(N, MAX_DEPTH)) };
    let zero: V = V::splat(V::Elem::ZERO);
    let mut silos: CubeSilos<MultiplyAdd<V>> = [MultiplyAdd(zero); MAX_DEPTH];
    for level in 0..min(N, MAX_DEPTH) {
        silos[level] = MultiplyAdd(x[variable_at(level, N)]);
    }
    let (mut value, mut slopes): (V, [V; N]) = (zero, [zero; N]);
    let index = inlined!(|entry: usize| usize::from(indices[entry % indices.len()]));
    let load = inlined!(|entry| V::splat(r[index(entry) % LEN]));
    let mut store = inlined!(|entry, result| {
        *slopes.get_mut(index(entry).trailing_zeros() as usize).unwrap_or(&mut value) = result;
    });
    with_depth!(min(N, MAX_DEPTH), |D| {
        D::visit::<V, O>(&D::run::<V, O>(0, load, &silos), 0, &mut store)
    });
    (value, slopes)
}
