//! Value, gradient and Hessian at any size: a fold, and then the silos inside the rows that it leaves.

use super::codelets::{self, width};
use super::fold::{Folded, fold};
use super::silo::{Entry, Narrow, Silo};
use crate::lanes::{LaneType, Number, Packed, ROW_LEN, ROW_VARIABLES, Row, keep_rolled, run_in};
use crate::memory::Stack;

/// A value, a gradient and the rows of a Hessian. Those that are not wanted are empty.
#[allow(missing_docs)]
pub struct Outputs<'a, E> {
    pub value: &'a mut E,
    pub gradient: &'a mut [E],
    pub hessian: &'a mut [E],
}

impl<'a, E> Outputs<'a, E> {
    /// The three parts of an array form's results.
    #[inline(always)]
    pub fn of<const N: usize>(
        (value, gradient, hessian): &'a mut (E, [E; N], [[E; N]; N]),
    ) -> Self {
        Self { value, gradient, hessian: hessian.as_flattened_mut() }
    }
}

impl<S: Silo> Folded<'_, S> {
    /// The derivatives of the next row by each set of at most `ORDER` of `x[0]`, `x[1]` and `x[2]`. `low` is a copy of
    /// those three, which lets their silos stay in registers.
    #[inline(always)]
    pub fn next_row<const ORDER: usize>(
        &mut self,
        low: &[S::Variable; ROW_VARIABLES],
    ) -> Option<Row<Entry<S>>> {
        within_row::<S, ORDER, ROW_VARIABLES>(self.rows.split_off(..ROW_LEN)?, low)
    }

    /// The same for the first row, which may be short.
    #[inline(always)]
    pub fn first_row<const ORDER: usize>(&mut self) -> Option<Row<Entry<S>>> {
        match self.x.len() {
            0 => within_row::<S, ORDER, 0>(self.rows, self.x),
            1 => within_row::<S, ORDER, 1>(self.rows, self.x),
            2 => within_row::<S, ORDER, 2>(self.rows, self.x),
            _ => self.next_row::<ORDER>(self.x.first_chunk()?),
        }
    }
}

/// The silos of the first `N` variables, pruned to `ORDER`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn within_row<S: Silo, const ORDER: usize, const N: usize>(
    row: &[Entry<S>],
    x: &[S::Variable],
) -> Option<Row<Entry<S>>> {
    let mut out = [Number::ZERO; ROW_LEN];
    let store = inlined!(|_, set: usize, results: S::Lanes, lane| {
        out[set % ROW_LEN] = results.lane(lane)
    });
    let codelet =
        const { codelets::pruned::<S, _>(true, N, ORDER, width::<S>(N), codelets::avx512::<S>(N)) };
    codelet(x, row.get(..1 << N)?, store)?;
    Some(out)
}

/// Writes the value, and the derivatives up to `ORDER`, which is at most 2.
#[inline(always)]
pub fn low_orders<S: Silo, const ORDER: usize>(
    lanes: LaneType<S::Lanes>,
    r: &[Entry<S>],
    x: &[S::Variable],
    stack: Stack<'_, Narrow<S>>,
    Outputs { value, gradient: slopes, hessian: pairs }: Outputs<'_, Entry<S>>,
) -> Option<()> {
    run_in!(S::Lanes::shared_if_compact, |r, x| {
        let mut folded = fold::<S, ORDER>(lanes, r, x, ORDER, stack)?;
        match ORDER {
            0 => *value = folded.first_row::<0>()?[0],
            1 => gradient(folded, value, slopes)?,
            _ => hessian(folded, value, slopes, pairs)?,
        }
        Some(())
    })
}

#[inline(always)]
fn gradient<S: Silo>(
    mut folded: Folded<'_, S>,
    value: &mut Entry<S>,
    gradient: &mut [Entry<S>],
) -> Option<()> {
    store_first_order(&folded.first_row::<1>()?, value, gradient);
    let Some(&low) = folded.x.first_chunk() else { return Some(()) };
    for k in ROW_VARIABLES..gradient.len() {
        keep_rolled();
        *gradient.get_mut(k)? = folded.next_row::<0>(&low)?[0];
    }
    Some(())
}

#[inline(always)]
fn hessian<S: Silo>(
    mut folded: Folded<'_, S>,
    value: &mut Entry<S>,
    gradient: &mut [Entry<S>],
    hessian: &mut [Entry<S>],
) -> Option<()> {
    let n = gradient.len();
    let first = folded.first_row::<2>()?;
    let mut store_pair = inlined!(|j: usize, k: usize, entry| {
        *hessian.get_mut(k * n + j)? = entry;
        *hessian.get_mut(j * n + k)? = entry;
        Some(())
    });
    store_first_order(&first, value, gradient);
    for k in 0..n {
        store_pair(k, k, Number::ZERO)?;
    }
    for (j, k) in [(0, 1), (0, 2), (1, 2)] {
        if k < n {
            store_pair(j, k, *first.get(1 << j | 1 << k)?)?;
        }
    }
    let Some(&low) = folded.x.first_chunk() else { return Some(()) };
    for k in ROW_VARIABLES..n {
        keep_rolled();
        let row = folded.next_row::<1>(&low)?;
        *gradient.get_mut(k)? = row[0];
        for j in 0..ROW_VARIABLES {
            store_pair(j, k, *row.get(1 << j)?)?;
        }
        for j in ROW_VARIABLES..k {
            store_pair(j, k, folded.next_row::<0>(&low)?[0])?;
        }
    }
    Some(())
}

#[inline(always)]
pub fn store_first_order<E: Copy>(row: &Row<E>, value: &mut E, gradient: &mut [E]) {
    *value = row[0];
    for k in 0..ROW_VARIABLES {
        if let (Some(slope), Some(entry)) = (gradient.get_mut(k), row.get(1 << k)) {
            *slope = *entry;
        }
    }
}
