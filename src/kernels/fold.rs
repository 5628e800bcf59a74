//! The silos between rows, pruned to the derivatives of some order or less.
//!
//! A *folded* block of rows has one row for each set of at most `order` of the block's variables,
//! as listed in [`sets`](super::sets). The coefficients are read once, front to back: each leaf is
//! folded in registers and pushed on a stack, and two folded blocks of one size on top of the stack
//! merge into one.

use super::RUNTIME;
use super::cube::{CubeSilos, Depth, depth_limits, silos_from, with_depth};
use super::merge::{merge_group, merge_pair, prune};
use super::order::{AllOrders, Order, Order0, Order1, Order2, Order3};
use super::plan::plan;
use super::row::padded;
use super::sets::set_count;
use super::silo::{AtPoint, MultiplyAdd};
use crate::lanes::{
    Lanes, MICROCONTROLLER, ROW_LEN, ROW_VARIABLES, Row, hide_count, left_to_optimiser,
    prevent_interleaving, prevent_reordering,
};
use crate::memory::{AdjacentRows, Column, Stack};

/// Folds all of `r`, and leaves the result on the empty `stack`.
///
/// `O` is `order`, or all orders for an `order` above 3, where a leaf has nothing to prune.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fold_rows<V: Lanes, O: Order, const N: usize>(
    r: &[V::Elem],
    x: &[V::Variable],
    reflection: usize,
    order: usize,
    stack: &mut Stack<'_, V>,
) -> Option<()> {
    debug_assert!(order == O::MAX || order.min(O::MAX) >= plan(O::MAX).leaf);
    if const { N < ROW_VARIABLES } || (const { N == RUNTIME } && x.len() < ROW_VARIABLES) {
        return push_rows(&[padded(r, reflection)], stack);
    }
    let variables: usize = x.len().checked_sub(ROW_VARIABLES)?;
    let rows: &[Row<V::Elem>] = r.as_chunks::<ROW_LEN>().0;
    if const { N <= ROW_VARIABLES + plan(O::MAX).leaf }
        || (const { N == RUNTIME } && variables <= plan(O::MAX).leaf)
    {
        with_depth!(
            variables,
            in depth_limits(N, N.saturating_sub(ROW_VARIABLES), plan(O::MAX).leaf),
            |D: Depth0 Depth1 Depth2 Depth3 Depth4 Depth5 Depth6| push_leaf::<V, D, O>(rows, x, reflection, stack)
        )
    } else {
        with_depth!(plan(O::MAX).leaf, |D: Depth4 Depth5 Depth6| fold_leaves::<V, D, O, N>(rows, x, reflection, order, stack))
    }
}

/// [`fold_rows`] for coefficients, and an order known at run time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fold_to_order<V: Lanes>(
    r: &[V::Elem],
    x: &[V::Variable],
    order: usize,
    stack: &mut Stack<'_, V>,
) -> Option<()> {
    match order {
        0 => fold_rows::<V, Order0, RUNTIME>(r, x, 0, 0, stack),
        1 => fold_rows::<V, Order1, RUNTIME>(r, x, 0, 1, stack),
        2 => fold_rows::<V, Order2, RUNTIME>(r, x, 0, 2, stack),
        3 => fold_rows::<V, Order3, RUNTIME>(r, x, 0, 3, stack),
        _ => fold_rows::<V, AllOrders, RUNTIME>(r, x, 0, order, stack),
    }
}

/// Copies `rows` onto the stack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push_rows<V: Lanes>(rows: &[Row<V::Elem>], stack: &mut Stack<'_, V>) -> Option<()> {
    stack.push(
        rows.len(),
        inlined!(|offset: usize, column: &mut Column<'_, V>| {
            for row in rows {
                column.push(V::load(&row[offset..]));
            }
        }),
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn fold_leaves<V: Lanes, D: Depth, O: Order, const N: usize>(
    rows: &[Row<V::Elem>],
    x: &[V::Variable],
    reflection: usize,
    order: usize,
    stack: &mut Stack<'_, V>,
) -> Option<()> {
    let group: usize = plan(O::MAX).group_for(x.len());
    // Unrolled, whole groups take up to three times as long. The minimum spares a check on each leaf.
    let whole: bool = const { plan(O::MAX).has_whole_group(N) };
    let rolled = inlined!(|count: usize| if whole && count > 1 {
        hide_count(count).min(count)
    } else {
        count
    });
    let leaves: usize = rolled(1 << group);
    for index in 0..rolled(rows.len() >> (D::VARIABLES + group)) {
        for leaf in index << group..(index << group) + leaves {
            let leaf: usize = leaf ^ reflection >> (ROW_VARIABLES + D::VARIABLES);
            push_leaf::<V, D, O>(rows.get(leaf << D::VARIABLES..)?, x, reflection, stack)?;
            if const { plan(O::MAX).group > 0 || !MICROCONTROLLER } {
                prevent_reordering(stack.rows().as_ptr());
            }
        }
        with_depth!(
            group,
            in depth_limits(N, plan(O::MAX).group_for(N), plan(O::MAX).group),
            |G: Depth0 Depth1 Depth2 Depth3| merge_group::<V, D, G, O>(x, order, stack)
        )?;
        if const { O::MAX > 3 && plan(O::MAX).group > 0 } && order < D::VARIABLES + group {
            prune(D::VARIABLES + group, order, stack)?;
        }
        // Each low bit that is set in `index` stands for a waiting block of the same size.
        let (mut waiting, mut level): (usize, usize) = (index, D::VARIABLES + group);
        while waiting & 1 == 1 {
            merge_pair(x, level, order, stack)?;
            (waiting, level) = (waiting >> 1, level + 1);
        }
    }
    Some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn push_leaf<V: Lanes, D: Depth, O: Order>(
    rows: &[Row<V::Elem>],
    x: &[V::Variable],
    reflection: usize,
    stack: &mut Stack<'_, V>,
) -> Option<()> {
    let leaf: AdjacentRows<'_, V::Elem, D> = AdjacentRows::new(rows)?;
    let point: AtPoint<'_, V::Variable> = AtPoint(x.get(..ROW_VARIABLES + D::VARIABLES)?);
    let silos: CubeSilos<MultiplyAdd<V>> = silos_from::<V, _>(point, ROW_VARIABLES);
    stack.push(
        const { set_count(D::VARIABLES, O::MAX) },
        inlined!(|offset, column: &mut Column<'_, V>| {
            if const {
                D::VARIABLES >= 5
                    && V::COLUMNS > if O::MAX == 0 && !V::CORNERS { 2 } else { 1 }
                    && !left_to_optimiser::<V>()
            } {
                prevent_reordering(column.top());
            }
            if const { O::MAX >= 2 } {
                prevent_interleaving::<V>();
            }
            let cube: D::Cube<V> =
                D::run::<V, O>(0, inlined!(|row| leaf.load(row, offset, reflection)), &silos);
            D::visit::<V, O>(&cube, 0, &mut inlined!(|_, vector| column.push(vector)));
        }),
    )?;
    if const { left_to_optimiser::<V>() } {
        prevent_reordering(stack.rows().as_ptr());
    }
    Some(())
}
