//! The same operations, straight from the values at the corners {0,1}^n. Probabilities keep their
//! digits here, where coefficients would cancel.
//!
//! Bit k of an index is the state of `x[k]`. Truth tables, fault trees and cooperative games come in
//! this form. [`mod@slice`] takes a size known at run time.
//!
//! ```
//! use fmpd::corners;
//!
//! // The system fails if part 0 does, or both 1 and 2. x[k] is the probability that part k has failed.
//! static FAILS: [f32; 8] = fmpd::const_ok!(corners::from_cut_sets(&[&[0], &[1, 2]]));
//! let (unreliability, importance) = corners::gradient(&FAILS, &[1e-12, 1e-6, 2e-6]);
//! assert!((unreliability / 3e-12 - 1.0).abs() < 1e-6 && (importance[1] / 2e-6 - 1.0).abs() < 1e-6);
//! ```
//!
//! # Accuracy
//!
//! For x in [0, 1]^n, with u = 2⁻²⁴ for `f32` and 2⁻⁵³ for `f64`:
//!
//! - The value is exact at a corner. Corners from 0 to 1 give a value from 0 to 1.
//! - If no corner is negative, the value's relative error is at most (3n + 1)·u. So tabulate the rare
//!   event: a table of failures gives the digits that a reliability next to 1 cannot hold.
//! - The derivative by `x[k]` is then off by at most (3n + 1)·u times the sum of the values at
//!   `x[k]` = 0 and 1. It is exactly 0 if the corners do not depend on `x[k]`. `docs/accuracy.md` has the rest.
//!
//! Values and derivatives agree bit for bit with each other and with [`reference::corners`](crate::reference::corners).
//! Each depends on every corner, so one that is not finite spoils them all. A difference of corners that overflows
//! spoils the derivatives that take it.

use super::coefficients::set_of;
use super::form::CornerValues;
use super::writing;
use crate::Error;
use crate::error::const_try;
use crate::kernels::corners::WeightedMean;
use crate::kernels::{self, fixed};
use crate::lanes::{Real, with_lanes, with_lanes_for};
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
    writing::value::<CornerValues, T, LEN, N>(corners, x)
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
    with_lanes_for!(T, N, |lanes| fixed::gradient::<WeightedMean<_>, LEN, N>(lanes, corners, x))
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
    with_lanes_for!(T, N, |lanes| fixed::hessian::<WeightedMean<_>, LEN, N>(lanes, corners, x))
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
    writing::derivatives::<CornerValues, T, LEN, N>(corners, x, out);
}

/// The weight of each corner in the value at `x`, in the order of the corners.
///
/// The weights are the derivatives of the value by the corners, so a learning table shares out an error by them. Each is
/// the product of `x[k]` for each bit k that is set in its index, and of 1 − `x[k]` for the others. Its relative error is at
/// most 2N·u.
///
/// ```
/// assert_eq!(fmpd::corners::weights(&[0.25, 0.5]), [0.375, 0.125, 0.375, 0.125]);
/// ```
#[must_use]
#[inline]
pub fn weights<T: Real, const LEN: usize, const N: usize>(x: &[T; N]) -> [T; LEN] {
    const { check_array(LEN, N) };
    with_lanes!(T, |lanes| {
        let mut weights = [T::ONE; LEN];
        kernels::weights::weights(lanes, x, &mut weights);
        weights
    })
}

/// The value at `x` of each of `M` outputs, such as the gains of a polytopic schedule.
///
/// An output is the sum of the corners, each times its [weight](weights). That is exact at a corner, and has the bits of
/// [`reference::corners_vector`](crate::reference::corners_vector), which may differ from those of [`value`]. For x in
/// [0, 1]^N, the error of an output is at most (2N + 2^N)·u times the same output of the corners' magnitudes. The weights
/// take 2^N numbers of stack.
///
/// ```
/// // Two gains, at each corner of speed and load.
/// let gains = [[8.0, 2.0], [4.0, 1.0], [12.0, 2.0], [8.0, 3.0]];
/// assert_eq!(fmpd::corners::vector(&gains, &[0.25, 0.5]), [9.0, 2.0]);
/// ```
#[must_use]
#[inline]
pub fn vector<T: Real, const LEN: usize, const N: usize, const M: usize>(
    corners: &[[T; M]; LEN],
    x: &[T; N],
) -> [T; M] {
    let mut out = [T::ZERO; M];
    writing::vector::<T, LEN, N>(corners.as_flattened(), x, &mut out);
    out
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
        let mut set = 0;
        let mut parts = *parts;
        while let [part, others @ ..] = parts {
            set = set | const_try!(set_of(&[*part], n));
            parts = others;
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
