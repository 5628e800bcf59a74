//! The C functions of a fixed size against the reference, on raw bit patterns.

use fmpd::reference;
use support::kernels::reference_derivatives;
use support::{Float, Guarded, Source, assert_same, joined, low_orders};

struct Functions<T> {
    value: unsafe extern "C" fn(*const T, *const T) -> T,
    gradient: unsafe extern "C" fn(*const T, *const T, *mut T) -> T,
    hessian: unsafe extern "C" fn(*const T, *const T, *mut T, *mut T) -> T,
    derivatives: unsafe extern "C" fn(*const T, *const T, *mut T) -> T,
}

macro_rules! every_size {
    ($real:ident) => { [every_size!(fmpd $real), every_size!(fmpd_corners $real)] };
    ($form:ident $real:ident) => { every_size!($form $real: n1 n2 n3 n4 n5 n6 n7 n8) };
    ($form:ident $real:ident: $($size:ident)*) => {
        pastey::paste!([$(Functions {
            value: fmpd_capi::[<$form _value_ $size _ $real>],
            gradient: fmpd_capi::[<$form _gradient_ $size _ $real>],
            hessian: fmpd_capi::[<$form _hessian_ $size _ $real>],
            derivatives: fmpd_capi::[<$form _derivatives_ $size _ $real>],
        }),*])
    };
}

fn check_either<T: Float>(source: &mut Source, forms: [[Functions<T>; 8]; 2]) {
    let form = source.below(2);
    let n = 1 + source.below(8);
    let offset = source.below(16);
    let [x, r] = [n, 1 << n].map(|len| Guarded::new(&source.numbers::<T>(len), offset));
    let all = [reference_derivatives, support::corners::reference_derivatives][form](&r, &x);
    let low = low_orders(&all, T::zero());
    let call = &forms[form][n - 1];
    let [mut first, mut second, mut hessian, mut out] =
        [n, n, n * n, 1 << n].map(|len| Guarded::blank(len, offset));
    let r = r.as_ptr();
    let x = x.as_ptr();
    // SAFETY: each buffer has the length for `n`.
    let values = unsafe {
        [
            (call.value)(r, x),
            (call.gradient)(r, x, first.as_mut_ptr()),
            (call.hessian)(r, x, second.as_mut_ptr(), hessian.as_mut_ptr()),
            (call.derivatives)(r, x, out.as_mut_ptr()),
        ]
    };
    assert_same(&values, &[all[0]; 4], &("values", n));
    assert_same(&first, &low[1..=n], &("gradient", n));
    assert_same(&joined(all[0], &second, &hessian), &low, &("hessian", n));
    assert_same(&out, &all, &("derivatives", n));
}

struct Weighted<T> {
    weights: unsafe extern "C" fn(*const T, *mut T),
    vector: unsafe extern "C" fn(*const T, usize, *const T, *mut T),
}

macro_rules! weighted {
    ($real:ident) => { weighted!($real: n1 n2 n3 n4 n5 n6 n7 n8) };
    ($real:ident: $($size:ident)*) => {
        pastey::paste!([$(Weighted {
            weights: fmpd_capi::[<fmpd_corners_weights_ $size _ $real>],
            vector: fmpd_capi::[<fmpd_corners_vector_ $size _ $real>],
        }),*])
    };
}

fn check_weighted<T: Float>(source: &mut Source, sizes: [Weighted<T>; 8]) {
    let n = 1 + source.below(8);
    let outputs = source.below(if n < 5 { 140 } else { 20 });
    let offset = source.below(16);
    let [x, corners] = [n, outputs << n].map(|len| Guarded::new(&source.numbers::<T>(len), offset));
    let [mut weights, mut out] = [1 << n, outputs].map(|len| Guarded::blank(len, offset));
    let [mut right_weights, mut right] = [1 << n, outputs].map(|len| vec![T::zero(); len]);
    reference::corners_weights(&x, &mut right_weights).unwrap();
    reference::corners_vector(&corners, &x, &mut right, fmpd::backend().rounding).unwrap();
    // SAFETY: each buffer has the length for `n` and `outputs`.
    unsafe {
        (sizes[n - 1].weights)(x.as_ptr(), weights.as_mut_ptr());
        (sizes[n - 1].vector)(corners.as_ptr(), outputs, x.as_ptr(), out.as_mut_ptr());
    }
    assert_same(&weights, &right_weights, &("weights", n));
    assert_same(&out, &right, &("vector", n, outputs));
}

pub fn check(bytes: &[u8]) {
    support::in_either_float(
        bytes,
        |source| check_either(source, every_size!(f32)),
        |source| check_either(source, every_size!(f64)),
    );
    support::in_either_float(
        bytes,
        |source| check_weighted(source, weighted!(f32)),
        |source| check_weighted(source, weighted!(f64)),
    );
}
