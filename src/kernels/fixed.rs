//! The kernels at a size known at compile time, with their work space on the stack.

use super::plan::stack_rows;
use super::{assert_sizes, pruned};
use crate::lanes::{LaneType, Lanes, Number};
use crate::memory::{RowCount, Stack, with_stack};

/// Value, gradient and Hessian.
pub type SecondOrder<E, const N: usize> = (E, [E; N], [[E; N]; N]);

/// The work space of a pruned kernel for up to `N` variables.
pub struct Work<const N: usize, const ORDER: usize>;

impl<const N: usize, const ORDER: usize> RowCount for Work<N, ORDER> {
    const ROWS: usize = stack_rows(N, ORDER);
}

#[inline(always)]
pub fn value<V: Lanes, const N: usize>(
    lanes: LaneType<V>,
    r: &[V::Elem],
    x: &[V::Variable; N],
) -> V::Elem {
    value_within::<V, N, N>(lanes, r, x)
}

/// The value, for at most `MOST` variables. `N` may be [`RUNTIME`](super::RUNTIME).
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn value_within<V: Lanes, const MOST: usize, const N: usize>(
    _: LaneType<V>,
    r: &[V::Elem],
    x: &[V::Variable],
) -> V::Elem {
    let mut value: V::Elem = V::Elem::ZERO;
    assert_sizes(with_stack::<V, Work<MOST, 0>, _>(inlined!(
        |stack: Stack<'_, V>| pruned::value::<V, N>(r, x, &mut value, stack)
    )));
    value
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn gradient<V: Lanes, const N: usize>(
    _: LaneType<V>,
    r: &[V::Elem],
    x: &[V::Variable; N],
) -> (V::Elem, [V::Elem; N]) {
    let mut out: (V::Elem, [V::Elem; N]) = (V::Elem::ZERO, [V::Elem::ZERO; N]);
    assert_sizes(with_stack::<V, Work<N, 1>, _>(inlined!(
        |stack: Stack<'_, V>| pruned::gradient::<V, N>(r, x, &mut out.0, &mut out.1, stack)
    )));
    out
}

#[inline(always)]
pub fn hessian<V: Lanes, const N: usize>(
    _: LaneType<V>,
    r: &[V::Elem],
    x: &[V::Variable; N],
) -> SecondOrder<V::Elem, N> {
    let zero: V::Elem = V::Elem::ZERO;
    let mut out: SecondOrder<V::Elem, N> = (zero, [zero; N], [[zero; N]; N]);
    assert_sizes(with_stack::<V, Work<N, 2>, _>(inlined!(|stack: Stack<'_, V>| {
        pruned::hessian::<V, N>(r, x, &mut out.0, &mut out.1, out.2.as_flattened_mut(), stack)
    })));
    out
}
