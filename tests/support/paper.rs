//! The paper's steps against scalar loops.

use fmpd::{Error, paper, slice};

use super::forms::{array, array_mut, sized};
use super::kernels::reference_derivatives;
use super::{Float, Guarded, Source, assert_same};

/// The most variables that these checks take.
pub const MOST: usize = 11;

/// The functions of `fmpd::paper` for one size.
struct Steps<T> {
    get_products: fn(&[T], &mut [T]),
    multiply: fn(&[T], &[T], &mut [T]),
    get_partial_sums: fn(&mut [T]),
    invert_partial_sums: fn(&mut [T]),
    divide: fn(&[T], &[T], &mut [T]) -> Result<(), Error>,
    derivatives: fn(&[T], &[T], &mut [T], &mut [T]) -> Result<(), Error>,
}

fn steps<T: Float, const LEN: usize, const N: usize>() -> Steps<T> {
    Steps {
        get_products: |x, out| paper::get_products::<T, LEN, N>(array(x), array_mut(out)),
        multiply: |r, by, out| paper::multiply::<T, LEN>(array(r), array(by), array_mut(out)),
        get_partial_sums: |terms| paper::get_partial_sums::<T, LEN>(array_mut(terms)),
        invert_partial_sums: |sums| paper::invert_partial_sums::<T, LEN>(array_mut(sums)),
        divide: |r, by, sums| paper::divide::<T, LEN>(array(r), array(by), array_mut(sums)),
        derivatives: |r, x, work, out| {
            paper::derivatives::<T, LEN, N>(array(r), array(x), array_mut(work), array_mut(out))
        },
    }
}

/// Returns whether the three steps gave an answer, and not a refusal.
pub fn match_scalar_steps<T: Float>(source: &mut Source, n: usize) -> bool {
    let steps = sized!(n, steps::<T>, [0 1 2 3 4 5 6 7 8 9 10 11])();
    let len = 1 << n;
    let offset = source.below(16);
    let x = source.numbers::<T>(n);
    let r = source.numbers::<T>(len);
    let monomial =
        |i: usize| (0..n).filter(|k| i >> k & 1 == 1).fold(T::one(), |product, k| product * x[k]);
    let monomials: Vec<T> = (0..len).map(monomial).collect();
    let terms: Vec<T> = (0..len).map(|i| r[i] * monomials[i]).collect();
    // Multiplying by ±1 is exact, so the silos at that point are plain sums and differences.
    let sums = reference_derivatives(&terms, &vec![T::one(); n]);
    let differences = reference_derivatives(&sums, &vec![-T::one(); n]);
    let mut quotients: Vec<T> = (0..len).map(|i| sums[i] / monomials[i]).collect();
    quotients[len - 1] = r[len - 1];

    let mut products = Guarded::blank(len, offset);
    let mut entries = Guarded::blank(len, offset);
    let r = &r[..];
    let x = &x[..];
    let products = &mut products[..];
    let entries = &mut entries[..];
    (steps.get_products)(x, products);
    assert_same(products, &monomials, &"products");
    (steps.multiply)(r, products, entries);
    assert_same(entries, &terms, &"terms");
    (steps.get_partial_sums)(entries);
    assert_same(entries, &sums, &"sums");
    let divided = (steps.divide)(r, products, entries);
    let valid = monomials.iter().all(|m| m.is_normal()) && sums.iter().all(|sum| sum.is_finite());
    assert_eq!(divided.is_ok(), valid);
    assert_same(entries, if valid { &quotients } else { &sums }, &"quotients");

    entries.copy_from_slice(&sums);
    (steps.invert_partial_sums)(entries);
    assert_same(entries, &differences, &"differences");
    let mut copy = terms.clone();
    slice::partial_sums(&mut copy).unwrap();
    assert_same(&copy, &sums, &"slice sums");
    slice::invert_partial_sums(&mut copy).unwrap();
    assert_same(&copy, &differences, &"slice differences");

    let composed = (steps.derivatives)(r, x, products, entries);
    assert_same(entries, if composed.is_ok() { &quotients } else { &differences }, &"composed");
    assert!(composed.is_err() || entries.iter().all(|entry| !entry.is_nan()), "a silent NaN");
    let in_range =
        |i: usize| r[i] == T::zero() || (terms[i].is_normal() && terms[i].abs() < T::of(1e30));
    assert!(composed.is_ok() || !valid || !(0..len).all(in_range), "refused without cause");
    composed.is_ok()
}
