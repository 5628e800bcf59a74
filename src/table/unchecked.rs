//! The parts of a lookup, most without their checks, for the C library alone. It may change in any release.
#![allow(unsafe_code)]

pub use super::any_cell::{AnyCell, MAX_AXES, Outputs};
use super::axis::Axis;
use super::cell::{Cell, first_order};
use super::corners::AnyCorners;
use super::element::{Element, Scaling};
use super::integer;
pub use super::integer::fraction::Fraction;
pub use super::position::Position;
use super::search::Outside;
pub use super::search::{Knots, Place};
use super::wrap::wrapped_nearby;
use crate::Error;
use crate::lanes::{Integer, Packed, Real, Single, with_lanes_for};

/// Fills an array until its axes are made.
pub const fn no_axis<T: Real>() -> Axis<'static, T> {
    Axis::PLACEHOLDER
}

/// [`Axis::new`]. If it is `strict`, it also refuses what [`Table::new`](super::Table::new) does.
#[inline(always)]
pub fn checked_axis<T: Real>(
    knots: &[T],
    rules: [Outside; 2],
    strict: bool,
) -> Result<Axis<'_, T>, Error> {
    Axis::checked(knots, rules, 0, strict)
}

/// [`AnyCell::interpolate`] for one order.
pub type Interpolate<T> = fn(&AnyCell<T, T>, &mut Outputs<T>) -> bool;

/// Searches each of `axes` once, and then looks up each of the tables that are end to end in `maps`. Each takes one of
/// `values`, `slopes` entries of `gradients` and `pairs` of `hessians`. It is `None` if a list is too short.
#[inline(always)]
pub fn look_up<T: Real>(
    (axes, mut maps, at): (&[Axis<'_, T>; MAX_AXES], &[T], &[T]),
    [values, mut gradients, mut hessians]: [&mut [T]; 3],
    (slopes, pairs, interpolate): (usize, usize, Interpolate<T>),
) -> Option<()> {
    // Any axes that fill a block are held. Adding their product, −0, changes no number.
    let [mut offsets, mut slope, mut distances] = [[-T::ZERO; MAX_AXES]; 3];
    let (mut first, mut steps, mut len): (usize, _, usize) = (0, [0; MAX_AXES], 1);
    let mut k = Some(at.len()).filter(|&count| count <= MAX_AXES)?;
    while k > 0 {
        k = (k - 1) % MAX_AXES;
        let found = axes[k].position(*at.get(k)?);
        (offsets[k], slope[k], distances[k]) = (found.offset, found.slope, found.distance);
        (first, steps[k]) = (first + found.place.index * len, found.place.step * len as isize);
        len = len.checked_mul(found.place.len)?;
    }
    let count = at.len().clamp(AnyCell::<T, T>::DEPTH, MAX_AXES);
    let (offsets, scaling) = (&offsets[..count], Scaling::NONE);
    for value in values {
        // SAFETY: the searches gave the steps, and the map has an entry for each point of their grid.
        let corners = unsafe { AnyCorners::new(maps.split_off(..len)?, first, &steps[..count]) };
        let cell = AnyCell { corners, offsets, slopes: &slope, distances: &distances, scaling };
        let out =
            &mut (value, gradients.split_off_mut(..slopes)?, hessians.split_off_mut(..pairs)?);
        if !interpolate(&cell, out) {
            cell.mend(0, out);
        }
    }
    Some(())
}

/// Searches knots that should rise. `rules` has the codes of those below and above them.
#[inline(always)]
pub fn locate<T: Real>(knots: Knots<'_, T>, query: T, rules: &[u8; 2]) -> Position<T> {
    Single::<T>::shared_in_software(
        query,
        (knots, rules),
        #[inline(always)]
        |query, (knots, rules)| {
            Position::of(knots.rising(false).find(query, rules, wrapped_nearby))
        },
    )
}

/// The cell at `positions`.
///
/// # Safety
///
/// Each position is as a search left it, and `values` has an entry for each point of their grid.
#[inline(always)]
pub unsafe fn cell<'a, T: Real, const N: usize>(
    positions: &[Position<T>; N],
    values: *const T,
) -> Cell<'a, T, N> {
    // SAFETY: the caller vouches for both.
    unsafe { scaled_cell(positions, values, [T::ONE, T::ZERO]) }
}

/// [`cell`] of integers that stand for `scale`·value + `offset`.
///
/// # Safety
///
/// As for that.
#[inline(always)]
pub unsafe fn scaled_cell<'a, T: Real, const N: usize, V: Element<T>>(
    positions: &[Position<T>; N],
    values: *const V,
    [scale, offset]: [T; 2],
) -> Cell<'a, T, N, V> {
    // SAFETY: the caller vouches for both.
    unsafe { Cell::new(values, 1, positions, Scaling { scale, offset }, true) }
}

/// The outputs of a [`VectorTable`](super::VectorTable), and for order 1 their gradients. They are NaN where an
/// infinity or an overflow needs care.
///
/// # Safety
///
/// As for [`cell`], but each point has as many entries as `out`. For order 1, so does `gradients`.
#[inline(always)]
pub unsafe fn finite_outputs<T: Real, const N: usize, const ORDER: usize>(
    positions: &[Position<T>; N],
    values: *const T,
    out: &mut [T],
    gradients: &mut [[T; N]],
) {
    // SAFETY: the caller vouches for all of them.
    unsafe {
        Cell::new(values, out.len(), positions, Scaling::NONE, true)
            .outputs::<ORDER>(out, gradients)
    }
}

/// [`locate`] among integers.
#[inline(always)]
pub fn locate_exactly<K: Integer>(knots: Knots<'_, K>, query: K, rules: &[u8; 2]) -> Fraction {
    Fraction::of(knots, query, rules)
}

/// [`cell`] of an integer table.
///
/// # Safety
///
/// As for that.
#[inline(always)]
pub unsafe fn integer_cell<'a, const N: usize, V: Integer>(
    fractions: &[Fraction; N],
    values: *const V,
) -> integer::Cell<'a, N, V> {
    // SAFETY: the caller vouches for both.
    unsafe { integer::Cell::new(values, fractions) }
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
