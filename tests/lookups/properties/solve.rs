//! Solving a table for one input, against a walk along that axis.

use fmpd::Table;
use fmpd::table::{Axis, Outside};

use super::table::{Knots, random_axes, random_query};
use crate::{Float, Source};

/// A table, and what to solve it for.
#[derive(Debug)]
pub struct Problem<T> {
    pub axes: Vec<Knots<T>>,
    pub values: Vec<T>,
    pub at: [T; 3],
    pub axis: usize,
    pub target: T,
}

impl<T: Float> Problem<T> {
    /// Half the tables are monotonic, with flat stretches.
    pub fn new(source: &mut Source) -> Self {
        let axes = random_axes::<T>(source, 3);
        let mut values = source.numbers::<T>(axes.iter().map(|axis| axis.0.len()).product());
        if source.below(2) == 0 {
            let mut sum = T::zero();
            let rise = values[0];
            values.fill_with(|| {
                sum = sum + rise * T::of(source.below(3) as f64);
                sum
            });
        }
        let [a, b] = [(); 2].map(|()| values[source.below(values.len().min(256))]);
        let target = [a, (a + b) / T::of(2.0), source.number()][source.below(3)];
        Self {
            at: [0, 1, 2].map(|k| random_query(source, &axes[k].0)),
            axes,
            values,
            axis: source.below(3),
            target,
        }
    }

    /// It is `None` if an axis is refused.
    pub fn in_rust(&self, first: bool) -> Option<Result<T, T>> {
        let solve = if first {
            [Table::solve_first::<0>, Table::solve_first::<1>, Table::solve_first::<2>]
        } else {
            [Table::solve::<0>, Table::solve::<1>, Table::solve::<2>]
        };
        Some(solve[self.axis](&table(&self.axes, &self.values)?, self.target, &self.at))
    }

    /// The knots of the axis from the least, each with the table's value on it. A step has both.
    fn points(&self) -> Vec<(T, T)> {
        let knots = &self.axes[self.axis].0;
        let mut axes = self.axes.clone();
        axes[self.axis].0 = (0..knots.len()).map(|i| T::of(i as f64)).collect();
        let value = |i: usize| {
            let mut at = self.at;
            at[self.axis] = T::of(i as f64);
            table(&axes, &self.values).unwrap().value(&at)
        };
        let mut points = Vec::from_iter((0..knots.len()).map(|i| (knots[i], value(i))));
        if knots[knots.len() - 1] < knots[0] {
            points.reverse();
        }
        points
    }
}

fn table<'a, T: Float>(axes: &'a [Knots<T>], values: &'a [T]) -> Option<Table<'a, T, 3>> {
    let axis = |k: usize| Axis::new(&axes[k].0, axes[k].1[0], axes[k].1[1]).ok();
    Table::on([axis(0)?, axis(1)?, axis(2)?], values).ok()
}

/// Returns whether the target was in reach.
pub fn answers_give_the_target<T: Float>(problem: &Problem<T>) -> bool {
    let Some(answer) = problem.in_rust(false) else { return false };
    let points = problem.points();
    let target = problem.target;
    let is_between =
        |number: T, a: T, b: T| (a <= number && number <= b) || (b <= number && number <= a);
    let rules = problem.axes[problem.axis].1;
    // Where the line of each cell has the target, and how far off an answer may be, if the cell or its extension reaches that.
    let crossings = Vec::from_iter(points.array_windows().enumerate().filter_map(
        |(cell, &[(x0, y0), (x1, y1)])| {
            let half = T::of(0.5);
            let share = (target * half - y0 * half) / (y1 * half - y0 * half);
            let query = x0 + share * (x1 - x0);
            let is_inside = is_between(target, y0, y1);
            let is_below = cell == 0 && rules[0] == Outside::Extend && is_between(y0, target, y1);
            let is_above = cell + 2 == points.len()
                && rules[1] == Outside::Extend
                && is_between(y1, target, y0);
            let is_line = x0 < x1 && y0.is_finite() && y1.is_finite();
            let size = x0.abs().max(x1.abs()) * (T::one() + share.abs());
            // On a flat stretch any point will do. Halves of tiny values are too coarse to judge by.
            let is_sharp = (y1 - y0).abs() >= T::min_positive_value() / T::epsilon();
            let allowed = T::of(8.0) * T::epsilon() * size + T::min_positive_value();
            let reaches = is_inside || ((is_below || is_above) && y0 != y1);
            (is_line && reaches).then_some(Crossing { query, allowed, is_sharp, is_inside })
        },
    ));
    // The value on the lesser side of a step is just before its knot.
    let values_at = |query: T| {
        let is_at = move |knot: T| {
            query <= knot && query >= knot - (T::epsilon() * knot.abs() + T::min_positive_value())
        };
        points.iter().filter(move |point| is_at(point.0)).map(|point| point.1)
    };
    // A lookup may round past a knot's value, by a little of the largest value, and by more where an axis extends.
    let finite = problem.values.iter().filter(|value| value.is_finite());
    let size = finite.fold(T::zero(), |size, value| size.max(value.abs()));
    let extends = (0..3).any(|k| k != problem.axis && problem.axes[k].1.contains(&Outside::Extend));
    let rounds_to_target =
        |value: T| extends || (target - value).abs() <= T::of(16.0) * T::epsilon() * size;
    let is_no_step = |knot: T| points.iter().filter(|point| point.0 == knot).count() == 1;
    let mut plain_values = points
        .iter()
        .filter(|point| is_no_step(point.0) && point.1.is_finite())
        .map(|point| point.1);
    let is_right = match answer {
        Ok(query) => {
            crossings
                .iter()
                .any(|found| !found.is_sharp || (query - found.query).abs() <= found.allowed)
                || values_at(query).any(rounds_to_target)
        }
        Err(_)
            if crossings.iter().any(|found| {
                found.is_inside || (found.is_sharp && (found.query + found.query).is_finite())
            }) =>
        {
            false
        }
        Err(query) if query.is_nan() => target.is_nan() || plain_values.next().is_none(),
        Err(query) => values_at(query).any(|nearest| {
            nearest != target
                && !plain_values
                    .clone()
                    .any(|value| value != nearest && is_between(value, nearest, target))
        }),
    };
    assert!(is_right, "{answer:?} for {target:?} on {points:?}, {rules:?}");
    answer.is_ok()
}

struct Crossing<T> {
    query: T,
    allowed: T,
    is_sharp: bool,
    is_inside: bool,
}
