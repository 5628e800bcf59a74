//! The complex entry points against the reference.

use fmpd::{Complex, Scalar, complex, reference};

use super::forms::{array, array_mut, sized};
use super::{Float, Source, assert_same, joined, low_orders};

pub fn parts<T: Float>(numbers: &[Complex<T>]) -> Vec<T> {
    numbers.iter().flat_map(|z| [z.re, z.im]).collect()
}

pub fn numbers<T: Float>(source: &mut Source, len: usize) -> Vec<Complex<T>> {
    (0..len).map(|_| Complex::new(source.number(), source.number())).collect()
}

/// The most variables that these checks take.
pub const MOST: usize = 10;

pub fn match_reference<T: Float>(source: &mut Source, n: usize) {
    let x = source.numbers::<T>(n);
    let z = numbers::<T>(source, n);
    let offset = source.below(8);
    let r = numbers::<T>(source, offset + (1 << n));
    at_point(&r[offset..], &x);
    at_point(&r[offset..], &z);
}

fn at_point<T: Float, X: Scalar<Real = T>>(r: &[Complex<T>], x: &[X]) {
    let n = x.len();
    let mut all = r.to_vec();
    let mut out = r.to_vec();
    reference::complex_derivatives(&mut all, x, fmpd::backend().rounding).unwrap();
    let low = low_orders(&all, Complex::new(T::zero(), T::zero()));
    let [value, gradient, hessian] =
        sized!(n, results::<T, X>, [0 1 2 3 4 5 6 7 8 9 10])(r, x, &mut out);
    for (found, expected, what) in [
        (value, &low[..1], "value"),
        (gradient, &low[..=n], "gradient"),
        (hessian, &low, "hessian"),
        (out, &all, "derivatives"),
    ] {
        assert_same(&parts(&found), &parts(expected), &(what, n, std::any::type_name::<X>()));
    }
}

/// The results up to orders 0, 1 and 2. All orders go to `out`.
fn results<T: Float, X: Scalar<Real = T>, const LEN: usize, const N: usize>(
    r: &[Complex<T>],
    x: &[X],
    out: &mut [Complex<T>],
) -> [Vec<Complex<T>>; 3] {
    let r = array::<_, LEN>(r);
    let x = array::<_, N>(x);
    complex::derivatives(r, x, array_mut(out));
    let first = complex::gradient(r, x);
    let second = complex::hessian(r, x);
    [
        joined(complex::value(r, x), &[], &[]),
        joined(first.0, &first.1, &[]),
        joined(second.0, &second.1, second.2.as_flattened()),
    ]
}
