//! Finds where a piecewise linear function has a wanted value.
//!
//! ```text
//! if any answer will do, and the ends have the target between them:   bisect, and solve the line in that cell
//! otherwise, or if that cell is a step or has a hole:                 walk the knots from the least
//! if no cell has the target:                                          try the outer line on each side that extends
//! if that fails too:                                                  take the knot whose value is nearest
//! ```

use core::hint::cold_path;

use crate::lanes::{Real, keep_rolled};
use crate::table::locate::{Outside, Rules};

/// A table along one axis, with the other inputs fixed. A rank counts the knots from the least.
pub struct Section<K, V, R> {
    /// The rank of the greatest knot.
    pub last: usize,
    /// Those of the axis.
    pub rules: Rules,
    /// The knot at a rank.
    pub knot: K,
    /// The value at a rank.
    pub value: V,
    /// How far rounding can take a lookup past the value at a rank.
    pub rounding: R,
}

/// Which answer is wanted, where there are several.
#[derive(Clone, Copy, PartialEq)]
#[allow(missing_docs)]
pub enum Answer {
    Any,
    First,
}

#[derive(Clone, Copy)]
struct Point<T> {
    rank: usize,
    value: T,
}

/// A cell whose line has the target.
#[derive(Clone, Copy)]
struct Line<T> {
    low: Point<T>,
    high: Point<T>,
}

impl<T: Real, K: Fn(usize) -> T, V: FnMut(usize) -> T, R: Fn(usize, T) -> T> Section<K, V, R> {
    /// See [`Table::solve`](crate::Table::solve).
    #[inline(always)]
    pub fn solve(mut self, target: T, answer: Answer) -> Result<T, T> {
        if target.is_nan() {
            return Err(target);
        }
        let mut nearest = Point { rank: 0, value: T::nan() };
        let line = if answer == Answer::Any { self.bisect(target) } else { None };
        if let Some(line) = line.or_else(inlined!(|| self.walk(target, &mut nearest))) {
            return Ok(self.query_inside(line, target));
        } else if nearest.value != target
            && let Some(query) = self.extended(target)
        {
            return Ok(query);
        }
        if !nearest.value.is_finite() {
            return Err(T::nan());
        }
        // The lesser side of a step is just before its knot.
        let knot = (self.knot)(nearest.rank);
        let query = if self.is_step(nearest.rank) { knot.predecessor() } else { knot };
        // A lookup beside that knot may have given the target, by rounding.
        // An extension to infinity has no bound on its rounding, and then only the value itself counts.
        let rounding = (self.rounding)(nearest.rank, nearest.value);
        let slack = if rounding < T::infinity() { rounding } else { T::ZERO };
        let is_reached = (target - nearest.value).abs() <= slack;
        if is_reached { Ok(query) } else { Err(query) }
    }

    #[inline(always)]
    fn point(&mut self, rank: usize) -> Point<T> {
        Point { rank, value: (self.value)(rank) }
    }

    /// Whether the knot at `rank` is the same as the next.
    #[inline(always)]
    fn is_step(&self, rank: usize) -> bool {
        rank < self.last && (self.knot)(rank) == (self.knot)(rank + 1)
    }

    /// The line from one point to the next, unless their cell is a step or has a hole.
    #[inline(always)]
    fn line(&self, low: Point<T>, high: Point<T>) -> Option<Line<T>> {
        let is_line = (halved(high.value) - halved(low.value)).is_finite()
            && (self.knot)(low.rank) < (self.knot)(high.rank);
        is_line.then_some(Line { low, high })
    }

    #[inline(always)]
    fn bisect(&mut self, target: T) -> Option<Line<T>> {
        let mut low = self.point(0);
        let mut high = self.point(self.last);
        let sign = if low.value < high.value { T::ONE } else { -T::ONE };
        let is_past = inlined!(|value: T| value * sign > target * sign);
        if is_past(low.value) || !is_past(high.value) {
            return None;
        }
        while high.rank - low.rank > 1 {
            let middle = self.point(low.rank.midpoint(high.rank));
            *(if is_past(middle.value) { &mut high } else { &mut low }) = middle;
        }
        self.line(low, high)
    }

    /// Stops at the first cell that crosses the target. Without one, it sets the first knot whose value is `nearest`.
    #[inline(always)]
    fn walk(&mut self, target: T, nearest: &mut Point<T>) -> Option<Line<T>> {
        // An infinite value is a hole, even for a target that equals it.
        let target = if target < T::min_value() { T::min_value() } else { target };
        // Distances from a far target would round to the same number, so each side keeps its own nearest point.
        let mut under = Point { rank: 0, value: T::neg_infinity() };
        let mut over = Point { rank: 0, value: T::infinity() };
        let mut previous = T::nan();
        for rank in 0..self.last + 1 {
            keep_rolled();
            let high = self.point(rank);
            let low = Point { rank: rank.wrapping_sub(1), value: previous };
            previous = high.value;
            let is_under = high.value < target;
            let crosses = if is_under {
                low.value > target
            } else {
                low.value < target && high.value > target
            };
            if crosses {
                cold_path();
                if let Some(line) = self.line(low, high) {
                    return Some(line);
                }
            }
            if is_under {
                if high.value > under.value && self.is_reachable(low, high) {
                    under = high;
                }
            } else if high.value < over.value && self.is_reachable(low, high) {
                over = high;
                if high.value == target {
                    break;
                }
            }
        }
        *nearest = nearer(under, over, target);
        None
    }

    /// Whether some query has the value of `high`. On the lesser side of a step, those just before its knot must.
    #[inline(always)]
    fn is_reachable(&self, low: Point<T>, high: Point<T>) -> bool {
        if !self.is_step(high.rank) {
            return true;
        }
        cold_path();
        if high.rank == 0 {
            self.rules.below != Outside::Wrap as u8
        } else {
            self.line(low, high).is_some()
        }
    }

    /// The query on the first side that extends to the target, without an overflow.
    #[inline(always)]
    fn extended(&mut self, target: T) -> Option<T> {
        let last_cell = self.last.checked_sub(1).filter(|_| self.rules.has(Outside::Extend))?;
        let mut is_above = self.rules.below != Outside::Extend as u8;
        loop {
            keep_rolled();
            let low = self.point(if is_above { last_cell } else { 0 });
            let high = self.point(low.rank + 1);
            let [outer, inner] =
                if is_above { [high.value, low.value] } else { [low.value, high.value] };
            let is_towards =
                if outer < inner { target < outer } else { inner < outer && outer < target };
            if is_towards && let Some(line) = self.line(low, high) {
                let query = self.query_on(line, target);
                if query.is_finite() {
                    return Some(query);
                }
            }
            if is_above || self.rules.above != Outside::Extend as u8 {
                return None;
            }
            is_above = true;
        }
    }

    /// For a target between the line's two values.
    #[inline(always)]
    fn query_inside(&self, line: Line<T>, target: T) -> T {
        let query = self.query_on(line, target);
        // The greater knot belongs to the next cell.
        let end = (self.knot)(line.high.rank);
        if query >= end { end.predecessor() } else { query }
    }

    #[inline(always)]
    fn query_on(&self, Line { low, high }: Line<T>, target: T) -> T {
        let start = (self.knot)(low.rank);
        let end = (self.knot)(high.rank);
        start + share(low.value, high.value, target) * (end - start)
    }
}

#[inline(always)]
fn halved<T: Real>(number: T) -> T {
    number * T::from_f64(0.5)
}

/// How far `target` is along the way from `start` to `end`.
#[inline(always)]
fn share<T: Real>(start: T, end: T, target: T) -> T {
    // Halves have a difference that does not overflow. They would cost tiny numbers a digit.
    let fits = ((end - start) + (target - start)).is_finite();
    let scale = if fits { T::ONE } else { T::from_f64(0.5) };
    (target * scale - start * scale) / (end * scale - start * scale)
}

/// Of a point `under` the target and one `over` it, the one whose value is nearer, or else the earlier. Either may be
/// infinite, for none.
#[inline(always)]
fn nearer<T: Real>(under: Point<T>, over: Point<T>, target: T) -> Point<T> {
    let middle = halved(under.value) + halved(over.value);
    let is_tie = target == middle && under.rank < over.rank;
    let is_under =
        !over.value.is_finite() || (under.value.is_finite() && (target < middle || is_tie));
    if is_under { under } else { over }
}
