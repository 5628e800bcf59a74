//! Measures a query in its cell, on an axis of integers.

use core::num::NonZeroU32;

use crate::lanes::{Integer, widened};
use crate::table::listed::Knots;
use crate::table::search::{InCell, Place, Rising};

/// Where a query is, on an axis of integers.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    /// Its cell.
    pub place: Place,
    /// From the first knot of the cell to the query. It is at most `width`.
    pub distance: u32,
    /// From there to the other knot, or 1 where the value is held. It has 16 bits.
    pub width: NonZeroU32,
}

impl Fraction {
    /// Fills an array until its axes are searched.
    pub const ZERO: Self = Self { place: Place::ZERO, distance: 0, width: NonZeroU32::MIN };

    /// Finds `query` among rising `knots`, each times `factor`. A rule that does not wrap clamps.
    #[inline(always)]
    pub fn listed<S: Integer>(
        knots: Knots<'_, S>,
        factor: u16,
        query: i32,
        rules: &[u8; 2],
    ) -> Self {
        let decode = inlined!(move |knot: S| widened(knot).wrapping_mul(factor.into()));
        Self::of(knots.decoded(false, decode), query, rules)
    }

    #[allow(unsafe_code)]
    #[inline(always)]
    pub(super) fn of(knots: impl Rising<i32>, query: i32, rules: &[u8; 2]) -> Self {
        if query == knots.ends()[1] {
            // The greatest knot is the far end of the cell below it.
            core::hint::cold_path();
            let index = knots.len().saturating_sub(2);
            // SAFETY: that rank is below the length.
            if let Some(width) = width(unsafe { knots.read(knots.ranked(index)) }, query) {
                let place = Place { index, step: 1, len: knots.len() };
                return Self { place, distance: width.get(), width };
            }
        }
        let InCell { place, near, far, query, is_inside } = knots.find(query, rules, wrapped);
        if !is_inside {
            return Self { place: Place { step: 0, ..place }, ..Self::ZERO };
        }
        // SAFETY: in a list, `near` is at most the query and `far` is above it. Even knots that have an inside all differ.
        let width = unsafe { NonZeroU32::new_unchecked(between(near, far)) };
        Self { place, distance: between(near, query), width }
    }
}

#[inline(always)]
pub fn between(from: i32, to: i32) -> u32 {
    to.wrapping_sub(from) as u32
}

#[inline(always)]
fn width(from: i32, to: i32) -> Option<NonZeroU32> {
    NonZeroU32::new(between(from, to)).filter(|_| from < to)
}

#[inline(always)]
fn wrapped(query: i32, least: i32, greatest: i32) -> Result<i32, i32> {
    width(least, greatest).map(|period| by_remainder(query, least, period)).ok_or(query)
}

#[inline(never)]
fn by_remainder(query: i32, least: i32, period: NonZeroU32) -> i32 {
    let (distance, last) = (between(least, query), period.get() - 1);
    let phase = if period.is_power_of_two() {
        distance & last
    } else if query < least {
        last - !distance % period
    } else {
        distance % period
    };
    least.wrapping_add_unsigned(phase)
}
