//! Makes an axis of each kind, and checks its knots.
#![allow(unsafe_code)]

use super::axis::{Axis, Kind};
use super::element::Scaling;
use super::even::Even;
use super::position::Position;
use super::search::{Outside, Rising};
use super::wrap::wrapped;
use crate::Error;
use crate::error::const_try;
use crate::lanes::constant::*;
use crate::lanes::{Integer, Real};

impl<'a, T: Real> Axis<'a, T> {
    /// Fills an array until its axes are made.
    #[doc(hidden)]
    pub const PLACEHOLDER: Self = Self::storing(T::JUST_ZERO, Kind::Listed, [Outside::Clamp; 2]);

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
    /// overflows. The error's `axis` is 0.
    pub const fn new(knots: &'a [T], below: Outside, above: Outside) -> Result<Self, Error> {
        Self::checked(knots, [below, above], 0, false)
    }

    /// Errors name `axis`. A `strict` axis has two knots or more, and no step.
    #[doc(hidden)]
    #[inline(never)]
    pub const fn checked(
        mut knots: &'a [T],
        rules: [Outside; 2],
        axis: usize,
        strict: bool,
    ) -> Result<Self, Error> {
        let listed = const_try!(Self::storing(knots, Kind::Listed, rules).in_order(axis, strict));
        let (first, cells) = (listed.knot(0), plus_multiple(T::ZERO, T::ONE, listed.cells as i32));
        let (cells_per_unit, mut index) =
            (quotient(cells, difference(listed.knot(listed.cells), first)), T::ZERO);
        // Each knot must be within 1/64 of a cell of its even place.
        while let [knot, rest @ ..] = knots
            && is_near(product(difference(*knot, first), cells_per_unit), index)
        {
            (knots, index) = (rest, sum(index, T::ONE));
        }
        let is_even = knots.is_empty() && less(T::ZERO, cells_per_unit);
        Ok(if is_even { Self { kind: Kind::NearlyEven, cells_per_unit, ..listed } } else { listed })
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
        let Scaling { scale: step, offset: first } = const_try!(Scaling::checked(scale, offset));
        let kind = match (size_of::<S>(), S::LEAST) {
            (1, 0) => Kind::U8,
            (1, _) => Kind::I8,
            (_, 0) => Kind::U16,
            _ => Kind::I16,
        };
        Self {
            first,
            step,
            find: Some(find_scaled::<T, S>),
            ..Self::storing(knots, kind, [below, above])
        }
        .in_order(0, false)
    }

    /// An axis of `count` knots with no list, no search and no division. Knot i is `first + i as T * step`, and
    /// `step` may be negative.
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
        Self::evenly(first, step, [count, count.saturating_sub(1)], [below, above])
    }

    /// An even axis for `count` samples of one period, which is `count`·`step`. The last cell ends at the first sample.
    ///
    /// It is like an axis of one knot more that wraps, in a table that stores the first sample again.
    ///
    /// # Errors
    ///
    /// As for [`even`](Self::even).
    pub const fn periodic(first: T, step: T, count: usize) -> Result<Self, Error> {
        Self::evenly(first, step, [count, count], [Outside::Wrap; 2])
    }

    const fn evenly(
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
        let (falling, unlisted) =
            (less(step, T::ZERO), Self::storing::<u8>(&[], Kind::Even, rules));
        Ok(Self {
            count,
            cells,
            first,
            step,
            cells_per_unit,
            falling,
            find: Some(find_even),
            ..unlisted
        })
    }

    const fn storing<S>(knots: &'a [S], kind: Kind, rules: [Outside; 2]) -> Self {
        // SAFETY: knots are numbers, which have no padding.
        let stored =
            unsafe { core::slice::from_raw_parts(knots.as_ptr().cast(), size_of_val(knots)) };
        let (count, cells, zero) = (knots.len(), knots.len().saturating_sub(1), T::ZERO);
        let (first, step, cells_per_unit, falling) = (zero, zero, zero, false);
        Self { kind, stored, count, cells, first, step, cells_per_unit, falling, rules, find: None }
    }

    /// Checks stored knots, and sets their direction.
    #[inline(always)]
    const fn in_order(self, axis: usize, strict: bool) -> Result<Self, Error> {
        if self.count <= strict as usize {
            return Err(Error::TooFewKnots { axis, found: self.count });
        }
        let (mut position, mut rose, mut falling) = (0, false, false);
        while position < self.count {
            if !is_finite(self.knot(position)) {
                return Err(Error::KnotNotFinite { axis, position });
            }
            position += 1;
        }
        position = 1;
        while position < self.count {
            let (earlier, later) = (self.knot(position - 1), self.knot(position));
            let (rises, falls) = (less(earlier, later), less(later, earlier));
            (rose, falling) = (rose || rises, falling || falls);
            if (rose && falling) || (strict && !rises && !falls) {
                return Err(Error::KnotOutOfOrder { axis, position });
            } else if (rises || falls) && !is_normal(quotient(T::ONE, difference(later, earlier))) {
                return Err(Error::KnotSpacing { axis, position });
            }
            position += 1;
        }
        let has_period =
            is_finite(difference(self.knot(self.cells), self.knot(0))) && (rose || falling);
        if Outside::Wrap.is_among(self.rules) && self.count > 1 && !has_period {
            return Err(Error::NoPeriod { axis, position: self.cells });
        }
        Ok(Self { falling, ..self })
    }
}

#[inline(always)]
pub fn find_even<T: Real>(axis: &Axis<'_, T>, query: T) -> Position<T> {
    let Axis { first, step, cells_per_unit, count, cells, falling, rules, .. } = *axis;
    Even { first, step, cells_per_unit, count, cells, rules: Outside::codes(rules) }
        .position(falling, query, wrapped)
}

#[inline(always)]
fn find_scaled<T: Real, S: Integer>(axis: &Axis<'_, T>, query: T) -> Position<T> {
    // SAFETY: only `scaled` names this function, for an axis that stores `S`.
    let knots = unsafe { axis.stored::<S>() }.scaled(axis.step, axis.first, axis.falling);
    Position::of(knots.find(query, &Outside::codes(axis.rules), wrapped))
}
