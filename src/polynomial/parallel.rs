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

use super::any_size::{every_derivative, work_len};
use super::form::Coefficients;
use super::up_to;
use crate::Error;
use crate::kernels::all_orders::{between_rows, last_depth, middle_depth, strided_pass};
use crate::kernels::fold::{Folded, fold_to_order};
use crate::kernels::merge::{MAX_ORDER, merge_pair};
use crate::kernels::silo::MultiplyAdd;
use crate::kernels::{assert_sizes, by_order};
use crate::lanes::{LaneType, Number, Packed, ROW_VARIABLES, Real, Vector, with_avx512};
use crate::memory::{InOut, Stack, Strided};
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
    let order = up_to::check_sizes(r, x, order, out)?;
    if x.len() < MIN_VARIABLES_UP_TO {
        return up_to::derivatives(r, x, order, out, &mut vec![T::ZERO; work_len(x.len(), order)]);
    }
    with_avx512!(T, |lanes| assert_sizes(pruned(lanes, r, x, order, out)));
    Ok(())
}

fn all_orders<T: Real>(entries: InOut<'_, T>, x: &[T]) {
    if x.len() < MIN_VARIABLES || rayon::current_num_threads() == 1 {
        return every_derivative::<Coefficients, T>(entries, x);
    }
    // One hand-over to the pool serves every pass.
    rayon::scope(|_| with_avx512!(T, |lanes| assert_sizes(passes(lanes, entries, x))));
}

fn passes<V: Vector>(
    lanes: LaneType<V>,
    mut entries: InOut<'_, V::Elem>,
    x: &[V::Elem],
) -> Option<()> {
    let depth = last_depth::<MultiplyAdd<V>>();
    silos_below(lanes, x.len() - depth, entries.reborrow(), x)?;
    pass_in_tasks::<V, true>(lanes, Strided::new(entries, depth)?, x)
}

/// Runs the silos between rows, below `x[end]`, on each block of `entries` that they span.
fn silos_below<V: Vector>(
    lanes: LaneType<V>,
    end: usize,
    mut entries: InOut<'_, V::Elem>,
    x: &[V::Elem],
) -> Option<()> {
    let len = entries.len();
    let depth = middle_depth::<MultiplyAdd<V>>();
    if len > 1 << end.max(TASK_VARIABLES) {
        both(entries.split_at(len / 2)?, |half| silos_below(lanes, end, half, x))
    } else if end <= TASK_VARIABLES {
        between_rows::<MultiplyAdd<V>>(lanes, entries, x, end)
    } else {
        silos_below(lanes, end - depth, entries.reborrow(), x)?;
        pass_in_tasks::<V, false>(lanes, Strided::new(entries, depth)?, x)
    }
}

fn pass_in_tasks<V: Vector, const LAST: bool>(
    lanes: LaneType<V>,
    parts: Strided<'_, V::Elem>,
    x: &[V::Elem],
) -> Option<()> {
    if parts.len() <= 1 << TASK_VARIABLES {
        return strided_pass::<MultiplyAdd<V>, LAST>(lanes, parts, x);
    }
    both(parts.halves()?, |half| pass_in_tasks::<V, LAST>(lanes, half, x))
}

/// Runs `task` on two halves at once.
fn both<H: Send>((lower, upper): (H, H), task: impl Fn(H) -> Option<()> + Sync) -> Option<()> {
    let (lower, upper) = rayon::join(|| task(lower), || task(upper));
    lower.and(upper)
}

#[inline(always)]
fn pruned<V: Vector>(
    lanes: LaneType<V>,
    r: &[V::Elem],
    x: &[V::Elem],
    order: usize,
    out: &mut [V::Elem],
) -> Option<()> {
    let rows = rayon::scope(|_| fold(lanes, r, x, order))?;
    by_order::finish::<MultiplyAdd<V::Narrow>>(Some(Folded { rows: &rows, x }), order, out)
}

/// Folds `r`, each half in its own task.
fn fold<V: Vector>(
    lanes: LaneType<V>,
    r: &[V::Elem],
    x: &[V::Elem],
    order: usize,
) -> Option<Vec<V::Elem>> {
    if x.len() < MIN_VARIABLES_UP_TO - 1 {
        let mut work = vec![Number::ZERO; work_len(x.len(), order)];
        return Some(
            fold_to_order::<MultiplyAdd<V>>(lanes, r, x, order, Stack::in_buffer(&mut work))?
                .rows
                .to_vec(),
        );
    }
    let (lower, upper) = r.split_at(r.len() / 2);
    let (&last, inner) = x.split_last()?;
    let (lower, upper) =
        rayon::join(|| fold(lanes, lower, inner, order), || fold(lanes, upper, inner, order));
    let [mut lower, mut upper]: [Vec<V::Narrow>; 2] =
        [lower?, upper?].map(|rows| rows.chunks(V::Narrow::WIDTH).map(Packed::load).collect());
    let level = inner.len() - ROW_VARIABLES;
    let kept =
        merge_pair::<MultiplyAdd<_>, MAX_ORDER, true>(&mut lower, &mut upper, last, level, order)?;
    Some([Packed::flatten(&lower), Packed::flatten(&upper[..kept])].concat())
}
