//! The methods of a sweep that take a list of frequencies.

use core::f64::consts::TAU;

use num_complex::Complex;

use super::frequency::Frequency;
use super::many;
use super::sweep::Sweep;
use crate::Error;
use crate::kernels::assert_sizes;
use crate::lanes::{LaneType, Real, Vector, native, with_avx512};
use crate::size::check_len;

impl<T: Real> Sweep<'_, T> {
    /// [`sensitivities`](Self::sensitivities) at s = jω for many frequencies, several times as fast. `out` has
    /// a row of n entries for each. The results agree with the single call's to within rounding.
    ///
    /// A frequency that the single call refuses, such as a pole, gets NaN for all its results. Returns the
    /// number of those; the single call tells the cause of each.
    pub fn sensitivities_over(
        &self,
        omegas: &[T],
        responses: &mut [Complex<T>],
        out: &mut [Complex<T>],
    ) -> Result<usize, Error> {
        check_len("responses", responses.len(), omegas.len())?;
        check_len("out", out.len(), omegas.len().saturating_mul(self.n))?;
        let mut refused = 0;
        let count: &mut usize = &mut refused;
        assert_sizes(with_avx512!(T, |lanes| self.in_lanes(lanes, omegas, responses, out, count)));
        Ok(refused)
    }

    #[inline(always)]
    fn in_lanes<V: Vector<Elem = T>>(
        &self,
        lanes: LaneType<V>,
        mut omegas: &[T],
        mut responses: &mut [Complex<T>],
        mut out: &mut [Complex<T>],
        refused: &mut usize,
    ) -> Option<()> {
        let x = self.x.get(..self.n)?;
        let stored = [self.numerator, self.denominator];
        let is_in_range = x.iter().all(|variable| variable.re.abs() <= many::largest_magnitude());
        while !omegas.is_empty() {
            let count = omegas.len().min(V::WIDTH);
            let omegas = omegas.split_off(..count)?;
            let responses = responses.split_off_mut(..count)?;
            let out = out.split_off_mut(..count * x.len())?;
            let done: Option<usize> = if is_in_range {
                many::sensitivities(lanes, &stored, x, omegas, responses, out)
            } else {
                None
            };
            let mut left =
                done.unwrap_or(usize::MAX) & (usize::MAX >> (usize::BITS as usize - count));
            while left != 0 {
                let lane = left.trailing_zeros() as usize;
                *refused += self.singly(
                    *omegas.get(lane)?,
                    responses.get_mut(lane)?,
                    out.get_mut(lane * x.len()..)?.get_mut(..x.len())?,
                );
                left &= left - 1;
            }
        }
        Some(())
    }

    /// Returns 1 for a refusal, and otherwise 0.
    #[inline(never)]
    fn singly(&self, omega: T, response: &mut Complex<T>, out: &mut [Complex<T>]) -> usize {
        let nan = Complex::new(T::nan(), T::nan());
        out.fill(nan);
        *response = self.sensitivities(omega, out).unwrap_or(nan);
        usize::from(response.is_nan())
    }

    /// Writes the phase at each of `omegas`, in radians and without jumps of 2π.
    ///
    /// The first is from −π to π, and each other is within π of the one before it. So the frequencies
    /// must be in order, and close enough for the phase to move less than that.
    pub fn unwrapped_phases(
        &self,
        omegas: &[impl Frequency<T>],
        phases: &mut [T],
    ) -> Result<(), Error> {
        check_len("phases", phases.len(), omegas.len())?;
        // The first round only checks, so that a refusal writes nothing.
        for writes in [false, true] {
            let mut previous = T::ZERO;
            let turn = T::from_f64(TAU);
            for (omega, phase) in omegas.iter().zip(&mut *phases) {
                let response = self.at(native::<T>(), omega.to_s())?.check_response()?;
                if writes {
                    let wrapped = response.re.log10_polar(response.im).1;
                    let turns = (previous - wrapped) / turn;
                    // Half a turn goes towards zero, so that the first phase stays as it is.
                    let whole: i32 = (turns + T::from_f64(0.499_999) * turns.signum()).truncated();
                    previous = wrapped + T::from_integer(whole) * turn;
                    *phase = previous;
                }
            }
        }
        Ok(())
    }
}
