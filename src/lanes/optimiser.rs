//! Hints that keep the optimiser from undoing a kernel's shape.

use super::{MICROCONTROLLER, Number, Packed, Real};

/// Makes the work before and after this go through `memory`. Given several large cubes in
/// registers, the optimiser reorders their work level by level, and spills.
#[inline(always)]
pub fn through_memory<E>(memory: *const E) {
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
            // The compiler lends a float register only on a core that it knows to have doubles.
            #[cfg(fmpd_helium_doubles)]
            core::arch::asm!("/* {0} */", inout(sreg) number, options(pure, nomem, nostack, preserves_flags));
            #[cfg(not(fmpd_helium_doubles))]
            core::arch::asm!("/* {0} */", inout(reg) number, options(pure, nomem, nostack, preserves_flags));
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

/// Stops the optimiser from unrolling the loop that this is in, where flash is short.
#[inline(always)]
pub fn keep_rolled() {
    if MICROCONTROLLER {
        core::hint::black_box(());
    }
}

/// Hides `value` from the optimiser, on a microcontroller. A loop with a hidden count is not unrolled. A hidden pointer
/// stays one pointer, where the optimiser would keep another for each address that is computed from it.
#[inline(always)]
pub fn hidden<T>(value: T) -> T {
    if MICROCONTROLLER { core::hint::black_box(value) } else { value }
}

/// Runs `$body` for each `$index` below `$count`, in a loop over lanes of `$vector`. A `for` loop would call its iterator
/// in a build for size, and a closure would be one more copy for the compiler to make.
macro_rules! repeat {
    // One turn must be no loop at all. The optimiser would move every store to after it, and then spill.
    ($vector:ty, $index:ident < const $count:expr => $body:block) => {
        $crate::lanes::repeat!($vector, $index < $count => {
            $body
            if const { $count == 1 } {
                break;
            }
        })
    };
    ($vector:ty, $index:ident < $count:expr => $body:block) => {
        let mut $index: usize = 0;
        while $index < $count {
            if const { !$crate::lanes::left_to_optimiser::<$vector>() } && $count > 1 {
                $crate::lanes::keep_rolled();
            }
            $body
            $index += 1;
        }
    };
}
pub(crate) use repeat;

/// Makes an AVX vector exist as it is. The optimiser would merge the shuffles before it with those after it, and
/// turn two into seven, or load it in pieces.
#[inline(always)]
pub fn keep_whole<V: Packed>(vector: V) -> V {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    macro_rules! keep_in {
        ($register:ident, $class:ident, $feature:literal) => {
            use core::arch::x86_64::$register;
            if const { size_of::<V>() == size_of::<$register>() && align_of::<V>() == size_of::<V>() } {
                use core::mem::transmute_copy;
                #[inline]
                #[target_feature(enable = $feature)]
                fn in_register(mut register: $register) -> $register {
                    // SAFETY: there is no instruction.
                    unsafe {
                        core::arch::asm!("/* {0} */", inout($class) register, options(pure, nomem, nostack, preserves_flags))
                    };
                    register
                }
                // SAFETY: lanes are so wide and aligned only where there are such registers, and both types allow any bits.
                return unsafe { transmute_copy(&in_register(transmute_copy(&vector))) };
            }
        };
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        keep_in!(__m256, ymm_reg, "avx");
        keep_in!(__m512, zmm_reg, "avx512f");
    }
    vector
}
