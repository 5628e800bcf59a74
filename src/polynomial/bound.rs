//! A bound on the rounding error. With Dᵢ(r, x) the exact derivative i, and m the least positive normal number,
//!
//! ```text
//! |computed − Dᵢ(r, x)|  ≤  (2n + 1)·u · Dᵢ(|r| + m, |x|)  +  the least subnormal
//! ```
//!
//! 1. **Rounding.** Dᵢ is a sum of terms, each a coefficient times some variables. A term passes through
//!    n silos, and each multiplies it by at most two factors 1 + δ, with |δ| ≤ u. So the error is at
//!    most γ·Dᵢ(|r|, |x|), where γ = 2n·u / (1 − 2n·u).
//! 2. **Underflow.** A sum that underflows is exact. A product that underflows is off by at most u·m.
//!    That error travels on as a change to the coefficient of its entry would, through fewer silos. An
//!    entry has at most n such errors, which adds at most n·u·Dᵢ(m, |x|).
//! 3. **Computing the bound.** The same kernel computes it, from numbers of one sign, so it is low by a
//!    factor of at most about 1 − (2n + 3)·u. For n ≤ 26, the step from 2n to 2n + 1 covers that and the
//!    denominator of γ. The least subnormal covers underflow in the last multiplication.
//!
//! Helium always flushes, so there m is 2/u times as large, and is added to |x| too. A flush is off by at most
//! u·m/2, an entry has at most 2n + 1 of them, and a flushed variable drops terms that are u/2 of those with m in
//! its place.

use super::any_size::every_derivative;
use super::form::Coefficients;
use crate::lanes::{Real, keep_reproducible};
use crate::memory::InOut;
use crate::size::{MAX_VARIABLES, check_array};

/// Bounds the rounding error of every derivative of `r` at `x`.
///
/// `out[i]` is at least the distance from entry `i` of [`derivatives`](crate::derivatives) to the
/// exact result, on every back end and with underflow counted. The value, gradient and Hessian
/// have the same bits, so the same bounds. A bound is infinite where an input is not finite or a
/// sum may overflow.
///
/// With u = 2⁻²⁴ for `f32` and 2⁻⁵³ for `f64`, the bound is (2N + 1)·u times the same derivative
/// with every coefficient and variable replaced by its magnitude.
///
/// ```
/// let (r, x) = ([0.1_f32, 0.2, -0.3, 0.4], [0.5, 0.7]);
/// let mut bounds = [0.0; 4];
/// fmpd::error_bounds(&r, &x, &mut bounds);
/// let precise = fmpd::value(&r.map(f64::from), &x.map(f64::from));
/// assert!((f64::from(fmpd::value(&r, &x)) - precise).abs() <= f64::from(bounds[0]));
/// assert!(bounds[0] < 2e-7);
/// ```
pub fn error_bounds<T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    out: &mut [T; LEN],
) {
    const { check_array(LEN, N) };
    fill(r, x, out);
}

pub fn fill<T: Real>(r: &[T], x: &[T], out: &mut [T]) {
    let n = x.len().min(MAX_VARIABLES);
    let mut magnitudes = [T::ZERO; MAX_VARIABLES];
    for (magnitude, variable) in magnitudes.iter_mut().zip(x) {
        *magnitude =
            if T::IN_HELIUM { variable.abs() + T::ABOVE_UNDERFLOW } else { variable.abs() };
    }
    for (magnitude, coefficient) in out.iter_mut().zip(r) {
        *magnitude = keep_reproducible(coefficient.abs() + T::ABOVE_UNDERFLOW);
    }
    every_derivative::<Coefficients, T>(InOut::in_place(out), &magnitudes[..n]);

    let relative = (T::from_count(n) + T::from_f64(0.5)) * T::epsilon();
    let least_subnormal = T::min_positive_value() * T::epsilon();
    for bound in out {
        *bound = if bound.is_nan() {
            T::infinity()
        } else {
            keep_reproducible(*bound * relative + least_subnormal)
        };
    }
}
