//! The same operations, straight from the values at the corners {0,1}^n. Probabilities keep their
//! digits here, where coefficients would cancel.
//!
//! Bit k of an index is the state of `x[k]`. Truth tables, fault trees and cooperative games come in
//! this form. [`mod@slice`] takes a size known at run time.
//!
//! ```
//! use fmpd::corners;
//!
//! // It fails if part 0 does, or both 1 and 2. x[k] is the probability that part k has failed.
//! static FAILS: [f32; 8] = fmpd::const_ok!(corners::from_cut_sets(&[&[0], &[1, 2]]));
//! let (unreliability, importance) = corners::gradient(&FAILS, &[1e-12, 1e-6, 2e-6]);
//! assert!((unreliability / 3e-12 - 1.0).abs() < 1e-6 && (importance[1] / 2e-6 - 1.0).abs() < 1e-6);
//! ```
//!
//! # Accuracy
//!
//! For x in [0, 1]^n, with u = 2⁻²⁴ for `f32` and 2⁻⁵³ for `f64`:
//!
//! - The value lies between the least and the greatest corner, and is exact at a corner.
//! - If no corner is negative, its relative error is at most (3n + 1)·u. So tabulate the rare
//!   event: a table of failures gives the digits that a reliability next to 1 cannot hold.
//! - The derivative by `x[k]` is then off by at most (3n + 1)·u times the sum of the values at
//!   `x[k]` = 0 and 1. `docs/accuracy.md` has the rest.
//!
//! Results agree bit for bit with each other and with [`reference::corners`](crate::reference::corners).
//! None is −0. Each depends on every corner, so one that is not finite spoils them all. So may a
//! difference of corners that overflows.

use super::coefficients::set_of;
use super::form::Corners;
use super::writing;
use crate::Error;
use crate::error::const_try;
use crate::kernels::corners::{FIRST_SILOS, NearerCorner};
use crate::kernels::fixed;
use crate::lanes::{Real, with_lanes_for};
use crate::size::{array_variables, check_array};

#[path = "corner_slices.rs"]
pub mod slice;

/// The value at `x`.
///
/// ```
/// assert_eq!(fmpd::corners::value(&[0.0, 1.0, 1.0, 1.0], &[0.5, 0.75]), 0.875); // x0 OR x1
/// ```
#[must_use]
#[inline]
pub fn value<T: Real, const LEN: usize, const N: usize>(corners: &[T; LEN], x: &[T; N]) -> T {
    writing::value::<Corners, T, LEN, N>(corners, x)
}

/// The value and the gradient. For a system of independent parts, that is their Birnbaum importance.
///
/// ```
/// assert_eq!(fmpd::corners::gradient(&[0.0, 1.0, 1.0, 1.0], &[0.5, 0.75]), (0.875, [0.25, 0.5]));
/// ```
#[must_use]
#[inline]
pub fn gradient<T: Real, const LEN: usize, const N: usize>(
    corners: &[T; LEN],
    x: &[T; N],
) -> (T, [T; N]) {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes| fixed::gradient::<NearerCorner<_, FIRST_SILOS>, LEN, N>(
        lanes, corners, x
    ))
}

/// The value, the gradient and the Hessian, which is symmetric with a zero diagonal.
///
/// ```
/// let (_, _, hessian) = fmpd::corners::hessian(&[0.0, 1.0, 1.0, 1.0], &[0.5, 0.75]);
/// assert_eq!(hessian, [[0.0, -1.0], [-1.0, 0.0]]);
/// ```
#[must_use]
#[inline]
pub fn hessian<T: Real, const LEN: usize, const N: usize>(
    corners: &[T; LEN],
    x: &[T; N],
) -> (T, [T; N], [[T; N]; N]) {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes| fixed::hessian::<NearerCorner<_, FIRST_SILOS>, LEN, N>(
        lanes, corners, x
    ))
}

/// Every mixed partial derivative: `out[i]` is the one by the variables whose bits are set in `i`.
///
/// ```
/// let mut out = [0.0; 4];
/// fmpd::corners::derivatives(&[0.0, 1.0, 1.0, 1.0], &[0.5, 0.75], &mut out);
/// assert_eq!(out, [0.875, 0.25, 0.5, -1.0]);
/// ```
#[inline]
pub fn derivatives<T: Real, const LEN: usize, const N: usize>(
    corners: &[T; LEN],
    x: &[T; N],
    out: &mut [T; LEN],
) {
    writing::derivatives::<Corners, T, LEN, N>(corners, x, out);
}

/// The table of `function`, which is called once for each corner with the states of the variables.
///
/// ```
/// let either: [f64; 4] = fmpd::corners::from_fn(|[a, b]| f64::from(a || b));
/// assert_eq!(either, [0.0, 1.0, 1.0, 1.0]);
/// ```
#[must_use]
pub fn from_fn<T: Real, const LEN: usize, const N: usize>(
    mut function: impl FnMut([bool; N]) -> T,
) -> [T; LEN] {
    const { check_array(LEN, N) };
    core::array::from_fn(|corner| function(core::array::from_fn(|k| corner >> k & 1 == 1)))
}

/// The table of a fault tree: 1 where every part of some cut set has failed, and otherwise 0.
///
/// State 1 means *failed*. So evaluate it at the parts' probabilities of failure, and the value is
/// the system's. The sets need not be minimal, and may name a part twice.
/// [`const_ok!`](crate::const_ok) puts the table in flash.
///
/// ```
/// let fails: [f64; 8] = fmpd::corners::from_cut_sets(&[&[0], &[1, 2]])?;
/// assert_eq!(fails, [0.0, 1.0, 0.0, 1.0, 0.0, 1.0, 1.0, 1.0]);
/// # Ok::<(), fmpd::Error>(())
/// ```
///
/// # Errors
///
/// A set names a part that the table lacks.
pub const fn from_cut_sets<T: Real, const LEN: usize>(
    cut_sets: &[&[usize]],
) -> Result<[T; LEN], Error> {
    let mut corners = [T::ZERO; LEN];
    const_try!(mark_cut_sets(cut_sets, const { array_variables(LEN) }, &mut corners));
    Ok(corners)
}

/// Writes 1 at each of the 2^`n` corners that includes a cut set.
const fn mark_cut_sets<T: Real>(
    mut cut_sets: &[&[usize]],
    n: usize,
    corners: &mut [T],
) -> Result<(), Error> {
    while let [parts, rest @ ..] = cut_sets {
        let (mut set, mut parts) = (0, *parts);
        while let [part, others @ ..] = parts {
            (set, parts) = (set | const_try!(set_of(&[*part], n)), others);
        }
        let mut corner = set;
        while corner < corners.len() {
            corners[corner] = T::ONE;
            corner = (corner + 1) | set;
        }
        cut_sets = rest;
    }
    Ok(())
}
