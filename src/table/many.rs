//! Lookups with one query in each lane.
//!
//! The lanes take only the usual case, a query inside a cell of listed, rising knots, and there do the arithmetic of a
//! single lookup. The others are then looked up singly. The searches of a whole group run first, side by
//! side, since each step of one must wait for a load.
#![allow(unsafe_code)]

use super::axis::{Axis, Kind, likely_cell};
use super::element::{Element, Scaling};
use super::interpolate::{Interpolation, in_units};
use super::lookup::Table;
use super::search::Rising;
use crate::Error;
use crate::kernels::assert_sizes;
use crate::kernels::codelets;
use crate::lanes::{LaneType, Real, Vector, through_memory, with_lanes_for};
use crate::size::check_len;

/// The most axes. More would not fit the registers.
const MAX_AXES_IN_LANES: usize = 4;
/// The queries in a group.
const GROUP_LEN: usize = 32;

impl<T: Real, const N: usize, V: Element<T>> Table<'_, T, N, V> {
    /// [`value`](Self::value) for each query.
    ///
    /// # Errors
    ///
    /// `values` is not as long as `at`.
    pub fn values(&self, at: &[[T; N]], values: &mut [T]) -> Result<(), Error> {
        check_len("values", values.len(), at.len())?;
        with_lanes_for!(T, 1, |lanes| assert_sizes(self.many::<_, 0>(lanes, at, values, &mut [])));
        Ok(())
    }

    /// [`gradient`](Self::gradient) for each query.
    ///
    /// # Errors
    ///
    /// `values` or `gradients` is not as long as `at`.
    pub fn gradients(
        &self,
        at: &[[T; N]],
        values: &mut [T],
        gradients: &mut [[T; N]],
    ) -> Result<(), Error> {
        check_len("values", values.len(), at.len())?;
        check_len("gradients", gradients.len(), at.len())?;
        with_lanes_for!(T, 1, |lanes| assert_sizes(
            self.many::<_, 1>(lanes, at, values, gradients)
        ));
        Ok(())
    }

    /// `gradients` is empty for order 0.
    #[inline(always)]
    fn many<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        lanes: LaneType<L>,
        mut at: &[[T; N]],
        mut values: &mut [T],
        mut gradients: &mut [[T; N]],
    ) -> Option<()> {
        let singly =
            inlined!(|item: usize, at: &[[T; N]], values: &mut [T], gradients: &mut [[T; N]]| {
                let (value, gradient, _) = self.cell(at.get(item)?).up_to::<_, ORDER>(lanes);
                *values.get_mut(item)? = value;
                gradients.get_mut(item).map(|slopes| *slopes = gradient).or(Some(()))
            });
        let table = (&self.axes, self.values, self.scaling);
        while const { L::WIDTH > 1 && N <= MAX_AXES_IN_LANES }
            && let Some(queries) = at.split_off(..GROUP_LEN)
        {
            let (values, gradients) =
                (values.split_off_mut(..GROUP_LEN)?, gradients.split_off_mut(..ORDER * GROUP_LEN)?);
            // SAFETY: `Table::checked` compared the lengths.
            let done = unsafe {
                look_up::<T, L, ORDER, V, N>(
                    lanes,
                    table,
                    queries.as_array()?,
                    values.as_mut_array()?,
                    gradients,
                )
            };
            let mut left = done.unwrap_or(u32::MAX);
            while left != 0 {
                singly(left.trailing_zeros() as usize, queries, values, gradients)?;
                left &= left - 1;
            }
        }
        for item in 0..at.len() {
            singly(item, at, values, gradients)?;
        }
        Some(())
    }
}

/// One coordinate of the first queries. Loading them two at a time leaves the axes one shuffle each.
#[inline(always)]
fn coordinates<L: Vector, const N: usize>(at: &[[L::Elem; N]], axis: usize) -> L {
    let first = (axis & !1).min(N.saturating_sub(2));
    let copy =
        inlined!(|lane: usize, pair: &mut [L::Elem; 2]| pair
            .copy_from_slice(&at[lane][first..first + 2]));
    L::from_pairs(L::splat(at[0][0]), copy)[axis - first]
}

/// The likely cell of each query, which is at least 2 below the number of knots. It is `None` if the knots
/// are not listed, or fall, or there is only one.
#[inline(always)]
fn cells<T: Real>(axis: &Axis<'_, T>, queries: &[T; GROUP_LEN]) -> Option<[u32; GROUP_LEN]> {
    let (knots, mut found) = (axis.if_rising()?, [0; GROUP_LEN]);
    let last = u32::try_from(axis.count).ok()?.checked_sub(2)?;
    if let Kind::NearlyEven = axis.kind {
        for item in 0..GROUP_LEN {
            found[item] = (likely_cell(knots, axis.cells_per_unit, queries[item]) as u32).min(last);
        }
    } else {
        let near = knots.bisect(queries);
        for item in 0..GROUP_LEN {
            // SAFETY: the bisection gave that knot.
            found[item] = unsafe { knots.index(near[item]) } as u32;
        }
    }
    Some(found)
}

/// Writes the values, and for order 1 the gradients, of a group. Returns the set of queries whose results are
/// not right, or `None` for them all.
///
/// # Safety
///
/// `table` is as long as the product of the axes' lengths.
#[inline(always)]
unsafe fn look_up<
    T: Real,
    L: Vector<Elem = T>,
    const ORDER: usize,
    V: Element<T>,
    const N: usize,
>(
    _: LaneType<L>,
    (axes, table, scaling): (&[Axis<'_, T>; N], &[V], Scaling<T>),
    at: &[[T; N]; GROUP_LEN],
    values: &mut [T; GROUP_LEN],
    gradients: &mut [[T; N]],
) -> Option<u32> {
    let (mut found, mut strides) = ([[0; GROUP_LEN]; N], [1; N]);
    let mut by_axis = [[T::ZERO; GROUP_LEN]; N];
    // One axis needs no copy, which the optimiser might read in wider vectors than it wrote, and then wait for.
    let queries: &[[T; GROUP_LEN]; N] = if const { N == 1 } {
        at.as_flattened().as_chunks().0.as_array()?
    } else {
        for start in (0..GROUP_LEN / L::WIDTH).map(|vector| vector * L::WIDTH) {
            unroll!(axis < N => coordinates::<L, N>(&at[start..], axis).store(&mut by_axis[axis][start..]));
        }
        through_memory(by_axis.as_ptr());
        &by_axis
    };
    unroll!(axis < N => {
        found[axis] = cells(&axes[axis], &queries[axis])?;
        strides[axis] = axes[axis + 1..].iter().map(|later| later.count).product();
    });
    through_memory(found.as_ptr());

    let (mut wrong, last, zero): (u32, usize, L) = (0, 1 << (N - 1), L::splat(T::ZERO));
    let gradients = gradients.get_mut(..ORDER * GROUP_LEN)?;
    for start in (0..GROUP_LEN / L::WIDTH).map(|vector| vector * L::WIDTH) {
        // The margin turns negative where a query is outside its cell, or so near the end that rounding matters.
        let (mut offsets, mut slopes, mut margin) = ([zero; N], [zero; N], zero);
        unroll!(axis < N => {
            let knots = axes[axis].stored.as_ptr().cast::<T>();
            // SAFETY: `cells` found the knots listed, and each cell has two.
            let ends = inlined!(|lane: usize, pair: &mut [T; 2]| *pair = unsafe { *knots.add(found[axis][start + lane] as usize).cast() });
            let [near, far] = L::from_pairs(zero, ends);
            let distance = L::load(&queries[axis][start..]) - near;
            slopes[axis] = L::splat(T::ONE) / (far - near);
            offsets[axis] = distance * slopes[axis];
            margin = margin.smaller(distance.smaller(L::splat(T::ONE - T::from_f64(8.0) * T::epsilon()) - offsets[axis]));
        });
        // Corners that differ only on the last axis are adjacent.
        let corners = inlined!(|lane: usize, set: usize| {
            let (mut first, mut step) = (0, 0);
            unroll!(axis < N => first += strides[axis] * found[axis][start + lane] as usize);
            unroll!(axis < N => step += strides[axis] * ((set & !last) >> axis & 1));
            // SAFETY: no step passes the last knot of its axis.
            unsafe { &*table.as_ptr().add(first).add(step).cast::<[V; 2]>() }
        });
        let load = inlined!(|set: usize| L::from_pairs(
            zero,
            inlined!(|lane: usize, pair: &mut [T; 2]| V::copy_pair(corners(lane, set), pair))
        )[set / last]);
        let mut total = zero;
        let scaling = Scaling { scale: L::splat(scaling.scale), offset: L::splat(scaling.offset) };
        let store = inlined!(|_, set: usize, result: L| {
            let result = in_units(set, result, V::SCALED.then_some(scaling), &slopes);
            if set == 0 {
                result.store(&mut values[start..]);
            } else {
                let axis = set.trailing_zeros() as usize % N;
                for lane in 0..L::WIDTH {
                    gradients[start + lane][axis] = result.lanes()[lane];
                }
            }
            total = total + result;
        });
        let codelet =
            const { codelets::cube::<Interpolation<L>, _, _>(N <= MAX_AXES_IN_LANES, N, ORDER) };
        codelet(&offsets, load, store)?;
        // A result that is not finite makes this NaN.
        wrong |= ((total * zero + margin).below_zero() as u32) << start;
    }
    Some(wrong)
}

/// A wrong guess costs only time, so no result shows it.
#[cfg(test)]
#[test]
fn the_lanes_take_every_query_inside_a_cell() {
    use super::Outside::Clamp;
    use crate::lanes::native;

    let knots: [&[f32]; 2] =
        [&[2.0, 6.0, 10.0, 14.0, 18.0], &[0.0, 1.0, 3.0, 4.0, 9.0, 11.0, 16.0]];
    let axes = knots.map(|knots| Axis::new(knots, Clamp, Clamp).unwrap());
    let mut at = core::array::from_fn(|item| [2.25 + item as f32 / 2.0, 15.9 - item as f32 / 2.0]);
    (at[5][0], at[30][1]) = (19.0, -1.0);
    let (table, lanes) = ((&axes, &[1.0_f32; 35][..], Scaling::NONE), native::<f32>().paired());
    // SAFETY: the table has 5 × 7 values.
    let left =
        unsafe { look_up::<_, _, 0, _, 2>(lanes, table, &at, &mut [0.0; GROUP_LEN], &mut []) };
    assert_eq!(left, Some(1 << 5 | 1 << 30));
}
