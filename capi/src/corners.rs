//! One polynomial of any size, from its values at the corners.

use fmpd::corners::slice;
use fmpd::writing::CornerValues;

use crate::buffers::{borrow, check_coefficient_count};
use crate::export::export;
use crate::fmpd_status::FMPD_BAD_VARIABLE;
use crate::polynomial::{checked_gradient, checked_hessian, checked_value};
use crate::status::{already_checked, require, status};

export! {
    for<$T> in [fmpd_corners_value_f32<f32>, fmpd_corners_value_f64<f64>]
    /// The value at `x[n]` of the polynomial with `corners[len]`, its values where each
    /// `x[k]` is bit `k` of the index. `len` is 2^n.
    fn(corners: *const $T, len: usize, x: *const $T, n: usize, value: *mut $T) -> i32 {
        status(|| checked_value::<CornerValues, $T>((corners, len, x, n), value))
    }
}

export! {
    for<$T> in [fmpd_corners_gradient_f32<f32>, fmpd_corners_gradient_f64<f64>]
    /// The value and `gradient[n]`. `work_len` is at least `FMPD_WORK_LEN(n, 1)`.
    fn(
        corners: *const $T, len: usize, x: *const $T, n: usize, value: *mut $T, gradient: *mut $T, work: *mut $T,
        work_len: usize,
    ) -> i32 {
        status(|| checked_gradient::<CornerValues, $T>((corners, len, x, n), [value, gradient, work], work_len))
    }
}

export! {
    for<$T> in [fmpd_corners_hessian_f32<f32>, fmpd_corners_hessian_f64<f64>]
    /// The value, `gradient[n]` and `hessian[n * n]`, which is symmetric with a zero diagonal.
    /// `work_len` is at least `FMPD_WORK_LEN(n, 2)`.
    fn(
        corners: *const $T, len: usize, x: *const $T, n: usize, value: *mut $T, gradient: *mut $T, hessian: *mut $T,
        work: *mut $T, work_len: usize,
    ) -> i32 {
        status(|| checked_hessian::<CornerValues, $T>((corners, len, x, n), [value, gradient, hessian, work], work_len))
    }
}

export! {
    for<$T> in [fmpd_corners_derivatives_f32<f32>, fmpd_corners_derivatives_f64<f64>]
    /// `fmpd_derivatives_*` from the values at the corners. Here `out` may not be the table itself.
    fn(corners: *const $T, len: usize, x: *const $T, n: usize, out: *mut $T) -> i32 {
        status(|| {
            check_coefficient_count(len, n)?;
            borrow!(read corners[len], x[n]; write out[len]);
            slice::derivatives(corners, x, out).map_err(already_checked)
        })
    }
}

export! {
    for<$T> in [fmpd_corners_from_cut_sets_f32<f32>, fmpd_corners_from_cut_sets_f64<f64>]
    /// Writes the table of a fault tree: `corners[i]`, of `len`, is 1 if `i` has every bit of one of
    /// `cut_sets[count]`, and otherwise 0. Bit `k` means that part `k` has failed, so evaluate the
    /// table at the parts' probabilities of failure.
    fn(cut_sets: *const u32, count: usize, corners: *mut $T, len: usize) -> i32 {
        status(|| {
            check_coefficient_count(len, len.checked_ilog2().unwrap_or(0) as usize)?;
            borrow!(read cut_sets[count]; write corners[len]);
            require(cut_sets.iter().all(|&set| (set as usize) < len), FMPD_BAD_VARIABLE)?;
            for (index, corner) in (0_u32..).zip(corners) {
                *corner = cut_sets.iter().any(|&set| index & set == set).into();
            }
            Ok(())
        })
    }
}
