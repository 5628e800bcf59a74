//! Even and scaled axes.

use fmpd::Error;
use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::{Axis, Cell, EvenAxis, ScaledAxis, Table, Values};

use crate::seeded_answers;
use support::kinds::{even_axes_keep_their_promises, scaled_axes_have_the_bits_of_lists};

#[test]
fn even_axes_find_the_cells_of_a_list() {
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
fn an_even_axis_is_exact_on_its_knots_and_monotonic_around_them() {
    let values = Vec::from_iter((0..2000_u16).map(f32::from));
    for (first, step) in [(0.0, 41.0), (-0.7, 0.1), (-100.3, 0.1), (1e5, 0.7), (800.0, 250.0)] {
        let axis = EvenAxis::new(first, step, values.len(), Extend, Extend).unwrap();
        let value = |query: f32| Cell::at([axis.locate(query)], &values).unwrap().value();
        for &index in &values {
            let [knot, middle] = [index, index + 0.5].map(|index| first + index * step);
            assert_eq!(value(knot), index);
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
    let axis = EvenAxis::periodic(0.0, std::f64::consts::TAU / 256.0, 256).unwrap();
    for angle in (-2000..2000).map(|i| f64::from(i) / 100.0) {
        let (value, [slope]) = Cell::at([axis.locate(angle)], &sine).unwrap().gradient();
        // A chord of width h is within h²/8 of the curve, and its slope within h/2.
        assert!(
            (value - angle.sin()).abs() < 7.6e-5 && (slope - angle.cos()).abs() < 0.0123,
            "{angle}"
        );
    }
}

#[test]
fn bad_axes_are_refused() {
    let even =
        |first: f32, step, count| EvenAxis::new(first, step, count, Clamp, Clamp).unwrap_err();
    assert_eq!(even(0.0, 1.0, 0), Error::TooFewKnots { axis: 0, found: 0 });
    assert_eq!(even(f32::NAN, 1.0, 2), Error::KnotNotFinite { axis: 0, position: 0 });
    assert_eq!(even(0.0, 1e38, 5), Error::KnotNotFinite { axis: 0, position: 4 });
    let uneven = [
        even(0.0, 0.0, 2),
        even(1e6, 1.0, 2),
        even(0.0, 1.0, 1 << 20),
        even(0.0, 1e-40, 2),
        even(0.0, 1.0, usize::MAX),
    ];
    assert_eq!(uneven, [Error::KnotSpacing { axis: 0, position: 1 }; 5]);

    let scaled =
        |knots: &[u8], scale: f32| ScaledAxis::new(knots, scale, 0.0, Wrap, Wrap).unwrap_err();
    assert_eq!(scaled(&[], 1.0), Error::TooFewKnots { axis: 0, found: 0 });
    assert_eq!(scaled(&[1, 3, 2], 1.0), Error::KnotOutOfOrder { axis: 0, position: 2 });
    assert_eq!(scaled(&[1, 3], 0.0), Error::NoPeriod { axis: 0, position: 1 });
    assert_eq!(scaled(&[1, 3], f32::NAN), Error::NotFinite { buffer: "scale", index: 0 });
}

#[test]
fn locations_must_fit_the_values() {
    let at = [EvenAxis::periodic(0.0, 1.0, 2).unwrap().locate(0.5)];
    let wrong = Error::WrongLength { buffer: "values", expected: 2, found: 3 };
    assert_eq!(Values::new(&[0.0; 3]).cell_at(at).unwrap_err(), wrong);
    let table = Table::on([Axis::new(&[0.0, 1.0], Wrap, Wrap).unwrap()], &[0.0; 2]).unwrap();
    assert_eq!(table.cell_at(at).unwrap_err(), Error::OtherAxis { axis: 0 });
}
