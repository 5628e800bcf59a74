//! Runs the kernels at width one on numbers that count, and compares with [`crate::counts`].

extern crate std;

use std::vec;
use std::vec::Vec;

use super::steps;
use crate::kernels::all_orders::all_orders;
use crate::kernels::fold::{fold_to_order, stack_rows};
use crate::kernels::low_orders::{Outputs, low_orders};
use crate::kernels::silo::{MultiplyAdd, SUPERSET_SUMS, Sum};
use crate::kernels::{by_order, fixed};
use crate::lanes::counting::{Counting, Operations, count_operations};
use crate::memory::{InOut, Stack};
use crate::polynomial::{slice, up_to};
use crate::{Error, counts};

type Silo = MultiplyAdd<Counting>;

const SIZES: core::ops::RangeInclusive<usize> = 0..=14;

fn butterflies(count: Result<u64, Error>) -> Operations {
    Operations { multiplications: count.unwrap(), ..additions(count) }
}

fn additions(count: Result<u64, Error>) -> Operations {
    Operations { additions: count.unwrap(), ..Operations::default() }
}

/// ∏(1 + x) at 1, whose derivative by `size` variables is 2^(n − size).
fn ones(n: usize) -> (Vec<f64>, Vec<f64>) {
    (vec![1.0; 1 << n], vec![1.0; n])
}

#[test]
fn every_derivative() {
    for n in SIZES {
        let (mut r, x) = ones(n);
        let found =
            count_operations(|lanes| all_orders::<Silo>(lanes, InOut::in_place(&mut r), &x));
        assert_eq!((found, r[0]), (butterflies(counts::fmpd(n)), f64::from(1 << n)), "n = {n}");
    }
}

#[test]
fn value_gradient_and_hessian() {
    fn operations<const ORDER: usize>(n: usize) -> Operations {
        let (r, x) = ones(n);
        let work = &mut vec![0.0; slice::work_len(n, 2)];
        let outputs = Outputs {
            value: &mut 0.0,
            gradient: &mut vec![0.0; n],
            hessian: &mut vec![0.0; n * n],
        };
        count_operations(|lanes| {
            low_orders::<Silo, ORDER>(lanes, &r, &x, Stack::in_buffer(work), outputs)
        })
    }
    for n in SIZES {
        let found = [operations::<0>(n), operations::<1>(n), operations::<2>(n)];
        assert_eq!(
            found,
            [0, 1, 2].map(|order| butterflies(counts::fmpd_up_to(n, order))),
            "n = {n}"
        );
    }
}

#[test]
fn the_codelet_of_each_size() {
    fn check<const LEN: usize, const N: usize>() {
        let mut r = [1.0; LEN];
        let x = [1.0; N];
        let right = |value: f64| (value == LEN as f64).then_some(());
        let found = [
            count_operations(|lanes| right(fixed::value::<Silo, LEN, N>(lanes, &r, &x))),
            count_operations(|lanes| right(fixed::gradient::<Silo, LEN, N>(lanes, &r, &x).0)),
            count_operations(|lanes| right(fixed::hessian::<Silo, LEN, N>(lanes, &r, &x).0)),
            count_operations(|lanes| {
                fixed::derivatives::<Silo, LEN>(lanes, InOut::in_place(&mut r), &x);
                right(r[0])
            }),
        ];
        assert_eq!(
            found,
            [0, 1, 2, N].map(|order| butterflies(counts::fmpd_up_to(N, order))),
            "n = {N}"
        );
    }
    macro_rules! sizes {
        ($($n:literal)*) => {$(check::<{ 1 << $n }, $n>();)*};
    }
    sizes!(0 1 2 3 4 5 6 7 8);
}

#[test]
fn every_order() {
    for n in SIZES {
        for order in 0..=n {
            let (r, x) = ones(n);
            let mut out = vec![0.0; up_to::len(n, order)];
            let found = count_operations(|lanes| {
                let mut work = vec![0.0; slice::work_len(n, order)];
                let folded =
                    fold_to_order::<Silo>(lanes, &r, &x, order, Stack::in_buffer(&mut work));
                by_order::finish(folded, order, &mut out)
            });
            assert_eq!(found, butterflies(counts::fmpd_up_to(n, order)), "n = {n}, order {order}");
            assert_eq!(out.last(), Some(&f64::from(1 << (n - order))));
        }
    }
}

#[test]
fn the_three_steps() {
    for n in SIZES {
        let (r, x) = ones(n);
        let mut products = r.clone();
        let mut out = r.clone();
        let first = count_operations(|lanes| {
            steps::products(lanes, &x, &mut products)?;
            steps::multiply(lanes, &r, &products, &mut out)
        });
        let second = count_operations(|lanes| {
            all_orders::<Sum<_, SUPERSET_SUMS>>(lanes, InOut::in_place(&mut out), &vec![(); n])
        });
        let third = count_operations(|lanes| steps::divide(lanes, &r, &products, &mut out));
        assert_eq!(
            first,
            Operations { multiplications: counts::step_1(n).unwrap(), ..Operations::default() }
        );
        assert_eq!(second, additions(counts::fmpd(n)));
        assert_eq!(
            third,
            Operations { divisions: counts::step_3(n).unwrap(), ..Operations::default() }
        );
    }
}

#[test]
fn the_naive_sums() {
    let naive = |n: usize, order: usize| {
        count_operations(|_| {
            for set in (0..1_usize << n).filter(|set| set.count_ones() as usize <= order) {
                let terms = (0..1 << n).filter(|term| term & set == set).map(|_| Counting(1.0));
                terms.reduce(|sum, term| sum + term)?;
            }
            Some(())
        })
    };
    for n in 0..=10 {
        assert_eq!(naive(n, n), additions(counts::naive(n)));
        for order in 0..=n + 1 {
            assert_eq!(naive(n, order), additions(counts::naive_up_to(n, order)));
        }
    }
}

#[test]
fn the_promised_work_space_is_enough() {
    for n in 0..=slice::MAX_VARIABLES {
        for order in 0..=n {
            let needed = (stack_rows::<Silo>(n, order) + 1) * crate::lanes::ROW_LEN;
            assert!(needed <= slice::work_len(n, order), "n = {n}, order {order}");
        }
    }
}
