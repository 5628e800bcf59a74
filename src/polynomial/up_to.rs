//! The paper's FMPD_l: the derivatives up to any order, from only the butterflies that feed them.
//!
//! The output is sorted by order, and within an order by index. For three variables it is
//!
//! ```text
//! value,  ∂0, ∂1, ∂2,  ∂01, ∂02, ∂12,  ∂012
//! ```
//!
//! so the list for a lower order is a prefix of that for a higher one. With vector instructions and up to ten variables,
//! an order above 3 is quicker to pick from all orders, and so it is.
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

use super::any_size::{check_work_for, every_derivative, work_len};
use super::coefficients::set_of;
use super::form::Coefficients;
use crate::Error;
use crate::kernels::codelets::THIRD_ORDER_CODELETS;
use crate::kernels::fold::fold_to_order;
use crate::kernels::sets::set_count;
use crate::kernels::silo::MultiplyAdd;
use crate::kernels::{assert_sizes, at_depth, by_order, fixed};
use crate::lanes::{MICROCONTROLLER, Real, with_avx512, with_lanes_for};
use crate::memory::{InOut, Stack};
use crate::size::{MAX_VARIABLES, check_coefficient_count, check_len, check_variables, check_work};

/// The number of derivatives of `n` variables up to `order`, the value included.
///
/// Returns 0 for an `n` above [`MAX_VARIABLES`], which every call refuses.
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
    let mut position = set_count(n, variables.len() - 1);
    let mut j = 1;
    while set != 0 {
        let k = set.trailing_zeros() as usize;
        position += set_count(k, j) - set_count(k, j - 1);
        set = set & (set - 1);
        j = j + 1;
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
    match order {
        3 => check_work_for::<T, 3>(work, x.len())?,
        4 => check_work_for::<T, 4>(work, x.len())?,
        _ => check_work(work.len(), work_len(x.len(), order))?,
    }
    let by_codelet = at_depth!(N = x.len(), THIRD_ORDER_CODELETS.saturating_sub(1) => {
        if const { matches!(N, 3..) } && order == 3 { small::<T, N>(r, x, out) } else { None }
    });
    assert_sizes(by_codelet.or_else(|| {
        if !MICROCONTROLLER && order > 3 && x.len() <= MOST_PICKED {
            picked(r, x, out, work)
        } else {
            any(r, x, order, out, work)
        }
    }));
    Ok(())
}

#[inline(never)]
fn small<T: Real, const N: usize>(r: &[T], x: &[T], out: &mut [T]) -> Option<()> {
    with_lanes_for!(T, N, |lanes| fixed::third_order::<MultiplyAdd<_>, N>(lanes, r, x, out))
}

/// Up to this many variables, an order above 3 prunes too little to pay for its loops. Its results are picked from all orders.
const MOST_PICKED: usize = 10;

/// From entry 2^n on, the sets of n variables in the order of the output.
static SORTED: [u16; 2 << MOST_PICKED] = {
    let mut sorted = [0; _];
    let mut n = 0;
    while n <= MOST_PICKED {
        let mut places = [0; MOST_PICKED + 1];
        let mut set = 1_u16;
        while set < 1 << n {
            let size = set.count_ones() as usize;
            sorted[(1 << n) + set_count(n, size - 1) + places[size]] = set;
            places[size] = places[size] + 1;
            set = set + 1;
        }
        n += 1;
    }
    sorted
};

#[inline(never)]
fn picked<T: Real>(r: &[T], x: &[T], out: &mut [T], work: &mut [T]) -> Option<()> {
    let skipped = work.as_ptr().align_offset(64).min(work.len().checked_sub(r.len())?);
    let all = work.get_mut(skipped..)?.get_mut(..r.len())?;
    every_derivative::<Coefficients, T>(InOut::new(r, all), x);
    let (fours, rest) = out.as_chunks_mut::<4>();
    let sets = SORTED.get(r.len()..)?;
    let pick = |set: u16| all.get(usize::from(set)).copied();
    for (four, &[a, b, c, d]) in fours.iter_mut().zip(sets.as_chunks().0) {
        *four = [pick(a)?, pick(b)?, pick(c)?, pick(d)?];
    }
    for (result, &set) in rest.iter_mut().zip(sets.get(4 * fours.len()..)?) {
        *result = pick(set)?;
    }
    Some(())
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
