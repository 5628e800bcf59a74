//! Entry points over arrays, whose sizes are checked at compile time.

use super::form::Coefficients;
use super::writing;
use crate::kernels::fixed;
use crate::kernels::silo::MultiplyAdd;
use crate::lanes::{Real, with_lanes_for};
use crate::memory::InOut;
use crate::size::check_array;

/// The value at `x` of the polynomial with coefficients `r`, in 2^N − 1 butterflies.
///
/// ```
/// // 1 + 2·x0 + 3·x1 + 4·x0·x1
/// assert_eq!(fmpd::value(&[1.0, 2.0, 3.0, 4.0], &[5.0, 6.0]), 149.0);
/// ```
///
/// As in all the array forms, any number of coefficients but 2^N fails to build:
///
/// ```compile_fail,E0080
/// fmpd::value(&[1.0, 2.0, 3.0], &[5.0, 6.0]);
/// ```
#[must_use]
#[inline]
pub fn value<T: Real, const LEN: usize, const N: usize>(r: &[T; LEN], x: &[T; N]) -> T {
    writing::value::<Coefficients, T, LEN, N>(r, x)
}

/// The value and the gradient, in 2·2^N − N − 2 butterflies.
///
/// ```
/// assert_eq!(fmpd::gradient(&[1.0, 2.0, 3.0, 4.0], &[5.0, 6.0]), (149.0, [26.0, 23.0]));
/// ```
#[must_use]
#[inline]
pub fn gradient<T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
) -> (T, [T; N]) {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes| fixed::gradient::<MultiplyAdd<_>, LEN, N>(lanes, r, x))
}

/// The value, the gradient and the Hessian, in 3·2^N − N(N+1)/2 − N − 3 butterflies.
///
/// The Hessian is symmetric, and its diagonal is zero.
///
/// ```
/// let (_, _, hessian) = fmpd::hessian(&[1.0, 2.0, 3.0, 4.0], &[5.0, 6.0]);
/// assert_eq!(hessian, [[0.0, 4.0], [4.0, 0.0]]);
/// ```
#[must_use]
#[inline]
pub fn hessian<T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
) -> (T, [T; N], [[T; N]; N]) {
    const { check_array(LEN, N) };
    with_lanes_for!(T, N, |lanes| fixed::hessian::<MultiplyAdd<_>, LEN, N>(lanes, r, x))
}

/// Every mixed partial derivative, in N·2^(N−1) butterflies.
///
/// `out[i]` is the derivative by the variables whose bits are set in `i`, so `out[0]` is the value.
///
/// ```
/// let mut out = [0.0; 4];
/// fmpd::derivatives(&[1.0, 2.0, 3.0, 4.0], &[5.0, 6.0], &mut out);
/// assert_eq!(out, [149.0, 26.0, 23.0, 4.0]);
/// ```
#[inline]
pub fn derivatives<T: Real, const LEN: usize, const N: usize>(
    r: &[T; LEN],
    x: &[T; N],
    out: &mut [T; LEN],
) {
    writing::derivatives::<Coefficients, T, LEN, N>(r, x, out);
}

/// Like [`derivatives`], but overwrites the coefficients.
///
/// The results are also the coefficients of the same polynomial in the offsets from `x`.
///
/// ```
/// let mut r = [1.0, 2.0, 3.0, 4.0];
/// fmpd::derivatives_in_place(&mut r, &[5.0, 6.0]);
/// assert_eq!(r, [149.0, 26.0, 23.0, 4.0]);
/// ```
#[inline]
pub fn derivatives_in_place<T: Real, const LEN: usize, const N: usize>(
    r: &mut [T; LEN],
    x: &[T; N],
) {
    const { check_array(LEN, N) };
    // Storing every order gains from AVX-512 two sizes sooner.
    with_lanes_for!(T, N + 2, |lanes| fixed::derivatives::<MultiplyAdd<_>, LEN>(
        lanes,
        InOut::in_place(r),
        x
    ));
}
