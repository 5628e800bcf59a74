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

use super::any_size::{check_work_for, work_len};
use super::coefficients::set_of;
use crate::Error;
use crate::kernels::codelets::THIRD_ORDER_CODELETS;
use crate::kernels::fold::fold_to_order;
use crate::kernels::sets::set_count;
use crate::kernels::silo::MultiplyAdd;
use crate::kernels::{assert_sizes, at_depth, by_order, fixed};
use crate::lanes::{Real, with_avx512, with_lanes_for};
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
    let mut set = match set_of(variables, n) {
        Ok(0) => return Ok(0),
        Ok(set) => set,
        Err(error) => return Err(error),
    };
    // After the lower orders, the j-th lowest variable k passes over "k choose j" sets.
    let (mut position, mut j) = (set_count(n, variables.len() - 1), 1);
    while set != 0 {
        let k = set.trailing_zeros() as usize;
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
#[inline]
pub fn derivatives<T: Real>(
    r: &[T],
    x: &[T],
    order: usize,
    out: &mut [T],
    work: &mut [T],
) -> Result<(), Error> {
    let order = check_sizes(r, x, order, out)?;
    if order == 3 {
        check_work_for::<T, 3>(work, x.len())?;
    } else {
        check_work(work.len(), work_len(x.len(), order))?;
    }
    let by_codelet = at_depth!(N = x.len(), THIRD_ORDER_CODELETS.saturating_sub(1) => {
        if const { matches!(N, 3..) } && order == 3 { small::<T, N>(r, x, out) } else { None }
    });
    assert_sizes(by_codelet.or_else(|| any(r, x, order, out, work)));
    Ok(())
}

#[inline(never)]
fn small<T: Real, const N: usize>(r: &[T], x: &[T], out: &mut [T]) -> Option<()> {
    with_lanes_for!(T, N, |lanes| fixed::third_order::<MultiplyAdd<_>, N>(lanes, r, x, out))
}

#[inline(never)]
fn any<T: Real>(r: &[T], x: &[T], order: usize, out: &mut [T], work: &mut [T]) -> Option<()> {
    with_avx512!(T, |lanes| {
        let folded = fold_to_order::<MultiplyAdd<_>>(lanes, r, x, order, Stack::in_buffer(work));
        by_order::finish(folded, order, out)
    })
}

/// Returns the order to compute.
#[inline]
pub(crate) fn check_sizes<T>(r: &[T], x: &[T], order: usize, out: &[T]) -> Result<usize, Error> {
    check_coefficient_count(r.len(), x.len())?;
    let order = order.min(x.len());
    check_len("out", out.len(), len(x.len(), order))?;
    Ok(order)
}
