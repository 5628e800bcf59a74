//! Lookup tables against interpn, which extends its outer cells.

use fmpd::Table;
use interpn::MultilinearRectilinear;

/// The even axes have evenly spaced knots.
fn compare<const N: usize>() {
    let mut rng = fastrand::Rng::with_seed(N as u64);
    let knots: [Vec<f64>; N] = std::array::from_fn(|axis| {
        (0..7 - axis).map(|i| 0.3 * i as f64 + (axis % 2) as f64 * 0.2 * rng.f64()).collect()
    });
    let values: Vec<f64> =
        (0..knots.iter().map(Vec::len).product()).map(|_: usize| rng.f64()).collect();
    let knots = knots.each_ref().map(Vec::as_slice);
    let ours = Table::new(knots, &values).unwrap().extended();
    let theirs = MultilinearRectilinear::new(&knots, &values).unwrap();
    for _ in 0..2000 {
        let at = knots.map(|axis| (1.2 * rng.f64() - 0.1) * axis[axis.len() - 1]);
        let (value, gradient) = ours.gradient(&at);
        assert!((value - theirs.interp_one(at).unwrap()).abs() < 1e-12, "{at:?}");
        for (found, expected) in gradient.iter().zip(theirs.interp_one_grad(at).unwrap()) {
            assert!((found - expected).abs() < 1e-11, "{at:?}");
        }
    }
}

#[test]
fn values_and_gradients_agree() {
    compare::<1>();
    compare::<2>();
    compare::<3>();
    compare::<4>();
}
