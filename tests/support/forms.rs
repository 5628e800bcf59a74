//! The array and slice entry points behind one interface, so that a check is written once.

use fmpd::slice;

use super::{Float, Guarded, joined};

type Pruned<T> = fn(&[T], &[T], usize) -> Vec<T>;

pub struct Forms<T> {
    pub name: &'static str,
    pub value: fn(&[T], &[T]) -> T,
    /// The value, then the gradient. The number is the offset of any work buffer.
    pub gradient: Pruned<T>,
    /// The value, the gradient, then the Hessian.
    pub hessian: Pruned<T>,
    pub derivatives: fn(&[T], &[T], &mut [T]),
    pub in_place: fn(&mut [T], &[T]),
    pub from_corners: fn(&mut [T]),
    pub to_corners: fn(&mut [T]),
    pub error_bounds: fn(&[T], &[T], &mut [T]),
}

pub fn array<E, const LEN: usize>(slice: &[E]) -> &[E; LEN] {
    slice.try_into().unwrap()
}

pub fn array_mut<E, const LEN: usize>(slice: &mut [E]) -> &mut [E; LEN] {
    slice.try_into().unwrap()
}

/// `$function::<$type…, LEN, N>` for the `N` that equals `$n`. A size that is not listed fails.
///
/// Each size is compiled by itself, so these functions hold no more than the calls.
macro_rules! sized {
    ($n:expr, $function:ident::<$float:ty $(, $other:ty)?>, $sizes:tt) => {
        sized!(@ $n, $function, ($float $(, $other)?), $sizes)
    };
    (@ $n:expr, $function:ident, $types:tt, [$($each:literal)*]) => {
        match $n {
            $($each => sized!(@one $function, $types, $each),)*
            n => panic!("{} is not compiled for n = {n}", stringify!($function)),
        }
    };
    (@one $function:ident, ($($type:ty),*), $n:literal) => {
        $function::<$($type,)* { 1 << $n }, $n>
    };
}
pub(crate) use sized;

/// The slice forms, and the array forms up to their limit of 16 variables.
pub fn all<T: Float>(n: usize) -> Vec<Forms<T>> {
    if n > 16 {
        return vec![slices()];
    }
    vec![sized!(n, arrays::<T>, [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16])(), slices()]
}

fn arrays<T: Float, const LEN: usize, const N: usize>() -> Forms<T> {
    Forms {
        name: "array",
        value: |r, x| fmpd::value::<T, LEN, N>(array(r), array(x)),
        gradient: |r, x, _| {
            let (value, gradient) = fmpd::gradient::<T, LEN, N>(array(r), array(x));
            joined(value, &gradient, &[])
        },
        hessian: |r, x, _| {
            let (value, gradient, hessian) = fmpd::hessian::<T, LEN, N>(array(r), array(x));
            joined(value, &gradient, hessian.as_flattened())
        },
        derivatives: |r, x, out| fmpd::derivatives::<T, LEN, N>(array(r), array(x), array_mut(out)),
        in_place: |r, x| fmpd::derivatives_in_place::<T, LEN, N>(array_mut(r), array(x)),
        from_corners: |entries| fmpd::from_corners::<T, LEN>(array_mut(entries)),
        to_corners: |entries| fmpd::to_corners::<T, LEN>(array_mut(entries)),
        error_bounds: |r, x, out| {
            fmpd::error_bounds::<T, LEN, N>(array(r), array(x), array_mut(out))
        },
    }
}

fn slices<T: Float>() -> Forms<T> {
    Forms {
        name: "slice",
        value: |r, x| slice::value(r, x).unwrap(),
        gradient: |r, x, offset| {
            let mut gradient = Guarded::blank(x.len(), offset);
            let mut work = Guarded::blank(slice::work_len(x.len(), 1), offset);
            let value = slice::gradient(r, x, &mut gradient, &mut work).unwrap();
            joined(value, &gradient, &[])
        },
        hessian: |r, x, offset| {
            let mut gradient = Guarded::blank(x.len(), offset);
            let mut hessian = Guarded::blank(x.len() * x.len(), offset);
            let mut work = Guarded::blank(slice::work_len(x.len(), 2), offset);
            let value = slice::hessian(r, x, &mut gradient, &mut hessian, &mut work).unwrap();
            joined(value, &gradient, &hessian)
        },
        derivatives: |r, x, out| slice::derivatives(r, x, out).unwrap(),
        in_place: |r, x| slice::derivatives_in_place(r, x).unwrap(),
        from_corners: |entries| slice::from_corners(entries).unwrap(),
        to_corners: |entries| slice::to_corners(entries).unwrap(),
        error_bounds: |r, x, out| slice::error_bounds(r, x, out).unwrap(),
    }
}
