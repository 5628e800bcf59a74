//! Every butterfly of every silo, in as few passes over the entries as the registers allow.
//!
//! Stores bound the speed, so each pass runs several silos on a cube of vectors. The first reads
//! the source, which saves a copy, and the last also runs the silos inside the rows.

use super::cube::{CubeSilos, Depth, Depth3, cube_silos, depth_limits, silos_from, with_depth};
use super::order::{AllOrders, Order};
use super::row::{BetweenRows, Columns, RowSilos, copy_short, gather, padded, scatter};
use super::silo::{Silo, Silos};
use super::{RUNTIME, min};
use crate::lanes::{
    LaneType, Lanes, MANY_REGISTERS, ROW_LEN, ROW_VARIABLES, hide_count, prevent_interleaving,
};
use crate::memory::{InOut, Strided, StridedRows};

/// The entries of this many variables are one tile, as they fit the first-level cache.
pub const CACHED_VARIABLES: usize = 10;
/// The most silos in a pass over a tile.
const TILE_DEPTH: usize = 4;
/// The most silos in a pass over more than a tile. Its rows share a cache set, which has 8 ways.
const OUTER_DEPTH: usize = 3;

/// The silos between rows in the last pass for `n` variables.
const fn last_depth<V: Lanes>(n: usize) -> usize {
    let log_vectors: usize = if MANY_REGISTERS { 4 } else { 3 };
    let fitting: usize = log_vectors + V::LOG_WIDTH - ROW_VARIABLES;
    min(n.saturating_sub(ROW_VARIABLES), if fitting == 0 { 1 } else { min(fitting, OUTER_DEPTH) })
}

/// The silos in the two passes over a tile, out of those from `x[3]` up to `x[end]`.
const fn tile_depths(end: usize) -> [usize; 2] {
    let silos: usize = end.saturating_sub(ROW_VARIABLES);
    let outer_passes: usize = silos.saturating_sub(2 * TILE_DEPTH).div_ceil(OUTER_DEPTH);
    let in_tile: usize = silos - outer_passes * OUTER_DEPTH;
    if in_tile > TILE_DEPTH { [in_tile.div_ceil(2), in_tile / 2] } else { [in_tile, 0] }
}

/// The limits on the depth of each pass over `len` entries: the two over a tile, and the last.
const fn pass_limits<V: Lanes>(len: usize) -> [[usize; 2]; 3] {
    let n: usize = len.ilog2() as usize;
    let [first, second]: [usize; 2] = tile_depths(n - last_depth::<V>(n));
    [
        depth_limits(len, first, TILE_DEPTH),
        depth_limits(len, second, TILE_DEPTH),
        depth_limits(len, last_depth::<V>(n), last_depth::<V>(usize::MAX)),
    ]
}

/// Runs all the silos on one entry for each set of their variables.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn all_orders<V: Lanes, S: Silos<V>, const LEN: usize>(
    lanes: LaneType<V>,
    silos: S,
    mut entries: InOut<'_, V::Elem>,
) -> Option<()> {
    let (n, reflection): (usize, usize) = (silos.variables(), silos.reflection());
    if const { LEN < ROW_LEN } || (const { LEN == RUNTIME } && n < ROW_VARIABLES) {
        less_than_a_row::<V, S>(silos, reflection, entries);
        return Some(());
    }
    let depth: usize = last_depth::<V>(n);
    if const { pass_limits::<V>(LEN)[0][1] > 0 } && n - depth > ROW_VARIABLES {
        between_rows::<V, S, LEN>(lanes, silos, reflection, n - depth, entries.reborrow())?;
        entries = entries.written();
    }
    with_depth!(depth, in pass_limits::<V>(LEN)[2], |D: Depth0 Depth1 Depth2 Depth3| {
        last_pass::<V, S, D>(lanes, silos, reflection, Strided::new(entries))
    });
    Some(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn less_than_a_row<V: Lanes, S: Silos<V>>(
    silos: S,
    reflection: usize,
    entries: InOut<'_, V::Elem>,
) {
    let silos: RowSilos<V, S> = RowSilos::new(silos, silos.variables(), reflection);
    copy_short(
        &silos.finish::<AllOrders>(0, &padded(entries.source(), reflection)),
        entries.into_target(),
    );
}

/// Runs the silos from `x[3]` up to, but not including, `x[end]`.
///
/// A pass runs on a block as soon as the block's parts are done, while they are still in cache.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn between_rows<V: Lanes, S: Silos<V>, const LEN: usize>(
    _: LaneType<V>,
    silos: S,
    reflection: usize,
    end: usize,
    mut entries: InOut<'_, V::Elem>,
) -> Option<()> {
    let [first_depth, second_depth]: [usize; 2] = tile_depths(end);
    let second: usize = ROW_VARIABLES + first_depth;
    let tile_end: usize = second + second_depth;
    let cached: bool = entries.len() <= 1 << CACHED_VARIABLES;
    let (tiles, tile_len): (usize, usize) =
        if cached { (1, entries.len()) } else { (entries.len() >> tile_end, 1 << tile_end) };
    // Unrolled, several tiles take a quarter more time at n = 12.
    let several: bool = const { LEN != RUNTIME && LEN > 1 << CACHED_VARIABLES };
    for tile_index in 0..if several { hide_count(tiles) } else { tiles } {
        let mut tile: InOut<'_, V::Elem> = entries.window(tile_index * tile_len, tile_len)?;
        with_depth!(first_depth, in pass_limits::<V>(LEN)[0], |D: Depth0 Depth1 Depth2 Depth3 Depth4| {
            pass::<V, S, D>(silos, reflection, ROW_VARIABLES, tile.reborrow())
        });
        with_depth!(second_depth, in pass_limits::<V>(LEN)[1], |D: Depth0 Depth1 Depth2 Depth3 Depth4| {
            pass::<V, S, D>(silos, reflection, second, tile.written())
        });

        if const { LEN <= 1 << (ROW_VARIABLES + 2 * TILE_DEPTH) } {
            continue;
        }
        let done: usize = (tile_index + 1) << tile_end;
        let mut variable: usize = tile_end;
        while variable < end && done.trailing_zeros() as usize >= variable + OUTER_DEPTH {
            let span: usize = 1 << (variable + OUTER_DEPTH);
            let block: InOut<'_, V::Elem> = entries.window(done - span, span)?.written();
            pass::<V, S, Depth3>(silos, reflection, variable, block);
            variable += OUTER_DEPTH;
        }
    }
    Some(())
}

/// Runs the `D` silos from `x[first]` on.
#[cfg_attr(not(debug_assertions), inline(always))]
fn pass<V: Lanes, S: Silos<V>, D: Depth>(
    silos: S,
    reflection: usize,
    first: usize,
    entries: InOut<'_, V::Elem>,
) {
    if const { D::VARIABLES > 0 } {
        let silos: CubeSilos<S::Silo> = silos_from::<V, S>(silos, first);
        entries.for_each_block(
            first + D::VARIABLES,
            inlined!(|block: InOut<'_, V::Elem>| run_on_parts::<V, D>(
                &silos,
                reflection >> first,
                Strided::new(block)
            )),
        );
    }
}

/// One thread's share of a [`pass`] over one block.
#[cfg(feature = "parallel")]
#[inline(always)]
pub fn share_of_pass<V: Lanes, S: Silos<V>, D: Depth>(
    _: LaneType<V>,
    silos: S,
    first: usize,
    parts: Strided<'_, V::Elem, D>,
) {
    run_on_parts::<V, D>(&silos_from::<V, S>(silos, first), 0, parts);
}

#[inline(always)]
fn run_on_parts<V: Lanes, D: Depth>(
    silos: &CubeSilos<impl Silo<V>>,
    reflection: usize,
    parts: Strided<'_, V::Elem, D>,
) {
    parts.for_each(inlined!(
        |_, rows: &StridedRows<'_, V::Elem, D>| run_on_rows::<V, D, AllOrders>(
            silos, reflection, rows
        )
    ));
}

/// Runs the silos of a cube whose entries are `rows`, and stores the results of order `O` or less.
/// `reflection` starts at the cube's first variable.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_on_rows<V: Lanes, D: Depth, O: Order>(
    silos: &CubeSilos<impl Silo<V>>,
    reflection: usize,
    rows: &StridedRows<'_, V::Elem, D>,
) {
    for column in 0..V::COLUMNS {
        prevent_interleaving::<V>();
        let offset: usize = column * V::WIDTH;
        let cube: D::Cube<V> =
            D::run::<V, O>(0, inlined!(|row| rows.load(row, offset, reflection)), silos);
        D::visit::<V, O>(&cube, 0, &mut inlined!(|row, vector| rows.store(row, offset, vector)));
    }
}

/// Runs the top `D` silos, between `parts`, and then those inside the rows.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn last_pass<V: Lanes, S: Silos<V>, D: Depth>(
    _: LaneType<V>,
    silos: S,
    reflection: usize,
    parts: Strided<'_, V::Elem, D>,
) {
    let first: usize = silos.variables() - D::VARIABLES;
    let top: CubeSilos<BetweenRows<S::Silo>> =
        cube_silos(inlined!(|level: usize| BetweenRows(silos.silo(first + level))));
    let inside: RowSilos<V, S> = RowSilos::new(silos, ROW_VARIABLES, reflection);
    parts.for_each(inlined!(|index: usize, rows: &StridedRows<'_, V::Elem, D>| {
        let load = inlined!(|row| gather(inlined!(|offset| rows.load(
            row,
            offset ^ reflection,
            reflection >> first
        ))));
        let cube: D::Cube<Columns<V>> = D::run::<_, AllOrders>(0, load, &top);
        D::visit::<Columns<V>, AllOrders>(
            &cube,
            0,
            &mut inlined!(|row, mut columns| {
                inside.run::<AllOrders>(row << first | index << ROW_VARIABLES, &mut columns);
                scatter(&columns, inlined!(|offset, vector| rows.store(row, offset, vector)));
            }),
        );
    }));
}
