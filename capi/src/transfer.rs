//! Transfer functions.

use core::mem::MaybeUninit;
use core::ptr::slice_from_raw_parts;

use fmpd::transfer::{self, Sweep};
use fmpd::{Complex, Error, Real, Scalar};

use crate::buffers::{Span, borrow, for_both_floats};
use crate::fmpd_status::*;
use crate::handle::{self, Handle};
use crate::status::{Outcome, require, status};

const MAX_VARIABLES: usize = 16;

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
    require(n <= MAX_VARIABLES, FMPD_TOO_MANY_VARIABLES)?;
    require(lengths.iter().all(|len| len % (1 << n) == 0), FMPD_WRONG_LENGTH)?;
    Ok((lengths[0] >> n).saturating_add(lengths[1] >> n))
}

/// # Safety
///
/// See the crate. `work` also belongs to the sweep while that is in use.
unsafe fn init<T: Real, C: Scalar<Real = T>, H: Handle>(
    sweep: *mut H,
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
unsafe fn open<T: Real, H: Handle>(
    handle: *const H,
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
unsafe fn evaluate<T: Real, H: Handle, R>(
    handle: *const H,
    n: Option<usize>,
    [first, rest]: [*mut R; 2],
    compute: impl FnOnce(&Sweep<'static, T>, &mut [R]) -> Result<R, Error>,
) -> Outcome {
    // SAFETY: the caller vouches for the pointer.
    let (sweep, held) = unsafe { open(handle, n)? };
    borrow!(read; write first[1], rest[n.unwrap_or(0)]; keep &held);
    // SAFETY: `open` checked it, and no output overlaps it.
    first[0] = compute(unsafe { &*sweep }, rest)?;
    Ok(())
}

/// Exports the two functions that take coefficients. Their type is `$c` in C, and `$rust` in Rust.
macro_rules! export_coefficients {
    ($init:ident, $scale:ident, $real:ident, $sweep:ident, $complex:ident, $c:ident as $rust:ty,
     $(#[$init_doc:meta])*; $(#[$scale_doc:meta])*) => {
        $(#[$init_doc])*
        #[unsafe(export_name = concat!("fmpd_", stringify!($init), "_", stringify!($real)))]
        pub unsafe extern "C" fn $init(
            sweep: *mut $sweep, numerator: *const $c, numerator_len: usize, denominator: *const $c,
            denominator_len: usize, x: *const $real, n: usize, order: usize, work: *mut $complex, work_len: usize,
        ) -> i32 {
            let powers = [(numerator.cast::<$rust>(), numerator_len), (denominator.cast(), denominator_len)];
            // SAFETY: the caller vouches for the pointers, and both complex types have one layout.
            status(|| unsafe { init(sweep, powers, (x, n), order, (work.cast(), work_len)) })
        }

        $(#[$scale_doc])*
        #[unsafe(export_name = concat!("fmpd_", stringify!($scale), "_", stringify!($real)))]
        pub unsafe extern "C" fn $scale(
            numerator: *mut $c, numerator_len: usize, denominator: *mut $c, denominator_len: usize,
            nominal: *const $real, n: usize, omega: $real,
        ) -> i32 {
            let powers = [(numerator.cast::<$rust>(), numerator_len), (denominator.cast(), denominator_len)];
            // SAFETY: likewise.
            status(|| unsafe { scale(powers, (nominal, n), omega) })
        }
    };
}

/// Exports a method of [`Sweep`] that returns one `$result`, and writes one more for each variable.
macro_rules! export_first_order {
    ($method:ident, $real:ident, $sweep:ident, $complex:ident, $first:ident, $rest:ident: $result:ident, $doc:literal) => {
        #[doc = $doc]
        #[unsafe(export_name = concat!("fmpd_sweep_", stringify!($method), "_", stringify!($real)))]
        pub unsafe extern "C" fn $method(
            sweep: *const $sweep,
            s: $complex,
            n: usize,
            $first: *mut $result,
            $rest: *mut $result,
        ) -> i32 {
            let compute = |sweep: &Sweep<$real>, out: &mut [_]| sweep.$method(point(s), out);
            // SAFETY: the caller vouches for the pointers, and C's results have the layout of Rust's.
            status(|| unsafe { evaluate(sweep, Some(n), [$first.cast(), $rest.cast()], compute) })
        }
    };
}

macro_rules! exports {
    ($real:ident, $sweep:ident, $complex:ident, $bode:ident) => {
        /// A complex number, laid out as in C99 and in C++.
        #[derive(Clone, Copy)]
        #[repr(C)]
        pub struct $complex {
            /// The real part.
            pub re: $real,
            /// The imaginary part.
            pub im: $real,
        }

        /// Magnitude and phase, or their derivatives by one variable.
        #[repr(C)]
        pub struct $bode {
            /// 20 log10 |H|.
            pub magnitude_db: $real,
            /// In radians.
            pub phase: $real,
        }

        /// A transfer function at one design, which `fmpd_sweep_init_*` fills. Its fields are
        /// private.
        #[repr(C)]
        pub struct $sweep {
            private_words: [MaybeUninit<usize>; 20],
        }

        impl Handle for $sweep {
            const TAG: usize = 0x5eeb_0000 + size_of::<$real>();
        }

        fn point(s: $complex) -> Complex<$real> {
            Complex::new(s.re, s.im)
        }

        export_coefficients!(sweep_init, transfer_scale, $real, $sweep, $complex, $real as $real,
            /// Does the 2^n work of H = N/D at the design `x[n]`, for at most 16 variables. `numerator`
            /// and `denominator` hold one array of 2^n coefficients per power of s, end to end, lowest
            /// first. `order` is 1, or 2 to allow `fmpd_sweep_hessian_*`. `work_len` is at least
            /// `FMPD_SWEEP_WORK_LEN(n, powers, order)`, and `work` belongs to `sweep` from then on.
            ///
            /// A refusal of the numbers themselves uses `work`, and leaves `sweep` uninitialised.
            ;
            /// Rewrites the coefficients for variables relative to `nominal[n]`, and s relative to `omega`, so
            /// that real units fit a float. Afterwards, evaluate at `x[k] / nominal[k]` and `s / omega`.
        );
        export_coefficients!(sweep_init_complex, transfer_scale_complex, $real, $sweep, $complex, $complex as Complex<$real>,
            /// `fmpd_sweep_init_*` for complex coefficients.
            ;
            /// `fmpd_transfer_scale_*` for complex coefficients.
        );

        /// H at any complex `s`. For omega in radians per second, `s` is {0, omega}.
        #[unsafe(export_name = concat!("fmpd_sweep_response_", stringify!($real)))]
        pub unsafe extern "C" fn sweep_response(
            sweep: *const $sweep, s: $complex, h: *mut $complex,
        ) -> i32 {
            let compute = |sweep: &Sweep<$real>, _: &mut [_]| sweep.response(point(s));
            // SAFETY: the caller vouches for the pointers, and both complex types have one layout.
            status(|| unsafe { evaluate(sweep, None, [h.cast(); 2], compute) })
        }

        export_first_order!(gradient, $real, $sweep, $complex, h, gradient: $complex,
            " H and `gradient[n]`, its derivatives by the variables. `n` is that of the sweep.");
        export_first_order!(sensitivities, $real, $sweep, $complex, h, out: $complex,
            " H and `out[n]`, the normalised sensitivities (x/H) dH/dx.");
        export_first_order!(bode, $real, $sweep, $complex, bode, gradient: $bode,
            " Magnitude and phase, and `gradient[n]`, their derivatives by the variables.");

        /// The group delay at `omega` radians per second, in seconds.
        #[unsafe(export_name = concat!("fmpd_sweep_group_delay_", stringify!($real)))]
        pub unsafe extern "C" fn sweep_group_delay(
            sweep: *const $sweep, omega: $real, delay: *mut $real,
        ) -> i32 {
            let compute = |sweep: &Sweep<$real>, _: &mut [_]| sweep.group_delay(omega);
            // SAFETY: the caller vouches for the pointers.
            status(|| unsafe { evaluate(sweep, None, [delay; 2], compute) })
        }

        /// `phases[count]` at `omegas[count]`, in radians. The first is from -pi to pi, and each other is
        /// within pi of the one before it.
        #[unsafe(export_name = concat!("fmpd_sweep_unwrapped_phases_", stringify!($real)))]
        pub unsafe extern "C" fn sweep_unwrapped_phases(
            sweep: *const $sweep, omegas: *const $real, count: usize, phases: *mut $real,
        ) -> i32 {
            status(|| {
                // SAFETY: the caller vouches for the pointer.
                let (sweep, held) = unsafe { open::<$real, _>(sweep, None)? };
                borrow!(read omegas[count]; write phases[count]; keep &held);
                // SAFETY: `open` checked it, and no output overlaps it.
                Ok(unsafe { &*sweep }.unwrapped_phases(omegas, phases)?)
            })
        }

        /// H, `gradient[n]` and `hessian[n * n]`, from a sweep of order 2. It writes to the work
        /// buffer of the sweep, so it must not run during another call on the same sweep.
        #[unsafe(export_name = concat!("fmpd_sweep_hessian_", stringify!($real)))]
        pub unsafe extern "C" fn sweep_hessian(
            sweep: *mut $sweep, s: $complex, n: usize, h: *mut $complex, gradient: *mut $complex,
            hessian: *mut $complex,
        ) -> i32 {
            status(|| {
                // SAFETY: the caller vouches for the pointer.
                let (sweep, held) = unsafe { open::<$real, _>(sweep, Some(n))? };
                let [h, gradient, hessian] = [h, gradient, hessian].map(<*mut _>::cast::<Complex<$real>>);
                borrow!(read; write h[1], gradient[n], hessian[n * n]; keep &held);
                // SAFETY: `open` checked it, and no output overlaps it.
                h[0] = unsafe { &mut *sweep }.hessian(point(s), gradient, hessian)?;
                Ok(())
            })
        }
    };
}

for_both_floats!(exports(
    fmpd_sweep_f32 / fmpd_sweep_f64,
    fmpd_complex_f32 / fmpd_complex_f64,
    fmpd_bode_f32 / fmpd_bode_f64
));
