//! Checks shared by the test suite and the fuzz targets. Each takes its input from a [`Source`].

pub mod batch;
pub mod complex;
pub mod corners;
pub mod forms;
mod guarded;
pub mod kernels;
pub mod lengths;
#[path = "../lookups/properties/mod.rs"]
pub mod lookups;
pub mod paper;
mod source;
pub mod transfer;
pub mod up_to;

use std::fmt::Debug;

pub use guarded::Guarded;
pub use source::{Float, Source};

/// Lets a fuzzer's first choice be the float type.
pub fn in_either_float(bytes: &[u8], single: fn(&mut Source), double: fn(&mut Source)) {
    let source = &mut Source::new(bytes);
    [single, double][source.below(2)](source);
}

/// Equality of bits, except that any NaN equals any NaN.
#[track_caller]
pub fn assert_same<T: Float>(found: &[T], expected: &[T], what: &dyn Debug) {
    assert_eq!(found.len(), expected.len(), "{what:?}");
    for (index, (a, b)) in found.iter().zip(expected).enumerate() {
        let same = a.bits() == b.bits() || (a.is_nan() && b.is_nan());
        assert!(same, "{what:?}, {}: entry {index} is {a:?}, not {b:?}", T::NAME);
    }
}

/// A value, a gradient and a Hessian, end to end.
pub fn joined<E: Copy>(value: E, gradient: &[E], hessian: &[E]) -> Vec<E> {
    [&[value], gradient, hessian].concat()
}

/// The value, gradient and Hessian among all derivatives, end to end.
pub fn low_orders<E: Copy>(all: &[E], zero: E) -> Vec<E> {
    let n = all.len().ilog2() as usize;
    let pair = |j: usize, k: usize| if j == k { zero } else { all[1 << j | 1 << k] };
    let gradient: Vec<E> = (0..n).map(|k| all[1 << k]).collect();
    joined(all[0], &gradient, &(0..n * n).map(|i| pair(i / n, i % n)).collect::<Vec<E>>())
}
