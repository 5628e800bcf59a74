//! Solving a table for one input.

use fmpd::table::Outside::Clamp;
use fmpd::table::{Axis, Cell, EvenAxis, ScaledAxis, Table};

use crate::seeded_answers;
use support::solve::{Problem, answers_give_the_target};

#[test]
fn answers_are_on_the_line_of_their_cell() {
    seeded_answers(4000, 400, |source| answers_give_the_target(&Problem::<f32>::new(source)));
    seeded_answers(4000, 400, |source| answers_give_the_target(&Problem::<f64>::new(source)));
}

#[test]
fn flat_stretches_steps_and_ends() {
    let axis = Axis::new(&[0.0, 1.0, 2.0, 2.0, 4.0], Clamp, Clamp).unwrap();
    let falling = Table::on([axis], &[9.0, 7.0, 7.0, 4.0, 0.0_f32]).unwrap();
    let solve = |target| falling.solve::<0>(target, &[f32::NAN]);
    assert_eq!(
        [10.0, 9.0, 8.0, 5.0, 1.0, 0.0, -1.0].map(solve),
        [Err(0.0), Ok(0.0), Ok(0.5), Ok(2.0), Ok(3.5), Ok(4.0), Err(4.0)]
    );
    assert_eq!(falling.value(&[solve(7.0).unwrap()]), 7.0);
    assert!(solve(f32::NAN).unwrap_err().is_nan());
    let widest = Table::new([&[0.0, 4.0]], &[-f32::MAX, f32::MAX]).unwrap();
    assert_eq!(widest.solve::<0>(0.0, &[0.0]), Ok(2.0));
}

#[test]
fn any_kind_of_axis_is_solved_in_a_logarithm_of_its_knots() {
    let squares = Vec::from_iter((0..200).map(|i| f64::from(i * i)));
    let bytes = Vec::from_iter(0..200_u8);
    let (even, scaled) = (
        EvenAxis::new(5.0, -2.0, 200, Clamp, Clamp).unwrap(),
        ScaledAxis::new(&bytes, -2.0, 5.0, Clamp, Clamp).unwrap(),
    );
    for i in (0..199).map(f64::from) {
        let mut lookups = 0;
        let mut value_at = |at| {
            lookups += 1;
            Cell::at([at], &squares).unwrap().value()
        };
        let target = i * i + i + 0.5;
        assert_eq!(
            [even.solve(target, &mut value_at), scaled.solve(target, &mut value_at)],
            [Ok(4.0 - 2.0 * i); 2]
        );
        assert!(lookups <= 2 * (8 + 2));
    }
}
