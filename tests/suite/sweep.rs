//! `Sweep` at every size against a closed form: a cascade of first-order sections.
//!
//! H = ∏ (1 + s·x[k])^e[k], where e[k] is 1 for every third variable and −1 for the others. With
//! d[k] = s / (1 + s·x[k]), the gradient is H·e[k]·d[k].

use std::f64::consts::LOG10_E;

use fmpd::Complex;
use fmpd::transfer::{self, Bode, Sweep};

use crate::transfer::assert_near;
use support::Float;

/// The product of the sections in `set`: each subset is a term, whose size is its power of s.
fn sections<T: Float>(n: usize, set: usize) -> Vec<T> {
    let mut powers = vec![T::zero(); (set.count_ones() as usize + 1) << n];
    for term in (0..1 << n).filter(|term| term & !set == 0) {
        powers[((term.count_ones() as usize) << n) + term] = T::one();
    }
    powers
}

fn check<T: Float + Into<f64>>(n: usize, tolerance: f64) {
    let zeros: usize = (0..n).step_by(3).map(|k| 1 << k).sum();
    let numerator = sections::<T>(n, zeros);
    let denominator = sections::<T>(n, (1 << n) - 1 - zeros);
    let x: Vec<f64> = (0..n).map(|k| 0.25 + k as f64 / 16.0).collect();
    let point: Vec<T> = x.iter().map(|&x| T::of(x)).collect();
    let zero = Complex::from(T::zero());
    let widen = |z: Complex<T>| Complex::new(z.re.into(), z.im.into());
    let near = |found: Complex<T>, expected| assert_near(widen(found), expected, tolerance);

    for (order, omega) in [(1, 0.25), (2, 0.5)] {
        let mut work = vec![zero; transfer::work_len(n, n + 2, order)];
        let mut sweep = Sweep::new(&numerator, &denominator, &point, order, &mut work).unwrap();
        let s = Complex::new(0.0, omega);
        let omega = T::of(omega);
        let e = |k: usize| if k.is_multiple_of(3) { 1 } else { -1 };
        let h: Complex<f64> = (0..n).map(|k| (s * x[k] + 1.0).powi(e(k))).product();
        let d = |k: usize| s / (s * x[k] + 1.0);
        let log_slope = |k: usize| d(k) * f64::from(e(k));

        let mut gradient = vec![zero; n];
        let mut relative = vec![zero; n];
        let mut by = vec![Bode { magnitude_db: T::zero(), phase: T::zero() }; n];
        near(sweep.response(omega).unwrap(), h);
        near(sweep.gradient(omega, &mut gradient).unwrap(), h);
        near(sweep.sensitivities(omega, &mut relative).unwrap(), h);
        let logarithm =
            |bode: Bode<T>| Complex::new(bode.magnitude_db / T::of(20.0 * LOG10_E), bode.phase);
        let bode = sweep.bode(omega, &mut by).unwrap();
        near(logarithm(bode), Complex::new(h.norm_sqr().ln() / 2.0, h.im.atan2(h.re)));
        // A whole vector of any width, and one more.
        let mut responses = [zero; 17];
        let mut rows = vec![zero; 17 * n];
        assert_eq!(sweep.sensitivities_over(&[omega; 17], &mut responses, &mut rows), Ok(0));
        responses.iter().for_each(|&response| near(response, h));
        rows.iter().enumerate().for_each(|(i, &found)| near(found, log_slope(i % n) * x[i % n]));
        for k in 0..n {
            near(gradient[k], h * log_slope(k));
            near(relative[k], log_slope(k) * x[k]);
            near(logarithm(by[k]), log_slope(k));
        }
        if order == 2 {
            let mut gradient = vec![zero; n];
            let mut hessian = vec![zero; n * n];
            near(sweep.hessian(omega, &mut gradient, &mut hessian).unwrap(), h);
            for (j, k) in (0..n * n).map(|i| (i / n, i % n)) {
                let diagonal = log_slope(k) * d(k) * f64::from(j == k);
                near(gradient[k], h * log_slope(k));
                near(hessian[j * n + k], h * (log_slope(j) * log_slope(k) - diagonal));
            }
        }
    }
}

#[test]
fn every_size_matches_a_cascade() {
    for n in 0..=16 {
        check::<f32>(n, 1e-5);
        check::<f64>(n, 1e-13);
    }
}

/// 1 + s²·x at x = 1 is zero at ω = ±1, and the far frequencies are too large for the lanes, or for any call.
#[test]
fn many_frequencies_mark_just_those_that_a_single_call_refuses() {
    let work = &mut [Complex::default(); transfer::work_len(1, 4, 1)];
    let zero = Complex::default();
    let sweep = Sweep::new(&[1.0, 0.0], &[1.0, 0.0, 0.0, 0.0, 0.0, 1.0], &[1.0], 1, work).unwrap();
    let omegas = [0.0, 1.0, 3.0, -3.0, 1e60, 1e200, f64::NAN, -1.0, 0.5];
    let mut responses = [zero; 9];
    let mut rows = [zero; 9];
    assert_eq!(sweep.sensitivities_over(&omegas, &mut responses, &mut rows), Ok(4));
    for ((omega, response), row) in omegas.into_iter().zip(responses).zip(rows) {
        if omega.abs() != 1.0 && omega < 1e100 {
            assert_near(response * (1.0 - omega * omega), 1.0.into(), 1e-15);
            assert_near(row, response * omega * omega, 1e-15);
        } else {
            assert!(response.is_nan() && row.is_nan(), "{omega}");
        }
    }
    assert!(sweep.sensitivities_over(&omegas, &mut responses, &mut rows[1..]).is_err());
}
