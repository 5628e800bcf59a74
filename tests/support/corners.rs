//! The corner form against its reference, and against what it promises.

use fmpd::corners::{self, slice};
use fmpd::reference;
use fmpd::slice::work_len;

use super::forms::{array, array_mut, sized};
use super::lengths::{expect, near};
use super::{Float, Guarded, Source, assert_same, joined, low_orders};

/// The value; with the gradient; with the Hessian too; and all orders.
pub type Results<T> = [Vec<T>; 4];

fn arrays<T: Float, const LEN: usize, const N: usize>(
    table: &[T],
    x: &[T],
    out: &mut [T],
) -> Results<T> {
    let table: &[T; LEN] = array(table);
    let x: &[T; N] = array(x);
    let first = corners::gradient(table, x);
    let second = corners::hessian(table, x);
    corners::derivatives(table, x, array_mut(out));
    [
        vec![corners::value(table, x)],
        joined(first.0, &first.1, &[]),
        joined(second.0, &second.1, second.2.as_flattened()),
        out.to_vec(),
    ]
}

pub fn slices<T: Float>(table: &[T], x: &[T], offset: usize) -> Results<T> {
    let n = x.len();
    let [mut first, mut second, mut hessian, mut out, mut less, mut more] =
        [n, n, n * n, 1 << n, work_len(n, 1), work_len(n, 2)]
            .map(|len| Guarded::blank(len, offset));
    let values = [
        slice::value(table, x),
        slice::gradient(table, x, &mut first, &mut less),
        slice::hessian(table, x, &mut second, &mut hessian, &mut more),
    ]
    .map(Result::unwrap);
    slice::derivatives(table, x, &mut out).unwrap();
    [
        vec![values[0]],
        joined(values[1], &first, &[]),
        joined(values[2], &second, &hessian),
        out.to_vec(),
    ]
}

pub fn reference_derivatives<T: Float>(table: &[T], x: &[T]) -> Vec<T> {
    let mut entries = table.to_vec();
    reference::corners(&mut entries, x, fmpd::backend().rounding).unwrap();
    entries
}

pub fn match_reference<T: Float>(source: &mut Source, n: usize, offset: usize) {
    let [x, table] = [n, 1 << n].map(|len| Guarded::new(&source.numbers::<T>(len), offset));
    let all = reference_derivatives(&table, &x);
    let low = low_orders(&all, T::zero());
    let mut found = vec![("slice", slices(&table, &x, offset))];
    // Larger arrays take the same kernels as slices, and each size is compiled by itself.
    if n <= 10 || n == 13 {
        let out = &mut Guarded::blank(1 << n, offset * 3 % 16);
        found.push(("array", sized!(n, arrays::<T>, [0 1 2 3 4 5 6 7 8 9 10 13])(&table, &x, out)));
    }
    for (name, results) in found {
        for (result, expected) in results.iter().zip([&low[..1], &low[..=n], &low, &all]) {
            assert_same(result, expected, &(name, n));
        }
    }
}

/// The weights, and `M` outputs, against the reference.
fn weighted<T: Float, const LEN: usize, const N: usize, const M: usize>(
    source: &mut Source,
    offset: usize,
) {
    let [x, table] = [N, LEN * M].map(|len| Guarded::new(&source.numbers::<T>(len), offset));
    let mut weights = [T::zero(); LEN];
    let mut outputs = [T::zero(); M];
    reference::corners_weights(&x, &mut weights).unwrap();
    reference::corners_vector(&table, &x, &mut outputs, fmpd::backend().rounding).unwrap();
    let rows: &[[T; M]; LEN] = array(table.as_chunks().0);
    assert_same(&corners::weights::<T, LEN, N>(array(&x)), &weights, &("weights", N));
    assert_same(&corners::vector::<T, LEN, N, M>(rows, array(&x)), &outputs, &("vector", N, M));
}

/// The C functions take every other number of outputs.
pub fn weights_match_reference<T: Float>(source: &mut Source, offset: usize) {
    let sizes = [
        weighted::<T, 1, 0, 9>,
        weighted::<T, 2, 1, 1>,
        weighted::<T, 8, 3, 3>,
        weighted::<T, 32, 5, 30>,
        weighted::<T, 128, 7, 67>,
        weighted::<T, 1024, 10, 2>,
    ];
    sizes[source.below(sizes.len())](source, offset);
}

/// In the unit cube: the value is exact at a corner, corners from 0 to 1 give a value from 0 to 1, and a variable that does
/// not matter has no slope.
pub fn keep_their_promises<T: Float>(source: &mut Source, n: usize) {
    let inside = |x: T| {
        if x.abs() <= T::one() { x.abs() } else { T::one() - (T::one() / x).abs().min(T::one()) }
    };
    let x: Vec<T> = source.numbers::<T>(n).into_iter().map(inside).collect();
    // Mostly ones, so that results come close to the limit.
    let levels = [T::one(), T::one(), inside(source.numbers::<T>(1)[0]), T::zero()];
    let count = 1 + source.below(levels.len());
    let mut table: Vec<T> = (0..1 << n).map(|_| levels[source.below(count)]).collect();
    let idle = source.below(n + 1);
    for corner in 0..table.len() {
        table[corner] = table[corner & !(1 << idle)];
    }
    let [_, gradient, ..] = slices(&table, &x, 0);
    assert!(T::zero() <= gradient[0] && gradient[0] <= T::one(), "{gradient:?} at {x:?}");
    assert!(idle == n || gradient[1 + idle] == T::zero(), "{gradient:?} at {x:?}");

    let finite = |entry: T| if entry.is_finite() { entry } else { T::one() };
    let table: Vec<T> = source.numbers::<T>(1 << n).into_iter().map(finite).collect();
    let index = (source.below(256) << 8 | source.below(256)) % table.len();
    let corner: Vec<T> = (0..n).map(|k| T::of((index >> k & 1) as f64)).collect();
    assert_eq!(slice::value(&table, &corner), Ok(table[index]));
}

pub fn refuse_just_the_wrong_lengths<T: Float>(source: &mut Source) {
    let size = source.below(9);
    let n = near(source, size);
    let len = near(source, 1 << size);
    let fits = n < 32 && len == 1 << n;
    let slopes = near(source, n);
    let pairs = near(source, size * size);
    let out = near(source, len);
    let work = [1, 2].map(|order| near(source, work_len(n, order)));
    let valid = [1, 2].map(|order| fits && slopes == n && work[order - 1] >= work_len(n, order));
    let x = source.numbers::<T>(n);
    let table = source.numbers::<T>(len);

    expect::<T, _, 0>(fits, [], |[]| slice::value(&table, &x));
    expect(valid[0], [slopes, work[0]], |[g, w]| slice::gradient(&table, &x, g, w));
    expect(valid[1] && pairs == n * n, [slopes, pairs, work[1]], |[g, h, w]| {
        slice::hessian(&table, &x, g, h, w)
    });
    expect(fits && out == len, [out], |[out]| slice::derivatives(&table, &x, out));
    expect(len.is_power_of_two(), [len], |[out]| slice::from_fn(|_| T::one(), out));
    expect(len.is_power_of_two(), [len], |[out]| fmpd::slice::from_fn(|_| T::one(), out));

    let parts = [source.below(10), source.below(10)];
    let exist = len.is_power_of_two() && parts.iter().all(|&part| 1 << part < len);
    expect::<T, _, 1>(exist, [len], |[out]| slice::from_cut_sets(&[&[], &parts], out));
    expect(exist && parts[0] != parts[1], [len], |[out]| {
        fmpd::slice::from_terms(&[(T::one(), &parts[..1]), (T::one(), &parts[1..])], out)
    });
}
