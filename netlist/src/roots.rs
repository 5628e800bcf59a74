//! The roots of a polynomial, by Aberth's iteration. Each value of the polynomial is exact, so roots that lie
//! close together, as a crystal filter's do, are still told apart.

use std::f64::consts::TAU;

use fmpd::Complex;

use crate::in_s::{InS, derivative, log_root, log_terms, lowest, ratio_near, size};

const MAX_ROUNDS: usize = 200;
/// Enough for a step that doubles the digits.
const LAST_ROUNDS: usize = 8;

/// Points on circles whose radii are where one term takes over from another as the largest.
fn guesses(terms: &InS) -> Vec<Complex<f64>> {
    let logs = log_terms(terms);
    let mut guesses = Vec::new();
    let mut rest = &logs[..];
    while let [first, later @ ..] = rest
        && let Some(next) = (0..later.len())
            .min_by(|&a, &b| log_root(*first, later[a]).total_cmp(&log_root(*first, later[b])))
    {
        let radius = log_root(*first, later[next]).clamp(-400.0, 400.0).exp2();
        let count = later[next].0 - first.0;
        // The offset keeps them off the axes, and apart from those of other circles.
        let angle = |k: usize| TAU * k as f64 / count + 0.7 + 2.4 * first.0;
        guesses.extend(
            (0..count as usize).map(|k| Complex::new(angle(k).cos(), angle(k).sin()) * radius),
        );
        rest = &later[next..];
    }
    guesses
}

/// All but those at 0.
pub fn roots(terms: &InS) -> Vec<Complex<f64>> {
    let mut roots = guesses(terms);
    let terms = &terms[lowest(terms).unwrap_or(0)..];
    let slope = derivative(terms);
    let mut moving = Vec::from_iter(0..roots.len());
    for _ in 0..MAX_ROUNDS {
        moving.retain(|&k| {
            let z = roots[k];
            let newton = ratio_near(terms, &slope, roots[k]);
            let pull: Complex<f64> =
                roots.iter().filter(|&&other| other != z).map(|other| (z - other).inv()).sum();
            let step = newton / (1.0 - newton * pull);
            if step.is_finite() {
                roots[k] -= step;
            }
            size(step) > 1e-14 * size(z)
        });
    }
    // That is slow at a root that is repeated many times. Newton's method on p/p′ is not.
    let curvature = derivative(&slope);
    for k in (0..LAST_ROUNDS).flat_map(|_| &moving) {
        let newton = ratio_near(terms, &slope, roots[*k]);
        let step = newton / (1.0 - newton * ratio_near(&curvature, &slope, roots[*k]));
        if step.is_finite() {
            roots[*k] -= step;
        }
    }
    roots
}
