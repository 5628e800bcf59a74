//! The paper's m processors: large slices on the threads of [rayon](https://docs.rs/rayon).
//!
//! Needs the `parallel` feature, and with it `std`. The calls use the current thread pool, and
//! give the same bits as one thread. The rest of the crate never starts a thread.
//!
//! All orders stay on the calling thread below 18 variables, and the pruned forms below 20.
//!
//! ```
//! let (r, x) = (vec![1.0; 1 << 20], vec![1.0; 20]);
//! let mut out = vec![0.0; r.len()];
//! fmpd::parallel::derivatives(&r, &x, &mut out)?;
//! assert_eq!(out[0], 1048576.0);
//! # Ok::<(), fmpd::Error>(())
//! ```

extern crate alloc;

use alloc::vec;
use alloc::vec::Vec;

use super::slice::work_len;
use super::{dispatch, up_to};
use crate::Error;
use crate::kernels::all_orders::{between_rows, last_pass, share_of_pass};
use crate::kernels::cube::{Depth, Depth2, Depth3};
use crate::kernels::fold::{fold_to_order, push_rows};
use crate::kernels::merge::merge_pair;
use crate::kernels::sets::set_count;
use crate::kernels::silo::AtPoint;
use crate::kernels::{RUNTIME, assert_sizes, by_order};
use crate::lanes::{ROW_LEN, ROW_VARIABLES, Real, Row, with_lanes};
use crate::memory::{Count, InOut, Stack, Strided};
use crate::size::{check_coefficient_count, check_len};

/// Below this many variables, all orders stay on the calling thread: waking others costs more.
const MIN_VARIABLES: usize = 18;
/// The same for [`derivatives_up_to`], which has less work for each entry.
const MIN_VARIABLES_UP_TO: usize = 20;

/// A task has about this many variables' worth of entries.
const TASK_VARIABLES: usize = 15;

/// [`slice::derivatives`](super::slice::derivatives) on several threads.
///
/// # Errors
///
/// There are too many variables, or `r` or `out` does not have 2^n entries.
pub fn derivatives<T: Real>(r: &[T], x: &[T], out: &mut [T]) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    check_len("out", out.len(), r.len())?;
    all_orders(InOut::new(r, out), x);
    Ok(())
}

/// [`slice::derivatives_in_place`](super::slice::derivatives_in_place) on several threads.
///
/// # Errors
///
/// There are too many variables, or `r` does not have 2^n entries.
pub fn derivatives_in_place<T: Real>(r: &mut [T], x: &[T]) -> Result<(), Error> {
    check_coefficient_count(r.len(), x.len())?;
    all_orders(InOut::in_place(r), x);
    Ok(())
}

/// [`up_to::derivatives`] on several threads: the value for `order` 0, the gradient too for 1, and
/// so on. It allocates its own work space.
///
/// # Errors
///
/// There are too many variables, `r` does not have 2^n entries, or `out` does not have
/// [`up_to::len(n, order)`](up_to::len).
pub fn derivatives_up_to<T: Real>(
    r: &[T],
    x: &[T],
    order: usize,
    out: &mut [T],
) -> Result<(), Error> {
    let order: usize = up_to::check_sizes(r, x, order, out)?;
    let rows: Vec<Row<T>> = if x.len() < MIN_VARIABLES_UP_TO {
        fold_on_this_thread(r, x, order)
    } else {
        rayon::scope(|_| fold(r, x, order))
    };
    with_lanes!(T, |lanes| assert_sizes(by_order::finish(lanes, &rows, x, order, out)));
    Ok(())
}

fn all_orders<T: Real>(mut entries: InOut<'_, T>, x: &[T]) {
    if x.len() < MIN_VARIABLES || rayon::current_num_threads() == 1 {
        return dispatch::derivatives(entries, x);
    }
    // One hand-over to the pool serves every pass.
    rayon::scope(|_| {
        silos_below(x.len() - Depth2::VARIABLES, entries.reborrow(), x);
        split_into_tasks(Strided::<T, Depth2>::new(entries.written()), &|parts| {
            with_lanes!(T, |lanes| last_pass(lanes, AtPoint(x), 0, parts));
        });
    });
}

/// Runs the silos between rows, below `x[end]`, on each block of `entries` that they span.
fn silos_below<T: Real>(end: usize, mut entries: InOut<'_, T>, x: &[T]) {
    if entries.len() > 1 << end.max(TASK_VARIABLES) {
        let (lower, upper) = entries.halves();
        rayon::join(|| silos_below(end, lower, x), || silos_below(end, upper, x));
    } else if end <= TASK_VARIABLES {
        with_lanes!(T, |lanes| assert_sizes(between_rows::<_, _, RUNTIME>(
            lanes,
            AtPoint(x),
            0,
            end,
            entries
        )));
    } else {
        let first: usize = end - Depth3::VARIABLES;
        silos_below(first, entries.reborrow(), x);
        split_into_tasks(Strided::<T, Depth3>::new(entries.written()), &|parts| {
            with_lanes!(T, |lanes| share_of_pass(lanes, AtPoint(x), first, parts));
        });
    }
}

fn split_into_tasks<T: Real, C: Count>(
    parts: Strided<'_, T, C>,
    task: &(impl Fn(Strided<'_, T, C>) + Sync),
) {
    if parts.len() * C::COUNT <= 1 << TASK_VARIABLES {
        return task(parts);
    }
    let (left, right) = parts.halves();
    rayon::join(|| split_into_tasks(left, task), || split_into_tasks(right, task));
}

/// Folds `r`, each half in its own task.
fn fold<T: Real>(r: &[T], x: &[T], order: usize) -> Vec<Row<T>> {
    if x.len() < MIN_VARIABLES_UP_TO - 1 {
        return fold_on_this_thread(r, x, order);
    }
    let ((lower, upper), inner) = (r.split_at(r.len() / 2), &x[..x.len() - 1]);
    let (lower, upper) = rayon::join(|| fold(lower, inner, order), || fold(upper, inner, order));
    let level: usize = inner.len() - ROW_VARIABLES;
    let mut work: Vec<T> = vec![T::ZERO; (2 * set_count(level, order) + 1) * ROW_LEN];
    with_lanes!(T, |lanes| {
        let mut stack = Stack::in_buffer(lanes, &mut work);
        assert_sizes(push_rows(&lower, &mut stack));
        assert_sizes(push_rows(&upper, &mut stack));
        assert_sizes(merge_pair(x, level, order, &mut stack));
        stack.rows().to_vec()
    })
}

fn fold_on_this_thread<T: Real>(r: &[T], x: &[T], order: usize) -> Vec<Row<T>> {
    let mut work: Vec<T> = vec![T::ZERO; work_len(x.len(), order)];
    with_lanes!(T, |lanes| {
        let mut stack = Stack::in_buffer(lanes, &mut work);
        assert_sizes(fold_to_order(r, x, order, &mut stack));
        stack.rows().to_vec()
    })
}
