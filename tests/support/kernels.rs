//! Every entry point for one real polynomial against expected derivatives.

use fmpd::reference;

use super::{Float, Guarded, Source, assert_same, forms, low_orders};

/// Calls `compare(found, expected, what)` on every result. The buffers start at about `offset`.
pub fn for_each_result<T: Float>(
    r: &[T],
    x: &[T],
    expected: &[T],
    offset: usize,
    compare: impl Fn(&[T], &[T], (&str, &str, usize)),
) {
    let n = x.len();
    let r = Guarded::new(r, offset);
    let x = Guarded::new(x, offset);
    let low = low_orders(expected, T::zero());
    for forms in forms::all::<T>(n) {
        compare(&[(forms.value)(&r, &x)], &low[..1], (forms.name, "value", n));
        compare(&(forms.gradient)(&r, &x, offset), &low[..=n], (forms.name, "gradient", n));
        compare(&(forms.hessian)(&r, &x, offset), &low, (forms.name, "hessian", n));
        let mut out = Guarded::blank(r.len(), offset * 3 % 16);
        (forms.derivatives)(&r, &x, &mut out);
        compare(&out, expected, (forms.name, "derivatives", n));
        let mut entries = Guarded::new(&r, offset);
        (forms.in_place)(&mut entries, &x);
        compare(&entries, expected, (forms.name, "in place", n));
    }
}

pub fn reference_derivatives<T: Float>(r: &[T], x: &[T]) -> Vec<T> {
    let mut entries = r.to_vec();
    reference::derivatives(&mut entries, x, fmpd::backend().rounding).unwrap();
    entries
}

pub fn match_reference<T: Float>(source: &mut Source, n: usize, offset: usize) {
    let x = source.numbers::<T>(n);
    let r = source.numbers::<T>(1 << n);
    let expected = reference_derivatives(&r, &x);
    for_each_result(&r, &x, &expected, offset, |found, expected, what| {
        assert_same(found, expected, &what)
    });

    let mut coefficients = r.clone();
    let mut corners = r.clone();
    reference::from_corners(&mut coefficients).unwrap();
    reference::to_corners(&mut corners).unwrap();
    for forms in forms::all::<T>(n) {
        for (transform, expected) in
            [(forms.from_corners, &coefficients), (forms.to_corners, &corners)]
        {
            let mut entries = Guarded::new(&r, offset);
            transform(&mut entries);
            assert_same(&entries, expected, &(forms.name, "corners", n));
        }
        let mut bounds = Guarded::blank(r.len(), offset);
        (forms.error_bounds)(&r, &x, &mut bounds);
        for (bound, result) in bounds.iter().zip(&expected) {
            assert!(
                *bound > T::zero() && (result.is_finite() || bound.is_infinite()),
                "{bound:?} for {result:?}"
            );
        }
    }
}
