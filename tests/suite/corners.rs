//! The corner form: its bits, its bounds, and systems whose reliability has a closed form.

use fmpd::{Error, corners, slice};

use crate::dyadic::Exact;
use crate::refusals::message;
use crate::seeded;
use support::Float;
use support::corners::{
    keep_their_promises, match_reference, refuse_just_the_wrong_lengths, slices,
    weights_match_reference,
};

#[test]
fn match_the_reference_at_every_offset() {
    for (n, offset) in (0..=10).flat_map(|n| (0..16).map(move |offset| (n, offset))) {
        seeded(if n < 7 { 12 } else { 2 }, |source| {
            match_reference::<f32>(source, n, offset);
            match_reference::<f64>(source, n, offset);
        });
    }
    for n in 11..=16 {
        seeded(2, |source| {
            match_reference::<f32>(source, n, n % 16);
            match_reference::<f64>(source, n, n % 16);
        });
    }
}

#[test]
fn probabilities_stay_probabilities_and_corners_are_exact() {
    for n in 0..=9 {
        seeded(200, |source| {
            keep_their_promises::<f32>(source, n);
            keep_their_promises::<f64>(source, n);
        });
    }
}

#[test]
fn wrong_lengths_and_sets_are_refused() {
    seeded(600, refuse_just_the_wrong_lengths::<f32>);
    assert_eq!(
        message(corners::slice::value(&[0.0; 3], &[0.5; 2])),
        "`corners` has 3 entries, but 4 are needed"
    );
    assert_eq!(
        corners::from_cut_sets::<f32, 4>(&[&[2]]),
        Err(Error::NoSuchVariable { variable: 2, variables: 2 })
    );
    assert_eq!(corners::from_cut_sets(&[&[1, 1]]), Ok([0.0, 0.0, 1.0, 1.0]));
    assert_eq!(
        message(fmpd::reference::corners(&mut [0.0; 3], &[0.5; 2], fmpd::Rounding::Twice)),
        "`corners` has 3 entries, but 4 are needed"
    );
}

/// Every derivative, by the weights 1 − x and x. With a `lower_sign` of 1 and not −1, differences become sums.
fn exact<T: Float>(table: &[T], x: &[T], lower_sign: f64) -> Vec<Exact> {
    let mut entries: Vec<Exact> = table.iter().map(|&entry| Exact::of(entry)).collect();
    for (k, &x) in x.iter().enumerate() {
        let rest = Exact::of(1.0).plus(&Exact::of(-x));
        for lower in (0..entries.len()).filter(|index| index >> k & 1 == 0) {
            let a = entries[lower].clone();
            let b = entries[lower | 1 << k].clone();
            entries[lower] = a.times(&rest).plus(&b.times(&Exact::of(x)));
            entries[lower | 1 << k] = b.plus(&a.times(&Exact::of(lower_sign)));
        }
    }
    entries
}

/// Checks the bound of docs/accuracy.md, and tells whether an error came within 8 times it.
fn bound_holds<T: Float>(signed: bool) -> bool {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut close = false;
    for n in (1..=7).cycle().take(70) {
        let mut corner = || {
            let size = if rng.bool() { 0.0 } else { rng.f64().powi(4) };
            T::of(if signed && rng.bool() { -size } else { size })
        };
        let table: Vec<T> = (0..1 << n).map(|_| corner()).collect();
        let mut variable = || {
            let distance = rng.f64() * [1.0, 1e-2, 1e-4][rng.usize(..3)];
            T::of(if rng.bool() { distance } else { 1.0 - distance })
        };
        let x: Vec<T> = (0..n).map(|_| variable()).collect();
        let magnitudes: Vec<T> = table.iter().map(|entry| entry.abs()).collect();
        let relative = (3 * n + 1) as f64 * T::epsilon().to_f64().unwrap() / 2.0;
        let [.., found] = slices(&table, &x, 0);
        for ((found, right), size) in
            found.iter().zip(exact(&table, &x, -1.0)).zip(exact(&magnitudes, &x, 1.0))
        {
            let error = right.plus(&Exact::of(-*found));
            assert!(error.is_within(&size.times(&Exact::of(relative))), "{table:?} at {x:?}");
            close |= !error.is_within(&size.times(&Exact::of(relative / 8.0)));
        }
    }
    close
}

#[test]
fn the_error_bound_holds_and_is_not_vacuous() {
    for signed in [false, true] {
        assert!(bound_holds::<f32>(signed) && bound_holds::<f64>(signed));
    }
}

#[test]
fn weights_and_outputs_match_the_reference_at_every_offset() {
    for offset in 0..16 {
        seeded(20, |source| {
            weights_match_reference::<f32>(source, offset);
            weights_match_reference::<f64>(source, offset);
        });
    }
    assert_eq!(corners::vector::<f32, 4, 2, 0>(&[[]; 4], &[0.5; 2]), [0.0_f32; 0]);
}

/// Checks the bounds of `weights` and `vector` against exact arithmetic, and that both are exact at a corner.
fn weighted_bounds_hold<T: Float>() {
    let mut rng = fastrand::Rng::with_seed(7);
    let units = |count: usize| Exact::of(count as f64 * T::epsilon().to_f64().unwrap() / 2.0);
    for round in 0..32 {
        let x: [T; 5] = [(); 5].map(|()| T::of(1.0 - rng.f64().powi(round % 4 + 1)));
        let table: [[T; 11]; 32] = [[(); 11]; 32].map(|row| row.map(|()| T::of(rng.f64() - 0.3)));
        let weights: [T; 32] = corners::weights(&x);
        let alone: [T; 32] =
            std::array::from_fn(|corner| T::of(f64::from(corner == round as usize)));
        let right = &exact(&alone, &x, -1.0)[0];
        assert!(
            right.plus(&Exact::of(-weights[round as usize])).is_within(&right.times(&units(2 * 5)))
        );
        for (output, found) in corners::vector(&table, &x).into_iter().enumerate() {
            let column = table.map(|row| row[output]);
            let error = exact(&column, &x, -1.0)[0].plus(&Exact::of(-found));
            let size = &exact(&column.map(|entry| entry.abs()), &x, 1.0)[0];
            assert!(error.is_within(&size.times(&units(2 * 5 + 32))), "{column:?} at {x:?}");
        }
        let corner: [T; 5] = std::array::from_fn(|k| T::of(f64::from(round >> k & 1)));
        assert_eq!(corners::weights(&corner), alone);
        assert_eq!(corners::vector(&table, &corner), table[round as usize]);
    }
}

#[test]
fn weights_and_outputs_keep_their_bounds() {
    weighted_bounds_hold::<f32>();
    weighted_bounds_hold::<f64>();
}

#[test]
fn a_cell_has_the_weights_of_its_corners() {
    // The indices are row-major, so the first axis is their highest bit.
    let x = [0.1_f32, 0.9, 0.37, 0.5, 0.21, 0.77, 0.63];
    let cell = fmpd::Table::new([&[0.0, 1.0]; 7], &[0.0; 128]).unwrap().cell(&x);
    let expected = corners::weights::<f32, 128, 7>(&x).into_iter().zip(0_u8..);
    let expected =
        expected.map(|(weight, corner)| (usize::from(corner.reverse_bits() >> 1), weight));
    assert_eq!(Vec::from_iter(cell.weights()), Vec::from_iter(expected));
}

fn binomial(n: usize, k: usize) -> f64 {
    (0..k).map(|i| (n - i) as f64 / (i + 1) as f64).product()
}

/// At least `k` of `n` parts must work. Returns the relative errors of the unreliability and of the
/// worst importance, against the binomial sums for parts of exactly 0.99.
fn k_of_n<T: Float>(k: usize, n: usize) -> [f64; 2] {
    let mut fails = vec![T::zero(); 1 << n];
    let too_few = |works: &[bool]| T::of(f64::from(works.iter().filter(|&&part| part).count() < k));
    corners::slice::from_fn(too_few, &mut fails).unwrap();
    let mut slopes = vec![T::zero(); n];
    let mut work = vec![T::zero(); slice::work_len(n, 1)];
    let found =
        corners::slice::gradient(&fails, &vec![T::of(0.99); n], &mut slopes, &mut work).unwrap();

    let working = |count: usize, of: usize| {
        binomial(of, count) * 0.99_f64.powi(count as i32) * 0.01_f64.powi((of - count) as i32)
    };
    let error = |found: T, right: f64| (found.to_f64().unwrap() / right - 1.0).abs();
    let slope_errors = slopes.iter().map(|&slope| error(-slope, working(k - 1, n - 1)));
    [error(found, (0..k).map(|count| working(count, n)).sum()), slope_errors.fold(0.0, f64::max)]
}

#[test]
fn reliable_systems_keep_their_digits() {
    // Most of the error in f32 is that of 0.99 itself.
    for (errors, limits) in [
        (k_of_n::<f32>(6, 12), [1e-5, 1e-5]),
        (k_of_n::<f64>(8, 16), [1e-13, 1e-13]),
        (k_of_n::<f32>(10, 20), [2e-5, 2e-5]),
    ] {
        println!("{errors:?}");
        assert!(errors[0] < limits[0] && errors[1] < limits[1], "{errors:?}");
    }
}

#[test]
fn tables_come_from_cut_sets_closures_and_terms() {
    let cut_sets: [&[usize]; 4] = [&[0, 2], &[1, 3], &[0, 4, 3], &[2, 4, 1]];
    let fails = |[a, b, c, d, e]: [bool; 5]| f64::from(a && c || b && d || e && (a && d || c && b));
    let table: [f64; 32] = corners::from_cut_sets(&cut_sets).unwrap();
    assert_eq!(table, corners::from_fn(fails));
    // The bridge is its own dual: 2q² + 2q³ − 5q⁴ + 2q⁵.
    assert_eq!(
        corners::value(&table, &[0.25; 5]),
        2.0 / 16.0 + 2.0 / 64.0 - 5.0 / 256.0 + 2.0 / 1024.0
    );

    let mut out = [7.0; 32];
    corners::slice::from_cut_sets(&cut_sets, &mut out).unwrap();
    assert_eq!(out, table);
    corners::slice::from_fn(|states| 2.0 * fails(states.try_into().unwrap()), &mut out).unwrap();
    assert_eq!(out, table.map(|entry| 2.0 * entry));

    // Indices on both sides of the parts in which repeats are looked for.
    let mut r = vec![7.0; 1 << 14];
    slice::from_terms(&[(2.0, &[1]), (3.0, &[13, 1]), (4.0, &[12, 1])], &mut r).unwrap();
    assert_eq!((r[2], r[8194], r[4098], r.iter().sum()), (2.0, 3.0, 4.0, 9.0));
    let twice: [(f64, &[usize]); 4] = [(1.0, &[1]), (1.0, &[13, 1]), (1.0, &[1, 13]), (1.0, &[1])];
    assert_eq!(slice::from_terms(&twice, &mut r), Err(Error::RepeatedTerm { term: 2 }));
}
