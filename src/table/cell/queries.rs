//! A group of lookups, with one query in each lane.
//!
//! The lanes take only the usual case, a query inside a cell of listed, rising knots, and there do the arithmetic of a
//! single lookup. The searches of the whole group run first, side by side, since each step of one must wait for a load.
#![allow(unsafe_code)]

use super::element::{Element, Scaling};
use super::interpolate::{Interpolation, in_units};
use crate::kernels::codelets;
use crate::lanes::{LaneType, Real, Vector, through_memory};
use crate::table::locate::{Knots, Rising, likely_cell};

/// The most axes. More would not fit the registers.
pub const MAX_AXES_IN_LANES: usize = 4;
/// The queries in a group.
pub const GROUP_LEN: usize = 32;

/// Knots that rise.
#[derive(Clone, Copy)]
pub struct RisingAxis<'a, T> {
    pub knots: Knots<'a, T>,
    /// For knots that rise about evenly, 1/spacing.
    pub cells_per_unit: Option<T>,
}

/// A table that the lanes can look up.
pub struct RisingTable<'a, T, V, const N: usize> {
    /// Each has two knots or more.
    axes: [RisingAxis<'a, T>; N],
    /// As long as the product of the axes' lengths.
    values: &'a [V],
    scaling: Scaling<T>,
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

impl<T: Real> RisingAxis<'_, T> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.knots.as_slice().len()
    }

    /// The likely cell of each query, which is at least 2 below the number of knots.
    #[inline(always)]
    fn cells(&self, queries: &[T; GROUP_LEN]) -> [u32; GROUP_LEN] {
        let mut found = [0; GROUP_LEN];
        if let Some(cells_per_unit) = self.cells_per_unit {
            let last = (self.len() - 2) as u32;
            for item in 0..GROUP_LEN {
                found[item] =
                    (likely_cell(self.knots, cells_per_unit, queries[item]) as u32).min(last);
            }
        } else {
            let knots = self.knots.rising(false);
            let near = knots.bisect(queries);
            for item in 0..GROUP_LEN {
                // SAFETY: the bisection gave that knot.
                found[item] = unsafe { knots.index(near[item]) } as u32;
            }
        }
        found
    }
}

impl<'a, T: Real, V: Element<T>, const N: usize> RisingTable<'a, T, V, N> {
    /// `axis` takes the number of an axis. Returns `None` if it does, or if an axis has one knot.
    #[inline(always)]
    pub fn new(
        axis: impl Fn(usize) -> Option<RisingAxis<'a, T>>,
        values: &'a [V],
        scaling: Scaling<T>,
    ) -> Option<Self> {
        let mut axes = [axis(0)?; N];
        let mut points: usize = 1;
        unroll!(k < N => {
            axes[k] = axis(k).filter(|axis| u32::try_from(axis.len()).is_ok_and(|len| len > 1))?;
            points = points.checked_mul(axes[k].len())?;
        });
        (points == values.len()).then_some(Self { axes, values, scaling })
    }

    /// Writes the values, and for order 1 the gradients, of a group. Returns the set of queries whose results are not right.
    #[inline(always)]
    pub fn look_up<L: Vector<Elem = T>, const ORDER: usize>(
        &self,
        _: LaneType<L>,
        at: &[[T; N]; GROUP_LEN],
        values: &mut [T; GROUP_LEN],
        gradients: &mut [[T; N]],
    ) -> Option<u32> {
        let Self { axes, values: table, scaling } = *self;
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
        let mut found = [[0; GROUP_LEN]; N];
        let mut strides = [1; N];
        unroll!(axis < N => {
            found[axis] = axes[axis].cells(&queries[axis]);
            strides[axis] = axes[axis + 1..].iter().map(RisingAxis::len).product();
        });
        through_memory(found.as_ptr());

        let mut wrong: u32 = 0;
        let last_axis: usize = 1 << (N - 1);
        let zero = L::splat(T::ZERO);
        let gradients = gradients.get_mut(..ORDER * GROUP_LEN)?;
        for start in (0..GROUP_LEN / L::WIDTH).map(|vector| vector * L::WIDTH) {
            let mut offsets = [zero; N];
            let mut slopes = [zero; N];
            // The margin turns negative where a query is outside its cell, or so near the end that rounding matters.
            let mut margin = zero;
            unroll!(axis < N => {
                let knots = axes[axis].knots.as_slice().as_ptr();
                let ends = inlined!(|lane: usize, pair: &mut [T; 2]| {
                    // SAFETY: each cell has two knots.
                    *pair = unsafe { *knots.add(found[axis][start + lane] as usize).cast() }
                });
                let [near, far] = L::from_pairs(zero, ends);
                let distance = L::load(&queries[axis][start..]) - near;
                slopes[axis] = L::splat(T::ONE) / (far - near);
                offsets[axis] = distance * slopes[axis];
                let room = L::splat(T::ONE - T::from_f64(8.0) * T::epsilon()) - offsets[axis];
                margin = margin.smaller(distance.smaller(room));
            });
            // Corners that differ only on the last axis are adjacent.
            let corners = inlined!(|lane: usize, set: usize| {
                let mut first = 0;
                let mut step = 0;
                unroll!(axis < N => first += strides[axis] * found[axis][start + lane] as usize);
                unroll!(axis < N => step += strides[axis] * ((set & !last_axis) >> axis & 1));
                // SAFETY: no step passes the last knot of its axis.
                unsafe { &*table.as_ptr().add(first).add(step).cast::<[V; 2]>() }
            });
            let load = inlined!(|set: usize| {
                let copy = inlined!(|lane: usize, pair: &mut [T; 2]| V::copy_pair(
                    corners(lane, set),
                    pair
                ));
                L::from_pairs(zero, copy)[set / last_axis]
            });
            let mut total = zero;
            let scaling =
                Scaling { scale: L::splat(scaling.scale), offset: L::splat(scaling.offset) };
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
            let codelet = const {
                codelets::cube::<Interpolation<L>, _, _>(N <= MAX_AXES_IN_LANES, N, ORDER)
            };
            codelet(&offsets, load, store)?;
            // A result that is not finite makes this NaN.
            wrong |= ((total * zero + margin).below_zero() as u32) << start;
        }
        Some(wrong)
    }
}

/// A wrong guess costs only time, so no result shows it.
#[cfg(test)]
#[test]
fn the_lanes_take_every_query_inside_a_cell() {
    let knots: [&[f32]; 2] =
        [&[2.0, 6.0, 10.0, 14.0, 18.0], &[0.0, 1.0, 3.0, 4.0, 9.0, 11.0, 16.0]];
    let axis = |k: usize| {
        Some(RisingAxis { knots: Knots::new(knots[k])?, cells_per_unit: [Some(0.25), None][k] })
    };
    assert!(RisingTable::<_, _, 2>::new(axis, &[1.0_f32; 34], Scaling::NONE).is_none());
    let table = RisingTable::<_, _, 2>::new(axis, &[1.0_f32; 35], Scaling::NONE).unwrap();
    let mut at = core::array::from_fn(|item| [2.25 + item as f32 / 2.0, 15.9 - item as f32 / 2.0]);
    at[5][0] = 19.0;
    at[30][1] = -1.0;
    let lanes = crate::lanes::native::<f32>().paired();
    assert_eq!(
        table.look_up::<_, 0>(lanes, &at, &mut [0.0; GROUP_LEN], &mut []),
        Some(1 << 5 | 1 << 30)
    );
}
