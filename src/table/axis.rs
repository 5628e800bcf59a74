//! One axis of a lookup table, and its checks.

use super::check::Check;
use super::listed::{Knots, Listed};
use super::location::Location;
use super::position::Position;
use super::search::{Outside, Rising, Wrap};
use super::solve::solve_by_location;
use super::wrap::wrapped;
use crate::Error;
use crate::error::const_try;
use crate::lanes::Real;
use crate::lanes::constant::{difference, is_finite, is_near, quotient, sum};

/// Knots, and what to do beyond them on each side. Any number of [`Table`](super::Table)s can share it.
///
/// It borrows the knots, which can sit in flash. Searching m knots takes ⌈log₂ m⌉ comparisons and two
/// more for the ends. If they rise evenly, one multiplication finds nearly every query inside them.
#[derive(Clone, Copy, Debug)]
pub struct Axis<'a, T> {
    knots: Knots<'a, T>,
    falling: bool,
    below: Outside,
    above: Outside,
    /// 1/spacing, if the knots rise evenly. It gives only a guess, which the search confirms.
    pub(super) cells_per_unit: Option<T>,
}

impl<'a, T: Real> Axis<'a, T> {
    /// Fills an array until its axes are made.
    #[doc(hidden)]
    pub const PLACEHOLDER: Self = Self {
        knots: Knots::new(T::JUST_ZERO).unwrap(),
        falling: false,
        below: Outside::Clamp,
        above: Outside::Clamp,
        cells_per_unit: None,
    };

    /// An axis whose knots rise or fall. `below` is the rule for queries less than every knot, and
    /// `above` for those greater.
    ///
    /// A repeated knot is a step, and a query on it takes the value on the greater side. With one
    /// knot, the table does not depend on this axis. [`const_ok!`](crate::const_ok) makes a `static`.
    ///
    /// # Errors
    ///
    /// There is no knot; or a knot is not finite, turns back, or is so near or so far from its
    /// neighbour that 1/distance is out of range; or the axis wraps, and its period is zero or
    /// overflows. The error's `axis` is 0.
    pub const fn new(knots: &'a [T], below: Outside, above: Outside) -> Result<Self, Error> {
        Self::checked(knots, [below, above], 0, false)
    }

    /// Errors name `axis`. A `strict` axis has two knots or more, and no step.
    #[doc(hidden)]
    #[inline(never)]
    pub const fn checked(
        list: &'a [T],
        [below, above]: [Outside; 2],
        axis: usize,
        strict: bool,
    ) -> Result<Self, Error> {
        let (Some(knots), &[first, ..], &[.., last], false) =
            (Knots::new(list), list, list, strict && list.len() < 2)
        else {
            return Err(Error::TooFewKnots { axis, found: list.len() });
        };
        let mut position = 0;
        while position < list.len() {
            if !is_finite(list[position]) {
                return Err(Error::KnotNotFinite { axis, position });
            }
            position += 1;
        }

        let (mut check, mut cells) = (Check::new(axis, strict), T::ZERO);
        position = 1;
        while position < list.len() {
            const_try!(check.cell(list[position - 1], list[position]));
            (position, cells) = (position + 1, sum(cells, T::ONE));
        }
        let span = difference(last, first);
        const_try!(check.period(span, [below, above]));
        let even = check.rose && is_even(list, first, quotient(span, cells));
        let cells_per_unit: Option<T> = if even { Some(quotient(cells, span)) } else { None };
        Ok(Self { knots, falling: check.fell, below, above, cells_per_unit })
    }

    /// The same knots with other rules.
    pub(super) const fn with_rules(self, below: Outside, above: Outside) -> Self {
        Self { below, above, ..self }
    }

    /// The rules below and above the knots.
    pub(super) const fn rules(&self) -> [Outside; 2] {
        [self.below, self.above]
    }

    /// The knots, as they were given.
    #[must_use]
    #[inline(always)]
    pub const fn knots(&self) -> &'a [T] {
        self.knots.as_slice()
    }

    /// Whether `query` is from the least knot to the greatest.
    #[must_use]
    #[inline]
    pub fn contains(&self, query: T) -> bool {
        let [first, last] = self.knots.rising(false).ends();
        (first <= query && query <= last) || (last <= query && query <= first)
    }

    /// The knots, if they rise.
    #[inline(always)]
    pub(super) fn if_rising(&self) -> Option<Listed<'a, T, impl Fn(T) -> T + Copy>> {
        (!self.falling).then_some(self.knots.rising(false))
    }

    /// Searches for `query`. Any table on these knots can use the result, by
    /// [`cell_at`](super::Table::cell_at).
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn locate(&self, query: T) -> Location<'a, T> {
        Location { knots: self.knots(), rules: self.rules(), query, position: self.position(query) }
    }

    /// Finds the query on this axis at which a map gives `target`. `value_at` looks the map up at a location, which is
    /// always a knot, at most ⌈log₂ m⌉ + 2 times for m knots.
    ///
    /// The map may rise or fall. If it turns back, this gives one of the answers. Where it is flat, it gives some point of
    /// that stretch, and where it jumps over `target`, the knot of the step. The rules beyond the knots are not used.
    ///
    /// ```
    /// use fmpd::table::{Axis, Cell, Outside::Clamp};
    ///
    /// let (pedal, speed) = (Axis::new(&[0.0, 0.5, 1.0], Clamp, Clamp)?, Axis::new(&[0.0, 20.0], Clamp, Clamp)?);
    /// let (acceleration, now) = ([0.0, -1.0, 2.0, 1.0, 3.0, 2.0], speed.locate(10.0));
    /// let value_at = |pedal| Cell::at([pedal, now], &acceleration).unwrap().value();
    /// assert_eq!((pedal.solve(2.0, value_at), pedal.solve(9.0, value_at)), (Ok(0.75), Err(1.0)));
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `target` is beyond the values at both ends of the axis: the error is the end whose value is nearer. It is NaN if
    /// `target` is, or if a value that the answer needs is not finite.
    pub fn solve(&self, target: T, value_at: impl FnMut(Location<'a, T>) -> T) -> Result<T, T> {
        let (knots, list) = (self.knots.rising(self.falling), self.knots());
        solve_by_location(knots, (list, list.len(), self.rules()), target, value_at)
    }

    /// What this axis makes of `location`, unless that is on other knots.
    #[inline(always)]
    pub(super) fn position_of(&self, location: &Location<'_, T>) -> Option<Position<T>> {
        #[cold]
        #[inline(never)]
        fn search_again<T: Real>(axis: &Axis<'_, T>, query: T) -> Position<T> {
            axis.position(query)
        }
        if !self.knots.are(location.knots) {
            return None;
        }
        let [below, above] = location.rules;
        Some(if below as u8 == self.below as u8 && above as u8 == self.above as u8 {
            location.position
        } else {
            search_again(self, location.query)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn position(&self, query: T) -> Position<T> {
        if let (Some(cells_per_unit), false) = (self.cells_per_unit, cfg!(fmpd_for_size)) {
            let cell = likely_cell(self.knots.rising(false), cells_per_unit, query);
            if let Some(position) = Position::in_cell(self.knots(), cell, query) {
                return position;
            }
        }
        // Only a `static` axis that wraps links the code for it.
        let wraps = Outside::Wrap.is_among(self.rules());
        self.search(
            query,
            if wraps || !cfg!(fmpd_for_size) { wrapped } else { |query, _, _| Err(query) },
        )
    }

    /// In a build for size, every axis shares it.
    #[cfg_attr(fmpd_for_size, inline(never))]
    #[cfg_attr(not(fmpd_for_size), inline(always))]
    fn search(&self, query: T, wrap: Wrap<T>) -> Position<T> {
        let rules = &[self.below as u8, self.above as u8];
        Position::of(self.knots.rising(self.falling).find(query, rules, wrap))
    }
}

/// A guess at the cell of `query` among even `knots`. Outside them it is arbitrary.
#[inline(always)]
pub fn likely_cell<T: Real>(knots: impl Rising<T>, cells_per_unit: T, query: T) -> usize {
    ((query - knots.ends()[0]) * cells_per_unit - T::from_f64(0.5)).nearest_index()
}

/// Whether each knot is within 1/64 of a cell of where even `spacing` would put it.
const fn is_even<T: Real>(mut knots: &[T], first: T, spacing: T) -> bool {
    let mut index = T::ZERO;
    while let [knot, rest @ ..] = knots {
        if !is_near(quotient(difference(*knot, first), spacing), index) {
            return false;
        }
        (knots, index) = (rest, sum(index, T::ONE));
    }
    true
}
