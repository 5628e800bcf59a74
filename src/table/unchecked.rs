//! The parts of a lookup, most without their checks, for the C library alone. It may change in any release.
#![allow(unsafe_code)]

pub use super::any_cell::{AnyCell, MAX_AXES};
use super::axis::Axis;
use super::cell::{Cell, first_order};
pub use super::computed::Computed;
use super::corners::AnyCorners;
use super::element::Element;
pub use super::element::Scaling;
pub use super::even::Even;
pub use super::integer::even::Even as IntegerEven;
pub use super::integer::fraction::Fraction;
pub use super::listed::Knots;
pub use super::position::Position;
pub use super::search::Place;
pub use super::search::{InCell, Rising};
pub use super::section::section;
pub use super::wrap::wrapped_nearby;
use crate::kernels::low_orders::Outputs;
use crate::lanes::{Integer, Packed, Real, Single, run_in, with_lanes_for};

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
    let axis = (knots, rules);
    run_in!(Single::<T>::shared_if_compact, |query, axis| {
        Position::of(axis.0.rising(false).find(query, axis.1, wrapped_nearby))
    })
}

/// [`locate`] for an even axis.
#[inline(always)]
pub fn locate_even<T: Real>(axis: &Even<T>, query: T) -> Position<T> {
    run_in!(Single::<T>::shared_if_compact, |query, axis| axis.position(
        false,
        query,
        wrapped_nearby
    ))
}

/// [`locate`] for knots that stand for rising floats.
#[inline(always)]
pub fn locate_scaled<T: Real, S: Integer>(
    knots: Knots<'_, S>,
    scaling: Scaling<T>,
    query: T,
    rules: &[u8; 2],
) -> Position<T> {
    Position::of(knots.scaled(scaling.scale, scaling.offset, false).find(
        query,
        rules,
        wrapped_nearby,
    ))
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
