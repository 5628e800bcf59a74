//! Measures a query in its cell, on an axis of integers.

use core::num::NonZeroU32;

use crate::lanes::{Integer, widened};
use crate::table::search::{InCell, Knots, Place};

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

    /// Finds `query` among rising `knots`. A rule that does not wrap clamps.
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn of<K: Integer>(knots: Knots<'_, K>, query: K, rules: &[u8; 2]) -> Self {
        if query == knots.rising(false).ends()[1]
            && let &[.., before, last] = knots.as_slice()
            && let Some(width) = width(before, last)
        {
            // The greatest knot is the far end of the cell below it.
            core::hint::cold_path();
            let len = knots.as_slice().len();
            return Self {
                place: Place { index: len - 2, step: 1, len },
                distance: width.get(),
                width,
            };
        }
        let InCell { place, near, far, query, is_inside } =
            knots.rising(false).find(query, rules, wrapped);
        if !is_inside {
            return Self { place: Place { step: 0, ..place }, ..Self::ZERO };
        }
        // SAFETY: `near` is at most the query, and `far` is above it.
        let width = unsafe { NonZeroU32::new_unchecked(between(near, far)) };
        Self { place, distance: between(near, query), width }
    }
}

#[inline(always)]
fn between<K: Integer>(from: K, to: K) -> u32 {
    (widened(to) - widened(from)) as u32
}

#[inline(always)]
fn width<K: Integer>(from: K, to: K) -> Option<NonZeroU32> {
    NonZeroU32::new(between(from, to)).filter(|_| from < to)
}

#[inline(always)]
fn wrapped<K: Integer>(query: K, least: K, greatest: K) -> Result<K, K> {
    let period = width(least, greatest).ok_or(query)?;
    // 2^16 periods more make the distance positive.
    let inside = between(least, query).wrapping_add(period.get() << 16) % period;
    Ok(K::narrowed(widened(least) + inside as i32))
}
