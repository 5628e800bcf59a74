//! Scaling to a nominal design and frequency.

use super::checks::{check_coefficients, check_finite, check_whole_polynomials};
use super::in_s::rows_of;
use crate::Error;
use crate::lanes::{Real, Scalar};

/// Rewrites the coefficients for variables relative to `nominal`, and s relative to `omega`.
///
/// Afterwards, evaluate at `x[k] / nominal[k]` and `s / omega`. H and the normalised sensitivities
/// stay as they were; `∂H/∂x[k]` is multiplied by `nominal[k]`. The largest coefficient of the
/// denominator ends between 1/2 and 1, so real units fit `f32`. No step here can overflow.
///
/// `numerator` and `denominator` hold their coefficient arrays end to end, lowest power first.
///
/// ```
/// use fmpd::{Transfer, transfer};
///
/// // H = 1 / (1 + s²·L·C), with L·C = 1e-42 beyond the normal range of f32.
/// let mut numerator = [[1.0_f32, 0.0, 0.0, 0.0]];
/// let mut denominator = [[1.0, 0.0, 0.0, 0.0], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];
/// let (nominal, omega) = ([1e-21, 1e-21], 0.5e21);
/// let unscaled = Transfer::new(&numerator, &denominator)?.response(&nominal, omega);
/// assert_eq!(unscaled, Err(fmpd::Error::OutOfRange));
///
/// transfer::scale(numerator.as_flattened_mut(), denominator.as_flattened_mut(), &nominal, omega)?;
/// let h = Transfer::new(&numerator, &denominator)?.response(&[1.0, 1.0], 1.0)?;
/// assert!((h.re - 4.0 / 3.0).abs() < 1e-6);
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// There are more than 16 variables; a list does not end on a whole array; an input is not finite;
/// a nominal value is zero; the denominator is empty or all zero; or the scaled coefficients span
/// more than the range of the type.
pub fn scale<T: Real, C: Scalar<Real = T>>(
    numerator: &mut [C],
    denominator: &mut [C],
    nominal: &[T],
    omega: T,
) -> Result<(), Error> {
    check_whole_polynomials(numerator, denominator, nominal.len())?;
    check_coefficients(numerator, denominator)?;
    check_finite("nominal", nominal)?;
    check_finite("omega", &[omega])?;
    let variable = nominal.iter().position(|&value| value == T::ZERO);
    if variable.is_some() || omega == T::ZERO {
        return Err(Error::ZeroNominal { variable });
    }

    let mut top = i64::MIN;
    for_each_term(denominator, nominal, omega, &mut |term, factor| {
        top = top.max(factor.times(largest_part(*term)).exponent)
    });
    let scaled = |term: C, factor: Unbounded| -> C {
        term.map_parts(|part| factor.times(part).over_power_of_two(top))
    };
    let mut fits = true;
    for powers in [&mut *numerator, &mut *denominator] {
        for_each_term(powers, nominal, omega, &mut |term, factor| {
            fits &= largest_part(scaled(*term, factor)).is_normal()
        });
    }
    if !fits {
        return Err(Error::OutOfRange);
    }
    for powers in [numerator, denominator] {
        for_each_term(powers, nominal, omega, &mut |term, factor| *term = scaled(*term, factor));
    }
    Ok(())
}

/// Visits each non-zero coefficient, with the nominal value of its monomial and power of s.
#[inline(never)]
fn for_each_term<T: Real, C: Scalar<Real = T>>(
    powers: &mut [C],
    nominal: &[T],
    omega: T,
    visit: &mut dyn FnMut(&mut C, Unbounded),
) {
    let mut power = Unbounded::ONE;
    for r in rows_of(powers, 1 << nominal.len()) {
        for (index, term) in r.iter_mut().enumerate().filter(|(_, term)| **term != C::ZERO) {
            let variables = nominal.iter().enumerate().filter(|(k, _)| index >> k & 1 == 1);
            visit(term, variables.fold(power, |product, (_, &value)| product.times(value)));
        }
        power = power.times(omega);
    }
}

fn largest_part<T: Real, C: Scalar<Real = T>>(term: C) -> T {
    term.to_complex().re.abs().max(term.to_complex().im.abs())
}

/// ±`mantissa`·2^(`exponent` − 64), a float with no limit on its range. The mantissa has its top bit
/// set, or is zero. It is an integer so that `f32` loses no digits, yet needs no software `f64`.
#[derive(Clone, Copy)]
struct Unbounded {
    negative: bool,
    mantissa: u64,
    exponent: i64,
}

impl Unbounded {
    const ONE: Self = Self { negative: false, mantissa: 1 << 63, exponent: 1 };

    fn times<T: Real>(self, factor: T) -> Self {
        let (mantissa, exponent, sign) = factor.integer_decode();
        let product = u128::from(self.mantissa) * u128::from(mantissa);
        let zeros = product.leading_zeros();
        Self {
            negative: self.negative != (sign < 0),
            mantissa: (product.unbounded_shl(zeros) >> 64) as u64,
            exponent: self.exponent + i64::from(exponent) + 64 - i64::from(zeros),
        }
    }

    fn over_power_of_two<T: Real>(self, exponent: i64) -> T {
        let exponent = (self.exponent - exponent - 64).clamp(-4096, 4096);
        let magnitude = T::from_parts(self.mantissa, exponent as i32);
        if self.negative { -magnitude } else { magnitude }
    }
}
