//! Runs the kernels at width one on numbers that count, and compares with [`crate::counts`].

extern crate std;

use std::vec;
use std::vec::Vec;

use super::steps;
use crate::kernels::all_orders::all_orders;
use crate::kernels::silo::{AtPoint, SUPERSET_SUMS, Sums};
use crate::kernels::{RUNTIME, by_order, fold, plan, pruned};
use crate::lanes::counting::{Counting, Operations, count_operations};
use crate::memory::{InOut, Stack};
use crate::polynomial::{slice, up_to};
use crate::{Error, counts};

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
        let found = count_operations(|lanes| {
            all_orders::<_, _, RUNTIME>(lanes, AtPoint(&x), InOut::in_place(&mut r))
        });
        assert_eq!((found, r[0]), (butterflies(counts::fmpd(n)), f64::from(1 << n)), "n = {n}");
    }
}

#[test]
fn value_gradient_and_hessian() {
    for n in SIZES {
        let (r, x) = ones(n);
        let (v, g, h) = (&mut 0.0, &mut vec![0.0; n], &mut vec![0.0; n * n]);
        let work = &mut vec![0.0; slice::work_len(n, 2)];
        let found = [
            count_operations(|lanes| {
                pruned::value::<_, RUNTIME>(&r, &x, v, Stack::in_buffer(lanes, work))
            }),
            count_operations(|lanes| {
                pruned::gradient::<_, RUNTIME>(&r, &x, v, g, Stack::in_buffer(lanes, work))
            }),
            count_operations(|lanes| {
                pruned::hessian::<_, RUNTIME>(&r, &x, v, g, h, Stack::in_buffer(lanes, work))
            }),
        ];
        assert_eq!(
            found,
            [0, 1, 2].map(|order| butterflies(counts::fmpd_up_to(n, order))),
            "n = {n}"
        );
    }
}

#[test]
fn every_order() {
    for n in SIZES {
        for order in 0..=n {
            let (r, x) = ones(n);
            let mut out = vec![0.0; up_to::len(n, order)];
            let found = count_operations(|lanes| {
                let mut work = vec![0.0; slice::work_len(n, order)];
                let mut stack = Stack::in_buffer(lanes, &mut work);
                fold::fold_to_order(&r, &x, order, &mut stack)?;
                by_order::finish(lanes, stack.rows(), &x, order, &mut out)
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
        let (mut products, mut out) = (r.clone(), r.clone());
        let first = count_operations(|lanes| {
            steps::products(lanes, &x, &mut products)?;
            steps::multiply(lanes, &r, &products, &mut out)
        });
        let silos = Sums(SUPERSET_SUMS, n);
        let second = count_operations(|lanes| {
            all_orders::<_, _, RUNTIME>(lanes, silos, InOut::in_place(&mut out))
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
            let needed = (plan::stack_rows(n, order) + 1) * crate::lanes::ROW_LEN;
            assert!(needed <= slice::work_len(n, order), "n = {n}, order {order}");
        }
    }
}
