//! Value, gradient, Hessian and all orders, on one polynomial at one point.

use fmpd::{counts, slice};

use super::{contender, enter};
use crate::data::{Float, array, arrays, assert_close, unaligned};
use crate::limit::limit;
use crate::rivals::{avx512, fold, loops};
use crate::{Contender, Contest};

pub fn add(list: &mut Vec<Contest>) {
    enter!(list, "value", value, [4 6 8 10 12]);
    enter!(list, "gradient", gradient, [4 6 8 10 12]);
    enter!(list, "hessian", hessian, [4 6 8 10 12]);
    enter!(list, "all-orders", all_orders, [4 6 8 10 12]);
}

fn limit_up_to<T>(n: usize, order: usize) -> Contender {
    limit::<T>(counts::fmpd_up_to(n, order).unwrap() as usize)
}

fn all_orders<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[T; LEN] = array(1);
    let x: &[T; N] = array(2);
    let shifted: &[T; LEN] = unaligned(1);
    let [out, slice_out, plain_out, hand_out, copied] = [3; 5].map(array::<T, LEN>);
    let shifted_out: &mut [T; LEN] = unaligned(3);
    fmpd::derivatives(r, x, out);
    loops::plain(r, x, plain_out);
    assert_close("plain", plain_out, out);
    let by_hand = avx512::kernel::<T>(N).map(|kernel| {
        // SAFETY: the kernel is for this type and size.
        let call = move |r: &[T; LEN], x: &[T; N], out: &mut [T; LEN]| unsafe {
            kernel(r.as_ptr(), x.as_ptr(), out.as_mut_ptr())
        };
        call(r, x, hand_out);
        assert!(hand_out == out, "the intrinsics give other bits");
        contender!("intrinsics", call, (r, x, &mut *hand_out))
    });
    let mut contenders = vec![
        limit_up_to::<T>(N, N),
        contender!("fmpd", fmpd::derivatives, (r, x, &mut *out)),
        contender!("plain loops", loops::plain, (r, x, &mut *plain_out)),
        contender!("slice", slice::derivatives, (&r[..], &x[..], &mut slice_out[..])),
        contender!("unaligned", fmpd::derivatives, (shifted, x, &mut *shifted_out)),
        // Every order is stored at least once.
        contender!("copy", <[T]>::copy_from_slice, (&mut copied[..], &r[..])),
    ];
    contenders.extend(by_hand);
    contenders
}

fn gradient<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[T; LEN] = array(1);
    let x: &[T; N] = array(2);
    let shifted: &[T; LEN] = unaligned(1);
    let mut slopes: [T; N] = *x;
    let mut work: Vec<T> = vec![T::zero(); slice::work_len(N, 1)];
    let buffers: &mut fold::Work<T, LEN> = arrays(3);
    assert_close("fold", &fold::gradient(r, x, buffers).1, &fmpd::gradient(r, x).1);
    vec![
        limit_up_to::<T>(N, 1),
        contender!("fmpd", fmpd::gradient, (r, x)),
        contender!("plain fold", fold::gradient, (r, x, &mut *buffers)),
        contender!("slice", slice::gradient, (&r[..], &x[..], &mut slopes[..], &mut work[..])),
        contender!("unaligned", fmpd::gradient, (shifted, x)),
    ]
}

fn hessian<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[T; LEN] = array(1);
    let x: &[T; N] = array(2);
    let shifted: &[T; LEN] = unaligned(1);
    let mut slopes: [T; N] = *x;
    let mut work: Vec<T> = vec![T::zero(); slice::work_len(N, 2)];
    let mut pairs = vec![T::zero(); N * N];
    let buffers: &mut fold::Work<T, LEN> = arrays(3);
    assert_close(
        "fold",
        fold::hessian(r, x, buffers).2.as_flattened(),
        fmpd::hessian(r, x).2.as_flattened(),
    );
    vec![
        limit_up_to::<T>(N, 2),
        contender!("fmpd", fmpd::hessian, (r, x)),
        contender!("plain fold", fold::hessian, (r, x, &mut *buffers)),
        contender!(
            "slice",
            slice::hessian,
            (&r[..], &x[..], &mut slopes[..], &mut pairs[..], &mut work[..])
        ),
        contender!("unaligned", fmpd::hessian, (shifted, x)),
    ]
}

fn value<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[T; LEN] = array(1);
    let x: &[T; N] = array(2);
    let shifted: &[T; LEN] = unaligned(1);
    let buffers: &mut fold::Work<T, LEN> = arrays(3);
    assert_close("fold", &[fold::value(r, x, buffers)], &[fmpd::value(r, x)]);
    vec![
        limit_up_to::<T>(N, 0),
        contender!("fmpd", fmpd::value, (r, x)),
        contender!("plain fold", fold::value, (r, x, &mut *buffers)),
        contender!("slice", slice::value, (&r[..], &x[..])),
        contender!("unaligned", fmpd::value, (shifted, x)),
    ]
}
