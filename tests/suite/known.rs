//! Published results and cases worked on paper.

#[test]
fn product_of_four_variables_with_one_at_zero() {
    static PRODUCT: [f64; 16] = fmpd::const_table![(1.0, [0, 1, 2, 3])];
    assert_eq!(fmpd::gradient(&PRODUCT, &[2.0, 0.0, 3.0, 4.0]), (0.0, [0.0, 24.0, 0.0, 0.0]));
}

#[test]
fn mixed_partial_of_a_product_at_zero() {
    let (_, _, hessian) = fmpd::hessian(&[0.0_f32, 0.0, 0.0, 1.0], &[0.0, 1.0]);
    assert_eq!(hessian, [[0.0, 1.0], [1.0, 0.0]]);
}

/// The 1958 council of the European Economic Community, whose swing counts are twice (5,5,5,3,3,0).
#[test]
fn banzhaf_indices() {
    let weights = [4.0, 4.0, 4.0, 2.0, 2.0, 1.0];
    let game: [f64; 64] = fmpd::corners::from_fn(|votes: [bool; 6]| {
        f64::from(
            votes.iter().zip(weights).map(|(&vote, weight)| f64::from(vote) * weight).sum::<f64>()
                >= 12.0,
        )
    });
    let (_, gradient) = fmpd::corners::gradient(&game, &[0.5; 6]);
    assert_eq!(gradient.map(|slope| slope * 16.0), [5.0, 5.0, 5.0, 3.0, 3.0, 0.0]);
}

#[test]
fn sparse_terms_land_at_their_bits() {
    const TABLE: [f32; 8] = fmpd::const_table![(7.0, []), (2.0, [2, 0]), (-1.0, [1])];
    assert_eq!(TABLE, [7.0, 0.0, -1.0, 0.0, 0.0, 2.0, 0.0, 0.0]);
    assert_eq!(TABLE, fmpd::from_fn(|[a, b, c]| 7.0 + 2.0 * a * c - b));
}

#[test]
fn a_formula_keeps_its_small_terms() {
    assert_eq!(fmpd::from_fn(|[a, b]: [f32; 2]| 1500.0 + 5e-5 * a * b), [1500.0, 0.0, 0.0, 5e-5]);
    assert_eq!(fmpd::from_fn(|[a, b]: [f32; 2]| 1e20 * a * b + 3.0 * b), [0.0, 0.0, 3.0, 1e20]);
    let sum: [f64; 8] = fmpd::from_fn(|[a, b, c]| 0.1 + 0.3 * a + 0.7 * b + 1.1 * c);
    assert_eq!(sum, [0.1, 0.3, 0.7, 0.0, 1.1, 0.0, 0.0, 0.0]);
    // Products that cancel are still multilinear.
    let either: [f32; 4] = fmpd::from_fn(|[a, b]| a * b + a * (1.0 - b) + (1.0 - a) * b);
    assert_eq!(either, [0.0, 1.0, 1.0, -1.0]);
}

#[test]
fn rounding_in_a_formula_adds_no_terms() {
    for tenths in 1..100 {
        let gain = tenths as f32 / 10.0;
        let r: [f32; 8] = fmpd::from_fn(|[a, b, c]| 0.1 * a + gain * b - 0.7 * c);
        assert_eq!(r, [0.0, 0.1, gain, 0.0, -0.7, 0.0, 0.0, 0.0]);
    }
    assert_eq!(fmpd::from_fn(|[_, _]: [f32; 2]| 0.0), [0.0; 4]);
}

#[test]
fn a_formula_is_accepted_wherever_its_roots_lie() {
    // Some of these roots are the points where the formula is checked, so its terms cancel there.
    for numerator in -41..=41 {
        let root = f64::from(numerator) / 41.0;
        let r: [f64; 4] = fmpd::from_fn(|[a, b]| (a - root) * (b - 0.3));
        assert_eq!(r, [root * 0.3, -0.3, -root, 1.0]);
    }
}

#[test]
fn a_function_that_is_not_multilinear_is_refused() {
    let functions: [fn([f32; 2]) -> f32; 6] = [
        |[a, b]| a * a * b,
        |[a, b]| 1500.0 + 1e-6 * a * a + b,
        |[a, b]| a.abs() * b,
        |[a, b]| a.sin() + b,
        |[a, b]| a / (1.0 + b),
        |[a, b]| f32::from(a + b >= 1.0),
    ];
    for function in functions {
        let mut r: [f32; 4] = fmpd::from_fn(function);
        assert!(r.iter().all(|coefficient| coefficient.is_nan()), "{r:?}");
        assert_eq!(
            fmpd::slice::from_fn(|x| function([x[0], x[1]]), &mut r),
            Err(fmpd::Error::NotMultilinear)
        );
    }
}
