//! One axis of integer knots, and its checks.

use super::fraction::Fraction;
use crate::Error;
use crate::lanes::{Integer, widened};
use crate::table::search::{Knots, Outside};

/// Rising knots, and what to do beyond them on each side. Any number of [`Table`](super::Table)s can share it.
#[derive(Clone, Copy, Debug)]
pub struct Axis<'a, K> {
    knots: Knots<'a, K>,
    rules: [u8; 2],
}

/// Where a query is on one [`Axis`], for [`cell_at`](super::Table::cell_at).
#[derive(Clone, Copy, Debug)]
pub struct Location<'a, K> {
    axis: Axis<'a, K>,
    query: K,
    fraction: Fraction,
}

impl<'a, K: Integer> Axis<'a, K> {
    /// An axis with the rule `below` for queries less than every knot, and `above` for those greater.
    ///
    /// # Errors
    ///
    /// There is no knot, a knot is less than the one before, a rule is [`Outside::Extend`], or the axis wraps and
    /// its period is zero. The error's `axis` is 0.
    pub const fn new(list: &'a [K], below: Outside, above: Outside) -> Result<Self, Error> {
        let (Some(knots), &[first, ..], &[.., last]) = (Knots::new(list), list, list) else {
            return Err(Error::TooFewKnots { axis: 0, found: 0 });
        };
        let mut position = 1;
        while position < list.len() {
            if widened(list[position]) < widened(list[position - 1]) {
                return Err(Error::KnotFalls { axis: 0, position });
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
            _ => Ok(Self { knots, rules: [below as u8, above as u8] }),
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
        Location { axis: *self, query, fraction: self.fraction(query) }
    }

    #[cfg_attr(fmpd_for_size, inline(never))]
    #[cfg_attr(not(fmpd_for_size), inline(always))]
    pub(super) fn fraction(&self, query: K) -> Fraction {
        Fraction::of(self.knots, query, &self.rules)
    }

    /// What this axis makes of `location`, unless that is on other knots.
    #[inline(always)]
    pub(super) fn fraction_of(&self, location: &Location<'_, K>) -> Option<Fraction> {
        if !self.knots.are(location.axis.knots()) {
            return None;
        }
        Some(if location.axis.rules == self.rules {
            location.fraction
        } else {
            self.fraction(location.query)
        })
    }
}
