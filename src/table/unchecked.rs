//! The parts of a lookup, most without their checks, for the C library alone. It may change in any release.
#![allow(unsafe_code)]

pub use super::any_cell::MAX_AXES;
use super::any_cell::{AnyCell, Outputs};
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
use crate::lanes::{Integer, Packed, Real, Single, keep_rolled, with_lanes_for};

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

/// A query in a grid of any number of axes.
pub struct Located<T> {
    count: usize,
    first: usize,
    steps: [isize; MAX_AXES],
    offsets: [T; MAX_AXES],
    slopes: [T; MAX_AXES],
    distances: [T; MAX_AXES],
}

impl<T: Real> Located<T> {
    /// Searches each of `axes` for its coordinate in `at`.
    #[inline(never)]
    pub fn new(axes: &[Axis<'_, T>], at: &[T]) -> Self {
        let (count, zeros, mut stride) =
            (axes.len().min(at.len()).min(MAX_AXES), [T::ZERO; MAX_AXES], 1);
        let mut cell = Self {
            count,
            first: 0,
            steps: [0; _],
            offsets: zeros,
            slopes: zeros,
            distances: zeros,
        };
        for k in (0..count).rev() {
            keep_rolled();
            let Position { place, offset, slope, distance } = axes[k].position(at[k]);
            (cell.offsets[k], cell.slopes[k], cell.distances[k]) = (offset, slope, distance);
            (cell.first, cell.steps[k]) =
                (cell.first + place.index * stride, place.step * stride as isize);
            stride *= place.len;
        }
        cell
    }

    /// Writes the results up to `ORDER` of a table of `values`. It is `None` if there are too few.
    #[inline(always)]
    pub fn look_up<const ORDER: usize>(
        &self,
        values: &[T],
        (value, gradient, hessian): Outputs<'_, T>,
    ) -> Option<()> {
        let cell = AnyCell {
            corners: AnyCorners::new(values, self.first, self.steps.get(..self.count)?)?,
            offsets: self.offsets.get(..self.count)?,
            slopes: &self.slopes,
            distances: &self.distances,
            scaling: Scaling::NONE,
        };
        if !cell.interpolate::<ORDER>((value, gradient, hessian)) {
            cell.mend((value, gradient, hessian));
        }
        Some(())
    }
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
