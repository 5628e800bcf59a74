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

use super::{bound, dispatch};
use crate::Error;
use crate::kernels::silo::{
    SUBSET_DIFFERENCES, SUBSET_SUMS, SUPERSET_DIFFERENCES, SUPERSET_SUMS, Sum,
};
use crate::kernels::{RUNTIME, assert_sizes, fixed, plan, pruned};
use crate::lanes::{HELIUM, MICROCONTROLLER, Real, out_of_line, with_lanes_for, with_lanes};
use crate::memory::{InOut, Stack};
pub use crate::size::MAX_VARIABLES;
use crate::size::{check_coefficient_count, check_len, check_work, slice_variables};

/// The length of the work buffer for the derivatives of `n` variables up to `order`: 1 for
/// [`gradient`], 2 for [`hessian`].
///
/// It is the same on every target, and a later release will not ask for more. A buffer for some
/// `n` and `order` serves all smaller ones. It is 0 for an `n` above [`MAX_VARIABLES`], which
/// every call refuses.
#[must_use]
#[inline]
pub const fn work_len(n: usize, order: usize) -> usize {
    if n > MAX_VARIABLES { 0 } else { plan::work_len(n, order) }
}

/// Evaluates `$small` for up to six variables, with `$r` and `$x` as arrays, and otherwise `$other`.
/// A processor with no vector unit has too little flash for that.
macro_rules! by_size {
    ($r:ident, $x:ident, |$lanes:ident| $small:expr, $other:expr) => {
        by_size!(@ $r, $x, $lanes, $small, $other, 1 2 3 4 5 6)
    };
    (@ $r:ident, $x:ident, $lanes:ident, $small:expr, $other:expr, $($n:literal)*) => {
        if const { MICROCONTROLLER && !HELIUM } {
            $other
        } $(else if let (Some($x), Some($r)) = ($x.as_array::<$n>(), $r.first_chunk::<{ 1 << $n }>()) {
            out_of_line(inlined!(move || with_lanes_for!(T, $n, |$lanes| $small)))
        })* else {
            out_of_line(inlined!(move || $other))
        }
    };
}

#[inline(always)]
fn write<E, const N: usize>(out: &mut [E], results: [E; N]) {
    assert_sizes(out.as_mut_array().map(|out| *out = results));
}

/// The value at `x`.
///
/// # Errors
///
/// There are too many variables, or `r` does not have 2^n entries.
#[inline]
pub fn value<T: Real>(r: &[T], x: &[T]) -> Result<T, Error> {
    check_coefficient_count(r.len(), x.len())?;
    // Each size has its own function, so that a small polynomial does not pay for the stack of a large one.
    #[inline(never)]
    fn between<T: Real, const LEAST: usize, const MOST: usize>(r: &[T], x: &[T]) -> T {
        with_lanes!(T, |lanes| {
            let fits: bool = (LEAST..=MOST).contains(&x.len());
            if fits { fixed::value_within::<_, MOST, RUNTIME>(lanes, r, x) } else { T::ZERO }
        })
    }
    Ok(by_size!(r, x, |lanes| fixed::value(lanes, r, x), if x.len() <= 8 { between::<T, 0, 8>(r, x) } else { between::<T, 9, MAX_VARIABLES>(r, x) }))
}

/// Writes the gradient and returns the value.
///
/// # Errors
///
/// As [`value`]; or `gradient` does not have n entries, or `work` has fewer than
/// [`work_len(n, 1)`](work_len).
#[inline]
pub fn gradient<T: Real>(r: &[T], x: &[T], gradient: &mut [T], work: &mut [T]) -> Result<T, Error> {
    let n: usize = x.len();
    check_coefficient_count(r.len(), n)?;
    check_len("gradient", gradient.len(), n)?;
    check_work(work.len(), work_len(n, 1))?;
    Ok(by_size!(r, x, |lanes| {
        let (value, slopes) = fixed::gradient(lanes, r, x);
        write(gradient, slopes);
        value
    }, with_lanes!(T, |lanes| {
        let mut value: T = T::ZERO;
        assert_sizes(pruned::gradient::<_, RUNTIME>(
            r,
            x,
            &mut value,
            gradient,
            Stack::in_buffer(lanes, work),
        ));
        value
    })))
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
    let n: usize = x.len();
    check_coefficient_count(r.len(), n)?;
    check_len("gradient", gradient.len(), n)?;
    check_len("hessian", hessian.len(), n * n)?;
    check_work(work.len(), work_len(n, 2))?;
    Ok(by_size!(r, x, |lanes| {
        let (value, slopes, pairs) = fixed::hessian(lanes, r, x);
        write(gradient, slopes);
        write(hessian.as_chunks_mut().0, pairs);
        value
    }, with_lanes!(T, |lanes| {
        let mut value: T = T::ZERO;
        assert_sizes(pruned::hessian::<_, RUNTIME>(
            r,
            x,
            &mut value,
            gradient,
            hessian,
            Stack::in_buffer(lanes, work),
        ));
        value
    })))
}

/// Every mixed partial derivative: see [`crate::derivatives`].
///
/// # Errors
///
/// There are too many variables, or `r` or `out` does not have 2^n entries.
#[inline]
pub fn derivatives<T: Real>(r: &[T], x: &[T], out: &mut [T]) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    check_len("out", out.len(), r.len())?;
    by_size!(r, x, |lanes| if let Some(out) = out.first_chunk_mut() { fixed::derivatives(lanes, Some(r), x, out) },
    dispatch::derivatives(InOut::new(r, out), x));
    Ok(())
}

/// Like [`derivatives`], but overwrites the coefficients.
///
/// # Errors
///
/// There are too many variables, or `r` does not have 2^n entries.
#[inline]
pub fn derivatives_in_place<T: Real>(r: &mut [T], x: &[T]) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    dispatch::derivatives(InOut::in_place(r), x);
    Ok(())
}

/// Turns values at the corners into coefficients: see [`crate::from_corners`].
///
/// # Errors
///
/// The length is not a power of two, or is above 2^[`MAX_VARIABLES`].
pub fn from_corners<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums(SUBSET_DIFFERENCES, entries)
}

/// Turns coefficients into values at the corners: see [`crate::to_corners`].
///
/// # Errors
///
/// As [`from_corners`].
pub fn to_corners<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums(SUBSET_SUMS, entries)
}

/// The superset-sum transform: see [`paper::get_partial_sums`](crate::paper::get_partial_sums).
///
/// # Errors
///
/// As [`from_corners`].
pub fn partial_sums<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums(SUPERSET_SUMS, entries)
}

/// The inverse of [`partial_sums`].
///
/// # Errors
///
/// As [`from_corners`].
pub fn invert_partial_sums<T: Real>(entries: &mut [T]) -> Result<(), Error> {
    sums(SUPERSET_DIFFERENCES, entries)
}

#[inline(always)]
fn sums<T: Real, const INTO_UPPER: bool, const SUBTRACT: bool>(
    sum: Sum<INTO_UPPER, SUBTRACT>,
    entries: &mut [T],
) -> Result<(), Error> {
    slice_variables(entries.len())?;
    dispatch::sums::<T, RUNTIME, _, _>(sum, entries);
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
