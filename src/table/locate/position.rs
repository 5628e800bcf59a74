//! Measures a float in its cell.
//!
//! A query on a knot is measured from that knot, so that its offset is exactly zero.

use super::indices::Indices;
use super::rules::Rules;
use super::search::{Bracket, Rising, Wrap};
use crate::lanes::Real;

/// Where a query is, on an axis of floats. A public [`Location`](crate::table::Location) also remembers its axis.
#[derive(Clone, Copy, Debug)]
pub struct Position<T> {
    /// The knots of its cell.
    pub indices: Indices,
    /// The distance from the near knot, in cells. Being below 1, it keeps a value between its corners.
    pub offset: T,
    /// The derivative of `offset` by the query.
    pub slope: T,
    /// The same distance in any unit. It is zero only on the knot, whereas `offset` may also underflow.
    pub distance: T,
}

impl<T: Real> Position<T> {
    /// That on an axis of one knot. It also fills an array until its axes are searched.
    pub const SINGLE: Self =
        Self { indices: Indices::SINGLE, offset: T::ZERO, slope: T::ZERO, distance: T::ZERO };

    /// On one knot, where the axis clamps. `offset` is zero, or NaN for a query that is.
    #[inline(always)]
    pub fn clamped(indices: Indices, offset: T) -> Self {
        Self { indices, offset, slope: offset, distance: offset }
    }

    /// Measures what a search found.
    #[inline(always)]
    pub fn of(Bracket { indices, near, far, query, .. }: Bracket<T>) -> Self {
        if indices.step == 0 {
            #[allow(clippy::eq_op, reason = "it is zero, or NaN")]
            return Self::clamped(indices, query - query);
        }
        let position = Self::measured(indices, near, far, query);
        let offset = if position.offset > T::BELOW_ONE { T::BELOW_ONE } else { position.offset };
        Self { offset, ..position }
    }

    /// Searches `knots` that nothing has checked. Padded ones give NaN.
    #[inline(always)]
    pub fn unchecked(knots: impl Rising<T>, query: T, rules: &Rules, wrap: Wrap<T>) -> Self {
        match knots.find_unchecked(query, rules, wrap) {
            Some(bracket) => Self::of(bracket),
            None => Self::clamped(Indices { len: knots.len(), ..Indices::SINGLE }, T::nan()),
        }
    }

    /// What a search would give, if `query` is well inside that `cell` of rising `knots`.
    #[inline(always)]
    pub fn in_cell(knots: &[T], cell: usize, query: T) -> Option<Self> {
        let far = *knots.get(cell.wrapping_add(1))?;
        let near = *knots.get(cell)?;
        let position =
            Self::measured(Indices { near: cell, step: 1, len: knots.len() }, near, far, query);
        position
            .offset
            .is_from_zero_to(T::ONE - T::from_f64(4.0) * T::epsilon())
            .then_some(position)
    }

    /// The offset may round up to 1.
    #[inline(always)]
    fn measured(indices: Indices, near: T, far: T, query: T) -> Self {
        let distance = query - near;
        let slope = T::ONE / (far - near);
        Self { indices, offset: distance * slope, slope, distance }
    }
}
