//! The kernels at a size known at compile time, with their work space on the stack.

use super::codelets::{
    self, HESSIAN_ROWS, MAX_CODELET_VARIABLES, THIRD_ORDER_CODELETS, avx512, has_codelet, width,
};
use super::fold::{fold, stack_rows};
use super::low_orders::{Outputs, low_orders};
use super::sets::set_count;
use super::silo::{Entry, Silo};
use super::{all_orders, assert_sizes};
use crate::lanes::{LaneType, Number, Packed, ROW_LEN, ROW_VARIABLES, is_compact};
use crate::memory::{InOut, Stack, with_stack};

/// Value, gradient and Hessian.
pub type SecondOrder<E, const N: usize> = (E, [E; N], [[E; N]; N]);

#[inline(always)]
pub fn zeros<E: Number, const N: usize>() -> SecondOrder<E, N> {
    const { (E::ZERO, [E::ZERO; N], [[E::ZERO; N]; N]) }
}

step!(
    /// Writes the derivative by the at most two variables in `set`.
    pub fn store_derivative<E: Copy, const N: usize>(
        out: &mut SecondOrder<E, N>,
        set: usize,
        entry: E,
    ) {
        let j = set.trailing_zeros() as usize;
        let k = (set & set.wrapping_sub(1)).trailing_zeros() as usize;
        if j >= N {
            out.0 = entry;
        } else if k >= N {
            out.1[j] = entry;
        } else {
            out.2[j][k] = entry;
            out.2[k][j] = entry;
        }
    }
);

/// Whether the rows that the fold of a Hessian leaves have a codelet.
const fn has_hessian_rows<S: Silo>(n: usize) -> bool {
    n <= HESSIAN_ROWS && matches!(S::Lanes::WIDTH, 4 | 8) && !is_compact::<S::Lanes>()
}

/// The results of one codelet, with zeros above `ORDER`. Past its most variables, `r` is the rows of a fold.
#[inline(always)]
fn small<S: Silo, const ORDER: usize, const N: usize>(
    r: &[Entry<S>],
    x: &[S::Variable; N],
) -> SecondOrder<Entry<S>, N> {
    let mut out = zeros();
    let store = inlined!(|_, set, results: S::Lanes, lane| {
        store_derivative(&mut out, set, results.lane(lane))
    });
    let codelet = const {
        if N <= MAX_CODELET_VARIABLES {
            codelets::pruned::<S, _>(has_codelet::<S>(N), N, ORDER, width::<S>(N), avx512::<S>(N))
        } else {
            codelets::hessian_rows::<S, _>(has_hessian_rows::<S>(N), N, S::Lanes::WIDTH)
        }
    };
    assert_sizes(codelet(x, r, store));
    out
}

#[inline(always)]
pub fn value<S: Silo, const LEN: usize, const N: usize>(
    lanes: LaneType<S::Lanes>,
    r: &[Entry<S>; LEN],
    x: &[S::Variable; N],
) -> Entry<S> {
    if const { has_codelet::<S>(N) } {
        small::<S, 0, N>(r, x).0
    } else {
        value_within::<S, N>(lanes, r, x)
    }
}

/// The value, for at most `MOST` variables.
#[inline(always)]
pub fn value_within<S: Silo, const MOST: usize>(
    lanes: LaneType<S::Lanes>,
    r: &[Entry<S>],
    x: &[S::Variable],
) -> Entry<S> {
    let mut value = Number::ZERO;
    on_own_stack::<S, 0, MOST>(
        lanes,
        r,
        x,
        Outputs { value: &mut value, gradient: &mut [], hessian: &mut [] },
    );
    value
}

#[inline(always)]
pub fn gradient<S: Silo, const LEN: usize, const N: usize>(
    lanes: LaneType<S::Lanes>,
    r: &[Entry<S>; LEN],
    x: &[S::Variable; N],
) -> (Entry<S>, [Entry<S>; N]) {
    if const { has_codelet::<S>(N) } {
        let (value, gradient, _) = small::<S, 1, N>(r, x);
        return (value, gradient);
    }
    let mut out = (Number::ZERO, [Number::ZERO; N]);
    on_own_stack::<S, 1, N>(
        lanes,
        r,
        x,
        Outputs { value: &mut out.0, gradient: &mut out.1, hessian: &mut [] },
    );
    out
}

#[inline(always)]
pub fn hessian<S: Silo, const LEN: usize, const N: usize>(
    lanes: LaneType<S::Lanes>,
    r: &[Entry<S>; LEN],
    x: &[S::Variable; N],
) -> SecondOrder<Entry<S>, N> {
    if const { has_codelet::<S>(N) } {
        return small::<S, 2, N>(r, x);
    }
    if const { !has_hessian_rows::<S::Narrow>(N) } {
        let mut out = zeros();
        on_own_stack::<S, 2, N>(lanes, r, x, Outputs::of(&mut out));
        return out;
    }
    // A codelet for the rows writes each result once. After a loop, they would be cleared and copied too.
    let run = const { with_stack(stack_rows::<S>(N, 2)) };
    run(inlined!(|stack: Stack<'_, _>| {
        let len = const { ROW_LEN * set_count(N.saturating_sub(ROW_VARIABLES), 2) };
        let rows = fold::<S, 2>(lanes, r, x, 2, stack).and_then(|folded| folded.rows.get(..len));
        assert_sizes(rows.map(drop));
        small::<S::Narrow, 2, N>(rows.unwrap_or(&r[..len]), x)
    }))
}

/// [`low_orders`], for at most `MOST` variables.
#[inline(always)]
fn on_own_stack<S: Silo, const ORDER: usize, const MOST: usize>(
    lanes: LaneType<S::Lanes>,
    r: &[Entry<S>],
    x: &[S::Variable],
    Outputs { value, gradient, hessian }: Outputs<'_, Entry<S>>,
) {
    let run = const { with_stack(stack_rows::<S>(MOST, ORDER)) };
    assert_sizes(run(inlined!(|stack: Stack<'_, _>| {
        low_orders::<S, ORDER>(lanes, r, x, stack, Outputs { value, gradient, hessian })
    })));
}

/// The derivatives up to order 3, as [`up_to`](crate::up_to) sorts them. It is `None` if the lanes have no such codelet.
#[inline(always)]
pub fn third_order<S: Silo, const N: usize>(
    _: LaneType<S::Lanes>,
    r: &[Entry<S>],
    x: &[S::Variable],
    out: &mut [Entry<S>],
) -> Option<()> {
    let out = out.get_mut(..const { set_count(N, 3) })?;
    let store =
        inlined!(|place: usize, _, results: S::Lanes, lane| out[place] = results.lane(lane));
    let codelet = const {
        let is_called = N < THIRD_ORDER_CODELETS && has_codelet::<S>(N);
        codelets::pruned::<S, _>(is_called, N, 3, width::<S>(N), avx512::<S>(N))
    };
    codelet(x, r.get(..1 << N)?, store)
}

/// All orders, of `LEN` entries.
#[inline(always)]
pub fn derivatives<S: Silo, const LEN: usize>(
    lanes: LaneType<S::Lanes>,
    entries: InOut<'_, Entry<S>>,
    x: &[S::Variable],
) {
    assert_sizes(if const { all_orders::is_one_codelet::<S>(LEN.ilog2() as usize) } {
        (const { all_orders::codelet::<S>(LEN.ilog2() as usize) })(x, entries)
    } else {
        all_orders::all_orders::<S>(lanes, entries, x)
    });
}
