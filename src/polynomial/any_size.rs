//! The slice forms, for coefficients and for corners: their checks, and the choice of a kernel by size.
#![allow(missing_docs, reason = "`slice` has them")]

use super::form::Form;
use super::writing;
use crate::Error;
use crate::kernels::all_orders::all_orders;
use crate::kernels::codelets::SLICE_CODELETS;
use crate::kernels::low_orders::{Outputs, low_orders};
use crate::kernels::{assert_sizes, fixed, fold};
use crate::lanes::{Real, with_avx512};
use crate::memory::{InOut, Stack};
use crate::size::{MAX_VARIABLES, check_entry_count, check_len, check_work};

/// The length of the work buffer for the derivatives of `n` variables up to `order`: 1 for
/// [`gradient`](crate::slice::gradient), 2 for [`hessian`](crate::slice::hessian).
///
/// The length is the same on every target, and a later release will not ask for more. A buffer for some
/// `n` and `order` serves all smaller ones. It is 0 for an `n` above [`MAX_VARIABLES`], which
/// every call refuses.
#[must_use]
#[inline]
pub const fn work_len(n: usize, order: usize) -> usize {
    if n > MAX_VARIABLES { 0 } else { fold::work_len(n, order) }
}

/// Checks `work` against a list, since the formula would take as long as a small kernel.
#[inline(always)]
pub fn check_work_for<T, const ORDER: usize>(work: &[T], n: usize) -> Result<(), Error> {
    let lengths = &const {
        let mut lengths = [0; MAX_VARIABLES + 1];
        let mut n = 0;
        while n <= MAX_VARIABLES {
            lengths[n] = work_len(n, ORDER);
            n = n + 1;
        }
        lengths
    };
    check_work(work.len(), *lengths.get(n).unwrap_or(&0))
}

/// Calls `$small`, with an array form's `LEN` and `N`, where the target has the flash for a codelet of each size.
/// Otherwise it calls `$any`. A list of functions keeps their stack frames apart.
macro_rules! by_size {
    ($n:expr, $small:ident, $any:expr, $arguments:tt) => {
        by_size!(@ $n, $small, $any, $arguments, 0 1 2 3 4 5 6 7 8)
    };
    (@ $n:expr, $small:ident, $any:expr, $arguments:tt, $($each:literal)*) => {
        if $n < SLICE_CODELETS {
            const { assert!(SLICE_CODELETS <= [$($each),*].len(), "fmpd: `by_size!` lacks a size") };
            let list = const { &[$(if $each < SLICE_CODELETS { $small::<F, T, { 1 << $each }, $each> } else { $any }),*] };
            list[$n] $arguments
        } else {
            $any $arguments
        }
    };
}

#[inline(always)]
pub fn value<F: Form, T: Real>(r: &[T], x: &[T]) -> Result<T, Error> {
    fn small<F: Form, T: Real, const LEN: usize, const N: usize>(r: &[T], x: &[T]) -> T {
        let (Some(r), Some(x)) = (r.first_chunk(), x.first_chunk()) else { return T::ZERO };
        writing::value::<F, T, LEN, N>(r, x)
    }
    #[inline(never)]
    fn within<F: Form, T: Real, const MOST: usize>(r: &[T], x: &[T]) -> T {
        with_avx512!(T, |lanes| fixed::value_within::<F::Silo<_>, MOST>(lanes, r, x))
    }
    /// A small polynomial does not pay for the stack of a large one.
    fn any<F: Form, T: Real>(r: &[T], x: &[T]) -> T {
        if const { SLICE_CODELETS <= 8 } && x.len() <= 8 {
            within::<F, T, 8>(r, x)
        } else {
            within::<F, T, MAX_VARIABLES>(r, x)
        }
    }
    check_entry_count(F::NAME, r.len(), x.len())?;
    Ok(by_size!(x.len(), small, any::<F, T>, (r, x)))
}

#[inline(always)]
pub fn gradient<F: Form, T: Real>(
    r: &[T],
    x: &[T],
    gradient: &mut [T],
    work: &mut [T],
) -> Result<T, Error> {
    fn small<F: Form, T: Real, const LEN: usize, const N: usize>(
        r: &[T],
        x: &[T],
        gradient: &mut [T],
        _: &mut [T],
    ) -> T {
        let (Some(r), Some(x), Some(gradient)) =
            (r.first_chunk(), x.first_chunk(), gradient.first_chunk_mut())
        else {
            return T::ZERO;
        };
        writing::gradient::<F, T, LEN, N>(r, x, gradient)
    }
    fn any<F: Form, T: Real>(r: &[T], x: &[T], gradient: &mut [T], work: &mut [T]) -> T {
        in_work::<F, T, 1>(r, x, gradient, &mut [], work)
    }
    check_entry_count(F::NAME, r.len(), x.len())?;
    check_len("gradient", gradient.len(), x.len())?;
    check_work_for::<T, 1>(work, x.len())?;
    Ok(by_size!(x.len(), small, any::<F, T>, (r, x, gradient, work)))
}

#[inline(always)]
pub fn hessian<F: Form, T: Real>(
    r: &[T],
    x: &[T],
    gradient: &mut [T],
    hessian: &mut [T],
    work: &mut [T],
) -> Result<T, Error> {
    fn small<F: Form, T: Real, const LEN: usize, const N: usize>(
        r: &[T],
        x: &[T],
        gradient: &mut [T],
        hessian: &mut [T],
        _: &mut [T],
    ) -> T {
        // With no variables, there is nothing to cut into rows.
        let rows = if const { N == 0 } { &mut [] } else { hessian.as_chunks_mut().0 };
        let outputs = gradient.first_chunk_mut().zip(rows.first_chunk_mut());
        let (Some(r), Some(x), Some((gradient, hessian))) =
            (r.first_chunk(), x.first_chunk(), outputs)
        else {
            return T::ZERO;
        };
        writing::hessian::<F, T, LEN, N>(r, x, gradient, hessian)
    }
    check_entry_count(F::NAME, r.len(), x.len())?;
    check_len("gradient", gradient.len(), x.len())?;
    check_len("hessian", hessian.len(), x.len() * x.len())?;
    check_work_for::<T, 2>(work, x.len())?;
    Ok(by_size!(x.len(), small, in_work::<F, T, 2>, (r, x, gradient, hessian, work)))
}

/// Returns the value. The sizes are checked already.
#[inline(never)]
fn in_work<F: Form, T: Real, const ORDER: usize>(
    r: &[T],
    x: &[T],
    gradient: &mut [T],
    hessian: &mut [T],
    work: &mut [T],
) -> T {
    with_avx512!(T, |lanes| {
        let mut value = T::ZERO;
        let stack = Stack::in_buffer(work);
        let outputs = Outputs { value: &mut value, gradient, hessian };
        assert_sizes(low_orders::<F::Silo<_>, ORDER>(lanes, r, x, stack, outputs));
        value
    })
}

#[inline(always)]
pub fn derivatives<F: Form, T: Real>(r: &[T], x: &[T], out: &mut [T]) -> Result<(), Error> {
    fn small<F: Form, T: Real, const LEN: usize, const N: usize>(r: &[T], x: &[T], out: &mut [T]) {
        if let (Some(r), Some(x), Some(out)) =
            (r.first_chunk(), x.first_chunk(), out.first_chunk_mut())
        {
            writing::derivatives::<F, T, LEN, N>(r, x, out);
        }
    }
    fn any<F: Form, T: Real>(r: &[T], x: &[T], out: &mut [T]) {
        every_derivative::<F, T>(InOut::new(r, out), x);
    }
    check_entry_count(F::NAME, r.len(), x.len())?;
    check_len("out", out.len(), r.len())?;
    by_size!(x.len(), small, any::<F, T>, (r, x, out));
    Ok(())
}

/// The sizes are checked already.
#[inline(never)]
pub fn every_derivative<F: Form, T: Real>(entries: InOut<'_, T>, x: &[T]) {
    with_avx512!(T, |lanes| assert_sizes(all_orders::<F::Silo<_>>(lanes, entries, x)));
}
