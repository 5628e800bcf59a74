//! Checks on the input of a transfer function.

use crate::Error;
use crate::lanes::Scalar;
use crate::size::{MAX_ARRAY_VARIABLES, check_variables};

pub fn check_coefficients<C: Scalar>(numerator: &[C], denominator: &[C]) -> Result<(), Error> {
    check_finite("numerator", numerator)?;
    check_finite("denominator", denominator)?;
    if is_zero(denominator) { Err(Error::EmptyDenominator) } else { Ok(()) }
}

pub fn check_finite<C: Scalar>(buffer: &'static str, numbers: &[C]) -> Result<(), Error> {
    match numbers.iter().position(|number| !number.to_complex().is_finite()) {
        Some(index) => Err(Error::NotFinite { buffer, index }),
        None => Ok(()),
    }
}

/// Refuses flat lists that do not end on a whole polynomial of `n` variables.
pub fn check_whole_polynomials<C>(
    numerator: &[C],
    denominator: &[C],
    n: usize,
) -> Result<(), Error> {
    check_variables(n, MAX_ARRAY_VARIABLES)?;
    for (buffer, found) in [("numerator", numerator.len()), ("denominator", denominator.len())] {
        if found >> n << n != found {
            return Err(Error::PartialTable { buffer, table_len: 1 << n, found });
        }
    }
    Ok(())
}

/// Both lists without the lowest powers of s that are zero in both. Each power has `len` coefficients.
pub fn cancel_powers<'a, C: Scalar>(
    mut numerator: &'a [C],
    mut denominator: &'a [C],
    len: usize,
) -> (&'a [C], &'a [C]) {
    while let Some((lower, higher)) = denominator.split_at_checked(len)
        && let (upper, rest) = numerator.split_at_checked(len).unwrap_or_default()
        && is_zero(lower)
        && is_zero(upper)
    {
        numerator = rest;
        denominator = higher;
    }
    (numerator, denominator)
}

pub fn is_zero<C: Scalar>(coefficients: &[C]) -> bool {
    coefficients.iter().all(|&coefficient| coefficient == C::ZERO)
}
