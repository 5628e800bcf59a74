//! Functions of one size, which `generator` writes for the target.
//!
//! Each function here takes some sizes, and returns the codelet for them. Call it in a `const` block, so that
//! only that codelet is compiled. A codelet returns `None` if a slice is too short, or if the target has none of
//! those sizes.
//!
//! | Function | Silos | Reads | Writes |
//! |---|---|---|---|
//! | `pruned(n, order, width)` | All `n` | `r` | `store(place, set, vector, lane)` |
//! | `hessian_rows(n, width)` | Those inside rows | The rows of a fold | The same |
//! | `all_orders(n, width)` | All `n` | `entries` | `entries` |
//! | `cube(depth, order)` | `depth`, between vectors | `load(set)` | `store(position, set, vector)` |
//! | `block(depth, order)` | `depth`, between rows | `r` | A folded block on `stack` |
//! | `tile(depth)` | The same | `entries`, from `start` | The same |
//! | `middle_pass(depth)` | The same | `load(index)` | `store(_, index, vector)` |
//! | `last_pass(width)` | Those of `x[3..]`, then inside rows | The same | The same |
//!
//! A position is in the list of [`sets`](super::sets), and a place in the output of [`up_to`](crate::up_to).
//! A codelet of width 1 may run in wider lanes, and then fills all of them with each entry.
#![allow(unused_imports, unused_variables, clippy::all, reason = "the code is generated")]

use super::min;
use super::silo::{Entry, Silo};
use crate::lanes::{
    Number, Packed, ROW_VARIABLES, Row, Single, detected, repeat, run_in, through_memory,
};
use crate::memory::{Cube, InOut, Memory, Stack};

include!(concat!(env!("OUT_DIR"), "/codelets.rs"));

/// The width of the codelets for `n` variables. Less than a vector of entries is taken one by one.
pub const fn width<S: Silo>(n: usize) -> usize {
    if n < S::Lanes::LOG_WIDTH { 1 } else { S::Lanes::WIDTH }
}

/// Whether `n` variables take a codelet of their own. In software that is only a row, as in the loops' last step.
pub const fn has_codelet<S: Silo>(n: usize) -> bool {
    n <= if Entry::<S>::IN_SOFTWARE { ROW_VARIABLES } else { MAX_VARIABLES }
}

/// How many silos to unroll, where a type in hardware takes `depth`.
pub const fn unrolled<S: Silo>(depth: usize) -> usize {
    if Entry::<S>::IN_SOFTWARE { min(depth, SOFTWARE_DEPTH) } else { depth }
}

/// Folds the 2^`DEPTH` rows of `r`, in a function that all callers share.
#[inline(always)]
pub fn push_block<S: Silo, const ORDER: usize, const DEPTH: usize>(
    r: &[Entry<S>],
    x: &[S::Variable],
    reflection: usize,
    stack: &mut Stack<'_, S::Lanes>,
) -> Option<()> {
    run_in!(S::Lanes::outlined, |r, x| (const { block::<S>(DEPTH, ORDER) })(
        x,
        r,
        reflection & S::REFLECTED,
        stack
    ))
}

/// How a codelet calls [`Silo::butterfly`]. In lanes that are chosen at run time, instructions are calls until they
/// reach the kernel, so the optimiser takes a corner or a complex variable for too long to inline.
trait Inlining: Silo {
    const BUTTERFLY: fn(Self, Self::Lanes, Self::Lanes) -> (Self::Lanes, Self::Lanes) =
        if detected::ACTIVE
            && (Self::REFLECTED != 0
                || size_of::<Self::Variable>() == size_of::<Entry<Self>>()
                    && Entry::<Self>::COMPLEX)
        {
            Self::butterfly
        } else {
            butterfly
        };
}

impl<S: Silo> Inlining for S {}

step!(
    fn butterfly<S: Silo>(silo: S, lower: S::Lanes, upper: S::Lanes) -> (S::Lanes, S::Lanes) {
        silo.butterfly(lower, upper)
    }

    fn load<S: Silo>(r: &Cube<'_, S::Lanes>, index: usize) -> S::Lanes {
        S::loaded(reflected::<S, _>(r, index))
    }

    fn splat<S: Silo>(r: &Cube<'_, Single<Entry<S>>>, index: usize) -> S::Lanes {
        S::loaded(S::Lanes::splat(reflected::<S, _>(r, index).0))
    }
);

#[inline(always)]
fn reflected<S: Silo, V: Packed>(r: &Cube<'_, V>, index: usize) -> V {
    if const { S::REFLECTED == 0 } { r.load(index) } else { r.load_reflected(index, S::REFLECTED) }
}
