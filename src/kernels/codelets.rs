//! Functions of one size, which `generator` writes for the target.
//!
//! Each function here takes some sizes, and returns the codelet for them. Call it in a `const` block, so that
//! only that codelet is compiled. Sizes that the generator did not write fail the build. Such a block is evaluated even
//! in a branch that is never taken, so a first argument says whether the codelet `is_called`. A codelet returns `None`
//! if a slice is too short.
//!
//! | Function | Silos | Reads | Writes |
//! |---|---|---|---|
//! | `pruned(n, order, width, avx512)` | All `n` | `r` | `store(place, set, vector, lane)` |
//! | `hessian_rows(n, width)` | Those inside rows | The rows of a fold | The same |
//! | `all_orders(n, width, avx512)` | All `n` | `entries` | `entries` |
//! | `cube(depth, order)` | `depth`, between vectors | `load(set)` | `store(position, set, vector)` |
//! | `block(depth, order, avx512)` | `depth`, between rows | `r` | A folded block on `stack` |
//! | `two_row_block(depth, order)` | The same, with its two halves side by side in lanes of two rows | The same | The same |
//! | `two_row_leaves(order)` | Those of its leaves | The same | Folded leaves on `stack` |
//! | `tile(depth, inner)` | The same | `entries`, from `start` | The same |
//! | `middle_pass(depth, inner)` | The same | `load(index)` | `store(_, index, vector)` |
//! | `last_pass(width)` | Those of `x[3..]`, then inside rows | The same | The same |
//!
//! A position is in the list of [`sets`](super::sets), and a place in the output of [`up_to`](crate::up_to).
//! `inner` is [`Packed::INNER_VARIABLES`]. A codelet of width 1 may run in wider lanes, and then fills all of them
//! with each entry.
#![allow(unused_imports, unused_variables, clippy::all, reason = "the code is generated")]
#![allow(dead_code, reason = "only x86 has lanes of two rows")]

use super::min;
use super::silo::{Entry, Narrow, Silo};
use crate::lanes::{
    Packed, ROW_LEN, ROW_VARIABLES, Row, Single, detected, hidden, is_compact, keep_rolled,
    keep_whole, repeat, run_in, through_memory,
};
use crate::memory::{Cube, InOut, Memory, Stack};

include!(concat!(env!("OUT_DIR"), "/codelets.rs"));

/// The width of the codelets for `n` variables. Less than a vector of entries is taken one by one.
pub const fn width<S: Silo>(n: usize) -> usize {
    if n < S::Lanes::LOG_WIDTH { 1 } else { S::Lanes::WIDTH }
}

/// The most variables of a codelet in the fallback, and the most silos of its blocks up to order 2. With fewer, it would
/// take over twice as long as with them all.
const FALLBACK_VARIABLES: usize = 6;
const FALLBACK_BLOCK: usize = 4;

/// Whether `n` variables take a codelet of their own. In software that is only a row, as in the loops' last step.
pub const fn has_codelet<S: Silo>(n: usize) -> bool {
    let most = match is_compact::<S::Lanes>() {
        true if S::Lanes::IS_FALLBACK => FALLBACK_VARIABLES,
        true => ROW_VARIABLES,
        false => MAX_CODELET_VARIABLES,
    };
    n <= most && S::Lanes::WIDTH <= ROW_LEN
}

/// How many silos to unroll, where code that is not compact takes `depth`.
pub const fn unrolled<S: Silo>(depth: usize) -> usize {
    if is_compact::<S::Lanes>() { min(depth, COMPACT_DEPTH) } else { depth }
}

pub const fn is_avx512<S: Silo>() -> bool {
    size_of::<S::Lanes>() == 64
}

/// The last key of a codelet for `n` variables.
pub const fn avx512<S: Silo>(n: usize) -> usize {
    (is_avx512::<S>() && width::<S>(n) > 1) as usize
}

/// The most silos of a block of `order`.
pub const fn deepest_block<S: Silo>(order: usize) -> usize {
    if S::Lanes::IS_FALLBACK && order <= 2 {
        return FALLBACK_BLOCK;
    }
    unrolled::<S>(if is_avx512::<S>() { AVX512_BLOCK_DEPTHS[order] } else { BLOCK_DEPTHS[order] })
}

/// Whether the halves of a block of `depth` fold side by side.
pub const fn takes_two_rows<S: Silo>(depth: usize, order: usize) -> bool {
    S::Lanes::WIDTH > ROW_LEN && LEAST_TWO_ROW_BLOCK <= depth && depth <= deepest_block::<S>(order)
}

/// Folds the 2^`DEPTH` rows of `r`, in a function that all callers share.
#[inline(always)]
pub fn push_block<S: Silo, const ORDER: usize, const DEPTH: usize>(
    r: &[Entry<S>],
    x: &[S::Variable],
    stack: &mut Stack<'_, S::Lanes>,
) -> Option<()> {
    run_in!(S::Lanes::outlined, |r, x| (const {
        block::<S>(DEPTH <= deepest_block::<S>(ORDER), DEPTH, ORDER, is_avx512::<S>() as usize)
    })(x, r, stack))
}

/// [`push_block`] in lanes of two rows.
#[inline(always)]
pub fn push_two_row_block<S: Silo, const ORDER: usize, const DEPTH: usize>(
    r: &[Entry<S>],
    x: &[S::Variable],
    stack: &mut Stack<'_, Narrow<S>>,
) -> Option<()> {
    run_in!(S::Lanes::outlined, |r, x| (const {
        two_row_block::<S>(takes_two_rows::<S>(DEPTH, ORDER), DEPTH, ORDER)
    })(x, r, stack))
}

/// How a codelet calls [`Silo::butterfly`]. In lanes that are chosen at run time, instructions are calls until they
/// reach the kernel, so the optimiser would not inline a long butterfly.
trait Inlining: Silo {
    const BUTTERFLY: fn(Self, Self::Lanes, Self::Lanes) -> (Self::Lanes, Self::Lanes) =
        if detected::ACTIVE && Self::IS_LONG { Self::butterfly } else { butterfly };
}

impl<S: Silo> Inlining for S {}

/// The silo of `x[K]` inside two vectors. It leaves them [`traded`].
#[cfg_attr(not(debug_assertions), inline(always))]
fn within_both<S: Silo, const K: usize>(silo: S, a: S::Lanes, b: S::Lanes) -> (S::Lanes, S::Lanes) {
    if const { S::TRADES } {
        silo.butterfly(a.lows::<K>(b), a.highs::<K>(b))
    } else {
        (silo.within::<K>(a), silo.within::<K>(b))
    }
}

/// For a silo that trades, the lower entries of both vectors, and the upper. It is its own inverse.
#[cfg_attr(not(debug_assertions), inline(always))]
fn traded<S: Silo, const K: usize>(a: S::Lanes, b: S::Lanes) -> (S::Lanes, S::Lanes) {
    if const { S::TRADES } { (a.lows::<K>(b), a.highs::<K>(b)) } else { (a, b) }
}

step!(
    fn butterfly<S: Silo>(silo: S, lower: S::Lanes, upper: S::Lanes) -> (S::Lanes, S::Lanes) {
        silo.butterfly(lower, upper)
    }

    fn load<S: Silo>(r: &Cube<'_, S::Lanes>, index: usize) -> S::Lanes {
        S::loaded(r.load(index))
    }

    /// The row at `index` in each half of a block, side by side.
    fn load_halves<S: Silo>([lower, upper]: &[Cube<'_, Narrow<S>>; 2], index: usize) -> S::Lanes {
        let row = load::<S::Narrow>;
        // Whole vectors take half the loads, which bound a value.
        let even = index & !ROW_LEN;
        let odd = index | ROW_LEN;
        let lower = keep_whole(S::Lanes::joined(row(lower, even), row(lower, odd)));
        let upper = keep_whole(S::Lanes::joined(row(upper, even), row(upper, odd)));
        if index == even { lower.lows::<3>(upper) } else { lower.highs::<3>(upper) }
    }

    /// One column of a row in `lists`.
    fn column_of<V: Packed>(lists: &[V], row: usize, column: usize) -> V {
        lists[row * V::COLUMNS + column % V::COLUMNS]
    }

    fn splat<S: Silo>(r: &Cube<'_, Single<Entry<S>>>, index: usize) -> S::Lanes {
        S::loaded(S::Lanes::splat(r.load(index).0))
    }
);
