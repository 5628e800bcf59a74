//! The error bound against exact arithmetic.

use crate::dyadic::Exact;
use support::{Float, forms};

fn exact_derivative<T: Float>(r: &[T], x: &[T], set: usize) -> Exact {
    let term = |index: usize| {
        let variables = (0..x.len()).filter(|k| (index & !set) >> k & 1 == 1);
        variables.fold(Exact::of(r[index]), |product, k| product.times(&Exact::of(x[k])))
    };
    (0..r.len()).filter(|index| index & set == set).map(term).reduce(|a, b| a.plus(&b)).unwrap()
}

/// Checks random tables of this scale, and tells whether an error came within 8 times its bound.
fn holds<T: Float>(table_scale: T, point_scale: T) -> bool {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut close = false;
    for n in (0..=7).cycle().take(64) {
        let mut numbers =
            |len, scale| (0..len).map(|_| T::of(rng.f64() * 2.0 - 1.0) * scale).collect::<Vec<T>>();
        let r = numbers(1 << n, table_scale);
        let x = numbers(n, point_scale);
        let exact: Vec<Exact> = (0..1 << n).map(|set| exact_derivative(&r, &x, set)).collect();
        for forms in forms::all::<T>(n) {
            let mut found = r.clone();
            let mut bounds = r.clone();
            (forms.derivatives)(&r, &x, &mut found);
            (forms.error_bounds)(&r, &x, &mut bounds);
            for set in 0..1 << n {
                let error = exact[set].plus(&Exact::of(-found[set]));
                assert!(
                    bounds[set].is_finite() && error.is_within(&Exact::of(bounds[set])),
                    "{r:?} at {x:?}, entry {set}"
                );
                close |= !error.is_within(&Exact::of(bounds[set] / T::of(8.0)));
            }
        }
    }
    close
}

#[test]
fn holds_and_is_not_vacuous() {
    assert!(holds(1.0_f32, 1.0) && holds(1.0_f64, 1.0));
    assert!(holds(1e10_f32, 30.0) && holds(1e-100_f64, 1e20));
}

#[test]
fn holds_when_products_underflow() {
    assert!(holds(1e-42_f32, 20.0) && holds(1e-320_f64, 20.0));
    holds(1e-30_f32, 1e-6);
    holds(1e-290_f64, 1e-12);
}

#[test]
fn is_infinite_where_nothing_can_be_promised() {
    let mut bounds = [0.0; 4];
    fmpd::error_bounds(&[1.0, 1.0, f32::MAX, -f32::MAX], &[1.0, 1.0], &mut bounds);
    assert_eq!(bounds.map(f32::is_finite), [false, true, false, true]);
}
