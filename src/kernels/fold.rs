//! The silos between rows, pruned to the derivatives of some order or less.
//!
//! The coefficients are read once, front to back, in blocks of adjacent rows. A codelet folds each block, and
//! [`merge`](super::merge) joins them. That leaves one row for each set of at most `order` of `x[3]`, `x[4]`, ….

use super::codelets::{deepest_block, push_block, push_two_row_block, takes_two_rows, unrolled};
use super::merge::{MAX_ORDER, merge_blocks, stack_items};
use super::sets::set_count;
use super::silo::{Entry, Narrow, Silo};
use super::{at_depth, min};
use crate::lanes::{LaneType, Packed, ROW_LEN, ROW_VARIABLES};
use crate::memory::Stack;

/// The rows that are left when only the silos of `x[2]`, `x[1]` and `x[0]` remain.
pub struct Folded<'a, S: Silo> {
    /// With fewer than three variables, this is the polynomial itself.
    pub rows: &'a [Entry<S>],
    pub x: &'a [S::Variable],
}

/// The silos of a block, for `n` variables. Above [`MAX_ORDER`], they are so few that its codelet prunes nothing.
const fn block_depth<S: Silo>(n: usize, order: usize) -> usize {
    let most = if order > MAX_ORDER { unrolled::<S>(MAX_ORDER) } else { deepest_block::<S>(order) };
    min(n.saturating_sub(ROW_VARIABLES), most)
}

/// The most rows that a fold of `n` variables or fewer keeps on its stack.
pub const fn stack_rows<S: Silo>(n: usize, order: usize) -> usize {
    stack_items(n.saturating_sub(ROW_VARIABLES), block_depth::<S>(n, order), order)
}

/// Entries that hold [`stack_rows`] on any target, wherever they start. C's `FMPD_WORK_LEN` is the
/// same formula, so it must never grow.
#[inline]
pub const fn work_len(n: usize, order: usize) -> usize {
    let variables = n.saturating_sub(ROW_VARIABLES);
    // The rows of one block of each size add up to those of the next order.
    let blocks = set_count(variables, order.saturating_add(1));
    let leaves = if order > 0 && variables > 4 { 8 * set_count(4, order) } else { 0 };
    // The spare row is for alignment.
    ROW_LEN * (blocks + leaves + 1)
}

/// Folds all of `r` on the empty `stack`. `ORDER` is the lesser of `order` and [`MAX_ORDER`].
#[inline(always)]
pub fn fold<'a, S: Silo, const ORDER: usize>(
    _: LaneType<S::Lanes>,
    r: &'a [Entry<S>],
    x: &'a [S::Variable],
    order: usize,
    mut stack: Stack<'a, Narrow<S>>,
) -> Option<Folded<'a, S::Narrow>> {
    let Some(high) = x.get(ROW_VARIABLES..) else { return Some(Folded { rows: r, x }) };
    let order = if const { ORDER < MAX_ORDER } { ORDER } else { order };
    let depth = block_depth::<S>(x.len(), order);
    let push = inlined!(|number: usize, stack: &mut Stack<'_, _>| {
        let len = ROW_LEN << depth;
        let block = r.get(number * len..)?.get(..len)?;
        at_depth!(DEPTH = depth, deepest_block::<S>(ORDER) => {
            if const { takes_two_rows::<S>(DEPTH, ORDER) } {
                push_two_row_block::<S, ORDER, DEPTH>(block, x, stack)
            } else {
                push_block::<S::Narrow, ORDER, DEPTH>(block, x, stack)
            }
        })
    });
    merge_blocks::<S::Narrow, ORDER, true>(&mut stack, high, depth, order, push)?;
    let rows =
        Packed::flatten(stack.into_vectors()).get(..set_count(high.len(), order) * ROW_LEN)?;
    Some(Folded { rows, x })
}

/// [`fold`] for an order known at run time.
#[inline(always)]
pub fn fold_to_order<'a, S: Silo>(
    lanes: LaneType<S::Lanes>,
    r: &'a [Entry<S>],
    x: &'a [S::Variable],
    order: usize,
    stack: Stack<'a, Narrow<S>>,
) -> Option<Folded<'a, S::Narrow>> {
    match order {
        0 => fold::<S, 0>(lanes, r, x, order, stack),
        1 => fold::<S, 1>(lanes, r, x, order, stack),
        2 => fold::<S, 2>(lanes, r, x, order, stack),
        3 => fold::<S, 3>(lanes, r, x, order, stack),
        _ => fold::<S, MAX_ORDER>(lanes, r, x, order, stack),
    }
}
