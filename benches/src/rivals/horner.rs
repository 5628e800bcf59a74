//! A frequency sweep as a careful user would write it. The 2^n work is done once, by the plain fold,
//! and each frequency then takes Horner's rule. It checks nothing.

use fmpd::Complex;

use super::best_build;
use super::fold::{self, Work};
use crate::data::Float;

/// H and its normalised sensitivities at one frequency.
pub type Response<T, const N: usize> = (Complex<T>, [Complex<T>; N]);

/// The coefficient of one power of s, and its gradient.
type Coefficient<T, const N: usize> = (T, [T; N]);

/// The real and imaginary parts at s = jω: the even and the odd powers, each a polynomial in −ω².
#[inline(always)]
fn horner<T: Float, const N: usize>(
    powers: &[Coefficient<T, N>],
    omega: T,
) -> [Coefficient<T, N>; 2] {
    let part = |parity: usize, scale: T| {
        let mut sum = (T::zero(), [T::zero(); N]);
        let square = -omega * omega;
        for step in (0..(powers.len() + 1 - parity) / 2).rev() {
            let term: &Coefficient<T, N> = &powers[2 * step + parity];
            sum.0 = sum.0.fused(square, term.0);
            (0..N).for_each(|k| sum.1[k] = sum.1[k].fused(square, term.1[k]));
        }
        (sum.0 * scale, sum.1.map(|slope| slope * scale))
    };
    [part(0, T::one()), part(1, omega)]
}

best_build! {
    /// `circuit` is the `UPPER` powers of the numerator, and then those of the denominator.
    pub fn sweep<T: Float, const LEN: usize, const N: usize, const UPPER: usize, const ALL: usize>(
        circuit: &[[T; LEN]; ALL],
        x: &[T; N],
        omegas: &[T],
        work: &mut Work<T, LEN>,
        out: &mut [Response<T, N>],
    ) {
        let mut powers: [Coefficient<T, N>; ALL] = [(T::zero(), *x); ALL];
        for (power, r) in powers.iter_mut().zip(circuit) {
            *power = fold::gradient(r, x, work);
            (0..N).for_each(|k| power.1[k] = power.1[k] * x[k]);
        }
        for (&omega, (response, sensitivities)) in omegas.iter().zip(out) {
            let [a, b] = horner(&powers[..UPPER], omega);
            let [c, d] = horner(&powers[UPPER..], omega);
            let numerator = Complex::new(a.0, b.0);
            let denominator = Complex::new(c.0, d.0);
            let over_n = numerator.inv();
            let over_d = denominator.inv();
            *response = numerator * over_d;
            for k in 0..N {
                sensitivities[k] =
                    Complex::new(a.1[k], b.1[k]) * over_n - Complex::new(c.1[k], d.1[k]) * over_d;
            }
        }
    }
}
