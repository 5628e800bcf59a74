//! Value, gradient and Hessian: fold the rows, then finish each row that is left.

use super::cube::{Depth3, for_each_set, with_depth};
use super::fold::fold_rows;
use super::order::{Order, Order0, Order1, Order2, with_order};
use super::row::RowSilos;
use super::sets::set_count;
use super::silo::AtPoint;
use crate::lanes::{Lanes, Number, ROW_LEN, ROW_VARIABLES, Row, prevent_unrolling};
use crate::memory::Stack;

/// Whether a Hessian of `n` variables should take [`unrolled`]. Scalar code would be too long.
pub const fn unrolls<V: Lanes>(n: usize) -> bool {
    ROW_VARIABLES <= n && n <= 8 && (V::WIDTH > 1 || V::Elem::IN_HELIUM) && !V::Elem::COMPLEX
}

/// Hands `store` each set of at most `O::MAX` ≤ 2 variables with the derivative by them, in straight
/// code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn unrolled<V: Lanes, O: Order, const N: usize>(
    r: &[V::Elem],
    x: &[V::Variable; N],
    mut stack: Stack<'_, V>,
    mut store: impl FnMut(usize, V::Elem),
) -> Option<()> {
    let reflection: usize = V::reflection(x);
    fold_rows::<V, O, N>(r, x, reflection, O::MAX, &mut stack)?;
    let rows: &[Row<V::Elem>] =
        stack.rows().get(..const { set_count(N.saturating_sub(ROW_VARIABLES), O::MAX) })?;
    let silos: RowSilos<V, _> = RowSilos::new(AtPoint(x), ROW_VARIABLES, reflection);
    let finish = inlined!(|position: usize, set: usize| {
        with_order!(O::MAX - set.count_ones() as usize, |Left| {
            let row: Row<V::Elem> = silos.finish::<Left>(set << ROW_VARIABLES, &rows[position]);
            for_each_set::<Depth3, Left>(inlined!(|_, low: usize| store(
                set << ROW_VARIABLES | low,
                row[low]
            )));
        })
    });
    with_depth!(N.saturating_sub(ROW_VARIABLES), |D: Depth0 Depth1 Depth2 Depth3 Depth4 Depth5| for_each_set::<D, O>(finish));
    Some(())
}

#[inline(always)]
pub fn value<V: Lanes, const N: usize>(
    r: &[V::Elem],
    x: &[V::Variable],
    value: &mut V::Elem,
    mut stack: Stack<'_, V>,
) -> Option<()> {
    let reflection: usize = V::reflection(x);
    fold_rows::<V, Order0, N>(r, x, reflection, 0, &mut stack)?;
    finish_value::<V>(stack.rows(), x, reflection, value)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn finish_value<V: Lanes>(
    rows: &[Row<V::Elem>],
    x: &[V::Variable],
    reflection: usize,
    value: &mut V::Elem,
) -> Option<()> {
    *value = RowSilos::<V, _>::new(AtPoint(x), x.len(), reflection)
        .finish::<Order0>(0, rows.first()?)[0];
    Some(())
}

#[inline(always)]
pub fn gradient<V: Lanes, const N: usize>(
    r: &[V::Elem],
    x: &[V::Variable],
    value: &mut V::Elem,
    gradient: &mut [V::Elem],
    mut stack: Stack<'_, V>,
) -> Option<()> {
    let reflection: usize = V::reflection(x);
    fold_rows::<V, Order1, N>(r, x, reflection, 1, &mut stack)?;
    finish_gradient::<V>(stack.rows(), x, reflection, value, gradient)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn finish_gradient<V: Lanes>(
    rows: &[Row<V::Elem>],
    x: &[V::Variable],
    reflection: usize,
    value: &mut V::Elem,
    gradient: &mut [V::Elem],
) -> Option<()> {
    let (first, others) = rows.split_first()?;
    let finished: Row<V::Elem> =
        RowSilos::<V, _>::new(AtPoint(x), x.len(), reflection).finish::<Order1>(0, first);
    *value = finished[0];
    store_first_order(&finished, gradient);
    if let Some(low) = x.first_chunk::<ROW_VARIABLES>() {
        let silos: RowSilos<V, _> = RowSilos::new(AtPoint(low), ROW_VARIABLES, reflection);
        for (k, (slope, row)) in
            gradient.get_mut(ROW_VARIABLES..)?.iter_mut().zip(others).enumerate()
        {
            prevent_unrolling();
            *slope = silos.finish::<Order0>(ROW_LEN.wrapping_shl(k as u32), row)[0];
        }
    }
    Some(())
}

/// `hessian` has `n` rows of `n` entries.
#[inline(always)]
pub fn hessian<V: Lanes, const N: usize>(
    r: &[V::Elem],
    x: &[V::Variable],
    value: &mut V::Elem,
    gradient: &mut [V::Elem],
    hessian: &mut [V::Elem],
    mut stack: Stack<'_, V>,
) -> Option<()> {
    let reflection: usize = V::reflection(x);
    fold_rows::<V, Order2, N>(r, x, reflection, 2, &mut stack)?;
    finish_hessian::<V>(stack.rows(), x, reflection, value, gradient, hessian)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn finish_hessian<V: Lanes>(
    rows: &[Row<V::Elem>],
    x: &[V::Variable],
    reflection: usize,
    value: &mut V::Elem,
    gradient: &mut [V::Elem],
    hessian: &mut [V::Elem],
) -> Option<()> {
    let (n, mut rows) = (x.len(), rows.iter());
    let finished: Row<V::Elem> =
        RowSilos::<V, _>::new(AtPoint(x), x.len(), reflection).finish::<Order2>(0, rows.next()?);
    *value = finished[0];
    store_first_order(&finished, gradient);
    for k in 0..ROW_VARIABLES {
        for j in 0..ROW_VARIABLES {
            if k < n && j < n {
                let entry: V::Elem = if j == k { V::Elem::ZERO } else { finished[1 << j | 1 << k] };
                *hessian.get_mut(k * n + j)? = entry;
            }
        }
    }
    let Some(low) = x.first_chunk::<ROW_VARIABLES>() else {
        return Some(());
    };
    let silos: RowSilos<V, _> = RowSilos::new(AtPoint(low), ROW_VARIABLES, reflection);
    for k in ROW_VARIABLES..n {
        let finished: Row<V::Elem> = silos.finish::<Order1>(1 << k, rows.next()?);
        *gradient.get_mut(k)? = finished[0];
        for j in 0..ROW_VARIABLES {
            store_pair(hessian, n, j, k, finished[1 << j])?;
        }
        for j in ROW_VARIABLES..k {
            store_pair(hessian, n, j, k, silos.finish::<Order0>(1 << j | 1 << k, rows.next()?)[0])?;
        }
        *hessian.get_mut(k * n + k)? = V::Elem::ZERO;
    }
    Some(())
}

#[inline(always)]
fn store_first_order<E: Copy>(finished: &Row<E>, gradient: &mut [E]) {
    for k in 0..ROW_VARIABLES {
        if let Some(slope) = gradient.get_mut(k) {
            *slope = finished[1 << k];
        }
    }
}

#[inline(always)]
fn store_pair<E: Copy>(hessian: &mut [E], n: usize, j: usize, k: usize, entry: E) -> Option<()> {
    *hessian.get_mut(k * n + j)? = entry;
    *hessian.get_mut(j * n + k)? = entry;
    Some(())
}
