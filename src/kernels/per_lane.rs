//! Up to eight variables with no silo inside a vector: one point in each lane.
//!
//! It serves batches, and a processor with no vector unit. Nothing here relies on the optimiser to
//! unroll a loop or to inline a call, so a build for size is as fast as a build for speed.
//!
//! A cube's bits follow the order of the silos, and [`coefficient_index`] maps them to the variables.

use super::cube::{CubeSilos, Depth, Depth4, Depth5, MAX_DEPTH, cube_silos, with_depth};
use super::min;
use super::order::{AllOrders, Order};
use super::parts::run_in_parts;
use super::silo::MultiplyAdd;
use super::staged::{RunCube, Staged};
use crate::lanes::{Lanes, Number, ROW_LEN, ROW_VARIABLES, left_to_optimiser, rolled_loop};
use crate::memory::{Count, reflected};

/// The most variables of these kernels.
pub const MAX_VARIABLES: usize = 8;

/// Whether one polynomial in `n` variables should take these kernels: in one real number per lane.
pub const fn suits<V: Lanes>(n: usize) -> bool {
    let most: usize = if left_to_optimiser::<V>() { ROW_VARIABLES + 1 } else { MAX_VARIABLES };
    V::WIDTH == 1 && !V::Elem::COMPLEX && n <= most
}

/// The index of the coefficient whose variables are the silos in `entry`, of `n` in all.
#[inline(always)]
const fn coefficient_index(entry: usize, n: usize) -> usize {
    let (inside, between): (usize, usize) = (min(n, ROW_VARIABLES), n - min(n, ROW_VARIABLES));
    let in_row: usize = ((entry >> between) as u8).reverse_bits() as usize >> (8 - inside);
    (entry & ((1 << between) - 1)) << inside | in_row
}

/// The silos from number `first` on. `x` gives the factor of each variable.
#[inline(always)]
fn ordered_silos<V: Lanes, const N: usize>(
    first: usize,
    x: impl Fn(usize) -> V::Factor,
) -> CubeSilos<MultiplyAdd<V>> {
    cube_silos(inlined!(|level: usize| {
        // The silos past the last variable are not used.
        let variable: u32 = coefficient_index(1 << (first + level), N).trailing_zeros();
        MultiplyAdd(x(variable as usize))
    }))
}

/// Hands `store` each set of at most `O::MAX` ≤ 2 variables, with the derivative by them.
///
/// `x` is also asked for variables that do not exist, and may give anything for those.
#[inline(always)]
pub fn up_to_order<V: Lanes, O: Order, const LEN: usize, const N: usize>(
    r: &[V::Elem; LEN],
    reflection: usize,
    x: impl Fn(usize) -> V::Factor + Copy,
    mut store: impl FnMut(usize, V),
) {
    let silos = inlined!(|first| ordered_silos::<V, N>(first, x));
    let mut store = inlined!(|set: usize, result: V| {
        let index: usize = coefficient_index(set, N);
        store(index, result.oriented(index, reflection))
    });
    let read = inlined!(|index: usize| V::splat(if const { V::CORNERS } {
        reflected(r, index, reflection)
    } else {
        r[index]
    }));
    if const { N <= MAX_DEPTH } {
        let load = inlined!(|entry| read(coefficient_index(entry, N)));
        with_depth!(N, |D: Depth0 Depth1 Depth2 Depth3 Depth4 Depth5 Depth6| {
            silos(0).run_cube::<D, O>(load, &mut store)
        });
    } else {
        let load = inlined!(|part: usize, half: usize, entry: usize| {
            let upper: usize = coefficient_index(Depth5::COUNT, N);
            read(part + half * upper + coefficient_index(entry, N))
        });
        let number = inlined!(|entry: usize| coefficient_index(entry << MAX_DEPTH, N));
        with_depth!(N.saturating_sub(MAX_DEPTH), |Rest: Depth1 Depth2| {
            run_in_parts::<V, Depth5, Rest, O, _, { 1 << Rest::VARIABLES }>(load, number, silos, store)
        });
    }
}

/// Every derivative, in one or two passes. `source` gives a coefficient, from `out` or elsewhere,
/// and applies the `reflection`.
#[inline(always)]
pub fn all_orders<V: Lanes, const LEN: usize, const N: usize>(
    source: impl Fn(&[V::Elem; LEN], usize) -> V::Elem,
    reflection: usize,
    x: impl Fn(usize) -> V::Factor + Copy,
    out: &mut [V::Elem; LEN],
) {
    if const { N <= Depth4::VARIABLES } {
        return with_depth!(N, |D: Depth0 Depth1 Depth2 Depth3 Depth4| {
            run_cube::<V, D, LEN, N>(0, 0, &ordered_silos::<V, N>(0, x), &source, reflection, out)
        });
    }
    // First up to four silos between rows, on each column of each block of rows that they span.
    let between: usize = const { between_rows(N) };
    let silos: CubeSilos<MultiplyAdd<V>> = ordered_silos::<V, N>(0, x);
    let mut on_column = inlined!(|base: usize| {
        with_depth!(between_rows(N), |D: Depth2 Depth3 Depth4| {
            run_cube::<V, D, LEN, N>(base, 0, &silos, &source, reflection, out)
        })
    });
    let on_block = inlined!(|block: usize| {
        rolled_loop(ROW_LEN, inlined!(|column| on_column(((block * ROW_LEN) << between) + column)))
    });
    rolled_loop(LEN >> (ROW_VARIABLES + between), on_block);

    // Then the others, from each row of the first block.
    let silos: CubeSilos<MultiplyAdd<V>> = ordered_silos::<V, N>(between, x);
    let written = inlined!(|out: &[V::Elem; LEN], index: usize| out[index]);
    let on_row = inlined!(|row: usize| {
        with_depth!(N - between_rows(N), |D: Depth3 Depth4| {
            run_cube::<V, D, LEN, N>(row * ROW_LEN, between, &silos, &written, reflection, out)
        })
    });
    rolled_loop(1 << between, on_row);
}

/// The silos in the first of two passes.
const fn between_rows(n: usize) -> usize {
    min(n.saturating_sub(ROW_VARIABLES), Depth4::VARIABLES)
}

/// Runs the `D` silos from number `first` on, on the cube whose lowest index is `base`.
#[inline(always)]
fn run_cube<V: Lanes, D: Staged, const LEN: usize, const N: usize>(
    base: usize,
    first: usize,
    silos: &CubeSilos<MultiplyAdd<V>>,
    source: &impl Fn(&[V::Elem; LEN], usize) -> V::Elem,
    reflection: usize,
    out: &mut [V::Elem; LEN],
) {
    // The limit changes nothing, but lets a build for size drop its bounds checks.
    let base: usize = min(base, LEN - 1 - coefficient_index((D::COUNT - 1) << first, N));
    let index = inlined!(|entry: usize| base + coefficient_index(entry << first, N));
    let load = inlined!(|entry| V::splat(source(out, index(entry))));
    let cube = silos.run::<D, AllOrders>(load);
    let mut store = inlined!(|entry, result: V| {
        // Each pass mends the signs of its own silos, which are the same for all its cubes.
        out[index(entry)] =
            result.oriented(coefficient_index(entry << first, N), reflection).lanes()[0];
    });
    CubeSilos::<MultiplyAdd<V>>::store::<D, AllOrders>(&cube, &mut store);
}
