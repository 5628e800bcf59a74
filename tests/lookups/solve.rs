//! Solving a table for one input.

use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::{Axis, Location, Table};

use crate::{seeded, seeded_answers};
use support::lookups::solve::{Problem, answers_give_the_target};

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
        [Err(0.0), Ok(0.0), Ok(0.5), Err(2.0), Ok(3.5), Ok(4.0), Err(4.0)]
    );
    assert_eq!(falling.value(&[solve(7.0).unwrap()]), 7.0);
    assert!(solve(f32::NAN).unwrap_err().is_nan());
    let widest = Table::new([&[0.0, 4.0]], &[-f32::MAX, f32::MAX]).unwrap();
    assert_eq!(
        [0.0, -f32::MAX / 2.0].map(|target| widest.solve::<0>(target, &[0.0])),
        [Ok(2.0), Ok(1.0)]
    );
}

#[test]
fn a_hole_elsewhere_hides_no_answer() {
    for (values, nearest) in [([f32::NAN, 1.0, 2.0, 3.0], 3.0), ([3.0, 2.0, 1.0, f32::NAN], 0.0)] {
        let open = Table::new([&[0.0, 1.0, 2.0, 3.0]], &values).unwrap();
        assert_eq!(
            [1.5, 9.0].map(|target| open.solve::<0>(target, &[0.0])),
            [Ok(1.5), Err(nearest)]
        );
    }
    // Bisection ends in a cell of this hole.
    let values = [0.0, 8.0, f32::NAN, 9.0, 10.0];
    assert_eq!(
        Table::new([&[0.0, 1.0, 2.0, 3.0, 4.0]], &values).unwrap().solve::<0>(4.0, &[0.0]),
        Ok(0.5)
    );
}

#[test]
fn an_axis_that_extends_is_solved_on_its_outer_lines() {
    let solve = |rules: [_; 2], target: f64| {
        let axis = Axis::new(&[0.0, 1.0, 3.0], rules[0], rules[1]).unwrap();
        let table = Table::on([axis], &[10.0, 20.0, 30.0]).unwrap();
        assert_eq!(table.solve::<0>(target, &[0.0]), table.solve_first::<0>(target, &[0.0]));
        table.solve::<0>(target, &[0.0])
    };
    assert_eq!([5.0, 40.0].map(|target| solve([Extend; 2], target)), [Ok(-0.5), Ok(5.0)]);
    assert_eq!([5.0, 40.0].map(|target| solve([Clamp, Extend], target)), [Err(0.0), Ok(5.0)]);
    assert_eq!([5.0, 40.0].map(|target| solve([Extend, Clamp], target)), [Ok(-0.5), Err(3.0)]);
    assert_eq!(solve([Extend; 2], f64::INFINITY), Err(3.0));
}

/// Just below the first knot, a query wraps to the last.
#[test]
fn a_step_on_the_seam_is_answered_from_inside() {
    let axis = Axis::new(&[0.0, 0.0, 180.0, 360.0], Wrap, Wrap).unwrap();
    let table = Table::on([axis], &[10.0, 10.0, 20.0, 30.0_f32]).unwrap();
    assert_eq!(
        [table.solve_first::<0>(10.0, &[0.0]), table.solve::<0>(10.0, &[0.0])],
        [Ok(0.0); 2]
    );
}

#[test]
fn any_kind_of_axis_is_solved_in_a_logarithm_of_its_knots() {
    let squares = Vec::from_iter((0..200).map(|i| f64::from(i * i)));
    let bytes = Vec::from_iter(0..200_u8);
    let even = Axis::even(5.0, -2.0, 200, Clamp, Clamp).unwrap();
    let scaled = Axis::scaled(&bytes, -2.0, 5.0, Clamp, Clamp).unwrap();
    for i in (0..199).map(f64::from) {
        let mut lookups = 0;
        let mut value_at = |at: Location<f64>| {
            lookups += 1;
            squares[at.indices()[0]]
        };
        let target = i * i + i + 0.5;
        assert_eq!(
            [even.solve(target, &mut value_at), scaled.solve(target, &mut value_at)],
            [Ok(4.0 - 2.0 * i); 2]
        );
        assert!(lookups <= 2 * (8 + 2));
    }
}

#[test]
fn a_map_that_turns_back_is_walked() {
    let torque = Table::new([&[1000.0, 4000.0, 6000.0]], &[100.0, 200.0, 150.0]).unwrap();
    let first = |target| torque.solve_first::<0>(target, &[0.0]);
    assert_eq!(
        [180.0, 1e300, f64::INFINITY, -1e300].map(first),
        [Ok(3400.0), Err(4000.0), Err(4000.0), Err(1000.0)]
    );
    assert!(first(f64::NAN).unwrap_err().is_nan());
    assert_eq!(
        [180.0, 250.0].map(|target| torque.solve::<0>(target, &[0.0])),
        [Ok(3400.0), Err(4000.0)]
    );

    // The last cell of a period ends at the first value.
    let turn = Table::on([Axis::periodic(0.0, 90.0, 4).unwrap()], &[0.0, 4.0, 3.0, 2.0]).unwrap();
    assert_eq!(
        [2.0, 5.0].map(|target| turn.solve_first::<0>(target, &[0.0])),
        [Ok(45.0), Err(90.0)]
    );
    assert_eq!([0.0, 1.0].map(|target| turn.solve::<0>(target, &[0.0])), [Ok(0.0), Ok(22.5)]);
    let closing = Table::on(*turn.axes(), &[0.0, f64::INFINITY, 3.0, 2.0]).unwrap();
    assert_eq!(
        [1.0, 9.0].map(|target| closing.solve_first::<0>(target, &[0.0])),
        [Ok(315.0), Err(180.0)]
    );
}

#[test]
fn an_answer_is_on_the_right_side_of_a_step() {
    for (knots, values, target) in [
        (&[0.0, 0.0, 1.0][..], &[0.0, 5.0, 10.0_f32][..], 0.0),
        (&[0.0, 1.0, 1.0, 1.0], &[5.0, 5.0, 5.0, 9.0], 5.0),
        (&[0.0, 1.0, 1.0, 2.0], &[9.0, 5.0, 2.0, 0.0], 5.0),
        // The line's answer rounds up to the step.
        (&[1000.0, 1001.0, 1001.0], &[0.0, 1.0, 9.0], 0.999_999),
    ] {
        let table = Table::on([Axis::new(knots, Clamp, Clamp).unwrap()], values).unwrap();
        for answer in [table.solve::<0>(target, &[0.0]), table.solve_first::<0>(target, &[0.0])] {
            assert!(
                (table.value(&[answer.unwrap()]) - target).abs() < 1e-4,
                "{answer:?} on {knots:?}"
            );
        }
    }
}

/// Every answer is a multiple of 1/4, or just before a step, so trying those in order finds the first.
#[test]
fn the_first_answer_is_that_of_trying_every_input() {
    seeded(6000, |source| {
        let mut knots = vec![1.0_f64];
        (0..source.below(6)).for_each(|i| knots.push(knots[i] + source.below(3) as f64));
        let mut values =
            Vec::from_iter(knots.iter().map(|_| [0.0, 1.0, 2.0, f64::NAN][source.below(7) / 2]));
        let target = source.below(7) as f64 / 2.0 - 0.5;
        let last = knots[knots.len() - 1];
        let is_step = |x: f64| knots.iter().filter(|&&knot| knot == x).count() > 1;
        let quarters = (4..=4 * last as u32).map(|i| f64::from(i) / 4.0);
        let inputs =
            Vec::from_iter(quarters.flat_map(|x| [if is_step(x) { x.next_down() } else { x }, x]));
        if source.below(2) == 0 {
            knots.reverse();
            values.reverse();
        }
        let table = Table::on([Axis::new(&knots, Clamp, Clamp).unwrap()], &values).unwrap();
        let miss = |x: f64| ((table.value(&[x]) - target).abs() * 64.0).round();
        let nearest = |inputs: &[f64]| {
            inputs.iter().copied().filter(|&x| miss(x) >= 0.0).min_by_key(|&x| miss(x) as u32)
        };
        let on_knots = Vec::from_iter(
            inputs.iter().copied().filter(|&x| knots.contains(&x) || knots.contains(&x.next_up())),
        );
        let expected = nearest(&inputs).filter(|&x| miss(x) == 0.0).ok_or(nearest(&on_knots));
        let found = table
            .solve_first::<0>(target, &[0.0])
            .map_err(|knot| Some(knot).filter(|knot| !knot.is_nan()));
        assert_eq!(found, expected, "{target} on {knots:?} {values:?}");
    });
}

#[test]
fn a_value_that_the_lookup_gave_is_in_reach() {
    let side = Axis::new(&[0.0, 1.0], Extend, Extend).unwrap();
    let solves = |table: &Table<f32, 2, i16>, at| {
        let target = table.value(&at);
        assert!(
            table.solve::<0>(target, &at).is_ok() && table.solve_first::<0>(target, &at).is_ok(),
            "{table:?} {at:?}"
        );
    };
    let closed = Axis::new(&[0.0, 1.0], Clamp, Clamp).unwrap();
    let table = Table::on([closed, side], &[0.0, 17.0, 1.0, 17.0]).unwrap();
    let at = [0.999_999, 0.8_f32];
    let end = table.value(&[1.0, 0.8]);
    assert_eq!(
        [table.value(&at), end.next_up(), end + 1e-4]
            .map(|target| table.solve::<0>(target, &at).is_ok()),
        [true, true, false]
    );
    let ramp = |target: f32| closed.solve(target, |at| [100.0, 200.0][at.indices()[0]]);
    assert_eq!([200.0_f32.next_up(), 200.001].map(ramp), [Ok(1.0), Err(1.0)]);
    // Corners that cancel, an offset and an extension each make the rounding larger than that of the value.
    seeded(4000, |source| {
        let size = [1, 100][source.below(2)];
        let offset = [0.0, 1e4, -1e4][source.below(3)];
        let [a, b] = [(); 2].map(|()| source.below(256) as i16 * size);
        let values = [a, -b, a + source.below(3) as i16, -b - source.below(3) as i16];
        let table =
            Table::scaled([closed, side], &values, [0.1, -30.0][source.below(2)], offset).unwrap();
        let across =
            [f32::from(a) / (f32::from(a) + f32::from(b) + 1.0), 0.8, -300.3][source.below(3)];
        solves(&table, [[1e-6, 0.999_999, 0.99][source.below(3)], across]);
    });
    // A knot beside an infinity has no more slack than any other.
    let table = Table::on([closed, side], &[0.0, f32::INFINITY, 1.0, 1.0]).unwrap();
    assert_eq!(table.solve_first::<0>(1.001, &[0.0, 0.5]), Err(1.0));
}

#[test]
fn an_infinite_input_on_another_axis_gives_no_slack_and_takes_none() {
    let closed = Axis::new(&[0.0, 1.0], Clamp, Clamp).unwrap();
    let side = Axis::new(&[0.0, 1.0], Extend, Extend).unwrap();
    let at = [0.0, f64::INFINITY];
    let zeros = Table::on([closed, side], &[0.0; 4]).unwrap();
    assert_eq!(zeros.solve::<0>(0.0, &at), Ok(0.0));
    let ramp = Table::on([closed, side], &[1.0, 1.0, 2.0, 2.0]).unwrap();
    assert_eq!(
        [1.5, 2.0, 9.0].map(|target| ramp.solve::<0>(target, &at)),
        [Ok(0.5), Ok(1.0), Err(1.0)]
    );
}

#[test]
fn an_infinite_target_is_out_of_reach_and_the_nearest_finite_value_is_named() {
    for far in [f64::INFINITY, f64::NEG_INFINITY] {
        let values = [0.0, far.signum(), far];
        let table = Table::new([&[0.0, 1.0, 2.0]], &values).unwrap();
        assert_eq!(
            [table.solve::<0>(far, &[0.0]), table.solve_first::<0>(far, &[0.0])],
            [Err(1.0); 2]
        );
    }
}

#[test]
fn an_extension_answers_wherever_its_input_is_finite() {
    let solve = |values: &[f64; 3], target| {
        let axis = Axis::new(&[0.0, 1.0, 2.0], Extend, Extend).unwrap();
        Table::on([axis], values).unwrap().solve::<0>(target, &[0.0])
    };
    // The target's distance from the cell overflows.
    let huge = 2_f64.powi(1023);
    assert_eq!(solve(&[-huge, -huge, 0.0], huge), Ok(3.0));
    // Both sides lead to the target, but the lower one only beyond the range.
    assert_eq!(solve(&[f64::MIN_POSITIVE, 0.0, 1.0], 64.0), Ok(65.0));
}
