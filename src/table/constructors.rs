//! Makes an axis of each kind, and checks its knots.

use super::axis::{Axis, Kind};
use super::cell::Scaling;
use super::locate::{Even, Knots, Outside, Position, Rising, Rules, wrapped};
use crate::Error;
use crate::error::const_try;
use crate::lanes::constant::*;
use crate::lanes::{Integer, Integers, Real};

impl<'a, T: Real> Axis<'a, T> {
    /// Fills an array until its axes are made.
    #[doc(hidden)]
    pub const PLACEHOLDER: Self = Self::of_kind(
        Kind::Listed(Knots::new(T::JUST_ZERO).unwrap()),
        1,
        Rules::both(Outside::Clamp),
    );

    /// An axis whose knots rise or fall. `below` is the rule for queries less than every knot, and
    /// `above` for those greater.
    ///
    /// A repeated knot is a step, and a query on it takes the value on the greater side. With one knot, the table
    /// does not depend on this axis. Searching m knots takes ⌈log₂ m⌉ comparisons and two more for the ends. If they
    /// rise evenly, one multiplication finds nearly every query inside them.
    ///
    /// # Errors
    ///
    /// There is no knot; or a knot is not finite, turns back, or is so near or so far from its
    /// neighbour that 1/distance is out of range; or the axis wraps, and its period is zero or
    /// [too long](Error::NoPeriod). The error's `axis` is 0.
    pub const fn new(knots: &'a [T], below: Outside, above: Outside) -> Result<Self, Error> {
        Self::listed(knots, Rules::new(below, above), 0, false)
    }

    /// Errors name `axis`. A `strict` axis has two knots or more, and no step.
    #[inline(never)]
    pub(super) const fn listed(
        mut list: &'a [T],
        rules: Rules,
        axis: usize,
        strict: bool,
    ) -> Result<Self, Error> {
        let Some(knots) = Knots::new(list) else {
            return Err(Error::TooFewKnots { axis, found: 0 });
        };
        let listed = const_try!(
            Self::of_kind(Kind::Listed(knots), list.len(), rules).in_order(axis, strict)
        );
        let first = listed.knot(0);
        let cells = plus_multiple(T::ZERO, T::ONE, listed.cells as i32);
        let cells_per_unit = quotient(cells, difference(listed.knot(listed.cells), first));
        let mut index = T::ZERO;
        // Each knot must be within 1/64 of a cell of its even place.
        while let [knot, rest @ ..] = list
            && is_near(product(difference(*knot, first), cells_per_unit), index)
        {
            list = rest;
            index = sum(index, T::ONE);
        }
        let is_even = list.is_empty() && less(T::ZERO, cells_per_unit);
        Ok(if is_even {
            Self { kind: Kind::NearlyEven(knots), cells_per_unit, ..listed }
        } else {
            listed
        })
    }

    /// An axis of 8- or 16-bit knots, where `k` stands for `scale * k as T + offset`. It gives the same bits as a
    /// list of those numbers.
    ///
    /// # Errors
    ///
    /// `scale` or `offset` is not finite, or [`new`](Self::new) would refuse the scaled knots.
    pub const fn scaled<S: Integer>(
        knots: &'a [S],
        scale: T,
        offset: T,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        const_try!(Scaling::checked(scale, offset));
        let kind = Kind::Computed(Some(Integers::new(knots)), find_scaled::<T, S>);
        let axis = Self::of_kind(kind, knots.len(), Rules::new(below, above));
        Self { first: offset, step: scale, ..axis }.in_order(0, false)
    }

    /// An axis of `count` knots with no list and no search. Knot i is `first` + i·`step`, and `step` may be negative.
    ///
    /// A knot gives its stored value exactly, if `T` can hold both it and its distance from `first`. Any other query is
    /// located within two roundings of that distance.
    ///
    /// # Errors
    ///
    /// `count` is 0; or a knot is not finite; or 1/`step` is out of range; or `step` is too small for the knots to be
    /// even, which in `f32` is below about four millionths of the largest; or there are 2^30 knots or more.
    pub const fn even(
        first: T,
        step: T,
        count: usize,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        Self::evenly(Even {
            first,
            step,
            count,
            cells: count.saturating_sub(1),
            rules: Rules::new(below, above),
        })
    }

    /// An even axis for `count` samples of one period, which is `count`·`step`. The last cell ends at the first sample.
    ///
    /// It is like an axis of one knot more that wraps, in a table that stores the first sample again.
    ///
    /// # Errors
    ///
    /// As for [`even`](Self::even).
    pub const fn periodic(first: T, step: T, count: usize) -> Result<Self, Error> {
        Self::evenly(Even { first, step, count, cells: count, rules: Rules::both(Outside::Wrap) })
    }

    const fn evenly(Even { first, step, count, cells, rules }: Even<T>) -> Result<Self, Error> {
        let last = plus_multiple(first, step, cells as i32);
        if count == 0 {
            return Err(Error::TooFewKnots { axis: 0, found: 0 });
        } else if !is_finite(first) || !is_finite(last) {
            return Err(Error::KnotNotFinite {
                axis: 0,
                position: if is_finite(first) { cells } else { 0 },
            });
        }
        let is_even = !absorbs(first, step) && !absorbs(last, step) && (count as u64) < 1 << 30;
        if !is_even || !is_normal(quotient(T::ONE, step)) || !is_finite(difference(last, first)) {
            return Err(Error::KnotSpacing { axis: 0, position: 1 });
        }
        let axis = Self::of_kind(Kind::Computed(None, find_even), count, rules);
        Ok(Self { cells, first, step, falling: less(step, T::ZERO), ..axis })
    }

    const fn of_kind(kind: Kind<'a, T>, count: usize, rules: Rules) -> Self {
        let cells = count.saturating_sub(1);
        Self {
            kind,
            count,
            cells,
            first: T::ZERO,
            step: T::ZERO,
            cells_per_unit: T::ZERO,
            falling: false,
            rules,
        }
    }

    /// Checks stored knots, and sets their direction.
    #[inline(always)]
    const fn in_order(self, axis: usize, strict: bool) -> Result<Self, Error> {
        if self.count <= strict as usize {
            return Err(Error::TooFewKnots { axis, found: self.count });
        }
        let mut position = 0;
        while position < self.count {
            if !is_finite(self.knot(position)) {
                return Err(Error::KnotNotFinite { axis, position });
            }
            position += 1;
        }
        let mut rose = false;
        let mut fell = false;
        position = 1;
        while position < self.count {
            let earlier = self.knot(position - 1);
            let later = self.knot(position);
            let rises = less(earlier, later);
            let falls = less(later, earlier);
            rose |= rises;
            fell |= falls;
            if (rose && fell) || (strict && !rises && !falls) {
                return Err(Error::KnotOutOfOrder { axis, position });
            } else if (rises || falls) && !is_normal(quotient(T::ONE, difference(later, earlier))) {
                return Err(Error::KnotSpacing { axis, position });
            }
            position += 1;
        }
        // Wrapping subtracts a multiple of the period, and no multiple that it takes may overflow.
        let period = difference(self.knot(self.cells), self.knot(0));
        let has_period = is_finite(product(sum(period, period), T::WHOLE)) && (rose || fell);
        if self.rules.has(Outside::Wrap) && self.count > 1 && !has_period {
            return Err(Error::NoPeriod { axis, position: self.cells });
        }
        Ok(Self { falling: fell, ..self })
    }
}

#[inline(always)]
fn find_even<T: Real>(axis: &Axis<'_, T>, query: T) -> Position<T> {
    let Axis { first, step, count, cells, rules, .. } = *axis;
    Even { first, step, count, cells, rules }.position(query)
}

/// For an axis that stores `S`.
#[inline(always)]
fn find_scaled<T: Real, S: Integer>(axis: &Axis<'_, T>, query: T) -> Position<T> {
    let Kind::Computed(Some(integers), _) = axis.kind else { return Position::SINGLE };
    let Some(knots) = Knots::new(S::list_in(integers)) else { return Position::SINGLE };
    // A copy, so that the rules of a `static` are known where they are used.
    let rules = axis.rules;
    Position::of(knots.scaled(axis.step, axis.first, axis.falling).find(query, &rules, wrapped))
}
