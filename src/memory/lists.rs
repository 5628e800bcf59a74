//! Lists on the stack that are filled in a loop, and never cleared as a whole.

use core::mem::MaybeUninit;

use super::Count;
use crate::lanes::{Lanes, rolled_loop};

/// Makes `LISTS` lists of `C::COUNT` items, and lends them to `read`, end to end.
///
/// Each list is visited once, or `twice`. A visit calls `prepare` with the numbers of the list and of
/// the visit, and `write` with the same, that result and the list. A list starts as zeros, which cost
/// nothing where `write` overwrites them, whereas clearing it earlier would be a call to `memset`.
#[inline(always)]
pub fn with_lists<T: Lanes, C: Count, P, const LISTS: usize>(
    twice: bool,
    prepare: impl Fn(usize, usize) -> P,
    write: impl Fn(usize, usize, P, &mut [T]),
    mut read: impl FnMut(&mut [T]),
) {
    // An array's length cannot be computed from generic constants, so it is picked from a list.
    macro_rules! one_of {
        ($($len:literal)*) => {$(
            if const { C::COUNT == $len } {
                let mut buffer: MaybeUninit<[[T; $len]; LISTS]> = MaybeUninit::uninit();
                return read(filled(&mut buffer, twice, prepare, write));
            }
        )*};
    }
    one_of!(1 5 7 11 22);
    debug_assert!(false, "no buffer has lists of {}", C::COUNT);
}

#[inline(always)]
fn filled<T: Lanes, P, const LEN: usize, const LISTS: usize>(
    buffer: &mut MaybeUninit<[[T; LEN]; LISTS]>,
    twice: bool,
    prepare: impl Fn(usize, usize) -> P,
    write: impl Fn(usize, usize, P, &mut [T]),
) -> &mut [T] {
    let start: *mut [T; LEN] = buffer.as_mut_ptr().cast();
    let visit = inlined!(|step: usize| {
        let (index, second): (usize, bool) = (step % LISTS, twice && step >= LISTS);
        let prepared: P = prepare(index, second as usize);
        // SAFETY: the list is in the buffer, and its first visit zeroes it. Lanes are floats, for
        // which all bits are valid.
        unsafe {
            if second {
                write(index, 1, prepared, &mut *start.add(index));
            } else {
                *start.add(index) = core::mem::zeroed();
                write(index, 0, prepared, &mut *start.add(index));
            }
        }
    });
    rolled_loop(LISTS << twice as usize, visit);
    // SAFETY: the loop wrote every list.
    unsafe { &mut *core::ptr::slice_from_raw_parts_mut(start.cast(), LISTS * LEN) }
}
