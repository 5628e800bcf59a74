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

use super::fold::Folded;
use super::low_orders::store_first_order;
use super::sets::{Run, Runs, set_count};
use super::silo::{Entry, Silo};
use crate::lanes::{ROW_VARIABLES, keep_rolled};

/// `order` is at most the number of variables.
#[inline(always)]
pub fn finish<S: Silo>(
    folded: Option<Folded<'_, S>>,
    order: usize,
    out: &mut [Entry<S>],
) -> Option<()> {
    let mut folded = folded?;
    let Some(&low) = folded.x.first_chunk().filter(|_| order > 0) else {
        // One row holds every result, and in the right order.
        let row = if order == 0 { folded.first_row::<0>()? } else { folded.first_row::<2>()? };
        let (value, rest) = out.split_first_mut()?;
        store_first_order(&row, value, rest);
        if let [_, _, pair] = rest {
            *pair = row[3];
        }
        return Some(());
    };
    let n = folded.x.len();
    // Where the next derivative of each lower order goes. The highest has most of them, and its own slice.
    let mut places = [0_u32; u32::BITS as usize];
    for size in 1..order {
        *places.get_mut(size)? = set_count(n, size - 1) as u32;
    }
    let (lower, mut highest) = out.split_at_mut_checked(set_count(n, order - 1))?;
    let mut runs = Runs::new(n - ROW_VARIABLES, order);
    while !folded.rows.is_empty() {
        let Run { size, extensions } = runs.next_run();
        if size + 1 == order {
            // There is room for one more variable: one inside the row, or that of an extension.
            let [own, a, b, _, c, ..] = folded.next_row::<1>(&low)?;
            append(lower, &mut places, size, [own])?;
            let (inside, extended) =
                highest.split_off_mut(..ROW_VARIABLES + extensions)?.split_first_chunk_mut()?;
            *inside = [a, b, c];
            for entry in extended {
                keep_rolled();
                *entry = folded.next_row::<0>(&low)?[0];
            }
            continue;
        }
        let [own, a, b, ab, c, ac, bc, abc] = folded.next_row::<3>(&low)?;
        append(lower, &mut places, size, [own])?;
        append(lower, &mut places, size + 1, [a, b, c])?;
        if size + 2 == order {
            *highest.split_off_mut(..3)?.as_mut_array()? = [ab, ac, bc];
            continue;
        }
        append(lower, &mut places, size + 2, [ab, ac, bc])?;
        if size + 3 == order {
            *highest.split_off_first_mut()? = abc;
        } else {
            append(lower, &mut places, size + 3, [abc])?;
        }
    }
    Some(())
}

/// Writes the next derivatives of `order`.
#[inline(always)]
fn append<E, const COUNT: usize>(
    out: &mut [E],
    places: &mut [u32],
    order: usize,
    results: [E; COUNT],
) -> Option<()> {
    let place = places.get_mut(order)?;
    *out.get_mut(*place as usize..)?.first_chunk_mut()? = results;
    *place += COUNT as u32;
    Some(())
}
