//! An axis of evenly spaced integers, with no list, no search and no division.
//!
//! A distance below 2^16, times ⌊2^16/step⌋, falls short of its number of cells by less than one, in units of 2^16.

use core::hint::cold_path;
use core::num::NonZeroU32;

use super::location::Location;
use super::position::{Position, between, by_remainder};
use crate::Error;
use crate::lanes::{Integer, widened};
use crate::table::locate::{Indices, Outside, Rules};

/// Knots that are a first, a step and a count. It gives the results of an [`Axis`](super::Axis) on those knots.
///
/// Finding a query divides only to wrap it, and then only if the period is not a power of two.
///
/// ```
/// use fmpd::table::integer::{Cell, EvenAxis};
///
/// // A turn is 2^16.
/// let phase = EvenAxis::periodic(0, 16384, 4)?;
/// assert_eq!(Cell::at([phase.locate(57344_u16)], &[0_i16, 1000, 0, -1000])?.value(), -500);
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct EvenAxis(Even);

impl EvenAxis {
    /// An axis of `count` knots, with the rule `below` for queries less than them all, and `above` for those greater.
    ///
    /// # Errors
    ///
    /// `count` or `step` is 0, a rule is [`Outside::Extend`], or the knots span more than 65,536 or overflow an `i32`.
    pub const fn new(
        first: i32,
        step: u16,
        count: usize,
        below: Outside,
        above: Outside,
    ) -> Result<Self, Error> {
        Self::checked(first, step, [count, count.saturating_sub(1)], Rules::new(below, above))
    }

    /// An axis for `count` samples of one period, which is `count`·`step`. The last cell ends at the first sample.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub const fn periodic(first: i32, step: u16, count: usize) -> Result<Self, Error> {
        Self::checked(first, step, [count, count], Rules::both(Outside::Wrap))
    }

    const fn checked(
        first: i32,
        step: u16,
        [count, cells]: [usize; 2],
        rules: Rules,
    ) -> Result<Self, Error> {
        let span: u64 = (cells as u64).saturating_mul(step as u64);
        if count == 0 {
            Err(Error::TooFewKnots { axis: 0, found: 0 })
        } else if step == 0 {
            Err(Error::KnotSpacing { axis: 0, position: 1 })
        } else if rules.has(Outside::Extend) {
            Err(Error::NoExtension { axis: 0 })
        } else if span > 1 << 16 || first.checked_add(span as i32).is_none() || cells == usize::MAX
        {
            Err(Error::AxisTooLong { axis: 0 })
        } else {
            let step = step as i32;
            Ok(Self(Even { first, step, reciprocal: (1 << 16) / step as u32, count, cells, rules }))
        }
    }

    /// Finds `query`, for [`Cell::at`](super::Cell::at).
    #[must_use]
    #[inline]
    pub fn locate<K: Integer>(&self, query: K) -> Location<'static, K> {
        Location {
            knots: &[],
            rules: self.0.rules,
            query,
            position: self.0.position(widened(query)),
        }
    }
}

/// An even axis, with the fields that C has and describes.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[allow(missing_docs)]
pub struct Even {
    pub first: i32,
    pub step: i32,
    pub reciprocal: u32,
    pub count: usize,
    pub cells: usize,
    pub rules: Rules,
}

impl Even {
    /// Finds `query` among knots that rise.
    #[inline(always)]
    pub fn position(&self, query: i32) -> Position {
        let Self { first, reciprocal, count, cells, .. } = *self;
        let width = NonZeroU32::new(self.step as u32).unwrap_or(NonZeroU32::MIN);
        let span = (cells as u32).wrapping_mul(width.get());
        let at = inlined!(|near: usize, step: isize, distance: u32, width: NonZeroU32| {
            Position { indices: Indices { near, step, len: count }.among(count), distance, width }
        });
        let mut distance = between(first, query);
        if query < first || distance >= span {
            cold_path();
            let is_below = query < first;
            if !is_below && distance == span && cells > 0 {
                // The greatest knot is the far end of the cell below it.
                return at(cells - 1, 1, width.get(), width);
            }
            let rule = if is_below { self.rules.below } else { self.rules.above };
            match NonZeroU32::new(span).filter(|_| rule == Outside::Wrap as u8) {
                Some(period) => distance = between(first, by_remainder(query, first, period)),
                None => return at(if is_below { 0 } else { cells }, 0, 0, NonZeroU32::MIN),
            }
        }
        let guess = distance.wrapping_mul(reciprocal) >> 16;
        let rest = distance.wrapping_sub(guess.wrapping_mul(width.get()));
        let is_short = rest >= width.get();
        // C may pass any numbers. The span is not zero, so there is a cell.
        let near = (guess as usize).wrapping_add(is_short.into()).min(cells - 1);
        at(near, 1, if is_short { rest - width.get() } else { rest }, width)
    }
}
