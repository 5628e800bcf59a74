//! An axis of evenly spaced floats, with no list and no search.
//!
//! The usual (query − first)·(1/step) can put a query that is on a knot just short of it. So that product only guesses
//! the nearest knot. One comparison with it settles the cell, and the distance is from the cell's own knot.

use super::computed::Computed;
use super::location::Location;
use super::position::Position;
use super::search::{Outside, Rising, Wrap};
use super::solve::solve_by_location;
use super::wrap::wrapped;
use crate::Error;
use crate::lanes::Real;
use crate::lanes::constant::{
    absorbs, difference, is_finite, is_normal, less, plus_multiple, quotient,
};

/// Knots that are a first, a step and a count. Knot i is `first + i as T * step`.
///
/// It has the rules and keeps the promises of an [`Axis`](super::Axis) on those knots, and no lookup divides.
///
/// ```
/// use fmpd::const_ok;
/// use fmpd::table::{Cell, EvenAxis, Outside::Clamp};
///
/// static VOLTS: EvenAxis<f32> = const_ok!(EvenAxis::new(3.0, 0.5, 3, Clamp, Clamp));
/// assert_eq!(Cell::at([VOLTS.locate(3.75)], &[0.0, 40.0, 100.0])?.value(), 70.0);
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct EvenAxis<T> {
    even: Even<T>,
    rules: [Outside; 2],
}

impl<T: Real> EvenAxis<T> {
    /// An axis of `count` knots, with the rule `below` for queries less than them all, and `above` for those greater.
    /// `step` may be negative.
    ///
    /// # Errors
    ///
    /// `count` is 0; or a knot is not finite; or 1/`step` is out of range; or `step` is too small for the knots to be
    /// even, which in `f32` is below about four millionths of the largest; or there are 2^30 knots or more.
    pub const fn new(
        first: T,
        step: T,
        count: usize,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        Self::checked(first, step, [count, count.saturating_sub(1)], [below, above])
    }

    /// An axis for `count` samples of one period, which is `count`·`step`. The last cell ends at the first sample.
    ///
    /// It is like an axis of one knot more that wraps, in a table that stores the first sample again.
    ///
    /// ```
    /// use fmpd::table::{Cell, EvenAxis};
    ///
    /// let degrees = EvenAxis::periodic(0.0, 90.0, 4)?;
    /// assert_eq!(Cell::at([degrees.locate(-45.0)], &[0.0, 1.0, 0.0, -1.0])?.value(), -0.5);
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub const fn periodic(first: T, step: T, count: usize) -> Result<Self, Error> {
        Self::checked(first, step, [count, count], [Outside::Wrap; 2])
    }

    const fn checked(
        first: T,
        step: T,
        [count, cells]: [usize; 2],
        rules: [Outside; 2],
    ) -> Result<Self, Error> {
        let (last, cells_per_unit) =
            (plus_multiple(first, step, cells as i32), quotient(T::ONE, step));
        if count == 0 {
            return Err(Error::TooFewKnots { axis: 0, found: 0 });
        } else if !is_finite(first) || !is_finite(last) {
            return Err(Error::KnotNotFinite {
                axis: 0,
                position: if is_finite(first) { cells } else { 0 },
            });
        }
        // Within these limits, all the roundings move a guess by less than half a cell.
        let is_even = !absorbs(first, step) && !absorbs(last, step) && (count as u64) < 1 << 30;
        if !is_even || !is_normal(cells_per_unit) || !is_finite(difference(last, first)) {
            return Err(Error::KnotSpacing { axis: 0, position: 1 });
        }
        let codes = [rules[0] as u8, rules[1] as u8];
        Ok(Self { even: Even { first, step, cells_per_unit, count, cells, rules: codes }, rules })
    }

    /// Finds `query`, for [`Cell::at`](super::Cell::at) or [`Values::cell_at`](super::Values::cell_at).
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate(&self, query: T) -> Location<'static, T> {
        let position = self.even.position(self.falls(), query, wrapped);
        Location { knots: &[], rules: self.rules, query, position }
    }

    /// Finds the query at which a map gives `target`.
    ///
    /// # Errors
    ///
    /// As for [`Axis::solve`](super::Axis::solve).
    pub fn solve(
        &self,
        target: T,
        value_at: impl FnMut(Location<'static, T>) -> T,
    ) -> Result<T, T> {
        solve_by_location(
            self.even.knots(self.falls()),
            (&[], self.even.count, self.rules),
            target,
            value_at,
        )
    }

    #[inline(always)]
    const fn falls(&self) -> bool {
        less(self.even.step, T::ZERO)
    }
}

/// The fields of an even axis, as C has them.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Even<T> {
    /// Knot i is `first` + i·`step`, with two roundings.
    pub first: T,
    /// It is not zero.
    pub step: T,
    /// 1/`step`.
    pub cells_per_unit: T,
    /// The values along the axis.
    pub count: usize,
    /// One fewer, unless the axis is periodic.
    pub cells: usize,
    /// The codes of the rules below and above the knots.
    pub rules: [u8; 2],
}

impl<T: Real> Even<T> {
    #[inline(always)]
    fn knots(&self, falling: bool) -> impl Rising<T> {
        let Self { first, step, cells_per_unit, cells, .. } = *self;
        let knot = inlined!(move |index: usize| first + T::from_count(index) * step);
        let guess = inlined!(move |query: T| {
            let index = (query - first) * cells_per_unit;
            ((if falling { T::from_count(cells) - index } else { index }) + T::from_f64(0.5))
                .whole_part()
        });
        Computed { first, cells, falling, knot, guess }
    }

    /// Finds `query`. `falling` is whether the step is negative.
    #[inline(always)]
    pub(super) fn position(&self, falling: bool, query: T, wrap: Wrap<T>) -> Position<T> {
        let cell = self.knots(falling).find(query, &self.rules, wrap);
        let slope = inlined!(|| if cell.place.step > 0 {
            self.cells_per_unit
        } else {
            -self.cells_per_unit
        });
        Position { place: cell.place.among(self.count), ..Position::with_slope(cell, slope) }
    }
}
