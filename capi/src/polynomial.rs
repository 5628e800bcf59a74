//! One polynomial at one point.

use fmpd::any_size;
use fmpd::writing::{Coefficients, Form};
use fmpd::{Real, slice, up_to};

use crate::buffers::{borrow, check_coefficient_count, used_work};
use crate::export::export;
use crate::fmpd_status::*;
use crate::status::{Outcome, already_checked, require, status};

/// The least `work_len` for the derivatives of `n` variables up to `order`: 1 for a gradient, 2 for
/// a Hessian. It is 0 if `n` is too large. `FMPD_WORK_LEN` is the form for static buffers.
#[unsafe(no_mangle)]
pub extern "C" fn fmpd_work_len(n: usize, order: usize) -> usize {
    slice::work_len(n, order)
}

/// The number of derivatives of `n` variables up to `order`, the value included. It is 0 if `n` is
/// too large. `FMPD_UP_TO_LEN` is the form for static buffers.
#[unsafe(no_mangle)]
pub extern "C" fn fmpd_up_to_len(n: usize, order: usize) -> usize {
    up_to::len(n, order)
}

/// Finds the derivative by `variables[count]`, in any order, in the output of
/// `fmpd_derivatives_up_to_*` for `n` variables.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fmpd_up_to_position(
    n: usize,
    variables: *const usize,
    count: usize,
    position: *mut usize,
) -> i32 {
    status(|| {
        borrow!(read variables[count]; write position[1]);
        position[0] = up_to::position(n, variables)?;
        Ok(())
    })
}

/// A table of either form and a point, each with its length. With them, the caller vouches as the crate says.
type Inputs<T> = (*const T, usize, *const T, usize);

#[inline(always)]
pub(crate) unsafe fn checked_value<F: Form, T: Real>(
    (r, len, x, n): Inputs<T>,
    value: *mut T,
) -> Outcome {
    check_coefficient_count(len, n)?;
    borrow!(read r[len], x[n]; write value[1]);
    value[0] = any_size::value::<F, T>(r, x).map_err(already_checked)?;
    Ok(())
}

#[inline(always)]
pub(crate) unsafe fn checked_gradient<F: Form, T: Real>(
    (r, len, x, n): Inputs<T>,
    [value, gradient, work]: [*mut T; 3],
    work_len: usize,
) -> Outcome {
    check_coefficient_count(len, n)?;
    let used = used_work(work_len, n, 1)?;
    borrow!(read r[len], x[n]; write value[1], gradient[n], work[used]);
    value[0] = any_size::gradient::<F, T>(r, x, gradient, work).map_err(already_checked)?;
    Ok(())
}

#[inline(always)]
pub(crate) unsafe fn checked_hessian<F: Form, T: Real>(
    (r, len, x, n): Inputs<T>,
    [value, gradient, hessian, work]: [*mut T; 4],
    work_len: usize,
) -> Outcome {
    check_coefficient_count(len, n)?;
    let used = used_work(work_len, n, 2)?;
    borrow!(read r[len], x[n]; write value[1], gradient[n], hessian[n * n], work[used]);
    value[0] = any_size::hessian::<F, T>(r, x, gradient, hessian, work).map_err(already_checked)?;
    Ok(())
}

export! {
    for<$T> in [fmpd_value_f32<f32>, fmpd_value_f64<f64>]
    /// The value at `x[n]` of the polynomial with coefficients `r[len]`. `len` is 2^n.
    fn(r: *const $T, len: usize, x: *const $T, n: usize, value: *mut $T) -> i32 {
        status(|| checked_value::<Coefficients, $T>((r, len, x, n), value))
    }
}

export! {
    for<$T> in [fmpd_gradient_f32<f32>, fmpd_gradient_f64<f64>]
    /// The value and `gradient[n]`. `work_len` is at least `FMPD_WORK_LEN(n, 1)`.
    fn(
        r: *const $T, len: usize, x: *const $T, n: usize, value: *mut $T, gradient: *mut $T, work: *mut $T,
        work_len: usize,
    ) -> i32 {
        status(|| checked_gradient::<Coefficients, $T>((r, len, x, n), [value, gradient, work], work_len))
    }
}

export! {
    for<$T> in [fmpd_hessian_f32<f32>, fmpd_hessian_f64<f64>]
    /// The value, `gradient[n]` and `hessian[n * n]`, which is symmetric with a zero diagonal.
    /// `work_len` is at least `FMPD_WORK_LEN(n, 2)`.
    fn(
        r: *const $T, len: usize, x: *const $T, n: usize, value: *mut $T, gradient: *mut $T, hessian: *mut $T,
        work: *mut $T, work_len: usize,
    ) -> i32 {
        status(|| checked_hessian::<Coefficients, $T>((r, len, x, n), [value, gradient, hessian, work], work_len))
    }
}

export! {
    for<$T> in [fmpd_derivatives_f32<f32>, fmpd_derivatives_f64<f64>]
    /// Every mixed partial derivative: `out[i]` is the one by the variables whose bits are set
    /// in `i`. `out` has `len` entries and may be `r` itself.
    fn(r: *const $T, len: usize, x: *const $T, n: usize, out: *mut $T) -> i32 {
        status(|| {
            check_coefficient_count(len, n)?;
            if r == out.cast_const() {
                borrow!(read x[n]; write out[len]);
                return Ok(slice::derivatives_in_place(out, x)?);
            }
            borrow!(read r[len], x[n]; write out[len]);
            Ok(slice::derivatives(r, x, out)?)
        })
    }
}

export! {
    for<$T> in [fmpd_derivatives_up_to_f32<f32>, fmpd_derivatives_up_to_f64<f64>]
    /// The derivatives of at most `order` variables, sorted by order and then by index: for
    /// three variables, the value, d0, d1, d2, d01, d02, d12, d012. `out_len` is at least
    /// `FMPD_UP_TO_LEN(n, order)`, and `work_len` at least `FMPD_WORK_LEN(n, order)`.
    fn(
        r: *const $T, len: usize, x: *const $T, n: usize, order: usize, out: *mut $T, out_len: usize, work: *mut $T,
        work_len: usize,
    ) -> i32 {
        status(|| {
            check_coefficient_count(len, n)?;
            let listed = up_to::len(n, order);
            require(out_len >= listed, FMPD_WRONG_LENGTH)?;
            let used = used_work(work_len, n, order.min(n))?;
            borrow!(read r[len], x[n]; write out[listed], work[used]);
            Ok(up_to::derivatives(r, x, order, out, work)?)
        })
    }
}

export! {
    for<$T> in [fmpd_from_corners_f32<f32>, fmpd_from_corners_f64<f64>]
    /// Turns `entries[len]` from values at the corners of the unit cube into coefficients. On
    /// entry, `entries[i]` is the value where `x[k]` is bit `k` of `i`.
    fn(entries: *mut $T, len: usize) -> i32 {
        status(|| {
            check_coefficient_count(len, len.checked_ilog2().unwrap_or(0) as usize)?;
            borrow!(read; write entries[len]);
            Ok(slice::from_corners(entries)?)
        })
    }
}

export! {
    for<$T> in [fmpd_to_corners_f32<f32>, fmpd_to_corners_f64<f64>]
    /// Turns `entries[len]` from coefficients into values at the corners: the inverse of
    /// `fmpd_from_corners_*`.
    fn(entries: *mut $T, len: usize) -> i32 {
        status(|| {
            check_coefficient_count(len, len.checked_ilog2().unwrap_or(0) as usize)?;
            borrow!(read; write entries[len]);
            Ok(slice::to_corners(entries)?)
        })
    }
}

export! {
    for<$T> in [fmpd_error_bounds_f32<f32>, fmpd_error_bounds_f64<f64>]
    /// `out[i]`, of `len`, is at least the rounding error of derivative `i`, whichever function
    /// computes it. It is infinite where an input is not finite, or a sum may overflow.
    fn(r: *const $T, len: usize, x: *const $T, n: usize, out: *mut $T) -> i32 {
        status(|| {
            check_coefficient_count(len, n)?;
            borrow!(read r[len], x[n]; write out[len]);
            Ok(slice::error_bounds(r, x, out)?)
        })
    }
}
