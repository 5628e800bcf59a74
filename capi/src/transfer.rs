//! Transfer functions.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr::slice_from_raw_parts;

use fmpd::transfer::{self, Bode, Sweep};
use fmpd::{Complex, Error, Real, Scalar};

use crate::buffers::{Span, borrow};
use crate::export::{assert_same_layout, export};
use crate::fmpd_status::*;
use crate::handle::{self, Handle};
use crate::status::{Outcome, require, status};

/// The most variables of a transfer function, which are those of an array.
const MAX_ARRAY_VARIABLES: usize = 16;

/// A complex number, laid out as in C99 and in C++.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct fmpd_complex<T> {
    /// The real part.
    pub re: T,
    /// The imaginary part.
    pub im: T,
}

assert_same_layout!(fmpd_complex<f32>, Complex<f32>: re = re, im = im);
assert_same_layout!(fmpd_complex<f64>, Complex<f64>: re = re, im = im);

/// Magnitude and phase, or their derivatives by one variable.
#[repr(C)]
pub struct fmpd_bode<T> {
    /// 20 log10 |H|.
    pub magnitude_db: T,
    /// In radians.
    pub phase: T,
}

assert_same_layout!(fmpd_bode<f32>, Bode<f32>: magnitude_db = magnitude_db, phase = phase);
assert_same_layout!(fmpd_bode<f64>, Bode<f64>: magnitude_db = magnitude_db, phase = phase);

/// A transfer function at one design, which `fmpd_sweep_init_*` fills. Its fields are
/// private.
#[repr(C)]
pub struct fmpd_sweep<T> {
    private_words: [MaybeUninit<usize>; 20],
    real: PhantomData<T>,
}

impl<T> Handle for fmpd_sweep<T> {
    const TAG: usize = 0x5eeb_0000 + size_of::<T>();
}

fn point<T>(s: fmpd_complex<T>) -> Complex<T> {
    Complex::new(s.re, s.im)
}

/// What a C sweep holds.
struct Stored<T: 'static> {
    sweep: Sweep<'static, T>,
    work: Span,
}

/// The least `work_len` of a sweep over `n` variables, with this many `powers` of s in numerator and
/// denominator together. It is 0 if `n` is too large. `FMPD_SWEEP_WORK_LEN` is the form for static
/// buffers.
#[unsafe(no_mangle)]
pub extern "C" fn fmpd_sweep_work_len(n: usize, powers: usize, order: usize) -> usize {
    transfer::work_len(n, powers, order)
}

/// The number of powers of s in both lists.
fn count_powers(lengths: [usize; 2], n: usize) -> Outcome<usize> {
    require(n <= MAX_ARRAY_VARIABLES, FMPD_TOO_MANY_VARIABLES)?;
    require(lengths.iter().all(|len| len % (1 << n) == 0), FMPD_WRONG_LENGTH)?;
    Ok((lengths[0] >> n).saturating_add(lengths[1] >> n))
}

/// # Safety
///
/// See the crate. `work` also belongs to the sweep while that is in use.
unsafe fn init<T: Real, C: Scalar<Real = T>>(
    sweep: *mut fmpd_sweep<T>,
    [(numerator, upper), (denominator, lower)]: [(*const C, usize); 2],
    (x, n): (*const T, usize),
    order: usize,
    (work, work_len): (*mut Complex<T>, usize),
) -> Outcome {
    let used = transfer::work_len(n, count_powers([upper, lower], n)?, order);
    require(order <= 2, FMPD_ORDER_TOO_HIGH)?;
    require(work_len >= used, FMPD_WORK_TOO_SMALL)?;
    borrow!(read numerator[upper], denominator[lower], x[n]; write sweep[1], work[used]);
    let span = Span::of(work);
    let made = Sweep::new(numerator, denominator, x, order, work);
    // An earlier sweep in this struct may have had the same work buffer, which is now spoilt.
    handle::clear(&mut sweep[0]);
    handle::store(&mut sweep[0], Stored { sweep: made?, work: span });
    Ok(())
}

/// # Safety
///
/// See the crate.
unsafe fn scale<T: Real, C: Scalar<Real = T>>(
    [(numerator, upper), (denominator, lower)]: [(*mut C, usize); 2],
    (nominal, n): (*const T, usize),
    omega: T,
) -> Outcome {
    count_powers([upper, lower], n)?;
    borrow!(read nominal[n]; write numerator[upper], denominator[lower]);
    Ok(transfer::scale(numerator, denominator, nominal, omega)?)
}

/// The sweep in `handle`, and the spans that outputs must keep off.
///
/// # Safety
///
/// See the crate.
#[inline(always)]
unsafe fn open<T: Real>(
    handle: *const fmpd_sweep<T>,
    n: Option<usize>,
) -> Outcome<(*mut Sweep<'static, T>, [Span; 2])> {
    // SAFETY: `init` stores this type, and the caller vouches for the memory.
    unsafe {
        let stored: *mut Stored<T> = handle::stored(handle)?;
        require(n.is_none_or(|n| n == (*stored).sweep.variables()), FMPD_WRONG_LENGTH)?;
        Ok((&raw mut (*stored).sweep, [(*stored).work, Span::of(slice_from_raw_parts(handle, 1))]))
    }
}

/// Stores what `compute` returns in `first`, and lends it `rest[n]`.
///
/// # Safety
///
/// See the crate.
#[inline(always)]
unsafe fn evaluate<T: Real, R>(
    handle: *const fmpd_sweep<T>,
    n: Option<usize>,
    [first, rest]: [*mut R; 2],
    compute: impl FnOnce(&Sweep<'static, T>, &mut [R]) -> Result<R, Error>,
) -> Outcome {
    // SAFETY: the caller vouches for the pointer.
    let (sweep, borrowed) = unsafe { open(handle, n)? };
    borrow!(read; write first[1], rest[n.unwrap_or(0)]; keep &borrowed);
    // SAFETY: `open` checked it, and no output overlaps it.
    first[0] = compute(unsafe { &*sweep }, rest)?;
    Ok(())
}

export! {
    for<$T> in [fmpd_sweep_init_f32<f32>, fmpd_sweep_init_f64<f64>]
    /// Does the 2^n work of H = N/D at the design `x[n]`, for at most 16 variables. `numerator`
    /// and `denominator` hold one array of 2^n coefficients per power of s, end to end, lowest
    /// first. `order` is 1, or 2 to allow `fmpd_sweep_hessian_*`. `work_len` is at least
    /// `FMPD_SWEEP_WORK_LEN(n, powers, order)`, and `work` belongs to `sweep` from then on.
    ///
    /// A refusal of the numbers themselves uses `work`, and leaves `sweep` uninitialised.
    fn(
        sweep: *mut fmpd_sweep<$T>, numerator: *const $T, numerator_len: usize, denominator: *const $T,
        denominator_len: usize, x: *const $T, n: usize, order: usize, work: *mut fmpd_complex<$T>, work_len: usize,
    ) -> i32 {
        let powers = [(numerator, numerator_len), (denominator, denominator_len)];
        status(|| init(sweep, powers, (x, n), order, (work.cast(), work_len)))
    }
}

export! {
    for<$T> in [fmpd_transfer_scale_f32<f32>, fmpd_transfer_scale_f64<f64>]
    /// Rewrites the coefficients for variables relative to `nominal[n]`, and s relative to `omega`, so
    /// that real units fit a float. Afterwards, evaluate at `x[k] / nominal[k]` and `s / omega`.
    fn(
        numerator: *mut $T, numerator_len: usize, denominator: *mut $T, denominator_len: usize, nominal: *const $T,
        n: usize, omega: $T,
    ) -> i32 {
        let powers = [(numerator, numerator_len), (denominator, denominator_len)];
        status(|| scale(powers, (nominal, n), omega))
    }
}

export! {
    for<$T> in [fmpd_sweep_init_complex_f32<f32>, fmpd_sweep_init_complex_f64<f64>]
    /// `fmpd_sweep_init_*` for complex coefficients.
    fn(
        sweep: *mut fmpd_sweep<$T>, numerator: *const fmpd_complex<$T>, numerator_len: usize,
        denominator: *const fmpd_complex<$T>, denominator_len: usize, x: *const $T, n: usize, order: usize,
        work: *mut fmpd_complex<$T>, work_len: usize,
    ) -> i32 {
        let powers = [(numerator.cast::<Complex<$T>>(), numerator_len), (denominator.cast(), denominator_len)];
        status(|| init(sweep, powers, (x, n), order, (work.cast(), work_len)))
    }
}

export! {
    for<$T> in [fmpd_transfer_scale_complex_f32<f32>, fmpd_transfer_scale_complex_f64<f64>]
    /// `fmpd_transfer_scale_*` for complex coefficients.
    fn(
        numerator: *mut fmpd_complex<$T>, numerator_len: usize, denominator: *mut fmpd_complex<$T>,
        denominator_len: usize, nominal: *const $T, n: usize, omega: $T,
    ) -> i32 {
        let powers = [(numerator.cast::<Complex<$T>>(), numerator_len), (denominator.cast(), denominator_len)];
        status(|| scale(powers, (nominal, n), omega))
    }
}

export! {
    for<$T> in [fmpd_sweep_response_f32<f32>, fmpd_sweep_response_f64<f64>]
    /// H at any complex `s`. For omega in radians per second, `s` is {0, omega}.
    fn(sweep: *const fmpd_sweep<$T>, s: fmpd_complex<$T>, h: *mut fmpd_complex<$T>) -> i32 {
        let compute = |sweep: &Sweep<$T>, _: &mut [_]| sweep.response(point(s));
        status(|| evaluate(sweep, None, [h.cast(); 2], compute))
    }
}

export! {
    for<$T> in [fmpd_sweep_gradient_f32<f32>, fmpd_sweep_gradient_f64<f64>]
    /// H and `gradient[n]`, its derivatives by the variables. `n` is that of the sweep.
    fn(
        sweep: *const fmpd_sweep<$T>, s: fmpd_complex<$T>, n: usize, h: *mut fmpd_complex<$T>,
        gradient: *mut fmpd_complex<$T>,
    ) -> i32 {
        status(|| evaluate(sweep, Some(n), [h.cast(), gradient.cast()], |sweep, out| sweep.gradient(point(s), out)))
    }
}

export! {
    for<$T> in [fmpd_sweep_sensitivities_f32<f32>, fmpd_sweep_sensitivities_f64<f64>]
    /// H and `out[n]`, the normalised sensitivities (x/H) dH/dx.
    fn(
        sweep: *const fmpd_sweep<$T>, s: fmpd_complex<$T>, n: usize, h: *mut fmpd_complex<$T>,
        out: *mut fmpd_complex<$T>,
    ) -> i32 {
        status(|| evaluate(sweep, Some(n), [h.cast(), out.cast()], |sweep, out| sweep.sensitivities(point(s), out)))
    }
}

export! {
    for<$T> in [fmpd_sweep_bode_f32<f32>, fmpd_sweep_bode_f64<f64>]
    /// Magnitude and phase, and `gradient[n]`, their derivatives by the variables.
    fn(
        sweep: *const fmpd_sweep<$T>, s: fmpd_complex<$T>, n: usize, bode: *mut fmpd_bode<$T>,
        gradient: *mut fmpd_bode<$T>,
    ) -> i32 {
        status(|| evaluate(sweep, Some(n), [bode.cast(), gradient.cast()], |sweep, out| sweep.bode(point(s), out)))
    }
}

export! {
    for<$T> in [fmpd_sweep_group_delay_f32<f32>, fmpd_sweep_group_delay_f64<f64>]
    /// The group delay at `omega` radians per second, in seconds.
    fn(sweep: *const fmpd_sweep<$T>, omega: $T, delay: *mut $T) -> i32 {
        let compute = |sweep: &Sweep<$T>, _: &mut [_]| sweep.group_delay(omega);
        status(|| evaluate(sweep, None, [delay; 2], compute))
    }
}

export! {
    for<$T> in [fmpd_sweep_unwrapped_phases_f32<f32>, fmpd_sweep_unwrapped_phases_f64<f64>]
    /// `phases[count]` at `omegas[count]`, in radians. The first is from -pi to pi, and each other is
    /// within pi of the one before it.
    fn(sweep: *const fmpd_sweep<$T>, omegas: *const $T, count: usize, phases: *mut $T) -> i32 {
        status(|| {
            let (sweep, borrowed) = open(sweep, None)?;
            borrow!(read omegas[count]; write phases[count]; keep &borrowed);
            Ok((*sweep).unwrapped_phases(omegas, phases)?)
        })
    }
}

export! {
    for<$T> in [fmpd_sweep_hessian_f32<f32>, fmpd_sweep_hessian_f64<f64>]
    /// H, `gradient[n]` and `hessian[n * n]`, from a sweep of order 2. It writes to the work
    /// buffer of the sweep, so it must not run during another call on the same sweep.
    fn(
        sweep: *mut fmpd_sweep<$T>, s: fmpd_complex<$T>, n: usize, h: *mut fmpd_complex<$T>,
        gradient: *mut fmpd_complex<$T>, hessian: *mut fmpd_complex<$T>,
    ) -> i32 {
        status(|| {
            let (sweep, borrowed) = open(sweep, Some(n))?;
            let [h, gradient, hessian] = [h, gradient, hessian].map(<*mut _>::cast::<Complex<$T>>);
            borrow!(read; write h[1], gradient[n], hessian[n * n]; keep &borrowed);
            h[0] = (*sweep).hessian(point(s), gradient, hessian)?;
            Ok(())
        })
    }
}
