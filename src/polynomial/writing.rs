//! The array forms, writing to the caller's arrays. It is for the slice forms and the C library, and is **not
//! part of the public interface**.
//!
//! Where the lanes are chosen at run time, results that are returned must be copied. A copy by vectors waits
//! for the kernel's scalar stores, which takes longer than a small kernel.
#![allow(missing_docs)]

pub use super::form::{Coefficients, CornerValues, Form};
use crate::kernels::weighted_sum::weighted_sum;
use crate::kernels::{self, assert_sizes, fixed};
use crate::lanes::{Real, with_lanes, with_lanes_for};
use crate::memory::InOut;
use crate::size::check_array;

#[inline]
pub fn value<F: Form, T: Real, const LEN: usize, const N: usize>(r: &[T; LEN], x: &[T; N]) -> T {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes| fixed::value::<F::Silo<_>, LEN, N>(lanes, r, x))
}

#[inline]
pub fn gradient<F: Form, T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    gradient: &mut [T; N],
) -> T {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes, r, x| {
        let value;
        (value, *gradient) = fixed::gradient::<F::Silo<_>, LEN, N>(lanes, r, x);
        value
    })
}

#[inline]
pub fn hessian<F: Form, T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    gradient: &mut [T; N],
    hessian: &mut [[T; N]; N],
) -> T {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes, r, x| {
        let value;
        (value, *gradient, *hessian) = fixed::hessian::<F::Silo<_>, LEN, N>(lanes, r, x);
        value
    })
}

/// Returns the value, so that C can end with this call.
#[inline]
pub fn derivatives<F: Form, T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    out: &mut [T; LEN],
) -> T {
    const { check_array(LEN, N) };
    // Storing every order gains from AVX-512 two sizes sooner.
    with_lanes_for!(T, N + 2, |lanes, r, x| {
        fixed::derivatives::<F::Silo<_>, LEN>(lanes, InOut::new(r, out), x);
        out[0]
    })
}

#[inline]
pub fn weights<T: Real, const LEN: usize, const N: usize>(x: &[T; N], weights: &mut [T; LEN]) {
    const { check_array(LEN, N) };
    with_lanes!(T, |lanes, x, weights| kernels::weights::weights(lanes, x, weights));
}

/// `corners` has a row as long as `out` for each corner. An array as `out` keeps its length a constant.
#[inline]
pub fn vector<T: Real, const LEN: usize, const N: usize>(
    corners: &[T],
    x: &[T; N],
    out: &mut (impl AsMut<[T]> + ?Sized),
) {
    const { check_array(LEN, N) };
    with_lanes!(T, |lanes, x, out| {
        let mut weights = [T::ONE; LEN];
        kernels::weights::weights(lanes, x, &mut weights);
        let out = out.as_mut();
        // Cut to that length, the rows are known to be as long as `out`.
        let corners = corners.get(..LEN * out.len()).unwrap_or_default();
        assert_sizes(weighted_sum(lanes, corners, &weights, out));
    });
}
