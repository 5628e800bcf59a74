//! The sum of the rows of a matrix, each times its weight, with the outputs in the lanes.
//!
//! ```text
//! for each block of outputs that fits the registers:
//!     sums = −0
//!     for each row i:   sums += weights[i] · (that block of row i)
//! ```
//!
//! A fused multiply-add must wait longer for the one before it. So lanes that fuse keep two *chains* of sums, for the even
//! rows and the odd ones, and add them at the end. An output takes the same steps in any block and lane, so its bits depend
//! only on the rounding.
//!
//! Of m rows, a term is rounded once in its product and at most m − 1 times in the sums. The weight of a corner of n
//! variables is rounded 2n − 1 times before that, which makes 2n + m − 1 in all.

use crate::lanes::{LaneType, Lanes, MICROCONTROLLER, Number, Real, Vector, hidden};
use crate::memory::Matrix;

/// The first-level data cache of most x86-64 processors.
const FIRST_CACHE_BYTES: usize = 32 << 10;

/// Whether a block may have so many `vectors` in each chain. Each size is a loop of its own, which takes flash.
const fn has_block<V: Vector>(vectors: usize) -> bool {
    match V::WIDTH {
        _ if V::Elem::IN_SOFTWARE => false,
        1 => vectors != 2,
        // Helium has only eight registers.
        _ if MICROCONTROLLER => vectors == 2,
        _ => true,
    }
}

/// `rows` has a row as long as `out` for each of `weights`.
#[inline(always)]
pub fn weighted_sum<T: Real, V: Vector<Elem = T>, const LEN: usize>(
    _: LaneType<V>,
    rows: &[T],
    weights: &[T; LEN],
    out: &mut [T],
) -> Option<()> {
    let matrix = Matrix::new(rows, LEN)?;
    let out = out.get_mut(..matrix.len())?;
    if const { V::IS_FUSED && LEN > 1 } {
        in_blocks::<T, V, 2>(matrix, weights.as_chunks().0, out)
    } else {
        in_blocks::<T, V, 1>(matrix, weights.as_chunks().0, out)
    }
}

#[inline(always)]
fn in_blocks<T: Real, V: Vector<Elem = T>, const CHAINS: usize>(
    matrix: Matrix<'_, T>,
    weights: &[[T; CHAINS]],
    out: &mut [T],
) -> Option<()> {
    // Helium's loops are so short that the optimiser would unroll them all.
    let weights = if const { V::WIDTH > 1 } { hidden(weights) } else { weights };
    let count = out.len();
    if V::WIDTH > 1 && count < V::WIDTH {
        let load = inlined!(|row: &[T], _| V::from_fn(inlined!(|lane| *row
            .get(lane)
            .unwrap_or(&T::ZERO))));
        let [sum]: [V; 1] = sums(matrix, weights, load);
        store_lanes(sum, 0, out);
        return Some(());
    }
    // Two chains of eight sums spill from the 16 registers of AVX. That pays only if a second pass would miss the cache.
    let bytes = weights.len() * CHAINS * count * size_of::<T>();
    let avoids_eight = size_of::<V>() == 32 && CHAINS == 2 && bytes <= FIRST_CACHE_BYTES;
    let mut done = 0;
    while done < count {
        // A block is worth its while if over half of it is new.
        let suits = inlined!(|vectors: usize| {
            let len = vectors * V::WIDTH;
            has_block::<V>(vectors) && count - done > len / 2 && (len <= count || !MICROCONTROLLER)
        });
        done = if suits(8) && !avoids_eight {
            block::<T, V, CHAINS, 8>(matrix, weights, out, done)?
        } else if suits(4) {
            block::<T, V, CHAINS, 4>(matrix, weights, out, done)?
        } else if suits(2) {
            block::<T, V, CHAINS, 2>(matrix, weights, out, done)?
        } else {
            block::<T, V, CHAINS, 1>(matrix, weights, out, done)?
        };
    }
    Some(())
}

/// Writes up to `VECTORS` of outputs after those that are `done`, and returns where they end.
///
/// No vector may pass the last output. A microcontroller has few registers for addresses, and moves the whole block back.
/// Other processors move back only the vectors that need it.
#[inline(always)]
fn block<T: Real, V: Vector<Elem = T>, const CHAINS: usize, const VECTORS: usize>(
    matrix: Matrix<'_, T>,
    weights: &[[T; CHAINS]],
    out: &mut [T],
    done: usize,
) -> Option<usize> {
    let most = VECTORS * V::WIDTH;
    let len = if MICROCONTROLLER { most } else { (out.len() - done).min(most).max(V::WIDTH) };
    let start = done.min(out.len().checked_sub(len)?);
    let out = out.get_mut(start..start + len)?;
    let place = inlined!(|vector: usize| (vector * V::WIDTH).min(len - V::WIDTH));
    // Every vector is inside its row. Where the optimiser cannot tell, an index would link a panic.
    let load = inlined!(|row: &[T], vector| {
        let lanes = row.get(place(vector)..).and_then(|rest| rest.get(..V::WIDTH));
        if let Some(lanes) = lanes { V::load(lanes) } else { V::splat(T::ZERO) }
    });
    let sums: [V; VECTORS] = sums(matrix.columns(start, len)?, weights, load);
    unroll!(vector < VECTORS => {
        // Stores that overlap would hold up the caller's loads.
        let repeated = done + vector * V::WIDTH - (start + place(vector));
        let lanes = out.get_mut(place(vector)..)?.get_mut(..V::WIDTH)?;
        if MICROCONTROLLER || repeated == 0 {
            sums[vector].store(lanes);
        } else {
            store_lanes(sums[vector], repeated, lanes);
        }
    });
    Some(start + len)
}

/// Stores the lanes from `first` on, as far as `out` goes.
#[inline(always)]
fn store_lanes<V: Vector>(vector: V, first: usize, out: &mut [V::Elem]) {
    unroll!(lane < V::WIDTH => if lane >= first && lane < out.len() {
        out[lane] = vector.lane(lane);
    });
}

/// `load` takes a row, and the number of a vector in it.
#[inline(always)]
fn sums<T: Real, V: Vector<Elem = T>, const CHAINS: usize, const VECTORS: usize>(
    matrix: Matrix<'_, T>,
    weights: &[[T; CHAINS]],
    load: impl Fn(&[T], usize) -> V,
) -> [V; VECTORS] {
    // Adding −0 changes no number, not even −0.
    let mut chains = [[V::splat(-T::ZERO); VECTORS]; CHAINS];
    matrix.for_each_row(weights, inlined!(|chain: usize, row: &[T], &weight: &T| {
        let weight = V::splat(weight);
        let sums = &mut chains[chain];
        // All the loads come first, and then all the products, so that no step waits for the one before.
        let mut terms = *sums;
        unroll!(vector < VECTORS => terms[vector] = load(row, vector));
        unroll!(vector < VECTORS => terms[vector] = terms[vector].scaled(weight));
        unroll!(vector < VECTORS => sums[vector] = sums[vector].add_prescaled(weight, terms[vector]));
    }));
    let mut sums = chains[0];
    if let Some(odd) = chains.get(1) {
        unroll!(vector < VECTORS => sums[vector] = sums[vector] + odd[vector]);
    }
    sums
}
