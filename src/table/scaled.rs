//! An axis of floats whose knots are stored as small integers.

use super::check::Check;
use super::element::Scaling;
use super::listed::Knots;
use super::location::Location;
use super::position::Position;
use super::search::{Outside, Rising};
use super::solve::solve_by_location;
use super::wrap::wrapped;
use crate::Error;
use crate::error::const_try;
use crate::lanes::constant::{difference, is_finite, plus_multiple};
use crate::lanes::{Integer, Real, widened};

/// 8- or 16-bit knots, where `k` stands for `scale * k as T + offset`.
///
/// It gives the same bits as an [`Axis`](super::Axis) on those numbers.
///
/// ```
/// use fmpd::table::{Cell, Outside::Clamp, ScaledAxis};
///
/// let rpm = ScaledAxis::new(&[8_u8, 30, 35], 100.0, 0.0, Clamp, Clamp)?;
/// assert_eq!(Cell::at([rpm.locate(3250.0)], &[0.0, 20.0, 30.0])?.value(), 25.0);
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ScaledAxis<'a, T, S> {
    knots: Knots<'a, S>,
    scaling: Scaling<T>,
    falling: bool,
    rules: [Outside; 2],
}

impl<'a, T: Real, S: Integer> ScaledAxis<'a, T, S> {
    /// The rule `below` is for queries less than every scaled knot, and `above` for those greater.
    ///
    /// # Errors
    ///
    /// `scale` or `offset` is not finite, or [`Axis::new`](super::Axis::new) would refuse the scaled knots.
    pub const fn new(
        list: &'a [S],
        scale: T,
        offset: T,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        let scaling = const_try!(Scaling::checked(scale, offset));
        let (Some(knots), &[first, ..]) = (Knots::new(list), list) else {
            return Err(Error::TooFewKnots { axis: 0, found: 0 });
        };
        let first = plus_multiple(offset, scale, widened(first));
        let (mut check, mut earlier, mut position) = (Check::new(0, false), first, 0);
        while position < list.len() {
            let knot = plus_multiple(offset, scale, widened(list[position]));
            if !is_finite(knot) {
                return Err(Error::KnotNotFinite { axis: 0, position });
            } else if position > 0 {
                const_try!(check.cell(earlier, knot));
            }
            (earlier, position) = (knot, position + 1);
        }
        const_try!(check.period(difference(earlier, first), [below, above]));
        Ok(Self { knots, scaling, falling: check.fell, rules: [below, above] })
    }

    /// Searches for `query`, for [`Cell::at`](super::Cell::at) or [`Values::cell_at`](super::Values::cell_at).
    #[must_use]
    #[inline]
    pub fn locate(&self, query: T) -> Location<'static, T> {
        let (knots, [below, above]) = (scaled(self.knots, self.scaling, self.falling), self.rules);
        let position = Position::of(knots.find(query, &[below as u8, above as u8], wrapped));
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
        let knots = scaled(self.knots, self.scaling, self.falling);
        solve_by_location(knots, (&[], knots.len(), self.rules), target, value_at)
    }
}

/// The numbers that `knots` stand for.
#[inline(always)]
pub fn scaled<T: Real, S: Integer>(
    knots: Knots<'_, S>,
    Scaling { scale, offset }: Scaling<T>,
    falling: bool,
) -> impl Rising<T> {
    knots.decoded(falling, inlined!(move |knot: S| offset + T::from_integer(widened(knot)) * scale))
}
