//! Hints that keep the optimiser from undoing a kernel's shape.

use super::{HELIUM, MICROCONTROLLER, Number, Packed, Real};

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

/// Stops the optimiser from computing `result` in Helium, which would flush subnormals.
#[inline(always)]
pub fn keep_scalar<T: Real>(result: T) -> T {
    #[cfg(fmpd_helium)]
    if size_of::<T>() == size_of::<f32>() {
        // SAFETY: `Real` is sealed, so `T` is `f32`. The assembly is empty.
        return unsafe {
            let mut number: f32 = core::mem::transmute_copy(&result);
            core::arch::asm!("/* {0} */", inout(sreg) number, options(pure, nomem, nostack, preserves_flags));
            core::mem::transmute_copy(&number)
        };
    }
    result
}

/// [`keep_scalar`], where the bits are promised.
#[inline(always)]
pub fn keep_reproducible<T: Real>(result: T) -> T {
    if const { cfg!(all(fmpd_helium, feature = "reproducible")) } {
        keep_scalar(result)
    } else {
        result
    }
}

/// Keeps the cubes before and after this apart, where one alone fills the registers.
#[inline(always)]
pub fn prevent_interleaving<V: Packed>() {
    if const { HELIUM && V::WIDTH > 1 } {
        core::hint::black_box(());
    }
}

/// Stops the optimiser from unrolling or vectorising the loop that this is in.
#[inline(always)]
pub fn keep_rolled() {
    core::hint::black_box(());
}

/// [`keep_rolled`], where flash is short.
#[inline(always)]
pub fn prevent_unrolling() {
    if MICROCONTROLLER {
        keep_rolled();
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
