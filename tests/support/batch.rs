//! Batches against the reference, item by item.

use fmpd::{Error, batch};

use super::forms::{array, sized};
use super::kernels::reference_derivatives;
use super::lengths::{expect, near};
use super::{Float, Guarded, Source, assert_same, joined, low_orders};

/// The functions of `fmpd::batch` for one size.
struct Batches<T> {
    values: fn(&[T], &[&[T]], &mut [T]) -> Result<(), Error>,
    gradients: fn(&[T], &[&[T]], &mut [T], Vec<&mut [T]>) -> Result<(), Error>,
    /// Returns the Jacobian, which has the given number of rows.
    jacobian: fn(&[T], &[T], &mut [T], usize) -> Result<Vec<T>, Error>,
}

fn batches<T: Float, const LEN: usize, const N: usize>() -> Batches<T> {
    Batches {
        values: |r, x, values| batch::values::<T, LEN, N>(array(r), *array(x), values),
        gradients: |r, x, values, gradients| {
            let Ok(gradients) = gradients.try_into() else { panic!("one for each variable") };
            batch::gradients::<T, LEN, N>(array(r), *array(x), values, gradients)
        },
        jacobian: |r, x, values, rows| {
            let mut jacobian = vec![[T::nan(); N]; rows];
            batch::jacobian::<T, LEN, N>(r.as_chunks().0, array(x), values, &mut jacobian)?;
            Ok(jacobian.into_flattened())
        },
    }
}

fn expected<T: Float>(r: &[T], x: &[T]) -> Vec<T> {
    low_orders(&reference_derivatives(r, x), T::zero())[..=x.len()].to_vec()
}

fn lend<T: Float>(buffers: &mut [Guarded<T>]) -> Vec<&mut [T]> {
    buffers.iter_mut().map(|buffer| &mut buffer[..]).collect()
}

pub fn match_reference<T: Float>(source: &mut Source, n: usize, count: usize) {
    let batch = sized!(n, batches::<T>, [0 1 2 3 4 5 6 7])();
    let offset = source.below(16);
    let r = source.numbers::<T>(1 << n);
    let x: Vec<_> = (0..n).map(|_| Guarded::new(&source.numbers::<T>(count), offset)).collect();
    let points: Vec<&[T]> = x.iter().map(|variable| &variable[..]).collect();
    let blank = || Guarded::blank(count, offset);
    let mut values = blank();
    let mut alone = blank();
    let mut gradients: Vec<_> = (0..n).map(|_| blank()).collect();
    (batch.gradients)(&r, &points, &mut values, lend(&mut gradients)).unwrap();
    (batch.values)(&r, &points, &mut alone).unwrap();
    assert_same(&alone, &values, &"values alone");
    for i in 0..count {
        let item = |lists: &[Guarded<T>]| lists.iter().map(|list| list[i]).collect::<Vec<T>>();
        let found = joined(values[i], &item(&gradients), &[]);
        assert_same(&found, &expected(&r, &item(&x)), &("point", i, "of", count));
    }

    let x = source.numbers::<T>(n);
    let polynomials = source.numbers::<T>(count << n);
    let jacobian = (batch.jacobian)(&polynomials, &x, &mut values, count).unwrap();
    for (i, r) in polynomials.chunks(1 << n).enumerate() {
        let found = joined(values[i], &jacobian[i * n..][..n], &[]);
        assert_same(&found, &expected(r, &x), &("polynomial", i, "of", count));
    }

    let len = near(source, count);
    expect(len == count || n == 0, [len], |[values]| (batch.values)(&r, &points, values));
    expect(len == count, [len], |[values]| (batch.jacobian)(&polynomials, &x, values, count));
    expect(len == count, [count], |[values]| (batch.jacobian)(&polynomials, &x, values, len));
    if let Some(last) = gradients.last_mut() {
        *last = Guarded::blank(len, offset);
    }
    expect(len == count || n == 0, [count], |[values]| {
        (batch.gradients)(&r, &points, values, lend(&mut gradients))
    });
}
