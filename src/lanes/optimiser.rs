//! Hints that keep the optimiser from undoing a kernel's shape.

use super::{HELIUM, MICROCONTROLLER, Number, Packed};

/// Makes the work before and after this go through `memory`. Given several large cubes in
/// registers, the optimiser reorders their work level by level, and spills.
#[inline(always)]
pub fn prevent_reordering<E>(memory: *const E) {
    core::hint::black_box(memory);
}

/// Whether it is left to the optimiser to put `V` in Helium, as on stable Rust. It does so for a
/// loop over the columns of a row, if the results go to memory and no hint is in the way.
pub const fn left_to_optimiser<V: Packed<Elem: Number>>() -> bool {
    V::Elem::IN_HELIUM && V::WIDTH == 1
}

/// Keeps the cubes before and after this apart, where one alone fills the registers.
#[inline(always)]
pub fn prevent_interleaving<V: Packed>() {
    if const { HELIUM && V::WIDTH > 1 } {
        core::hint::black_box(());
    }
}

/// Runs `job` in a function of its own, so that its caller's other paths do not pay for its frame.
#[inline(never)]
pub fn out_of_line<R>(job: impl FnOnce() -> R) -> R {
    job()
}

/// Stops the optimiser from unrolling the loop that this is in, where flash is short.
#[inline(always)]
pub fn prevent_unrolling() {
    if MICROCONTROLLER {
        core::hint::black_box(());
    }
}

/// Calls `body` on each number below `end`. A `for` loop would call its iterator in a
/// build for size.
#[inline(always)]
pub fn rolled_loop(end: usize, mut body: impl FnMut(usize)) {
    let mut index: usize = 0;
    while index < end {
        prevent_unrolling();
        body(index);
        index += 1;
    }
}
