//! What every back end must do, checked lane by lane against plain numbers.
//!
//! The check needs no `std`, so that firmware built with `--cfg fmpd_conformance` can run it.

use num_complex::Complex;
use num_traits::One;

use super::{Interleaved, LaneType, Lanes, Number, Packed, ROW_LEN, Real, Rounding, Vector};
use super::{backend, native, single, with_avx512, with_lanes};

/// The most lanes of a vector.
const MOST_LANES: usize = 2 * ROW_LEN;

/// Panics unless the lanes of this build, in both types, are as the kernels assume.
pub fn check_lanes() {
    check_type::<f32>();
    check_type::<f64>();
}

fn check_type<T: Real>() {
    with_lanes!(T, |lanes| check_vector(lanes, backend().rounding));
    with_avx512!(T, |lanes| check_vector(lanes, backend().rounding));
    let fused = super::native::FUSED && !cfg!(feature = "reproducible");
    check_vector(native::<T>(), if fused { Rounding::Fused } else { Rounding::Twice });
    if super::HELIUM {
        check_vector(single::<T>(), backend().rounding);
    }
}

pub fn check_vector<T: Real, V: Vector<Elem = T>>(_: LaneType<V>, rounding: Rounding) {
    // Thirds use every digit, so their products are inexact.
    let third = |index: usize| T::from_count(3 * index + 1) / T::from_count(3);
    check_moves::<V>(third);
    check_moves::<Interleaved<<<V as Vector>::Narrow as Vector>::Paired, T>>(|index| {
        Complex::new(third(index), -third(index))
    });

    let [a, b] = [0, MOST_LANES].map(|first| V::from_fn(|lane| third(first + lane)));
    let cancelling = V::splat(T::ZERO) - a * b;
    let multiply_add = |a: T, b: T, c: T| match rounding {
        Rounding::Fused => a.software_fma(b, c),
        Rounding::Twice => a * b + c,
    };
    for lane in 0..V::WIDTH {
        let x = a.lanes()[lane];
        let y = b.lanes()[lane];
        let found =
            [a.smaller(b), b.smaller(a), a + b, a - b, a * b, a / b, a.mul_add(b, cancelling)];
        let expected = [x, x, x + y, x - y, x * y, x / y, multiply_add(x, y, -(x * y))];
        assert_eq!(found.map(|vector| vector.lanes()[lane]), expected, "arithmetic in lane {lane}");
    }
    check_within::<V, 0>(a, multiply_add);
    check_within::<V, 1>(a, multiply_add);
    check_within::<V, 2>(a, multiply_add);
    check_within::<V, 3>(a, multiply_add);
    if V::WIDTH > ROW_LEN {
        let (lower, upper): (<V as Vector>::Narrow, _) = a.halves();
        assert_eq!((lower.lanes(), upper.lanes()), a.lanes().split_at(ROW_LEN), "halves");
        assert_eq!(V::joined(lower, upper).lanes(), a.lanes(), "joined");
    }
}

fn check_within<V: Vector, const K: usize>(
    vector: V,
    multiply_add: impl Fn(V::Elem, V::Elem, V::Elem) -> V::Elem,
) {
    if K < V::LOG_WIDTH {
        let x = -V::Elem::one() - vector.lanes()[1];
        let found = vector.within::<K>(V::splat(x));
        for (lane, &own) in vector.lanes().iter().enumerate() {
            let upper = vector.lanes()[lane | 1 << K];
            let expected = if lane >> K & 1 == 0 { multiply_add(upper, x, own) } else { own };
            assert_eq!(found.lanes()[lane], expected, "silo {K} in lane {lane}");
        }
    }
}

fn check_moves<V: Lanes<Elem: PartialEq + core::fmt::Debug>>(element: impl Fn(usize) -> V::Elem) {
    const LEN: usize = 3 * MOST_LANES;
    let source: [V::Elem; LEN] = core::array::from_fn(&element);
    assert!(V::splat(element(5)).lanes().iter().all(|&lane| lane == element(5)), "splat");
    for offset in 0..2 * MOST_LANES {
        let vector = V::load(core::hint::black_box(&source[offset..]));
        let place = offset..offset + V::WIDTH;
        assert_eq!(vector.lanes(), &source[place.clone()], "load at {offset}");
        let mut target = [V::Elem::ZERO; LEN];
        vector.store(core::hint::black_box(&mut target[offset..]));
        let expected =
            |index: usize| if place.contains(&index) { source[index] } else { V::Elem::ZERO };
        assert_eq!(target, core::array::from_fn(expected), "store at {offset}");
    }
    let a = V::load(&source);
    let b = V::load(&source[MOST_LANES..]);
    let shuffled = [
        [a.lows::<0>(b), a.highs::<0>(b)],
        [a.lows::<1>(b), a.highs::<1>(b)],
        [a.lows::<2>(b), a.highs::<2>(b)],
        [a.lows::<3>(b), a.highs::<3>(b)],
    ];
    for (k, halves) in shuffled.iter().enumerate().take(V::LOG_WIDTH) {
        for lane in 0..V::WIDTH {
            let lower = (lane >> k & 1) * MOST_LANES + (lane & !(1 << k));
            let found = halves.map(|half| half.lanes()[lane]);
            assert_eq!(
                found,
                [source[lower], source[lower | 1 << k]],
                "shuffle {k} in lane {lane}"
            );
        }
    }
}

#[test]
fn lanes_conform() {
    check_lanes();
}
