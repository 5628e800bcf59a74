//! Joins folded blocks, two at a time, until one is left.
//!
//! A *folded* block has one item for each set of at most `order` of its variables, as listed in
//! [`sets`](super::sets). An item is a row of a polynomial, or one number of a lookup. Four blocks go like this:
//!
//! ```text
//! push a,  push b,  merge into ab,  push c,  push d,  merge into cd,  merge into abcd
//! ```

use super::codelets::BLOCK_DEPTHS;
use super::sets::{Runs, set_count};
use super::silo::{Entry, Silo};
use crate::lanes::{Number, Packed, keep_rolled, run_in};
use crate::memory::Stack;

/// The highest `ORDER` that is compiled by itself. It also serves those above it.
pub const MAX_ORDER: usize = BLOCK_DEPTHS.len() - 1;

/// The most items on the stack, for `variables` in blocks of `depth`.
pub const fn stack_items(variables: usize, depth: usize, order: usize) -> usize {
    let mut items = set_count(depth, order);
    let mut level = depth;
    while level < variables {
        items = items + set_count(level, order);
        level = level + 1;
    }
    items
}

/// Runs the silos of `x`, and leaves one folded block on the empty `stack`. `push` takes the number of a block, and
/// runs its first `depth` silos. An item is a row if `ROWS`, and otherwise one vector. `ORDER` is the lesser of `order`
/// and [`MAX_ORDER`].
#[inline(always)]
pub fn merge_blocks<S: Silo, const ORDER: usize, const ROWS: bool>(
    stack: &mut Stack<'_, S::Lanes>,
    x: &[S::Variable],
    depth: usize,
    order: usize,
    mut push: impl FnMut(usize, &mut Stack<'_, S::Lanes>) -> Option<()>,
) -> Option<()> {
    for block in 0..1_usize << (x.len() - depth) {
        push(block, stack)?;
        // Each low bit that is set in its number stands for a waiting block of the same size.
        for level in depth..depth + block.trailing_ones() as usize {
            let len = set_count(level, order) * item_len::<S>(ROWS);
            let x = *x.get(level)?;
            let start = stack.vectors().len().checked_sub(2 * len)?;
            let (lower, upper) = stack.vectors().get_mut(start..)?.split_at_mut_checked(len)?;
            let kept = merge_pair::<S, ORDER, ROWS>(lower, upper, x, level, order)?;
            stack.truncate(start + len + kept);
        }
    }
    Some(())
}

/// The vectors in an item.
#[inline(always)]
const fn item_len<S: Silo>(rows: bool) -> usize {
    if rows { S::Lanes::COLUMNS } else { 1 }
}

/// Runs the silo of `x` between two folded blocks of `level` variables. The sums replace `lower`. The slopes that
/// are wanted go to the front of `upper`, and their vectors are counted.
#[inline(always)]
pub fn merge_pair<S: Silo, const ORDER: usize, const ROWS: bool>(
    lower: &mut [S::Lanes],
    upper: &mut [S::Lanes],
    x: S::Variable,
    level: usize,
    order: usize,
) -> Option<usize> {
    run_in!(S::Lanes::outlined, |lower, upper| {
        let silo = S::new(x);
        let len = item_len::<S>(ROWS);
        let upper = upper.get_mut(..lower.len())?;
        let mut lowers = lower;
        let mut uppers = &mut *upper;
        while lowers.len() >= len && uppers.len() == lowers.len() {
            let lower = lowers.split_off_mut(..len)?;
            let upper = uppers.split_off_mut(..len)?;
            for i in 0..len {
                if const { Entry::<S>::IN_SOFTWARE } {
                    keep_rolled();
                }
                (lower[i], upper[i]) = silo.butterfly(lower[i], upper[i]);
            }
            keep_rolled();
        }
        let order = if const { ORDER < MAX_ORDER } { ORDER } else { order };
        keep_lower_orders(upper, len, level, order)
    })
}

/// Moves the items for sets of less than `order` to the front of a folded block, and counts their vectors.
#[inline(always)]
fn keep_lower_orders<V: Copy>(
    block: &mut [V],
    len: usize,
    level: usize,
    order: usize,
) -> Option<usize> {
    if order < 2 {
        return Some(order * len);
    }
    // These entries are the list for the order below. The first two sets of each of its runs have nothing to drop after
    // them, and each later set has one more.
    let mut runs = Runs::new(level, order - 1);
    let mut kept = 0;
    let mut next = 0;
    for _ in 0..set_count(level, order - 2) {
        for place in 0..runs.next_run().extensions + 1 {
            // By vectors, where a whole row would be a call to `memmove` on a small processor.
            let items = block.get_mut(kept..next + len).filter(|items| items.len() >= len)?;
            for i in 0..len {
                *items.get_mut(i)? = *items.get(items.len() - len + i)?;
            }
            kept += len;
            next += place.max(1) * len;
            keep_rolled();
        }
    }
    Some(kept)
}
