//! What the slice forms for coefficients and for corners share: their checks, and the choice of a
//! function by size.

use crate::Error;
use crate::kernels::plan;
use crate::size::{MAX_VARIABLES, check_coefficient_count, check_len, check_work};

/// The length of the work buffer for the derivatives of `n` variables up to `order`: 1 for
/// [`gradient`](crate::slice::gradient), 2 for [`hessian`](crate::slice::hessian).
///
/// It is the same on every target, and a later release will not ask for more. A buffer for some
/// `n` and `order` serves all smaller ones. It is 0 for an `n` above [`MAX_VARIABLES`], which
/// every call refuses.
#[must_use]
#[inline]
pub const fn work_len(n: usize, order: usize) -> usize {
    if n > MAX_VARIABLES { 0 } else { plan::work_len(n, order) }
}

/// [`work_len`] from a list, since its formula would cost a small gradient a tenth of its time.
#[inline(always)]
fn listed_work_len<const ORDER: usize>(n: usize) -> usize {
    let lengths: &[u16; MAX_VARIABLES + 1] = &const {
        let (mut lengths, mut n): ([u16; MAX_VARIABLES + 1], usize) = ([0; _], 0);
        while n <= MAX_VARIABLES {
            assert!(work_len(n, ORDER) <= u16::MAX as usize);
            (lengths[n], n) = (work_len(n, ORDER) as u16, n + 1);
        }
        lengths
    };
    lengths.get(n).map_or(0, |&len| len.into())
}

#[inline(always)]
pub fn check_gradient<T>(r: &[T], x: &[T], gradient: &[T], work: &[T]) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    check_len("gradient", gradient.len(), x.len())?;
    check_work(work.len(), listed_work_len::<1>(x.len()))
}

#[inline(always)]
pub fn check_hessian<T>(
    r: &[T],
    x: &[T],
    gradient: &[T],
    hessian: &[T],
    work: &[T],
) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    check_len("gradient", gradient.len(), x.len())?;
    check_len("hessian", hessian.len(), x.len() * x.len())?;
    check_work(work.len(), listed_work_len::<2>(x.len()))
}

/// Calls `$small` for one to six variables, with an array form's `LEN` and `N`, and otherwise `$any`. A
/// processor with no vector unit has too little flash for that.
macro_rules! by_size {
    ($small:ident, $any:ident($r:ident, $x:ident $(, $out:ident)*)) => {
        if const { $crate::lanes::HELIUM || !$crate::lanes::MICROCONTROLLER } {
            let sizes: &[_; 8] = &[
                $any::<T>, $small::<T, 2, 1>, $small::<T, 4, 2>, $small::<T, 8, 3>,
                $small::<T, 16, 4>, $small::<T, 32, 5>, $small::<T, 64, 6>, $any::<T>,
            ];
            // On a desktop, the smallest take less time than a call. The list keeps the others' frames out.
            match if const { $crate::lanes::HELIUM } { 0 } else { $x.len() } {
                2 => $small::<T, 4, 2>($r, $x $(, $out)*),
                3 => $small::<T, 8, 3>($r, $x $(, $out)*),
                4 => $small::<T, 16, 4>($r, $x $(, $out)*),
                _ => sizes[$x.len().min(7)]($r, $x $(, $out)*),
            }
        } else {
            $any($r, $x $(, $out)*)
        }
    };
}
pub(super) use by_size;

/// Defines the functions for [`by_size`], from the module of [`writing`](super::writing) named `array`.
macro_rules! small_forms {
    () => {
        #[inline]
        fn small_value<T: Real, const LEN: usize, const N: usize>(r: &[T], x: &[T]) -> T {
            let (Some(r), Some(x)) = (r.first_chunk::<LEN>(), x.first_chunk::<N>()) else {
                return T::ZERO;
            };
            array::value(r, x)
        }

        #[inline]
        fn small_gradient<T: Real, const LEN: usize, const N: usize>(
            r: &[T],
            x: &[T],
            gradient: &mut [T],
            _work: &mut [T],
        ) -> T {
            let (Some(r), Some(x), Some(gradient)) =
                (r.first_chunk::<LEN>(), x.first_chunk::<N>(), gradient.first_chunk_mut())
            else {
                return T::ZERO;
            };
            array::gradient(r, x, gradient)
        }

        #[inline]
        fn small_hessian<T: Real, const LEN: usize, const N: usize>(
            r: &[T],
            x: &[T],
            gradient: &mut [T],
            hessian: &mut [T],
            _work: &mut [T],
        ) -> T {
            let outputs =
                gradient.first_chunk_mut().zip(hessian.as_chunks_mut().0.first_chunk_mut());
            let (Some(r), Some(x), Some((gradient, hessian))) =
                (r.first_chunk::<LEN>(), x.first_chunk::<N>(), outputs)
            else {
                return T::ZERO;
            };
            array::hessian(r, x, gradient, hessian)
        }

        #[inline]
        fn small_derivatives<T: Real, const LEN: usize, const N: usize>(
            r: &[T],
            x: &[T],
            out: &mut [T],
        ) {
            if let (Some(r), Some(x), Some(out)) =
                (r.first_chunk::<LEN>(), x.first_chunk::<N>(), out.first_chunk_mut())
            {
                array::derivatives(r, x, out);
            }
        }
    };
}
pub(super) use small_forms;

/// The value, in the lanes that `$form` makes of `$lanes`. Each range of sizes has its own function,
/// so that a small polynomial does not pay for the stack of a large one.
macro_rules! value_by_size {
    ($r:ident, $x:ident, |$lanes:ident| $form:expr) => {{
        use $crate::kernels::{RUNTIME, fixed::value_within};
        #[inline(never)]
        fn between<T: Real, const LEAST: usize, const MOST: usize>(r: &[T], x: &[T]) -> T {
            $crate::lanes::with_widest_lanes!(T, |$lanes| {
                let fits: bool = (LEAST..=MOST).contains(&x.len());
                if fits { value_within::<_, MOST, RUNTIME>($form, r, x) } else { T::ZERO }
            })
        }
        if $x.len() <= 8 {
            between::<T, 0, 8>($r, $x)
        } else {
            between::<T, 9, { $crate::size::MAX_VARIABLES }>($r, $x)
        }
    }};
}
pub(super) use value_by_size;
