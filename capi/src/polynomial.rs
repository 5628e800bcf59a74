//! One polynomial at one point.

use fmpd::{slice, up_to};

use crate::buffers::{borrow, check_coefficient_count, for_both_floats, used_work};
use crate::fmpd_status::*;
use crate::status::{already_checked, require, status};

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

/// The value, gradient and Hessian of one form. `$r` is its table, and the caller's module names its `slice` forms.
macro_rules! export_low_orders {
    ($real:ident, $prefix:literal, $r:ident, $what:literal) => {
        #[doc = concat!(" The value at `x[n]` of the polynomial with ", $what, ". `len` is 2^n.")]
        #[unsafe(export_name = concat!("fmpd_", $prefix, "value_", stringify!($real)))]
        pub unsafe extern "C" fn value(
            $r: *const $real, len: usize, x: *const $real, n: usize, value: *mut $real,
        ) -> i32 {
            status(|| {
                check_coefficient_count(len, n)?;
                borrow!(read $r[len], x[n]; write value[1]);
                value[0] = slice::value($r, x).map_err(already_checked)?;
                Ok(())
            })
        }

        /// The value and `gradient[n]`. `work_len` is at least `FMPD_WORK_LEN(n, 1)`.
        #[unsafe(export_name = concat!("fmpd_", $prefix, "gradient_", stringify!($real)))]
        pub unsafe extern "C" fn gradient(
            $r: *const $real, len: usize, x: *const $real, n: usize,
            value: *mut $real, gradient: *mut $real, work: *mut $real, work_len: usize,
        ) -> i32 {
            status(|| {
                check_coefficient_count(len, n)?;
                let used = used_work(work_len, n, 1)?;
                borrow!(read $r[len], x[n]; write value[1], gradient[n], work[used]);
                value[0] = slice::gradient($r, x, gradient, work).map_err(already_checked)?;
                Ok(())
            })
        }

        /// The value, `gradient[n]` and `hessian[n * n]`, which is symmetric with a zero diagonal.
        /// `work_len` is at least `FMPD_WORK_LEN(n, 2)`.
        #[unsafe(export_name = concat!("fmpd_", $prefix, "hessian_", stringify!($real)))]
        pub unsafe extern "C" fn hessian(
            $r: *const $real, len: usize, x: *const $real, n: usize, value: *mut $real,
            gradient: *mut $real, hessian: *mut $real, work: *mut $real, work_len: usize,
        ) -> i32 {
            status(|| {
                check_coefficient_count(len, n)?;
                let used = used_work(work_len, n, 2)?;
                borrow!(read $r[len], x[n]; write value[1], gradient[n], hessian[n * n], work[used]);
                value[0] = slice::hessian($r, x, gradient, hessian, work).map_err(already_checked)?;
                Ok(())
            })
        }
    };
}
pub(crate) use export_low_orders;

macro_rules! exports {
    ($real:ident) => {
        export_low_orders!($real, "", r, "coefficients `r[len]`");

        /// Every mixed partial derivative: `out[i]` is the one by the variables whose bits are set
        /// in `i`. `out` has `len` entries and may be `r` itself.
        #[unsafe(export_name = concat!("fmpd_derivatives_", stringify!($real)))]
        pub unsafe extern "C" fn derivatives(
            r: *const $real, len: usize, x: *const $real, n: usize, out: *mut $real,
        ) -> i32 {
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

        /// The derivatives of at most `order` variables, sorted by order and then by index: for
        /// three variables, the value, d0, d1, d2, d01, d02, d12, d012. `out_len` is at least
        /// `FMPD_UP_TO_LEN(n, order)`, and `work_len` at least `FMPD_WORK_LEN(n, order)`.
        #[unsafe(export_name = concat!("fmpd_derivatives_up_to_", stringify!($real)))]
        pub unsafe extern "C" fn derivatives_up_to(
            r: *const $real, len: usize, x: *const $real, n: usize, order: usize,
            out: *mut $real, out_len: usize, work: *mut $real, work_len: usize,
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

        /// Turns `entries[len]` from values at the corners of the unit cube into coefficients. On
        /// entry, `entries[i]` is the value where `x[k]` is bit `k` of `i`.
        #[unsafe(export_name = concat!("fmpd_from_corners_", stringify!($real)))]
        pub unsafe extern "C" fn from_corners(entries: *mut $real, len: usize) -> i32 {
            status(|| {
                check_coefficient_count(len, len.checked_ilog2().unwrap_or(0) as usize)?;
                borrow!(read; write entries[len]);
                Ok(slice::from_corners(entries)?)
            })
        }

        /// Turns `entries[len]` from coefficients into values at the corners: the inverse of
        /// `fmpd_from_corners_*`.
        #[unsafe(export_name = concat!("fmpd_to_corners_", stringify!($real)))]
        pub unsafe extern "C" fn to_corners(entries: *mut $real, len: usize) -> i32 {
            status(|| {
                check_coefficient_count(len, len.checked_ilog2().unwrap_or(0) as usize)?;
                borrow!(read; write entries[len]);
                Ok(slice::to_corners(entries)?)
            })
        }

        /// `out[i]`, of `len`, is at least the rounding error of derivative `i`, whichever function
        /// computes it. It is infinite where an input is not finite, or a sum may overflow.
        #[unsafe(export_name = concat!("fmpd_error_bounds_", stringify!($real)))]
        pub unsafe extern "C" fn error_bounds(
            r: *const $real, len: usize, x: *const $real, n: usize, out: *mut $real,
        ) -> i32 {
            status(|| {
                check_coefficient_count(len, n)?;
                borrow!(read r[len], x[n]; write out[len]);
                Ok(slice::error_bounds(r, x, out)?)
            })
        }
    };
}

for_both_floats!(exports());
