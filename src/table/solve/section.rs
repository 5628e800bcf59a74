//! Cuts a table along one axis.
#![allow(unsafe_code)]

use super::crossing::Section;
use crate::lanes::{Real, keep_rolled};
use crate::table::cell::{Cell, Corners, Element, Scaling};
use crate::table::locate::{Position, Rules};

/// The axis whose input is wanted. A rank counts its knots from the least.
#[derive(Clone, Copy)]
pub struct SolvedAxis<I, K> {
    /// The place of that axis among the others.
    pub number: usize,
    /// The number of values along it.
    pub count: usize,
    /// The rank of the greatest knot.
    pub last: usize,
    /// What it does beyond the knots.
    pub rules: Rules,
    /// The index of the values at a rank.
    pub index: I,
    /// The knot at a rank.
    pub knot: K,
}

/// A table, and where it is cut on every axis but one.
pub struct Cut<T, V, const N: usize> {
    /// The first of all its values.
    pub values: *const V,
    /// What those stand for.
    pub scaling: Scaling<T>,
    /// See [`Cell`].
    pub may_overflow: bool,
    /// The number of its axes, with the solved one.
    pub axes: usize,
    /// The positions on the other axes, in order, and then any of one knot.
    pub others: [Position<T>; N],
}

impl<T: Real, V: Element<T>, const N: usize> Cut<T, V, N> {
    /// The table along `solved`. `value` interpolates a cell.
    ///
    /// # Safety
    ///
    /// As for [`Corners::new`] with one output, on all the axes. Each index of `solved` is below its count.
    #[inline(always)]
    pub unsafe fn section<'a>(
        self,
        solved: SolvedAxis<impl Fn(usize) -> usize + Copy, impl Fn(usize) -> T>,
        value: impl Fn(&Cell<'a, T, N, V>) -> T,
    ) -> Section<impl Fn(usize) -> T, impl FnMut(usize) -> T, impl Fn(usize, T) -> T>
    where
        V: 'a,
    {
        let Self { values, scaling, may_overflow, axes, mut others } = self;
        let SolvedAxis { number, count, last, rules, index, knot } = solved;
        let mut stride: usize = 1;
        unroll!(k < N => {
            let Position { indices, distance, .. } = &mut others[k];
            stride *= if k >= number { indices.len } else { 1 };
            // The solved axis is laid end to end with the next.
            indices.len *= if k == number { count } else { 1 };
            // A corner of zero weight may be a hole.
            indices.step = if *distance == T::ZERO { 0 } else { indices.step };
        });
        // With no next axis, the solved one is like several outputs.
        let outputs = if number == N { count } else { 1 };
        // SAFETY: the caller vouches for it.
        let first =
            unsafe { Corners::new(values, outputs, inlined!(|k: usize| others[k].indices)) };
        // SAFETY: the first corners are at index 0 of the solved axis, and move to another.
        let corners = inlined!(move |rank: usize| unsafe { first.moved(index(rank) * stride) });
        let rounding = inlined!(move |rank: usize, _| {
            if axes == 1 {
                return T::ZERO;
            }
            let mut size = T::ZERO;
            for rank in rank.saturating_sub(1)..(rank + 1).min(last) + 1 {
                keep_rolled();
                let corners = corners(rank);
                for corner in 0..1 << N {
                    let stored = corners.get(corner).to_real().abs();
                    if stored > size && stored < T::infinity() {
                        size = stored;
                    }
                }
            }
            // Each silo rounds, and an extension magnifies that.
            let mut reach = T::from_f64((8 * (axes - 1)) as f64) * T::epsilon();
            unroll!(k < N => reach = reach * (T::ONE + others[k].offset.abs() - others[k].offset));
            reach * if V::SCALED { size * scaling.scale.abs() + scaling.offset.abs() } else { size }
        });
        let value = inlined!(move |rank: usize| value(&Cell::new(
            corners(rank),
            &others,
            scaling,
            may_overflow
        )));
        Section { last, rules, knot, value, rounding }
    }
}
