//! The kernels at a size known at compile time, with their work space on the stack.

use super::all_orders::all_orders;
use super::order::{Order, Order0, Order1, Order2};
use super::plan::{plan, stack_rows};
use super::silo::AtPoint;
use super::{assert_sizes, per_lane, pruned};
use crate::lanes::{LaneType, Lanes, Number, prevent_reordering};
use crate::memory::{Count, InOut, Stack, reflected, with_stack};

/// Value, gradient and Hessian.
pub type SecondOrder<E, const N: usize> = (E, [E; N], [[E; N]; N]);

#[inline(always)]
pub fn zeros<E: Number, const N: usize>() -> SecondOrder<E, N> {
    const { (E::ZERO, [E::ZERO; N], [[E::ZERO; N]; N]) }
}

/// Writes the derivative by the at most two variables in `set`.
#[inline(always)]
pub fn store_derivative<E: Copy, const N: usize>(
    out: &mut SecondOrder<E, N>,
    set: usize,
    entry: E,
) {
    let j: usize = set.trailing_zeros() as usize;
    let k: usize = (set & set.wrapping_sub(1)).trailing_zeros() as usize;
    if j >= N {
        out.0 = entry;
    } else if k >= N {
        out.1[j] = entry;
    } else {
        (out.2[j][k], out.2[k][j]) = (entry, entry);
    }
}

/// The work space of a pruned kernel for up to `N` variables.
struct Work<const N: usize, const ORDER: usize>;

impl<const N: usize, const ORDER: usize> Count for Work<N, ORDER> {
    const COUNT: usize = stack_rows(N, ORDER);
}

/// The derivatives above order `O` are left at zero.
#[inline(always)]
fn in_scalars<V: Lanes, O: Order, const LEN: usize, const N: usize>(
    r: &[V::Elem; LEN],
    x: &[V::Variable; N],
) -> SecondOrder<V::Elem, N> {
    let mut out: SecondOrder<V::Elem, N> = zeros();
    per_lane::up_to_order::<V, O, LEN, N>(
        r,
        V::reflection(x),
        inlined!(|k| V::factor_of(k, AtPoint(x).get(k))),
        inlined!(|set, result: V| store_derivative(&mut out, set, result.lanes()[0])),
    );
    out
}

#[inline(always)]
pub fn value<V: Lanes, const LEN: usize, const N: usize>(
    lanes: LaneType<V>,
    r: &[V::Elem; LEN],
    x: &[V::Variable; N],
) -> V::Elem {
    if const { per_lane::suits::<V>(N) } {
        return in_scalars::<V, Order0, LEN, N>(r, x).0;
    }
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
    assert_sizes(with_stack::<V, Work<MOST, 0>, _>(inlined!(|stack: Stack<'_, V>| {
        pruned::value::<V, N>(r, x, &mut value, stack)
    })));
    value
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn gradient<V: Lanes, const LEN: usize, const N: usize>(
    _: LaneType<V>,
    r: &[V::Elem; LEN],
    x: &[V::Variable; N],
) -> (V::Elem, [V::Elem; N]) {
    if const { per_lane::suits::<V>(N) } {
        let (value, gradient, _) = in_scalars::<V, Order1, LEN, N>(r, x);
        return (value, gradient);
    }
    let mut out: (V::Elem, [V::Elem; N]) = (V::Elem::ZERO, [V::Elem::ZERO; N]);
    assert_sizes(with_stack::<V, Work<N, 1>, _>(inlined!(|stack: Stack<'_, V>| {
        pruned::gradient::<V, N>(r, x, &mut out.0, &mut out.1, stack)
    })));
    out
}

#[inline(always)]
pub fn hessian<V: Lanes, const LEN: usize, const N: usize>(
    _: LaneType<V>,
    r: &[V::Elem; LEN],
    x: &[V::Variable; N],
) -> SecondOrder<V::Elem, N> {
    if const { per_lane::suits::<V>(N) } {
        return in_scalars::<V, Order2, LEN, N>(r, x);
    }
    let mut out: SecondOrder<V::Elem, N> = zeros();
    // Else the optimiser may write these zeros again at each leaf: a third more time at n = 12.
    if const { plan(2).has_whole_group(N) } {
        prevent_reordering(&raw const out);
    }
    assert_sizes(with_stack::<V, Work<N, 2>, _>(inlined!(|stack: Stack<'_, V>| {
        if const { pruned::unrolls::<V>(N) } {
            let store = inlined!(|set, result| store_derivative(&mut out, set, result));
            return pruned::unrolled::<V, Order2, N>(r, x, stack, store);
        }
        pruned::hessian::<V, N>(r, x, &mut out.0, &mut out.1, out.2.as_flattened_mut(), stack)
    })));
    out
}

/// All orders. Without `r`, the coefficients are in `out`. Values at corners never are.
#[inline(always)]
pub fn derivatives<V: Lanes, const LEN: usize, const N: usize>(
    lanes: LaneType<V>,
    r: Option<&[V::Elem; LEN]>,
    x: &[V::Variable; N],
    out: &mut [V::Elem; LEN],
) {
    if const { per_lane::suits::<V>(N) } {
        let reflection: usize = V::reflection(x);
        let source = inlined!(|out: &[V::Elem; LEN], index: usize| match r {
            Some(r) if const { V::CORNERS } => reflected(r, index, reflection),
            Some(r) => r[index],
            None => out[index],
        });
        let x = inlined!(|k| V::factor_of(k, AtPoint(x).get(k)));
        return per_lane::all_orders::<V, LEN, N>(source, reflection, x, out);
    }
    let entries: InOut<'_, V::Elem> = match r {
        Some(r) => InOut::new(r, out),
        None => InOut::in_place(out),
    };
    assert_sizes(all_orders::<V, _, LEN>(lanes, AtPoint(x), entries));
}
