//! Lookups where rounding, holes and infinities need care.

use fmpd::Table;
use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::{Axis, VectorTable, integer};

const NAN: f32 = f32::NAN;
const INF: f32 = f32::INFINITY;

fn line(knots: &[f32], values: &[f32], at: f32) -> f32 {
    Table::new([knots], values).unwrap().value(&[at])
}

#[test]
fn the_value_stays_between_its_corners() {
    assert!((3.79..=3.8).contains(&line(&[-40.0, 0.0], &[1.4, 3.8], -1e-6)));
    let plane = Table::new([&[-40.0_f32, 0.0], &[0.0, 1.0]], &[1.4, 5.3, 0.7, 0.7]).unwrap();
    assert!((0.7..0.71).contains(&plane.value(&[-1e-6, 0.5])));
}

#[test]
fn a_corner_of_zero_weight_does_not_reach_the_value() {
    let map = Table::new([&[10.0, 20.0], &[0.0, 4.0]], &[2.0, 3.0, NAN, 5.0]).unwrap();
    let (value, [along_full, along_hole]) = map.gradient(&[20.0, 4.0]);
    assert!((value, along_full) == (5.0, 0.2) && along_hole.is_nan());
    assert_eq!(map.gradient(&[25.0, 9.0]), (5.0, [0.0; 2]));
    assert!(map.value(&[20.0, 3.9]).is_nan());
    assert_eq!(line(&[0.0, 1.0, 2.0, 3.0], &[NAN, 5.0, 7.0, NAN], 2.0), 7.0);
}

#[test]
fn an_infinite_corner_gives_its_infinity() {
    assert_eq!(line(&[0.0, 1.0, 2.0], &[-INF, 2.0, 4.0], 0.25), -INF);
    assert_eq!(line(&[0.0, 1.0, 2.0], &[-INF, 2.0, 4.0], 1.0), 2.0);
    assert!(line(&[0.0, 1.0], &[-INF, INF], 0.5).is_nan());
}

#[test]
fn extension_reaches_infinity() {
    let constant = Table::new([&[0.0, 0.5], &[1.0, 2.0]], &[3.0_f32; 4]).unwrap().extended();
    for far in [f32::MAX, INF, -INF] {
        assert_eq!(constant.gradient(&[far, 1.5]), (3.0, [0.0; 2]));
        assert_eq!(constant.value(&[far, far]), 3.0);
    }
    let plane = |values| Table::new([&[0.0, 2.0], &[10.0, 20.0]], values).unwrap().extended();
    assert_eq!(plane(&[1.0, 5.0, 7.0, 17.0]).value(&[INF, 12.0]), INF);
    // One edge rises without end and the other falls. At 12 the first has more weight, and at 15 neither.
    assert_eq!(
        [12.0, 15.0, 18.0].map(|y| plane(&[1.0, 5.0, 7.0, -1.0]).value(&[INF, y])),
        [INF, 3.0, -INF]
    );
    // Only the difference of the corners overflows.
    let widest = plane(&[-f32::MAX, -f32::MAX, f32::MAX, f32::MAX]);
    assert_eq!(widest.value(&[0.5, INF]), -f32::MAX / 2.0);
}

/// Along the extended axis, the edge at 0 rises and the edge at 1e30 falls.
#[test]
fn an_extended_axis_is_combined_last_wherever_it_stands() {
    let knots: [&[f32]; 3] = [&[0.0, 1.0], &[0.0, 1.0], &[0.0, 1e30]];
    let table = Table::new(knots, &[0.0, 0.0, 1.0, -1.0, 0.0, 0.0, 1.0, -1.0]).unwrap().extended();
    assert_eq!([1e-20, 1e29, 9e29].map(|z| table.value(&[0.5, INF, z])), [INF, INF, -INF]);
}

#[test]
fn the_largest_values_are_exact_on_their_knots() {
    let found = [0.0, 0.25, 0.5, 1.0].map(|at| line(&[0.0, 1.0], &[-f32::MAX, f32::MAX], at));
    assert_eq!(found, [-f32::MAX, -f32::MAX / 2.0, 0.0, f32::MAX]);
}

#[test]
fn a_weight_that_underflows_still_counts() {
    assert!(line(&[0.0, 1e30], &[1.0, NAN], 1e-20).is_nan());
    assert_eq!(line(&[0.0, 1e30], &[1.0, NAN], 0.0), 1.0);
    let cliff = Table::new([&[0.0, 1e30]], &[-3e38, INF]).unwrap().extended();
    assert_eq!([1e-20, -1e-20, 9e29, -1e31].map(|at| cliff.value(&[at])), [INF, -INF, INF, -INF]);
    let from_below = Table::new([&[0.0, 1e30]], &[3e38, INF]).unwrap().extended();
    assert_eq!(from_below.value(&[-1e31]), -INF);
}

#[test]
fn a_result_is_finite_where_only_a_difference_overflows() {
    let steep = Table::new([&[0.0, 8.0]], &[-2e38_f32, 2e38]).unwrap();
    assert_eq!(steep.gradient(&[4.0]), (0.0, [2e38 / 4.0]));
    let saddle = Table::new([&[0.0, 4.0]; 2], &[2e38_f32, -2e38, -2e38, 2e38]).unwrap();
    assert_eq!(saddle.hessian(&[1.0, 1.0]).2[0][1], 2e38 / 4.0);
    assert_eq!(Table::new([&[0.0, 1.0]], &[-2e38_f32, 2e38]).unwrap().gradient(&[0.5]).1, [INF]);
}

#[test]
fn a_result_is_finite_where_only_a_partial_product_overflows() {
    let narrow = [0.0, 1.0 / 1024.0];
    let wide = [0.0, 1024.0];
    for knots in [[&narrow[..], &wide], [&wide, &narrow]] {
        let twisted = Table::new(knots, &[0.0, 0.0, 0.0, 1e37_f32]).unwrap();
        assert_eq!(twisted.hessian(&[0.0; 2]).2[0][1], 1e37);
    }
    let axis = Axis::new(&wide, Clamp, Clamp).unwrap();
    let stored = [i16::MIN, 0];
    let expected = (-3e34 * 512.0, [3e34 * 32.0]);
    assert_eq!(Table::scaled([axis], &stored, 3e34, 0.0).unwrap().gradient(&[1008.0]), expected);
}

/// In the first pattern only a slope overflows on its way, and in the second the value does too.
#[test]
fn every_way_to_look_up_recovers_from_an_overflow() {
    fn check<const M: usize>(corners: [f32; 4], expected: (f32, [f32; 2])) {
        let axes = [Axis::new(&[0.0, 4.0], Clamp, Clamp).unwrap(); 2];
        let at = [2.0; 2];
        for output in 0..M {
            let mut points = [[1.0; M]; 4];
            (0..4).for_each(|corner| points[corner][output] = corners[corner]);
            let table = VectorTable::on(axes, &points).unwrap();
            let (values, slopes) = table.jacobian(&at);
            assert_eq!((values[output], slopes[output]), expected, "output {output} of {M}");
            assert_eq!(table.value(&at), values);
        }
        let table = Table::on(axes, &corners).unwrap();
        let mut values = [NAN; 33];
        let mut slopes = [[NAN; 2]; 33];
        table.gradients(&[at; 33], &mut values, &mut slopes).unwrap();
        assert_eq!((values, slopes), ([expected.0; 33], [expected.1; 33]));
        assert_eq!((table.gradient(&at), table.hessian(&at).1), (expected, expected.1));
    }
    for (corners, expected) in [
        ([1e38, -1e38, -1e38, 1e38], (0.0, [0.0, 0.0])),
        ([-2e38, 2e38, -2e38, 2e38], (0.0, [0.0, 1e38])),
    ] {
        [check::<1>, check::<3>, check::<9>].iter().for_each(|check| check(corners, expected));
    }
}

#[test]
fn a_scale_applies_however_far_a_table_is_extended() {
    let axis = Axis::new(&[0.0, 1.0], Extend, Extend).unwrap();
    let at = |scale, at| Table::scaled([axis], &[0_u16, 1024], scale, 7.0).unwrap().gradient(&[at]);
    assert_eq!([INF, -INF, 1e38].map(|far| at(0.0, far)), [(7.0, [0.0]); 3]);
    assert_eq!(at(1.0 / 2048.0, 1e38), (1e38 / 2.0, [0.5]));
    assert!(at(0.0, NAN).0.is_nan());
    let sunk = Table::scaled([axis], &[0_u16, 1024], 1.0 / 2048.0, -1e38 / 4.0).unwrap();
    assert_eq!(sunk.value(&[1e38]), 1e38 / 4.0);
}

#[test]
fn a_query_whole_periods_from_the_first_knot_does_not_round_below_it() {
    let axis = Axis::new(&[0.24_f32, 0.33], Wrap, Wrap).unwrap();
    assert_eq!(axis.locate(0.24 - 2.0 * (0.33 - 0.24)).weights(), [1.0, 0.0]);
}

/// The first knot takes each quarter of the period, since the remainders change sign at the half.
#[test]
fn the_seam_is_the_first_knot_from_either_side() {
    for least in (-540_i16..=540).step_by(90) {
        let knots = [least, least + 360];
        let whole = integer::Axis::new(&knots, Wrap, Wrap).unwrap();
        let whole = integer::Table::on([whole], &[0_i16, 360]).unwrap();
        let knots = knots.map(f32::from);
        let ramp = Table::on([Axis::new(&knots, Wrap, Wrap).unwrap()], &[0.0, 360.0]).unwrap();
        for seam in [-3, -2, -1, 0, 2, 3].map(|turns| least + 360 * turns) {
            let around = [seam - 90, seam, seam + 90];
            assert_eq!(around.map(|at| whole.value(&[at])), [270, 0, 90], "{seam} on {knots:?}");
            let found = around.map(|at| ramp.value(&[at.into()]).round());
            assert_eq!(found, [270.0, 0.0, 90.0], "{seam} on {knots:?}");
        }
    }
}

/// Only a memory checker sees a load past the last corner.
#[test]
fn a_batch_in_the_last_cell_stays_in_its_table() {
    let values = vec![1.0_f32, 2.0, 3.0, 4.0];
    let mut found = [0.0; 32];
    Table::new([&[0.0, 1.0]; 2], &values).unwrap().values(&[[0.5; 2]; 32], &mut found).unwrap();
    assert_eq!(found, [2.5; 32]);
}
