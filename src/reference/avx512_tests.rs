//! The kernels at the widths of AVX-512 against the reference, whether or not this processor has it.

extern crate std;

use std::vec;
use std::vec::Vec;

use crate::kernels::all_orders::all_orders;
use crate::kernels::fold::{fold_to_order, work_len};
use crate::kernels::low_orders::{Outputs, low_orders};
use crate::kernels::silo::MultiplyAdd;
use crate::kernels::{by_order, fixed};
use crate::lanes::{LaneType, Real, Vector, array, conformance};
use crate::memory::{InOut, Stack};
use crate::polynomial::writing::{Coefficients, CornerValues, Form};
use crate::{Error, Rounding, reference};

type Reference<T> = fn(&mut [T], &[T], Rounding) -> Result<(), Error>;

fn check_form<F: Form, T: Real, V: Vector<Elem = T>>(lanes: LaneType<V>, reference: Reference<T>) {
    let mut random = fastrand::Rng::with_seed(16);
    // The last has two blocks of each order, and takes the loops of all orders.
    for n in 0..=14 {
        let [r, x] =
            [1 << n, n].map(|len| Vec::from_iter((0..len).map(|_| T::from_f64(random.f64()))));
        let mut expected = r.clone();
        let mut found = r.clone();
        reference(&mut expected, &x, Rounding::Twice).unwrap();
        all_orders::<F::Silo<V>>(lanes, InOut::new(&r, &mut found), &x).unwrap();
        assert!(found == expected, "all orders of {n}");

        let mut value = T::ZERO;
        let mut slopes = vec![T::ZERO; n];
        let mut pairs = vec![T::ZERO; n * n];
        let work = &mut vec![T::ZERO; work_len(n, 4)];
        let gradient = Vec::from_iter((0..n).map(|k| expected[1 << k]));
        low_orders::<F::Silo<V>, 0>(
            lanes,
            &r,
            &x,
            Stack::in_buffer(work),
            Outputs { value: &mut value, gradient: &mut [], hessian: &mut [] },
        )
        .unwrap();
        assert_eq!(value, expected[0], "value of {n}");
        low_orders::<F::Silo<V>, 1>(
            lanes,
            &r,
            &x,
            Stack::in_buffer(work),
            Outputs { value: &mut value, gradient: &mut slopes, hessian: &mut [] },
        )
        .unwrap();
        assert_eq!(slopes, gradient, "gradient of {n}");
        low_orders::<F::Silo<V>, 2>(
            lanes,
            &r,
            &x,
            Stack::in_buffer(work),
            Outputs { value: &mut value, gradient: &mut slopes, hessian: &mut pairs },
        )
        .unwrap();
        for (j, k) in (0..n).flat_map(|k| (0..k).map(move |j| (j, k))) {
            assert_eq!(pairs[j * n + k], expected[1 << j | 1 << k], "Hessian of {n}");
        }
        for order in (3..=n.min(4)).filter(|_| F::NAME == Coefficients::NAME) {
            let sets = (0..=order).flat_map(|size| {
                (0..1_usize << n).filter(move |set| set.count_ones() as usize == size)
            });
            let expected = Vec::from_iter(sets.map(|set| expected[set]));
            let folded =
                fold_to_order::<MultiplyAdd<V>>(lanes, &r, &x, order, Stack::in_buffer(work));
            by_order::finish(folded, order, &mut found[..expected.len()]).unwrap();
            assert!(found.starts_with(&expected), "order {order} of {n}");
        }
    }
}

fn check<T: Real, const WIDTH: usize>() {
    let lanes = array::lanes::<T, WIDTH>();
    conformance::check_vector(lanes, Rounding::Twice);
    check_form::<Coefficients, T, _>(lanes, reference::derivatives);
    check_form::<CornerValues, T, _>(lanes, reference::corners);
}

#[test]
fn sixteen_f32_match_the_reference() {
    check::<f32, 16>();
}

#[test]
fn eight_f64_match_the_reference() {
    check::<f64, 8>();
    // Eight variables have codelets of their own.
    let r = core::array::from_fn(|i| (i * i % 13) as f64);
    let x = [2.0, 3.0, 5.0, 7.0, 1.0, 4.0, 6.0, 8.0];
    let lanes = array::lanes::<f64, 8>();
    let mut all = r;
    reference::derivatives(&mut all, &x, Rounding::Twice).unwrap();
    let pairs = core::array::from_fn(|j| {
        core::array::from_fn(|k| if j == k { 0.0 } else { all[1 << j | 1 << k] })
    });
    let slopes = core::array::from_fn(|k| all[1 << k]);
    assert_eq!(fixed::gradient::<MultiplyAdd<_>, 256, 8>(lanes, &r, &x), (all[0], slopes));
    assert_eq!(fixed::hessian::<MultiplyAdd<_>, 256, 8>(lanes, &r, &x), (all[0], slopes, pairs));
}
