//! Poles and zeros as a filter's designer knows them: by frequency and Q.

use std::f64::consts::TAU;

use fmpd::Complex;

use crate::in_s::size;

/// Roots that differ by less than this part of their size are one, and a root so near an axis is on it.
const RESOLUTION: f64 = 1e-11;
/// A sensitivity below this is the rounding error of its root.
const NOISE: f64 = 1e-14;

/// A real pole or zero, or a complex pair of them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Root {
    /// In radians per second. Of a pair, it is the one with a positive imaginary part. A pole with a positive real
    /// part makes the circuit unstable.
    pub s: Complex<f64>,
    /// How many times it occurs, to eleven digits.
    pub multiplicity: usize,
    /// |s|/2π.
    pub hertz: f64,
    /// |s|/(−2·Re s) for a pair, which is infinite on the imaginary axis. It is NaN for a real root.
    pub q: f64,
    /// (p/f)·∂f/∂p, for its frequency f and the value p of each varied part. They are NaN if it is repeated, or at 0.
    pub hertz_sensitivities: Vec<f64>,
    /// (p/Q)·∂Q/∂p. They are also NaN where Q is not finite.
    pub q_sensitivities: Vec<f64>,
}

impl Root {
    /// Whether `other` is at the same place, so that a pole and a zero cancel.
    #[must_use]
    pub fn coincides_with(&self, other: &Self) -> bool {
        are_one(self.s, other.s)
    }
}

fn are_one(a: Complex<f64>, b: Complex<f64>) -> bool {
    size(a - b) <= RESOLUTION * size(a)
}

/// Zeroes each part of `z` that is at most `least` in size.
fn without_noise(z: Complex<f64>, least: f64) -> Complex<f64> {
    let [re, im] = [z.re, z.im].map(|part| if part.abs() <= least { 0.0 } else { part });
    Complex::new(re, im)
}

/// Sorts `roots` by frequency, with each place once. `relative` gives (p/s)·∂s/∂p for each part, at a simple root s.
pub fn describe(
    mut roots: Vec<Complex<f64>>,
    relative: impl Fn(Complex<f64>) -> Vec<Complex<f64>>,
) -> Vec<Root> {
    let mut described: Vec<Root> = Vec::new();
    while let Some(found) = roots.pop() {
        let multiplicity = 1 + roots.extract_if(.., |other| are_one(found, *other)).count();
        let s = without_noise(found, RESOLUTION * size(found));
        if s.im < 0.0 {
            continue;
        }
        let defined = if multiplicity == 1 && size(s) > 0.0 { 1.0 } else { f64::NAN };
        let relative = Vec::from_iter(
            relative(s).into_iter().map(|each| without_noise(each, NOISE) * defined),
        );
        let q = if s.im == 0.0 { f64::NAN } else { size(s) / (0.0 - 2.0 * s.re) };
        // A change of s across its direction turns it, and only that changes Q.
        let turning = if q.is_finite() { s.im / s.re } else { f64::NAN };
        described.push(Root {
            s,
            multiplicity,
            hertz: size(s) / TAU,
            q,
            hertz_sensitivities: relative.iter().map(|each| each.re).collect(),
            q_sensitivities: relative.iter().map(|each| each.im * turning).collect(),
        });
    }
    described.sort_by(|a, b| a.hertz.total_cmp(&b.hertz));
    described
}
