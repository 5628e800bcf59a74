//! N/D at one point s: the quotient rule, and the checks that keep it from being silently wrong.
//!
//! A method that fails may have written to its arguments, so callers pass scratch space.

use core::f64::consts::LOG10_E;

use num_complex::Complex;

use super::checks::check_finite;
use super::frequency::Bode;
use super::in_s::{PolynomialInS, l1_norm, rows_of};
use crate::Error;
use crate::lanes::{Number, Real, keep_reproducible};
use crate::size::MAX_ARRAY_VARIABLES;

/// The largest relative error of N or D that a result may divide by.
pub const MOST_ERROR: f64 = 0.01;

/// N or D at the point.
struct Sum<T, P> {
    powers: P,
    value: Complex<T>,
    /// The derivative by s. The optimiser drops it where it is not used.
    slope: Complex<T>,
    /// The sum of the magnitudes of all terms.
    magnitude: T,
    /// The largest magnitude of one power's coefficient.
    largest_coefficient: T,
    /// Whether the rounding error of the value may pass [`MOST_ERROR`] of it.
    vanishes: bool,
}

impl<T: Real, P: PolynomialInS<T>> Sum<T, P> {
    #[inline(always)]
    fn new(mut powers: P, n: usize, s: Complex<T>, modulus: T) -> Result<Self, Error> {
        let mut value: Complex<T> = Number::ZERO;
        let mut magnitude: T = T::ZERO;
        let mut largest_coefficient: T = T::ZERO;
        let mut slope: Complex<T> = Number::ZERO;
        for power in (0..powers.len()).rev() {
            let coefficient = powers.coefficient(power)?;
            slope = slope * s + value;
            value = value * s + coefficient.value;
            magnitude = magnitude * modulus + coefficient.magnitude;
            largest_coefficient = larger(largest_coefficient, coefficient.magnitude);
        }
        let least = T::ABOVE_UNDERFLOW * T::from_f64(8.0);
        let exactly_zero =
            magnitude == T::ZERO && (largest_coefficient == T::ZERO || modulus == T::ZERO);
        // The upper limit keeps the reciprocal normal.
        if !(exactly_zero || (magnitude >= least && magnitude * least <= T::one())) {
            return Err(Error::OutOfRange);
        }
        // Two roundings for each silo, and four for each step of Horner's rule.
        let rounding = T::from_count(n + 2 * powers.len()) * T::epsilon();
        Ok(Self {
            powers,
            value,
            slope,
            magnitude,
            largest_coefficient,
            vanishes: l1_norm(value) * T::from_f64(MOST_ERROR) <= rounding * magnitude,
        })
    }

    /// Adds `weight` times the gradient. Weighting each power, unlike Horner's rule, keeps every
    /// partial sum at the scale of the result.
    #[inline(always)]
    fn add_gradient(&self, mut weight: Complex<T>, s: Complex<T>, gradient: &mut [Complex<T>]) {
        for power in 0..self.powers.len() {
            self.powers.add_gradient(power, weight, gradient);
            weight = weight * s;
        }
    }

    #[inline(always)]
    fn add_hessian(
        &self,
        mut weight: Complex<T>,
        s: Complex<T>,
        gradient: &mut [Complex<T>],
        hessian: &mut [Complex<T>],
    ) {
        for power in 0..self.powers.len() {
            self.powers.add_hessian(power, weight, gradient, hessian);
            weight = weight * s;
        }
    }
}

/// A transfer function at one design and one s.
pub struct Quotient<T, P> {
    numerator: Sum<T, P>,
    denominator: Sum<T, P>,
    s: Complex<T>,
    /// 1/D.
    inverse: Complex<T>,
}

impl<T: Real, P: PolynomialInS<T>> Quotient<T, P> {
    #[inline(always)]
    pub fn new(numerator: P, denominator: P, n: usize, s: Complex<T>) -> Result<Self, Error> {
        check_finite("s", &[s])?;
        let modulus = modulus_bound(s);
        let denominator = Sum::new(denominator, n, s, modulus)?;
        let numerator = Sum::new(numerator, n, s, modulus)?;
        if denominator.vanishes {
            return Err(Error::Pole);
        }
        let inverse = reciprocal(denominator.value);
        // Neither H nor a weight s^p/D may lose more to underflow than H does to rounding.
        let scale = numerator.magnitude * l1_norm(inverse);
        let least = T::ABOVE_UNDERFLOW * larger(numerator.largest_coefficient, T::one());
        if !scale.is_finite() || (scale < least && numerator.magnitude != T::ZERO) {
            return Err(Error::OutOfRange);
        }
        Ok(Self { numerator, denominator, s, inverse })
    }

    #[inline(always)]
    pub fn response(&self) -> Complex<T> {
        self.numerator.value * self.inverse
    }

    /// ∂H = ∂N/D − H·∂D/D. `gradient` starts as zeros.
    #[inline(always)]
    pub fn gradient(&self, gradient: &mut [Complex<T>]) -> Result<Complex<T>, Error> {
        let response = self.response();
        self.denominator.add_gradient(self.inverse, self.s, gradient);
        multiply(gradient, -response);
        self.numerator.add_gradient(self.inverse, self.s, gradient);
        check_range(gradient)?;
        Ok(response)
    }

    /// ∂jk H = ∂jk N/D − H·∂jk D/D − ∂j H·∂k D/D − ∂k H·∂j D/D. Both outputs start as zeros.
    #[inline(always)]
    pub fn hessian(
        &self,
        x: impl Iterator<Item = T>,
        gradient: &mut [Complex<T>],
        hessian: &mut [Complex<T>],
    ) -> Result<Complex<T>, Error> {
        // ∂j H and ∂jk D/D are multiplied again, so they must not underflow at their usual sizes,
        // H/xj and 1/(xj·xk).
        let largest = x.fold(T::one(), |most, variable| larger(most, variable.abs()));
        let least = T::ABOVE_UNDERFLOW * largest;
        let scale = self.numerator.magnitude * l1_norm(self.inverse);
        if least * largest > T::one() || (scale < least && scale != T::ZERO) {
            return Err(Error::OutOfRange);
        }
        let response = self.response();
        let n = gradient.len();
        self.denominator.add_hessian(self.inverse, self.s, gradient, hessian);
        let mut log_slopes: [Complex<T>; MAX_ARRAY_VARIABLES] = [Number::ZERO; _];
        log_slopes.iter_mut().zip(&*gradient).for_each(|(copy, slope)| *copy = *slope);
        multiply(gradient, -response);
        multiply(hessian, -response);
        self.numerator.add_hessian(self.inverse, self.s, gradient, hessian);
        let slopes = || gradient.iter().zip(&log_slopes);
        for (row, (h_j, d_j)) in rows_of(hessian, n).zip(slopes()) {
            for (entry, (h_k, d_k)) in row.iter_mut().zip(slopes()) {
                *entry = kept(*entry - (h_j * d_k + h_k * d_j));
            }
        }
        check_range(gradient)?;
        check_range(hessian)?;
        Ok(response)
    }

    /// `out` starts as zeros. `x` has each variable in both parts.
    #[inline(always)]
    pub fn sensitivities(
        &self,
        x: &[Complex<T>],
        out: &mut [Complex<T>],
    ) -> Result<Complex<T>, Error> {
        self.log_gradient(out)?;
        out.iter_mut().zip(x).for_each(|(slope, variable)| {
            *slope = kept(Complex::new(slope.re * variable.re, slope.im * variable.im))
        });
        check_range(out)?;
        Ok(self.response())
    }

    /// `slopes` starts as zeros, and ends as what [`as_bode`] takes.
    #[inline(always)]
    pub fn bode(&self, slopes: &mut [Complex<T>]) -> Result<Bode<T>, Error> {
        self.log_gradient(slopes)?;
        slopes
            .iter_mut()
            .for_each(|slope| slope.re = keep_reproducible(slope.re * T::from_f64(20.0 * LOG10_E)));
        check_range(slopes)?;
        let response = self.response();
        let (decades, phase) = response.re.log10_polar(response.im);
        Ok(Bode { magnitude_db: decades * T::from_f64(20.0), phase })
    }

    /// −Re(N′/N − D′/D), which on the imaginary axis is −dφ/dω.
    #[inline(always)]
    pub fn group_delay(&self) -> Result<T, Error> {
        self.check_response()?;
        let delay = self.denominator.slope * self.inverse
            - self.numerator.slope * reciprocal(self.numerator.value);
        check_range(&[delay])?;
        Ok(delay.re)
    }

    /// H, if it has a phase.
    #[inline(always)]
    pub fn check_response(&self) -> Result<Complex<T>, Error> {
        if self.numerator.vanishes { Err(Error::ZeroResponse) } else { Ok(self.response()) }
    }

    /// ∂(ln H) = ∂N/N − ∂D/D.
    #[inline(always)]
    fn log_gradient(&self, out: &mut [Complex<T>]) -> Result<(), Error> {
        self.check_response()?;
        self.numerator.add_gradient(reciprocal(self.numerator.value), self.s, out);
        self.denominator.add_gradient(-self.inverse, self.s, out);
        Ok(())
    }
}

pub fn as_bode<T>(slope: Complex<T>) -> Bode<T> {
    Bode { magnitude_db: slope.re, phase: slope.im }
}

#[inline(always)]
fn kept<T: Real>(z: Complex<T>) -> Complex<T> {
    Complex::new(keep_reproducible(z.re), keep_reproducible(z.im))
}

#[inline(always)]
fn larger<T: Real>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

/// |s| on the axes, and elsewhere above it by less than one part in 10^5. A cruder bound, raised
/// to the degree of a long z-domain filter, would make every point look like a pole.
#[inline(always)]
fn modulus_bound<T: Real>(s: Complex<T>) -> T {
    let mut bound = l1_norm(s);
    let largest = larger(s.re.abs(), s.im.abs());
    if bound > largest {
        for _ in 0..3 {
            bound = (bound + (s / bound).norm_sqr() * bound) * T::from_f64(0.5);
        }
    }
    bound
}

/// 1/z, without the overflow of |z|².
#[inline(always)]
fn reciprocal<T: Real>(z: Complex<T>) -> Complex<T> {
    let square = z.norm_sqr();
    let least = T::min_positive_value() / T::epsilon();
    if square >= least && square <= T::one() / least {
        return z.conj() * (T::one() / square);
    }
    let shrink = T::one() / l1_norm(z);
    let unit = z * shrink;
    unit.conj() * (shrink / unit.norm_sqr())
}

#[inline(always)]
fn multiply<T: Real>(numbers: &mut [Complex<T>], factor: Complex<T>) {
    numbers.iter_mut().for_each(|number| *number = kept(*number * factor));
}

#[inline(always)]
fn check_range<T: Real>(results: &[Complex<T>]) -> Result<(), Error> {
    let fits = |part: T| part.abs() <= T::max_value();
    let finite = results.iter().fold(true, |all, z| all & fits(z.re) & fits(z.im));
    if finite { Ok(()) } else { Err(Error::OutOfRange) }
}
