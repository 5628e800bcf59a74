//! Lookups with one query in each lane.
//!
//! The lanes take only the usual case, a query inside a cell of rising knots, and there do the arithmetic of a
//! single lookup. The caller looks the others up singly. The searches of a whole block run first, side by
//! side, since each step of one must wait for a load.
#![allow(unsafe_code)]

use core::hint::select_unpredictable;

use super::axis::Axis;
use super::corners::each_axis;
use super::element::{Element, Scaling};
use super::interpolate::Interpolation;
use crate::kernels::cube::{Depth, cube_silos, with_depth};
use crate::kernels::min;
use crate::kernels::order::Order;
use crate::lanes::{LaneType, Real, Vector, prevent_reordering};

/// The most axes. More would not fit the registers.
pub const MAX_AXES: usize = 4;
/// The queries in a block.
pub const BLOCK: usize = 32;

/// The likely cell of each query, which is at least 2 below the number of knots. It is `None` if the knots
/// fall, or there is only one.
#[inline(always)]
fn cells<T: Real>(axis: &Axis<'_, T>, queries: &[T; BLOCK]) -> Option<[u32; BLOCK]> {
    let (knots, mut found): (&[T], [u32; BLOCK]) = (axis.knots(), [0; BLOCK]);
    let mut cells: u32 =
        u32::try_from(knots.len() - 1).ok().filter(|&cells| cells > 0 && !axis.falling)?;
    if let Some(cells_per_unit) = axis.cells_per_unit {
        for item in 0..BLOCK {
            let middle: T = (queries[item] - knots[0]) * cells_per_unit - T::from_f64(0.5);
            found[item] = (middle.nearest_index() as u32).min(cells - 1);
        }
        return Some(found);
    }
    while cells > 1 {
        for item in 0..BLOCK {
            let middle: u32 = found[item] + cells / 2;
            // SAFETY: a cell and the `cells` − 1 after it are all on the axis.
            let knot: T = unsafe { *knots.get_unchecked(middle as usize) };
            found[item] = select_unpredictable(knot <= queries[item], middle, found[item]);
        }
        cells -= cells / 2;
    }
    Some(found)
}

/// Writes the values, and for order 1 the gradients, of a block. Returns the set of queries whose results are
/// not right, or `None` for them all.
///
/// # Safety
///
/// `table` is as long as the product of the axes' lengths.
#[inline(always)]
pub unsafe fn look_up<T: Real, L: Vector<Elem = T>, O: Order, V: Element<T>, const N: usize>(
    _: LaneType<L>,
    (axes, table, scaling): (&[Axis<'_, T>; N], &[V], Scaling<T>),
    at: &[[T; N]; BLOCK],
    values: &mut [T; BLOCK],
    gradients: &mut [[T; N]],
) -> Option<u32> {
    let (mut found, mut strides): ([[u32; BLOCK]; N], [usize; N]) = ([[0; BLOCK]; N], [1; N]);
    let mut queries: [[T; BLOCK]; N] = [[T::ZERO; BLOCK]; N];
    for item in 0..BLOCK {
        each_axis!(axis < N => queries[axis][item] = at[item][axis]);
    }
    prevent_reordering(queries.as_ptr());
    each_axis!(axis < N => {
        found[axis] = cells(&axes[axis], &queries[axis])?;
        strides[axis] = axes[axis + 1..].iter().map(|later| later.knots().len()).product();
    });
    prevent_reordering(found.as_ptr());

    let (mut wrong, last, zero): (u32, usize, L) = (0, 1 << (N - 1), L::splat(T::ZERO));
    let gradients: &mut [[T; N]] = gradients.get_mut(..O::MAX * BLOCK)?;
    for start in (0..BLOCK / L::WIDTH).map(|vector| vector * L::WIDTH) {
        // The margin turns negative where a query is outside its cell, or so near the end that rounding matters.
        let (mut offsets, mut slopes, mut margin): ([L; N], [L; N], L) =
            ([zero; N], [zero; N], zero);
        each_axis!(axis < N => {
            let knots: *const T = axes[axis].knots().as_ptr();
            // SAFETY: each cell has two knots.
            let ends = inlined!(|lane: usize, pair: &mut [T; 2]| *pair = unsafe { *knots.add(found[axis][start + lane] as usize).cast() });
            let [near, far]: [L; 2] = L::from_pairs(zero, ends);
            let distance: L = L::load(&queries[axis][start..]) - near;
            slopes[axis] = L::splat(T::ONE) / (far - near);
            offsets[axis] = distance * slopes[axis];
            margin = margin.smaller(distance.smaller(L::splat(T::ONE - T::from_f64(8.0) * T::epsilon()) - offsets[axis]));
        });
        // Corners that differ only on the last axis are adjacent.
        let corners = inlined!(|lane: usize, set: usize| {
            let (mut first, mut step): (usize, usize) = (0, 0);
            each_axis!(axis < N => first += strides[axis] * found[axis][start + lane] as usize);
            each_axis!(axis < N => step += strides[axis] * ((set & !last) >> axis & 1));
            // SAFETY: no step passes the last knot of its axis.
            unsafe { &*table.as_ptr().add(first).add(step).cast::<[V; 2]>() }
        });
        let load = inlined!(|set: usize| L::from_pairs(
            zero,
            inlined!(|lane: usize, pair: &mut [T; 2]| V::copy_pair(corners(lane, set), pair))
        )[set / last]);
        let mut total: L = zero;
        let mut store = inlined!(|set: usize, mut result: L| {
            if V::SCALED {
                result = result * L::splat(scaling.scale)
                    + L::splat(if set == 0 { scaling.offset } else { -T::ZERO });
            }
            if set == 0 {
                result.store(&mut values[start..]);
            } else {
                let axis: usize = set.trailing_zeros() as usize % N;
                result = result * slopes[axis];
                for lane in 0..L::WIDTH {
                    gradients[start + lane][axis] = result.lanes()[lane];
                }
            }
            total = total + result;
        });
        let silos = cube_silos(inlined!(|axis: usize| Interpolation(offsets[axis % N])));
        with_depth!(min(N, MAX_AXES), |D: Depth1 Depth2 Depth3 Depth4| D::visit::<L, O>(&D::run::<L, O>(0, load, &silos), 0, &mut store));
        // A result that is not finite makes this NaN.
        wrong |= ((total * zero + margin).below_zero() as u32) << start;
    }
    Some(wrong)
}
