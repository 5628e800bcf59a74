//! Lookup tables.

use fmpd::{Error, Table};

use crate::refusals::message;
use crate::seeded_answers;
use support::lookups::table::{in_rust, keeps_its_promises};

/// f = x·y.
fn product() -> Table<'static, f64, 2> {
    Table::new([&[0.0, 2.0], &[0.0, 4.0]], &[0.0, 0.0, 0.0, 8.0]).unwrap()
}

#[test]
fn derivatives_are_in_the_units_of_the_axes() {
    assert_eq!(product().hessian(&[1.0, 1.0]), (1.0, [1.0, 1.0], [[0.0, 1.0], [1.0, 0.0]]));
}

#[test]
fn outside_the_grid() {
    assert_eq!(product().hessian(&[3.0, 1.0]), (2.0, [0.0, 2.0], [[0.0; 2]; 2]));
    assert_eq!(product().gradient(&[f64::INFINITY, -1e300]), (0.0, [0.0; 2]));
    assert_eq!(product().extended().gradient(&[3.0, 1.0]), (3.0, [1.0, 3.0]));
    assert_eq!(product().extended().gradient(&[-1.0, 5.0]), (-5.0, [5.0, -1.0]));
    assert_eq!(
        message(product().cell_inside(&[2.0, 4.5])),
        "the query is NaN or outside the knots of axis 1"
    );
}

#[test]
fn a_knot_belongs_to_the_cell_on_its_greater_side() {
    for (knots, values) in [([0.0, 1.0, 3.0], [0.0, 1.0, 5.0]), ([3.0, 1.0, 0.0], [5.0, 1.0, 0.0])]
    {
        let table = Table::new([&knots], &values).unwrap();
        let slopes = [0.0, 1.0_f64.next_down(), 1.0, 3.0].map(|x| table.gradient(&[x]).1[0]);
        assert_eq!(slopes, [1.0, 1.0, 2.0, 2.0]);
    }
}

/// Steps of 0.1 are not even in binary, and the other axes are uneven or falling.
fn awkward_knots() -> [Vec<f32>; 3] {
    [
        (0..31).map(|i| 0.1 * i as f32 - 0.7).collect(),
        vec![9.1, 3.3, 0.7, -1e-3],
        vec![1e-3, 0.3, 77.7],
    ]
}

#[test]
fn knots_give_the_stored_values_exactly() {
    let knots = awkward_knots();
    let mut rng = fastrand::Rng::with_seed(6);
    let values: Vec<f32> =
        (0..31 * 4 * 3).map(|_| (rng.f32() - 0.5) * 10_f32.powi(rng.i32(-9..9))).collect();
    let table = Table::new(knots.each_ref().map(Vec::as_slice), &values).unwrap();
    for (index, &value) in values.iter().enumerate() {
        let at = [knots[0][index / 12], knots[1][index / 3 % 4], knots[2][index % 3]];
        assert_eq!([table.value(&at), table.extended().value(&at)], [value; 2], "{at:?}");
    }
}

#[test]
fn a_constant_table_is_that_constant_everywhere() {
    let knots = awkward_knots();
    let values = [0.1; 31 * 4 * 3];
    let table = Table::new(knots.each_ref().map(Vec::as_slice), &values).unwrap();
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..1000 {
        let at = [4.0, 12.0, 99.0].map(|span| (rng.f32() - 0.25) * span);
        assert_eq!([table.gradient(&at), table.extended().gradient(&at)], [(0.1, [0.0; 3]); 2]);
    }
}

#[test]
fn falling_knots_give_the_same_function() {
    let values = [0.3, 1.1, -0.7, 2.9, 0.1, 5.3];
    let reversed: Vec<f64> = values.into_iter().rev().collect();
    let rising = Table::new([&[4.0, 5.0, 6.0], &[0.0, 0.3]], &values).unwrap();
    let falling = Table::new([&[6.0, 5.0, 4.0], &[0.3, 0.0]], &reversed).unwrap();
    for at in (30..=70).flat_map(|i| [-0.1, 0.0, 0.1, 0.3, 0.4].map(|y| [f64::from(i) / 10.0, y])) {
        assert_eq!(rising.hessian(&at), falling.hessian(&at));
        assert_eq!(rising.extended().hessian(&at), falling.extended().hessian(&at));
    }
}

#[test]
fn bad_tables_are_refused_by_axis_and_position() {
    let new = |knots: &'static [f64]| Table::new([&[0.0, 1.0], knots], &[0.0; 6]);
    assert_eq!(new(&[1.0, 1.0, 2.0]).err(), Some(Error::KnotOutOfOrder { axis: 1, position: 1 }));
    assert_eq!(new(&[1.0, 3.0, 2.0]).err(), Some(Error::KnotOutOfOrder { axis: 1, position: 2 }));
    assert_eq!(message(new(&[1.0, f64::NAN, 3.0])), "knot 1 of axis 1 is infinite or NaN");
    assert_eq!(new(&[0.0, 1e-320, 1.0]).err(), Some(Error::KnotSpacing { axis: 1, position: 1 }));
    assert_eq!(message(new(&[1.0])), "axis 1 has 1 knots, but needs at least 2");
    assert_eq!(message(new(&[1.0, 2.0])), "`values` has 6 entries, but 4 are needed");
    assert_eq!(
        message(product().cell(&[0.0; 2]).with_values(&[0.0; 5])),
        "`values` has 5 entries, but 4 are needed"
    );
    let mut values = [7.0];
    assert!(product().values(&[[0.0; 2]; 2], &mut values).is_err());
    assert!(product().gradients(&[[0.0; 2]], &mut values, &mut []).is_err() && values == [7.0]);
}

#[test]
fn nan_in_gives_nan_out() {
    for at in [[f64::NAN, 1.0], [1.0, -f64::NAN]] {
        let (value, gradient, hessian) = product().hessian(&at);
        assert!(
            [value, gradient[0], gradient[1], hessian[0][1]].iter().all(|result| result.is_nan())
        );
    }
}

#[test]
fn tables_on_the_same_knots_share_a_search() {
    let sum = [0.0, 4.0, 2.0, 6.0];
    assert_eq!(
        product().cell(&[0.5, 4.0]).with_values(&sum).unwrap().gradient(),
        (4.5, [1.0, 1.0])
    );
}

#[test]
fn random_tables_keep_their_promises() {
    for axes in 1..=8 {
        let count = if axes <= 4 { 400 } else { 40 };
        seeded_answers(count, count / 4, |source| {
            keeps_its_promises::<f32>(source, axes, &in_rust)
        });
        seeded_answers(count, count / 4, |source| {
            keeps_its_promises::<f64>(source, axes, &in_rust)
        });
    }
}

#[test]
fn each_output_has_the_bits_of_its_own_table() {
    use support::lookups::vector::outputs_have_the_bits_of_their_own_tables as check;
    crate::seeded_answers(3000, 1200, check::<f32>);
    crate::seeded_answers(3000, 1200, check::<f64>);
    let axis =
        fmpd::table::Axis::new(&[0.0], fmpd::table::Outside::Clamp, fmpd::table::Outside::Clamp)
            .unwrap();
    let refusal = fmpd::table::VectorTable::on([axis], &[[0.0; 3]; 2]).unwrap_err();
    assert_eq!(refusal, fmpd::Error::WrongLength { buffer: "values", expected: 1, found: 2 });
}
