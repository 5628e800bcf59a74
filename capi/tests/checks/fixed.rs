//! The C functions of a fixed size against the reference, on raw bit patterns.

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
    let (form, n, offset) = (source.below(2), 1 + source.below(8), source.below(16));
    let [x, r] = [n, 1 << n].map(|len| Guarded::new(&source.numbers::<T>(len), offset));
    let all = [reference_derivatives, support::corners::reference_derivatives][form](&r, &x);
    let (low, call) = (low_orders(&all, T::zero()), &forms[form][n - 1]);
    let [mut first, mut second, mut hessian, mut out] =
        [n, n, n * n, 1 << n].map(|len| Guarded::blank(len, offset));
    let (r, x) = (r.as_ptr(), x.as_ptr());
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

pub fn check(bytes: &[u8]) {
    support::in_either_float(
        bytes,
        |source| check_either(source, every_size!(f32)),
        |source| check_either(source, every_size!(f64)),
    );
}
