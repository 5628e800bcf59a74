//! Even and scaled axes.

use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::{Axis, Table, VectorTable};
use fmpd::{Error, const_ok};

use crate::seeded_answers;
use support::lookups::kinds::{even_axes_keep_their_promises, scaled_axes_have_the_bits_of_lists};

#[test]
fn even_axes_are_within_a_few_roundings() {
    seeded_answers(2000, 900, even_axes_keep_their_promises::<f32>);
    seeded_answers(2000, 900, even_axes_keep_their_promises::<f64>);
}

#[test]
fn scaled_knots_give_the_bits_of_a_list() {
    seeded_answers(2000, 900, scaled_axes_have_the_bits_of_lists::<f32>);
    seeded_answers(2000, 900, scaled_axes_have_the_bits_of_lists::<f64>);
}

/// In `f32`, 41 × (1/41) is below 1.
#[test]
fn an_even_axis_is_exact_on_round_knots_and_monotonic_around_them() {
    let values = Vec::from_iter((0..2000_u16).map(f32::from));
    for (first, step) in [(0.0, 41.0), (-0.7, 0.1), (-100.3, 0.1), (1e5, 0.7), (800.0, 250.0)] {
        let axis = Axis::even(first, step, values.len(), Extend, Extend).unwrap();
        let table = Table::on([axis], &values).unwrap();
        let value = |query: f32| table.value(&[query]);
        for &index in &values {
            let [knot, middle] = [index, index + 0.5].map(|index| first + index * step);
            let rounding = 2.0 * f32::EPSILON * (knot.abs() + (knot - first).abs()) / step;
            assert!(
                (value(knot) - index).abs() <= if step.fract() == 0.0 { 0.0 } else { rounding },
                "{knot}"
            );
            assert!(
                [knot, middle]
                    .iter()
                    .flat_map(|x| [x.next_down(), *x, x.next_up()])
                    .map(value)
                    .is_sorted()
            );
        }
    }
}

#[test]
fn a_period_ends_at_its_first_sample() {
    let sine =
        Vec::from_iter((0..256).map(|i| (f64::from(i) * std::f64::consts::TAU / 256.0).sin()));
    let axis = Axis::periodic(0.0, std::f64::consts::TAU / 256.0, 256).unwrap();
    for angle in (-2000..2000).map(|i| f64::from(i) / 100.0) {
        let (value, [slope]) = Table::on([axis], &sine).unwrap().gradient(&[angle]);
        // A chord of width h is within h²/8 of the curve, and its slope within h/2.
        assert!(
            (value - angle.sin()).abs() < 7.6e-5 && (slope - angle.cos()).abs() < 0.0123,
            "{angle}"
        );
    }
}

#[test]
fn bad_axes_are_refused() {
    let even = |first: f32, step, count| Axis::even(first, step, count, Clamp, Clamp).unwrap_err();
    assert_eq!(even(0.0, 1.0, 0), Error::TooFewKnots { axis: 0, found: 0 });
    assert_eq!(even(f32::NAN, 1.0, 2), Error::KnotNotFinite { axis: 0, position: 0 });
    assert_eq!(even(0.0, 1e38, 5), Error::KnotNotFinite { axis: 0, position: 4 });
    let uneven = [
        even(0.0, 0.0, 2),
        even(1e6, 1.0, 2),
        even(-1e6, 1.0, 1_000_000),
        even(0.0, 1.0, 1 << 20),
        even(0.0, 1e-40, 2),
        even(0.0, 1.0, usize::MAX),
    ];
    assert_eq!(uneven, [Error::KnotSpacing { axis: 0, position: 1 }; 6]);
    let longest = |count| Axis::even(0.0_f64, 1.0, count, Clamp, Clamp).is_ok();
    assert_eq!([(1 << 30) - 1, 1 << 30].map(longest), [true, false]);

    let scaled =
        |knots: &[u8], scale: f32| Axis::scaled(knots, scale, 0.0, Wrap, Wrap).unwrap_err();
    assert_eq!(scaled(&[], 1.0), Error::TooFewKnots { axis: 0, found: 0 });
    assert_eq!(scaled(&[1, 3, 2], 1.0), Error::KnotOutOfOrder { axis: 0, position: 2 });
    assert_eq!(scaled(&[1, 3], 0.0), Error::NoPeriod { axis: 0, position: 1 });
    assert_eq!(scaled(&[1, 3], f32::NAN), Error::NotFinite { buffer: "scale", index: 0 });
}

#[test]
fn a_location_on_an_even_axis_does_not_fit_a_list() {
    let at = [Axis::periodic(0.0, 1.0, 2).unwrap().locate(0.5)];
    let table = Table::on([Axis::new(&[0.0, 1.0], Wrap, Wrap).unwrap()], &[0.0; 2]).unwrap();
    assert_eq!(table.cell_at(at).unwrap_err(), Error::OtherAxis { axis: 0 });
}

/// Steps that are powers of two give the bits of a list.
#[test]
fn one_table_takes_every_kind_of_axis() {
    const VALUES: &[f32] = &[0.0, 1.0, 4.0, 9.0, 2.0, 7.0, 5.0, 3.0, 8.0];
    const EVEN: Axis<f32> = const_ok!(Axis::even(4.0, -2.0, 3, Clamp, Extend));
    const WORDS: Axis<f32> = const_ok!(Axis::scaled(&[0_u16, 1, 3], 1.0, 0.0, Extend, Clamp));
    const TURN: Axis<f32> = const_ok!(Axis::periodic(0.0, 2.0, 3));
    const BYTES: Axis<f32> = const_ok!(Axis::scaled(&[-2_i8, 0, 4], 0.5, 1.0, Extend, Clamp));
    const FALLING: Axis<f32> = const_ok!(Axis::new(&[4.0, 2.0, 0.0], Clamp, Extend));
    const RISING: Axis<f32> = const_ok!(Axis::new(&[0.0, 1.0, 3.0], Extend, Clamp));
    static TABLES: [Table<f32, 2>; 3] = [
        const_ok!(Table::on([EVEN, WORDS], VALUES)),
        const_ok!(Table::on([TURN, BYTES], VALUES)),
        const_ok!(Table::on([FALLING, RISING], VALUES)),
    ];
    let closed = [VALUES, &VALUES[..3]].concat();
    let listed =
        Table::on([Axis::new(&[0.0, 2.0, 4.0, 6.0], Wrap, Wrap).unwrap(), RISING], &closed)
            .unwrap();
    let queries = Vec::from_iter(
        (0..15 * 15).map(|i| [i / 15, i % 15].map(|place| place as f32 * 0.75 - 3.0)),
    );
    for (table, listed) in [(TABLES[0], TABLES[2]), (TABLES[1], listed)] {
        let mut many = vec![0.0; queries.len()];
        let outputs = VectorTable::on(*table.axes(), VALUES.as_chunks::<1>().0).unwrap();
        table.values(&queries, &mut many).unwrap();
        for (at, &batched) in queries.iter().zip(&many) {
            let shared =
                table.cell_at([0, 1].map(|k| table.axes()[k].locate(at[k]))).unwrap().value();
            assert_eq!([batched, shared, outputs.value(at)[0]], [listed.value(at); 3]);
            assert_eq!(table.hessian(at), listed.hessian(at));
            assert_eq!(table.cell_inside(at).is_ok(), listed.cell_inside(at).is_ok());
            assert_eq!(table.solve::<1>(3.5, at), listed.solve::<1>(3.5, at));
            assert_eq!(table.solve_first::<0>(3.5, at), listed.solve_first::<0>(3.5, at));
        }
    }
}

#[test]
fn a_location_is_used_only_on_its_own_knots() {
    let bytes = [0_u8, 1, 4, 0, 3, 4];
    let values = [0.0, 10.0, 20.0];
    let value = |table, other: Axis<f32>| {
        Table::on([table], &values).unwrap().cell_at([other.locate(5.0)]).map(|cell| cell.value())
    };
    let [early, late] =
        [0, 3].map(|start| Axis::scaled(&bytes[start..][..3], 2.0, 0.0, Clamp, Clamp).unwrap());
    let even = |first, step, count, rule| Axis::even(first, step, count, rule, rule).unwrap();
    let clamped = even(0.0, 2.0, 3, Clamp);
    assert_eq!(
        [value(early, late), value(clamped, early), value(early, clamped)],
        [Ok(15.0), Ok(20.0), Ok(15.0)]
    );
    assert_eq!(value(even(0.0, 2.0, 3, Extend), clamped), Ok(25.0));
    let listed = Axis::new(&[0.0, 2.0, 4.0], Clamp, Clamp).unwrap();
    let [two, three] = [2, 3].map(|count| Axis::periodic(0.0, 2.0, count).unwrap());
    for other in [even(1.0, 2.0, 3, Clamp), even(0.0, 1.0, 3, Clamp), two, three, listed] {
        assert_eq!(value(clamped, other), Err(Error::OtherAxis { axis: 0 }));
    }
    assert_eq!(
        Table::on([clamped], &values).unwrap().inverse().unwrap_err(),
        Error::KnotsNotListed
    );
}

/// Without the slow path for infinities, the slope of zero times the infinite distance would be NaN.
#[test]
fn an_even_axis_is_extended_to_infinity() {
    let axis = Axis::even(0.0, 1.0, 2, Extend, Extend).unwrap();
    assert_eq!(Table::on([axis], &[3.0, 3.0]).unwrap().value(&[f32::INFINITY]), 3.0);
}

#[test]
fn an_integer_location_has_the_weights_of_its_knots() {
    let at = fmpd::table::integer::Axis::new(&[0_u8, 10, 50], Clamp, Clamp).unwrap().locate(20);
    assert_eq!((at.indices(), at.weights()), ([1, 2], [30, 10]));
}

#[test]
fn a_long_axis_is_checked_at_compile_time() {
    static KNOTS: [u16; 45_000] = {
        let mut knots = [0; _];
        let mut i = 0;
        while i < knots.len() {
            knots[i] = i as u16;
            i = i + 1;
        }
        knots
    };
    static LONG: Axis<f32> = const_ok!(Axis::scaled(&KNOTS, 1.0, 0.0, Clamp, Clamp));
    assert_eq!(LONG.locate(44_000.5).indices(), [44_000, 44_001]);
}
