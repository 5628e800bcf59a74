//! Many frequencies at one design.

use core::convert::identity;

use num_complex::Complex;

use super::checks::{
    cancel_powers, check_coefficients, check_finite, check_whole_polynomials, is_zero,
};
use super::frequency::{Bode, Frequency};
use super::in_s::{magnitude, rows_of};
use super::quotient::{Quotient, as_bode};
use super::stored::{Stored, padded, row_len, store};
use crate::Error;
use crate::kernels::silo::MultiplyAdd;
use crate::kernels::{assert_sizes, fixed};
use crate::lanes::{
    LaneType, MICROCONTROLLER, Number, Packed, ROW_LEN, Real, Scalar, Single, Vector, native,
    run_in, with_lanes,
};
use crate::memory::as_scalars;
use crate::polynomial::slice;
use crate::size::{MAX_ARRAY_VARIABLES, check_len, check_work};

/// The length of the work buffer of a [`Sweep`] over `n` variables, with this many `powers` of s in
/// numerator and denominator together. `order` is 1, or 2 for the Hessian too.
///
/// Returns 0 for more than 16 variables, which every call refuses.
#[must_use]
#[inline]
pub const fn work_len(n: usize, powers: usize, order: usize) -> usize {
    if n > MAX_ARRAY_VARIABLES {
        return 0;
    }
    let rows = powers.saturating_add(1).saturating_mul(row_len(n, order));
    rows.saturating_add(padded(n) + slice::work_len(n, if order < 2 { 1 } else { 2 }))
}

/// A transfer function at one design, where each frequency costs only degree × n.
///
/// Its sizes are known only at run time, so it also serves circuits read from a netlist. The
/// methods are those of [`Transfer`](super::Transfer), with slices for outputs. Each fails as
/// those do, or if a slice has the wrong length.
///
/// ```
/// use fmpd::{Complex, Transfer, transfer};
///
/// let filter = Transfer::new(&[[0.0, 1.0, 0.0, 0.0]], &[[0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]])?;
/// let mut work = [Complex::default(); transfer::work_len(2, 3, 1)];
/// let sweep = filter.sweep(&[1e-3, 1e-6], &mut work)?;
/// let mut sensitivities = [Complex::default(); 2];
/// for omega in [10.0, 1e3, 1e5] {
///     let h: Complex<f64> = sweep.sensitivities(omega, &mut sensitivities)?;
///     assert!((h + sensitivities[0] - 1.0).norm_sqr() < 1e-24);
/// }
/// # Ok::<(), fmpd::Error>(())
/// ```
#[derive(Debug)]
pub struct Sweep<'a, T> {
    pub(super) n: usize,
    /// Each variable in both parts, padded with zeros.
    pub(super) x: &'a [Complex<T>],
    pub(super) numerator: Stored<'a, T>,
    pub(super) denominator: Stored<'a, T>,
    /// Holds a Hessian until it is known to be in range.
    scratch: &'a mut [Complex<T>],
    order: usize,
}

/// Runs `$compute` on zeros, at least one for each variable, and writes `$out` only if it succeeds.
/// Except on a microcontroller their number is a constant, so they stay in registers.
macro_rules! first_order {
    ($sweep:ident, $omega:ident, $out:ident, $convert:ident, |$quotient:ident, $slopes:ident| $compute:expr) => {{
        let s = $omega.to_s();
        with_lanes!(T, |lanes| {
            let $quotient = $sweep.at(lanes, s)?;
            macro_rules! on_zeros {
                ($capacity:expr, $len:expr) => {{
                    let mut zeros: [Complex<T>; $capacity] = [Number::ZERO; _];
                    let $slopes: &mut [Complex<T>] = zeros.get_mut(..$len).unwrap_or_default();
                    let result = $compute?;
                    for k in 0..$capacity {
                        let Some(entry) = $out.get_mut(k) else { break };
                        *entry = $convert(zeros[k]);
                        // The flags for AVX-512 would turn the loop into gathers and scatters.
                        #[cfg(target_feature = "avx512f")]
                        crate::lanes::through_memory(entry);
                    }
                    Ok(result)
                }};
            }
            if const { MICROCONTROLLER } {
                on_zeros!(MAX_ARRAY_VARIABLES, $sweep.n.min(MAX_ARRAY_VARIABLES))
            } else if $sweep.n <= ROW_LEN {
                on_zeros!(ROW_LEN, ROW_LEN)
            } else {
                on_zeros!(MAX_ARRAY_VARIABLES, MAX_ARRAY_VARIABLES)
            }
        })
    }};
}

impl<'a, T: Real> Sweep<'a, T> {
    /// Does the 2^n work. `numerator` and `denominator` hold their coefficient arrays end to end, lowest power
    /// first. `order` is 1, or 2 to allow [`hessian`](Self::hessian).
    ///
    /// # Errors
    ///
    /// There are more than 16 variables; a list does not end on a whole array; `order` is above 2;
    /// `work` is shorter than [`work_len`]; the denominator is empty or all zero; an input is not
    /// finite; or the terms are out of range.
    #[inline]
    pub fn new<C: Scalar<Real = T>>(
        numerator: &[C],
        denominator: &[C],
        x: &[T],
        order: usize,
        work: &'a mut [Complex<T>],
    ) -> Result<Self, Error> {
        let n = x.len();
        check_whole_polynomials(numerator, denominator, n)?;
        if order > 2 {
            return Err(Error::OrderTooHigh { order, limit: 2 });
        }
        check_work(
            work.len(),
            work_len(n, (numerator.len() >> n) + (denominator.len() >> n), order),
        )?;
        check_finite("x", x)?;
        if is_zero(denominator) {
            return Err(Error::EmptyDenominator);
        }

        let given = [numerator, denominator];
        let (numerator, denominator) = cancel_powers(numerator, denominator, 1 << n);
        let counts = [numerator.len() >> n, denominator.len() >> n];
        let mut rest = work;
        let row_len = row_len(n, order);
        let mut take = |len: usize| rest.split_off_mut(..len).unwrap_or_default();
        let point = take(padded(n));
        let upper = take(counts[0] * row_len);
        let lower = take(counts[1] * row_len);
        point.fill(Number::ZERO);
        point
            .iter_mut()
            .zip(x)
            .for_each(|(copy, &variable)| *copy = Complex::new(variable, variable));
        for (mut powers, rows) in [(numerator, &mut *upper), (denominator, &mut *lower)] {
            for (r, row) in
                rows_of(rows, row_len).map_while(|row| Some((powers.split_off(..1 << n)?, row)))
            {
                // Coefficients are scanned only to name the cause of a failure.
                let magnitude = magnitude(r, x, |point| magnitudes(r, point, n))
                    .or_else(|error| check_coefficients(given[0], given[1]).and(Err(error)))?;
                let work = as_scalars(rest);
                assert_sizes(if order < 2 {
                    store::<T, C, 1>(r, x, magnitude, row, work)
                } else {
                    store::<T, C, 2>(r, x, magnitude, row, work)
                });
            }
        }
        Ok(Self {
            n,
            x: point,
            numerator: Stored { rows: upper, row_len, count: counts[0], is_complex: C::COMPLEX },
            denominator: Stored { rows: lower, row_len, count: counts[1], is_complex: C::COMPLEX },
            scratch: rest,
            order: order.max(1),
        })
    }

    /// The number of variables.
    #[must_use]
    pub fn variables(&self) -> usize {
        self.n
    }

    /// H.
    pub fn response(&self, omega: impl Frequency<T>) -> Result<Complex<T>, Error> {
        Ok(self.at(native::<T>(), omega.to_s())?.response())
    }

    /// Writes ∂H/∂x and returns H.
    pub fn gradient(
        &self,
        omega: impl Frequency<T>,
        gradient: &mut [Complex<T>],
    ) -> Result<Complex<T>, Error> {
        check_len("gradient", gradient.len(), self.n)?;
        first_order!(self, omega, gradient, identity, |quotient, slopes| quotient.gradient(slopes))
    }

    /// Writes (x/H)·∂H/∂x and returns H.
    pub fn sensitivities(
        &self,
        omega: impl Frequency<T>,
        out: &mut [Complex<T>],
    ) -> Result<Complex<T>, Error> {
        check_len("out", out.len(), self.n)?;
        first_order!(self, omega, out, identity, |quotient, slopes| {
            quotient.sensitivities(self.x.get(..slopes.len()).ok_or(Error::OutOfRange)?, slopes)
        })
    }

    /// Writes the derivatives of magnitude and phase, and returns their values.
    pub fn bode(
        &self,
        omega: impl Frequency<T>,
        gradient: &mut [Bode<T>],
    ) -> Result<Bode<T>, Error> {
        check_len("gradient", gradient.len(), self.n)?;
        first_order!(self, omega, gradient, as_bode, |quotient, slopes| quotient.bode(slopes))
    }

    /// The group delay at s = jω, in seconds.
    pub fn group_delay(&self, omega: T) -> Result<T, Error> {
        self.at(native::<T>(), omega.to_s())?.group_delay()
    }

    /// Writes the gradient and the Hessian, n rows of n entries, and returns H. The sweep must
    /// have order 2.
    pub fn hessian(
        &mut self,
        omega: impl Frequency<T>,
        gradient: &mut [Complex<T>],
        hessian: &mut [Complex<T>],
    ) -> Result<Complex<T>, Error> {
        if self.order < 2 {
            return Err(Error::OrderTooHigh { order: 2, limit: self.order });
        }
        check_len("gradient", gradient.len(), self.n)?;
        check_len("hessian", hessian.len(), self.n * self.n)?;
        let s = omega.to_s();
        let n = self.n;
        let stored = [self.numerator, self.denominator];
        let x = self.x.iter().map(|variable| variable.re);
        let scratch: &mut [Complex<T>] =
            self.scratch.get_mut(..n + hessian.len()).unwrap_or_default();
        scratch.fill(Number::ZERO);
        let (slopes, pairs) = scratch.split_at_mut_checked(n).unwrap_or_default();
        with_lanes!(T, |lanes| {
            let response = Quotient::new((lanes, stored[0]), (lanes, stored[1]), n, s)?
                .hessian(x, slopes, pairs)?;
            gradient.iter_mut().zip(slopes).for_each(|(entry, slope)| *entry = *slope);
            hessian.iter_mut().zip(pairs).for_each(|(entry, pair)| *entry = *pair);
            Ok(response)
        })
    }

    #[inline(always)]
    pub(super) fn at<V: Vector<Elem = T>>(
        &self,
        lanes: LaneType<V>,
        s: Complex<T>,
    ) -> Result<Quotient<T, (LaneType<V>, Stored<'a, T>)>, Error> {
        let sweep = self;
        run_in!(Single::<T>::shared_if_compact, |sweep, s| {
            Quotient::new((lanes, sweep.numerator), (lanes, sweep.denominator), sweep.n, s)
        })
    }
}

/// The sum of the magnitudes of the terms of `r`, at the first `n` variables of `point`.
#[inline(never)]
fn magnitudes<T: Real, C: Scalar<Real = T>>(
    r: &[C],
    point: &[T; MAX_ARRAY_VARIABLES],
    n: usize,
) -> C {
    let x = point.get(..n).unwrap_or_default();
    with_lanes!(T, |lanes| fixed::value_within::<MultiplyAdd<_, true>, MAX_ARRAY_VARIABLES>(
        lanes.of::<C>(),
        r,
        x
    ))
}
