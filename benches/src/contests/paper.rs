//! The rest of the paper: its three steps, any order, complex values and several processors.

use fmpd::{Complex, complex, counts, paper, parallel, slice, up_to};

use super::{contender, enter};
use crate::data::{Buffer, Float, array, assert_close, random};
use crate::limit::limit;
use crate::rivals::{loops, naive::naive};
use crate::{Contender, Contest};

pub fn add(list: &mut Vec<Contest>) {
    enter!(list, "three-steps", three_steps, [8 10 12]);
    enter!(list, "order-3", third_order, [8 10 12]);
    enter!(list, "complex-value", complex_value, [8]);
    enter!(list, "complex-gradient", complex_gradient, [8]);
    enter!(list, "complex-hessian", complex_hessian, [8]);
    enter!(list, "complex-all-orders", complex_all_orders, [8]);
    macro_rules! large {
        ($job:literal, $make:ident, [$($n:literal)*]) => {
            $(list.push(Contest::new::<f64>($job, $n, || $make($n)));)*
        };
    }
    large!("large-all-orders", large_all_orders, [16 18 20 24]);
    large!("large-gradient", large_gradient, [16 20 24]);
}

fn three_steps<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[T; LEN] = array(1);
    let x: &[T; N] = array(2);
    let [out, products, loops_out, loops_products, naive_out, naive_products, direct] =
        [3; 7].map(array::<T, LEN>);
    let zeros: &mut [T; LEN] = Buffer::aligned(&[T::zero(); LEN]).leak();
    paper::derivatives(r, x, products, out).unwrap();
    naive(r, x, naive_products, naive_out);
    assert_close("naive", naive_out, out);
    vec![
        limit::<T>(N * LEN / 2),
        contender!("fmpd", paper::derivatives, (r, x, &mut *products, &mut *out)),
        contender!("partial sums", paper::get_partial_sums, (&mut *zeros)),
        contender!("division-free", fmpd::derivatives, (r, x, &mut *direct)),
        contender!("plain loops", loops::paper, (r, x, &mut *loops_products, &mut *loops_out)),
        contender!("naive", naive, (r, x, &mut *naive_products, &mut *naive_out)),
    ]
}

fn up_to_order<T: Float>(name: &'static str, n: usize, order: usize) -> Contender {
    let r: Buffer<T> = Buffer::aligned(&random(1, 1 << n));
    let x: Vec<T> = random(2, n);
    let [mut out, mut work] =
        [up_to::len(n, order), slice::work_len(n, order)].map(|len| random::<T>(3, len));
    contender!(name, up_to::derivatives, (&r[..], &x[..], order, &mut out[..], &mut work[..]))
}

fn third_order<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[T; LEN] = array(1);
    let x: &[T; N] = array(2);
    let [out, slice_out] = [3; 2].map(array::<T, LEN>);
    vec![
        limit::<T>(counts::fmpd_up_to(N, 3).unwrap() as usize),
        up_to_order::<T>("fmpd", N, 3),
        up_to_order::<T>("order 4", N, 4),
        contender!("all orders", fmpd::derivatives, (r, x, &mut *out)),
        contender!("all orders, slice", slice::derivatives, (&r[..], &x[..], &mut slice_out[..])),
    ]
}

fn complex_array<T: Float, const LEN: usize>(seed: u64) -> &'static mut [Complex<T>; LEN] {
    let parts: Vec<T> = random(seed, 2 * LEN);
    let numbers: Vec<Complex<T>> =
        parts.chunks(2).map(|pair| Complex::new(pair[0], pair[1])).collect();
    Buffer::aligned(&numbers).leak()
}

macro_rules! complex_contest {
    ($name:ident, $operation:ident $(, $real_out:ident $out:ident $second_out:ident)?) => {
        fn $name<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
            let real: &[T; LEN] = array(1);
            let x: &[T; N] = array(2);
            let r: &[Complex<T>; LEN] = complex_array(1);
            let z: &[Complex<T>; N] = complex_array(2);
            $(let ($real_out, $out, $second_out) = (array(3), complex_array(3), complex_array(3));)?
            vec![
                contender!("real", fmpd::$operation, (real, x $(, &mut *$real_out)?)),
                contender!("fmpd", complex::$operation, (r, x $(, &mut *$out)?)),
                contender!("complex point", complex::$operation, (r, z $(, &mut *$second_out)?)),
            ]
        }
    };
}

complex_contest!(complex_value, value);
complex_contest!(complex_gradient, gradient);
complex_contest!(complex_hessian, hessian);
complex_contest!(complex_all_orders, derivatives, real_out out second_out);

fn large_all_orders(n: usize) -> Vec<Contender> {
    let entrant = |name, call: fn(&[f64], &[f64], &mut [f64]) -> Result<(), fmpd::Error>| {
        let r: Buffer<f64> = Buffer::aligned(&random(1, 1 << n));
        let x: Vec<f64> = random(2, n);
        let mut out = Buffer::aligned(&r);
        contender!(name, call, (&r[..], &x[..], &mut out[..]))
    };
    vec![
        limit::<f64>(n << (n - 1)),
        entrant("fmpd", slice::derivatives),
        entrant("parallel", parallel::derivatives),
    ]
}

fn large_gradient(n: usize) -> Vec<Contender> {
    let r: Buffer<f64> = Buffer::aligned(&random(1, 1 << n));
    let x: Vec<f64> = random(2, n);
    let mut out: Vec<f64> = random(3, n + 1);
    vec![
        limit::<f64>((2 << n) - n - 2),
        up_to_order::<f64>("fmpd", n, 1),
        contender!("parallel", parallel::derivatives_up_to, (&r[..], &x[..], 1, &mut out[..])),
    ]
}
