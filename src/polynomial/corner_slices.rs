//! The corner form for a size known only at run time. The arguments, the limits and the work buffers
//! are those of [`fmpd::slice`](crate::slice).
//!
//! ```
//! use fmpd::{corners, slice};
//!
//! // At least 6 of 12 parts must work. Each does with probability 0.99.
//! let mut fails = vec![0.0_f32; 1 << 12];
//! corners::slice::from_fn(|works| f32::from(works.iter().filter(|&&part| part).count() < 6), &mut fails)?;
//! let (mut slopes, mut work) = (vec![0.0; 12], vec![0.0; slice::work_len(12, 1)]);
//! let unreliability = corners::slice::gradient(&fails, &[0.99; 12], &mut slopes, &mut work)?;
//! assert_eq!(format!("{unreliability:.3e} {:.2e}", slopes[0]), "7.580e-12 -4.39e-10");
//! # Ok::<(), fmpd::Error>(())
//! ```

use crate::Error;
use crate::lanes::Real;
use crate::polynomial::any_size;
use crate::polynomial::form::CornerValues;
use crate::polynomial::sampling::each_corner;
use crate::size::slice_variables;

/// The value at `x`.
///
/// # Errors
///
/// There are too many variables, or `corners` does not have 2^n entries.
#[inline]
pub fn value<T: Real>(corners: &[T], x: &[T]) -> Result<T, Error> {
    any_size::value::<CornerValues, T>(corners, x)
}

/// Writes the gradient and returns the value.
///
/// # Errors
///
/// As [`fmpd::slice::gradient`](crate::slice::gradient).
#[inline]
pub fn gradient<T: Real>(
    corners: &[T],
    x: &[T],
    gradient: &mut [T],
    work: &mut [T],
) -> Result<T, Error> {
    any_size::gradient::<CornerValues, T>(corners, x, gradient, work)
}

/// Writes the gradient and the Hessian, n rows of n entries, and returns the value.
///
/// # Errors
///
/// As [`fmpd::slice::hessian`](crate::slice::hessian).
#[inline]
pub fn hessian<T: Real>(
    corners: &[T],
    x: &[T],
    gradient: &mut [T],
    hessian: &mut [T],
    work: &mut [T],
) -> Result<T, Error> {
    any_size::hessian::<CornerValues, T>(corners, x, gradient, hessian, work)
}

/// Every mixed partial derivative: see [`corners::derivatives`](super::derivatives).
///
/// # Errors
///
/// There are too many variables, or `corners` or `out` does not have 2^n entries.
#[inline]
pub fn derivatives<T: Real>(corners: &[T], x: &[T], out: &mut [T]) -> Result<(), Error> {
    any_size::derivatives::<CornerValues, T>(corners, x, out)
}

/// Writes the table of `function`: see [`corners::from_fn`](super::from_fn).
///
/// # Errors
///
/// The length is not a power of two, or is above 2^[`MAX_VARIABLES`](crate::slice::MAX_VARIABLES).
pub fn from_fn<T: Real>(
    mut function: impl FnMut(&[bool]) -> T,
    corners: &mut [T],
) -> Result<(), Error> {
    each_corner([false, true], corners, |entry, _, states| *entry = function(states))
}

/// Writes the table of a fault tree: see [`corners::from_cut_sets`](super::from_cut_sets).
///
/// # Errors
///
/// As [`from_fn`]; or a set names a part twice, or one that the table lacks.
pub fn from_cut_sets<T: Real>(cut_sets: &[&[usize]], corners: &mut [T]) -> Result<(), Error> {
    let n = slice_variables(corners.len())?;
    // A run with nothing to mark finds any error first.
    super::mark_cut_sets::<T>(cut_sets, n, &mut [])?;
    corners.fill(T::ZERO);
    super::mark_cut_sets(cut_sets, n, corners)
}
