//! The algorithm as V. Aronov's "Fast Derivatives for Multilinear Polynomials" gives it.
//!
//! | In the paper | Here |
//! |---|---|
//! | Step 1, GetProducts | [`get_products`], then [`multiply`] |
//! | Step 2, GetPartialSums (FMPD) | [`get_partial_sums`] |
//! | Step 3 | [`divide`] |
//! | All three | [`derivatives`] |
//! | FMPD_l | [`up_to`](crate::up_to) |
//! | Operation counts | [`counts`](crate::counts) |
//!
//! The division fails at a zero variable and where a monomial leaves the range of the float type.
//! [`crate::derivatives`] has neither fault, and is faster.

#[cfg(test)]
mod count_tests;
mod fused;
mod steps;

use core::hint::select_unpredictable;

use crate::Error;
use crate::kernels::silo::{SUPERSET_DIFFERENCES, SUPERSET_SUMS};
use crate::kernels::{assert_sizes, fixed};
use crate::lanes::{ROW_LEN, Real, with_lanes, with_lanes_for};
use crate::memory::InOut;
use crate::polynomial::coefficients::sums;
use crate::size::{array_variables, check_array};
use fused::SumOverProduct;

/// GetProducts: `products[i]` becomes the product of the variables whose bits are set in `i`.
///
/// ```
/// let mut products = [0.0; 4];
/// fmpd::paper::get_products(&[5.0, 6.0], &mut products);
/// assert_eq!(products, [1.0, 5.0, 6.0, 30.0]);
/// ```
pub fn get_products<T: Real, const LEN: usize, const N: usize>(
    x: &[T; N],
    products: &mut [T; LEN],
) {
    const { check_array(LEN, N) };
    with_lanes!(T, |lanes| assert_sizes(steps::products(lanes, x, products)));
}

/// The rest of step 1: `terms[i]` becomes `r[i] * products[i]`. `products[0]` is taken as 1.
pub fn multiply<T: Real, const LEN: usize>(
    r: &[T; LEN],
    products: &[T; LEN],
    terms: &mut [T; LEN],
) {
    const { array_variables(LEN) };
    with_lanes!(T, |lanes| assert_sizes(steps::multiply(lanes, r, products, terms)));
}

/// GetPartialSums: each entry becomes the sum of the entries whose indices have all of its bits.
///
/// This is the superset-sum, or zeta, transform. [`slice::partial_sums`](crate::slice::partial_sums)
/// takes more variables.
///
/// ```
/// let mut entries = [1.0, 2.0, 3.0, 4.0];
/// fmpd::paper::get_partial_sums(&mut entries);
/// assert_eq!(entries, [10.0, 6.0, 7.0, 4.0]);
/// fmpd::paper::invert_partial_sums(&mut entries);
/// assert_eq!(entries, [1.0, 2.0, 3.0, 4.0]);
/// ```
pub fn get_partial_sums<T: Real, const LEN: usize>(entries: &mut [T; LEN]) {
    sums::<T, LEN, SUPERSET_SUMS>(entries);
}

/// The inverse of [`get_partial_sums`]: the Möbius transform over supersets.
pub fn invert_partial_sums<T: Real, const LEN: usize>(entries: &mut [T; LEN]) {
    sums::<T, LEN, SUPERSET_DIFFERENCES>(entries);
}

/// Step 3: divides each partial sum by its product, which gives the derivatives.
///
/// The last derivative is the last coefficient, so it is copied from `r`.
///
/// # Errors
///
/// A variable is zero; a product is subnormal, zero, infinite or NaN; or a sum is not finite.
pub fn divide<T: Real, const LEN: usize>(
    r: &[T; LEN],
    products: &[T; LEN],
    sums: &mut [T; LEN],
) -> Result<(), Error> {
    const { array_variables(LEN) };
    check_products(products)?;
    if let Some(index) = first_fault::<T, LEN>(inlined!(|i: usize| sums[i].abs() <= T::max_value()))
    {
        return Err(Error::TermOutOfRange { index });
    }
    with_lanes!(T, |lanes| assert_sizes(steps::divide(lanes, r, products, sums)));
    Ok(())
}

/// Every mixed partial derivative, by the paper's three steps.
///
/// `products` is work space, and is overwritten even by a call that fails.
///
/// ```
/// let (mut products, mut out) = ([0.0; 4], [0.0; 4]);
/// fmpd::paper::derivatives(&[1.0, 2.0, 3.0, 4.0], &[5.0, 6.0], &mut products, &mut out)?;
/// assert_eq!(out, [149.0, 26.0, 23.0, 4.0]);
///
/// let at_zero = fmpd::paper::derivatives(&[1.0; 4], &[5.0, 0.0], &mut products, &mut out);
/// assert_eq!(at_zero, Err(fmpd::Error::ZeroVariable { variable: 1 }));
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// A variable is zero; a product of variables is subnormal, zero, infinite or NaN; or a term
/// underflows, is NaN, or is so large that a sum of 2^N like it would overflow.
pub fn derivatives<T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    products: &mut [T; LEN],
    out: &mut [T; LEN],
) -> Result<(), Error> {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes| {
        assert_sizes(steps::products(lanes, x, products));
        if !products_stay_normal(x) {
            check_products(products)?;
        }
        // No sum of LEN such terms can overflow.
        let largest = T::max_value() / T::from_f64(LEN as f64);
        let fits = inlined!(|i: usize| (r[i] == T::ZERO) | is_within(r[i] * products[i], largest));
        if let Some(index) = first_fault::<T, LEN>(fits) {
            return Err(Error::TermOutOfRange { index });
        }
        assert_sizes(steps::multiply(lanes, r, products, out));
        if const { LEN < ROW_LEN } {
            get_partial_sums(out);
            assert_sizes(steps::divide(lanes, r, products, out));
        } else {
            fixed::derivatives::<SumOverProduct<_>, LEN>(lanes, InOut::in_place(out), products);
            out[LEN - 1] = r[LEN - 1];
        }
        Ok(())
    })
}

/// Whether the least and the greatest product of variables are well within range, and so all the others too.
#[inline(always)]
fn products_stay_normal<T: Real>(x: &[T]) -> bool {
    let mut least = T::from_f64(0.5);
    let mut greatest = T::from_f64(2.0);
    for variable in x {
        let small = variable.abs() < T::ONE;
        least = least * select_unpredictable(small, variable.abs(), T::ONE);
        greatest = greatest * select_unpredictable(small, T::ONE, variable.abs());
    }
    least.is_normal() && greatest.is_finite()
}

fn check_products<T: Real, const LEN: usize>(products: &[T; LEN]) -> Result<(), Error> {
    let Some(index) =
        first_fault::<T, LEN>(inlined!(|i: usize| is_within(products[i], T::max_value())))
    else {
        return Ok(());
    };
    let mut variables = 0..const { array_variables(LEN) };
    Err(match variables.find(|k| products.get(1 << k) == Some(&T::ZERO)) {
        Some(variable) => Error::ZeroVariable { variable },
        None => Error::MonomialOutOfRange { index },
    })
}

/// Whether `value` has full precision and at most the magnitude `largest`.
#[inline(always)]
fn is_within<T: Real>(value: T, largest: T) -> bool {
    (value.abs() >= T::min_positive_value()) & (value.abs() <= largest)
}

/// The first index that is not `valid`. The first scan has no early exit, so it vectorises.
#[inline(always)]
fn first_fault<T, const LEN: usize>(valid: impl Fn(usize) -> bool) -> Option<usize> {
    // A count as wide as `T` needs no packing of the lanes.
    let mut narrow: u32 = 0;
    let mut wide: u64 = 0;
    for i in 0..LEN {
        narrow += u32::from(valid(i));
        wide += u64::from(valid(i));
    }
    let count = if size_of::<T>() == size_of::<u32>() { narrow as usize } else { wide as usize };
    if count == LEN { None } else { (0..LEN).find(|&i| !valid(i)) }
}
