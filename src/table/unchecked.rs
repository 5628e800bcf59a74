//! The parts of a lookup, most without their checks, for the C library alone. They may change in any release.
#![allow(unsafe_code)]

use super::axis::Axis;
pub use super::cell::{AnyCell, MAX_AXES, Scaling};
use super::cell::{AnyCorners, Cell, Corners, Element, first_order};
pub use super::integer::even::Even as IntegerEven;
pub use super::integer::position::Position as IntegerPosition;
pub use super::locate::{
    Bracket, Computed, Even, Indices, Knots, Position, Rising, Rules, Wrap, wrapped,
};
pub use super::solve::{Answer, Cut, SolvedAxis};
pub use crate::kernels::low_orders::Outputs;
use crate::lanes::{Integer, Real, Single, is_compact, with_lanes, with_lanes_for};

/// What to compute for each of several maps, and where to put it.
pub struct Results<'a, T> {
    /// [`AnyCell::interpolate`] for the order that is wanted.
    pub interpolate: fn(&AnyCell<T, T>, &mut Outputs<T>) -> bool,
    /// One for each map.
    pub values: &'a mut [T],
    /// `gradient_len` entries for each map.
    pub gradients: &'a mut [T],
    /// The number of axes, or 0.
    pub gradient_len: usize,
    /// `hessian_len` entries for each map.
    pub hessians: &'a mut [T],
    /// The square of the number of axes, or 0.
    pub hessian_len: usize,
}

/// Searches an axis for each of `at`, and then looks up each of the tables that are end to end in `maps`. Returns `None` if a
/// list is too short.
#[inline(always)]
pub fn look_up<T: Real>(
    axes: &[Axis<'_, T>; MAX_AXES],
    mut maps: &[T],
    at: &[T],
    mut results: Results<'_, T>,
) -> Option<()> {
    // A block of the loop may have more axes than the table. Those have an offset of −0, whose product changes no sum.
    let mut offsets = [-T::ZERO; MAX_AXES];
    let mut slopes = offsets;
    let mut distances = offsets;
    let mut steps = [0; MAX_AXES];
    let mut first: usize = 0;
    let mut len: usize = 1;
    let mut k = Some(at.len()).filter(|&count| count <= MAX_AXES)?;
    while k > 0 {
        k = (k - 1) % MAX_AXES;
        let position = axes[k].position(*at.get(k)?);
        offsets[k] = position.offset;
        slopes[k] = position.slope;
        distances[k] = position.distance;
        steps[k] = position.indices.step * len as isize;
        first += position.indices.near * len;
        len = len.checked_mul(position.indices.len)?;
    }
    let count = at.len().clamp(AnyCell::<T, T>::DEPTH, MAX_AXES);
    let offsets = &offsets[..count];
    for value in results.values {
        // SAFETY: the searches gave the steps, and the map has an entry for each point of their grid.
        let corners = unsafe { AnyCorners::new(maps.split_off(..len)?, first, &steps[..count]) };
        let cell = AnyCell {
            corners,
            offsets,
            slopes: &slopes,
            distances: &distances,
            scaling: Scaling::NONE,
        };
        let gradient = results.gradients.split_off_mut(..results.gradient_len)?;
        let hessian = results.hessians.split_off_mut(..results.hessian_len)?;
        let out = &mut Outputs { value, gradient, hessian };
        if !(results.interpolate)(&cell, out) {
            cell.recompute(0, out);
        }
    }
    Some(())
}

/// Searches in the usual cases, which [`Rising::find_usual`] lists, unless the target puts size before speed.
#[inline(always)]
pub fn locate_usual<T: Real>(knots: Knots<'_, T>, query: T, rules: &Rules) -> Option<Position<T>> {
    if const { is_compact::<Single<T>>() } {
        return None;
    }
    Some(Position::of(knots.rising(false).find_usual(query, rules, Some(wrapped))?))
}

/// Searches knots that rise or fall, in any case. All lookups share one copy.
#[inline(never)]
pub fn locate_any<T: Real>(knots: Knots<'_, T>, query: T, rules: &Rules) -> Position<T> {
    Position::unchecked(knots.rising(false), query, rules, wrapped)
}

/// [`locate_usual`] for an even axis.
#[inline(always)]
pub fn locate_even_usual<T: Real>(axis: &Even<T>, query: T) -> Option<Position<T>> {
    if const { is_compact::<Single<T>>() } { None } else { axis.usual_position(query) }
}

/// [`locate_any`] for an even axis.
#[inline(never)]
pub fn locate_even_any<T: Real>(axis: &Even<T>, query: T) -> Position<T> {
    axis.any_position(query)
}

/// [`locate_any`] for knots that stand for floats.
#[inline(always)]
pub fn locate_scaled<T: Real, S: Integer>(
    knots: Knots<'_, S>,
    scaling: Scaling<T>,
    query: T,
    rules: &Rules,
) -> Position<T> {
    #[inline(never)]
    fn any<T: Real, S: Integer>(
        knots: Knots<'_, S>,
        Scaling { scale, offset }: Scaling<T>,
        query: T,
        rules: &Rules,
    ) -> Position<T> {
        Position::unchecked(knots.scaled(scale, offset, false), query, rules, wrapped)
    }
    match knots.scaled(scaling.scale, scaling.offset, false).find_usual(query, rules, Some(wrapped))
    {
        Some(bracket) => Position::of(bracket),
        None => any(knots, scaling, query, rules),
    }
}

/// The cell of `positions`.
///
/// # Safety
///
/// As for `Corners::new`.
#[inline(always)]
pub unsafe fn cell<'a, T: Real, const N: usize, V: Element<T>>(
    values: *const V,
    outputs: usize,
    positions: &[Position<T>; N],
    scaling: Scaling<T>,
) -> Cell<'a, T, N, V> {
    // SAFETY: the caller vouches for it.
    let corners =
        unsafe { Corners::new(values, outputs, inlined!(|axis: usize| positions[axis].indices)) };
    Cell::new(corners, positions, scaling, true)
}

/// The cell of two `values`, which are those at the knots of `position`.
#[inline(always)]
pub fn line<T: Real>(values: &[T; 2], position: Position<T>) -> Cell<'_, T, 1> {
    Cell::new(
        Corners::gathered(values, inlined!(|_| position.indices)),
        &[position],
        Scaling::NONE,
        true,
    )
}

/// [`Cell::value`], but NaN where an infinity or an overflow needs care.
#[inline(always)]
pub fn finite_value<T: Real, const N: usize, V: Element<T>>(cell: &Cell<'_, T, N, V>) -> T {
    with_lanes_for!(T, 1, |lanes| cell.if_finite::<_, 0>(lanes).0.0)
}

/// [`Cell::gradient`], likewise.
#[inline(always)]
pub fn finite_gradient<T: Real, const N: usize, V: Element<T>>(
    cell: &Cell<'_, T, N, V>,
) -> (T, [T; N]) {
    with_lanes_for!(T, 1, |lanes| first_order(cell.if_finite::<_, 1>(lanes).0))
}

/// The value of each output, and for order 1 its gradient, likewise.
///
/// # Safety
///
/// The cell was made with as many outputs as `values` has, and for order 1 `gradients` has as many too.
#[inline(always)]
pub unsafe fn finite_outputs<T: Real, const N: usize, const ORDER: usize>(
    cell: &Cell<'_, T, N>,
    values: &mut [T],
    gradients: &mut [[T; N]],
) {
    // SAFETY: the caller vouches for it.
    with_lanes!(T, |lanes| unsafe { cell.outputs::<_, ORDER>(lanes, values, gradients) })
}
