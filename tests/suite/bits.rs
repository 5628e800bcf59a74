//! Bit equality with `fmpd::reference`, on whichever back end this build has.

use fmpd::Rounding;

use crate::seeded;
use support::kernels::{for_each_result, match_reference, reference_derivatives};
use support::{Float, assert_same};

#[test]
fn small_polynomials_at_every_offset() {
    for n in 0..=10 {
        for offset in 0..16 {
            seeded(if n < 7 { 24 } else { 4 }, |source| {
                match_reference::<f32>(source, n, offset);
                match_reference::<f64>(source, n, offset);
            });
        }
    }
}

#[test]
fn large_polynomials() {
    for n in 11..=if crate::is_slow() { 17 } else { 19 } {
        seeded(if n <= 16 && !crate::is_slow() { 3 } else { 1 }, |source| {
            match_reference::<f32>(source, n, n % 16);
            match_reference::<f64>(source, n, n % 16);
        });
    }
}

fn check<T: Float>(r: &[T], x: &[T], expected: &[T]) {
    for_each_result(r, x, expected, 0, |found, expected, what| assert_same(found, expected, &what));
}

#[test]
fn negative_zero_survives() {
    for n in 0..=9 {
        check(&vec![-0.0_f32; 1 << n], &vec![2.0; n], &vec![-0.0; 1 << n]);
        check(&vec![-0.0_f64; 1 << n], &vec![2.0; n], &vec![-0.0; 1 << n]);
    }
}

#[test]
fn nan_and_infinity_reach_only_the_outputs_that_depend_on_them() {
    fn spread<T: Float>(poison: T) {
        let n = 6;
        let ones = vec![T::one(); 1 << n];
        let halves = vec![T::of(0.5); n];
        let clean = reference_derivatives(&ones, &halves);
        let spoil = |depends: &dyn Fn(usize) -> bool| -> Vec<T> {
            (0..1 << n).map(|i| if depends(i) { poison } else { clean[i] }).collect()
        };
        for term in 0..1 << n {
            let mut r = ones.clone();
            r[term] = poison;
            check(&r, &halves, &spoil(&|i| i & term == i));
        }
        for k in 0..n {
            let mut x = halves.clone();
            x[k] = poison;
            check(&ones, &x, &spoil(&|i| i >> k & 1 == 0));
        }
    }
    [f32::NAN, f32::INFINITY].into_iter().for_each(spread);
    [f64::NAN, f64::INFINITY].into_iter().for_each(spread);
}

#[test]
fn backend_tells_the_rounding() {
    // (1 + ε)(1 − ε) − 1 is −ε² with one rounding, and 0 with two.
    let epsilon = f64::EPSILON;
    let expected = match fmpd::backend().rounding {
        Rounding::Fused => -epsilon * epsilon,
        Rounding::Twice => 0.0,
    };
    assert_eq!(fmpd::value(&[-1.0, 1.0 + epsilon], &[1.0 - epsilon]), expected);
    assert!(!cfg!(feature = "reproducible") || expected == 0.0);
}

/// CI names the back end of each run, so that a wrong flag cannot make two runs the same.
#[test]
fn backend_is_the_one_asked_for() {
    let found = fmpd::backend().to_string();
    assert_eq!(fmpd::Rounding::Twice.to_string(), "multiply then add");
    match std::env::var("FMPD_EXPECT_BACKEND") {
        Ok(expected) => assert_eq!(found, expected),
        Err(_) => assert!(!cfg!(target_arch = "x86_64") || !found.starts_with("scalar")),
    }
}
