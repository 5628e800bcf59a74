//! Finds the query on one axis that gives a wanted value.
//!
//! With the other inputs located, a table is piecewise linear along that axis. So this bisects on the knots, keeping the
//! target between the values at two of them, and solves the line in the last cell.

use super::location::Location;
use super::position::Position;
use super::search::{Outside, Place, Rising};
use crate::lanes::Real;

/// See [`Axis::solve`](super::Axis::solve). `value_at` takes the index of a knot, and the knot.
#[inline(always)]
pub fn solve<T: Real>(
    knots: impl Rising<T>,
    target: T,
    mut value_at: impl FnMut(usize, T) -> T,
) -> Result<T, T> {
    let mut point = inlined!(|rank: usize| {
        let knot = knots.ranked(rank);
        Point { rank, knot: knots.read(knot), value: value_at(knots.index(knot), knots.read(knot)) }
    });
    let (mut low, mut high) = (point(0), point(knots.len() - 1));
    let rises = low.value <= high.value;
    let (least, greatest) = if rises { (low, high) } else { (high, low) };
    if target.is_nan() || low.value.is_nan() || high.value.is_nan() {
        return Err(T::nan());
    } else if target < least.value {
        return Err(least.knot);
    } else if target > greatest.value {
        return Err(greatest.knot);
    }
    while high.rank - low.rank > 1 {
        let middle = point(low.rank.midpoint(high.rank));
        let passed = if rises { middle.value > target } else { middle.value < target };
        *(if passed { &mut high } else { &mut low }) = middle;
    }
    let ends_cell = knots.read(knots.ranked(low.rank.saturating_sub(1))) < low.knot;
    let query = on_line(low, high, target, ends_cell);
    if query.is_nan() { Err(query) } else { Ok(query) }
}

#[derive(Clone, Copy)]
struct Point<T> {
    rank: usize,
    knot: T,
    value: T,
}

/// `ends_cell` is whether the knot before `low` is less.
#[inline(always)]
fn on_line<T: Real>(low: Point<T>, high: Point<T>, target: T, ends_cell: bool) -> T {
    if target == high.value {
        return high.knot;
    } else if target == low.value {
        // The knot of a step has the value on its greater side.
        return if low.knot == high.knot && ends_cell { low.knot.predecessor() } else { low.knot };
    }
    // Halves have a difference that does not overflow. They would cost tiny numbers a digit.
    let scale = if (high.value - low.value).is_finite() { T::ONE } else { T::from_f64(0.5) };
    let (start, rise) = (low.value * scale, high.value * scale - low.value * scale);
    let query = low.knot + (target * scale - start) / rise * (high.knot - low.knot);
    if !rise.is_finite() {
        T::nan()
    } else if query >= high.knot && high.knot > low.knot {
        // That knot belongs to the next cell, which may begin with a step.
        high.knot.predecessor()
    } else {
        query
    }
}

/// [`solve`] for an axis that has this stored `list` or none, `count` values, and these `rules`.
#[inline(always)]
pub fn solve_by_location<'a, T: Real>(
    knots: impl Rising<T>,
    (list, count, rules): (&'a [T], usize, [Outside; 2]),
    target: T,
    mut value_at: impl FnMut(Location<'a, T>) -> T,
) -> Result<T, T> {
    solve(knots, target, |index, query| {
        let place = Place { index, ..Place::ZERO }.among(count);
        value_at(Location {
            knots: list,
            rules,
            query,
            position: Position { place, ..Position::ZERO },
        })
    })
}
