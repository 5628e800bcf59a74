//! The definition of every result, in scalar code short enough to check by eye.
//!
//! This code shares no arithmetic with the kernels, and they match it bit for bit when `rounding` is that
//! of [`backend`](crate::backend). Any NaN counts as equal to any other. It is slow: use it to
//! test, or to predict on one machine the bits of another.

// The lanes of these tests round twice in any build, so one build is enough.
#[cfg(all(test, fmpd_simd, target_arch = "x86_64", not(feature = "reproducible")))]
mod avx512_tests;

use crate::lanes::keep_scalar;
use crate::size::{
    MAX_VARIABLES, check_coefficient_count, check_entry_count, check_len, check_variables,
    slice_variables,
};
use crate::{Complex, Error, Real, Rounding, Scalar};

/// The variables in the order of their silos: 3, 4, …, n − 1, then 2, 1, 0.
///
/// The order is the same on every back end. It may change between releases.
pub fn silo_order(n: usize) -> impl Iterator<Item = usize> {
    (3..n).chain((0..n.min(3)).rev())
}

/// Replaces the coefficients `r` by every mixed partial derivative at `x`.
///
/// ```
/// let mut entries = [1.0, 2.0, 3.0, 4.0];
/// fmpd::reference::derivatives(&mut entries, &[5.0, 6.0], fmpd::backend().rounding)?;
/// assert_eq!(entries, [149.0, 26.0, 23.0, 4.0]);
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// There are too many variables, or `r` does not have 2^n entries.
pub fn derivatives<T: Real>(r: &mut [T], x: &[T], rounding: Rounding) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    silos(r, x, |x, lower, upper| *lower = add_product(*lower, x, *upper, rounding));
    Ok(())
}

/// [`derivatives`] for complex coefficients, at a real or complex point.
///
/// # Errors
///
/// There are too many variables, or `r` does not have 2^n entries.
pub fn complex_derivatives<T: Real, X: Scalar<Real = T>>(
    r: &mut [Complex<T>],
    x: &[X],
    rounding: Rounding,
) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    silos(r, x, |x, lower, upper| {
        let x = x.to_complex();
        lower.re = add_product(lower.re, x.re, upper.re, rounding);
        lower.im = add_product(lower.im, x.re, upper.im, rounding);
        if X::COMPLEX {
            lower.re = add_product(lower.re, -x.im, upper.im, rounding);
            lower.im = add_product(lower.im, x.im, upper.re, rounding);
        }
    });
    Ok(())
}

/// Replaces the values at the corners by every mixed partial derivative at `x`, as
/// [`fmpd::corners`](crate::corners) computes them.
///
/// # Errors
///
/// There are too many variables, or `entries` does not have 2^n.
pub fn corners<T: Real>(entries: &mut [T], x: &[T], rounding: Rounding) -> Result<(), Error> {
    check_entry_count("corners", entries.len(), x.len())?;
    silos(entries, x, |x, lower, upper| {
        let slope = keep_scalar(*upper - *lower);
        let lower_term = keep_scalar(keep_scalar(T::ONE - x) * *lower);
        *lower = add_product(lower_term, x, *upper, rounding);
        *upper = slope;
    });
    Ok(())
}

/// Writes the weight of each corner at `x`, as [`corners::weights`](crate::corners::weights) computes them.
///
/// # Errors
///
/// There are too many variables, or `weights` does not have 2^n entries.
pub fn corners_weights<T: Real>(x: &[T], weights: &mut [T]) -> Result<(), Error> {
    check_entry_count("weights", weights.len(), x.len())?;
    for (corner, weight) in weights.iter_mut().enumerate() {
        *weight = corner_weight(x, corner);
    }
    Ok(())
}

/// Writes each output at `x`, as [`corners::vector`](crate::corners::vector) computes them. `corners` has a row as long as
/// `out` for each corner.
///
/// # Errors
///
/// There are too many variables, or `corners` does not have 2^n such rows.
pub fn corners_vector<T: Real>(
    corners: &[T],
    x: &[T],
    out: &mut [T],
    rounding: Rounding,
) -> Result<(), Error> {
    check_variables(x.len(), MAX_VARIABLES)?;
    check_len("corners", corners.len(), out.len().saturating_mul(1 << x.len()))?;
    // With one rounding, the even corners and the odd ones each have a sum of their own.
    let chains: usize = if rounding == Rounding::Fused { 2 } else { 1 };
    let outputs = out.len();
    for (output, result) in out.iter_mut().enumerate() {
        let mut sums = [-T::ZERO; 2];
        for corner in 0..1 << x.len() {
            let entry = *corners.get(corner * outputs + output).unwrap_or(&T::ZERO);
            let sum = &mut sums[corner & (chains - 1)];
            *sum = add_product(*sum, corner_weight(x, corner), entry, rounding);
        }
        *result = keep_scalar(sums[0] + sums[1]);
    }
    Ok(())
}

/// The factors are multiplied in groups of three, and then the groups from the last.
fn corner_weight<T: Real>(x: &[T], corner: usize) -> T {
    let mut weight = T::ONE;
    for (group, variables) in x.chunks(3).enumerate().rev() {
        let mut product = T::ONE;
        for (k, &x) in variables.iter().enumerate() {
            let is_upper = corner >> (3 * group + k) & 1 == 1;
            product = keep_scalar(product * if is_upper { x } else { keep_scalar(T::ONE - x) });
        }
        weight = keep_scalar(weight * product);
    }
    weight
}

/// Replaces the values at the corners by coefficients.
///
/// # Errors
///
/// The length is not a power of two, or is too large.
pub fn from_corners<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    silos_without_point(entries, |lower, upper| *upper = keep_scalar(*upper - *lower))
}

/// Replaces coefficients by the values at the corners.
///
/// # Errors
///
/// The length is not a power of two, or is too large.
pub fn to_corners<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    silos_without_point(entries, |lower, upper| *upper = keep_scalar(*upper + *lower))
}

fn add_product<T: Real>(sum: T, a: T, b: T, rounding: Rounding) -> T {
    match rounding {
        Rounding::Fused => a.software_fma(b, sum),
        Rounding::Twice => keep_scalar(sum + keep_scalar(a * b)),
    }
}

/// For each variable `k`, calls `butterfly` on each pair of entries that differ only in bit `k`.
fn silos<E, X: Copy>(entries: &mut [E], x: &[X], butterfly: impl Fn(X, &mut E, &mut E)) {
    for k in silo_order(x.len()) {
        let mut rest: &mut [E] = entries;
        while let Some(&x) = x.get(k)
            && let Some(bit_clear) = rest.split_off_mut(..1 << k)
            && let Some(bit_set) = rest.split_off_mut(..1 << k)
        {
            bit_clear.iter_mut().zip(bit_set).for_each(|(lower, upper)| butterfly(x, lower, upper));
        }
    }
}

fn silos_without_point<T>(
    entries: &mut [T],
    butterfly: impl Fn(&mut T, &mut T),
) -> Result<(), Error> {
    let n = slice_variables(entries.len())?;
    silos(entries, &[(); usize::MAX][..n], |(), lower, upper| butterfly(lower, upper));
    Ok(())
}
