//! Transfer functions of linear circuits, and their derivatives by the component values.
//!
//! H(s) = N/D, where N and D are multilinear in the component values and polynomial in s. Each is
//! a list of coefficient arrays, one per power of s, lowest first.
//!
//! ```
//! use fmpd::{Transfer, const_table};
//!
//! // An RC low-pass, x = [G, C]:  H = G / (G + s·C)
//! static NUMERATOR: [[f64; 4]; 1] = [const_table![(1.0, [0])]];
//! static DENOMINATOR: [[f64; 4]; 2] = [const_table![(1.0, [0])], const_table![(1.0, [1])]];
//!
//! let filter = Transfer::new(&NUMERATOR, &DENOMINATOR)?;
//! let (h, sensitivities) = filter.sensitivities(&[1e-3, 1e-6], 1000.0)?;
//! assert!((h.re - 0.5).abs() < 1e-12 && (sensitivities[1].re + 0.5).abs() < 1e-12);
//! # Ok::<(), fmpd::Error>(())
//! ```
//!
//! Every evaluation can fail with
//!
//! - [`Error::Pole`], where the rounding error of D may pass 1%: at a pole, or where the type has too
//!   little precision;
//! - [`Error::OutOfRange`], where underflow or overflow could have changed the result;
//! - [`Error::NotFinite`], for an infinite or NaN input.
//!
//! A real frequency ω means s = jω. A [`Complex`] one is s itself, or z or z⁻¹ for a digital filter.
//!
//! # When precision runs out
//!
//! A digital filter whose corner is far below its sample rate has terms in z⁻¹ that nearly cancel. For a biquad at
//! 10 Hz of 48 kHz they leave an `f32` hardly a digit, which is refused as a `Pole`. Use `f64`. Or expand the
//! filter in w = z⁻¹ − 1, in `f64`, and round those coefficients:
//!
//! ```
//! use fmpd::{Complex, Error, Transfer};
//!
//! // A Butterworth low-pass, by the bilinear transform.
//! let angle = std::f64::consts::TAU * 10.0 / 48e3;
//! let (k, root) = ((angle / 2.0).tan(), 2_f64.sqrt());
//! let b = [k * k, 2.0 * k * k, k * k];
//! let a = [1.0 + root * k + k * k, 2.0 * (k * k - 1.0), 1.0 - root * k + k * k];
//! let response = |expand: fn([f64; 3]) -> [f64; 3], re: f64| {
//!     let [b, a] = [b, a].map(|terms| expand(terms).map(|term| [term as f32]));
//!     Transfer::new(&b, &a)?.response(&[], Complex::new(re as f32, -angle.sin() as f32))
//! };
//! assert_eq!(response(|terms| terms, angle.cos()), Err(Error::Pole));
//!
//! // The real part of w is cos(angle) − 1, which this form gives without cancelling.
//! let h = response(|[p, q, r]| [p + q + r, q + 2.0 * r, r], -2.0 * (angle / 2.0).sin().powi(2));
//! assert!((h.unwrap().norm_sqr() - 0.5).abs() < 1e-6);
//! ```

mod checks;
mod frequency;
mod in_s;
mod lists;
mod many;
mod quotient;
mod scale;
mod stored;
mod sweep;

use num_complex::Complex;

use crate::Error;
use crate::lanes::{Number, Real, Scalar};
use crate::size::{array_variables, check_array};
use checks::{cancel_powers, check_coefficients, check_finite};
pub use frequency::{Bode, Frequency};
use in_s::{KEPT_GRADIENTS, OnDemand};
use quotient::Quotient;
pub use scale::scale;
pub use sweep::{Sweep, work_len};

/// H and a number for each variable.
type FirstOrder<T, const N: usize> = (Complex<T>, [Complex<T>; N]);
/// H, its gradient and its Hessian.
type SecondOrder<T, const N: usize> = (Complex<T>, [Complex<T>; N], [[Complex<T>; N]; N]);

/// A transfer function over borrowed arrays of real or complex coefficients. See [the module](self).
///
/// Each call does the 2^N work of every power of s. For many frequencies at one design, use
/// [`sweep`](Self::sweep).
#[derive(Clone, Copy, Debug)]
pub struct Transfer<'a, C, const LEN: usize> {
    numerator: &'a [[C; LEN]],
    denominator: &'a [[C; LEN]],
}

impl<'a, T: Real, C: Scalar<Real = T>, const LEN: usize> Transfer<'a, C, LEN> {
    /// Takes one array per power of s, lowest first. Powers of s that both lists share are cancelled,
    /// so a capacitive divider has a response at ω = 0.
    ///
    /// # Errors
    ///
    /// A coefficient is not finite, or the denominator is empty or all zero.
    pub fn new(numerator: &'a [[C; LEN]], denominator: &'a [[C; LEN]]) -> Result<Self, Error> {
        const { array_variables(LEN) };
        check_coefficients(numerator.as_flattened(), denominator.as_flattened())?;
        let (numerator, denominator) =
            cancel_powers(numerator.as_flattened(), denominator.as_flattened(), LEN);
        Ok(Self { numerator: numerator.as_chunks().0, denominator: denominator.as_chunks().0 })
    }

    /// H.
    ///
    /// # Errors
    ///
    /// Those of [the module](self).
    pub fn response<const N: usize>(
        &self,
        x: &[T; N],
        omega: impl Frequency<T>,
    ) -> Result<Complex<T>, Error> {
        Ok(self.at::<N, false>(x, omega.to_s(), &mut [])?.response())
    }

    /// H and ∂H/∂x.
    ///
    /// # Errors
    ///
    /// Those of [the module](self).
    pub fn gradient<const N: usize>(
        &self,
        x: &[T; N],
        omega: impl Frequency<T>,
    ) -> Result<FirstOrder<T, N>, Error> {
        let mut gradient: [Complex<T>; N] = [Number::ZERO; N];
        Ok((
            self.at::<N, true>(x, omega.to_s(), &mut [None; 2 * KEPT_GRADIENTS])?
                .gradient(&mut gradient)?,
            gradient,
        ))
    }

    /// H, its gradient and its Hessian. H is not multilinear, so the diagonal is not zero.
    ///
    /// # Errors
    ///
    /// Those of [the module](self).
    pub fn hessian<const N: usize>(
        &self,
        x: &[T; N],
        omega: impl Frequency<T>,
    ) -> Result<SecondOrder<T, N>, Error> {
        let mut gradient: [Complex<T>; N] = [Number::ZERO; N];
        let mut hessian = [gradient; N];
        let response = self.at::<N, false>(x, omega.to_s(), &mut [])?.hessian(
            x.iter().copied(),
            &mut gradient,
            hessian.as_flattened_mut(),
        )?;
        Ok((response, gradient, hessian))
    }

    /// H and the normalised sensitivities (x/H)·∂H/∂x.
    ///
    /// The real part is the relative change of |H| for a relative change of the component. The
    /// imaginary part is the change of phase, in radians.
    ///
    /// # Errors
    ///
    /// Those of [the module](self), and [`Error::ZeroResponse`].
    pub fn sensitivities<const N: usize>(
        &self,
        x: &[T; N],
        omega: impl Frequency<T>,
    ) -> Result<FirstOrder<T, N>, Error> {
        let mut out: [Complex<T>; N] = [Number::ZERO; N];
        Ok((
            self.at::<N, true>(x, omega.to_s(), &mut [None; 2 * KEPT_GRADIENTS])?
                .sensitivities(&x.map(|x| Complex::new(x, x)), &mut out)?,
            out,
        ))
    }

    /// Magnitude in dB and phase, and their derivatives by each variable.
    ///
    /// # Errors
    ///
    /// Those of [the module](self), and [`Error::ZeroResponse`].
    pub fn bode<const N: usize>(
        &self,
        x: &[T; N],
        omega: impl Frequency<T>,
    ) -> Result<(Bode<T>, [Bode<T>; N]), Error> {
        let mut slopes: [Complex<T>; N] = [Number::ZERO; N];
        let bode: Bode<T> = self
            .at::<N, true>(x, omega.to_s(), &mut [None; 2 * KEPT_GRADIENTS])?
            .bode(&mut slopes)?;
        Ok((bode, slopes.map(quotient::as_bode)))
    }

    /// The group delay −dφ/dω at s = jω, in seconds, from the exact derivative by s.
    ///
    /// ```
    /// // 1 / (1 + s·τ) delays by τ/2 at its corner.
    /// let filter = fmpd::Transfer::new(&[[1.0, 0.0]], &[[1.0, 0.0], [0.0, 1.0]])?;
    /// assert_eq!(filter.group_delay(&[0.25], 4.0)?, 0.125);
    /// # Ok::<(), fmpd::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [the module](self), and [`Error::ZeroResponse`].
    pub fn group_delay<const N: usize>(&self, x: &[T; N], omega: T) -> Result<T, Error> {
        self.at::<N, false>(x, omega.to_s(), &mut [])?.group_delay()
    }

    /// Does the 2^N work for the design `x` once, for any number of frequencies.
    ///
    /// `work` needs [`work_len(N, powers, 1)`](work_len) entries. [`Sweep::new`] can add the Hessian.
    ///
    /// # Errors
    ///
    /// Those of [`Sweep::new`].
    pub fn sweep<'w, const N: usize>(
        &self,
        x: &[T; N],
        work: &'w mut [Complex<T>],
    ) -> Result<Sweep<'w, T>, Error> {
        const { check_array(LEN, N) };
        Sweep::new(self.numerator.as_flattened(), self.denominator.as_flattened(), x, 1, work)
    }

    #[inline(always)]
    fn at<'x, const N: usize, const KEEPS: bool>(
        &'x self,
        x: &'x [T; N],
        s: Complex<T>,
        gradients: &'x mut [Option<[C; N]>],
    ) -> Result<Quotient<T, OnDemand<'x, C, LEN, N, KEEPS>>, Error> {
        const { check_array(LEN, N) };
        check_finite("x", x)?;
        let (upper, lower) = gradients.split_at_mut(gradients.len() / 2);
        Quotient::new(
            OnDemand { powers: self.numerator, x, gradients: upper },
            OnDemand { powers: self.denominator, x, gradients: lower },
            N,
            s,
        )
    }
}
