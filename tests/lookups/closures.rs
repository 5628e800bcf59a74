//! Knots and corners that the caller reads.

use std::cell::Cell;

use fmpd::table::Outside::{Clamp, Extend, Wrap};
use fmpd::table::{Axis, gather, locate};
use fmpd::{Error, Table};

use crate::seeded_answers;
use support::lookups::table::{Knots, random_axes, random_query};
use support::{assert_same, joined};

#[test]
fn closures_give_the_bits_of_a_table() {
    seeded_answers(2000, 600, |source| {
        let knots = random_axes::<f32>(source, 3);
        let [rows, columns] = [1, 2].map(|k| knots[k].0.len());
        let values = source.numbers::<f32>(knots[0].0.len() * rows * columns);
        let at = [0, 1, 2].map(|k| random_query(source, &knots[k].0));
        let locations = [0, 1, 2].map(|k| {
            let Knots(list, [below, above]) = &knots[k];
            let reads = Cell::new(0);
            let knot = |index: usize| (reads.set(reads.get() + 1), list[index]).1;
            let location = locate(at[k], list.len(), knot, *below, *above).unwrap();
            // The test for padding reads past the knots that repeat the last.
            let repeats =
                list.iter().rev().take_while(|&knot| Some(knot) == list.last()).count() as u32;
            assert!(reads.get() <= list.len().next_power_of_two().ilog2() + 7 + repeats);
            location
        });
        // Bad knots give no bad index.
        let corners = gather(locations, |[i, j, k]| values[(i * rows + j) * columns + k]);
        let axes = [0, 1, 2].map(|k| Axis::new(&knots[k].0, knots[k].1[0], knots[k].1[1]));
        let [Ok(a), Ok(b), Ok(c)] = axes else { return false };
        let table = Table::on([a, b, c], &values).unwrap();
        let found = corners.hessian();
        let expected = table.hessian(&at);
        let [found, expected] =
            [found, expected].map(|all| joined(all.0, &all.1, all.2.as_flattened()));
        assert_same(&found, &expected, &(&knots, at));
        assert_same(&joined(corners.value(), &corners.gradient().1, &[]), &expected[..4], &at);
        true
    });
}

#[test]
fn knots_that_change_between_reads_give_no_bad_index() {
    let mut random = fastrand::Rng::with_seed(1);
    for count in (1..6).cycle().take(2000) {
        let knots = Cell::new(random.u64(..));
        let rule = [Clamp, Extend, Wrap][random.usize(..3)];
        let knot = |index| {
            assert!(index < count);
            f32::from(knots.replace(knots.get() >> 3) as u8 % 8)
        };
        let location = locate(random.f32() * 12.0 - 2.0, count, knot, rule, rule).unwrap();
        assert!(location.indices().iter().all(|&index| index < count));
    }
    assert_eq!(
        locate(0.0, 0, |_| 0.0, Clamp, Clamp).unwrap_err(),
        Error::TooFewKnots { axis: 0, found: 0 }
    );
}
