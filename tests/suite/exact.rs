//! Integer inputs, whose results are exact, against the definition.

use support::kernels::for_each_result;
use support::{Float, forms};

/// The derivative by each set of variables, as the sum over the terms that contain the set.
pub fn definition(r: &[i64], x: &[i64]) -> Vec<i64> {
    let monomial = |set: usize| (0..x.len()).filter(|k| set >> k & 1 == 1).map(|k| x[k]).product();
    let monomials: Vec<i64> = (0..r.len()).map(monomial).collect();
    let derivative = |set: usize| {
        let others = (r.len() - 1) & !set;
        subsets(others).map(|rest| r[set | rest] * monomials[rest]).sum()
    };
    (0..r.len()).map(derivative).collect()
}

fn subsets(set: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), move |&subset| subset.checked_sub(1).map(|less| less & set))
}

pub fn floats<T: Float>(integers: &[i64]) -> Vec<T> {
    integers.iter().map(|&integer| T::of(integer as f64)).collect()
}

/// Small enough that no partial sum passes 2^24.
pub fn problem(n: usize, rng: &mut fastrand::Rng) -> (Vec<i64>, Vec<i64>) {
    let r = (0..1 << n).map(|_| rng.i64(-3..=3)).collect();
    let most = |k: usize| {
        if n <= 10 {
            3
        } else if k.is_multiple_of(2) {
            2
        } else {
            1
        }
    };
    let x = (0..n).map(|k| rng.i64(1..=most(k)) * if rng.bool() { 1 } else { -1 }).collect();
    (r, x)
}

fn check<T: Float>(r: &[i64], x: &[i64], expected: &[i64]) {
    for_each_result::<T>(&floats(r), &floats(x), &floats(expected), 0, |found, expected, what| {
        assert!(found == expected, "{what:?}, {}", T::NAME);
    });
}

#[test]
fn derivatives_match_the_definition() {
    let mut rng = fastrand::Rng::with_seed(1);
    for n in 0..=16 {
        for case in 0..if n <= 12 { 6 } else { 1 } {
            let (r, mut x) = problem(n, &mut rng);
            if case % 2 == 1 && n > 0 {
                x[rng.usize(..n)] = 0;
            }
            let expected = definition(&r, &x);
            check::<f32>(&r, &x, &expected);
            check::<f64>(&r, &x, &expected);
        }
    }
}

#[test]
fn corners_match_the_definition() {
    fn check<T: Float>(n: usize, r: &[i64], corners: &[i64]) {
        for forms in forms::all::<T>(n) {
            let mut table = floats::<T>(r);
            (forms.to_corners)(&mut table);
            assert!(table == floats(corners), "{} to_corners, n = {n}", forms.name);
            (forms.from_corners)(&mut table);
            assert!(table == floats(r), "{} from_corners, n = {n}", forms.name);
        }
    }
    let mut rng = fastrand::Rng::with_seed(2);
    for n in 0..=16 {
        let (r, _) = problem(n, &mut rng);
        let corners: Vec<i64> =
            (0..r.len()).map(|corner| subsets(corner).map(|term| r[term]).sum()).collect();
        check::<f32>(n, &r, &corners);
        check::<f64>(n, &r, &corners);
    }
}

/// The entries of the product of `factors[k][bit k]`, in index order.
fn outer_product(factors: impl Iterator<Item = [f64; 2]>) -> Vec<f64> {
    factors.fold(vec![1.0], |table, pair| {
        pair.iter().flat_map(|&f| table.iter().map(move |&e| e * f)).collect()
    })
}

/// ∏(a + b·x) has the derivatives ∏(a + b·x or b), so large sizes need no 3^n sum.
fn check_product_form(n: usize) {
    let terms = |k: usize| {
        [[1.0, 1.0, 2.0], [-3.0, 1.0, 1.0], [1.0, -2.0, -1.0], [2.0, 1.0, -3.0], [1.0, 2.0, 1.0]]
            [k % 5]
    };
    let r = outer_product((0..n).map(terms).map(|[a, b, _]| [a, b]));
    let x: Vec<f64> = (0..n).map(|k| terms(k)[2]).collect();
    let expected = outer_product((0..n).map(terms).map(|[a, b, x]| [a + b * x, b]));
    for_each_result(&r, &x, &expected, 1, |found, expected, what| {
        assert!(found == expected, "{what:?}")
    });
}

#[test]
fn large_slices_match_a_closed_form() {
    (17..=if crate::is_slow() { 18 } else { 22 }).for_each(check_product_form);
}

#[test]
#[ignore = "needs 3 GiB; CI runs it once"]
fn largest_slices_match_a_closed_form() {
    (23..=fmpd::slice::MAX_VARIABLES).for_each(check_product_form);
}
