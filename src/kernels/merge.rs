//! Joins adjacent folded blocks into the folded block that they make up.

use super::all_orders::run_on_rows;
use super::cube::{CubeSilos, Depth, for_each_set, silos_from};
use super::order::{Order, with_order};
use super::row::{Columns, load_row, store_row};
use super::sets::{Runs, set_count};
use super::silo::{AtPoint, MultiplyAdd, Silo};
use crate::lanes::{Lanes, ROW_VARIABLES, Row, keep_rolled, prevent_unrolling};
use crate::memory::{InOut, Stack, Strided};

/// Replaces the top 2^`G` blocks, of `D` variables each, by one. `G` is at most 3.
///
/// Every position is a constant, so this compiles to straight code. If `O` is all orders, `order` prunes the
/// butterflies, and [`prune`] then drops the rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn merge_group<V: Lanes, D: Depth, G: Depth, O: Order>(
    x: &[V::Variable],
    order: usize,
    stack: &mut Stack<'_, V>,
) -> Option<()> {
    if const { G::VARIABLES == 0 } {
        return Some(());
    }
    let len: usize = const { set_count(D::VARIABLES, O::MAX) };
    let start: usize = stack.rows().len().checked_sub(len << G::VARIABLES)?;
    let rows: &mut [Row<V::Elem>] =
        stack.rows().get_mut(start..)?.get_mut(..len << G::VARIABLES)?;
    let first: usize = ROW_VARIABLES + D::VARIABLES;
    let silos: CubeSilos<MultiplyAdd<V>> =
        silos_from::<V, _>(AtPoint(x.get(..first + G::VARIABLES)?), first);

    let blocks: Strided<'_, V::Elem, G> = Strided::new(InOut::in_place(rows.as_flattened_mut()));
    for_each_set::<D, O>(inlined!(|position, set: usize| {
        let Some(rows) = blocks.row(position) else { return };
        // No butterfly changes the coefficient with all bits set, so order `G - 1` does them all.
        let most: usize = G::VARIABLES - !V::CORNERS as usize;
        let order: usize = if const { O::MAX <= 3 } { O::MAX } else { order.max(D::VARIABLES) };
        with_order!(
            (order - set.count_ones() as usize).min(most),
            |Rest| run_on_rows::<V, G, Rest>(&silos, 0, &rows)
        );
    }));

    let mut kept: usize = 0;
    for_each_set::<G, O>(inlined!(|_, block: usize| {
        for_each_set::<D, O>(inlined!(|position, set: usize| {
            if (block.count_ones() + set.count_ones()) as usize <= O::MAX {
                rows[kept] = rows[block * len + position];
                kept += 1;
            }
        }));
    }));
    stack.truncate(start + kept);
    Some(())
}

/// Replaces the top two blocks, of `level` variables each, by one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn merge_pair<V: Lanes>(
    x: &[V::Variable],
    level: usize,
    order: usize,
    stack: &mut Stack<'_, V>,
) -> Option<()> {
    let silo: MultiplyAdd<V> =
        MultiplyAdd(V::factor_of(ROW_VARIABLES + level, *x.get(ROW_VARIABLES + level)?));
    let len: usize = set_count(level, order);
    let start: usize = stack.rows().len().checked_sub(2 * len)?;
    let (lower, upper) = stack.rows().get_mut(start..)?.split_at_mut_checked(len)?;
    for (lower, upper) in lower.iter_mut().zip(upper.iter_mut()) {
        prevent_unrolling();
        for column in 0..V::COLUMNS {
            let offset: usize = column * V::WIDTH;
            let (sum, slope): (V, V) =
                silo.butterfly(V::load(&lower[offset..]), V::load(&upper[offset..]));
            sum.store(&mut lower[offset..]);
            if const { V::CORNERS } {
                slope.store(&mut upper[offset..]);
            }
        }
    }
    let kept: usize = drop_highest_order::<V>(upper, level, order)?;
    stack.truncate(start + len + kept);
    Some(())
}

/// Leaves only the sets of at most `order` variables, in a block on top of the stack that has all the sets of
/// `variables`.
#[inline(always)]
pub fn prune<V: Lanes>(variables: usize, order: usize, stack: &mut Stack<'_, V>) -> Option<()> {
    let start: usize = stack.rows().len().checked_sub(1 << variables)?;
    let (rows, mut kept): (&mut [Row<V::Elem>], usize) = (stack.rows().get_mut(start..)?, 0);
    for set in 0..rows.len() {
        keep_rolled();
        *rows.get_mut(kept)? = rows[set];
        kept += usize::from(set.count_ones() as usize <= order);
    }
    stack.truncate(start + kept);
    Some(())
}

/// Moves the rows of less than `order` to the front, and counts them. They are the derivatives by
/// the new variable.
#[inline(always)]
fn drop_highest_order<V: Lanes>(
    rows: &mut [Row<V::Elem>],
    variables: usize,
    order: usize,
) -> Option<usize> {
    if order < 2 {
        return Some(order);
    }
    // The rows to keep are the list for the order below. The first two sets of each of its runs have nothing
    // to drop after them, and each later set has one more.
    let mut runs: Runs = Runs::new(variables, order - 1);
    let (mut kept, mut position): (usize, usize) = (0, 0);
    for _ in 0..set_count(variables, order - 2) {
        for place in 0..runs.next_run().extensions + 1 {
            keep_rolled();
            // By vectors, where a whole row would be a call to `memcpy` on a small processor.
            let row: Columns<V> = load_row(rows.get(position)?);
            store_row(&row, rows.get_mut(kept)?);
            (kept, position) = (kept + 1, position + place.max(1));
        }
    }
    Some(kept)
}
