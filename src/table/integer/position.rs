//! Measures an integer in its cell.

use core::num::NonZeroU32;

use crate::lanes::{Integer, widened};
use crate::table::locate::{Bracket, Indices, Knots, Rising, Rules};

/// Where a query is, on an axis of integers. A public [`Location`](super::Location) also remembers its axis.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    /// The knots of its cell, of which the near one is the lesser.
    pub indices: Indices,
    /// From the near knot to the query, which is at most `width`.
    pub distance: u32,
    /// From the near knot to the other, or 1 where the axis clamps. It has 16 bits.
    pub width: NonZeroU32,
}

impl Position {
    /// That on an axis of one knot. It also fills an array until its axes are searched.
    pub const SINGLE: Self = Self { indices: Indices::SINGLE, distance: 0, width: NonZeroU32::MIN };

    /// Finds `query` among `knots` that rise or fall, each times `factor`. A rule that does not wrap clamps.
    #[inline(always)]
    pub fn listed<S: Integer>(knots: Knots<'_, S>, factor: u16, query: i32, rules: &Rules) -> Self {
        match multiples(knots, factor).find_usual(query, rules, None) {
            Some(bracket) => Self::of(bracket, query),
            None => Self::listed_any(knots, factor, query, rules),
        }
    }

    /// [`Self::listed`] for the unusual cases, of which all lookups share one copy.
    #[cold]
    #[inline(never)]
    fn listed_any<S: Integer>(knots: Knots<'_, S>, factor: u16, query: i32, rules: &Rules) -> Self {
        let mut used = knots;
        loop {
            if let Some(oriented) = multiples(used, factor).oriented() {
                let mut position = Self::rising(oriented, query, rules);
                position.indices.len = knots.as_slice().len();
                return position;
            }
            // An integer has no NaN to give, so zeros that pad the list are left out, as its author meant.
            used = used.without_last();
        }
    }

    /// Finds `query` among knots that are known to rise.
    #[inline(always)]
    pub(super) fn rising(knots: impl Rising<i32>, query: i32, rules: &Rules) -> Self {
        Self::of(knots.find(query, rules, wrapped), query)
    }

    /// Measures what a search for `query` found.
    #[inline(always)]
    fn of(bracket: Bracket<i32>, query: i32) -> Self {
        if bracket.is_inside {
            return Self::inside(bracket);
        }
        // The greatest knot is the far end of the cell below it.
        match width(bracket.far, bracket.near).filter(|_| query == bracket.near) {
            Some(width) => {
                let Indices { near, len, .. } = bracket.indices;
                Self {
                    indices: Indices::new(bracket.indices.far(), near, len),
                    distance: width.get(),
                    width,
                }
            }
            None => Self { indices: Indices { step: 0, ..bracket.indices }, ..Self::SINGLE },
        }
    }

    #[allow(unsafe_code)]
    #[inline(always)]
    fn inside(Bracket { indices, near, far, query, .. }: Bracket<i32>) -> Self {
        // SAFETY: `near` is at most the query and `far` is above it.
        let width = unsafe { NonZeroU32::new_unchecked(between(near, far)) };
        Self { indices, distance: between(near, query), width }
    }
}

#[inline(always)]
fn multiples<S: Integer>(knots: Knots<'_, S>, factor: u16) -> impl Rising<i32> {
    knots.decoded(false, inlined!(move |knot: S| widened(knot).wrapping_mul(factor.into())))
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
pub fn by_remainder(query: i32, least: i32, period: NonZeroU32) -> i32 {
    let distance = between(least, query);
    let last = period.get() - 1;
    let phase = if period.is_power_of_two() {
        distance & last
    } else if query < least {
        last - !distance % period
    } else {
        distance % period
    };
    least.wrapping_add_unsigned(phase)
}
