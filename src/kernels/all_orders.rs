//! Every butterfly of every silo, in as few passes over the entries as the registers allow.
//!
//! Stores bound the speed, so each pass runs several silos. For 16 variables with AVX2:
//!
//! ```text
//! for each tile of adjacent entries:   x[3] to x[7], in two passes from the source into the target
//! for each 8 tiles:                    x[8] to x[10], in a middle pass
//! for each 8 of those:                 x[11] to x[13], in a middle pass
//! for all the entries:                 x[14], x[15], and then x[2] to x[0], in the last pass
//! ```
//!
//! A middle pass runs as soon as its parts are done, while they are still in the cache. In AVX-512, entries that fit the
//! first cache take one codelet of at most two passes instead.

use super::at_depth;
use super::codelets::{
    self, AVX512_PASSES, LAST_PASS, MIDDLE_PASS, TILE, has_codelet, is_avx512, unrolled, width,
};
use super::silo::{Entry, Silo};
use crate::lanes::{LaneType, Packed, ROW_LEN, keep_rolled, run_in};
use crate::memory::{InOut, Strided};

/// The variables of a row. Here a vector of two rows counts as one, and its silo of `x[3]` runs as it is first loaded.
const fn inner<S: Silo>() -> usize {
    S::Lanes::INNER_VARIABLES
}

/// The silos between rows in a middle pass.
pub const fn middle_depth<S: Silo>() -> usize {
    unrolled::<S>(MIDDLE_PASS)
}

/// The silos between rows in the last pass.
pub const fn last_depth<S: Silo>() -> usize {
    LAST_PASS[S::Lanes::LOG_WIDTH]
}

/// The loops leave fewer variables to a codelet. Those are too few for the last pass, or in AVX-512 fit two passes.
const fn least_for_loops<S: Silo>() -> usize {
    inner::<S>() + if is_avx512::<S>() { AVX512_PASSES + 1 } else { last_depth::<S>() }
}

/// Whether `n` variables take one codelet, where they are known at compile time.
pub const fn is_one_codelet<S: Silo>(n: usize) -> bool {
    has_codelet::<S>(n) || n < least_for_loops::<S>()
}

/// The codelet for `n` variables.
#[allow(clippy::type_complexity)]
pub const fn codelet<S: Silo>(n: usize) -> fn(&[S::Variable], InOut<'_, Entry<S>>) -> Option<()> {
    codelets::all_orders::<S>(is_one_codelet::<S>(n), n, width::<S>(n), codelets::avx512::<S>(n))
}

/// Runs all the silos on one entry for each set of their variables.
#[inline(always)]
pub fn all_orders<S: Silo>(
    lanes: LaneType<S::Lanes>,
    entries: InOut<'_, Entry<S>>,
    x: &[S::Variable],
) -> Option<()> {
    run_in!(S::Lanes::shared_if_compact, |entries, x| {
        let n = entries.len().checked_ilog2()? as usize;
        let depth = last_depth::<S>();
        if n < const { least_for_loops::<S>() } {
            return at_depth!(N = n, least_for_loops::<S>() - 1 => {
                let entries = entries.window(0, 1 << N)?;
                // Among so many branches, the optimiser would take each for rare, and leave its steps as calls.
                run_in!(outlined_in_avx512::<S, _, _>, |entries, x| {
                    (const { codelet::<S>(N) })(x, entries)
                })
            });
        }
        between_rows::<S>(lanes, entries.reborrow(), x, n - depth)?;
        strided_pass::<S, true>(lanes, Strided::new(entries, depth)?, x)
    })
}

#[inline(always)]
fn outlined_in_avx512<S: Silo, A, B>(
    a: A,
    b: B,
    job: impl FnOnce(A, B) -> Option<()>,
) -> Option<()> {
    if const { is_avx512::<S>() } { S::Lanes::outlined(a, b, job) } else { job(a, b) }
}

/// Runs the silos from `x[3]` up to, but not including, `x[end]`, from the source into the target.
#[inline(always)]
pub fn between_rows<S: Silo>(
    lanes: LaneType<S::Lanes>,
    mut entries: InOut<'_, Entry<S>>,
    x: &[S::Variable],
    end: usize,
) -> Option<()> {
    // Whole middle passes take the silos that a tile has no room for.
    let (middle, most) = const { (middle_depth::<S>(), inner::<S>() + unrolled::<S>(TILE)) };
    let tile_end = end - end.saturating_sub(most).next_multiple_of(middle);
    let mut done = 0;
    while done < entries.len() {
        at_depth!(DEPTH = tile_end - const { inner::<S>() }, unrolled::<S>(TILE) => {
            tile::<S, DEPTH>(entries.reborrow(), x, done)
        })?;
        done += 1 << tile_end;
        let mut k = tile_end + middle;
        while k <= end && done.trailing_zeros() as usize >= k {
            let parts = Strided::new(entries.window(done - (1 << k), 1 << k)?, middle)?;
            strided_pass::<S, false>(lanes, parts, x)?;
            k += middle;
        }
    }
    Some(())
}

/// Runs the first `DEPTH` silos on the tile at `start`.
#[inline(always)]
fn tile<S: Silo, const DEPTH: usize>(
    entries: InOut<'_, Entry<S>>,
    x: &[S::Variable],
    start: usize,
) -> Option<()> {
    run_in!(S::Lanes::outlined, |entries, x| {
        (const { codelets::tile::<S>(DEPTH <= unrolled::<S>(TILE), DEPTH, inner::<S>()) })(
            x, entries, start,
        )
    })
}

/// Runs the silos between `parts`, in the target. The `LAST` pass then runs those inside the rows.
#[inline(always)]
pub fn strided_pass<S: Silo, const LAST: bool>(
    _: LaneType<S::Lanes>,
    parts: Strided<'_, Entry<S>>,
    x: &[S::Variable],
) -> Option<()> {
    run_in!(S::Lanes::outlined, |parts, x| {
        let depth = const { if LAST { last_depth::<S>() } else { middle_depth::<S>() } };
        let first = parts.first_variable();
        // One row of each part makes a small polynomial, in these variables.
        let mut own = [*x.first()?; ROW_LEN];
        let inner = const { inner::<S>() };
        for k in 0..inner + depth {
            own[k] = *x.get(if k < inner { k } else { first + k - inner })?;
        }
        for row in 0..parts.rows::<S::Lanes>() {
            keep_rolled();
            let rows = parts.row::<S::Lanes>(row, depth)?;
            let store = inlined!(|_, index: usize, mut results| {
                if const { LAST } {
                    let in_cube = ((index >> inner) << first) + index % (1 << inner);
                    results = S::finished(results, x, (row << inner) + in_cube);
                }
                rows.store(index, results);
            });
            let codelet = const {
                match LAST {
                    true => codelets::last_pass::<S, _, _>(true, S::Lanes::WIDTH),
                    false => codelets::middle_pass::<S, _, _>(
                        true,
                        middle_depth::<S>(),
                        self::inner::<S>(),
                    ),
                }
            };
            codelet(&own, inlined!(|index| rows.load(index)), store)?;
        }
        Some(())
    })
}
