//! The paper's FMPD_l: the derivatives up to any order, from only the butterflies that feed them.
//!
//! The output is sorted by order, and within an order by index. For three variables it is
//!
//! ```text
//! value,  ∂0, ∂1, ∂2,  ∂01, ∂02, ∂12,  ∂012
//! ```
//!
//! so the list for a lower order is a prefix of that for a higher one.
//!
//! ```
//! use fmpd::{slice, up_to};
//!
//! static R: [f64; 16] = fmpd::const_table![(2.0, [0, 1, 2, 3])];
//! let mut out = [0.0; up_to::len(4, 3)];
//! let mut work = [0.0; slice::work_len(4, 3)];
//! up_to::derivatives(&R, &[1.0, 5.0, 1.0, 1.0], 3, &mut out, &mut work)?;
//! assert_eq!(out[up_to::position(4, &[0, 2, 3])?], 10.0);
//! # Ok::<(), fmpd::Error>(())
//! ```

use super::coefficients::set_of;
use super::slice::work_len;
use crate::Error;
use crate::kernels::fold::fold_to_order;
use crate::kernels::sets::set_count;
use crate::kernels::{assert_sizes, by_order};
use crate::lanes::{Real, with_widest_lanes};
use crate::memory::Stack;
use crate::size::{MAX_VARIABLES, check_coefficient_count, check_len, check_variables, check_work};

/// The number of derivatives of `n` variables up to `order`, the value included.
///
/// It is 0 for an `n` above [`MAX_VARIABLES`], which every call refuses.
#[must_use]
#[inline]
pub const fn len(n: usize, order: usize) -> usize {
    if n > MAX_VARIABLES { 0 } else { set_count(n, order) }
}

/// Where the derivative by `variables`, in any order, stands in the output for `n` variables.
///
/// # Errors
///
/// `n` is too large, or a variable is named twice or is not below `n`.
#[inline]
pub const fn position(n: usize, variables: &[usize]) -> Result<usize, Error> {
    if let Err(error) = check_variables(n, MAX_VARIABLES) {
        return Err(error);
    }
    let mut set: usize = match set_of(variables, n) {
        Ok(0) => return Ok(0),
        Ok(set) => set,
        Err(error) => return Err(error),
    };
    // After the lower orders, the j-th lowest variable k passes over "k choose j" sets.
    let (mut position, mut j): (usize, usize) = (set_count(n, variables.len() - 1), 1);
    while set != 0 {
        let k: usize = set.trailing_zeros() as usize;
        position += set_count(k, j) - set_count(k, j - 1);
        (set, j) = (set & (set - 1), j + 1);
    }
    Ok(position)
}

/// Writes every derivative of at most `order` variables. An `order` above n counts as n.
///
/// The bits are those of [`crate::derivatives`].
///
/// # Errors
///
/// There are too many variables, `r` does not have 2^n entries, `out` does not have
/// [`len(n, order)`](len), or `work` has fewer than [`work_len(n, order)`](work_len).
pub fn derivatives<T: Real>(
    r: &[T],
    x: &[T],
    order: usize,
    out: &mut [T],
    work: &mut [T],
) -> Result<(), Error> {
    let order: usize = check_sizes(r, x, order, out)?;
    check_work(work.len(), work_len(x.len(), order))?;
    with_widest_lanes!(T, |lanes| {
        let mut stack = Stack::in_buffer(lanes, work);
        assert_sizes(fold_to_order(r, x, order, &mut stack));
        assert_sizes(by_order::finish(lanes, stack.rows(), x, order, out));
    });
    Ok(())
}

/// Returns the order to compute.
#[inline]
pub(crate) fn check_sizes<T>(r: &[T], x: &[T], order: usize, out: &[T]) -> Result<usize, Error> {
    check_coefficient_count(r.len(), x.len())?;
    let order: usize = order.min(x.len());
    check_len("out", out.len(), len(x.len(), order))?;
    Ok(order)
}
