//! The powers of s at one design, kept in a work buffer.
//!
//! Each has a row: value, magnitude, the gradient padded with zeros and, for order 2, the Hessian.

use num_complex::Complex;

use super::in_s::{Coefficient, PolynomialInS, add_weighted};
use crate::Error;
use crate::kernels::low_orders::{Outputs, low_orders};
use crate::kernels::silo::MultiplyAdd;
use crate::lanes::{LaneType, Number, ROW_LEN, Real, Scalar, Vector, with_lanes};
use crate::memory::Stack;

/// The length of a gradient of `n` variables, at most 16, in whole vectors.
pub const fn padded(n: usize) -> usize {
    if n <= ROW_LEN { ROW_LEN } else { 2 * ROW_LEN }
}

pub const fn row_len(n: usize, order: usize) -> usize {
    2 + padded(n) + if order < 2 { 0 } else { n * n }
}

/// Fills the row of one power of s.
pub fn store<T: Real, C: Scalar<Real = T>, const ORDER: usize>(
    r: &[C],
    x: &[T],
    magnitude: T,
    row: &mut [Complex<T>],
    work: &mut [C],
) -> Option<()> {
    let ([value, size], entries) = row.split_first_chunk_mut::<2>()?;
    let (results, work) = work.split_at_mut_checked(entries.len())?;
    let (gradient, hessian) = results.split_at_mut_checked(padded(x.len()))?;
    let (gradient, padding) = gradient.split_at_mut_checked(x.len())?;
    padding.fill(Number::ZERO);
    let coefficient = with_lanes!(T, |lanes| {
        let mut coefficient = C::ZERO;
        let lanes = lanes.of::<C>();
        let stack = Stack::in_buffer(work);
        let outputs = Outputs { value: &mut coefficient, gradient, hessian };
        low_orders::<MultiplyAdd<_>, ORDER>(lanes, r, x, stack, outputs)?;
        Some(coefficient)
    })?;
    *value = coefficient.to_complex();
    *size = magnitude.to_complex();
    entries.iter_mut().zip(results).for_each(|(entry, result)| *entry = result.to_complex());
    Some(())
}

/// The rows of a numerator or a denominator.
#[derive(Clone, Copy, Debug)]
pub struct Stored<'a, T> {
    pub rows: &'a [Complex<T>],
    pub row_len: usize,
    pub count: usize,
    /// Whether the coefficients had imaginary parts. Otherwise a list of frequencies skips them.
    pub is_complex: bool,
}

impl<T> Stored<'_, T> {
    /// The `len` entries from `column` of the row of `power`.
    #[inline(always)]
    pub fn entries(&self, power: usize, column: usize, len: usize) -> Option<&[Complex<T>]> {
        self.rows.get(power * self.row_len + column..)?.get(..len)
    }
}

impl<T: Real, V: Vector<Elem = T>> PolynomialInS<T> for (LaneType<V>, Stored<'_, T>) {
    #[inline(always)]
    fn len(&self) -> usize {
        self.1.count
    }

    #[inline(always)]
    fn coefficient(&mut self, power: usize) -> Result<Coefficient<T>, Error> {
        match self.1.entries(power, 0, 2) {
            Some(&[value, magnitude]) => Ok(Coefficient { value, magnitude: magnitude.re }),
            _ => Err(Error::OutOfRange),
        }
    }

    #[inline(always)]
    fn add_gradient(&self, power: usize, weight: Complex<T>, gradient: &mut [Complex<T>]) {
        if let Some(terms) = self.1.entries(power, 2, gradient.len()) {
            add_weighted(self.0.complex(), gradient, weight, terms);
        }
    }

    #[inline(always)]
    fn add_hessian(
        &self,
        power: usize,
        weight: Complex<T>,
        gradient: &mut [Complex<T>],
        hessian: &mut [Complex<T>],
    ) {
        self.add_gradient(power, weight, gradient);
        if let Some(terms) = self.1.entries(power, 2 + padded(gradient.len()), hessian.len()) {
            add_weighted(self.0.complex(), hessian, weight, terms);
        }
    }
}
