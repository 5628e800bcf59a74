//! Brings a float back among the knots by whole periods, in a time that does not depend on how many.

use crate::lanes::Real;

/// The result is from `least` to just short of `greatest`. It is off by at most a few roundings of the query or of an outer
/// knot. The error is NaN, for a query so far away that its rounding is a good part of a period.
///
/// A [`NoPeriod`](crate::Error::NoPeriod) error has ruled out a period whose multiples overflow, if the knots were checked.
#[inline(always)]
pub fn wrapped<T: Real>(query: T, least: T, greatest: T) -> Result<T, T> {
    let period = greatest - least;
    let turns = (query - least) / period;
    if !turns.abs().is_from_zero_to(T::MOST_TURNS) {
        return Err(T::nan());
    }
    // This is within half a period of `least`, so no rounding takes its sum with the period below that knot.
    let near = query - turns.nearest_whole() * period;
    let inside = if near < least { near + period } else { near };
    // A query just below the seam must stay below it. The sum can round up to `greatest` only if that is positive.
    Ok(if inside >= greatest { greatest * T::BELOW_ONE } else { inside })
}
