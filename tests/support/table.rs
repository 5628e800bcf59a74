//! Lookup tables against a scalar version with a linear search.

use fmpd::{Error, Rounding, Table};

use super::forms::{array, sized};
use super::{Float, Source, assert_same, joined, low_orders};

fn random_knots<T: Float>(source: &mut Source, most: usize) -> Vec<T> {
    let (len, style) = (2 + source.below(most - 1), source.below(16));
    let (first, step) = (source.number::<T>(), source.number::<T>());
    let mut knots: Vec<T> = match style {
        0..=5 => (0..len).map(|i| first + step * T::of(i as f64)).collect(),
        6..=8 => (0..len).map(|i| T::of(i as f64 + source.below(100) as f64 / 128.0)).collect(),
        _ => source.numbers(len),
    };
    if style < 15 {
        knots.sort_by(|a, b| {
            a.is_nan().cmp(&b.is_nan()).then(a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal))
        });
    }
    if source.below(3) == 0 {
        knots.reverse();
    }
    knots
}

/// Entry `set` is the derivative by the axes in `set`.
fn scalar<T: Float>(knots: &[Vec<T>], values: &[T], at: &[T], extend: bool) -> Vec<T> {
    let mut corners = vec![0];
    let (mut offsets, mut slopes) = (vec![], vec![]);
    for (knots, &query) in knots.iter().zip(at) {
        let mut rising: Vec<usize> = (0..knots.len()).collect();
        rising.sort_by(|&a, &b| knots[a].partial_cmp(&knots[b]).unwrap());
        let rank = rising.iter().rposition(|&i| knots[i] <= query).unwrap_or(0);
        let (near, far) = (rising[rank], *rising.get(rank + 1).unwrap_or(&rising[rank.max(1) - 1]));
        let clamped =
            !extend && (query < knots[rising[0]] || query > knots[rising[knots.len() - 1]]);
        let per_unit = T::one() / (knots[far] - knots[near]);
        offsets.push(if clamped { T::zero() } else { (query - knots[near]) * per_unit });
        slopes.push(if clamped {
            T::zero()
        } else if query.is_nan() {
            query
        } else {
            per_unit
        });
        corners = [near, far]
            .iter()
            .flat_map(|i| corners.iter().map(move |corner| corner * knots.len() + i))
            .collect();
    }
    let mut table: Vec<T> = corners.into_iter().map(|corner| values[corner]).collect();
    for (axis, &offset) in offsets.iter().enumerate() {
        for i in (0..table.len()).filter(|i| i >> axis & 1 == 0) {
            let rise = table[i | 1 << axis] - table[i];
            table[i | 1 << axis] = rise;
            table[i] = match fmpd::backend().rounding {
                Rounding::Fused => rise.fused(offset, table[i]),
                Rounding::Twice => rise * offset + table[i],
            };
        }
    }
    let in_units = |set: usize| {
        (0..at.len()).filter(|k| set >> k & 1 == 1).fold(table[set], |entry, k| entry * slopes[k])
    };
    (0..table.len()).map(in_units).collect()
}

const QUERIES: usize = 6;

/// What each method of `Table` gives for one query: a value, and any derivatives after it.
struct Answers<T> {
    results: Vec<Vec<T>>,
    inside: bool,
}

/// `at` is the queries, end to end.
fn look_up<T: Float, const CORNERS: usize, const N: usize>(
    knots: &[&[T]],
    values: &[T],
    at: &[T],
    extend: bool,
) -> Result<Vec<Answers<T>>, Error> {
    let (table, at) = (Table::<T, N>::new(*array(knots), values)?, at.as_chunks::<N>().0);
    let table = if extend { table.extended() } else { table };
    let (mut alone, mut batched) = ([T::zero(); QUERIES], [T::zero(); QUERIES]);
    let (mut gradients, mut answers) = ([at[0]; QUERIES], vec![]);
    table.values(at, &mut alone)?;
    table.gradients(at, &mut batched, &mut gradients)?;
    for i in 0..QUERIES {
        let (cell, second) = (table.cell(&at[i]), table.hessian(&at[i]));
        let (first, in_cell) = (table.gradient(&at[i]), cell.gradient());
        let results = vec![
            vec![table.value(&at[i])],
            vec![cell.value()],
            vec![alone[i]],
            joined(first.0, &first.1, &[]),
            joined(in_cell.0, &in_cell.1, &[]),
            joined(batched[i], &gradients[i], &[]),
            joined(second.0, &second.1, second.2.as_flattened()),
        ];
        answers.push(Answers { results, inside: table.cell_inside(&at[i]).is_ok() });
    }
    Ok(answers)
}

/// Returns whether the knots were valid, so that there were lookups to compare.
pub fn match_scalar<T: Float>(source: &mut Source, axes: usize) -> bool {
    let look_up = sized!(axes, look_up::<T>, [1 2 3 4 5 6 7 8]);
    let knots: Vec<Vec<T>> =
        (0..axes).map(|_| random_knots(source, [40, 12, 7, 5, 4, 3, 3, 3][axes - 1])).collect();
    let query = |knots: &Vec<T>| match source.below(4) {
        0 => source.number(),
        1 => knots[source.below(knots.len())],
        _ => {
            let span = knots[knots.len() - 1] - knots[0];
            knots[0] + span * T::of(source.below(256) as f64 / 255.0)
        }
    };
    let at: Vec<T> = knots.iter().cycle().take(QUERIES * axes).map(query).collect();
    let values = source.numbers::<T>(knots.iter().map(Vec::len).product());
    let valid = knots.iter().all(|knots| {
        let steps = || knots.windows(2).map(|pair| pair[1] - pair[0]);
        steps().all(|step| step.recip().is_normal() && (step > T::zero()) == (knots[1] > knots[0]))
    });

    // The sign of a zero depends on the direction in which an axis is stored.
    let unsigned = |numbers: &[T]| numbers.iter().map(|&x| x + T::zero()).collect::<Vec<T>>();
    for extend in [false, true] {
        let answers =
            look_up(&Vec::from_iter(knots.iter().map(Vec::as_slice)), &values, &at, extend);
        assert_eq!(answers.is_ok(), valid, "{knots:?}");
        for (answers, at) in answers.iter().flatten().zip(at.chunks(axes)) {
            let expected = low_orders(&scalar(&knots, &values, at, extend), T::zero());
            for found in &answers.results {
                assert_same(&unsigned(found), &unsigned(&expected[..found.len()]), &(&knots, at));
            }
            let inside = knots.iter().zip(at).all(|(knots, query)| {
                knots.iter().any(|knot| knot <= query) && knots.iter().any(|knot| knot >= query)
            });
            assert_eq!(answers.inside, inside);
        }
    }
    valid
}
