//! Finds the query on one axis that gives a wanted value.
//!
//! With the other inputs located, a table is piecewise linear along that axis. So this finds two knots whose values have
//! the target between them, and solves the line in that cell.

use crate::lanes::Real;

/// A table along one axis, with the other inputs fixed. A rank counts the knots from the least.
pub struct Section<P, R> {
    /// The rank of the greatest knot.
    pub last: usize,
    /// The knot at a rank, and the value there.
    pub point: P,
    /// How far rounding can take a lookup past the value at a rank.
    pub rounding: R,
}

#[derive(Clone, Copy)]
struct Point<T> {
    rank: usize,
    knot: T,
    value: T,
}

impl<T: Real, P: FnMut(usize) -> [T; 2], R: Fn(usize, T) -> T> Section<P, R> {
    #[inline(always)]
    fn at(&mut self, rank: usize) -> Point<T> {
        let [knot, value] = (self.point)(rank);
        Point { rank, knot, value }
    }

    /// Whether a lookup beside `point` may have given `target`.
    #[inline(always)]
    fn rounds_to(&self, point: Point<T>, target: T) -> bool {
        let miss = (target - point.value).abs();
        miss.is_finite() && miss <= (self.rounding)(point.rank, point.value)
    }

    /// See [`Table::solve`](super::Table::solve).
    #[inline(always)]
    pub fn by_bisection(mut self, mut target: T) -> Result<T, T> {
        let (mut low, mut high) = (self.at(0), self.at(self.last));
        let rises = low.value <= high.value;
        let (least, greatest) = if rises { (low, high) } else { (high, low) };
        if target.is_nan() || low.value.is_nan() || high.value.is_nan() {
            return Err(T::nan());
        } else if target < least.value || target > greatest.value {
            let end = if target < least.value { least } else { greatest };
            target = if self.rounds_to(end, target) { end.value } else { return Err(end.knot) };
        }
        while high.rank - low.rank > 1 {
            let middle = self.at(low.rank.midpoint(high.rank));
            let passed = if rises { middle.value > target } else { middle.value < target };
            *(if passed { &mut high } else { &mut low }) = middle;
        }
        let query = if target == high.value { high.knot } else { on_line(low, high, target) };
        if query.is_nan() { Err(query) } else { Ok(query) }
    }

    /// See [`Table::solve_first`](super::Table::solve_first).
    #[inline(always)]
    pub fn by_walking(mut self, target: T) -> Result<T, T> {
        if target.is_nan() {
            return Err(target);
        }
        let hole = Point { rank: 0, knot: T::nan(), value: T::nan() };
        let (mut low, mut nearest, mut is_approached) = (self.at(0), hole, true);
        for rank in 0..self.last + 1 {
            let high = if rank < self.last { self.at(rank + 1) } else { hole };
            // A step has the value of its greater side. That of its lesser is just before it, if a cell ends there.
            let is_step = low.knot == high.knot;
            let here =
                Point { knot: if is_step { low.knot.predecessor() } else { low.knot }, ..low };
            if is_approached || !is_step {
                if low.value == target {
                    return Ok(here.knot);
                } else if low.value.is_finite() && is_nearer(low.value, nearest.value, target) {
                    nearest = here;
                }
            }
            is_approached = !is_step && low.value.is_finite();
            let is_between =
                if low.value < target { target < high.value } else { target > high.value };
            if is_approached && is_between && high.value.is_finite() {
                return Ok(on_line(low, high, target));
            }
            low = high;
        }
        if self.rounds_to(nearest, target) { Ok(nearest.knot) } else { Err(nearest.knot) }
    }
}

/// It is true if `other` is NaN. Distances from a far `target` would round to the same number.
#[inline(always)]
fn is_nearer<T: Real>(value: T, other: T, target: T) -> bool {
    let middle = value * T::from_f64(0.5) + other * T::from_f64(0.5);
    other.is_nan() || (value > other && target > middle) || (value < other && target < middle)
}

/// `target` is from the value at `low` to just short of that at `high`.
#[inline(always)]
fn on_line<T: Real>(low: Point<T>, high: Point<T>, target: T) -> T {
    // Halves have a difference that does not overflow. They would cost tiny numbers a digit.
    let scale = if (high.value - low.value).is_finite() { T::ONE } else { T::from_f64(0.5) };
    let (start, rise) = (low.value * scale, high.value * scale - low.value * scale);
    let query = if target == low.value {
        low.knot
    } else if rise.is_finite() {
        low.knot + (target * scale - start) / rise * (high.knot - low.knot)
    } else {
        T::nan()
    };
    // The greater knot belongs to the next cell. Only a jump over the target is answered with the knot of its step.
    if query >= high.knot && (high.knot > low.knot || target == low.value) {
        high.knot.predecessor()
    } else {
        query
    }
}
