//! Vector tables against a table for each output.

use fmpd::table::{Axis, Table, VectorTable};

use super::table::{Knots, random_axes, random_query};
use crate::{Float, Guarded, Source, assert_same, joined};

/// Axes, the values of `outputs` at each point, and a query.
pub fn random_table<T: Float>(
    source: &mut Source,
    count: usize,
    outputs: usize,
) -> (Vec<Knots<T>>, Guarded<T>, Vec<T>) {
    let axes = random_axes(source, count);
    let at = axes.iter().map(|axis| random_query(source, &axis.0)).collect();
    let values = source.numbers(outputs * axes.iter().map(|axis| axis.0.len()).product::<usize>());
    (axes, Guarded::new(&values, source.below(16)), at)
}

pub fn one_output<T: Float>(values: &[T], output: usize, outputs: usize) -> Vec<T> {
    values.iter().copied().skip(output).step_by(outputs).collect()
}

fn check<T: Float, const N: usize, const M: usize>(source: &mut Source) -> bool {
    let (knots, values, at) = random_table::<T>(source, N, M);
    let axes = knots.iter().map(|Knots(knots, [below, above])| Axis::new(knots, *below, *above));
    let Ok(axes) = axes.collect::<Result<Vec<_>, _>>() else { return false };
    let table = VectorTable::<T, N, M>::on(axes.try_into().unwrap(), values.as_chunks().0).unwrap();
    let at = &at.try_into().unwrap();
    let alone = table.value(at);
    let (with_slopes, slopes) = table.jacobian(at);
    for output in 0..M {
        let own = one_output(&values, output, M);
        let (value, gradient) = Table::on(*table.axes(), &own).unwrap().gradient(at);
        let found = joined(alone[output], &[with_slopes[output]], &slopes[output]);
        assert_same(&found, &joined(value, &[value], &gradient), &(&knots, at, output));
    }
    true
}

/// Returns whether the axes were valid. The outputs are fewer than the lanes, a multiple of them, and more.
pub fn outputs_have_the_bits_of_their_own_tables<T: Float>(source: &mut Source) -> bool {
    [
        check::<T, 1, 1>,
        check::<T, 1, 8>,
        check::<T, 2, 3>,
        check::<T, 2, 19>,
        check::<T, 3, 2>,
        check::<T, 4, 9>,
    ][source.below(6)](source)
}
