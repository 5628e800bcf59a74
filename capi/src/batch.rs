//! Many points, and many polynomials.

use fmpd::slice::{self, MAX_VARIABLES};
use fmpd::{Real, batch};

use crate::buffers::{borrow, check_coefficient_count, used_work};
use crate::export::export;
use crate::fmpd_status::{self, FMPD_WRONG_LENGTH};
use crate::status::{Outcome, status};

/// The size of an array, once the lengths are checked.
const CHECKED: fmpd_status = FMPD_WRONG_LENGTH;

/// Returns `$function::<T, LEN, N>(…)` if `$n` is one of the sizes that have lanes across items.
macro_rules! return_if_small {
    ($n:expr, $function:ident$arguments:tt) => {
        match $n {
            1 => return $function::<T, 2, 1>$arguments,
            2 => return $function::<T, 4, 2>$arguments,
            3 => return $function::<T, 8, 3>$arguments,
            4 => return $function::<T, 16, 4>$arguments,
            5 => return $function::<T, 32, 5>$arguments,
            // A microcontroller would link 4 KB more.
            6 if const { usize::BITS > 32 } => return $function::<T, 64, 6>$arguments,
            _ => {}
        }
    };
}

fn product(a: usize, b: usize) -> Outcome<usize> {
    a.checked_mul(b).ok_or(FMPD_WRONG_LENGTH)
}

fn rows<T, const N: usize>(mut matrix: &[T], len: usize) -> [&[T]; N] {
    core::array::from_fn(|_| matrix.split_off(..len).unwrap_or_default())
}

/// Copies point `item` out of `x`, whose rows have `count` entries.
fn gather<'a, T: Real>(x: &[T], item: usize, count: usize, point: &'a mut [T]) -> &'a [T] {
    for (k, variable) in point.iter_mut().enumerate() {
        *variable = x.get(k * count + item).copied().unwrap_or(T::zero());
    }
    point
}

fn values_at_points<T: Real>(r: &[T], x: &[T], n: usize, values: &mut [T]) -> Outcome {
    #[inline(never)]
    fn sized<T: Real, const LEN: usize, const N: usize>(
        r: &[T],
        x: &[T],
        values: &mut [T],
    ) -> Outcome {
        Ok(batch::values::<T, LEN, N>(
            r.first_chunk().ok_or(CHECKED)?,
            rows(x, values.len()),
            values,
        )?)
    }
    return_if_small!(n, sized(r, x, values));
    let mut point: [T; MAX_VARIABLES] = [T::zero(); _];
    let count: usize = values.len();
    for (item, value) in values.iter_mut().enumerate() {
        *value = slice::value(r, gather(x, item, count, point.get_mut(..n).ok_or(CHECKED)?))?;
    }
    Ok(())
}

fn gradients_at_points<T: Real>(
    r: &[T],
    x: &[T],
    n: usize,
    values: &mut [T],
    gradients: &mut [T],
    work: &mut [T],
) -> Outcome {
    #[inline(never)]
    fn sized<T: Real, const LEN: usize, const N: usize>(
        r: &[T],
        x: &[T],
        values: &mut [T],
        mut gradients: &mut [T],
    ) -> Outcome {
        let count = values.len();
        let gradients: [&mut [T]; N] =
            core::array::from_fn(|_| gradients.split_off_mut(..count).unwrap_or_default());
        Ok(batch::gradients::<T, LEN, N>(
            r.first_chunk().ok_or(CHECKED)?,
            rows(x, count),
            values,
            gradients,
        )?)
    }
    return_if_small!(n, sized(r, x, values, gradients));
    let [mut point, mut slopes]: [[T; MAX_VARIABLES]; 2] = [[T::zero(); _]; 2];
    let count: usize = values.len();
    let (point, slopes) = point.get_mut(..n).zip(slopes.get_mut(..n)).ok_or(CHECKED)?;
    for (item, value) in values.iter_mut().enumerate() {
        *value = slice::gradient(r, gather(x, item, count, point), slopes, work)?;
        for (k, &slope) in slopes.iter().enumerate() {
            *gradients.get_mut(k * count + item).ok_or(CHECKED)? = slope;
        }
    }
    Ok(())
}

fn jacobian_at_point<T: Real>(
    mut polynomials: &[T],
    x: &[T],
    values: &mut [T],
    mut jacobian: &mut [T],
    work: &mut [T],
) -> Outcome {
    #[inline(never)]
    fn sized<T: Real, const LEN: usize, const N: usize>(
        polynomials: &[T],
        x: &[T],
        values: &mut [T],
        jacobian: &mut [T],
    ) -> Outcome {
        let x: &[T; N] = x.first_chunk().ok_or(CHECKED)?;
        Ok(batch::jacobian(
            polynomials.as_chunks::<LEN>().0,
            x,
            values,
            jacobian.as_chunks_mut().0,
        )?)
    }
    return_if_small!(x.len(), sized(polynomials, x, values, jacobian));
    for value in values {
        let r = polynomials.split_off(..1 << x.len()).ok_or(CHECKED)?;
        *value = slice::gradient(r, x, jacobian.split_off_mut(..x.len()).ok_or(CHECKED)?, work)?;
    }
    Ok(())
}

export! {
    for<$T> in [fmpd_batch_values_f32<f32>, fmpd_batch_values_f64<f64>]
    /// `values[count]` of one polynomial at `count` points. `x[k * count + i]` is variable `k`
    /// of point `i`.
    fn(r: *const $T, len: usize, x: *const $T, n: usize, count: usize, values: *mut $T) -> i32 {
        status(|| {
            check_coefficient_count(len, n)?;
            borrow!(read r[len], x[product(n, count)?]; write values[count]);
            values_at_points(r, x, n, values)
        })
    }
}

export! {
    for<$T> in [fmpd_batch_gradients_f32<f32>, fmpd_batch_gradients_f64<f64>]
    /// `values[count]` and `gradients[n * count]` of one polynomial at `count` points.
    /// `x[k * count + i]` is variable `k` of point `i`, and `gradients` is laid out likewise.
    /// `work_len` is at least `FMPD_WORK_LEN(n, 1)`.
    fn(
        r: *const $T, len: usize, x: *const $T, n: usize, count: usize, values: *mut $T, gradients: *mut $T,
        work: *mut $T, work_len: usize,
    ) -> i32 {
        status(|| {
            check_coefficient_count(len, n)?;
            let used = used_work(work_len, n, 1)?;
            let all = product(n, count)?;
            borrow!(read r[len], x[all]; write values[count], gradients[all], work[used]);
            gradients_at_points(r, x, n, values, gradients, work)
        })
    }
}

export! {
    for<$T> in [fmpd_batch_jacobian_f32<f32>, fmpd_batch_jacobian_f64<f64>]
    /// `values[count]` and `jacobian[count * n]` of `count` polynomials at `x[n]`. `polynomials` holds
    /// them end to end, `len` entries each. Row `i` of `jacobian` is the gradient of polynomial `i`.
    /// `work_len` is at least `FMPD_WORK_LEN(n, 1)`.
    fn(
        polynomials: *const $T, len: usize, x: *const $T, n: usize, count: usize, values: *mut $T, jacobian: *mut $T,
        work: *mut $T, work_len: usize,
    ) -> i32 {
        status(|| {
            check_coefficient_count(len, n)?;
            let used = used_work(work_len, n, 1)?;
            let all = product(len, count)?;
            borrow!(read polynomials[all], x[n]; write values[count], jacobian[count * n], work[used]);
            jacobian_at_point(polynomials, x, values, jacobian, work)
        })
    }
}
