//! Helium, the vector unit of Cortex-M55 and M85: four `f32` in each of eight registers.
//!
//! Only an unstable compiler has a type for them. Stable Rust gets one lane, and loops over the
//! columns of a row that its optimiser can vectorise. That does better than arrays of four numbers.

use super::scalar::Single;
use super::InstructionSet;

pub type F64 = Single<f64>;
pub const INSTRUCTION_SET: InstructionSet = InstructionSet::Helium;
pub const FUSED: bool = cfg!(fmpd_helium_simd);

cfg_select! {
    fmpd_helium_simd => {
        use core::simd::num::SimdFloat;
        use core::simd::f32x4;

        use super::{Packed, Vector};

        pub type F32 = f32x4;

        // SAFETY: four lanes have the layout of an array, and allow any bits.
        unsafe impl Packed for F32 {
            type Elem = f32;
        }

        impl Vector for F32 {
            type Paired = Self;
            type Narrow = Self;

            #[inline(always)]
            fn native_mul_add(self, factor: Self, addend: Self) -> Self {
                // SAFETY: the arguments are vectors of floats.
                unsafe { core::intrinsics::simd::simd_fma(self, factor, addend) }
            }

            #[inline(always)]
            fn smaller(self, other: Self) -> Self {
                self.simd_min(other)
            }
        }
    }
    _ => {
        pub type F32 = Single<f32>;
    }
}
