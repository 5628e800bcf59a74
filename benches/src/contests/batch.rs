//! One polynomial at many points, and many polynomials at one point.

use fmpd::{batch, counts};

use super::{contender, enter};
use crate::data::{Float, array, arrays, assert_close};
use crate::limit::limit;
use crate::rivals::fold;
use crate::{Contender, Contest};

/// Few enough for the first-level cache.
const POINTS: usize = 208;
const POLYNOMIALS: usize = 32;

pub fn add(list: &mut Vec<Contest>) {
    enter!(list, "many-points", many_points, [3 4 5 6]);
    enter!(list, "jacobian", jacobian, [2 4 6]);
}

fn gradients_limit<T>(n: usize, count: usize) -> Contender {
    limit::<T>(counts::fmpd_up_to(n, 1).unwrap() as usize * count)
}

fn many_points<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[T; LEN] = array(1);
    let x: &[[T; POINTS]; N] = arrays(2);
    let [slopes, fold_slopes]: [&mut [[T; POINTS]; N]; 2] = [3; 2].map(arrays);
    let [values, fold_values]: [&mut [T; POINTS]; 2] = [4; 2].map(array);
    let by_fmpd =
        |r: &[T; LEN], x: &[[T; POINTS]; N], values: &mut [T], out: &mut [[T; POINTS]; N]| {
            let x = x.each_ref().map(|row| &row[..]);
            batch::gradients(r, x, values, out.each_mut().map(|row| &mut row[..])).unwrap();
        };
    by_fmpd(r, x, values, slopes);
    fold::gradients(r, x, fold_values, fold_slopes);
    assert_close("fold", fold_slopes.as_flattened(), slopes.as_flattened());
    let contenders: [Contender; 3] = [
        gradients_limit::<T>(N, POINTS),
        contender!("fmpd", by_fmpd, (r, x, &mut values[..], &mut *slopes)),
        contender!("plain fold", fold::gradients, (r, x, &mut *fold_values, &mut *fold_slopes)),
    ];
    contenders.map(|each| each.standing_for(POINTS as f64)).into()
}

fn jacobian<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let r: &[[T; LEN]] = arrays::<T, LEN, POLYNOMIALS>(1);
    let x: &[T; N] = array(2);
    let values: &mut [T; POLYNOMIALS] = array(3);
    let rows: &mut [[T; N]; POLYNOMIALS] = arrays(4);
    let mut results = vec![(x[0], *x); POLYNOMIALS];
    batch::jacobian(r, x, values, rows).unwrap();
    fold::jacobian(r, x, &mut results);
    results.iter().zip(&*rows).for_each(|(result, row)| assert_close("fold", &result.1, row));
    let contenders: [Contender; 3] = [
        gradients_limit::<T>(N, POLYNOMIALS),
        contender!("fmpd", batch::jacobian, (r, x, &mut values[..], &mut rows[..])),
        contender!("plain fold", fold::jacobian, (r, x, &mut results[..])),
    ];
    contenders.map(|each| each.standing_for(POLYNOMIALS as f64)).into()
}
