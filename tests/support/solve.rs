//! Solving a table for one input, against a walk along that axis.

use fmpd::Table;
use fmpd::table::{Axis, Outside};

use super::table::{Knots, random_axes, random_query};
use super::{Float, Source};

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
            let (mut sum, rise) = (T::zero(), values[0]);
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
        let (knots, mut axes) = (&self.axes[self.axis].0, self.axes.clone());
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
    let (points, target) = (problem.points(), problem.target);
    let (first, last) = (points[0], points[points.len() - 1]);
    let is_between =
        |number: T, a: T, b: T| (a <= number && number <= b) || (b <= number && number <= a);
    let is_on_line = |query: T, target: T, &[(x0, y0), (x1, y1)]: &[(T, T); 2]| {
        let half = T::of(0.5);
        let share = (target * half - y0 * half) / (y1 * half - y0 * half);
        let allowed = T::of(4.0) * T::epsilon() * x0.abs().max(x1.abs()) + T::min_positive_value();
        // On a flat stretch any point will do. Halves of tiny values are too coarse to judge by.
        let is_near = !(y1 - y0).is_normal() || (query - (x0 + share * (x1 - x0))).abs() <= allowed;
        is_between(target, y0, y1) && is_between(query, x0, x1) && is_near
    };
    // A lookup may round past an end, by a little of the largest value, and by more where an axis extends.
    let size = problem
        .values
        .iter()
        .filter(|value| value.is_finite())
        .fold(T::zero(), |size, value| size.max(value.abs()));
    let extends = (0..3).any(|k| k != problem.axis && problem.axes[k].1.contains(&Outside::Extend));
    let rounds_past = |(_, end): (T, T)| {
        !is_between(target, first.1, last.1)
            && (extends || (target - end).abs() <= T::of(16.0) * T::epsilon() * size)
    };
    let gives = |query: T, target: T| {
        // The value on the lesser side of a step is just before it.
        let is_at = |knot: T| {
            query == knot
                || (query < knot
                    && query >= knot - (T::epsilon() * knot.abs() + T::min_positive_value()))
        };
        points.iter().any(|&(knot, value)| value == target && is_at(knot))
            || points.array_windows().any(|cell| is_on_line(query, target, cell))
    };
    let is_right = match answer {
        Ok(query) => {
            gives(query, target)
                || [first, last].iter().any(|&end| rounds_past(end) && gives(query, end.1))
        }
        Err(end) if end.is_nan() => {
            target.is_nan() || points.iter().any(|point| !point.1.is_finite())
        }
        Err(end) => [[first, last], [last, first]].iter().any(|[near, far]| {
            end == near.0 && target != near.1 && is_between(near.1, target, far.1)
        }),
    };
    assert!(is_right, "{answer:?} for {target:?} on {points:?}");
    answer.is_ok()
}
