//! Polynomials in s with integer coefficients.

use fmpd::Complex;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use crate::number::Number;

/// Coefficients of the powers of s, lowest first.
pub type InS = Vec<BigInt>;

pub fn size(z: Complex<f64>) -> f64 {
    z.re.hypot(z.im)
}

pub fn lowest(terms: &InS) -> Option<usize> {
    terms.iter().position(|term| !term.is_zero())
}

/// NaN if `lower` is zero.
pub fn quotient(upper: &BigInt, lower: &BigInt) -> f64 {
    if lower.is_zero() {
        f64::NAN
    } else {
        Number::new_raw(upper * lower.signum(), lower.abs()).to_f64().unwrap_or(f64::NAN)
    }
}

/// The power and the binary logarithm of each term that is not zero.
pub fn log_terms(terms: &InS) -> Vec<(f64, f64)> {
    let log = |term: &BigInt| {
        term.bits() as f64 + quotient(&term.abs(), &(BigInt::from(1) << term.bits())).log2()
    };
    terms
        .iter()
        .enumerate()
        .filter(|(_, term)| !term.is_zero())
        .map(|(power, term)| (power as f64, log(term)))
        .collect()
}

/// The binary logarithm of the |s| at which two terms are equally large.
pub fn log_root(lower: (f64, f64), higher: (f64, f64)) -> f64 {
    (lower.1 - higher.1) / (higher.0 - lower.0)
}

/// The ratio of two polynomials of one length at s = jω, or its limit at 0. It is NaN if that is infinite.
pub fn ratio(upper: &InS, lower: &InS, omega: &Number) -> Complex<f64> {
    let shared = if omega.is_zero() {
        [upper, lower].into_iter().filter_map(lowest).min().unwrap_or(0)
    } else {
        0
    };
    // The denominator of ω is a power of two.
    ratio_at(
        &upper[shared..],
        &lower[shared..],
        [&BigInt::ZERO, omega.numer()],
        omega.denom().bits() - 1,
    )
}

/// The ratio of two polynomials of one length at `s`, which is rounded to 60 bits.
pub fn ratio_near(upper: &[BigInt], lower: &[BigInt], s: Complex<f64>) -> Complex<f64> {
    let shift = (60.0 - size(s).log2()).clamp(0.0, 500.0) as i32;
    let [x, y] =
        [s.re, s.im].map(|part| BigInt::from_f64(part * 2_f64.powi(shift)).unwrap_or_default());
    ratio_at(upper, lower, [&x, &y], shift as u64)
}

/// The ratio of two polynomials of one length at s = (`x` + j·`y`)/2^`shift`.
fn ratio_at(upper: &[BigInt], lower: &[BigInt], [x, y]: [&BigInt; 2], shift: u64) -> Complex<f64> {
    // Horner's rule, times a power of the denominator of s.
    let evaluate = |terms: &[BigInt]| {
        let step = |(re, im): (BigInt, BigInt), (term, index): (&BigInt, u64)| {
            ((term << (index * shift)) + &re * x - &im * y, re * y + im * x)
        };
        terms.iter().rev().zip(0..).fold((BigInt::ZERO, BigInt::ZERO), step)
    };
    let (a, b) = evaluate(upper);
    let (c, d) = evaluate(lower);
    let norm: BigInt = &c * &c + &d * &d;
    Complex::new(quotient(&(&a * &c + &b * &d), &norm), quotient(&(b * c - a * d), &norm))
}

/// The derivative by s, at the same length.
pub fn derivative(terms: &[BigInt]) -> InS {
    terms
        .iter()
        .enumerate()
        .skip(1)
        .map(|(power, term)| term * power)
        .chain([BigInt::ZERO])
        .collect()
}
