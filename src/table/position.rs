//! Measures a query in its cell, on an axis of floats.
//!
//! On a knot it is measured from that knot, so that its offset is exactly zero.

use super::search::{InCell, Place};
use crate::lanes::Real;

/// Where a query is, on an axis of floats.
#[derive(Clone, Copy, Debug)]
pub struct Position<T> {
    /// Its cell.
    pub place: Place,
    /// The distance in cells. It is below 1, which keeps a value between its corners.
    pub offset: T,
    /// The derivative of `offset` by the query.
    pub slope: T,
    /// The distance in the axis's units. It is zero only on the knot, where `offset` may also underflow.
    pub distance: T,
}

impl<T: Real> Position<T> {
    /// That on an axis of one knot. It also fills an array until its axes are searched.
    pub const SINGLE: Self = Self {
        place: Place { len: 1, ..Place::ZERO },
        offset: T::ZERO,
        slope: T::ZERO,
        distance: T::ZERO,
    };

    /// The same position in a table of its two knots alone.
    #[inline(always)]
    pub fn gathered(self) -> Self {
        Self { place: Place { index: 0, step: isize::from(self.place.step != 0), len: 2 }, ..self }
    }

    /// Measures what a search found.
    #[inline(always)]
    pub fn of(cell: InCell<T>) -> Self {
        Self::with_slope(cell, inlined!(|| T::ONE / (cell.far - cell.near)))
    }

    /// `slope` is not called where the value is held.
    #[inline(always)]
    pub(super) fn with_slope(
        InCell { place, near, query, .. }: InCell<T>,
        slope: impl Fn() -> T,
    ) -> Self {
        if place.step == 0 {
            #[allow(clippy::eq_op, reason = "it is zero, or NaN")]
            let offset = query - query;
            return Self { place, offset, slope: offset, distance: offset };
        }
        let raw = Self::measured(place, query - near, slope());
        Self { offset: if raw.offset > T::BELOW_ONE { T::BELOW_ONE } else { raw.offset }, ..raw }
    }

    /// What a search gives, if `query` is well inside `cell` of rising `knots`.
    #[inline(always)]
    pub(super) fn in_cell(knots: &[T], cell: usize, query: T) -> Option<Self> {
        let (far, near) = (*knots.get(cell.wrapping_add(1))?, *knots.get(cell)?);
        let place = Place { index: cell, step: 1, len: knots.len() };
        let raw = Self::measured(place, query - near, T::ONE / (far - near));
        raw.offset.is_from_zero_to(T::ONE - T::from_f64(4.0) * T::epsilon()).then_some(raw)
    }

    /// Its offset may round up to 1.
    #[inline(always)]
    fn measured(place: Place, distance: T, slope: T) -> Self {
        Self { place, offset: distance * slope, slope, distance }
    }
}
