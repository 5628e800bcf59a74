//! The corner form, against the same call on coefficients.

use fmpd::corners;

use super::{contender, enter};
use crate::data::{Float, array};
use crate::{Contender, Contest};

pub fn add(list: &mut Vec<Contest>) {
    enter!(list, "corner-value", value, [6 8 12]);
    enter!(list, "corner-gradient", gradient, [6 8 12]);
    enter!(list, "corner-hessian", hessian, [6 8 12]);
    enter!(list, "corner-all-orders", all_orders, [6 8 12]);
}

macro_rules! contests {
    ($($job:ident)*) => {$(
        fn $job<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
            let (table, x): (&[T; LEN], &[T; N]) = (array(1), array(2));
            vec![contender!("coefficients", fmpd::$job, (table, x)), contender!("fmpd", corners::$job, (table, x))]
        }
    )*};
}

contests!(value gradient hessian);

fn all_orders<T: Float, const LEN: usize, const N: usize>() -> Vec<Contender> {
    let (table, x): (&[T; LEN], &[T; N]) = (array(1), array(2));
    let [out, corners_out] = [3; 2].map(array::<T, LEN>);
    vec![
        contender!("coefficients", fmpd::derivatives, (table, x, &mut *out)),
        contender!("fmpd", corners::derivatives, (table, x, &mut *corners_out)),
    ]
}
