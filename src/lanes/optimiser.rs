//! Hints that keep the optimiser from undoing a kernel's shape.

use super::VECTOR_UNIT;

/// Makes the work before and after this go through `memory`. Given several large cubes in
/// registers, the optimiser reorders their work level by level, and spills.
#[inline(always)]
pub fn prevent_reordering<E>(memory: *const E) {
    core::hint::black_box(memory);
}

/// Stops the optimiser from unrolling the loop that this is in, where flash is short.
#[inline(always)]
pub fn prevent_unrolling() {
    if !VECTOR_UNIT {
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
