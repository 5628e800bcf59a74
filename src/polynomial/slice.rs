//! The same operations for a size known only at run time, up to [`MAX_VARIABLES`].
//!
//! `x.len()` is the number of variables, n. Results have the same bits as those of the array forms.
//!
//! ```
//! let (r, x) = (vec![1.0, 2.0, 3.0, 4.0], vec![5.0, 6.0]);
//! let mut gradient = vec![0.0; x.len()];
//! let mut work = vec![0.0; fmpd::slice::work_len(x.len(), 1)];
//! let value = fmpd::slice::gradient(&r, &x, &mut gradient, &mut work)?;
//! assert_eq!((value, gradient), (149.0, vec![26.0, 23.0]));
//! # Ok::<(), fmpd::Error>(())
//! ```

pub use super::any_size::work_len;
use super::coefficients::set_of;
use super::form::Coefficients;
use super::sampling::sample;
use super::{any_size, bound};
use crate::Error;
use crate::kernels::all_orders::all_orders;
use crate::kernels::assert_sizes;
use crate::kernels::silo::{
    SUBSET_DIFFERENCES, SUBSET_SUMS, SUPERSET_DIFFERENCES, SUPERSET_SUMS, Sum,
};
use crate::lanes::{Real, Scalar, with_lanes};
use crate::memory::InOut;
pub use crate::size::MAX_VARIABLES;
use crate::size::{check_coefficient_count, check_len, slice_variables};

/// The value at `x`.
///
/// # Errors
///
/// There are too many variables, or `r` does not have 2^n entries.
#[inline]
pub fn value<T: Real>(r: &[T], x: &[T]) -> Result<T, Error> {
    any_size::value::<Coefficients, T>(r, x)
}

/// Writes the gradient and returns the value.
///
/// # Errors
///
/// As [`value`]; or `gradient` does not have n entries, or `work` has fewer than
/// [`work_len(n, 1)`](work_len).
#[inline]
pub fn gradient<T: Real>(r: &[T], x: &[T], gradient: &mut [T], work: &mut [T]) -> Result<T, Error> {
    any_size::gradient::<Coefficients, T>(r, x, gradient, work)
}

/// Writes the gradient and the Hessian, n rows of n entries, and returns the value.
///
/// # Errors
///
/// As [`value`]; or `gradient` does not have n entries, `hessian` does not have n², or `work` has
/// fewer than [`work_len(n, 2)`](work_len).
#[inline]
pub fn hessian<T: Real>(
    r: &[T],
    x: &[T],
    gradient: &mut [T],
    hessian: &mut [T],
    work: &mut [T],
) -> Result<T, Error> {
    any_size::hessian::<Coefficients, T>(r, x, gradient, hessian, work)
}

/// Every mixed partial derivative: see [`crate::derivatives`].
///
/// # Errors
///
/// There are too many variables, or `r` or `out` does not have 2^n entries.
#[inline]
pub fn derivatives<T: Real>(r: &[T], x: &[T], out: &mut [T]) -> Result<(), Error> {
    any_size::derivatives::<Coefficients, T>(r, x, out)
}

/// Like [`derivatives`], but overwrites the coefficients.
///
/// # Errors
///
/// There are too many variables, or `r` does not have 2^n entries.
#[inline]
pub fn derivatives_in_place<T: Real>(r: &mut [T], x: &[T]) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    any_size::every_derivative::<Coefficients, T>(InOut::in_place(r), x);
    Ok(())
}

/// Writes the coefficients from the non-zero terms: see [`crate::from_terms`].
///
/// ```
/// let mut r = vec![0.0; 4];
/// fmpd::slice::from_terms(&[(1.0, &[]), (4.0, &[0, 1])], &mut r)?;
/// assert_eq!(r, [1.0, 0.0, 0.0, 4.0]);
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// As [`from_corners`] and [`crate::from_terms`].
pub fn from_terms<C: Scalar>(terms: &[(C, &[usize])], r: &mut [C]) -> Result<(), Error> {
    let n = slice_variables(r.len())?;
    // With no room to mark the terms that are taken, each pass looks for repeats among some indices.
    const AT_ONCE: usize = 1 << 12;
    let mut repeated: Option<usize> = None;
    for part in 0..r.len().div_ceil(AT_ONCE) {
        let mut taken: [u32; AT_ONCE / 32] = [0; _];
        for (term, (_, variables)) in terms.iter().enumerate().take(repeated.unwrap_or(terms.len()))
        {
            let index = set_of(variables, n)?;
            let word = &mut taken[index % AT_ONCE / 32];
            let bit = u32::from(index / AT_ONCE == part) << (index % 32);
            if *word & bit != 0 {
                repeated = Some(term);
                break;
            }
            *word |= bit;
        }
    }
    repeated.map_or(Ok(()), |term| Err(Error::RepeatedTerm { term }))?;
    r.fill(C::ZERO);
    for &(coefficient, variables) in terms {
        assert_sizes(r.get_mut(set_of(variables, n)?).map(|entry| *entry = coefficient));
    }
    Ok(())
}

/// Writes the coefficients of a multilinear `function`: see [`crate::from_fn`].
///
/// ```
/// let mut r = vec![0.0; 4];
/// fmpd::slice::from_fn(|x: &[f64]| (1.0 + x[0]) * (2.0 - x[1]), &mut r)?;
/// assert_eq!(r, [2.0, 2.0, -1.0, -1.0]);
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// As [`from_corners`]; or `function` is not multilinear, and then `r` is filled with NaN.
pub fn from_fn<T: Real>(function: impl FnMut(&[T]) -> T, r: &mut [T]) -> Result<(), Error> {
    sample(function, r, |entries| _ = from_corners(entries))
}

/// Turns values at the corners into coefficients: see [`crate::from_corners`].
///
/// # Errors
///
/// The length is not a power of two, or is above 2^[`MAX_VARIABLES`].
pub fn from_corners<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums::<T, SUBSET_DIFFERENCES>(entries)
}

/// Turns coefficients into values at the corners: see [`crate::to_corners`].
///
/// # Errors
///
/// As [`from_corners`].
pub fn to_corners<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums::<T, SUBSET_SUMS>(entries)
}

/// The superset-sum transform: see [`paper::get_partial_sums`](crate::paper::get_partial_sums).
///
/// # Errors
///
/// As [`from_corners`].
pub fn partial_sums<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums::<T, SUPERSET_SUMS>(entries)
}

/// The inverse of [`partial_sums`].
///
/// # Errors
///
/// As [`from_corners`].
pub fn invert_partial_sums<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums::<T, SUPERSET_DIFFERENCES>(entries)
}

#[inline(always)]
fn sums<T: Real, const KIND: u8>(entries: &mut [T]) -> Result<(), Error> {
    slice_variables(entries.len())?;
    let entries = InOut::in_place(entries);
    with_lanes!(T, |lanes| assert_sizes(all_orders::<Sum<_, KIND>>(
        lanes,
        entries,
        &[(); MAX_VARIABLES]
    )));
    Ok(())
}

/// Bounds the rounding error of every derivative: see [`crate::error_bounds`].
///
/// # Errors
///
/// As [`derivatives`].
pub fn error_bounds<T: Real>(r: &[T], x: &[T], out: &mut [T]) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    check_len("out", out.len(), r.len())?;
    bound::fill(r, x, out);
    Ok(())
}
