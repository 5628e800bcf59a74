//! The corner form, against the same call on coefficients, and its weights against plain loops.

use fmpd::corners;

use super::{contender, enter};
use crate::data::{Float, array, assert_close, leaked};
use crate::rivals::weights::{doubling, products, sum};
use crate::{Contender, Contest};

pub fn add(list: &mut Vec<Contest>) {
    enter!(list, "corner-value", value, [6 8 12]);
    enter!(list, "corner-gradient", gradient, [6 8 12]);
    enter!(list, "corner-hessian", hessian, [6 8 12]);
    enter!(list, "corner-all-orders", all_orders, [6 8 12]);
    enter!(list, "corner-weights", weights, [3 6 8]);
    enter!(list, "corner-4-outputs", four_outputs, [3 5]);
    enter!(list, "corner-30-outputs", thirty_outputs, [3 5 8]);
}

macro_rules! contests {
    ($($job:ident)*) => {$(
        fn $job<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
            let table: &[T; LEN] = array(1);
            let x: &[T; N] = array(2);
            vec![contender!("coefficients", fmpd::$job, (table, x)), contender!("fmpd", corners::$job, (table, x))]
        }
    )*};
}

contests!(value gradient hessian);

fn all_orders<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let table: &[T; LEN] = array(1);
    let x: &[T; N] = array(2);
    let [out, corners_out] = [3; 2].map(array::<T, LEN>);
    vec![
        contender!("coefficients", fmpd::derivatives, (table, x, &mut *out)),
        contender!("fmpd", corners::derivatives, (table, x, &mut *corners_out)),
    ]
}

fn weights<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let x: &[T; N] = array(2);
    assert_close("plain loop", &doubling::<T, LEN, N>(x), &corners::weights::<T, LEN, N>(x));
    vec![
        contender!("fmpd", corners::weights::<T, LEN, N>, (x)),
        contender!("plain loop", doubling::<T, LEN, N>, (x)),
        contender!("plain loop", products::<T, LEN, N>, (x)),
    ]
}

fn four_outputs<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    outputs::<T, LEN, N, 4>()
}

fn thirty_outputs<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    outputs::<T, LEN, N, 30>()
}

/// The rival has the best of its times.
fn outputs<T: Float, const LEN: usize, const N: usize, const M: usize>() -> Vec<Contender> {
    let table: &[[T; M]; LEN] = leaked::<T>(1, LEN * M).as_chunks().0.as_array().unwrap();
    let x: &[T; N] = array(2);
    assert_close("plain loop", &sum::<T, LEN, N, M, 1>(table, x), &corners::vector(table, x));
    vec![
        contender!("fmpd", corners::vector, (table, x)),
        contender!("plain loop", sum::<T, LEN, N, M, 0>, (table, x)),
        contender!("plain loop", sum::<T, LEN, N, M, 1>, (table, x)),
        contender!("plain loop", sum::<T, LEN, N, M, 2>, (table, x)),
        contender!("plain loop", sum::<T, LEN, N, M, 3>, (table, x)),
    ]
}
