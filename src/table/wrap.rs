//! Brings a query back among the knots by whole periods.
//!
//! The result is from `least` to just short of `greatest`. A query just below the seam stays below it, even
//! where its sum with the period rounds up.

use crate::lanes::Real;

/// The remainders are exact, so the distance of a finite `query` costs no digits.
#[inline(always)]
pub fn wrapped<T: Real>(query: T, least: T, greatest: T) -> Result<T, T> {
    if query.is_finite() { Ok(by_remainders(query, least, greatest)) } else { Err(T::nan()) }
}

#[inline(never)]
fn by_remainders<T: Real>(query: T, least: T, greatest: T) -> T {
    let period = greatest - least;
    let (phase, seam) = (remainder(query, period), remainder(least, period));
    let inside = phase + (if phase < seam { greatest } else { least } - seam);
    if inside >= greatest {
        greatest.predecessor()
    } else if inside < least {
        least
    } else {
        inside
    }
}

/// What is left of `number` after whole periods, from −`period`/2 to just short of `period`/2.
///
/// It is long division, in which every subtraction is exact, with a step for each bit of the quotient. It ends
/// for any arguments, since C may change knots after their check.
#[inline(never)]
fn remainder<T: Real>(number: T, period: T) -> T {
    let (mut left, mut multiple, mut doublings) = (number.abs(), period, 0_u32);
    while multiple < multiple + multiple && multiple + multiple <= left {
        (multiple, doublings) = (multiple + multiple, doublings + 1);
    }
    for _ in 0..doublings + 1 {
        if left >= multiple {
            left = left - multiple;
        }
        multiple = multiple * T::from_f64(0.5);
    }
    let left = if number < T::ZERO { -left } else { left };
    if left + left >= period {
        left - period
    } else if left + left < -period {
        left + period
    } else {
        left
    }
}

/// `wrapped` for the C lookups of a fixed size, where that would add 330 bytes, and a time that grows with the query.
/// Within 2^20 periods, it is off by at most a few roundings of the query or of an outer knot.
#[inline(always)]
pub fn wrapped_nearby<T: Real>(query: T, least: T, greatest: T) -> Result<T, T> {
    let period = greatest - least;
    // This is within half a period of `least`, so no rounding takes it, or its sum with the period, below that knot.
    let near = query - ((query - least) / period).nearest_whole() * period;
    let inside = if near < least { near + period } else { near };
    // The sum can round up to `greatest` only if that is positive.
    Ok(if inside >= greatest { greatest * T::BELOW_ONE } else { inside })
}
