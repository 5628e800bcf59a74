//! A pruned cube that is too large for the registers, or for the flash, in a loop over its parts.
//!
//! The first silos run on each part in turn, and leave its derivatives in a list, in the order of
//! [`sets`](super::sets). The other silos then combine the lists, one derivative at a time.

use core::marker::PhantomData;

use super::cube::{Deeper, Depth, Depth1, for_each_set};
use super::order::{Order, with_order};
use super::sets::{position, set_count};
use super::staged::{RunCube, Staged};
use crate::lanes::{Lanes, prevent_reordering};
use crate::memory::{Count, with_lists};

/// The number of results of a cube.
struct Sets<D, O>(PhantomData<(D, O)>);

impl<D: Depth, O: Order> Count for Sets<D, O> {
    const COUNT: usize = set_count(D::VARIABLES, O::MAX);
}

/// Runs the silos from number 0 on parts that are two cubes of depth `Half`, and the next ones on
/// the `PARTS` = 2^`Rest` results.
///
/// `load` takes a part, a half of it and an entry of that. `number` gives the part for each entry of
/// the cube of parts. `store` gets each set of at most `O::MAX` ≤ 2 silos, as bits, with its result.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_in_parts<
    E: Lanes,
    Half: Staged,
    Rest: Staged,
    O: Order,
    S: RunCube<E>,
    const PARTS: usize,
>(
    load: impl Fn(usize, usize, usize) -> E + Copy,
    number: impl Fn(usize) -> usize + Copy,
    silos_from: impl Fn(usize) -> S,
    mut store: impl FnMut(usize, E),
) {
    let (depth, sets): (usize, usize) = (Half::VARIABLES + 1, Sets::<Deeper<Half>, O>::COUNT);
    let (silos, last): (S, S) = (silos_from(0), silos_from(Half::VARIABLES));
    let run_half = inlined!(|part: usize, half: usize| {
        silos.run::<Half, O>(inlined!(|entry| load(part, half, entry)))
    });
    // The lower half waits in the list while the upper one has the registers. Both halves of a Hessian
    // never fit, so each has a turn of the loop, and they are joined one entry at a time.
    let to_list =
        inlined!(|part: usize, half: usize, cube: Half::Cube<S::Entry>, list: &mut [E]| {
            if half == 1 {
                return join_entries::<E, Half, O, S>(&last, list, &cube);
            }
            store_list::<E, Half, O, S>(&cube, list);
            if const { O::MAX < 2 } {
                prevent_reordering(list.as_ptr());
                let upper: Half::Cube<S::Entry> = run_half(part, 1);
                let lower = Half::load(0, inlined!(|set| S::entry(list[position(set, O::MAX)])));
                let mut halves: [Half::Cube<S::Entry>; 2] = [lower, upper];
                silos.join::<Half, O>(&mut halves);
                store_list::<E, Deeper<Half>, O, S>(&halves, list);
            }
        });
    let combine = inlined!(|lists: &mut [E]| {
        let silos: S = silos_from(depth);
        // A Hessian's results would not fit the registers either, so they go back into the lists.
        for_each_set::<Deeper<Half>, O>(inlined!(|position: usize, set: usize| {
            with_order!(O::MAX - set.count_ones() as usize, |Left| {
                let load = inlined!(|entry: usize| lists[number(entry) * sets + position]);
                let cube = silos.run::<Rest, Left>(load);
                let mut keep =
                    inlined!(|more: usize, result| lists[more * sets + position] = result);
                S::store::<Rest, Left>(&cube, &mut keep);
            });
        }));
        if const { O::MAX == 2 } {
            prevent_reordering(lists.as_ptr());
        }
        for_each_set::<Deeper<Half>, O>(inlined!(|position: usize, set: usize| {
            let hand_over = inlined!(|_, more: usize| store(
                set | more << depth,
                lists[more * sets + position]
            ));
            with_order!(O::MAX - set.count_ones() as usize, |Left| for_each_set::<Rest, Left>(
                hand_over
            ));
        }));
    });
    with_lists::<E, Sets<Deeper<Half>, O>, _, PARTS>(O::MAX == 2, run_half, to_list, combine);
}

#[inline(always)]
fn store_list<E, D: Staged, O: Order, S: RunCube<E>>(cube: &D::Cube<S::Entry>, list: &mut [E]) {
    S::store::<D, O>(cube, &mut inlined!(|set, result| list[position(set, O::MAX)] = result));
}

/// Runs the first of `silos` between the cube in `list` and `upper`.
#[inline(always)]
fn join_entries<E: Copy, D: Staged, O: Order, S: RunCube<E>>(
    silos: &S,
    list: &mut [E],
    upper: &D::Cube<S::Entry>,
) {
    let mut join = inlined!(|set: usize, upper: E| {
        let pair: [E; 2] = [list[position(set, O::MAX)], upper];
        let mut keep = inlined!(|side: usize, result| {
            if set.count_ones() as usize + side <= O::MAX {
                list[position(set | side << D::VARIABLES, O::MAX)] = result;
            }
        });
        silos.run_cube::<Depth1, O>(inlined!(|side: usize| pair[side]), &mut keep);
    });
    S::store::<D, O>(upper, &mut join);
}
