//! Axes of integer knots in a list, and their checks.

use super::location::Location;
use super::position::Position;
use crate::Error;
use crate::error::const_try;
use crate::lanes::{Integer, widened};
use crate::table::locate::{Knots, Outside, Rules};

/// Knots that rise or fall, and what to do beyond them on each side. Any number of [`Table`](super::Table)s can share it.
#[derive(Clone, Copy, Debug)]
pub struct Axis<'a, K> {
    knots: Knots<'a, K>,
    rules: Rules,
}

impl<'a, K: Integer> Axis<'a, K> {
    /// An axis with the rule `below` for queries less than every knot, and `above` for those greater.
    ///
    /// # Errors
    ///
    /// There is no knot, a knot turns back, a rule is [`Outside::Extend`], or the axis wraps and
    /// its period is zero. The error's `axis` is 0.
    pub const fn new(list: &'a [K], below: Outside, above: Outside) -> Result<Self, Error> {
        let (Some(knots), &[first, ..], &[.., last]) = (Knots::new(list), list, list) else {
            return Err(Error::TooFewKnots { axis: 0, found: 0 });
        };
        let mut rose = false;
        let mut fell = false;
        let mut position = 1;
        while position < list.len() {
            rose |= widened(list[position]) > widened(list[position - 1]);
            fell |= widened(list[position]) < widened(list[position - 1]);
            if rose && fell {
                return Err(Error::KnotOutOfOrder { axis: 0, position });
            }
            position += 1;
        }
        match (below, above) {
            (Outside::Extend, _) | (_, Outside::Extend) => Err(Error::NoExtension { axis: 0 }),
            (Outside::Wrap, _) | (_, Outside::Wrap)
                if list.len() > 1 && widened(first) == widened(last) =>
            {
                Err(Error::NoPeriod { axis: 0, position: list.len() - 1 })
            }
            _ => Ok(Self { knots, rules: Rules::new(below, above) }),
        }
    }

    /// The knots, as they were given.
    #[must_use]
    #[inline(always)]
    pub const fn knots(&self) -> &'a [K] {
        self.knots.as_slice()
    }

    /// Searches for `query`. Any table on these knots can use the result.
    #[must_use]
    #[inline]
    pub fn locate(&self, query: K) -> Location<'a, K> {
        Location { knots: self.knots(), rules: self.rules, query, position: self.position(query) }
    }

    #[cfg_attr(fmpd_for_size, inline(never))]
    #[cfg_attr(not(fmpd_for_size), inline(always))]
    pub(super) fn position(&self, query: K) -> Position {
        Position::listed(self.knots, 1, widened(query), &self.rules)
    }

    /// Where the query of `location` is on this axis, unless that was located on other knots.
    #[inline(always)]
    pub(super) fn position_of(&self, location: &Location<'_, K>) -> Option<Position> {
        if !self.knots.are(location.knots) {
            return None;
        }
        Some(if location.rules == self.rules {
            location.position
        } else {
            self.position(location.query)
        })
    }
}

/// Knots that each stand for a whole multiple, such as bytes in hundreds of rpm. A query may be between multiples.
///
/// ```
/// use fmpd::table::Outside::Clamp;
/// use fmpd::table::integer::{Cell, ScaledAxis};
///
/// let rpm = ScaledAxis::new(&[8_u8, 30, 35], 100, Clamp, Clamp)?;
/// assert_eq!(Cell::at([rpm.locate(3250_u16)], &[0_u8, 20, 31])?.value(), 26);
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ScaledAxis<'a, S> {
    stored: Axis<'a, S>,
    factor: u16,
}

impl<'a, S: Integer> ScaledAxis<'a, S> {
    /// An axis on `factor` times each of `list`. With a factor of 1, it takes a query of another type than its knots.
    ///
    /// # Errors
    ///
    /// [`Axis::new`] would refuse `list`, or `factor` is 0, or the scaled knots span more than 65,535 or overflow an `i32`.
    pub const fn new(
        list: &'a [S],
        factor: u16,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        let stored = const_try!(Axis::new(list, below, above));
        let (&[first, ..], &[.., last], 1..) = (list, list, factor) else {
            return Err(Error::KnotSpacing { axis: 0, position: 1 });
        };
        match (widened(first).checked_mul(factor as i32), widened(last).checked_mul(factor as i32))
        {
            (Some(first), Some(last)) if last.abs_diff(first) <= u16::MAX as u32 => {
                Ok(Self { stored, factor })
            }
            _ => Err(Error::AxisTooLong { axis: 0 }),
        }
    }

    /// Searches for `query`, for [`Cell::at`](super::Cell::at).
    #[must_use]
    #[inline]
    pub fn locate<K: Integer>(&self, query: K) -> Location<'static, K> {
        let Axis { knots, rules } = self.stored;
        Location {
            knots: &[],
            rules,
            query,
            position: Position::listed(knots, self.factor, widened(query), &rules),
        }
    }
}
