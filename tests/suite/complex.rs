//! Complex coefficients.

use fmpd::{Complex, complex};

use crate::seeded;
use support::complex::{MOST, match_reference};

#[test]
fn bits_match_the_reference() {
    for n in 0..=MOST {
        seeded(if n <= 8 { 40 } else { 4 }, |source| {
            match_reference::<f32>(source, n);
            match_reference::<f64>(source, n);
        });
    }
}

#[test]
fn gaussian_integers_match_the_definition() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut gaussian = |_| Complex::new(f64::from(rng.i8(-3..=3)), f64::from(rng.i8(-3..=3)));
    let r: [Complex<f64>; 64] = std::array::from_fn(&mut gaussian);
    let z: [Complex<f64>; 6] = std::array::from_fn(&mut gaussian);
    let definition = |x: [Complex<f64>; 6]| -> [Complex<f64>; 64] {
        let monomial = |set: usize| {
            (0..6).filter(|k| set >> k & 1 == 1).map(|k| x[k]).product::<Complex<f64>>()
        };
        std::array::from_fn(|set| {
            (0..64).filter(|i| i & set == set).map(|i| r[i] * monomial(i & !set)).sum()
        })
    };
    let mut out = r;
    complex::derivatives(&r, &z, &mut out);
    assert_eq!(out, definition(z));
    complex::derivatives(&r, &z.map(|z| z.re), &mut out);
    assert_eq!(out, definition(z.map(|z| z.re.into())));
}
