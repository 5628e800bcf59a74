//! Finishes folded rows into the derivatives up to some order, sorted by order and then by index.
//!
//! [`fold`](super::fold) leaves one row for each set of the variables from `x[3]` on. The silos
//! inside a row then give the derivatives by that set together with any of `x[0]`, `x[1]`, `x[2]`.
//! With five variables and order 2:
//!
//! | Row | Gives order 0 | Order 1 | Order 2 |
//! |---|---|---|---|
//! | - | value | ∂0 ∂1 ∂2 | ∂01 ∂02 ∂12 |
//! | 3 | | ∂3 | ∂03 ∂13 ∂23 |
//! | 4 | | ∂4 | ∂04 ∂14 ∂24 |
//! | 34 | | | ∂34 |
//!
//! The output is these columns, one after another. Rows come by rising index, so each column fills
//! from its top.

use super::order::{Order0, Order1, Order2};
use super::row::{RowSilos, copy_short};
use super::sets::{Run, Runs, set_count};
use super::silo::AtPoint;
use crate::lanes::{LaneType, Lanes, ROW_VARIABLES, Row, keep_rolled};

/// The rows are of coefficients, which need no reflection. `order` is at most the number of variables.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn finish<V: Lanes>(
    _: LaneType<V>,
    mut rows: &[Row<V::Elem>],
    x: &[V::Variable],
    order: usize,
    out: &mut [V::Elem],
) -> Option<()> {
    let Some(low) = x.first_chunk::<ROW_VARIABLES>().filter(|_| order > 0) else {
        // One row holds every result, and in the right order.
        let silos: RowSilos<V, _> = RowSilos::new(AtPoint(x), x.len(), 0);
        let row: &Row<V::Elem> = rows.first()?;
        copy_short(
            &if order == 0 {
                silos.finish::<Order0>(0, row)
            } else {
                silos.finish::<Order1>(0, row)
            },
            out,
        );
        return Some(());
    };
    let silos: RowSilos<V, _> = RowSilos::new(AtPoint(low), ROW_VARIABLES, 0);
    let mut out: Output<'_, V::Elem> = Output::new(out, x.len(), order)?;
    let mut runs: Runs = Runs::new(x.len() - ROW_VARIABLES, order);
    while let Some(row) = rows.split_off_first() {
        let Run { size, extensions } = runs.next_run();
        if size + 1 == order {
            // There is room for one more variable: one inside the row, or that of an extension.
            let [own, a, b, _, c, ..] = silos.finish::<Order1>(0, row);
            out.next(size, 1)?[0] = own;
            let (inside, extended) =
                out.next(order, ROW_VARIABLES + extensions)?.split_first_chunk_mut()?;
            *inside = [a, b, c];
            for (entry, row) in extended.iter_mut().zip(rows.split_off(..extensions)?) {
                keep_rolled();
                *entry = silos.finish::<Order0>(0, row)[0];
            }
        } else {
            // No butterfly changes the last entry of a row, so order 2 finishes all eight.
            let [own, a, b, ab, c, ac, bc, abc] = silos.finish::<Order2>(0, row);
            out.next(size, 1)?[0] = own;
            *out.next(size + 1, 3)?.as_mut_array()? = [a, b, c];
            *out.next(size + 2, 3)?.as_mut_array()? = [ab, ac, bc];
            if size + 3 <= order {
                out.next(size + 3, 1)?[0] = abc;
            }
        }
    }
    Some(())
}

/// The output, and how far each order's part of it is filled.
struct Output<'a, E> {
    entries: &'a mut [E],
    positions: [u32; u32::BITS as usize],
}

impl<'a, E> Output<'a, E> {
    #[inline(always)]
    fn new(entries: &'a mut [E], n: usize, order: usize) -> Option<Self> {
        let mut positions: [u32; u32::BITS as usize] = [0; _];
        for lower in 0..order {
            *positions.get_mut(lower + 1)? = set_count(n, lower) as u32;
        }
        Some(Self { entries, positions })
    }

    /// The next `count` places for derivatives of `order`.
    #[inline(always)]
    fn next(&mut self, order: usize, count: usize) -> Option<&mut [E]> {
        let position: &mut u32 = self.positions.get_mut(order)?;
        let places: &mut [E] = self.entries.get_mut(*position as usize..)?.get_mut(..count)?;
        *position += count as u32;
        Some(places)
    }
}
